//! The spanning forest that a [`TreeChoice`] stands for.

use super::tree::Tree;
use crate::graph::DisjointSets;
use crate::ids::NONE;
use crate::{Error, Graph, TreeChoice, Vertex};

/// Each vertex's parent; a root is its own. Components without `root` hang from their least vertex.
pub(super) fn parents(
    graph: &Graph,
    choice: &TreeChoice,
    root: Option<Vertex>,
) -> Result<Vec<Vertex>, Error> {
    Ok(match choice {
        TreeChoice::Bfs => breadth_first(graph, root),
        TreeChoice::Dfs => graph.depth_first(root).1,
        TreeChoice::Edges(edges) => breadth_first(&checked(graph, edges)?, root),
    })
}

fn breadth_first(graph: &Graph, root: Option<Vertex>) -> Vec<Vertex> {
    let mut tree = Tree::default();
    tree.reset(graph.vertex_count());
    for v in root.into_iter().chain(graph.vertices()) {
        if tree.rank[v] == NONE {
            tree.grow(graph, v, Vertex::NONE, |_, _| true);
        }
    }
    tree.parents()
}

/// The forest as a graph, if it spans `graph`. An edge may be listed more than once.
fn checked(graph: &Graph, edges: &[[Vertex; 2]]) -> Result<Graph, Error> {
    let mut sets = DisjointSets::new(graph.vertex_count());
    let mut chosen = vec![false; graph.dart_count()];
    for &[u, v] in edges {
        let dart = find_edge(graph, [u, v])?;
        if !chosen[dart] && !sets.join(u, v) {
            return Err(Error::TreeHasCycle(u, v));
        }
        (chosen[dart], chosen[graph.twin(dart)]) = (true, true);
    }
    match graph.edges().find(|&[u, v]| sets.leader(u) != sets.leader(v)) {
        Some([u, v]) => Err(Error::TreeNotSpanning(u, v)),
        None => Ok(graph.with_darts(|dart| chosen[dart])),
    }
}

pub(super) fn find_edge(graph: &Graph, [u, v]: [Vertex; 2]) -> Result<crate::Dart, Error> {
    graph.check_vertex(u).and(graph.check_vertex(v))?;
    graph.dart_between(u, v).ok_or(Error::TreeEdgeMissing(u, v))
}

/// The same forest within `members`, which are sorted and hold whole trees.
pub(super) fn restrict(parents: &[Vertex], members: &[Vertex]) -> Vec<Vertex> {
    members.iter().map(|&v| Vertex(members.partition_point(|&other| other < parents[v]) as u32)).collect()
}

/// The most edges between `root` and a vertex of its tree.
pub(super) fn depth(tree: &Tree) -> usize {
    tree.ancestors(tree.visits().len() as u32 - 1).count() - 1
}
