//! Nested dissection of any graph, by multilevel cuts. Separators cut through bridges and handles, and a
//! piece that they leave planar goes on to the planar search.

use super::job::{Job, Memory, Settings, Slots};
use super::planar;
use crate::cut::planar::Plane;
use crate::cut::{self, Goal};
use crate::graph::{Lists, Rows};
use crate::ids::NONE;
use crate::{Side, Vertex, parallel};

/// A connected piece that is no leaf. Its vertex i is `slots.vertices[i]` of the job's graph.
struct Task<'a> {
    lists: Lists,
    slots: Slots<'a>,
}

pub(super) fn dissect(job: &Job, slots: Slots) {
    let names: Vec<_> = job.graph.rows.vertices().collect();
    let sides = vec![Side::First; names.len()];
    let tasks = job.memory.with(|memory| split(job, memory, job.graph.rows, &names, &sides, slots));
    share_out(job, tasks);
}

/// The depth is logarithmic in the total weight.
fn share_out(job: &Job, tasks: Vec<Task>) {
    let vertices = tasks.iter().map(|task| task.slots.len()).sum();
    parallel::map(vertices, tasks, |task| divide(job, task));
}

fn divide(job: &Job, Task { lists, mut slots }: Task) {
    let names = slots.vertices.to_vec();
    let is_whole = names.len() == job.graph.vertex_count();
    if job.graph.costs.is_none()
        && !is_whole
        && job.share(names.len()) <= job.settings.tuning.plane_share
        && let Some(mut plane) = Plane::of(lists.rows())
    {
        plane.names = Some(lists.rows().vertices().map(|v| names[plane.name(v)]).collect());
        return planar::dissect(job, &plane, slots);
    }
    let piece = job.graph.carried_to(lists, &names);
    let Settings { aim, tuning, log, .. } = job.settings;
    let goal = Goal::for_dissection(piece.view().total_load(), tuning.general_limit, aim);
    let plan = tuning.plans.of(job.share(names.len()));
    let cut = cut::best(piece.view(), goal, plan, log).expect("a piece is connected");
    let tasks = job.memory.with(|memory| {
        job.place_separator(memory, &mut slots, cut.separator.iter().map(|&v| names[v]));
        split(job, memory, piece.lists.rows(), &names, &cut.sides, slots)
    });
    drop((piece, names, cut));
    share_out(job, tasks);
}

/// Finds the components that the separator leaves. Orders the leaves, and returns the others.
fn split<'a>(
    job: &Job,
    memory: &mut Memory,
    graph: Rows,
    names: &[Vertex],
    sides: &[Side],
    mut slots: Slots<'a>,
) -> Vec<Task<'a>> {
    const UNMET: u32 = NONE - 1;
    let mut number: Vec<u32> =
        sides.iter().map(|&side| if side == Side::Separator { NONE } else { UNMET }).collect();
    let (mut tasks, mut queue) = (Vec::new(), vec![Vertex(0); slots.len() + 1]);
    for start in graph.vertices() {
        if number[start] != UNMET {
            continue;
        }
        (queue[0], number[start]) = (start, 0);
        let (mut next, mut len) = (0, 1);
        while next < len {
            crate::cancel::checkpoint();
            for &v in graph.neighbours(queue[next]) {
                let is_new = number[v] == UNMET;
                queue[len] = v;
                number[v] = std::hint::select_unpredictable(is_new, len as u32, number[v]);
                len += usize::from(is_new);
            }
            next += 1;
        }
        let own = slots.take_front(len);
        own.vertices.iter_mut().zip(&queue).for_each(|(slot, &v)| *slot = names[v]);
        if job.is_general_leaf(len, queue[..len].iter().map(|&v| graph.degree(v)).sum()) {
            job.order_leaf(memory, own);
        } else {
            tasks.push(Task { lists: graph.renamed(&queue[..len], &number), slots: own });
        }
    }
    tasks
}
