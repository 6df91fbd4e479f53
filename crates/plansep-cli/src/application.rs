//! What the applications share: loading the arcs, embedding, choosing the engine and showing a negative cycle.

use std::io::{self, Write};
use std::path::Path;

use plansep::paths::{Digraph, Parallel};
use plansep::{Embedding, Error, Graph, Vertex};
use plansep_io::{Arcs, Input, Names};
use plansep_network::{Engine, Outcome};

use crate::commands::embed::embed_or_refuse;
use crate::engine::{Central, Distributed, EngineArgs};
use crate::failure::Failure;
use crate::run::{Files, GraphArgs, Phase, Report, Run};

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

/// One graph on its way to an answer.
pub(crate) struct Job<'a> {
    pub(crate) report: Report,
    pub(crate) names: Names,
    /// The lengths are the user's times `10^places`.
    pub(crate) places: u32,
    run: &'a mut Run,
    engine: &'a EngineArgs,
    output: Option<&'a Path>,
    cost: Option<Distributed>,
}

/// A graph in the forms that its command [`Needs`].
pub(crate) struct Problem {
    pub(crate) digraph: Digraph,
    /// The file's own source and sink.
    pub(crate) terminals: Option<[Vertex; 2]>,
    embedding: Option<Embedding>,
}

impl Problem {
    pub(crate) fn embedding(&self) -> &Embedding {
        self.embedding.as_ref().expect("the command or the engine asked for an embedding")
    }
}

impl Application {
    /// Calls `answer` for each graph of the file that suits the command and the engine.
    pub(crate) fn each_graph(
        &self,
        run: &mut Run,
        needs: Needs,
        output: Option<&Path>,
        mut answer: impl FnMut(&mut Job, &Problem) -> Result<(), Failure>,
    ) -> Result<(), Failure> {
        let engine = &self.engine;
        engine.check(&[])?;
        run.keep_arcs = !matches!(needs, Needs::Edges | Needs::Embedding);
        run.each_graph(&self.graph, &Files { read: &[], written: &[output, engine.trace()] }, |run, input| {
            let Input { mut graph, names, arcs, terminals, .. } = input;
            let mut report = Report::new(graph.vertex_count(), graph.edge_count());
            let (mut embedding, mut central) = (None, Central { embedding: false, tree: false });
            if needs == Needs::Embedding || engine.is_distributed() {
                let Some(found) = embed_or_refuse(run, &graph, &names, &mut report)? else {
                    return Ok(report);
                };
                central.embedding = *found.graph() != graph;
                graph.clone_from(embedding.insert(found).graph());
            }
            run.enter(Phase::Compute);
            let places = arcs.as_ref().map_or(0, |arcs| arcs.places);
            let mut digraph =
                digraph(graph, arcs, needs).map_err(|e| Failure::named(e, run.file(), &names))?;
            if needs == Needs::Flows && embedding.is_none() {
                run.enter(Phase::Embed);
                digraph = digraph.embedded();
                run.enter(Phase::Compute);
            }
            let mut job = Job { report, names, places, run, engine, output, cost: None };
            answer(&mut job, &Problem { digraph, terminals, embedding })?;
            job.cost.iter().for_each(|cost| cost.describe(&mut job.report, central));
            Ok(job.report)
        })
    }
}

fn digraph(graph: Graph, arcs: Option<Arcs>, needs: Needs) -> Result<Digraph, Error> {
    let (arcs, has_lengths) = match (arcs, needs) {
        (Some(arcs), Needs::Directions) => (arcs, false),
        (Some(arcs), Needs::Lengths | Needs::Capacities | Needs::Flows) => (arcs, true),
        _ => return Ok(Digraph::unit(graph)),
    };
    let lengths = arcs.lengths.as_deref().filter(|_| has_lengths);
    let parallel =
        if matches!(needs, Needs::Capacities | Needs::Flows) { Parallel::Sum } else { Parallel::Shortest };
    Digraph::new(graph, &arcs.ends, lengths, arcs.directed, parallel)
}

impl Job<'_> {
    /// Asks the chosen engine. `None` if the graph is unsuitable; the report then says why.
    pub(crate) fn solve<T>(
        &mut self,
        problem: &Problem,
        local: impl FnOnce(&Digraph) -> Result<T, Error>,
        protocol: impl FnOnce(&mut Engine, &Embedding, &Digraph) -> Result<Outcome<T>, plansep_network::Error>,
    ) -> Result<Option<T>, Failure> {
        let Self { run, names, report, .. } = self;
        let file = run.file().to_owned();
        let refusal = |error| Failure::named(error, &file, names);
        let answer = if self.engine.is_distributed() {
            // Finding a negative cycle is a finished run, with its costs and its trace.
            let finished = |engine: &mut Engine| match protocol(engine, problem.embedding(), &problem.digraph)
            {
                Err(plansep_network::Error::NegativeCycle(found)) => {
                    Ok(found.map(|cycle| Err(Error::NegativeCycle(cycle))))
                }
                other => Ok(other?.map(Ok)),
            };
            let Some((answer, cost)) = self.engine.run(run, names, report, refusal, finished)? else {
                return Ok(None);
            };
            self.cost = Some(cost);
            answer
        } else {
            local(&problem.digraph)
        };
        run.enter(Phase::Write);
        match answer {
            Err(Error::NegativeCycle(cycle)) => report.negative_cycle(&cycle, names),
            other => return other.map(Some).map_err(refusal),
        }
        Ok(None)
    }

    /// The vertex that `flag` names.
    pub(crate) fn vertex(&self, flag: &str, name: &str) -> Result<Vertex, Failure> {
        crate::run::vertex_named(flag, name, &self.names)
    }

    /// Writes the output file, if one was asked for.
    pub(crate) fn write(
        &mut self,
        write: impl FnOnce(&mut dyn Write, &Names) -> io::Result<()>,
    ) -> Result<(), Failure> {
        self.run.write(self.output, |out| write(out, &self.names))
    }
}
