//! The one way in which every protocol is run.

use std::hash::Hash;
use std::io;

use plansep::{Vertex, Weights};
#[cfg(feature = "timely")]
use plansep_cluster::{Cluster, unstable::Collective};
use plansep_congest::unstable::{Job, run_job};
use plansep_congest::{Node, Options, Trace, Transmission, Watch, Wire};

use crate::net::Weighted;
use crate::{Error, Net, ProtocolChoice, Quality, Report};

/// Without timely there is no cluster.
#[cfg(not(feature = "timely"))]
enum Cluster {}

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
    /// The phase that it is counted under.
    pub phase: &'static str,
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
    /// The protocol that ran.
    pub protocol: ProtocolChoice,
}

impl<T> Outcome<T> {
    /// The same costs, with the answer in another form.
    pub fn map<U>(self, convert: impl FnOnce(T) -> U) -> Outcome<U> {
        let Self { answer, report, shortcuts, protocol } = self;
        Outcome { answer: convert(answer), report, shortcuts, protocol }
    }

    pub(crate) fn try_map<U>(self, convert: impl FnOnce(T) -> Result<U, Error>) -> Result<Outcome<U>, Error> {
        let Self { answer, report, shortcuts, protocol } = self;
        Ok(Outcome { answer: convert(answer)?, report, shortcuts, protocol })
    }
}

/// Where protocols run, and who watches. Each protocol is a method, and takes a connected network.
///
/// Messages cross every edge both ways, whatever its arcs. Methods that add lengths fail with
/// [`Error::NegativeCycle`] if the vertices find one. For flows and cuts, the lengths are the capacities.
pub struct Engine<'a> {
    trace: Option<Box<Trace<'a>>>,
    cluster: Option<&'a mut Cluster>,
    options: Options,
    protocol: ProtocolChoice,
    /// What the next run continues.
    earlier: Option<Report>,
}

impl<'a> Engine<'a> {
    /// The engine within this process, on as many threads as the current rayon pool has.
    pub fn congest() -> Self {
        Self {
            trace: None,
            cluster: None,
            options: Options::default(),
            protocol: ProtocolChoice::Separator,
            earlier: None,
        }
    }

    /// The engine across the processes of `cluster`. All make the same calls; process 0 gets the outcome
    /// and the trace, which equal those of [`congest`](Self::congest), and the others [`Error::Elsewhere`].
    #[cfg(feature = "timely")]
    pub fn timely(cluster: &'a mut Cluster) -> Self {
        Self { cluster: Some(cluster), ..Self::congest() }
    }

    /// Makes every method run `protocol`, or fail with [`Error::NoSuchProtocol`]. None falls back on another.
    ///
    /// ```
    /// use plansep::{Graph, Vertex};
    /// use plansep_network::{Engine, Error, ProtocolChoice};
    ///
    /// let ring: Vec<_> = (0..12).map(|i| [Vertex::new(i), Vertex::new((i + 1) % 12)]).collect();
    /// let embedding = plansep::embed(&Graph::from_edges(12, &ring)?.0)?;
    /// let mut engine = Engine::congest().with_protocol(ProtocolChoice::Textbook);
    /// assert_eq!(engine.sssp(&embedding, Vertex::new(0))?.answer.distance[6], Some(6));
    /// assert!(matches!(engine.girth(&embedding), Err(Error::NoSuchProtocol(_))));
    /// # Ok::<(), Error>(())
    /// ```
    #[must_use]
    pub fn with_protocol(self, protocol: ProtocolChoice) -> Self {
        Self { protocol, ..self }
    }

    /// The protocol that its methods run.
    pub fn protocol(&self) -> ProtocolChoice {
        self.protocol
    }

    pub(crate) fn runs_baseline(&self) -> bool {
        self.protocol != ProtocolChoice::Separator
    }

    /// Counts the next run as the continuation of one that cost `earlier`, such as [`embed`](Self::embed): its
    /// rounds are numbered on from there, and its report holds both.
    #[must_use]
    pub fn after(self, earlier: Report) -> Self {
        Self { earlier: Some(earlier), ..self }
    }

    /// Process 0's `item`, at every process.
    pub(crate) fn broadcast<T: Wire + Clone>(&mut self, step: &str, item: T) -> Result<T, Error> {
        match &mut self.cluster {
            #[cfg(feature = "timely")]
            Some(cluster) => Ok(cluster.share(step, item)?.swap_remove(0)),
            _ => Ok(item),
        }
    }

