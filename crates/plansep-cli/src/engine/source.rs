//! The graph of a command that has `--engine`: whole, or on a cluster only this process's share.

use std::path::Path;

use plansep::{Graph, Vertex};
use plansep_io::unstable::rounding_note;
use plansep_io::{ExactWeights, Input, MetisRows, Names, ReadOptions};
use plansep_network::unstable::Collective;
use plansep_network::{Cluster, Error, Share, ShareBuilder};

use crate::engine::EngineArgs;
use crate::input::{Files, GraphArgs};
use crate::output::failure::Failure;
use crate::output::progress::{self, Gauge};
use crate::output::report::Report;
use crate::run::{Phase, Run};

pub(crate) enum Source<'a> {
    Whole(Input),
    Shared(Shared<'a>, Option<ExactWeights>),
}

impl Source<'_> {
    pub(crate) fn report(&self) -> Report {
        match self {
            Self::Whole(input) => Report::new(input.graph.vertex_count(), input.graph.edge_count()),
            Self::Shared(shared, _) => Report::new(shared.vertices, shared.edges),
        }
    }
}

/// A share, and the file that has the rest.
pub(crate) struct Shared<'a> {
    pub(crate) share: Share,
    pub(crate) vertices: usize,
    pub(crate) edges: usize,
    path: &'a Path,
    options: ReadOptions,
}

impl Shared<'_> {
    pub(crate) fn names(&self) -> Names {
        Names::numbered(1, self.vertices)
    }

    fn changed(&self) -> Failure {
        Failure::usage(format!("{} has changed during the run", self.path.display()))
    }

    /// Reads the file once more, holding a list at a time.
    pub(crate) fn for_each_row(&self, visit: impl FnMut(Vertex, &[Vertex])) -> Result<(), Failure> {
        let rows = MetisRows::open(self.path, &self.options)?;
        if (rows.vertex_count(), rows.edge_count()) != (self.vertices, self.edges) {
            return Err(self.changed());
        }
        Ok(rows.for_each(visit).map(drop)?)
    }

    /// Reads the whole graph, for an output that is as large as it.
    pub(crate) fn graph(&self) -> Result<Graph, Failure> {
        let (mut offsets, mut heads) = (vec![0], Vec::with_capacity(2 * self.edges));
        self.for_each_row(|_, neighbours| {
            heads.extend_from_slice(neighbours);
            offsets.push(heads.len() as u32);
        })?;
        let (graph, _) = Graph::from_adjacency(offsets, heads)?;
        if graph.edge_count() == self.edges { Ok(graph) } else { Err(self.changed()) }
    }
}

impl EngineArgs {
    /// Answers each graph of the file in turn. `needs_whole` is a given flag that rules out shares.
    pub(crate) fn each_graph(
        &self,
        run: &mut Run,
        args: &GraphArgs,
        files: &Files,
        needs_whole: Option<&str>,
        mut answer: impl FnMut(&mut Run, Source) -> Result<Report, Failure>,
    ) -> Result<(), Failure> {
        let Some(flags) = self.cluster() else {
            return run.each_graph(args, files, |run, input| answer(run, Source::Whole(input)));
        };
        let files = Files { read: &[files.read, &flags.files()].concat(), ..*files };
        files.check(args)?;
        run.start_threads(flags.local_processes())?;
        progress::show("waiting for the other processes", Gauge::Unknown);
        run.cluster = Some(flags.join(&files.inputs(args).collect::<Vec<_>>())?);
        run.enter(Phase::Read);
        let command = run.command;
        run.cluster().agree_on("command", command)?;

        // Coordinates may reorder the lists, and so change the embedding.
        let needs_whole = needs_whole
            .or(self.embeds_first().then_some("--embedding distributed"))
            .or(args.largest_component.then_some("--largest-component"))
            .or(args.coordinates.as_ref().map(|_| "--coordinates"));
        let obstacle = match needs_whole {
            Some(flag) => first_obstacle(run.cluster(), Err::<(), _>(format!("{flag} needs it")))?.err(),
            None => match self.read_share(run, args)? {
                Ok(source) => return answer(run, source).and_then(|report| run.publish(report)),
                Err(obstacle) => Some(obstacle),
            },
        };
        let mut obstacle = obstacle.map(|why| match needs_whole.is_some() {
            true => format!("every process holds the whole graph, as {why}"),
            false => format!(
                "every process reads and embeds the whole graph first, as {why}; each keeps only its share of a connected graph from `plansep embed -o`"
            ),
        });
        run.each_graph(args, &files, |run, input| {
            let placed = flags.place(run.cluster(), &input.names)?;
            obstacle.take().into_iter().chain(placed).for_each(|note| run.note(note));
            answer(run, Source::Whole(input))
        })
    }

    /// The share, or why the processes cannot have shares.
    fn read_share<'a>(
        &self,
        run: &mut Run,
        args: &'a GraphArgs,
    ) -> Result<Result<Source<'a>, String>, Failure> {
        let (path, options) = (&*args.graph, args.read_options(&run.uses));
        let rows = match first_obstacle(
            run.cluster(),
            MetisRows::open(path, &options).map_err(|error| error.cause),
        )? {
            Ok(rows) => rows,
            Err(obstacle) => return Ok(Err(obstacle)),
        };
        let (vertices, edges) = (rows.vertex_count(), rows.edge_count());
        run.name_file(rows.file(), "metis");
        let names = Names::numbered(1, vertices);
        // A placement that does not fit may be for what a lenient reading finds, which will say.
        let placed = self.cluster().map(|flags| flags.place(run.cluster(), &names));
        let mut builder = ShareBuilder::new(run.cluster(), vertices)?;
        let weights = rows.for_each(|_, neighbours| builder.push(neighbours));
        let weights = match first_obstacle(
            run.cluster(),
            weights.map_err(|_| "it is no tidy METIS file".to_owned()),
        )? {
            Ok(weights) => weights,
            Err(obstacle) => return Ok(Err(obstacle)),
        };
        let placed = placed.transpose()?.flatten();
        run.enter(Phase::Embed);
        let share = builder.finish(run.cluster());
        run.enter(Phase::Read);
        if let Err(Error::NotEmbedded(obstacle)) = share {
            return Ok(Err(obstacle.to_owned()));
        }
        let rounding = weights.as_ref().and_then(|weights| rounding_note(weights, &options));
        placed.iter().chain(&rounding).for_each(|note| run.note(note));
        Ok(Ok(Source::Shared(Shared { share: share?, vertices, edges, path, options }, weights)))
    }
}

/// `own` if every process has succeeded, and else the same obstacle at all.
fn first_obstacle<T>(cluster: &mut Cluster, own: Result<T, String>) -> Result<Result<T, String>, Failure> {
    let obstacles = cluster.share("obstacles", own.as_ref().err().cloned())?;
    Ok(obstacles.into_iter().flatten().next().map_or(own, Err))
}
