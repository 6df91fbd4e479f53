//! Directions and lengths on a simple graph.

use crate::ids::NONE;
use crate::{Dart, Error, Graph, Vertex};

/// The length of a dart that is no arc.
const ABSENT: i64 = i64::MAX;

/// What parallel arcs become.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Parallel {
    /// The least, as for lengths.
    Shortest,
    /// Their sum, as for capacities.
    Sum,
}

/// A simple graph in which each dart is an arc with a length, or is absent.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Digraph {
    graph: Graph,
    lengths: Vec<i64>,
    directed: bool,
    negative_loop: Option<Vertex>,
    /// The first that was given. A sum of parallel arcs could hide it.
    negative_arc: Option<[Vertex; 2]>,
    /// Whether the lists are clockwise, or else cannot be; if that is known.
    is_embedded: Option<bool>,
}

impl Digraph {
    /// The most that the absolute lengths of all arcs may add up to.
    pub const MAX_TOTAL: i64 = i64::MAX / 4;

    /// Puts `arcs` on `graph`, which must have an edge for each and keeps its neighbour order.
    ///
    /// Without `lengths`, each is 1. Unless `directed`, an arc counts both ways. A negative loop is a
    /// negative cycle of one vertex, and other loops are ignored. Fails beyond
    /// [`MAX_TOTAL`](Self::MAX_TOTAL). Takes O(n + m) time and space.
    ///
    /// ```
    /// use plansep::paths::{Digraph, Parallel};
    /// use plansep::{Graph, Vertex};
    ///
    /// let arcs = [[0, 1], [0, 1]].map(|arc| arc.map(Vertex::new));
    /// let (graph, _) = Graph::from_edges(2, &arcs)?;
    /// let digraph = Digraph::new(graph, &arcs, Some(&[5, 3]), true, Parallel::Shortest)?;
    /// let dart = digraph.graph().dart_between(Vertex::new(0), Vertex::new(1)).unwrap();
    /// assert_eq!((digraph.length(dart), digraph.length(digraph.graph().twin(dart))), (Some(3), None));
    /// # Ok::<(), plansep::Error>(())
    /// ```
    pub fn new(
        graph: Graph,
        arcs: &[[Vertex; 2]],
        lengths: Option<&[i64]>,
        directed: bool,
        parallel: Parallel,
    ) -> Result<Self, Error> {
        Error::check_length("lengths", arcs.len(), lengths.map_or(arcs.len(), <[i64]>::len))?;
        Error::check_limit("arcs", arcs.len(), NONE as usize)?;
        let length_of = |arc: usize| lengths.map_or(1, |lengths| lengths[arc]);
        let total: u128 = (0..arcs.len()).map(|arc| u128::from(length_of(arc).unsigned_abs())).sum();
        if total > Self::MAX_TOTAL as u128 {
            return Err(Error::Overflow("lengths"));
        }
        arcs.as_flattened().iter().try_for_each(|&v| graph.check_vertex(v))?;

        // The arcs of each tail form a linked list, so that one table by head finds their darts.
        let mut last = vec![NONE; graph.vertex_count()];
        let link = |(&[tail, _], arc): (&[Vertex; 2], u32)| std::mem::replace(&mut last[tail], arc);
        let earlier: Vec<u32> = arcs.iter().zip(0..).map(link).collect();
        let mut dart_to = vec![(Vertex::NONE, Dart::NONE); graph.vertex_count()];
        let (mut merged, mut negative_loop) = (vec![ABSENT; graph.dart_count()], None);
        for (u, mut arc) in graph.vertices().zip(last) {
            crate::cancel::checkpoint();
            graph.darts(u).for_each(|dart| dart_to[graph.head(dart)] = (u, dart));
            while arc != NONE {
                let (v, length) = (arcs[arc as usize][1], length_of(arc as usize));
                arc = earlier[arc as usize];
                if u == v {
                    negative_loop = negative_loop.or((length < 0).then_some(u));
                    continue;
                }
                let (tail, dart) = dart_to[v];
                if tail != u {
                    return Err(Error::NoSuchEdge(u, v));
                }
                merged[dart] = match parallel {
                    Parallel::Sum if merged[dart] != ABSENT => merged[dart] + length,
                    _ => merged[dart].min(length),
                };
                if !directed {
                    merged[graph.twin(dart)] = merged[dart];
                }
            }
        }
        let negative_arc = (0..arcs.len()).find(|&arc| length_of(arc) < 0).map(|arc| arcs[arc]);
        Ok(Self { graph, lengths: merged, directed, negative_loop, negative_arc, is_embedded: None })
    }

    /// The undirected graph with length 1 on every edge.
    pub fn unit(graph: Graph) -> Self {
        Self {
            lengths: vec![1; graph.dart_count()],
            graph,
            directed: false,
            negative_loop: None,
            negative_arc: None,
            is_embedded: None,
        }
    }

    /// The same arcs with the neighbour lists clockwise, if the graph is planar. That renumbers the darts.
    pub fn embedded(self) -> Self {
        match crate::embed(&self.graph) {
            Ok(embedding) => Self {
                lengths: embedding.graph.by_own_darts(&self.graph, &self.lengths),
                graph: embedding.graph,
                is_embedded: Some(true),
                ..self
            },
            Err(_) => Self { is_embedded: Some(false), ..self },
        }
    }

    pub(crate) fn is_embedded(&self) -> Option<bool> {
        self.is_embedded
    }

    pub(crate) fn negative_arc(&self) -> Option<[Vertex; 2]> {
        self.negative_arc
    }

    pub(crate) fn check_not_negative(&self) -> Result<(), Error> {
        self.negative_arc.map_or(Ok(()), |[u, v]| Err(Error::NegativeLength(u, v)))
    }

    /// The graph without directions.
    #[inline]
    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    /// The length of `dart`, if it is an arc.
    #[inline]
    pub fn length(&self, dart: Dart) -> Option<i64> {
        Some(self.lengths[dart]).filter(|&length| length != ABSENT)
    }

    /// Whether the two darts of an edge are separate arcs.
    pub fn is_directed(&self) -> bool {
        self.directed
    }

    /// The least vertex with a loop of negative length.
    pub fn negative_loop(&self) -> Option<Vertex> {
        self.negative_loop
    }

    /// The head and length of each arc that leaves `v`.
    #[inline]
    pub(super) fn leaving(&self, v: Vertex) -> impl Iterator<Item = (Vertex, i64)> + '_ {
        self.graph.darts(v).filter_map(|dart| Some((self.graph.head(dart), self.length(dart)?)))
    }

    /// The tail of each arc that enters `v`.
    #[inline]
    pub(super) fn entering(&self, v: Vertex) -> impl Iterator<Item = Vertex> + '_ {
        let is_arc = |&dart: &Dart| self.length(self.graph.twin(dart)).is_some();
        self.graph.darts(v).filter(is_arc).map(|dart| self.graph.head(dart))
    }

    pub(super) fn is_symmetric(&self) -> bool {
        self.lengths.iter().zip(&self.graph.twin).all(|(&length, &twin)| length == self.lengths[twin])
    }
}