    /// A handle through which another thread follows or cancels this engine's runs.
    pub fn watch(&self) -> Watch {
        self.options.watch.clone()
    }

    /// Gives `trace` every message as the run goes: by round, then by sender. Its error ends the run.
    #[must_use]
    pub fn with_trace<'b>(self, mut trace: impl FnMut(Message) -> io::Result<()> + Send + 'b) -> Engine<'b>
    where
        'a: 'b,
    {
        let trace: Option<Box<Trace>> =
            Some(Box::new(move |Transmission { round, from, to, bits, phase, .. }| {
                trace(Message { round, from: Vertex::new(from), to: Vertex::new(to), bits, phase })
            }));
        Engine {
            trace,
            cluster: self.cluster,
            options: self.options,
            protocol: self.protocol,
            earlier: self.earlier,
        }
    }

    /// Runs one of our own protocols on every vertex of a connected network. The answer is what was kept, by
    /// vertex. If a baseline was asked for, the job has none.
    pub(crate) fn run<I, F: Future, R: Wire + Send>(
        &mut self,
        net: Net,
        weights: Option<&Weights>,
        protocol: Protocol<impl Hash, I, F, R>,
    ) -> Result<Outcome<Vec<R>>, Error> {
        if self.runs_baseline() {
            return Err(Error::NoSuchProtocol(self.protocol));
        }
        self.run_as(ProtocolChoice::Separator, net, weights, protocol)
    }

    /// The same for a protocol of any `kind`.
    pub(crate) fn run_as<I, F: Future, R: Wire + Send>(
        &mut self,
        kind: ProtocolChoice,
        net: Net,
        weights: Option<&Weights>,
        protocol: Protocol<impl Hash, I, F, R>,
    ) -> Result<Outcome<Vec<R>>, Error> {
        net.check()?;
        let unit = Weights::unit(net.vertex_count());
        let rows = Weighted { net, weights: weights.unwrap_or(&unit) };
        plansep::unstable::check_weights(net.vertex_count(), rows.weights)?;
        let Protocol { parameters, input, program, keep } = protocol;
        let (input, keep) = (|id| input(Vertex::new(id)), |id, output| keep(Vertex::new(id), output));
        let job = Job { input: &input, program, keep: &keep };
        let earlier = self.earlier.take().unwrap_or_default();
        let mut trace = self.trace.as_deref_mut().map(|trace| {
            move |mut sent: Transmission| {
                sent.round += earlier.rounds;
                trace(sent)
            }
        });
        let trace = trace.as_mut().map(|trace| trace as &mut Trace);
        let done = match &mut self.cluster {
            #[cfg(feature = "timely")]
            Some(cluster) => {
                crate::cluster::run(cluster, &rows, &self.options, (kind, parameters), &job, trace)?
            }
            _ if net.share().is_some() => return Err(Error::OtherCluster),
            _ => run_job(&rows, &self.options, &job, trace)?,
        };
        Ok(Outcome {
            answer: done.outputs,
            report: joined(earlier, done.report),
            shortcuts: None,
            protocol: kind,
        })
    }
}

/// The cost of two runs, one after the other.
fn joined(mut first: Report, second: Report) -> Report {
    first.rounds += second.rounds;
    first.messages += second.messages;
    first.bits += second.bits;
    first.bandwidth_bits = first.bandwidth_bits.max(second.bandwidth_bits);
    first.max_edge_bits = first.max_edge_bits.max(second.max_edge_bits);
    for phase in second.phases {
        match first.phases.iter_mut().find(|known| known.name == phase.name) {
            Some(known) => {
                known.rounds += phase.rounds;
                known.messages += phase.messages;
                known.bits += phase.bits;
            }
            None => first.phases.push(phase),
        }
    }
    first
}

/// A node program with what goes in and what comes out.
pub(crate) struct Protocol<'a, P, I, F: Future, R> {
    /// All that `input` depends on beside the network. The processes of a cluster must agree on it.
    pub(crate) parameters: P,
    pub(crate) input: &'a (dyn Fn(Vertex) -> I + Sync),
    pub(crate) program: fn(Node, I) -> F,
    /// Turns ports into IDs where the vertex lives, so that the answer can be read without the graph.
    pub(crate) keep: &'a (dyn Fn(Vertex, F::Output) -> R + Sync),
}
