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
/// Every edge joins a vertex to one of its ancestors. Fails if `root` is no vertex. Takes O(n + m) time and
/// O(n) space.
///
/// ```
/// use plansep::{Graph, Vertex, paths};
///
/// let edges = [[0, 1], [1, 2], [2, 3], [3, 0]].map(|edge| edge.map(Vertex::new));
/// let (graph, _) = Graph::from_edges(4, &edges)?;
/// let tree = paths::dfs(&graph, Vertex::new(0))?;
/// assert_eq!((tree.parent, tree.depth), ([0, 0, 1, 2].map(Vertex::new).to_vec(), 3));
/// # Ok::<(), plansep::Error>(())
/// ```
pub fn dfs(graph: &Graph, root: Vertex) -> Result<DfsTree, Error> {
    graph.check_vertex(root)?;
    let (preorder, parent) = graph.depth_first(Some(root));
    let mut depths = vec![0u32; parent.len()];
    preorder.into_iter().filter(|&v| parent[v] != v).for_each(|v| depths[v] = depths[parent[v]] + 1);
    Ok(DfsTree { parent, depth: depths.into_iter().max().unwrap_or(0) as usize })
}

/// The vertices that `source` reaches, itself included, in order.
///
/// Fails if `source` is no vertex. Takes O(n + m) time and O(n) space.
///
/// ```
/// use plansep::paths::{self, Digraph, Parallel};
/// use plansep::{Graph, Vertex};
///
/// let arcs = [[0, 1], [1, 2]].map(|arc| arc.map(Vertex::new));
/// let (graph, _) = Graph::from_edges(3, &arcs)?;
/// let digraph = Digraph::new(graph, &arcs, None, true, Parallel::Shortest)?;
/// assert_eq!(paths::reach(&digraph, Vertex::new(1))?, [1, 2].map(Vertex::new));
/// # Ok::<(), plansep::Error>(())
/// ```
pub fn reach(digraph: &Digraph, source: Vertex) -> Result<Vec<Vertex>, Error> {
    digraph.graph().check_vertex(source)?;
    Ok(digraph.graph().reachable(source, |dart| digraph.length(dart).is_some()))
}

/// The strongly connected components, numbered by their least vertex.
///
/// Kosaraju's two searches take O(n + m) time and space, and the numbering one sort of the vertices.
///
/// ```
/// use plansep::paths::{self, Digraph, Parallel};
/// use plansep::{Graph, Vertex};
///
/// let arcs = [[0, 1], [1, 0], [1, 2]].map(|arc| arc.map(Vertex::new));
/// let (graph, _) = Graph::from_edges(3, &arcs)?;
/// let digraph = Digraph::new(graph, &arcs, None, true, Parallel::Shortest)?;
/// assert_eq!(paths::scc(&digraph).of, [0, 0, 1]);
/// # Ok::<(), plansep::Error>(())
/// ```
pub fn scc(digraph: &Digraph) -> Components {
    Components::from_labels(&StrongComponents::of(digraph).origin)
}

/// The strong components in a topological order.
pub(super) struct StrongComponents {
    /// By vertex: one member of its component.
    origin: Vec<u32>,
    /// Component by component.
    vertices: Vec<Vertex>,
}

impl StrongComponents {
    pub fn of(digraph: &Digraph) -> Self {
        let n = digraph.graph().vertex_count();
        let (mut origin, mut vertices, mut stack) = (vec![NONE; n], Vec::with_capacity(n), Vec::new());
        for start in postorder(digraph).into_iter().rev() {
            stack.push(start);
            while let Some(v) = stack.pop() {
                crate::cancel::checkpoint();
                if origin[v] == NONE {
                    origin[v] = start.0;
                    vertices.push(v);
                    stack.extend(digraph.entering(v).filter(|&u| origin[u] == NONE));
                }
            }
        }
        Self { origin, vertices }
    }

    #[inline]
    pub fn are_together(&self, u: Vertex, v: Vertex) -> bool {
        self.origin[u] == self.origin[v]
    }

    /// The members of each. No arc leads to an earlier one.
    pub fn sources_first(&self) -> impl DoubleEndedIterator<Item = &[Vertex]> {
        self.vertices.chunk_by(|&u, &v| self.are_together(u, v))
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
            crate::cancel::checkpoint();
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
