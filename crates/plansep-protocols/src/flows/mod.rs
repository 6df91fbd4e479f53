//! Maximum flows and minimum cuts, as shortest paths in the dual, in Õ(D²) rounds.
//!
//! The faces are swept over the decomposition of the network itself. The network is connected and its ports run
//! clockwise. The capacities must sum within 63 bits.

pub(crate) mod dual;
mod maximum_flow;
mod minimum_cut;

use plansep_congest::Node;

use crate::decomposition::Decomposition;
pub use minimum_cut::{Cut, global_cut, minimum_cut};

/// By port: the capacity of the arc that leaves this vertex, 0 if there is none.
pub type Capacities = Vec<u64>;

/// What a vertex is to the flow.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    /// Flow passes through it.
    #[default]
    Inner,
    /// The one source.
    Source,
    /// The one sink.
    Sink,
}

plansep_congest::wire! {
    /// What a vertex has learnt.
    #[derive(Clone, Debug, Default)]
    #[non_exhaustive]
    pub struct Output {
        /// The value of the flow, and the capacity that leaves the source's side.
        pub value: u64,
        /// By port: the flow out, less the flow in.
        pub flows: Vec<i64>,
        /// Whether the source can still send more here.
        pub on_source_side: bool,
    }
}

/// A maximum flow between the network's one source and one sink, and the minimum cut nearest the source.
pub async fn maximum_flow(node: Node, (capacities, role): (Capacities, Role)) -> Output {
    let decomposition = Decomposition::build(&node).await;
    let dual = dual::edges(&node, &decomposition, &capacities).await;
    maximum_flow::flow(&node, &decomposition, dual, &capacities, role).await
}
