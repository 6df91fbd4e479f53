//! The embedding step of a command, and what it says of a graph that is not planar.

use plansep::{Embedding, Error, Graph, Vertex};
use plansep_io::Names;
use serde_json::Value;

use crate::output::failure::{Failure, Status};
use crate::output::json;
use crate::output::report::Report;
use crate::output::terminal;
use crate::run::{Phase, Run};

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
