//! What needs no lengths: depth-first trees, reachability and strong components.

use super::Digraph;
use crate::ids::NONE;
use crate::{Components, Error, Graph, Vertex};

/// The answer of [`dfs`].
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct DfsTree {
    /// The parent of each vertex. A root is its own.
    pub parent: Vec<Vertex>,
    /// The most edges between a vertex and its root.
    pub depth: usize,
}

/// Grows a depth-first tree from `root`, and one from the least vertex of every other component.
///
/// Every edge joins a vertex to one of its ancestors. Takes O(n + m) time.
pub fn dfs(graph: &Graph, root: Vertex) -> Result<DfsTree, Error> {
    graph.check_vertex(root)?;
    let (preorder, parent) = graph.depth_first(Some(root));
    let mut depths = vec![0u32; parent.len()];
    preorder.into_iter().filter(|&v| parent[v] != v).for_each(|v| depths[v] = depths[parent[v]] + 1);
    Ok(DfsTree { parent, depth: depths.into_iter().max().unwrap_or(0) as usize })
}

/// The vertices that `source` reaches, itself included, in order. Takes O(n + m) time.
pub fn reach(digraph: &Digraph, source: Vertex) -> Result<Vec<Vertex>, Error> {
    let graph = digraph.graph();
    graph.check_vertex(source)?;
    let mut origin = vec![NONE; graph.vertex_count()];
    flood(source, &mut origin, &mut Vec::new(), |v| digraph.leaving(v).map(|(head, _)| head));
    Ok(graph.vertices().filter(|&v| origin[v] != NONE).collect())
}

/// The strongly connected components, by Kosaraju's two searches in O(n + m) time.
pub fn scc(digraph: &Digraph) -> Components {
    let (mut origin, mut stack) = (vec![NONE; digraph.graph().vertex_count()], Vec::new());
    for start in postorder(digraph).into_iter().rev() {
        flood(start, &mut origin, &mut stack, |v| digraph.entering(v));
    }
    Components::from_labels(&origin)
}

/// Gives `start` as the origin to all that it reaches through vertices without one.
fn flood<I: Iterator<Item = Vertex>>(
    start: Vertex,
    origin: &mut [u32],
    stack: &mut Vec<Vertex>,
    next: impl Fn(Vertex) -> I,
) {
    stack.push(start);
    while let Some(v) = stack.pop() {
        if origin[v] == NONE {
            origin[v] = start.0;
            stack.extend(next(v).filter(|&u| origin[u] == NONE));
        }
    }
}

fn postorder(digraph: &Digraph) -> Vec<Vertex> {
    let n = digraph.graph().vertex_count();
    let (mut finished, mut seen, mut stack) = (Vec::with_capacity(n), vec![false; n], Vec::new());
    for start in digraph.graph().vertices() {
        if !std::mem::replace(&mut seen[start], true) {
            stack.push((start, digraph.leaving(start)));
        }
        while let Some((v, arcs)) = stack.last_mut() {
            if let Some((head, _)) = arcs.find(|&(head, _)| !seen[head]) {
                seen[head] = true;
                stack.push((head, digraph.leaving(head)));
            } else {
                finished.push(*v);
                stack.pop();
            }
        }
    }
    finished
}
