//! Nested dissection of an embedded graph, without copying a piece.
//!
//! One search from the rim of a piece finds its vertices and its best cycle. Deleting that from
//! the [`Plane`] leaves the next pieces, each with the cut as part of its rim.

use super::job::{Job, Memory, Slots};
use crate::cut::planar::{Curve, Cycles, Plane, Root, SearchMemory, Stamp};
use crate::cut::{Goal, Rating, golden};
use crate::parallel::{self, LEAST_SHARED};
use crate::route::Step;
use crate::tuning::ARC;
use crate::{Dart, Vertex};

/// Orders all of `plane` into `slots`. The plane's names are those of the job's graph.
pub(super) fn dissect(job: &Job, plane: &Plane, slots: Slots) {
    let dissector = Dissector { job, plane };
    let faces = plane.long_faces().into_iter().map(|corner| (plane.graph.tail(corner), Some(corner)));
    let seeds = faces.chain(plane.graph.vertices().map(|v| (v, None)));
    let tasks = job.memory.with(|memory| dissector.discover(memory, seeds, Stamp::INITIAL, slots));
    dissector.share_out(tasks);
}

#[derive(Clone, Copy)]
struct Dissector<'a> {
    job: &'a Job<'a>,
    plane: &'a Plane,
}

/// A piece that has been searched once.
struct Task<'a> {
    slots: Slots<'a>,
    /// What its vertices bear.
    stamp: Stamp,
    /// A corner of the face from which it was searched, and how many that has.
    rim: Option<(Dart, usize)>,
    farthest: Vertex,
    cut: Curve,
}

impl Dissector<'_> {
    fn goal(self, size: usize) -> Goal {
        Goal::for_dissection(size as u64, self.job.settings.tuning.plane_limit, self.job.settings.aim)
    }

    fn note_search(self, size: usize) {
        self.job.settings.log.note(Step::PlanarCycles, size * self.plane.rows().mean_degree());
    }

    /// Searches the piece of each seed that still bears `stamp`: from the face of its corner, if it has one.
    /// Orders the leaves, and returns the other pieces.
    fn discover<'a>(
        self,
        memory: &mut Memory,
        seeds: impl Iterator<Item = (Vertex, Option<Dart>)>,
        stamp: Stamp,
        mut slots: Slots<'a>,
    ) -> Vec<Task<'a>> {
        let (mut tasks, stamp) = (Vec::new(), stamp.other());
        let leaf_size = self.job.settings.tuning.plane_leaf[self.job.size_class()];
        for (v, corner) in seeds {
            if self.plane.mark(v).bears(stamp) {
                continue;
            }
            let SearchMemory { search, cycles } = &mut memory.cuts;
            search.run(self.plane, corner.map_or(Root::Vertex(v), Root::Face), stamp, slots.len());
            let size = search.vertices().len();
            self.note_search(size);
            let own = slots.take_front(size);
            let best = |cycles: &mut Cycles| cycles.best(self.plane, search, self.goal(size), Rating::WORST);
            let cut = if size > leaf_size { best(cycles) } else { None };
            if let Some(cut) =
                cut.filter(|cut| !self.job.is_narrow_leaf(size, self.goal(size).dearest(cut.rating)))
            {
                let (rim, farthest) = (corner.map(|corner| (corner, search.rim)), search.farthest());
                tasks.push(Task { slots: own, stamp, rim, farthest, cut });
            } else {
                own.vertices
                    .iter_mut()
                    .zip(search.vertices())
                    .for_each(|(slot, v)| *slot = self.plane.name(v));
                self.job.order_leaf(memory, own);
            }
            if slots.len() == 0 {
                break;
            }
        }
        tasks
    }

    fn share_out(self, tasks: Vec<Task>) {
        let vertices = tasks.iter().map(|task| task.slots.len()).sum();
        parallel::map(vertices, tasks, |task| {
            let is_large = task.slots.len() >= LEAST_SHARED;
            let is_most = 2 * task.slots.len() > self.job.graph.vertex_count();
            let parts = self.job.memory.with(|memory| {
                let mut parts = self.divide(memory, task);
                while !is_large && let Some(part) = parts.pop() {
                    parts.append(&mut self.divide(memory, part));
                }
                if is_large && is_most {
                    // The threads that share the parts would each add their memory to this.
                    memory.cuts = SearchMemory::default();
                }
                parts
            });
            // The depth is logarithmic, as no side keeps over a fixed share.
            self.share_out(parts);
        });
    }

    /// Deletes the best cut of a piece, and returns the pieces that are left.
    fn divide<'a>(self, memory: &mut Memory, mut task: Task<'a>) -> Vec<Task<'a>> {
        self.improve(&mut memory.cuts, &mut task);
        let Task { mut slots, stamp, cut: Curve { vertices: mut separator, .. }, .. } = task;
        self.plane.delete(&mut separator, stamp);
        self.job.place_separator(memory, &mut slots, separator.iter().map(|&v| self.plane.name(v)));
        let graph = &self.plane.graph;
        let (before, after) = separator.split_at(separator.len() / 2);
        let darts = after.iter().chain(before).flat_map(|&v| graph.darts(v));
        let unmet = darts.filter(|&dart| !self.plane.mark(graph.head(dart)).bears(stamp.other()));
        let seeds = unmet
            .map(|dart| (graph.head(dart), self.plane.corner_around(graph.head(dart), graph.twin(dart))));
        self.discover(memory, seeds, stamp, slots)
    }

    /// Searches from further roots. From the whole rim, a round piece shows only cuts that bend in its middle;
    /// from an arc of it, straight ones. A piece with little rim needs roots elsewhere.
    fn improve(self, SearchMemory { search, cycles }: &mut SearchMemory, task: &mut Task) {
        let size = task.slots.len();
        let roots = *self.job.settings.tuning.further_roots[self.job.size_class()].of(self.job.share(size));
        for step in 0..roots {
            let root = match task.rim {
                Some((corner, length)) if length * length > size && step % 2 == 0 => {
                    Root::Arc { corner, turn: step as f32 / roots as f32, share: ARC }
                }
                _ if step == 1 => Root::Vertex(task.farthest),
                _ => Root::Vertex(task.cut.vertices[golden(step + 1, task.cut.vertices.len())]),
            };
            task.stamp = task.stamp.other();
            search.run(self.plane, root, task.stamp, size);
            self.note_search(size);
            if let Some(cut) = cycles.best(self.plane, search, self.goal(size), task.cut.rating) {
                task.cut = cut;
            }
        }
    }
}
