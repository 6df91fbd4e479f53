//! `--engine`, `--protocol` and `--trace`, for every command that can run distributed.

mod cluster;
mod cost;
mod embedding;
pub(crate) mod source;

use std::io;
use std::path::{Path, PathBuf};

use clap::ValueEnum;
use plansep_io::Names;
use plansep_io::unstable::write;
use plansep_network::{Cluster, Engine, Error, Message, Outcome, ProtocolChoice};
use plansep_plot::Replay;

use crate::output::failure::{Failure, Status};
use crate::output::json;
use crate::output::progress::{self, Gauge};
use crate::output::report::Report;
use crate::run::Run;
use cluster::ClusterArgs;
pub(crate) use cluster::HEADING;
pub(crate) use cost::{Central, Distributed};

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum EngineFlag {
    /// The sequential algorithms
    Local,
    /// A program on each vertex, in the CONGEST model, with every message counted
    Congest,
    /// The same programs and counts, across processes and machines
    Timely,
}

#[derive(Clone, Copy, ValueEnum)]
enum ProtocolFlag {
    /// The protocols that are built on separators
    Separator,
    /// A baseline: a well-placed leader collects the graph, and hands out the answer
    Gather,
    /// A baseline: Bellman-Ford for sssp, a flood for reach, a token for dfs
    Textbook,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum EmbeddingFlag {
    /// The file's own order, or else one computed before the first round
    Central,
    /// The vertices find it first, and those rounds count
    Distributed,
}

#[derive(clap::Args)]
pub(crate) struct EngineArgs {
    /// Where the algorithm runs
    #[arg(long, default_value = "local", help_heading = HEADING)]
    engine: EngineFlag,
    /// What a distributed engine runs [default: separator]
    #[arg(long, help_heading = HEADING)]
    protocol: Option<ProtocolFlag>,
    /// Where a distributed engine gets its embedding [default: central]
    #[arg(long, help_heading = HEADING)]
    embedding: Option<EmbeddingFlag>,
    /// Write every message as a CSV row: round,from,to,bits
    #[arg(long, value_name = "FILE", help_heading = HEADING)]
    trace: Option<PathBuf>,
    #[command(flatten)]
    cluster: ClusterArgs,
}

impl EngineArgs {
    pub(crate) fn is_distributed(&self) -> bool {
        self.engine != EngineFlag::Local
    }

    pub(crate) fn protocol(&self) -> ProtocolChoice {
        match self.protocol {
            None | Some(ProtocolFlag::Separator) => ProtocolChoice::Separator,
            Some(ProtocolFlag::Gather) => ProtocolChoice::Gather,
            Some(ProtocolFlag::Textbook) => ProtocolChoice::Textbook,
        }
    }

    pub(crate) fn has_embedding_flag(&self) -> bool {
        self.embedding.is_some()
    }

    /// Whether the vertices are to embed the graph before the job.
    pub(crate) fn embeds_first(&self) -> bool {
        self.embedding == Some(EmbeddingFlag::Distributed)
    }

    pub(crate) fn cluster(&self) -> Option<&ClusterArgs> {
        (self.engine == EngineFlag::Timely).then_some(&self.cluster)
    }

    pub(crate) fn trace(&self) -> Option<&Path> {
        self.trace.as_deref()
    }

    /// Refuses, on the local engine, the others' flags, and those of the command's `flags` that are given.
    pub(crate) fn check(&self, flags: &[(&str, bool)]) -> Result<(), Failure> {
        if let Some(flag) = self.cluster.given().filter(|_| self.cluster().is_none()) {
            return Err(Failure::usage(format!("{flag} applies to --engine timely")));
        }
        let own = [
            ("--trace", self.trace.is_some()),
            ("--protocol", self.protocol.is_some()),
            ("--embedding", self.embedding.is_some()),
        ];
        match own.iter().chain(flags).find(|(_, given)| *given && !self.is_distributed()) {
            Some((flag, _)) => {
                Err(Failure::usage(format!("{flag} applies to --engine congest or timely, not local")))
            }
            None => Ok(()),
        }
    }

