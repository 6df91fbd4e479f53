//! `--engine`, `--protocol` and `--trace`, for every command that can run distributed, and the account of such a run.

use std::io;
use std::path::{Path, PathBuf};

use clap::ValueEnum;
use plansep_io::Names;
use plansep_io::internal::write;
use plansep_network::{Cluster, Engine, Error, Message, Outcome, ProtocolChoice, Quality};
use plansep_plot::Replay;
use serde_json::{Value, json};

use crate::cluster::ClusterArgs;
use crate::failure::{Failure, Status};
use crate::json;
use crate::progress::{self, Gauge};
use crate::report::Report;
use crate::run::Run;

pub(crate) const HEADING: &str = "Engine options";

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
        let [u, v] = apart.map(|v| crate::terminal::name(names, v));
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

/// What was computed in one place and handed to the vertices, outside the counted rounds.
#[derive(Clone, Copy, Default)]
pub(crate) struct Central {
    pub(crate) embedding: bool,
    pub(crate) tree: bool,
}

/// What a distributed run cost.
pub(crate) struct Distributed {
    cost: plansep_network::Report,
    shortcuts: Option<Quality>,
    protocol: ProtocolChoice,
    /// On timely.
    processes: Option<usize>,
    replay: Option<Replay>,
}

impl Distributed {
    pub(crate) fn replay(&self) -> Option<&Replay> {
        self.replay.as_ref()
    }

    /// For a picture's legend.
    pub(crate) fn figures(&self) -> [(&'static str, String); 2] {
        [("Rounds", self.cost.rounds.to_string()), ("Messages", self.cost.messages.to_string())]
    }

    pub(crate) fn describe(&self, report: &mut Report, central: Central) {
        let cost = &self.cost;
        let central = [("embedding", central.embedding), ("tree", central.tree)];
        let central: Vec<_> = central.into_iter().filter_map(|(name, is)| is.then_some(name)).collect();
        let phases = cost.phases.iter().map(|phase| {
            json!({"name": phase.name, "rounds": phase.rounds, "messages": phase.messages, "bits": phase.bits})
        });
        let shortcuts = self.shortcuts.map(|q| json!({"congestion": q.congestion, "dilation": q.dilation}));
        report.set(
            "distributed",
            json!({
                "rounds": cost.rounds, "messages": cost.messages, "bits": cost.bits,
                "bandwidth_bits": cost.bandwidth_bits, "max_edge_bits": cost.max_edge_bits,
                "phases": phases.collect::<Value>(), "shortcuts": shortcuts, "central": central,
                "protocol": self.protocol.name(),
            }),
        );

        let mut engine = match self.processes {
            None => "congest".to_owned(),
            Some(1) => "timely".to_owned(),
            Some(count) => format!("timely, {count} processes"),
        };
        if self.protocol != ProtocolChoice::Separator {
            engine += &format!(", baseline {}", self.protocol);
        }
        report.say(format!(
            "\n{engine}: {} rounds, {} messages, {} bits",
            cost.rounds, cost.messages, cost.bits
        ));
        report.say(format!(
            "; at most {} of {} bits on an edge in a round",
            cost.max_edge_bits, cost.bandwidth_bits
        ));
        let name_width = cost.phases.iter().map(|phase| phase.name.len()).max().unwrap_or(0);
        let [rounds_width, messages_width] =
            [cost.rounds, cost.messages].map(|total| total.to_string().len());
        for phase in &cost.phases {
            let (name, rounds, messages) = (&phase.name, phase.rounds, phase.messages);
            report.say(format!(
                "\n  {name:name_width$}  {rounds:rounds_width$} rounds  {messages:messages_width$} messages"
            ));
        }
        if let Some(quality) = self.shortcuts {
            report.say(format!(
                "\nshortcuts: congestion {}, dilation {}",
                quality.congestion, quality.dilation
            ));
        }
        for what in central {
            report.say(format!("\nthe {what} was computed centrally and handed in; that is not counted"));
        }
    }
}
