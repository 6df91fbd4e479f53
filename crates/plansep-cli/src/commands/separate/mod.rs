//! `plansep separate`.

mod args;
mod describe;
mod solve;

use plansep::{Method, PartSeparator, Side, TreeChoice, Vertex};
use plansep_io::unstable::write::{self, SidesForm};
use plansep_io::{ExactWeights, Input, Names};
use serde_json::Value;

pub(crate) use self::args::Args;
use self::args::Plan;
use self::describe::{Piece, steps_of};
use self::solve::{Answer, HeldGraph, Problem, Solution};
use crate::check::Claim;
use crate::engine::Central;
use crate::engine::source::Source;
use crate::input::{Files, WeightSource};
use crate::output::failure::Failure;
use crate::output::json;
use crate::output::report::Report;
use crate::output::terminal;
use crate::planarity::{embed_or_refuse, note_not_planar, refuse};
use crate::plot::{Positions, Sheet};
use crate::run::{Phase, Run};

pub(crate) fn run(args: &Args, run: &mut Run) -> Result<(), Failure> {
    let plan = args.plan()?;
    let read = [args.weights.as_deref(), args.parts.as_deref(), args.tree_file()];
    let written = [args.output.as_deref(), args.save_tree.as_deref(), args.engine.trace(), args.plot.path()];
    let needs_whole = args.parts.as_ref().map(|_| "--parts").or(args.has_own_tree().then_some("--tree"));
    let files = Files { read: &read, written: &written };
    run.uses.weights = WeightSource::file_or_graph(args.weights.as_deref());
    args.engine
        .each_graph(run, &args.graph, &files, needs_whole, |run, source| answer(args, &plan, run, source))
}