    /// Runs `protocol`, streams its trace and, if it `replays`, keeps that for a picture. `None` if the
    /// network is unsuitable, which fails the report, or if another process has the answer.
    pub(crate) fn run<T>(
        &self,
        run: &mut Run,
        names: &Names,
        report: &mut Report,
        replays: bool,
        refusal: impl FnOnce(plansep::Error) -> Failure,
        protocol: impl FnOnce(&mut Engine) -> Result<Outcome<T>, Error>,
    ) -> Result<Option<(T, Distributed)>, Failure> {
        let trace = self.trace().filter(|_| !run.is_follower());
        let mut cluster = run.cluster.take();
        let processes = cluster.as_ref().map(Cluster::process_count);
        let engine =
            cluster.as_mut().map_or_else(Engine::congest, Engine::timely).with_protocol(self.protocol());
        let earlier = run.earlier.take().unwrap_or_default();
        let engine = engine.after(earlier.cost);
        progress::show("computing", Gauge::Rounds(engine.watch()));
        let mut replay = (replays && !run.is_follower()).then(Replay::default);
        let is_followed = replay.is_some();
        let mut keep =
            |m: &Message| replay.iter_mut().for_each(|kept| kept.record(m.round, [m.from, m.to], m.phase));
        earlier.messages.iter().for_each(&mut keep);
        let outcome = match trace {
            Some(path) => traced(run, path, names, &earlier.messages, engine, keep, protocol),
            None if is_followed => Ok(protocol(&mut engine.with_trace(|message| {
                keep(&message);
                Ok(())
            }))),
            None => Ok(protocol(&mut { engine })),
        };
        run.cluster = cluster;
        let (cause, apart) = match outcome? {
            Err(Error::Elsewhere) => return Ok(None),
            Ok(Outcome { answer, report, shortcuts, protocol, .. }) => {
                return Ok(Some((
                    answer,
                    Distributed { cost: report, shortcuts, protocol, processes, replay },
                )));
            }
            Err(Error::Disconnected { components, apart, .. }) => {
                report.set("components", components);
                (
                    format!(
                        "the network is not connected ({components} components; see --largest-component)"
                    ),
                    apart,
                )
            }
            Err(Error::PartDisconnected { part, apart, .. }) => {
                report.set("part", part);
                (format!("part {part} is not connected"), apart)
            }
            Err(Error::Input(plansep::Error::NegativeCycle(cycle))) => {
                report.negative_cycle(&cycle, names);
                return Ok(None);
            }
            Err(Error::NoSuchProtocol(protocol)) => {
                let hint =
                    if protocol == ProtocolChoice::Textbook { "; sssp, reach and dfs have one" } else { "" };
                return Err(Failure::usage(format!("{} has no --protocol {protocol}{hint}", run.command)));
            }
            Err(Error::Input(error)) => return Err(refusal(error)),
            Err(other) => return Err(other.into()),
        };
        let [u, v] = apart.map(|v| crate::output::terminal::name(names, v));
        report
            .say(format!(", but {cause}"))
            .fail(Status::Unsuitable, format!("{cause}: it has no path from {u} to {v}"));
        report.set("apart", json::names(names, &apart));
        Ok(None)
    }
}

/// The trace is kept only if the protocol succeeds.
fn traced<T>(
    run: &mut Run,
    path: &Path,
    names: &Names,
    earlier: &[Message],
    engine: Engine,
    mut keep: impl FnMut(&Message) + Send,
    protocol: impl FnOnce(&mut Engine) -> Result<T, Error>,
) -> Result<Result<T, Error>, Failure> {
    let mut outcome = None;
    let staged = run.stage(path, |out| {
        write::trace_header(out)?;
        let mut write_row = |m: &Message| write::trace_row(out, m.round, [m.from, m.to], m.bits, names);
        earlier.iter().try_for_each(&mut write_row)?;
        let row = |m: Message| {
            keep(&m);
            write_row(&m)
        };
        let done = protocol(&mut engine.with_trace(row));
        match done {
            Err(Error::Trace(cause)) => Err(cause),
            other => outcome.insert(other).as_ref().map(drop).map_err(|_| io::ErrorKind::Other.into()),
        }
    });
    match outcome {
        Some(Err(error)) => Ok(Err(error)),
        _ => staged.map(|()| outcome.expect("a staged trace is that of a finished run")),
    }
}
