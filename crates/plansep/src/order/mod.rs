//! Elimination orders by nested dissection. docs/ordering.md explains the method.

mod decomposition;
mod fill;
mod general;
mod job;
mod leaf;
mod minimum_degree;
mod permutation;
mod pipeline;
mod planar;

use std::cmp::Reverse;
use std::ops::Range;
use std::sync::Arc;
use std::sync::atomic::AtomicUsize;

pub use decomposition::TreeDecomposition;
pub(crate) use fill::EliminationTree;
pub use fill::{Fill, elimination_parents};
pub use permutation::EliminationOrder;

use crate::graph::{Rows, Weighted};
use crate::route::{Log, SearchRoute};
use crate::{Adjacency, Effort, Error, Graph, Vertex, Weights};
use pipeline::Ordered;

/// What an order is to be good for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Aim {
    /// Few nonzeros in the Cholesky factor. Chains and strips are eaten from their ends.
    #[default]
    Fill,
    /// A low elimination tree, for contraction hierarchies and parallel solvers. Chains and strips are cut too.
    Height,
}

/// The options of [`order()`]. Start from the default and set fields.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct OrderOptions {
    /// How long to search for each separator.
    pub effort: Effort,
    /// What the order is to be good for.
    pub aim: Aim,
    /// How many unknowns each vertex stands for. The default is 1.
    pub weights: Option<Weights>,
    /// Distinct vertices that come last, in this order: those of a Schur complement, say.
    pub last: Vec<Vertex>,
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
    /// The reductions and searches that ran.
    pub route: SearchRoute,
}

/// The answer of [`find_order`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FoundOrder {
    /// The order, in both directions.
    pub order: EliminationOrder,
    /// The reductions and searches that ran.
    pub route: SearchRoute,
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
///
/// # Panics
///
/// Where [`try_order`] fails: if `options.weights` or `options.last` do not fit the graph.
pub fn order(graph: &Graph, options: &OrderOptions) -> Dissection {
    try_order(graph, options).unwrap_or_else(|error| panic!("the options do not fit the graph: {error}"))
}

/// As [`order()`], but fails unless there is a weight for each vertex, and the last vertices are distinct
/// ones of the graph.
pub fn try_order(graph: &Graph, options: &OrderOptions) -> Result<Dissection, Error> {
    Ok(dissection(graph, ordered(graph.rows(), options)?))
}

/// As [`try_order`], but frees the graph's twins meanwhile. They are nearly half of it, and cheap to find again.
pub fn order_in_less_memory(graph: &mut Graph, options: &OrderOptions) -> Result<Dissection, Error> {
    graph.twin = Vec::new();
    let ordered = ordered(graph.rows(), options);
    graph.find_twins();
    Ok(dissection(graph, ordered?))
}

fn dissection(graph: &Graph, (ordered, route): (Ordered, SearchRoute)) -> Dissection {
    let Ordered { vertex_at, mut pieces, is_planar } = ordered;
    link(&mut pieces);
    let is_planar = is_planar.unwrap_or_else(|| crate::is_planar(graph));
    Dissection { order: EliminationOrder::trusted(vertex_at), pieces, is_planar, route }
}

/// The order that [`try_order`] finds, without the separator tree. It is the faster, as it need not tell whether the
/// graph is planar. [`Adjacency`] has an example.
pub fn find_order(graph: &Adjacency, options: &OrderOptions) -> Result<FoundOrder, Error> {
    let (ordered, route) = ordered(graph.rows(), options)?;
    Ok(FoundOrder { order: EliminationOrder::trusted(ordered.vertex_at), route })
}

fn ordered(graph: Rows, options: &OrderOptions) -> Result<(Ordered, SearchRoute), Error> {
    let mut last = options.last.clone();
    last.sort_unstable();
    last.dedup();
    Error::check_length("distinct last vertices", options.last.len(), last.len())?;
    if let Some(&stranger) = last.last().filter(|v| v.index() >= graph.vertex_count()) {
        return Err(Error::NoSuchVertex(stranger));
    }
    if let Some(weights) = &options.weights {
        Error::check_length("weights", graph.vertex_count(), weights.count())?;
    }
    // A vertex of no weight is an unknown all the same.
    let mut costs = options.weights.as_ref().and_then(Weights::as_costs);
    costs.iter_mut().flatten().for_each(|cost| *cost = (*cost).max(1));
    let loads: Option<Vec<u64>> = costs.as_ref().map(|costs| costs.iter().map(|&cost| cost.into()).collect());
    let log = Log::default();
    let graph = Weighted { rows: graph, loads: loads.as_deref(), costs: costs.as_deref() };
    let ordered = pipeline::order(graph, options, &log);
    Ok((ordered, log.into_route()))
}

/// Puts parents first, and tells each piece its own.
fn link(pieces: &mut [Piece]) {
    pieces.sort_unstable_by_key(|piece| (piece.positions.start, Reverse(piece.positions.end)));
    let mut open: Vec<usize> = Vec::new();
    for piece in 0..pieces.len() {
        let start = pieces[piece].positions.start;
        while open.pop_if(|&mut outer| pieces[outer].positions.end <= start).is_some() {}
        pieces[piece].parent = open.last().copied();
        open.push(piece);
    }
}

/// An order with a low elimination tree.
pub(crate) fn shallow(graph: &Graph) -> EliminationOrder {
    let options = OrderOptions { aim: Aim::Height, ..OrderOptions::default() };
    find_order(&graph.into(), &options).expect("the options name no vertex").order
}
