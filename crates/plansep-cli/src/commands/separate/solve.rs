//! Hands the problem to the chosen engine.

use std::borrow::Cow;
use std::time::Instant;

use plansep::{Embedding, Graph, PartSeparator, Separable, SeparateOptions, Separator, Weights};
use plansep_io::Names;
use plansep_network::{Engine, Net, Outcome};

use super::args::{Args, Plan};
use crate::check::Claim;
use crate::engine::Distributed;
use crate::engine::source::Shared;
use crate::input::fraction::Fraction;
use crate::output::failure::Failure;
use crate::output::report::Report;
use crate::run::{Phase, Run};

/// The graph, as far as this process holds it.
#[expect(clippy::large_enum_variant, reason = "there is one at a time")]
pub(super) enum HeldGraph<'a> {
    /// Not embedded yet, or for the method `small`, which needs no embedding.
    Bare(Graph),
    Embedded(Embedding),
    Shared(Shared<'a>),
}

impl HeldGraph<'_> {
    /// With a share, this reads the whole graph.
    pub(super) fn graph(&self) -> Result<Cow<'_, Graph>, Failure> {
        Ok(match self {
            Self::Bare(graph) => Cow::Borrowed(graph),
            Self::Embedded(embedding) => Cow::Borrowed(embedding.graph()),
            Self::Shared(shared) => Cow::Owned(shared.graph()?),
        })
    }

    /// The complaint, if the claim is wrong.
    pub(super) fn check(&self, claim: &Claim, balance: Fraction) -> Result<Result<(), String>, Failure> {
        Ok(match self {
            Self::Bare(graph) => claim.check(graph, balance),
            Self::Embedded(embedding) => claim.check(embedding.graph(), balance),
            Self::Shared(shared) => {
                let mut complaint = None;
                shared.for_each_row(|u, list| {
                    complaint = complaint.take().or(claim.check_edges(u, list).err())
                })?;
                complaint.map_or_else(|| claim.check_balance(balance), Err)
            }
        })
    }
}

pub(super) struct Problem<'a> {
    pub(super) graph: &'a HeldGraph<'a>,
    pub(super) weights: &'a Weights,
    pub(super) parts: Option<&'a [u64]>,
    pub(super) options: SeparateOptions,
}

pub(super) struct Solution {
    pub(super) answer: Answer,
    pub(super) distributed: Option<Distributed>,
    pub(super) is_planar: bool,
}

impl Solution {
    fn local(answer: Answer, is_planar: bool) -> Self {
        Self { answer, distributed: None, is_planar }
    }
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

    /// Also tells whether the graph is planar. What that takes beyond the search counts as embedding.
    fn beside_planarity_test(&self, graph: &Graph, run: &mut Run) -> Result<Solution, plansep::Error> {
        let search = || (self.locally(graph), Instant::now());
        let ((answer, search_ended), is_planar) = rayon::join(search, || plansep::is_planar(graph));
        run.enter_at(Phase::Embed, search_ended);
        Ok(Solution::local(answer?, is_planar))
    }

    /// `None` if the graph does not suit the engine; the report then says why.
    pub(super) fn solve(
        self,
        args: &Args,
        plan: &Plan,
        run: &mut Run,
        names: &Names,
        report: &mut Report,
    ) -> Result<Option<Solution>, Failure> {
        let Self { graph, weights, parts, options } = &self;
        let blamed =
            args.tree_file().map_or_else(|| run.file().to_owned(), |file| file.display().to_string());
        let refusal = |error| Failure::named(error, &blamed, names);
        let net: Net = match graph {
            HeldGraph::Shared(shared) => (&shared.share).into(),
            HeldGraph::Embedded(embedding) if args.engine.is_distributed() => embedding.into(),
            HeldGraph::Embedded(embedding) => {
                return Ok(Some(Solution::local(self.locally(embedding).map_err(refusal)?, true)));
            }
            // It has passed the test already.
            HeldGraph::Bare(graph) if args.strict => {
                return Ok(Some(Solution::local(self.locally(graph).map_err(refusal)?, true)));
            }
            HeldGraph::Bare(graph) => {
                return self.beside_planarity_test(graph, run).map(Some).map_err(refusal);
            }
        };
        let protocol = |engine: &mut Engine| -> Result<Outcome<Answer>, _> {
            Ok(match parts {
                None => engine.separate(net, weights, options, plan.routing)?.map(Answer::Whole),
                Some(parts) => {
                    engine.separate_parts(net, weights, parts, options, plan.routing)?.map(Answer::Parts)
                }
            })
        };
        let done = args.engine.run(run, names, report, args.plot.replays(), refusal, protocol)?;
        Ok(done.map(|(answer, distributed)| Solution {
            answer,
            distributed: Some(distributed),
            is_planar: true,
        }))
    }
}
