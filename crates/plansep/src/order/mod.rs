//! Elimination orders by nested dissection. docs/ordering.md explains the method.

mod decomposition;
mod dissect;
mod fill;
mod leaf;
mod permutation;
mod reduce;

use std::ops::Range;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

pub use decomposition::TreeDecomposition;
pub(crate) use fill::EliminationTree;
pub use fill::Fill;
pub use permutation::EliminationOrder;

use crate::{Effort, Graph, Vertex};
use reduce::Core;

/// The options of [`order()`]. Start from the default and set fields.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct OrderOptions {
    /// How long to search for each separator.
    pub effort: Effort,
    /// A counter that rises by the number of vertices as they get their places, for another thread to watch.
    pub progress: Option<Arc<AtomicUsize>>,
}

/// A node of the separator tree: a connected piece, whose separator is eliminated last.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Piece {
    /// The positions of all its vertices.
    pub positions: Range<usize>,
    /// The positions of those that are in no child: its separator, or all of a leaf.
    pub own: Range<usize>,
    /// The index of the piece around it.
    pub parent: Option<usize>,
}

/// The answer of [`order()`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Dissection {
    /// The order, in both directions.
    pub order: EliminationOrder,
    /// The separator tree of each component, parents first. The positions before the first piece
    /// hold the vertices of low degree that were eliminated beforehand.
    pub pieces: Vec<Piece>,
    /// Whether the graph is planar. If not, the separators have no bound on their size.
    pub is_planar: bool,
}

/// Finds an elimination order with little fill, for sparse Cholesky or contraction hierarchies.
///
/// Any graph gets a valid order, and a planar or nearly planar one a good one, in about O(m log n)
/// time and O(n + m) space. The method is George's nested dissection, with no bound proved on the fill;
/// [`Fill::of`] measures it.
///
/// ```
/// use plansep::{Fill, Graph, OrderOptions, Vertex};
///
/// let star: Vec<_> = (1..10).map(|leaf| [Vertex::new(0), Vertex::new(leaf)]).collect();
/// let (graph, _) = Graph::from_edges(10, &star)?;
/// let order = plansep::order(&graph, &OrderOptions::default()).order;
/// assert_eq!(Fill::of(&graph, &order)?.nonzeros, 9);
/// # Ok::<(), plansep::Error>(())
/// ```
pub fn order(graph: &Graph, options: &OrderOptions) -> Dissection {
    // Series and parallel reductions keep planarity both ways, so the test can wait for the smaller graph.
    let mut core = Core::of(graph);
    let mut embedding = crate::embed(&core.graph).ok();
    let is_planar = embedding.is_some();
    if core.shrink_further() {
        embedding = crate::embed(&core.graph).ok();
    }
    let Core { graph: plain, kept, eliminated: mut vertex_at } = core;
    let embedded = embedding.is_some();
    let core = embedding.map_or(plain, |embedding| embedding.graph);
    options.advance(vertex_at.len());

    let (mut inner, mut pieces) = dissect::dissect(&core, embedded, leaf::MAX_SIZE, options);
    // Minimum degree wins on strips and on small graphs, and is cheap on both.
    let mut separators = pieces.iter().filter(|piece| piece.own != piece.positions);
    let is_thin = separators.all(|piece| piece.own.len() <= 16);
    if (is_thin || !embedded || core.vertex_count() < 2000 || options.effort == Effort::Best)
        && let Some(greedy) = minimum_degree(&core)
        && Fill::measure(&core, &greedy).nonzeros < Fill::measure(&core, &inner).nonzeros
    {
        let all = 0..core.vertex_count();
        (inner, pieces) = (greedy, vec![Piece { positions: all.clone(), own: all, parent: None }]);
    }

    let shift = |range: &Range<usize>| range.start + vertex_at.len()..range.end + vertex_at.len();
    pieces
        .iter_mut()
        .for_each(|piece| (piece.positions, piece.own) = (shift(&piece.positions), shift(&piece.own)));
    vertex_at.extend(inner.vertices_by_position().iter().map(|&v| kept[v]));
    Dissection { order: EliminationOrder::trusted(vertex_at), pieces, is_planar }
}

/// An order with a low elimination tree, at some cost in fill. [`order()`] eats chains and strips from
/// their ends, which makes the tree as tall as they are long; this dissects them too, to small leaves.
pub(crate) fn shallow(graph: &Graph) -> EliminationOrder {
    const LEAF_SIZE: usize = 12;
    let embedding = crate::embed(graph).ok();
    let graph = embedding.as_ref().map_or(graph, |embedding| &embedding.graph);
    dissect::dissect(graph, embedding.is_some(), LEAF_SIZE, &OrderOptions::default()).0
}

impl OrderOptions {
    fn advance(&self, vertices: usize) {
        self.progress.iter().for_each(|done| _ = done.fetch_add(vertices, Ordering::Relaxed));
    }
}

/// Approximate minimum degree, by Amestoy, Davis and Duff.
pub fn minimum_degree(graph: &Graph) -> Option<EliminationOrder> {
    let mut rows: Vec<u32> = graph.head.iter().map(|v| v.0).collect();
    graph.first.windows(2).for_each(|ends| rows[ends[0] as usize..ends[1] as usize].sort_unstable());
    let (vertex_at, ..) =
        amd::order(graph.vertex_count() as u32, &graph.first, &rows, &Default::default()).ok()?;
    Some(EliminationOrder::trusted(vertex_at.into_iter().map(Vertex).collect()))
}
