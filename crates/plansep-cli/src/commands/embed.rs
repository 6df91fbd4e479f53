//! `plansep embed`, and the embedding step of the other commands.

use std::path::PathBuf;

use plansep::{Embedding, Error, Graph, Vertex};
use plansep_io::internal::write;
use plansep_io::{Input, Names};
use serde_json::Value;

use crate::failure::{Failure, Status};
use crate::input::{Files, GraphArgs, WeightSource};
use crate::json;
use crate::report::Report;
use crate::run::{Phase, Run};
use crate::terminal;

#[derive(clap::Args)]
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
}

pub(crate) fn run(args: &Args, run: &mut Run) -> Result<(), Failure> {
    let written @ [output, faces_file, dual_file] =
        [&args.output, &args.faces, &args.dual].map(Option::as_deref);
    if output.is_some() {
        run.uses.weights = WeightSource::Graph;
    }
    run.each_graph(&args.graph, &Files { read: &[], written: &written }, |run, input| {
        let Input { graph, names, weights, .. } = input;
        let mut report = Report::new(graph.vertex_count(), graph.edge_count());
        let Some(embedding) = embed_or_refuse(run, &graph, &names, &mut report)? else { return Ok(report) };
        drop(graph);
        let count = embedding.face_count();
        report.set("planar", true).set("faces", count);
        report.say(format!(", planar, {count} face{}", if count == 1 { "" } else { "s" }));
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
