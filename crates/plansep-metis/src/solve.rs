//! What each METIS call asks of plansep.

use plansep::{Balance, EliminationOrder, Graph, OrderOptions, SeparateOptions, Separator, Weights};

use crate::problem::Problem;
use crate::status::Failure;
use crate::{memory, threads};

/// Below both of these, plansep does not use rayon, so a call needs no pool.
const PARALLEL_VERTICES: usize = 20_000;
const PARALLEL_ENTRIES: usize = 200_000;

pub(crate) fn order(problem: Problem) -> Result<EliminationOrder, Failure> {
    on_graph(problem, |graph, _weights| Ok(plansep::order(graph, &OrderOptions::default()).order))
}

pub(crate) fn separate(problem: Problem) -> Result<Separator, Failure> {
    let mut options = SeparateOptions::default();
    options.balance = Balance::new(3, 5)?;
    on_graph(problem, |graph, weights| plansep::separate(graph, weights, &options))
}

/// Builds the graph and runs `work`, on the calling thread if the graph is small.
fn on_graph<T: Send>(
    problem: Problem,
    work: impl FnOnce(&Graph, &Weights) -> Result<T, plansep::Error> + Send,
) -> Result<T, Failure> {
    let is_small = problem.vertex_count() < PARALLEL_VERTICES && problem.neighbours.len() < PARALLEL_ENTRIES;
    if !is_small {
        memory::check_room(&problem)?;
    }
    let job = || {
        let (graph, _) = Graph::from_adjacency(problem.offsets, problem.neighbours)?;
        work(&graph, &problem.weights)
    };
    let answer = if is_small { job() } else { threads::in_own_pool(job)? };
    Ok(answer?)
}
