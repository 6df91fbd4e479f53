//! Search trees, decompositions, shortest paths, reachability, lightest cycles, routes and the diameter.
//! docs/applications.md and docs/routes.md explain the methods.
//!
//! All but [`decompose`] take any graph, planar or not. Lengths are exact integers, and but for
//! [`diameter`] may be negative.
//!
//! ```
//! use plansep::paths::{self, Digraph, Parallel};
//! use plansep::{Graph, Vertex};
//!
//! let arcs = [[0, 1], [1, 2], [2, 0]].map(|arc| arc.map(Vertex::new));
//! let (graph, _) = Graph::from_edges(3, &arcs)?;
//! let digraph = Digraph::new(graph, &arcs, Some(&[4, -1, 2]), true, Parallel::Shortest)?;
//! let labels = paths::distance_labels(&digraph)?;
//! assert_eq!(labels.distance(Vertex::new(0), Vertex::new(2)), Some(3));
//! assert_eq!(paths::girth(&digraph)?.map(|cycle| cycle.weight), Some(5));
//! # Ok::<(), plansep::Error>(())
//! ```

mod centre;
mod column;
mod cost;
mod decompose;
mod diameter;
mod digraph;
mod girth;
mod hierarchy;
mod labelling;
mod labels;
mod potential;
mod routes;
mod search;
mod shortest;

pub use decompose::{Bag, Decomposition, decompose};
pub use diameter::{Diameter, diameter, diameter_with_progress};
pub use digraph::{Digraph, Parallel};
pub use girth::{Cycle, girth};
pub use labelling::{distance_labels, reach_labels, route_labels};
pub use labels::{Hub, LabelKind, Labels};
pub use routes::{Leg, Route, RouteHub, RouteLabel};
pub use search::{DfsTree, dfs, reach, scc};
pub use shortest::{ShortestPaths, sssp};
