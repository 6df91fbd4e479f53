//! What every command shares: reading, timing, reporting, writing and the exit code.

use std::fmt::Display;
use std::io::{self, BufWriter, IsTerminal, Stdout, Write};
use std::path::Path;
use std::time::Instant;

use plansep_io::Input;
use plansep_io::unstable::{Outputs, is_standard_output, write};
use plansep_network::{Cluster, Message};
use serde_json::Value;

use crate::input::{Files, GraphArgs, Uses};
use crate::output::failure::{Failure, Status};
use crate::output::progress::{self, Gauge};
use crate::output::report::Report;
use crate::output::terminal;
use crate::process::exit::{self, to_standard_error};

/// The flags of every command.
#[derive(clap::Args)]
#[command(next_help_heading = "Common options")]
pub(crate) struct Common {
    /// Print one JSON object for each graph instead of a summary
    #[arg(long, global = true)]
    json: bool,
    /// Keep notes and progress off standard error
    #[arg(long, short, global = true)]
    quiet: bool,
    /// Report the seconds spent reading, embedding, computing and writing
    #[arg(long, global = true)]
    timings: bool,
    /// Threads to use; the answer is the same for any number [default: all cores]
    #[arg(long, global = true, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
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
const ACTIVITIES: [&str; 4] = ["reading", "embedding", "computing", "writing"];

/// A distributed run that the next one continues.
#[derive(Default)]
pub(crate) struct Earlier {
    pub(crate) cost: plansep_network::Report,
    /// Only if a trace or a picture will show them.
    pub(crate) messages: Vec<Message>,
}

/// The state of one run.
pub(crate) struct Run {
    common: Common,
    pub(crate) command: &'static str,
    pub(crate) cluster: Option<Cluster>,
    /// What the next distributed run continues.
    pub(crate) earlier: Option<Earlier>,
    has_threads: bool,
    stdout: BufWriter<Stdout>,
    /// Whether an output file went to standard output, which then has no room for the report.
    stdout_taken: bool,
    outputs: Outputs,
    file: String,
    /// The format of the graph file.
    pub(crate) format: &'static str,
    pub(crate) uses: Uses,
    seconds: [f64; 4],
    phase: Phase,
    since: Instant,
    /// How many graphs were answered, and how many of them with an error; and the first such.
    answered: usize,
    failed: usize,
    first_error: Option<(Status, String)>,
}

impl Run {
    pub(crate) fn new(common: Common, command: &'static str) -> Self {
        if !common.quiet {
            progress::start(ACTIVITIES[Phase::Read as usize]);
        }
        Self {
            common,
            command,
            cluster: None,
            earlier: None,
            has_threads: false,
            stdout: BufWriter::with_capacity(1 << 16, io::stdout()),
            stdout_taken: false,
            outputs: Outputs::default(),
            file: String::new(),
            format: "",
            uses: Uses::default(),
            seconds: [0.0; 4],
            phase: Phase::Read,
            since: Instant::now(),
            answered: 0,
            failed: 0,
            first_error: None,
        }
    }

    /// Sizes the thread pool, once, for a machine that so many `processes` share.
    pub(crate) fn start_threads(&mut self, processes: usize) -> Result<(), Failure> {
        if std::mem::replace(&mut self.has_threads, true) {
            return Ok(());
        }
        let share = || (std::thread::available_parallelism().map_or(1, usize::from) / processes).max(1);
        let pool =
            rayon::ThreadPoolBuilder::new().num_threads(self.common.threads.map_or_else(share, usize::from));
        pool.build_global().map_err(|error| Failure::Error(Status::Outside, format!("no threads: {error}")))
    }

    pub(crate) fn cluster(&mut self) -> &mut Cluster {
        self.cluster.as_mut().expect("--engine timely joins a cluster first")
    }

    /// Whether another process reports and writes the files.
    pub(crate) fn is_follower(&self) -> bool {
        self.cluster.as_ref().is_some_and(|cluster| cluster.index() > 0)
    }

    pub(crate) fn name_file(&mut self, file: &str, format: &'static str) {
        (self.file, self.format) = (file.to_owned(), format);
    }

    /// Ends the present phase. Every moment belongs to one.
    pub(crate) fn enter(&mut self, phase: Phase) {
        self.enter_at(phase, Instant::now());
    }

    /// As [`enter`](Self::enter), for a phase that began earlier, at `start`.
    pub(crate) fn enter_at(&mut self, phase: Phase, start: Instant) {
        self.seconds[self.phase as usize] += (start - self.since).as_secs_f64();
        (self.phase, self.since) = (phase, start);
        progress::show(ACTIVITIES[phase as usize], Gauge::Unknown);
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
        if !self.common.quiet && !self.is_follower() {
            to_standard_error(format_args!("note: {}: {note}", self.file));
        }
    }

    /// Answers each graph of the file in turn.
    pub(crate) fn each_graph(
        &mut self,
        args: &GraphArgs,
        files: &Files,
        mut answer: impl FnMut(&mut Self, Input) -> Result<Report, Failure>,
    ) -> Result<(), Failure> {
        files.check(args)?;
        self.start_threads(1)?;
        if args.graph == *"-" && io::stdin().is_terminal() {
            progress::stop();
        }
        let mut graphs = plansep_io::read(&args.graph, &args.read_options(&self.uses))?;
        self.name_file(graphs.file(), graphs.format().name());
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
        if is_standard_output(path) {
            progress::give_way();
        }
        Ok(self.outputs.stage(path, write)?)
    }

    /// Lends standard output to a command that has no report. Its timings go to standard error.
    pub(crate) fn stream(
        &mut self,
        work: impl FnOnce(&mut dyn Write) -> Result<(), Failure>,
    ) -> Result<(), Failure> {
        progress::stop();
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
        if self.is_follower() {
            return Ok(());
        }
        progress::give_way();
        if self.common.json {
            write::json(&mut self.stdout, &Value::Object(report.fields))?;
            writeln!(self.stdout)?;
        } else if !self.stdout_taken {
            writeln!(self.stdout, "{}", terminal::harmless(&report.summary))?;
        } else if !self.common.quiet {
            to_standard_error(report.summary);
        }
        Ok(())
    }

    /// Ends the process. Unwinding would only spend time on freeing memory.
    pub(crate) fn finish(mut self, outcome: Result<(), Failure>) -> ! {
        progress::stop();
        let flushed = self.stdout.flush().map_err(Failure::from);
        let (status, message) = match (outcome.and(flushed), self.first_error) {
            (Err(Failure::Error(status, message)), _) => (status, Some(message)),
            (Err(Failure::ClosedPipe), Some((status, _))) => (status, None),
            (_, None) => (Status::Done, None),
            (Ok(()), Some((status, error))) if self.answered == 1 => {
                (status, Some(format!("{}: {error}", self.file)))
            }
            (Ok(()), Some((status, error))) => {
                let count = format!("{} of {} graphs fail", self.failed, self.answered);
                (status, Some(format!("{}: {count}; the first: {error}", self.file)))
            }
        };
        exit::claim();
        message.iter().for_each(|message| to_standard_error(format_args!("error: {message}")));
        exit::clean_up();
        if let Some(cluster) = self.cluster {
            cluster.leave(message.as_deref().unwrap_or("its job has ended"));
        }
        std::process::exit(status as i32)
    }
}

fn spoken_timings(seconds: [f64; 4]) -> String {
    let spoken: Vec<_> =
        PHASES.iter().zip(seconds).map(|(name, time)| format!("{name} {time:.3} s")).collect();
    spoken.join(", ")
}
