//! What each METIS call asks of plansep.

use plansep::unstable::LEAST_SHARED;
use plansep::{
    Adjacency, Balance, EliminationOrder, Minimise, OrderOptions, Partition, SeparateOptions, Separator,
};

use crate::options::Request;
use crate::problem::{Lists, Problem};
use crate::status::Failure;
use crate::{edge_weights, environment, memory, threads};

pub(crate) fn order(problem: Problem) -> Result<EliminationOrder, Failure> {
    let mut options = OrderOptions::default();
    options.effort = environment::effort();
    options.aim = environment::aim();
    options.weights = Some(problem.weights);
    run(&problem.lists, |graph| Ok(plansep::find_order(graph, &options)?.order))
}

pub(crate) fn separate(problem: Problem) -> Result<Separator, Failure> {
    let mut options = SeparateOptions::default();
    options.effort = environment::effort();
    options.balance = Balance::new(3, 5)?;
    options.minimise = Minimise::Weight;
    run(&problem.lists, |graph| Ok(plansep::separate(graph, &problem.weights, &options)?))
}

/// `adjwgt` has a weight for each entry of the problem's lists.
pub(crate) fn partition(
    problem: Problem,
    adjwgt: Option<Vec<u64>>,
    request: Request,
) -> Result<Partition, Failure> {
    let (lists, parts) = (&problem.lists, request.parts);
    let mut options = request.into_options(lists.base);
    run(lists, |graph| {
        options.edge_weights = adjwgt.map(|given| edge_weights::by_dart(lists, given, graph)).transpose()?;
        // The arrays are sound by now, so METIS may well accept what plansep does not.
        plansep::partition(graph, &problem.weights, parts, &options).map_err(|error| match error {
            plansep::Error::BadPartCount { .. } => Failure::Unserved("more parts than vertices"),
            plansep::Error::UnequalEdgeWeights(_) => Failure::Unserved("an edge with two weights"),
            _ => Failure::TOO_LARGE,
        })
    })
}

/// Runs `work` on the calling thread if the graph is too small to be shared out.
fn run<T: Send>(
    lists: &Lists,
    work: impl FnOnce(&Adjacency) -> Result<T, Failure> + Send,
) -> Result<T, Failure> {
    let work = || work(&Adjacency::new(&lists.offsets, &lists.entries)?);
    if lists.count() < LEAST_SHARED {
        return work();
    }
    memory::check_room(lists)?;
    threads::in_own_pool(work)?
}
