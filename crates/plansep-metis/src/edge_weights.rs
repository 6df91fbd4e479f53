//! Matching the caller's edge weights to lists that plansep may have mended.

use std::collections::HashMap;

use plansep::{Adjacency, Vertex};

use crate::problem::Lists;
use crate::status::Failure;

/// A weight for each dart of `graph`, from the `weights` of the entries of the `given` lists that it was made of.
///
/// Of repeated entries the heaviest counts. An edge that is listed at one end only has that weight at both.
pub(crate) fn by_dart(given: &Lists, weights: Vec<u64>, graph: &Adjacency) -> Result<Vec<u64>, Failure> {
    let vertices = (0..given.count() as u32).map(Vertex::new);
    if vertices.clone().all(|u| graph.neighbours(u) == given.of(u.index())) {
        return Ok(weights);
    }
    let mut weight_of = HashMap::new();
    weight_of.try_reserve(weights.len())?;
    let entries = vertices.clone().flat_map(|u| given.of(u.index()).iter().map(move |&v| (u, v)));
    for (entry, weight) in entries.zip(weights) {
        let heaviest = weight_of.entry(entry).or_insert(weight);
        *heaviest = weight.max(*heaviest);
    }
    let darts = vertices.flat_map(|u| graph.neighbours(u).iter().map(move |&v| (u, v)));
    Ok(darts.map(|(u, v)| *weight_of.get(&(u, v)).unwrap_or_else(|| &weight_of[&(v, u)])).collect())
}
