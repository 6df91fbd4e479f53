//! The recursion. Each piece's embedding is cut out of its parent's, with no new planarity test.

use std::sync::Mutex;

use rayon::prelude::*;

use super::leaf::LeafOrderer;
use super::{EliminationOrder, OrderOptions, Piece};
use crate::graph::DisjointSets;
use crate::separator::Bisector;
use crate::{Graph, Side, Vertex};

/// Pieces from this size on are worth a task of their own.
const PARALLEL: usize = 4096;

/// Pieces of up to `leaf_size` vertices, which is at most [`MAX_SIZE`](super::leaf::MAX_SIZE), are not cut.
pub(super) fn dissect(
    graph: &Graph,
    embedded: bool,
    leaf_size: usize,
    options: &OrderOptions,
) -> (EliminationOrder, Vec<Piece>) {
    let mut vertex_at: Vec<Vertex> = graph.vertices().collect();
    let job = Job { whole: graph, leaf_size, options, idle: Mutex::default() };
    let task = Task { graph: None, embedded, vertices: &mut vertex_at, start: 0 };
    let mut pieces = Vec::new();
    job.run_all(task.divide(graph, &vec![Side::First; graph.vertex_count()], leaf_size).0, &mut pieces);

    let mut open: Vec<usize> = Vec::new();
    for piece in 0..pieces.len() {
        while open.pop_if(|&mut outer| pieces[outer].positions.end <= pieces[piece].positions.start).is_some()
        {
        }
        pieces[piece].parent = open.last().copied();
        open.push(piece);
    }
    (EliminationOrder::trusted(vertex_at), pieces)
}

struct Job<'a> {
    whole: &'a Graph,
    leaf_size: usize,
    options: &'a OrderOptions,
    idle: Mutex<Vec<Memory>>,
}

#[derive(Default)]
struct Memory {
    bisector: Bisector,
    leaves: LeafOrderer,
}

/// A connected piece, and its stretch of the order.
struct Task<'a> {
    /// Leaves need none. Its vertex i is `vertices[i]` of the whole graph.
    graph: Option<Graph>,
    embedded: bool,
    vertices: &'a mut [Vertex],
    start: usize,
}

impl<'a> Task<'a> {
    /// Moves the separator to the end, and makes a task of each component of the rest. Also returns
    /// the separator's first position.
    fn divide(self, graph: &Graph, sides: &[Side], leaf_size: usize) -> (Vec<Self>, usize) {
        let mut sets = DisjointSets::new(graph.vertex_count());
        for u in graph.vertices().filter(|&u| sides[u] != Side::Separator) {
            graph
                .neighbours(u)
                .iter()
                .filter(|&&v| v < u && sides[v] != Side::Separator)
                .for_each(|&v| _ = sets.join(u, v));
        }
        let components = sets.into_components();
        let bucket = |v: Vertex| {
            if sides[v] == Side::Separator { components.count } else { components.of[v] as usize }
        };
        let mut ends = vec![0; components.count + 2];
        graph.vertices().for_each(|v| ends[bucket(v) + 1] += 1);
        (1..ends.len()).for_each(|at| ends[at] += ends[at - 1]);
        let (mut sorted, names) = (vec![Vertex(0); graph.vertex_count()], self.vertices.to_vec());
        for v in graph.vertices() {
            let at = &mut ends[bucket(v)];
            (sorted[*at], self.vertices[*at]) = (v, names[v]);
            *at += 1;
        }

        let ranges =
            ends[..components.count].iter().scan(0, |start, &end| Some(std::mem::replace(start, end)..end));
        let groups: Vec<&[Vertex]> =
            ranges.map(|range| &sorted[range]).filter(|group| !group.is_empty()).collect();
        let large: Vec<&[Vertex]> = groups.iter().copied().filter(|group| group.len() > leaf_size).collect();
        let mut graphs = if large.is_empty() { Vec::new() } else { graph.split(&large) }.into_iter();
        let (mut rest, mut start) = (self.vertices, self.start);
        let task = |group: &&[Vertex]| {
            let vertices = rest.split_off_mut(..group.len()).unwrap_or_default();
            start += group.len();
            let graph = if group.len() > leaf_size { graphs.next() } else { None };
            Self { graph, embedded: self.embedded, vertices, start: start - group.len() }
        };
        (groups.iter().map(task).collect(), start)
    }
}

impl Job<'_> {
    fn with_memory<T>(&self, work: impl FnOnce(&mut Memory) -> T) -> T {
        let mut memory = self.idle.lock().ok().and_then(|mut idle| idle.pop()).unwrap_or_default();
        let result = work(&mut memory);
        _ = self.idle.lock().map(|mut idle| idle.push(memory));
        result
    }

    /// The depth is logarithmic, as no side keeps over three quarters.
    fn run_all(&self, tasks: Vec<Task>, pieces: &mut Vec<Piece>) {
        if tasks.iter().map(|task| task.vertices.len()).sum::<usize>() < PARALLEL {
            return tasks.into_iter().for_each(|task| self.run(task, pieces));
        }
        let collect = |mut found: Vec<Piece>, task| {
            self.run(task, &mut found);
            found
        };
        pieces.append(&mut tasks.into_par_iter().fold(Vec::new, collect).flatten_iter().collect());
    }

    fn run(&self, mut task: Task, pieces: &mut Vec<Piece>) {
        crate::cancel::checkpoint();
        let positions = task.start..task.start + task.vertices.len();
        let Some(mut graph) = task.graph.take() else {
            self.with_memory(|memory| memory.leaves.order(self.whole, task.vertices));
            self.options.advance(positions.len());
            return pieces.push(Piece { own: positions.clone(), positions, parent: None });
        };
        // Separators cut through bridges and handles, and leave planar pieces.
        if !task.embedded
            && let Ok(embedding) = crate::embed(&graph)
        {
            (graph, task.embedded) = (embedding.graph, true);
        }
        let share = graph.vertex_count() as f64 / self.whole.vertex_count() as f64;
        let sides = self
            .with_memory(|memory| memory.bisector.bisect(&graph, task.embedded, self.options.effort, share));
        let (tasks, separator) = task.divide(&graph, &sides, self.leaf_size);
        drop((graph, sides));
        self.options.advance(positions.end - separator);
        pieces.push(Piece { own: separator..positions.end, positions, parent: None });
        self.run_all(tasks, pieces);
    }
}
