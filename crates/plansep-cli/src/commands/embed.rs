//! `plansep embed`, and the embedding step of the other commands.

use std::path::PathBuf;

use plansep::{Embedding, Error, Graph, Vertex};
use plansep_io::internal::write;
use plansep_io::{Input, Names};
use serde_json::Value;

use crate::engine::{Central, EngineArgs};
use crate::failure::{Failure, Status};
use crate::input::{Files, GraphArgs, WeightSource};
use crate::json;
use crate::report::Report;
use crate::run::{Phase, Run};
use crate::source::Source;
use crate::terminal;

#[derive(clap::Args)]
#[command(mut_arg("embedding", |flag| flag.hide(true)))]
pub(crate) struct Args {
    #[command(flatten)]
    graph: GraphArgs,
    /// Write a METIS file whose neighbour lists run clockwise
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Write the vertices round each face, a face a line
    #[arg(long, value_name = "FILE")]
    faces: Option<PathBuf>,
    /// Write the dual: the faces left and right of each edge, then its ends
    #[arg(long, value_name = "FILE")]
    dual: Option<PathBuf>,
    #[command(flatten)]
    engine: EngineArgs,
}

pub(crate) fn run(args: &Args, run: &mut Run) -> Result<(), Failure> {
    let engine = &args.engine;
    if engine.has_embedding_flag() {
        return Err(Failure::usage("--embedding applies to the other commands; here --engine decides"));
    }
    engine.check(&[])?;
    let [output, faces_file, dual_file] = [&args.output, &args.faces, &args.dual].map(Option::as_deref);
    if output.is_some() {
        run.uses.weights = WeightSource::Graph;
    }
    let files = Files { read: &[], written: &[output, faces_file, dual_file, engine.trace()] };
    engine.each_graph(run, &args.graph, &files, Some("embed"), |run, source| {
        let mut report = source.report();
        let Source::Whole(Input { graph, names, weights, .. }) = source else {
            unreachable!("the command asked for the whole graph")
        };
        let (embedding, cost) = if engine.is_distributed() {
            engine.embed(run, &graph, &names, &mut report, |engine| engine.embed(&graph))?.unzip()
        } else {
            (embed_or_refuse(run, &graph, &names, &mut report)?, None)
        };
        let Some(embedding) = embedding else { return Ok(report) };
        drop(graph);
        let count = embedding.face_count();
        report.set("planar", true).set("faces", count);
        report.say(format!(", planar, {count} face{}", if count == 1 { "" } else { "s" }));
        if let Some(cost) = cost {
            cost.describe(&mut report, Central::default());
        }
        if faces_file.or(dual_file).is_some() {
            run.enter(Phase::Compute);
            let faces = embedding.faces();
            run.write(faces_file, |out| write::faces(out, &embedding, &faces, &names))?;
            run.write(dual_file, |out| write::dual(out, &embedding, &faces, &names))?;
        }
        if weights.as_ref().is_some_and(|weights| weights.scaled.total() > i32::MAX as u64) {
            run.note("as integers, the weights sum to more than a METIS with 32-bit indices can hold");
        }
        run.write(output, |out| write::metis(out, embedding.graph(), weights.as_ref()))?;
        Ok(report)
    })
}

/// Embeds the graph; or fails the report, with a witness, if it is not planar.
pub(crate) fn embed_or_refuse(
    run: &mut Run,
    graph: &Graph,
    names: &Names,
    report: &mut Report,
) -> Result<Option<Embedding>, Failure> {
    run.enter(Phase::Embed);
    match plansep::embed(graph) {
        Err(Error::NotPlanar) => refuse(run, graph, names, report),
        other => return Ok(Some(other?)),
    }
    Ok(None)
}

/// Says what is lost on a graph that is not planar, and for which a separator of `size` was found.
pub(crate) fn note_not_planar(run: &Run, graph: &Graph, size: usize) {
    let n = graph.vertex_count();
    let is_far = graph.edge_count() > 3 * n || size * size > 8 * n;
    let advice = if is_far { "; it is far from planar, and METIS may suit it better" } else { "" };
    run.note(format!("the graph is not planar, so the bound on a separator's size is lost{advice}"));
}

/// Fails the report of a graph that is not planar, with a witness.
pub(crate) fn refuse(run: &Run, graph: &Graph, names: &Names, report: &mut Report) {
    let witness = plansep::kuratowski(graph).unwrap_or_default();
    let mut ends: Vec<Vertex> = witness.as_flattened().to_vec();
    ends.sort_unstable();
    let branches = ends.chunk_by(|u, v| u == v).filter(|same| same.len() > 2);
    let branches: Vec<_> = branches.map(|same| terminal::name(names, same[0])).collect();
    let kind = if branches.len() == 5 { "K5" } else { "K3,3" };
    let error = format!("not planar: it holds a {kind} subdivision that branches at {}", branches.join(", "));
    report.set("planar", false).fail(Status::Unsuitable, error);
    report.say(format!(", not planar ({kind} subdivision of {} edges; --json lists them)", witness.len()));
    if run.json() {
        let named = witness.iter().map(|edge| json::names(names, edge));
        report.set("witness", named.collect::<Value>());
    }
}
