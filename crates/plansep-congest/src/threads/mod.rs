//! Running a program on every vertex, on the threads of this process.

mod rendezvous;

use std::{panic::resume_unwind, thread};

use crate::{
    Error, Id, Network, Node, Options, Outcome, Trace,
    accounts::progress::Progress,
    network::{Rows, check_weights},
    options::{Rules, thread_count},
    programs::{Job, Programs},
    shard::Shard,
    shard::placement::Placement,
};
use rendezvous::Rendezvous;

/// As much as a main thread usually has: a program's state passes through the stack once.
pub const STACK_BYTES: usize = 8 << 20;

/// Runs `program` on every vertex `v`, with `input(v)`, until all have returned.
///
/// `program` is a plain function so that it can capture nothing. Time is linear in the size of the
/// network, the messages and the polls; silent rounds are free.
///
/// # Errors
/// If the options or weights are invalid, or the protocol breaks a rule of the model or stalls.
///
/// # Panics
/// If a program does.
pub fn run<I: Send, O: Send, F: Future<Output = O>>(
    network: &Network,
    options: &Options,
    input: impl Fn(Id) -> I + Sync,
    program: fn(Node, I) -> F,
) -> Result<Outcome<O>, Error> {
    run_traced(network, options, input, program, None)
}

/// As [`run`], and gives `trace`, if there is one, each round's transmissions when the round ends.
///
/// # Errors
/// As [`run`], and [`Error::Trace`] as soon as the hook fails.
pub fn run_traced<I: Send, O: Send, F: Future<Output = O>>(
    network: &Network,
    options: &Options,
    input: impl Fn(Id) -> I + Sync,
    program: fn(Node, I) -> F,
    trace: Option<&mut Trace<'_>>,
) -> Result<Outcome<O>, Error> {
    check_weights(network)?;
    run_job(network, options, &Job { input: &input, program, keep: &|_, output| output }, trace)
}

/// As [`run_traced`], on rows that the caller vouches for.
pub fn run_job<I, F: Future, R: Send>(
    rows: &impl Rows,
    options: &Options,
    job: &Job<I, F, R>,
    trace: Option<&mut Trace<'_>>,
) -> Result<Outcome<R>, Error> {
    let rules = Rules::new(options, rows, trace.is_some())?;
    let vertices = rows.vertex_count();
    let placement = Placement::dealt(vertices, thread_count(options, vertices));
    let rendezvous = Rendezvous::new(placement.shards, Progress::new(options, trace));

    // Programs need not be `Send`, so each shard lives and dies on one thread.
    let work = &|index: usize| {
        let _stopper = rendezvous.stopper();
        let mut shard = Shard::new(index, rows, &placement, rules);
        let mut programs = Programs::new(job, &shard);
        rendezvous.drive(index, &mut shard, &mut programs);
        (programs.into_kept().into_iter(), shard.final_counts())
    };
    let (outputs, final_counts): (Vec<_>, Vec<_>) = thread::scope(|scope| {
        let _stopper = rendezvous.stopper();
        let spawn =
            |index| thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, move || work(index));
        let others =
            (1..placement.shards).map(spawn).collect::<Result<Vec<_>, _>>().map_err(Error::Thread)?;
        let others =
            others.into_iter().map(|other| other.join().unwrap_or_else(|panic| resume_unwind(panic)));
        Ok::<_, Error>(std::iter::once(work(0)).chain(others).unzip())
    })?;

    let report = rendezvous.into_progress().conclude(final_counts, rules)?;
    Ok(Outcome { outputs: placement.by_vertex(outputs).expect("every program has returned"), report })
}
