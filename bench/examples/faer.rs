//! Solves a heat problem on a square plate with faer's sparse Cholesky factorization, in plansep's order.
//!
//! It needs the crates `plansep` and `faer` 0.24, and no others.

use std::error::Error;

use faer::dyn_stack::{MemBuffer, MemStack};
use faer::perm::PermRef;
use faer::sparse::linalg::cholesky::{SymbolicCholesky, SymmetricOrdering, factorize_symbolic_cholesky};
use faer::sparse::{SparseColMat, Triplet};
use faer::{Conj, Mat, Par, Side};

type Matrix = SparseColMat<usize, f64>;
type Result<T> = std::result::Result<T, Box<dyn Error>>;

const SIDE: usize = 40;

fn main() -> Result<()> {
    let matrix = plate()?;
    let heat = Mat::from_fn(matrix.nrows(), 1, |_, _| 1.0);
    let symbolic = analyse(&matrix)?;
    let temperature = solve(&symbolic, &matrix, &heat)?;
    println!("hottest {}", temperature.norm_max());
    println!("residual {:e}", (&matrix * &temperature - &heat).norm_max());
    Ok(())
}

/// The five-point Laplacian, with the rim held at zero.
fn plate() -> Result<Matrix> {
    let n = SIDE * SIDE;
    let mut entries: Vec<_> = (0..n).map(|v| Triplet::new(v, v, 4.0)).collect();
    let across = (0..n).filter(|v| v % SIDE > 0).map(|v| (v - 1, v));
    let down = (SIDE..n).map(|v| (v - SIDE, v));
    for (u, v) in across.chain(down) {
        entries.extend([Triplet::new(u, v, -1.0), Triplet::new(v, u, -1.0)]);
    }
    Ok(Matrix::try_new_from_triplets(n, n, &entries)?)
}

/// The shape of the factor, which serves every matrix of this pattern.
fn analyse(matrix: &Matrix) -> Result<SymbolicCholesky<usize>> {
    let pattern = matrix.symbolic();
    let graph = plansep::Graph::from_pattern(pattern.col_ptr(), pattern.row_idx())?;
    let order = plansep::order(&graph, &Default::default()).order;
    let (forward, inverse) = (order.permutation()?, order.inverse_permutation()?);
    let ordering = SymmetricOrdering::Custom(PermRef::new_checked(&forward, &inverse, matrix.nrows()));
    let symbolic = factorize_symbolic_cholesky(pattern, Side::Lower, ordering, Default::default())?;

    println!("predicted {}", plansep::Fill::of(&graph, &order)?.nonzeros + matrix.nrows() as u64);
    println!("stored {}", symbolic.len_val());
    Ok(symbolic)
}

/// faer applies the order itself, so both sides of the equation keep the matrix's own numbering.
fn solve(symbolic: &SymbolicCholesky<usize>, matrix: &Matrix, right_side: &Mat<f64>) -> Result<Mat<f64>> {
    let to_factor = symbolic.factorize_numeric_llt_scratch::<f64>(Par::Seq, Default::default());
    let to_solve = symbolic.solve_in_place_scratch::<f64>(right_side.ncols(), Par::Seq);
    let mut scratch = MemBuffer::new(to_factor.or(to_solve));
    let stack = MemStack::new(&mut scratch);

    let mut values = vec![0.0; symbolic.len_val()];
    let factor = symbolic.factorize_numeric_llt(
        &mut values,
        matrix.as_ref(),
        Side::Lower,
        Default::default(),
        Par::Seq,
        stack,
        Default::default(),
    )?;
    let mut solution = right_side.clone();
    factor.solve_in_place_with_conj(Conj::No, solution.as_mut(), Par::Seq, stack);
    Ok(solution)
}
