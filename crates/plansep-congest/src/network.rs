//! The graph that a run takes place on.

use std::borrow::Cow;

use crate::{Error, Id, NONE};

/// A simple undirected graph with ordered neighbour lists and vertex weights, in flat arrays.
///
/// Programs never see it. It holds fewer than 2³² − 1 vertices, and as few darts.
#[derive(Clone, Debug)]
pub struct Network<'a> {
    offsets: Cow<'a, [u32]>,
    neighbours: Cow<'a, [Id]>,
    weights: Option<Cow<'a, [u64]>>,
}

impl<'a> Network<'a> {
    /// The network in which vertex `v` has the ports `neighbours[offsets[v]..offsets[v + 1]]`, and weight 1.
    ///
    /// Takes slices or vectors, and O(n + m) time.
    ///
    /// # Errors
    /// If the offsets do not divide `neighbours`, or there is a loop, a repeated or unknown neighbour, or
    /// an edge that only one end lists.
    pub fn new(
        offsets: impl Into<Cow<'a, [u32]>>,
        neighbours: impl Into<Cow<'a, [Id]>>,
    ) -> Result<Self, Error> {
        let network = Self { offsets: offsets.into(), neighbours: neighbours.into(), weights: None };
        network.check_offsets().and_then(|()| network.check_edges()).map_err(Error::InvalidNetwork)?;
        Ok(network)
    }

    /// The network in which vertex `v` has the ports `lists[v]`, and weight 1.
    ///
    /// # Errors
    /// As [`Network::new`].
    pub fn from_lists(lists: &[Vec<Id>]) -> Result<Self, Error> {
        let mut offsets = vec![0u32; lists.len() + 1];
        for (v, list) in lists.iter().enumerate() {
            offsets[v + 1] = offsets[v].saturating_add(list.len().try_into().unwrap_or(NONE));
        }
        Self::new(offsets, lists.concat())
    }

    /// Gives vertex `v` the weight `weights[v]`. A run refuses weights of the wrong length.
    #[must_use]
    pub fn with_weights(self, weights: impl Into<Cow<'a, [u64]>>) -> Self {
        Self { weights: Some(weights.into()), ..self }
    }

    /// The number of vertices.
    pub fn vertex_count(&self) -> usize {
        self.offsets.len() - 1
    }

    /// The default word: the bits of the largest of n, 2m and the total weight, and at least 8.
    pub fn word_bits(&self) -> u32 {
        word_bits(self)
    }

    fn neighbours(&self, v: Id) -> &[Id] {
        &self.neighbours[self.offsets[v as usize] as usize..self.offsets[v as usize + 1] as usize]
    }

    fn check_offsets(&self) -> Result<(), String> {
        let darts = self.neighbours.len();
        if darts.max(self.offsets.len().saturating_sub(1)) >= NONE as usize {
            return Err(format!("the limit is {} vertices and as many darts", NONE - 1));
        }
        let spans = self.offsets.first() == Some(&0) && self.offsets.last() == Some(&(darts as u32));
        if !spans || !self.offsets.is_sorted() {
            return Err(format!("the offsets do not rise from 0 to {darts}"));
        }
        Ok(())
    }

    /// Transposes the lists, and compares each with its transpose.
    fn check_edges(&self) -> Result<(), String> {
        let n = self.vertex_count();
        let mut ends = vec![0u32; n];
        let mut marked_by = vec![NONE; n];
        for v in 0..n as Id {
            for &u in self.neighbours(v) {
                if u as usize >= n {
                    return Err(format!("vertex {v} lists {u}, but there are {n} vertices"));
                } else if u == v {
                    return Err(format!("vertex {v} lists itself"));
                } else if std::mem::replace(&mut marked_by[u as usize], v) == v {
                    return Err(format!("vertex {v} lists {u} twice"));
                }
                ends[u as usize] += 1;
            }
        }
        let mut total = 0;
        for end in &mut ends {
            total += std::mem::replace(end, total);
        }
        let mut listers = vec![0; self.neighbours.len()];
        for v in 0..n as Id {
            for &u in self.neighbours(v) {
                listers[ends[u as usize] as usize] = v;
                ends[u as usize] += 1;
            }
        }
        marked_by.fill(NONE);
        let mut start = 0;
        for (v, end) in (0..).zip(ends) {
            self.neighbours(v).iter().for_each(|&u| marked_by[u as usize] = v);
            if let Some(u) = listers[start..end as usize].iter().find(|&&u| marked_by[u as usize] != v) {
                return Err(format!("vertex {u} lists {v}, but {v} does not list {u}"));
            }
            start = end as usize;
        }
        Ok(())
    }
}

impl Rows for Network<'_> {
    fn vertex_count(&self) -> usize {
        self.vertex_count()
    }

    fn dart_count(&self) -> usize {
        self.neighbours.len()
    }

    fn total_weight(&self) -> u128 {
        let sum = |weights: &[u64]| weights.iter().map(|&weight| u128::from(weight)).sum();
        self.weights.as_deref().map_or(self.vertex_count() as u128, sum)
    }

    fn row(&self, v: Id) -> (u64, impl Iterator<Item = Id>) {
        (self.weights.as_ref().map_or(1, |weights| weights[v as usize]), self.neighbours(v).iter().copied())
    }
}

/// A simple undirected graph, or as much of one as this process runs.
pub trait Rows: Sync {
    /// The vertices of the whole graph.
    fn vertex_count(&self) -> usize;

    /// The darts of the whole graph.
    fn dart_count(&self) -> usize;

    /// The weight of the whole graph.
    fn total_weight(&self) -> u128;

    /// The weight and the neighbours of a vertex that runs here.
    fn row(&self, v: Id) -> (u64, impl Iterator<Item = Id>);
}

/// The bits of the largest of n, 2m and the total weight, and at least 8.
pub(crate) fn word_bits(rows: &impl Rows) -> u32 {
    rows.total_weight().max(rows.vertex_count().max(rows.dart_count()) as u128).max(255).ilog2() + 1
}

/// Fails unless there is a weight for each vertex.
pub fn check_weights(network: &Network) -> Result<(), Error> {
    let n = network.vertex_count();
    match network.weights.as_deref().map(<[u64]>::len) {
        Some(len) if len != n => Err(Error::InvalidNetwork(format!("{len} weights for {n} vertices"))),
        _ => Ok(()),
    }
}
