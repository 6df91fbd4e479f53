//! The one way in which every protocol is run.

use std::io;

use plansep::{Embedding, Graph, Vertex, Weights};
use plansep_congest::{Network, Node, Options, Trace, Transmission};

use crate::error::check_connected;
use crate::{Error, Quality, Report};

/// One message, or one fragment of a long one, crossing an edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Message {
    /// When it was sent, counted from 1.
    pub round: u64,
    /// The sender.
    pub from: Vertex,
    /// The receiver.
    pub to: Vertex,
    /// Its length.
    pub bits: u64,
}

/// An answer, and what it cost.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Outcome<T> {
    /// What the vertices hold at the end, put together.
    pub answer: T,
    /// The rounds, messages and bits, as the engine counted them.
    pub report: Report,
    /// The worst that any vertex measured of the shortcuts, if the run used any.
    pub shortcuts: Option<Quality>,
}

impl<T> Outcome<T> {
    /// The same costs, with the answer in another form.
    pub fn map<U>(self, convert: impl FnOnce(T) -> U) -> Outcome<U> {
        Outcome { answer: convert(self.answer), report: self.report, shortcuts: self.shortcuts }
    }

    pub(crate) fn try_map<U>(self, convert: impl FnOnce(T) -> Result<U, Error>) -> Result<Outcome<U>, Error> {
        Ok(Outcome { answer: convert(self.answer)?, report: self.report, shortcuts: self.shortcuts })
    }
}

/// Where protocols run, and who watches. Each protocol is a method.
pub struct Engine<'a> {
    trace: Option<Box<Trace<'a>>>,
}

impl<'a> Engine<'a> {
    /// The engine within this process, on as many threads as the current rayon pool has.
    pub fn congest() -> Self {
        Self { trace: None }
    }

    /// Gives `trace` every message as the run goes: by round, then by sender. Its error ends the run.
    #[must_use]
    pub fn with_trace(mut self, mut trace: impl FnMut(Message) -> io::Result<()> + Send + 'a) -> Self {
        self.trace = Some(Box::new(move |Transmission { round, from, to, bits, .. }| {
            trace(Message { round, from: Vertex::new(from), to: Vertex::new(to), bits })
        }));
        self
    }

    /// As [`run`](Self::run), on a network that must be connected and has no weights.
    pub(crate) fn run_connected<I: Send, O: Send, F: Future<Output = O>>(
        &mut self,
        embedding: &Embedding,
        input: impl Fn(Vertex) -> I + Sync,
        program: fn(Node, I) -> F,
    ) -> Result<Outcome<Vec<O>>, Error> {
        check_connected(embedding)?;
        let graph = embedding.graph();
        self.run(graph, &Weights::unit(graph.vertex_count()), input, program)
    }

    /// Runs `program` on every vertex, whose ports are its neighbours in order. The outputs are by vertex.
    pub(crate) fn run<I: Send, O: Send, F: Future<Output = O>>(
        &mut self,
        graph: &Graph,
        weights: &Weights,
        input: impl Fn(Vertex) -> I + Sync,
        program: fn(Node, I) -> F,
    ) -> Result<Outcome<Vec<O>>, Error> {
        plansep::handover::check_weights(graph, weights)?;
        let (offsets, heads) = plansep::handover::rows(graph);
        let mut network = Network::new(offsets, heads.iter().map(|v| v.number()).collect::<Vec<_>>())?;
        if let Some(values) = plansep::handover::weight_values(weights) {
            network = network.with_weights(values);
        }
        let (input, trace) = (|id| input(Vertex::new(id)), self.trace.as_deref_mut());
        let done = plansep_congest::run_traced(&network, &Options::default(), input, program, trace)?;
        Ok(Outcome { answer: done.outputs, report: done.report, shortcuts: None })
    }
}
