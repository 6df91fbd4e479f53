//! What every command shares: reading, timing, reporting, writing and the exit code.

use std::fmt::Display;
use std::io::{self, BufWriter, IsTerminal, Stdout, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::sync::Arc;
use std::sync::atomic::AtomicUsize;
use std::time::Instant;

use plansep::Vertex;
use plansep_io::{ExactWeights, Format, Input, Names, Outputs, ReadOptions, is_standard_output};
use serde_json::{Map, Value};

use crate::failure::{Failure, Status};

/// The flags of every command.
#[derive(clap::Args)]
#[command(next_help_heading = "Common options")]
pub(crate) struct Common {
    /// Print one JSON object for each graph instead of a summary
    #[arg(long, global = true)]
    json: bool,
    /// Keep notes off standard error
    #[arg(long, short, global = true)]
    quiet: bool,
    /// Report the seconds spent reading, embedding, computing and writing
    #[arg(long, global = true)]
    timings: bool,
    /// Threads to use; the answer is the same for any number [default: all cores]
    #[arg(long, global = true, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
}

/// The graph of a command.
#[derive(clap::Args)]
pub(crate) struct GraphArgs {
    /// The graph file, perhaps compressed, or - for standard input
    pub(crate) graph: PathBuf,
    #[arg(long, value_name = "NAME", value_parser = format_named, help = format!("{} [default: told from content and name]", format_names()))]
    format: Option<Format>,
    /// The vertex attribute that holds the weights; in METIS, the weight's number
    #[arg(long, value_name = "NAME")]
    weight_attribute: Option<String>,
    /// The attribute, column name or column number of the lengths or capacities
    #[arg(long, value_name = "NAME")]
    length: Option<String>,
    /// The columns of an edge's ends, by name or by number from 1
    #[arg(long, value_name = "A,B", value_parser = two_columns)]
    columns: Option<[String; 2]>,
    /// Count each edge from its first end to its second only
    #[arg(long)]
    directed: bool,
    /// Vertex positions: x y a line, name x y, or a DIMACS .co file
    #[arg(long, value_name = "FILE")]
    coordinates: Option<PathBuf>,
    /// Work on the largest component alone
    #[arg(long)]
    largest_component: bool,
}

fn two_columns(text: &str) -> Result<[String; 2], &'static str> {
    let names: Vec<_> = text.split(',').map(|name| name.trim().to_owned()).collect();
    names.try_into().map_err(|_| "expected two columns, such as from,to or 2,3")
}

fn format_names() -> String {
    Format::ALL.iter().map(|format| format.name()).collect::<Vec<_>>().join(", ")
}

fn format_named(name: &str) -> Result<Format, String> {
    Format::named(name).ok_or_else(|| format!("expected one of {}", format_names()))
}

/// The other files that a command was given.
#[derive(Default)]
pub(crate) struct Files<'a> {
    pub(crate) read: &'a [Option<&'a Path>],
    pub(crate) written: &'a [Option<&'a Path>],
}

impl Files<'_> {
    fn check(&self, args: &GraphArgs) -> Result<(), Failure> {
        let read =
            || self.read.iter().copied().flatten().chain([&*args.graph]).chain(args.coordinates.as_deref());
        if read().filter(|&path| path == "-").count() > 1 {
            return Err(Failure::usage("only one file can be read from standard input"));
        }
        let real = |path: &Path| path.canonicalize().ok().filter(|path| path.is_file());
        let is_read =
            |path: &&&Path| real(path).is_some_and(|path| read().filter_map(real).any(|r| r == path));
        match self.written.iter().flatten().find(is_read) {
            Some(path) => {
                Err(Failure::usage(format!("{} is an input, and would be overwritten", path.display())))
            }
            None => Ok(()),
        }
    }
}

/// The parts of a run that are timed.
#[derive(Clone, Copy)]
pub(crate) enum Phase {
    Read,
    Embed,
    Compute,
    Write,
}

const PHASES: [&str; 4] = ["read", "embed", "compute", "write"];

/// The answer for one graph, for a program and for a person.
pub(crate) struct Report {
    pub(crate) fields: Map<String, Value>,
    summary: String,
    status: Status,
}

impl Report {
    pub(crate) fn new(vertices: usize, edges: usize) -> Self {
        let summary = format!("{vertices} vertices, {edges} edges");
        let mut report = Self { fields: Map::new(), summary, status: Status::Done };
        report.set("vertices", vertices).set("edges", edges);
        report
    }

    pub(crate) fn set(&mut self, key: &str, value: impl Into<Value>) -> &mut Self {
        self.fields.insert(key.to_owned(), value.into());
        self
    }

    /// Continues the summary.
    pub(crate) fn say(&mut self, text: impl AsRef<str>) -> &mut Self {
        self.summary.push_str(text.as_ref());
        self
    }

