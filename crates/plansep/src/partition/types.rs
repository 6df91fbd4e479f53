//! What to ask of [`partition`](super::partition), and what it answers.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use crate::Effort;

/// What is kept where the search cannot make the parts both balanced and connected, as on a star.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Prefer {
    /// Some parts fall into pieces.
    #[default]
    Balanced,
    /// Some parts are too heavy.
    Connected,
}

/// The options of [`partition`](super::partition). Start from the default and set fields.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct PartitionOptions {
    /// A part may weigh 1 + this times its share of the total, where the share is rounded up. The default is 0.03.
    pub imbalance: f64,
    /// The parts' shares: a positive number for each, in any unit. By default they are equal.
    pub targets: Option<Vec<f64>>,
    /// What each edge costs to cut, by dart: in the order of the neighbour lists, and the same at both ends. The
    /// default is 1.
    pub edge_weights: Option<Vec<u64>>,
    /// What is kept where balance and connected parts exclude each other.
    pub prefer: Prefer,
    /// How long to search.
    pub effort: Effort,
    /// Another seed gives other parts.
    pub seed: u64,
    /// A counter that rises from 0 to the number of vertices, for another thread to watch.
    pub progress: Option<Arc<AtomicUsize>>,
}

impl Default for PartitionOptions {
    fn default() -> Self {
        let (targets, edge_weights, prefer, effort, seed, progress) = Default::default();
        Self { imbalance: 0.03, targets, edge_weights, prefer, effort, seed, progress }
    }
}

impl PartitionOptions {
    pub(super) fn advance_to(&self, vertices: usize) {
        self.progress.iter().for_each(|done| _ = done.fetch_max(vertices, Ordering::Relaxed));
    }
}

/// The answer of [`partition`](super::partition).
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Partition {
    /// Each vertex's part, from 0.
    pub part: Vec<u32>,
    /// The weight of the edges between parts.
    pub cut: u64,
    /// The weight of each part.
    pub part_weights: Vec<u64>,
    /// The most that each part was to weigh.
    pub limits: Vec<u64>,
    /// The least [`PartitionOptions::imbalance`] that these parts keep.
    pub imbalance: f64,
    /// Whether each part keeps its limit.
    pub is_balanced: bool,
    /// How many parts are in several pieces. That includes a part that holds several components.
    pub disconnected_parts: usize,
}
