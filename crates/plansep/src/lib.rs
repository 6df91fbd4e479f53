//! Planarity, embeddings and balanced separators of planar graphs.
//!
//! Data flows from a [`Graph`] through [`embed`] to an [`Embedding`], and through [`separate`] to a
//! [`Separator`]. Every answer is the same on any number of threads.
//!
//! ```
//! use plansep::{Graph, SeparateOptions, Vertex, Weights};
//!
//! let ring: Vec<_> = (0..12).map(|i| [Vertex::new(i), Vertex::new((i + 1) % 12)]).collect();
//! let (graph, _) = Graph::from_edges(12, &ring)?;
//! let embedding = plansep::embed(&graph)?;
//! let separator = plansep::separate(&embedding, &Weights::unit(12), &SeparateOptions::default())?;
//! assert_eq!(separator.vertices.len(), 2);
//! # Ok::<(), plansep::Error>(())
//! ```
//!
//! | To | Use |
//! |---|---|
//! | Test planarity, or see why it fails | [`embed`], [`is_planar`], [`kuratowski`] |
//! | Cut a graph, or each of its parts | [`separate`], [`separate_parts`] |
//! | Order a sparse matrix | [`Graph::from_pattern`], [`order()`], [`Fill`], [`TreeDecomposition`] |
//! | Divide it into k connected parts | [`partition()`] |
//! | Do these on borrowed arrays, at full speed | [`Adjacency`], [`find_order`] |
//! | Find distances, reachability and cycles | [`paths`] |
//! | Find flows and edge cuts | [`flows`] |
//! | Make planar graphs | The module `generate`, with the feature of that name |
//! | Convert from petgraph | The module `from_petgraph`, with the feature `petgraph` |
//!
//! Bounds are in terms of n vertices and m edges.

// Without the feature, nothing calls what only the other crates need.
#![cfg_attr(not(feature = "unstable"), allow(dead_code, unused_imports))]

mod cancel;
mod cut;
mod embedding;
mod error;
pub mod flows;
#[cfg(feature = "petgraph")]
pub mod from_petgraph;
#[cfg(feature = "generate")]
pub mod generate;
mod graph;
mod ids;
mod order;
mod parallel;
mod partition;
pub mod paths;
mod planarity;
mod prefetch;
mod reduce;
mod route;
mod separator;
mod tuning;
#[cfg(feature = "unstable")]
pub mod unstable;
mod weights;

pub use embedding::{Embedding, Faces};
pub use error::Error;
pub use graph::{Adjacency, Components, Graph, Repairs};
pub use ids::{Dart, Face, Vertex};
pub use order::{
    Aim, Dissection, EliminationOrder, Fill, FoundOrder, OrderOptions, Piece, TreeDecomposition, find_order,
    order, try_order,
};
pub use partition::{Partition, PartitionOptions, Prefer, partition};
pub use planarity::{embed, is_embedded, is_planar, kuratowski};
pub use route::SearchRoute;
pub use separator::{
    ClosingEdge, Effort, Method, Minimise, PartSeparator, Separable, SeparateOptions, Separator, Side,
    SpanningTree, TreeChoice, separate, separate_parts,
};
pub use weights::{Balance, Weights};
