//! What makes a partition right, from the definition. It uses none of the library's algorithms.

use plansep::{Graph, Partition, PartitionOptions, Weights};
use plansep_io::Arcs;

use crate::check::Forest;

/// The limits come from floats, which hold decimals only nearly.
const ROUNDING: f64 = 1e-6;

/// What was asked for.
pub(super) struct Request<'a> {
    pub(super) graph: &'a Graph,
    pub(super) weights: &'a Weights,
    /// The file's records, if their numbers are the edge weights.
    pub(super) arcs: Option<&'a Arcs>,
    pub(super) parts: usize,
    pub(super) options: &'a PartitionOptions,
}

impl Request<'_> {
    /// No part is empty, and every figure is that of the parts.
    pub(super) fn check(&self, found: &Partition) -> Result<(), String> {
        let part = &found.part;
        if part.len() != self.graph.vertex_count() || part.iter().any(|&own| own as usize >= self.parts) {
            return Err("some vertex is in none of the parts".into());
        }
        let pieces = self.pieces(part);
        if let Some(empty) = pieces.iter().position(|&count| count == 0) {
            return Err(format!("part {empty} is empty"));
        }
        let mut weights = vec![0; self.parts];
        self.graph.vertices().for_each(|v| weights[part[v] as usize] += self.weights.of(v));
        let claims = [
            ("cut", found.cut == self.cut(part)),
            ("weight of a part", found.part_weights == weights),
            ("balance", !found.is_balanced || self.is_balanced(&weights)),
            (
                "count of disconnected parts",
                found.disconnected_parts == pieces.iter().filter(|&&count| count > 1).count(),
            ),
        ];
        match claims.into_iter().find(|(_, holds)| !holds) {
            Some((what, _)) => Err(format!("the {what} is not as reported")),
            None => Ok(()),
        }
    }

    /// How many components each part has.
    fn pieces(&self, part: &[u32]) -> Vec<usize> {
        let (mut pieces, mut forest) = (vec![0; self.parts], Forest::new(part.len()));
        part.iter().for_each(|&own| pieces[own as usize] += 1);
        for [u, v] in self.graph.edges() {
            if part[u] == part[v] && forest.join(u, v) {
                pieces[part[u] as usize] -= 1;
            }
        }
        pieces
    }

    fn cut(&self, part: &[u32]) -> u64 {
        match self.arcs.and_then(|arcs| Some(arcs.ends.iter().zip(arcs.lengths.as_ref()?))) {
            Some(records) => records
                .filter(|&(&[u, v], _)| part[u] != part[v])
                .map(|(_, weight)| weight.unsigned_abs())
                .sum(),
            None => self.graph.edges().filter(|&[u, v]| part[u] != part[v]).count() as u64,
        }
    }

    fn is_balanced(&self, weights: &[u64]) -> bool {
        let targets = self.options.targets.clone().unwrap_or_else(|| vec![1.0; self.parts]);
        // Dividing by the greatest keeps the sum finite.
        let greatest = targets.iter().copied().fold(0.0, f64::max);
        let sum: f64 = targets.iter().map(|target| target / greatest).sum();
        weights.iter().zip(targets).all(|(&weight, target)| {
            let share = (target / greatest / sum * self.weights.total() as f64).ceil();
            weight as f64 <= (1.0 + self.options.imbalance) * share * (1.0 + ROUNDING)
        })
    }
}