fn answer(args: &Args, plan: &Plan, run: &mut Run, source: Source) -> Result<Report, Failure> {
    let mut report = source.report();
    let (held, names, weights, positions) = match source {
        Source::Whole(Input { graph, names, weights, coordinates, points, .. }) => {
            (HeldGraph::Bare(graph), names, weights, args.plot.positions(coordinates, points))
        }
        Source::Shared(shared, weights) => {
            let names = shared.names();
            (HeldGraph::Shared(shared), names, weights, Positions::default())
        }
    };
    let weights = args.graph.weights(args.weights.as_deref(), weights, &names, |note| run.note(note))?;
    report.say(args.graph.weights_origin());
    let parts = args.parts.as_ref().map(|file| plansep_io::read_parts(file, &names)).transpose()?;
    let options = args.options(plan, &names)?;
    let mut central = Central { embedding: false, tree: options.tree == TreeChoice::Dfs };
    run.enter(Phase::Embed);
    let held = match held {
        HeldGraph::Bare(graph) if args.engine.embeds_first() => {
            let found = args.engine.embed_first(run, &graph, &names, &mut report, args.plot.replays())?;
            let Some(embedding) = found else { return Ok(report) };
            HeldGraph::Embedded(embedding)
        }
        HeldGraph::Bare(graph) if options.method != Method::Small => {
            let Some(embedding) = embed_or_refuse(run, &graph, &names, &mut report)? else {
                return Ok(report);
            };
            central.embedding = args.engine.is_distributed() && *embedding.graph() != graph;
            HeldGraph::Embedded(embedding)
        }
        HeldGraph::Bare(graph) if args.strict && !plansep::is_planar(&graph) => {
            refuse(run, &graph, &names, &mut report);
            return Ok(report);
        }
        ready => ready,
    };

    run.enter(Phase::Compute);
    let problem = Problem { graph: &held, weights: &weights.scaled, parts: parts.as_deref(), options };
    let solution = problem.solve(args, plan, run, &names, &mut report)?;
    let Some(Solution { answer, distributed, is_planar }) = solution else { return Ok(report) };
    run.enter(Phase::Write);
    let pieces = match &answer {
        Answer::Parts(parts) => describe_parts(parts, plan, &names, &weights, &mut report),
        Answer::Whole(separator) => {
            let piece = Piece { separator, members: None };
            piece.add_fields(&mut report, plan.name, &names, &weights);
            report.say(format!(", method {}\n{}", plan.name, piece.summary(&names, &weights)));
            vec![piece]
        }
    };
    if plan.has_route() {
        report.route(steps_of(&pieces));
    }
    if let Some(distributed) = &distributed {
        distributed.describe(&mut report, central);
    }

    let mut sides = vec![Side::First; names.count()];
    for piece in &pieces {
        (0..)
            .zip(&piece.separator.sides)
            .for_each(|(v, &side)| sides[piece.global(Vertex::new(v)).index()] = side);
    }
    let mut heavy = pieces
        .iter()
        .filter_map(|piece| Some(terminal::name(&names, piece.global(piece.separator.too_heavy?))));
    if let Some(name) = heavy.next() {
        let others = Some(heavy.count()).filter(|&count| count > 0);
        let others = others.map_or_else(String::new, |count| format!(" (as does one in {count} more parts)"));
        let rule = "the paper promises nothing then, so a replacement rule keeps the balance";
        run.note(format!("vertex {name} holds over 1/12 of the weight{others}; {rule}"));
    }
    if !is_planar {
        report.set("planar", false);
        let largest = pieces.iter().map(|piece| piece.separator.vertices.len()).max().unwrap_or(0);
        note_not_planar(run, &*held.graph()?, largest);
    }
    let claim = Claim { names: &names, weights: &weights, sides: &sides, parts: parts.as_deref() };
    held.check(&claim, plan.balance)?.map_err(Failure::failed_check)?;
    report.say(format!("\nchecked: no edge joins two sides, and no side is over {}", plan.balance));

    let tree = pieces.iter().flat_map(Piece::tree_edges);
    run.write(args.save_tree.as_deref(), |out| write::tree(out, tree, &names))?;
    if let Some(path) = &args.output {
        run.write(Some(path), |out| {
            write::sides(out, SidesForm::for_path(path), &sides, &names, &report.fields)
        })?;
    }
    if args.plot.path().is_some() {
        let sheet = Sheet {
            graph: &*held.graph()?,
            subject: match &answer {
                Answer::Whole(separator) => plansep_plot::Subject::Separator(separator),
                Answer::Parts(parts) => plansep_plot::Subject::Parts(parts),
            },
            names: &names,
            positions: &positions,
            weight_places: weights.places,
            figures: &[("Method", plan.name.into())],
            distributed: distributed.as_ref(),
        };
        args.plot.write(run, &sheet)?;
    }
    Ok(report)
}

fn describe_parts<'a>(
    parts: &'a [PartSeparator],
    plan: &Plan,
    names: &Names,
    weights: &ExactWeights,
    report: &mut Report,
) -> Vec<Piece<'a>> {
    let piece = |part: &'a PartSeparator| Piece { separator: &part.separator, members: Some(&part.members) };
    let objects = parts.iter().map(|part| {
        let mut object = Report::new(part.members.len(), part.edge_count);
        piece(part).add_fields(object.set("part", part.part), plan.name, names, weights);
        if plan.has_route() {
            object.route(part.separator.route.steps());
        }
        Value::Object(object.fields)
    });
    report.set("method", plan.name).set("total_weight", json::exact(weights.unscale(weights.scaled.total())));
    let weight = parts.iter().map(|part| piece(part).weight()).sum();
    report.set("separator_weight", json::exact(weights.unscale(weight)));
    report.set("parts", objects.collect::<Value>());
    let sizes = || parts.iter().map(|part| part.separator.vertices.len());
    let (sum, most) = (sizes().sum::<usize>(), sizes().max().unwrap_or(0));
    report.say(format!(", method {}\n{} parts; ", plan.name, parts.len()));
    report.say(format!("their separators have {sum} vertices in all, and {most} at most"));
    parts.iter().map(piece).collect()
}