    /// Makes the run end with `status`, once every graph has been answered.
    pub(crate) fn fail(&mut self, status: Status, error: impl Into<Value>) -> &mut Self {
        self.status = status;
        self.set("error", error)
    }

    /// Lists a cycle under `key`, and returns its beginning for a person.
    pub(crate) fn set_cycle(&mut self, key: &str, cycle: &[Vertex], names: &Names) -> String {
        const SHOWN: usize = 12;
        self.set(key, cycle.iter().map(|&v| names.of(v)).collect::<Value>());
        let shown: Vec<_> = cycle.iter().take(SHOWN).map(|&v| names.of(v).to_string()).collect();
        match cycle.len() - shown.len() {
            0 => shown.join(", "),
            more => format!("{} and {more} more (--json lists them)", shown.join(", ")),
        }
    }

    /// Fails with a negative cycle as the evidence.
    pub(crate) fn negative_cycle(&mut self, cycle: &[Vertex], names: &Names) {
        let spoken = self.set_cycle("negative_cycle", cycle, names);
        self.say(", but a cycle is negative");
        self.fail(Status::Unsuitable, format!("a negative cycle runs through {spoken}"));
    }
}

/// The state of one run.
pub(crate) struct Run {
    common: Common,
    stdout: BufWriter<Stdout>,
    /// Whether an output file went to standard output, which then has no room for the report.
    stdout_taken: bool,
    outputs: Outputs,
    file: String,
    /// The format of the graph file.
    pub(crate) format: &'static str,
    /// Whether the command uses the directions or lengths of the file's edges.
    pub(crate) keep_arcs: bool,
    seconds: [f64; 4],
    phase: Phase,
    since: Instant,
    /// How many graphs were answered, and how many of them with an error; and the first such.
    answered: usize,
    failed: usize,
    first_error: Option<(Status, String)>,
}

impl Run {
    pub(crate) fn new(common: Common) -> Self {
        Self {
            common,
            stdout: BufWriter::with_capacity(1 << 16, io::stdout()),
            stdout_taken: false,
            outputs: Outputs::default(),
            file: String::new(),
            format: "",
            keep_arcs: false,
            seconds: [0.0; 4],
            phase: Phase::Read,
            since: Instant::now(),
            answered: 0,
            failed: 0,
            first_error: None,
        }
    }

    pub(crate) fn start_threads(&self) -> Result<(), Failure> {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(self.common.threads.map_or(0, usize::from));
        pool.build_global().map_err(|error| Failure::Error(Status::Outside, format!("no threads: {error}")))
    }

    /// Ends the present phase. Every moment belongs to one.
    pub(crate) fn enter(&mut self, phase: Phase) {
        let now = Instant::now();
        self.seconds[self.phase as usize] += (now - self.since).as_secs_f64();
        (self.phase, self.since) = (phase, now);
    }

    /// What messages call the graph file.
    pub(crate) fn file(&self) -> &str {
        &self.file
    }

    /// Whether JSON is wanted. Evidence that only JSON shows need not be found otherwise.
    pub(crate) fn json(&self) -> bool {
        self.common.json
    }

    pub(crate) fn note(&self, note: impl Display) {
        if !self.common.quiet {
            to_standard_error(format_args!("note: {}: {note}", self.file));
        }
    }

    /// Runs `work` under a progress bar. It counts up to `total` on the counter that it is given.
    pub(crate) fn with_progress<T>(
        &self,
        what: &'static str,
        total: usize,
        work: impl FnOnce(Arc<AtomicUsize>) -> T,
    ) -> T {
        crate::progress::watch(!self.common.quiet && io::stderr().is_terminal(), what, total, work)
    }

    /// Answers each graph of the file in turn.
    pub(crate) fn each_graph(
        &mut self,
        args: &GraphArgs,
        files: &Files,
        mut answer: impl FnMut(&mut Self, Input) -> Result<Report, Failure>,
    ) -> Result<(), Failure> {
        files.check(args)?;
        let mut options = ReadOptions::default();
        options.format = args.format;
        options.weight_attribute.clone_from(&args.weight_attribute);
        options.length.clone_from(&args.length);
        options.columns.clone_from(&args.columns);
        options.directed = args.directed;
        // A length that was asked for is checked, whatever the command.
        options.keep_arcs = self.keep_arcs || args.length.is_some();
        let mut graphs = plansep_io::read(&args.graph, &options)?;
        self.file = graphs.file().to_owned();
        self.format = graphs.format().name();
        while let Some(input) = graphs.next() {
            let mut input = if args.largest_component { input?.largest_component()? } else { input? };
            if let Some(path) = &args.coordinates {
                input.set_coordinates(plansep_io::read_coordinates(path, &input.names)?);
            }
            if graphs.has_more() && files.written.iter().any(Option::is_some) {
                let cause = "holds several graphs, but an output file describes one; --json answers for all";
                return Err(Failure::usage(format!("{} {cause}", self.file)));
            }
            input.notes.iter().for_each(|note| self.note(note));
            let report = answer(self, input)?;
            self.publish(report)?;
        }
        Ok(())
    }

