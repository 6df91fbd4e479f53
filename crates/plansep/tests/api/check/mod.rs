//! Slow checks, straight from the definitions. They read a graph only through its neighbour lists.

mod model;
mod planarity;
mod separator;
mod tree;

use std::collections::VecDeque;

use plansep::Graph;

pub use model::paper_ends;
pub use planarity::{embedding, planarity};
pub use separator::separator;

/// Each vertex's neighbours.
pub type Lists = Vec<Vec<usize>>;

pub fn lists(graph: &Graph) -> Lists {
    graph.vertices().map(|v| graph.neighbours(v).iter().map(|w| w.index()).collect()).collect()
}

/// Each vertex's component, named by the first of `roots` in it, and its distance from there.
pub fn search(lists: &Lists, roots: impl IntoIterator<Item = usize>) -> Vec<Option<(usize, usize)>> {
    let mut found = vec![None; lists.len()];
    for root in roots {
        let mut queue = VecDeque::from([(root, 0)]);
        while let Some((v, distance)) = queue.pop_front() {
            if found[v].is_none() {
                found[v] = Some((root, distance));
                queue.extend(lists[v].iter().map(|&w| (w, distance + 1)));
            }
        }
    }
    found
}

/// The least vertex of each vertex's component.
pub fn components(lists: &Lists) -> Vec<usize> {
    search(lists, 0..lists.len()).into_iter().map(|found| found.unwrap().0).collect()
}

pub fn component_count(lists: &Lists) -> usize {
    components(lists).iter().enumerate().filter(|&(v, &least)| v == least).count()
}

pub fn sorted<T: Ord>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut items: Vec<T> = items.into_iter().collect();
    items.sort();
    items
}
