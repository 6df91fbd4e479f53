//! What each METIS call asks of plansep.

use plansep::handover::{self, LEAST_SHARED};
use plansep::{Balance, EliminationOrder, Minimise, OrderOptions, SeparateOptions, Separator};

use crate::problem::Problem;
use crate::status::Failure;
use crate::{memory, threads};

pub(crate) fn order(problem: Problem) -> Result<EliminationOrder, Failure> {
    let Problem { offsets, neighbours, weights } = problem;
    let mut options = OrderOptions::default();
    let vertices = weights.count();
    options.weights = Some(weights);
    run(vertices, || handover::order_lists(&offsets, &neighbours, &options))
}

pub(crate) fn separate(problem: Problem) -> Result<Separator, Failure> {
    let Problem { offsets, neighbours, weights } = problem;
    let mut options = SeparateOptions::default();
    options.balance = Balance::new(3, 5)?;
    options.minimise = Minimise::Weight;
    run(weights.count(), || handover::separate_lists(&offsets, &neighbours, &weights, &options))
}

/// Runs `work` on the calling thread if the graph is too small to be shared out.
fn run<T: Send>(
    vertices: usize,
    work: impl FnOnce() -> Result<T, plansep::Error> + Send,
) -> Result<T, Failure> {
    let answer = if vertices < LEAST_SHARED { work() } else { threads::in_own_pool(work)? };
    Ok(answer?)
}
