//! What the applications share: loading the arcs, embedding, choosing the engine and showing a negative cycle.

use std::borrow::Cow;
use std::io::{self, Write};
use std::path::Path;

use plansep::paths::{Digraph, Parallel};
use plansep::{Embedding, Error, Graph, Vertex};
use plansep_io::{Arcs, EdgeValues, Input, Names};
use plansep_network::{Engine, Net, Outcome};
use plansep_plot::Subject;

use crate::engine::source::{Shared, Source};
use crate::engine::{Central, Distributed, EngineArgs};
use crate::input::{Files, GraphArgs};
use crate::output::failure::{Failure, Status};
use crate::output::report::Report;
use crate::planarity::embed_or_refuse;
use crate::plot::{PlotArgs, Positions, Sheet};
use crate::run::{Phase, Run};

/// The flags of every application.
#[derive(clap::Args)]
pub(crate) struct Application {
    #[command(flatten)]
    graph: GraphArgs,
    #[command(flatten)]
    engine: EngineArgs,
}

/// What a command uses of its input. A distributed engine adds the embedding.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Needs {
    Edges,
    Embedding,
    Directions,
    Lengths,
    /// Capacities alone.
    Capacities,
    /// Capacities, and clockwise lists if the graph is planar.
    Flows,
}

impl Needs {
    fn arcs(self) -> Option<EdgeValues> {
        match self {
            Self::Edges | Self::Embedding => None,
            Self::Directions => Some(EdgeValues::Unused),
            Self::Lengths => Some(EdgeValues::Lengths),
            Self::Capacities | Self::Flows => Some(EdgeValues::Capacities),
        }
    }
}

/// One graph on its way to an answer.
pub(crate) struct Job<'a> {
    pub(crate) report: Report,
    pub(crate) names: Names,
    /// The lengths are the user's times `10^places`.
    pub(crate) places: u32,
    /// What stands for an unlimited capacity.
    unlimited: Option<i64>,
    run: &'a mut Run,
    engine: &'a EngineArgs,
    output: Option<&'a Path>,
    plot: &'a PlotArgs,
    positions: Positions,
    cost: Option<Distributed>,
}

/// A graph in the forms that its command [`Needs`].
#[expect(clippy::large_enum_variant, reason = "there is one at a time")]
pub(crate) enum Problem<'a> {
    Whole {
        digraph: Digraph,
        /// The file's own source and sink.
        terminals: Option<[Vertex; 2]>,
        embedding: Option<Embedding>,
    },
    Shared(Shared<'a>),
}

impl Problem<'_> {
    /// Of a whole graph.
    pub(crate) fn embedding(&self) -> &Embedding {
        match self {
            Self::Whole { embedding: Some(embedding), .. } => embedding,
            _ => unreachable!("the command or the engine asked for an embedding"),
        }
    }

    pub(crate) fn terminals(&self) -> Option<[Vertex; 2]> {
        if let Self::Whole { terminals, .. } = self { *terminals } else { None }
    }

    /// With a share, this reads the whole graph.
    pub(crate) fn digraph(&self) -> Result<Cow<'_, Digraph>, Failure> {
        Ok(match self {
            Self::Whole { digraph, .. } => Cow::Borrowed(digraph),
            Self::Shared(shared) => Cow::Owned(Digraph::unit(shared.graph()?)),
        })
    }

    fn net(&self) -> Net<'_> {
        match self {
            Self::Whole { digraph, .. } => (self.embedding(), digraph).into(),
            Self::Shared(shared) => (&shared.share).into(),
        }
    }
}

impl Application {
    /// Calls `answer` for each graph of the file that suits the command and the engine.
    pub(crate) fn each_graph(
        &self,
        run: &mut Run,
        needs: Needs,
        output: Option<&Path>,
        answer: impl FnMut(&mut Job, &Problem) -> Result<(), Failure>,
    ) -> Result<(), Failure> {
        self.each_drawn_graph(run, needs, output, &PlotArgs::default(), answer)
    }

