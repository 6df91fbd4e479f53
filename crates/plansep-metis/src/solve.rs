//! What each METIS call asks of plansep.

use plansep::unstable::{self, LEAST_SHARED};
use plansep::{Balance, EliminationOrder, Minimise, OrderOptions, SeparateOptions, Separator};

use crate::problem::Problem;
use crate::status::Failure;
use crate::{memory, threads};

pub(crate) fn order(problem: Problem) -> Result<EliminationOrder, Failure> {
    let mut options = OrderOptions::default();
    options.weights = Some(problem.weights.clone());
    run(&problem, || unstable::order_lists(&problem.offsets, &problem.neighbours, &options))
}

pub(crate) fn separate(problem: Problem) -> Result<Separator, Failure> {
    let mut options = SeparateOptions::default();
    options.balance = Balance::new(3, 5)?;
    options.minimise = Minimise::Weight;
    run(&problem, || {
        unstable::separate_lists(&problem.offsets, &problem.neighbours, &problem.weights, &options)
    })
}

/// Runs `work` on the calling thread if the graph is too small to be shared out.
fn run<T: Send>(
    problem: &Problem,
    work: impl FnOnce() -> Result<T, plansep::Error> + Send,
) -> Result<T, Failure> {
    if problem.vertex_count() < LEAST_SHARED {
        return Ok(work()?);
    }
    memory::check_room(problem)?;
    Ok(threads::in_own_pool(work)??)
}
