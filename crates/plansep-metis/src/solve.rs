//! What each METIS call asks of plansep.

use plansep::unstable::LEAST_SHARED;
use plansep::{Adjacency, Balance, EliminationOrder, Minimise, OrderOptions, SeparateOptions, Separator};

use crate::problem::Problem;
use crate::status::Failure;
use crate::{memory, threads};

pub(crate) fn order(problem: Problem) -> Result<EliminationOrder, Failure> {
    let mut options = OrderOptions::default();
    options.weights = Some(problem.weights.clone());
    run(&problem, |graph| Ok(plansep::find_order(graph, &options)?.order))
}

pub(crate) fn separate(problem: Problem) -> Result<Separator, Failure> {
    let mut options = SeparateOptions::default();
    options.balance = Balance::new(3, 5)?;
    options.minimise = Minimise::Weight;
    run(&problem, |graph| plansep::separate(graph, &problem.weights, &options))
}

/// Runs `work` on the calling thread if the graph is too small to be shared out.
fn run<T: Send>(
    problem: &Problem,
    work: impl FnOnce(&Adjacency) -> Result<T, plansep::Error> + Send,
) -> Result<T, Failure> {
    let work = || work(&Adjacency::new(&problem.offsets, &problem.neighbours)?);
    if problem.vertex_count() < LEAST_SHARED {
        return Ok(work()?);
    }
    memory::check_room(problem)?;
    Ok(threads::in_own_pool(work)??)
}