    /// The same, for a command that has `--plot`.
    pub(crate) fn each_drawn_graph(
        &self,
        run: &mut Run,
        needs: Needs,
        output: Option<&Path>,
        plot: &PlotArgs,
        mut answer: impl FnMut(&mut Job, &Problem) -> Result<(), Failure>,
    ) -> Result<(), Failure> {
        let engine = &self.engine;
        engine.check(&[])?;
        run.uses.arcs = needs.arcs();
        let files = Files { read: &[], written: &[output, engine.trace(), plot.path()] };
        engine.each_graph(run, &self.graph, &files, None, |run, source| {
            let (mut report, mut central) = (source.report(), Central { embedding: false, tree: false });
            let mut unlimited = None;
            let (names, places, positions, problem) = match source {
                Source::Shared(shared, _) => {
                    (shared.names(), 0, Positions::default(), Problem::Shared(shared))
                }
                Source::Whole(Input { mut graph, names, arcs, terminals, coordinates, points, .. }) => {
                    let positions = plot.positions(coordinates, points);
                    let mut embedding = None;
                    if needs == Needs::Embedding || engine.is_distributed() {
                        let found = if engine.embeds_first() {
                            engine.embed_first(run, &graph, &names, &mut report, plot.replays())?
                        } else {
                            embed_or_refuse(run, &graph, &names, &mut report)?
                        };
                        let Some(found) = found else { return Ok(report) };
                        central.embedding = !engine.embeds_first() && *found.graph() != graph;
                        graph.clone_from(embedding.insert(found).graph());
                    }
                    run.enter(Phase::Compute);
                    let places = arcs.as_ref().map_or(0, |arcs| arcs.places);
                    unlimited = arcs.as_ref().and_then(|arcs| arcs.unlimited);
                    if let Some(name) = arcs.as_ref().and_then(|arcs| arcs.attribute.as_deref()) {
                        let (key, what) = match needs {
                            Needs::Lengths => ("length_attribute", "lengths"),
                            _ => ("capacity_attribute", "capacities"),
                        };
                        report.set(key, name).say(format!(", {what} from {name:?}"));
                    }
                    let mut digraph =
                        digraph(graph, arcs, needs).map_err(|e| Failure::named(e, run.file(), &names))?;
                    if needs == Needs::Flows && embedding.is_none() {
                        run.enter(Phase::Embed);
                        digraph = digraph.embedded();
                    }
                    (names, places, positions, Problem::Whole { digraph, terminals, embedding })
                }
            };
            run.enter(Phase::Compute);
            let mut job =
                Job { report, names, places, unlimited, run, engine, output, plot, positions, cost: None };
            answer(&mut job, &problem)?;
            job.cost.iter().for_each(|cost| cost.describe(&mut job.report, central));
            Ok(job.report)
        })
    }
}

fn digraph(graph: Graph, arcs: Option<Arcs>, needs: Needs) -> Result<Digraph, Error> {
    let Some(arcs) = arcs else { return Ok(Digraph::unit(graph)) };
    let parallel =
        if matches!(needs, Needs::Capacities | Needs::Flows) { Parallel::Sum } else { Parallel::Shortest };
    Digraph::new(graph, &arcs.ends, arcs.lengths.as_deref(), arcs.directed, parallel)
}

impl Job<'_> {
    /// Asks the chosen engine. `None` if the graph is unsuitable, and the report then says why; or if
    /// another process has the answer.
    pub(crate) fn solve<T>(
        &mut self,
        problem: &Problem,
        local: impl FnOnce(&Digraph) -> Result<T, Error>,
        protocol: impl FnOnce(&mut Engine, Net) -> Result<Outcome<T>, plansep_network::Error>,
    ) -> Result<Option<T>, Failure> {
        let Self { run, names, report, .. } = self;
        let file = run.file().to_owned();
        let refusal = |error| Failure::named(error, &file, names);
        let answer = if self.engine.is_distributed() {
            // Finding a negative cycle is a finished run, with its costs and its trace.
            let finished = |engine: &mut Engine| match protocol(engine, problem.net()) {
                Err(plansep_network::Error::NegativeCycle(found)) => {
                    Ok(found.map(|cycle| Err(Error::NegativeCycle(cycle))))
                }
                other => Ok(other?.map(Ok)),
            };
            let Some((answer, cost)) =
                self.engine.run(run, names, report, self.plot.replays(), refusal, finished)?
            else {
                return Ok(None);
            };
            self.cost = Some(cost);
            answer
        } else {
            local(&*problem.digraph()?)
        };
        run.enter(Phase::Write);
        match answer {
            Err(Error::NegativeCycle(cycle)) => report.negative_cycle(&cycle, names),
            other => return other.map(Some).map_err(refusal),
        }
        Ok(None)
    }

    /// Whether the `value` of a flow or a cut is unlimited. The report then fails, and calls it `what`.
    pub(crate) fn refuses_unlimited(&mut self, value: i64, what: &str, reason: &str) -> bool {
        let is_unlimited = self.unlimited.is_some_and(|unlimited| value >= unlimited);
        if is_unlimited {
            self.report.set("unlimited", true).say(format!("\nthe {what} is unlimited"));
            self.report.fail(Status::Unsuitable, format!("the {what} is unlimited: {reason}"));
        }
        is_unlimited
    }

    /// The vertex that `flag` names.
    pub(crate) fn vertex(&self, flag: &str, name: &str) -> Result<Vertex, Failure> {
        crate::input::vertex_named(flag, name, &self.names)
    }

    /// Draws the answer, if that was asked for.
    pub(crate) fn draw(
        &mut self,
        problem: &Problem,
        subject: Subject,
        figures: &[(&str, String)],
    ) -> Result<(), Failure> {
        if self.plot.path().is_none() {
            return Ok(());
        }
        let digraph = problem.digraph()?;
        let sheet = Sheet {
            graph: digraph.graph(),
            subject,
            names: &self.names,
            positions: &self.positions,
            weight_places: 0,
            figures,
            distributed: self.cost.as_ref(),
        };
        self.plot.write(self.run, &sheet)
    }

    /// Writes the output file, if one was asked for.
    pub(crate) fn write(
        &mut self,
        write: impl FnOnce(&mut dyn Write, &Names) -> io::Result<()>,
    ) -> Result<(), Failure> {
        self.run.write(self.output, |out| write(out, &self.names))
    }
}
