//! The settings of a run.

use crate::{
    Error, Watch,
    network::{Rows, word_bits},
};

/// With fewer vertices than this, a thread costs more in waiting than it saves.
const VERTICES_PER_THREAD: usize = 8192;
const MAX_THREADS: usize = 1024;

/// How to run. Start from `Options::default()`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// The bits of a word, from 1 to 128. The default is [`Network::word_bits`](crate::Network::word_bits).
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

/// The sizes and switches that all shards of a run agree on.
#[derive(Clone, Copy, Hash)]
pub struct Rules {
    pub(crate) word: u32,
    pub(crate) bandwidth: usize,
    pub(crate) traced: bool,
}

impl Rules {
    /// Fails if an option is out of range.
    pub fn new(options: &Options, rows: &impl Rows, traced: bool) -> Result<Rules, Error> {
        let word = options.word_bits.unwrap_or_else(|| word_bits(rows));
        let problem = if !(1..=128).contains(&word) {
            format!("a word has 1 to 128 bits, not {word}")
        } else if options.words == 0 {
            "an edge must carry at least 1 word".into()
        } else if options.max_rounds == Some(0) {
            "the limit must allow at least 1 round".into()
        } else if let Some(threads) = options.threads.filter(|threads| !(1..=MAX_THREADS).contains(threads)) {
            format!("a run has 1 to {MAX_THREADS} threads, not {threads}")
        } else {
            return Ok(Self {
                word,
                bandwidth: (word as usize).saturating_mul(options.words as usize),
                traced,
            });
        };
        Err(Error::InvalidOptions(problem))
    }
}

/// The threads for so many vertices.
pub fn thread_count(options: &Options, vertices: usize) -> usize {
    let threads = options.threads.unwrap_or_else(|| match vertices / VERTICES_PER_THREAD {
        0 | 1 => 1,
        useful => useful.min(rayon::current_num_threads()).min(MAX_THREADS),
    });
    threads.min(vertices).max(1)
}