    /// Writes `path`, if there is one. It takes its name when the report is published.
    pub(crate) fn write(
        &mut self,
        path: Option<&Path>,
        write: impl FnOnce(&mut (dyn Write + Send)) -> io::Result<()>,
    ) -> Result<(), Failure> {
        let Some(path) = path else { return Ok(()) };
        self.enter(Phase::Write);
        self.stage(path, write)
    }

    /// As [`write`](Self::write), within the present phase.
    pub(crate) fn stage(
        &mut self,
        path: &Path,
        write: impl FnOnce(&mut (dyn Write + Send)) -> io::Result<()>,
    ) -> Result<(), Failure> {
        if is_standard_output(path) && (std::mem::replace(&mut self.stdout_taken, true) || self.common.json) {
            return Err(Failure::usage("standard output can take one thing: --json or one output file"));
        }
        Ok(self.outputs.stage(path, write)?)
    }

    /// Lends standard output to a command that has no report. Its timings go to standard error.
    pub(crate) fn stream(
        &mut self,
        work: impl FnOnce(&mut dyn Write) -> Result<(), Failure>,
    ) -> Result<(), Failure> {
        work(&mut self.stdout)?;
        self.enter(Phase::Read);
        if self.common.timings {
            to_standard_error(spoken_timings(self.seconds));
        }
        Ok(())
    }

    /// Puts the output files in place, and prints the report.
    pub(crate) fn publish(&mut self, mut report: Report) -> Result<(), Failure> {
        self.enter(Phase::Write);
        std::mem::take(&mut self.outputs).commit()?;
        self.enter(Phase::Read);
        let seconds = std::mem::take(&mut self.seconds);
        if self.common.timings {
            report.set("timings", PHASES.into_iter().zip(seconds).collect::<Value>());
            report.say(format!("\n{}", spoken_timings(seconds)));
        }
        self.answered += 1;
        if report.status != Status::Done {
            self.failed += 1;
            let error = || (report.status, report.fields["error"].as_str().unwrap_or_default().to_owned());
            self.first_error.get_or_insert_with(error);
        }
        if self.common.json {
            serde_json::to_writer(&mut self.stdout, &report.fields).map_err(io::Error::from)?;
            writeln!(self.stdout)?;
        } else if !self.stdout_taken {
            writeln!(self.stdout, "{}", report.summary)?;
        } else if !self.common.quiet {
            to_standard_error(report.summary);
        }
        Ok(())
    }

    pub(crate) fn finish(mut self, outcome: Result<(), Failure>) -> ExitCode {
        let flushed = self.stdout.flush().map_err(Failure::from);
        let (status, message) = match (outcome.and(flushed), self.first_error) {
            (Err(Failure::Error(status, message)), _) => (status, message),
            (Err(Failure::ClosedPipe), Some((status, _))) => return ExitCode::from(status as u8),
            (_, None) => return ExitCode::SUCCESS,
            (Ok(()), Some((status, error))) if self.answered == 1 => {
                (status, format!("{}: {error}", self.file))
            }
            (Ok(()), Some((status, error))) => (
                status,
                format!(
                    "{}: {} of {} graphs fail; the first: {error}",
                    self.file, self.failed, self.answered
                ),
            ),
        };
        to_standard_error(format_args!("error: {message}"));
        ExitCode::from(status as u8)
    }
}

fn spoken_timings(seconds: [f64; 4]) -> String {
    let spoken: Vec<_> =
        PHASES.iter().zip(seconds).map(|(name, time)| format!("{name} {time:.3} s")).collect();
    spoken.join(", ")
}

/// The vertex that `flag` names.
pub(crate) fn vertex_named(flag: &str, name: &str, names: &Names) -> Result<Vertex, Failure> {
    names.find(name).ok_or_else(|| Failure::usage(format!("{flag}: the graph has no vertex {name:?}")))
}

/// Unlike `eprintln!`, survives a closed standard error.
fn to_standard_error(text: impl Display) {
    _ = writeln!(io::stderr(), "{text}");
}

/// The weights in `file`, else the graph's own, else ones.
pub(crate) fn choose_weights(
    file: Option<&Path>,
    own: Option<ExactWeights>,
    names: &Names,
) -> Result<ExactWeights, Failure> {
    Ok(match file {
        Some(file) => plansep_io::read_weights(file, names)?,
        None => own.unwrap_or_else(|| ExactWeights::unit(names.count())),
    })
}
