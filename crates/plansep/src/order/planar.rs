//! Nested dissection of an embedded graph, without copying a piece.
//!
//! One search from the rim of a piece finds its vertices and its best cycle. Deleting that from
//! the [`Plane`] leaves the next pieces, each with the cut as part of its rim.

use super::job::{Job, Memory, Stretch};
use super::plane_cuts::CutMemory;
use super::plane_cuts::cycles::{Cut, Cycles};
use super::plane_cuts::plane::{Plane, Stamp};
use super::plane_cuts::score::Score;
use super::plane_cuts::search::Root;
use crate::parallel::{self, LEAST_SHARED};
use crate::separator::golden;
use crate::{Aim, Dart, Effort, Vertex};

/// Pieces over these shares of the graph are searched from two more roots, and from one more. The first cuts
/// decide most of the operations, and there are few of them.
const EARLY: [f32; 2] = [0.6, 0.1];
/// The same in a large graph, for one more root.
const LARGE_EARLY: f32 = 0.3;
/// The further roots of an early piece, where the aim is height. Its cut is on every path to the root.
const HEIGHT_ROOTS: usize = 4;
/// The further roots of every piece at the best effort.
const MOST_ROOTS: usize = 12;
/// The share of the rim from which a later search starts. From less, its cuts fan out from one point.
const ARC: f32 = 0.15;

/// Orders all of `plane` into `stretch`. Its vertex v is `names[v]` in the job's graph, if there are `names`.
pub(super) fn dissect(job: &Job, plane: &Plane, names: Option<&[Vertex]>, stretch: Stretch) {
    let dissector = Dissector { job, plane, names };
    let faces = plane.long_faces().into_iter().map(|corner| (plane.graph.tail(corner), Some(corner)));
    let seeds = faces.chain(plane.graph.vertices().map(|v| (v, None)));
    let tasks = job.memory.with(|memory| dissector.discover(memory, seeds, Stamp::INITIAL, stretch));
    dissector.share_out(tasks);
}

#[derive(Clone, Copy)]
struct Dissector<'a> {
    job: &'a Job<'a>,
    plane: &'a Plane,
    names: Option<&'a [Vertex]>,
}

/// A piece that has been searched once.
struct Task<'a> {
    stretch: Stretch<'a>,
    /// What its vertices bear.
    stamp: Stamp,
    /// A corner of the face from which it was searched, and how many that has.
    rim: Option<(Dart, usize)>,
    farthest: Vertex,
    cut: Cut,
}

impl Dissector<'_> {
    fn name(self, v: Vertex) -> Vertex {
        self.names.map_or(v, |names| names[v])
    }

    /// Searches the piece of each seed that still bears `stamp`: from the face of its corner, if it has one.
    /// Orders the leaves, and returns the other pieces.
    fn discover<'a>(
        self,
        memory: &mut Memory,
        seeds: impl Iterator<Item = (Vertex, Option<Dart>)>,
        stamp: Stamp,
        mut stretch: Stretch<'a>,
    ) -> Vec<Task<'a>> {
        let (mut tasks, stamp) = (Vec::new(), stamp.other());
        for (v, corner) in seeds {
            if self.plane.mark(v).bears(stamp) {
                continue;
            }
            let CutMemory { search, cycles } = &mut memory.cuts;
            search.run(self.plane, corner.map_or(Root::Vertex(v), Root::Face), stamp, stretch.len());
            let size = search.vertices().len();
            let own = stretch.take_front(size);
            let best = |cycles: &mut Cycles| {
                cycles.best(self.plane, search, Score::for_piece(size, self.job.options.aim), f32::INFINITY)
            };
            let cut = if size > self.job.leaf_size() { best(cycles) } else { None };
            if let Some(cut) = cut.filter(|cut| !self.job.is_narrow_leaf(size, cut.score)) {
                let (rim, farthest) =
                    (corner.map(|corner| (corner, search.rim)), search.visits()[size].vertex);
                tasks.push(Task { stretch: own, stamp, rim, farthest, cut });
            } else {
                own.slots.iter_mut().zip(search.vertices()).for_each(|(slot, v)| *slot = self.name(v));
                self.job.order_leaf(memory, own);
            }
            if stretch.len() == 0 {
                break;
            }
        }
        tasks
    }

    fn share_out(self, tasks: Vec<Task>) {
        let vertices = tasks.iter().map(|task| task.stretch.len()).sum();
        parallel::map(vertices, tasks, |task| {
            let is_large = task.stretch.len() >= LEAST_SHARED;
            let is_most = 2 * task.stretch.len() > self.job.graph.vertex_count();
            let parts = self.job.memory.with(|memory| {
                let mut parts = self.divide(memory, task);
                while !is_large && let Some(part) = parts.pop() {
                    parts.append(&mut self.divide(memory, part));
                }
                if is_large && is_most {
                    // The threads that share the parts would each add their memory to this.
                    memory.cuts = CutMemory::default();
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
        let Task { mut stretch, stamp, cut: Cut { vertices: mut separator, .. }, .. } = task;
        self.plane.delete(&mut separator, stamp);
        self.job.place_separator(memory, &mut stretch, separator.iter().map(|&v| self.name(v)));
        let graph = &self.plane.graph;
        let (before, after) = separator.split_at(separator.len() / 2);
        let darts = after.iter().chain(before).flat_map(|&v| graph.darts(v));
        let unmet = darts.filter(|&dart| !self.plane.mark(graph.head(dart)).bears(stamp.other()));
        let seeds = unmet
            .map(|dart| (graph.head(dart), self.plane.corner_around(graph.head(dart), graph.twin(dart))));
        self.discover(memory, seeds, stamp, stretch)
    }

    /// Searches from further roots. From the whole rim, a round piece shows only cuts that bend in its middle;
    /// from an arc of it, straight ones. A piece with little rim needs roots elsewhere.
    fn improve(self, CutMemory { search, cycles }: &mut CutMemory, task: &mut Task) {
        let size = task.stretch.len();
        let share = size as f32 / self.job.graph.vertex_count() as f32;
        let roots = match self.job.options.effort {
            Effort::Fast => usize::from(share > EARLY[0]),
            Effort::Default if self.job.options.aim == Aim::Height && share > EARLY[1] => HEIGHT_ROOTS,
            Effort::Default if self.job.is_large() => usize::from(share > LARGE_EARLY),
            Effort::Default => EARLY.iter().filter(|&&least| share > least).count(),
            Effort::Best => MOST_ROOTS,
        };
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
            if let Some(cut) =
                cycles.best(self.plane, search, Score::for_piece(size, self.job.options.aim), task.cut.score)
            {
                task.cut = cut;
            }
        }
    }
}
