//! Nested dissection of any graph, by multilevel cuts. Separators cut through bridges and handles, and a
//! piece that they leave planar goes on to the planar search.

use super::job::{Job, Memory, Stretch};
use super::planar;
use super::plane_cuts::plane::Plane;
use crate::graph::{Lists, Rows};
use crate::ids::NONE;
use crate::planarity::embed_rows;
use crate::separator::multilevel::{self, Goal};
use crate::{Effort, Side, Vertex, parallel};

/// Pieces over this share of the graph get more tries. Their cuts decide most of the operations.
const EARLY: f32 = 0.2;

/// A connected piece that is no leaf. Its vertex i is `stretch.slots[i]` of the job's graph.
struct Task<'a> {
    lists: Lists,
    stretch: Stretch<'a>,
}

pub(super) fn dissect(job: &Job, stretch: Stretch) {
    let names: Vec<_> = job.graph.vertices().collect();
    let sides = vec![Side::First; names.len()];
    let tasks = job.memory.with(|memory| split(job, memory, job.graph, &names, &sides, stretch));
    share_out(job, tasks);
}

/// The depth is logarithmic in the total weight.
fn share_out(job: &Job, tasks: Vec<Task>) {
    let vertices = tasks.iter().map(|task| task.stretch.len()).sum();
    parallel::map(vertices, tasks, |task| divide(job, task));
}

fn divide(job: &Job, Task { lists, mut stretch }: Task) {
    let (graph, mut names) = (lists.rows(), stretch.slots.to_vec());
    let is_whole = names.len() == job.graph.vertex_count();
    if job.weights.is_none()
        && !is_whole
        && let Some((embedded, renamed)) = embed_rows(graph)
    {
        if let Some(renamed) = renamed {
            names = renamed.into_iter().map(|v| names[v]).collect();
        }
        return planar::dissect(job, &Plane::new(embedded), Some(&names), stretch);
    }
    let weights: Vec<u32> = names.iter().map(|&v| job.weights.map_or(1, |weights| weights[v])).collect();
    let share = names.len() as f32 / job.graph.vertex_count() as f32;
    let tries = match job.options.effort {
        Effort::Fast => 1,
        Effort::Default if share > EARLY => 3,
        Effort::Default => 1,
        Effort::Best => 8,
    };
    let sides = multilevel::separate(graph, &weights, Goal::for_dissection(weights.iter().sum()), tries);
    let separator: Vec<_> =
        graph.vertices().filter(|&v| sides[v] == Side::Separator).map(|v| names[v]).collect();
    let tasks = job.memory.with(|memory| {
        job.place_separator(memory, &mut stretch, separator.into_iter());
        split(job, memory, graph, &names, &sides, stretch)
    });
    drop((lists, names, weights, sides));
    share_out(job, tasks);
}

/// Finds the components that the separator leaves. Orders the leaves, and returns the others.
fn split<'a>(
    job: &Job,
    memory: &mut Memory,
    graph: Rows,
    names: &[Vertex],
    sides: &[Side],
    mut stretch: Stretch<'a>,
) -> Vec<Task<'a>> {
    const UNMET: u32 = NONE - 1;
    let mut number: Vec<u32> =
        sides.iter().map(|&side| if side == Side::Separator { NONE } else { UNMET }).collect();
    let (mut tasks, mut queue) = (Vec::new(), vec![Vertex(0); stretch.len() + 1]);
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
        let own = stretch.take_front(len);
        own.slots.iter_mut().zip(&queue).for_each(|(slot, &v)| *slot = names[v]);
        if len <= job.general_leaf_size() {
            job.order_leaf(memory, own);
        } else {
            tasks.push(Task { lists: graph.renamed(&queue[..len], &number), stretch: own });
        }
    }
    tasks
}
