//! Maximum flows and minimum cuts. docs/flows.md explains the methods.
//!
//! A [`Digraph`]'s lengths are the capacities. Build it with [`Parallel::Sum`](crate::paths::Parallel::Sum).
//!
//! ```
//! use plansep::paths::{Digraph, Parallel};
//! use plansep::{Graph, Vertex, flows};
//!
//! let arcs = [[0, 1], [1, 2], [0, 2], [2, 0]].map(|arc| arc.map(Vertex::new));
//! let (graph, _) = Graph::from_edges(3, &arcs)?;
//! let network = Digraph::new(graph, &arcs, Some(&[4, 3, 2, 1]), true, Parallel::Sum)?;
//! assert_eq!(flows::maximum_flow(&network, Vertex::new(0), Vertex::new(2))?.value, 5);
//! assert_eq!(flows::minimum_cut(&network)?.value, 1);
//! # Ok::<(), plansep::Error>(())
//! ```

mod dual;
mod minimum_cut;
mod planar;
mod residual;

use crate::paths::Digraph;
use crate::{Dart, Error, Vertex};
pub use minimum_cut::{MinimumCut, minimum_cut};
use residual::Residual;

/// The answer of [`maximum_flow`].
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct MaximumFlow {
    /// What reaches the sink.
    pub value: i64,
    /// By dart of the digraph's graph: the flow along it, less the flow against it.
    pub flows: Vec<i64>,
    /// The source and all that it can still send to, sorted. The capacity that leaves them is the value.
    pub source_side: Vec<Vertex>,
}

/// Refuses what has no flow or cut: a negative capacity, and `terminals` that are equal or missing, or
/// without them fewer than two vertices.
pub(crate) fn check(
    vertices: usize,
    negative_arc: Option<[Vertex; 2]>,
    terminals: Option<[Vertex; 2]>,
) -> Result<(), Error> {
    if let Some(&v) = terminals.iter().flatten().find(|v| v.index() >= vertices) {
        return Err(Error::NoSuchVertex(v));
    }
    match (terminals, negative_arc) {
        (_, Some([u, v])) => Err(Error::NegativeCapacity(u, v)),
        (Some([source, sink]), _) if source == sink => Err(Error::SourceIsSink(source)),
        _ if vertices < 2 => Err(Error::NoCut),
        _ => Ok(()),
    }
}

/// An exact maximum flow, and the minimum cut nearest the source.
///
/// Fails unless the terminals are two vertices of the network and no capacity is negative. Takes O(n + m)
/// space. A planar network takes searches of its dual (after Hassin, and Johnson and Venkatesan) of O(n log
/// n) time each: a few in practice, and at worst one for each edge of a path and each value tried.
/// [`Digraph::embedded`] saves the planarity test for repeated calls. Any other network takes Dinitz's
/// algorithm, in O(n² m) time at worst.
///
/// ```
/// use plansep::paths::{Digraph, Parallel};
/// use plansep::{Graph, Vertex, flows};
///
/// let arcs = [[0, 1], [1, 2], [0, 2]].map(|arc| arc.map(Vertex::new));
/// let (graph, _) = Graph::from_edges(3, &arcs)?;
/// let network = Digraph::new(graph, &arcs, Some(&[4, 3, 2]), true, Parallel::Sum)?;
/// let flow = flows::maximum_flow(&network, Vertex::new(0), Vertex::new(2))?;
/// assert_eq!((flow.value, flow.source_side), (5, vec![Vertex::new(0), Vertex::new(1)]));
/// # Ok::<(), plansep::Error>(())
/// ```
pub fn maximum_flow(network: &Digraph, source: Vertex, sink: Vertex) -> Result<MaximumFlow, Error> {
    check(network.graph().vertex_count(), network.negative_arc(), Some([source, sink]))?;
    let graph = network.graph();
    let (value, flows) = match network.is_embedded() {
        Some(true) => planar::flow(network, source, sink),
        Some(false) => {
            let mut residual = Residual::new(network, false);
            residual.add_source(source);
            (residual.send(sink, i64::MAX), residual.into_flows())
        }
        None => {
            let embedded = network.clone().embedded();
            let found = maximum_flow(&embedded, source, sink)?;
            return Ok(MaximumFlow { flows: graph.by_own_darts(embedded.graph(), &found.flows), ..found });
        }
    };
    let source_side = graph.reachable(source, |dart| flows[dart] < capacity(network, dart));
    Ok(MaximumFlow { value, flows, source_side })
}

#[inline]
fn capacity(network: &Digraph, dart: Dart) -> i64 {
    network.length(dart).unwrap_or(0)
}
