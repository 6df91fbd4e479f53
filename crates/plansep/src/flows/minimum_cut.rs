//! The global minimum cut.

use super::residual::Residual;
use super::{capacity, check};
use crate::paths::Digraph;
use crate::{Error, Vertex};

/// The answer of [`minimum_cut`].
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct MinimumCut {
    /// The capacity that leaves `side`.
    pub value: i64,
    /// Some of the vertices but not all, sorted.
    pub side: Vec<Vertex>,
}

/// The least capacity that leaves a proper, non-empty set of vertices. It is 0 unless the arcs of
/// positive capacity connect the graph strongly.
///
/// Each vertex in turn is the sink of a flow from all earlier ones, and then the same is done with the arcs
/// reversed. A flow stops at the best cut so far and builds on those before it, so nearly all stay local.
///
/// Fails on a negative capacity, and under two vertices. Takes O(n + m) space, and at worst the time of 2n
/// flows by Dinitz's algorithm.
///
/// ```
/// use plansep::paths::{Digraph, Parallel};
/// use plansep::{Graph, Vertex, flows};
///
/// let arcs = [[0, 1], [1, 2], [2, 0]].map(|arc| arc.map(Vertex::new));
/// let (graph, _) = Graph::from_edges(3, &arcs)?;
/// let network = Digraph::new(graph, &arcs, Some(&[4, 1, 2]), true, Parallel::Sum)?;
/// let cut = flows::minimum_cut(&network)?;
/// assert_eq!(cut.value, 1);
/// assert!(cut.side.contains(&Vertex::new(1)) && !cut.side.contains(&Vertex::new(2)));
/// # Ok::<(), plansep::Error>(())
/// ```
pub fn minimum_cut(network: &Digraph) -> Result<MinimumCut, Error> {
    check(network.graph().vertex_count(), network.negative_arc(), None)?;
    let graph = network.graph();
    let order = graph.depth_first(None).0;
    let around = |v: Vertex, reversed: bool| {
        graph
            .darts(v)
            .map(|dart| capacity(network, if reversed { dart } else { graph.twin(dart) }))
            .sum::<i64>()
    };
    // The cut into `sinks`, with the arcs as they are or reversed.
    let single =
        graph.vertices().flat_map(|v| [false, true].map(|reversed| (around(v, reversed), reversed, v))).min();
    let (mut value, mut is_reversed, mut sinks) =
        single.map(|(value, reversed, v)| (value, reversed, vec![v])).ok_or(Error::NoCut)?;
    for reversed in [false, true] {
        let mut residual = Residual::new(network, reversed);
        for pair in order.windows(2) {
            residual.add_source(pair[0]);
            let sent = residual.send(pair[1], value);
            if sent < value {
                (value, is_reversed, sinks) = (sent, reversed, residual.last_searched().to_vec());
            }
        }
    }
    let mut is_sink = vec![false; graph.vertex_count()];
    sinks.into_iter().for_each(|v| is_sink[v] = true);
    Ok(MinimumCut { value, side: graph.vertices().filter(|&v| is_sink[v] == is_reversed).collect() })
}
