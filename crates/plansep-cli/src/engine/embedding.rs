//! The embedding as a distributed run: `embed --engine`, and `--embedding distributed` before another job.

use plansep::{Embedding, Graph};
use plansep_io::Names;
use plansep_network::{Cluster, Engine, Error, Message, Outcome};

use crate::engine::{Central, Distributed, EngineArgs};
use crate::output::failure::Failure;
use crate::output::progress::{self, Gauge};
use crate::output::report::Report;
use crate::planarity::refuse;
use crate::run::{Earlier, Phase, Run};

impl EngineArgs {
    /// Runs `protocol` as the whole job. `None` if the network is unsuitable, which fails the report, or if
    /// another process has the answer.
    pub(crate) fn embed(
        &self,
        run: &mut Run,
        graph: &Graph,
        names: &Names,
        report: &mut Report,
        protocol: impl FnOnce(&mut Engine) -> Result<Outcome<Embedding>, Error>,
    ) -> Result<Option<(Embedding, Distributed)>, Failure> {
        run.enter(Phase::Embed);
        // Finding that there is no embedding is a finished run, with its costs and its trace.
        let finished = |engine: &mut Engine| match protocol(engine) {
            Err(Error::NotPlanar(found)) => Ok(found.map(|()| None)),
            other => Ok(other?.map(Some)),
        };
        let done = self.run(run, names, report, false, Failure::from, finished)?;
        let Some((embedding, cost)) = done.filter(|_| !run.is_follower()) else { return Ok(None) };
        if embedding.is_none() {
            refuse(run, graph, names, report);
            cost.describe(report, Central::default());
            report.fields["distributed"]["central"] = ["witness"].into();
            report.say("\nthe verdict is the vertices'; the witness was found centrally afterwards");
        }
        Ok(embedding.map(|embedding| (embedding, cost)))
    }

    /// Has the vertices embed the graph, as the first phases of the next [`run`](Self::run).
    /// `None` if the network is unsuitable, which fails the report.
    pub(crate) fn embed_first(
        &self,
        run: &mut Run,
        graph: &Graph,
        names: &Names,
        report: &mut Report,
        replays: bool,
    ) -> Result<Option<Embedding>, Failure> {
        run.enter(Phase::Embed);
        let mut earlier = Earlier::default();
        let is_followed = (replays || self.trace().is_some()) && !run.is_follower();
        let outcome = embed_on(run.cluster.as_mut(), graph, is_followed.then_some(&mut earlier.messages));
        let earlier = run.earlier.insert(earlier);
        match outcome {
            Ok(outcome) => {
                earlier.cost = outcome.report;
                Ok(Some(outcome.answer))
            }
            refused => self.embed(run, graph, names, report, |_| refused).map(|_| None),
        }
    }
}

fn embed_on(
    cluster: Option<&mut Cluster>,
    graph: &Graph,
    messages: Option<&mut Vec<Message>>,
) -> Result<Outcome<Embedding>, Error> {
    let mut engine = cluster.map_or_else(Engine::congest, Engine::timely);
    progress::show("embedding", Gauge::Rounds(engine.watch()));
    let Some(messages) = messages else { return engine.embed(graph) };
    let keep = |message| {
        messages.push(message);
        Ok(())
    };
    engine.with_trace(keep).embed(graph)
}
