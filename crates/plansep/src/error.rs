//! What can go wrong, as values.

use crate::{Method, Vertex};

/// A refused input. Vertices in the messages count from 0.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// Over a limit, such as [`Graph::MAX_VERTICES`](crate::Graph::MAX_VERTICES).
    #[error("{count} {what} are more than the limit of {limit}")]
    TooLarge {
        /// What was counted.
        what: &'static str,
        /// How many there are.
        count: usize,
        /// How many there may be.
        limit: usize,
    },
    /// A vertex that the graph does not have.
    #[error("the graph has no vertex {}", .0.number())]
    NoSuchVertex(Vertex),
    /// Offsets that do not rise from 0 to the number of neighbours.
    #[error("the offsets must rise from 0 to the number of neighbours")]
    BadOffsets,
    /// An array with the wrong number of entries.
    #[error("expected {expected} {what}, found {found}")]
    WrongLength {
        /// What the array holds.
        what: &'static str,
        /// The right number.
        expected: usize,
        /// The number given.
        found: usize,
    },
    /// A sum that the number type cannot hold.
    #[error("the sum of the {0} is too large to hold exactly")]
    Overflow(&'static str),
    /// A balance outside 1/2 ..= 1.
    #[error("the balance must be at least 1/2 and at most 1")]
    BadBalance,
    /// The graph has no planar embedding; [`kuratowski`](crate::kuratowski) shows why.
    #[error("the graph is not planar")]
    NotPlanar,
    /// A capacity below zero, on the arc between these two.
    #[error("the arc {} {} has a negative capacity", .0.number(), .1.number())]
    NegativeCapacity(Vertex, Vertex),
    /// A length below zero, on the arc between these two, where none may be.
    #[error("the arc {} {} has a negative length", .0.number(), .1.number())]
    NegativeLength(Vertex, Vertex),
    /// Labels of a kind that has no routes were asked for one, or were to be made route labels without any.
    #[error("these labels hold no routes")]
    NoRoutes,
    /// Route labels whose steps do not lead to the target.
    #[error("the route labels contradict each other")]
    BrokenRoute,
    /// A flow from a vertex to itself.
    #[error("the source and the sink are both {}", .0.number())]
    SourceIsSink(Vertex),
    /// A cut of a graph that has none.
    #[error("a cut needs at least two vertices")]
    NoCut,
    /// A tree edge that the graph does not have.
    #[error("the tree edge {} {} is not in the graph", .0.number(), .1.number())]
    TreeEdgeMissing(Vertex, Vertex),
    /// A tree edge that closes a cycle.
    #[error("the tree edge {} {} closes a cycle", .0.number(), .1.number())]
    TreeHasCycle(Vertex, Vertex),
    /// Two neighbours that the tree does not connect.
    #[error("the tree does not connect {} to its neighbour {}", .0.number(), .1.number())]
    TreeNotSpanning(Vertex, Vertex),
    /// An arc between two vertices that the graph does not join.
    #[error("the graph has no edge {} {}", .0.number(), .1.number())]
    NoSuchEdge(Vertex, Vertex),
    /// A cycle of negative length, as its vertices in order. A negative loop is `[v]`, and a negative
    /// undirected edge `[u, v]`.
    #[error("the graph has a cycle of negative length")]
    NegativeCycle(Vec<Vertex>),
    /// An index that is negative, or does not fit 32 bits.
    #[error("entry {at} of the {what} is negative or too large")]
    BadIndex {
        /// What the array holds.
        what: &'static str,
        /// Where in the array it is.
        at: usize,
    },
    /// An integer type that is too narrow for the answer.
    #[error("the type {name} cannot hold {number}")]
    NarrowType {
        /// The type.
        name: &'static str,
        /// A number that does not fit.
        number: u32,
    },
    /// A number of parts that is 0, or more than the graph has vertices.
    #[error("cannot divide {vertices} vertices into {parts} parts that are not empty")]
    BadPartCount {
        /// How many were asked for.
        parts: usize,
        /// How many vertices there are.
        vertices: usize,
    },
    /// An imbalance that is negative or no finite number.
    #[error("the imbalance must be a number of at least 0")]
    BadImbalance,
    /// The target of this part is not a positive, finite number.
    #[error("the target of part {0} must be a positive number")]
    BadTarget(usize),
    /// An edge at this vertex whose two ends give it different weights.
    #[error("an edge of vertex {} has a different weight at its other end", .0.number())]
    UnequalEdgeWeights(Vertex),
    /// An option that is set to no effect; see [`SeparateOptions::check`](crate::SeparateOptions::check).
    #[error("the method {method:?} ignores the option {option}")]
    IgnoredOption {
        /// The name of the field.
        option: &'static str,
        /// The method that does not read it.
        method: Method,
    },
}

impl Error {
    pub(crate) fn check_limit(what: &'static str, count: usize, limit: usize) -> Result<(), Self> {
        if count <= limit { Ok(()) } else { Err(Self::TooLarge { what, count, limit }) }
    }

    pub(crate) fn check_length(what: &'static str, expected: usize, found: usize) -> Result<(), Self> {
        if expected == found { Ok(()) } else { Err(Self::WrongLength { what, expected, found }) }
    }
}
