//! Hands the problem to the chosen engine.

use plansep::{Embedding, Graph, PartSeparator, Separable, SeparateOptions, Separator, Weights};
use plansep_io::Names;
use plansep_network::{Engine, Outcome};

use super::args::{Args, Plan};
use crate::engine::Distributed;
use crate::failure::Failure;
use crate::run::{Report, Run};

pub(super) struct Problem<'a> {
    /// The embedding, or a graph that has none.
    pub(super) graph: &'a Result<Embedding, Graph>,
    pub(super) weights: &'a Weights,
    pub(super) parts: Option<&'a [u64]>,
    pub(super) options: SeparateOptions,
}

pub(super) enum Answer {
    Whole(Separator),
    Parts(Vec<PartSeparator>),
}

impl Problem<'_> {
    fn locally(&self, graph: &impl Separable) -> Result<Answer, plansep::Error> {
        match self.parts {
            None => plansep::separate(graph, self.weights, &self.options).map(Answer::Whole),
            Some(parts) => {
                plansep::separate_parts(graph, self.weights, parts, &self.options).map(Answer::Parts)
            }
        }
    }

    /// `None` if the graph does not suit the engine; the report then says why.
    pub(super) fn solve(
        self,
        args: &Args,
        plan: &Plan,
        run: &mut Run,
        names: &Names,
        report: &mut Report,
    ) -> Result<Option<(Answer, Option<Distributed>)>, Failure> {
        let Self { graph, weights, parts, options } = &self;
        let blamed =
            args.tree_file().map_or_else(|| run.file().to_owned(), |file| file.display().to_string());
        let refusal = |error| Failure::named(error, &blamed, names);
        let embedding = match graph {
            Ok(embedding) if args.engine.is_distributed() => embedding,
            Ok(embedding) => return Ok(Some((self.locally(embedding).map_err(refusal)?, None))),
            Err(graph) => return Ok(Some((self.locally(graph).map_err(refusal)?, None))),
        };
        let protocol = |engine: &mut Engine| -> Result<Outcome<Answer>, _> {
            Ok(match parts {
                None => engine.separate(embedding, weights, options, plan.routing)?.map(Answer::Whole),
                Some(parts) => engine
                    .separate_parts(embedding, weights, parts, options, plan.routing)?
                    .map(Answer::Parts),
            })
        };
        let done = args.engine.run(run, names, report, refusal, protocol)?;
        Ok(done.map(|(answer, distributed)| (answer, Some(distributed))))
    }
}
