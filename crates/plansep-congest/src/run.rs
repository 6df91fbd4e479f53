//! Running a program on every vertex, on the threads of this process.

use std::{panic::resume_unwind, thread};

use crate::{
    Error, Id, Network, Node, Report, Trace,
    outbox::Rules,
    rendezvous::Rendezvous,
    shard::{Progress, Shard},
    share::{Placement, Share},
};

/// With fewer vertices than this, a thread costs more in waiting than it saves.
const VERTICES_PER_THREAD: usize = 8192;
const MAX_THREADS: usize = 1024;
/// As much as a main thread usually has: a program's state passes through the stack once.
const STACK_BYTES: usize = 8 << 20;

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
}

impl Default for Options {
    fn default() -> Self {
        Self { word_bits: None, words: 8, max_rounds: None, threads: None }
    }
}

impl Options {
    fn rules(&self, network: &Network, traced: bool) -> Result<Rules, Error> {
        let word = self.word_bits.unwrap_or_else(|| network.word_bits());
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

    fn shards(&self, vertices: usize) -> usize {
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
    let rules = options.rules(network, trace.is_some())?;
    let vertices = network.vertex_count();
    let placement = Placement::dealt(vertices, options.shards(vertices));
    let rendezvous = Rendezvous::new(placement.shards, Progress::new(options.max_rounds, trace));

    // Programs need not be `Send`, so each shard lives and dies on one thread.
    let work = &|index: usize| {
        let _stopper = rendezvous.stopper();
        let lists = placement.vertices_of(index).map(|v| (v, network.weight(v), network.neighbours(v)));
        let mut shard = Shard::new(index, Share::new(lists), placement.clone(), rules, |node: Node| {
            let input = input(node.id());
            program(node, input)
        });
        rendezvous.drive(index, &mut shard);
        shard.close()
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
    let mut by_shard: Vec<_> = outputs.into_iter().map(|outputs| outputs.into_iter().flatten()).collect();
    let mut outputs = Vec::with_capacity(vertices);
    outputs.extend((0..vertices as Id).filter_map(|v| by_shard[placement.home(v).shard as usize].next()));
    Ok(Outcome { outputs, report })
}
