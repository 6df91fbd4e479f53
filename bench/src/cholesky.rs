//! A real sparse Cholesky factorization, by faer, of a graph's Laplacian plus the identity.

use anyhow::Result;
use faer::dyn_stack::{MemBuffer, MemStack};
use faer::sparse::linalg::SupernodalThreshold;
use faer::sparse::linalg::cholesky::{
    CholeskySymbolicParams, SymmetricOrdering, factorize_symbolic_cholesky,
};
use faer::sparse::{SparseColMat, Triplet};
use faer::{Par, Side};
use plansep::{EliminationOrder, Graph};

use crate::measure::timed;

/// The stored values of the factor, and the seconds of the numeric phase on one thread.
pub fn factorize(
    graph: &Graph,
    order: &EliminationOrder,
    blocks: SupernodalThreshold,
) -> Result<(Vec<f64>, f64)> {
    let n = graph.vertex_count();
    let diagonal = graph
        .vertices()
        .map(|v| Triplet::new(order.position_of(v), order.position_of(v), graph.degree(v) as f64 + 1.0));
    let ends = graph.edges().map(|edge| edge.map(|v| order.position_of(v)));
    let entries: Vec<_> = diagonal.chain(ends.map(|[i, j]| Triplet::new(i.min(j), i.max(j), -1.0))).collect();
    let matrix = SparseColMat::<usize, f64>::try_new_from_triplets(n, n, &entries)?;
    let parameters = CholeskySymbolicParams { supernodal_flop_ratio_threshold: blocks, ..Default::default() };
    let symbolic =
        factorize_symbolic_cholesky(matrix.symbolic(), Side::Upper, SymmetricOrdering::Identity, parameters)?;
    let mut values = vec![0.0; symbolic.len_val()];
    let mut scratch =
        MemBuffer::new(symbolic.factorize_numeric_llt_scratch::<f64>(Par::Seq, Default::default()));
    let (outcome, seconds) = timed(|| {
        let stack = MemStack::new(&mut scratch);
        symbolic
            .factorize_numeric_llt(
                &mut values,
                matrix.as_ref(),
                Side::Upper,
                Default::default(),
                Par::Seq,
                stack,
                Default::default(),
            )
            .map(drop)
    });
    outcome?;
    Ok((values, seconds))
}

#[cfg(test)]
mod tests {
    use plansep::generate::{Family, generate};

    use super::*;

    #[test]
    fn the_factor_has_the_predicted_nonzeros() {
        for family in [Family::Grid, Family::Delaunay, Family::Streets] {
            let graph = generate(family, 3000, 5).unwrap().graph;
            let order = plansep::order(&graph, &Default::default()).order;
            let values = factorize(&graph, &order, SupernodalThreshold::FORCE_SIMPLICIAL).unwrap().0;
            let below_diagonal = values.iter().filter(|&&value| value != 0.0).count() - graph.vertex_count();
            assert_eq!(below_diagonal as u64, plansep::Fill::of(&graph, &order).unwrap().nonzeros);
        }
    }
}
