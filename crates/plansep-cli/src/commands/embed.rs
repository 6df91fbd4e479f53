//! `plansep embed`.

use std::path::PathBuf;

use plansep_io::Input;
use plansep_io::unstable::write;

use crate::engine::source::Source;
use crate::engine::{Central, EngineArgs};
use crate::input::{Files, GraphArgs, WeightSource};
use crate::output::failure::Failure;
use crate::planarity::embed_or_refuse;
use crate::run::{Phase, Run};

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
