//! Running a program on every vertex, on the threads of this process.

use std::{panic::resume_unwind, thread};

use crate::{
    Error, Id, Network, Node, Report, Trace, Watch,
    driver::{Job, Placement, Programs, Progress, Rows, Rules, STACK_BYTES, Shard, word_bits},
    rendezvous::Rendezvous,
};

/// With fewer vertices than this, a thread costs more in waiting than it saves.
const VERTICES_PER_THREAD: usize = 8192;
const MAX_THREADS: usize = 1024;

/// How to run. Start from `Options::default()`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// The bits of a word, from 1 to 128. The default is [`Network::word_bits`].
    pub word_bits: Option<u32>,
    /// The words that an edge carries in a round and direction, at least 1. The default is 8.
    pub words: u32,
    /// Fail if the run needs more rounds than this, which is at least 1. The default is no limit.
    pub max_rounds: Option<u64>,
    /// The threads to use, from 1 to 1024. The default is the size of the current rayon pool, but no more
    /// than one for every 8,192 vertices. The calling thread is one of them.
    pub threads: Option<usize>,
    /// Through which another thread follows or cancels the run.
    pub watch: Watch,
}

impl Default for Options {
    fn default() -> Self {
        Self { word_bits: None, words: 8, max_rounds: None, threads: None, watch: Watch::default() }
    }
}

impl Options {
    /// The checked sizes.
    #[doc(hidden)]
    pub fn rules(&self, rows: &impl Rows, traced: bool) -> Result<Rules, Error> {
        let word = self.word_bits.unwrap_or_else(|| word_bits(rows));
        let problem = if !(1..=128).contains(&word) {
            format!("a word has 1 to 128 bits, not {word}")
        } else if self.words == 0 {
            "an edge must carry at least 1 word".into()
        } else if self.max_rounds == Some(0) {
            "the limit must allow at least 1 round".into()
        } else if let Some(threads) = self.threads.filter(|threads| !(1..=MAX_THREADS).contains(threads)) {
            format!("a run has 1 to {MAX_THREADS} threads, not {threads}")
        } else {
            return Ok(Rules {
                word,
                bandwidth: (word as usize).saturating_mul(self.words as usize),
                traced,
            });
        };
        Err(Error::InvalidOptions(problem))
    }

    /// The threads for so many vertices.
    #[doc(hidden)]
    pub fn shards(&self, vertices: usize) -> usize {
        let threads = self.threads.unwrap_or_else(|| match vertices / VERTICES_PER_THREAD {
            0 | 1 => 1,
            useful => useful.min(rayon::current_num_threads()).min(MAX_THREADS),
        });
        threads.min(vertices).max(1)
    }
}

/// What a run computed, and what it cost.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Outcome<O> {
    /// What each vertex's program returned, by ID.
    pub outputs: Vec<O>,
    /// The rounds, messages and bits.
    pub report: Report,
}

impl<O> Outcome<O> {
    /// For the engines.
    #[doc(hidden)]
    pub fn new(outputs: Vec<O>, report: Report) -> Self {
        Self { outputs, report }
    }
}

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
    network.check_weights()?;
    run_job(network, options, &Job { input: &input, program, keep: &|_, output| output }, trace)
}

/// As [`run_traced`], on rows that the caller vouches for.
pub fn run_job<I, F: Future, R: Send>(
    rows: &impl Rows,
    options: &Options,
    job: &Job<I, F, R>,
    trace: Option<&mut Trace<'_>>,
) -> Result<Outcome<R>, Error> {
    let rules = options.rules(rows, trace.is_some())?;
    let vertices = rows.vertex_count();
    let placement = Placement::dealt(vertices, options.shards(vertices));
    let rendezvous = Rendezvous::new(placement.shards, Progress::new(options, trace));

    // Programs need not be `Send`, so each shard lives and dies on one thread.
    let work = &|index: usize| {
        let _stopper = rendezvous.stopper();
        let mut shard = Shard::new(index, rows, &placement, rules);
        let mut programs = Programs::new(job, &shard);
        rendezvous.drive(index, &mut shard, &mut programs);
        (programs.into_kept().into_iter(), shard.remains())
    };
    let (outputs, remains): (Vec<_>, Vec<_>) = thread::scope(|scope| {
        let _stopper = rendezvous.stopper();
        let spawn =
            |index| thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, move || work(index));
        let others =
            (1..placement.shards).map(spawn).collect::<Result<Vec<_>, _>>().map_err(Error::Thread)?;
        let others =
            others.into_iter().map(|other| other.join().unwrap_or_else(|panic| resume_unwind(panic)));
        Ok::<_, Error>(std::iter::once(work(0)).chain(others).unzip())
    })?;

    let report = rendezvous.into_progress().conclude(remains, rules)?;
    Ok(Outcome::new(placement.by_vertex(outputs).expect("every program has returned"), report))
}
