//! Hands the problem to the chosen engine.

use plansep::{Embedding, PartSeparator, SeparateOptions, Separator, Weights};
use plansep_io::Names;
use plansep_network::{Engine, Outcome};

use super::args::{Args, Plan};
use crate::engine::Distributed;
use crate::failure::Failure;
use crate::run::{Report, Run};

pub(super) struct Problem<'a> {
    pub(super) embedding: &'a Embedding,
    pub(super) weights: &'a Weights,
    pub(super) parts: Option<&'a [u64]>,
    pub(super) options: SeparateOptions,
}

pub(super) enum Answer {
    Whole(Separator),
    Parts(Vec<PartSeparator>),
}

impl Problem<'_> {
    /// `None` if the graph does not suit the engine; the report then says why.
    pub(super) fn solve(
        self,
        args: &Args,
        plan: &Plan,
        run: &mut Run,
        names: &Names,
        report: &mut Report,
    ) -> Result<Option<(Answer, Option<Distributed>)>, Failure> {
        let Self { embedding, weights, parts, options } = &self;
        let blamed =
            args.tree_file().map_or_else(|| run.file().to_owned(), |file| file.display().to_string());
        let refusal = |error| Failure::named(error, &blamed, names);
        if !args.engine.is_distributed() {
            let answer = match parts {
                None => plansep::separate(embedding, weights, options).map(Answer::Whole),
                Some(parts) => plansep::separate_parts(embedding, weights, parts, options).map(Answer::Parts),
            };
            return Ok(Some((answer.map_err(refusal)?, None)));
        }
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
