//! `plansep query`.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::path::PathBuf;

use plansep::Vertex;
use plansep::paths::LabelKind;
use plansep_io::Length;
use plansep_io::internal::{MAX_PAIR_LINE, write};
use plansep_io::labels::LabelFile;
use serde_json::{Value, json};

use crate::failure::Failure;
use crate::json;
use crate::run::{Phase, Run};

#[derive(clap::Args)]
pub(crate) struct Args {
    /// A file that `labels` wrote
    labels: PathBuf,
}

pub(crate) fn run(args: &Args, run: &mut Run) -> Result<(), Failure> {
    if args.labels == *"-" {
        return Err(Failure::usage("standard input holds the pairs, so the labels must come from a file"));
    }
    let file = plansep_io::labels::read(&args.labels)?;
    run.enter(Phase::Compute);
    let answer = if run.json() { answer_in_json } else { answer };
    run.stream(|out| {
        let mut parse = plansep_io::internal::pair_parser("standard input", &file.names);
        let (mut input, mut line) = (BufReader::with_capacity(1 << 16, io::stdin().lock()), Vec::new());
        loop {
            // The next read may wait, for someone who is waiting for these answers.
            if !input.buffer().contains(&b'\n') {
                out.flush()?;
            }
            line.clear();
            let read = input.by_ref().take(MAX_PAIR_LINE as u64 + 1).read_until(b'\n', &mut line);
            if read.map_err(|error| Failure::usage(format!("standard input: {error}")))? == 0 {
                return Ok(());
            }
            if let Some(pair) = parse(&line)? {
                answer(out, &file, pair)?;
                out.write_all(b"\n")?;
            }
        }
    })
}

fn answer(out: &mut dyn Write, file: &LabelFile, [u, v]: [Vertex; 2]) -> io::Result<()> {
    match file.labels.kind() {
        LabelKind::Reach => write!(out, "{}", file.labels.reaches(u, v)),
        _ => write::distance(out, file.labels.distance(u, v), file.places),
    }
}

fn answer_in_json(out: &mut dyn Write, file: &LabelFile, [u, v]: [Vertex; 2]) -> io::Result<()> {
    let LabelFile { labels, names, places, .. } = file;
    let (key, value): (_, Value) = match labels.kind() {
        LabelKind::Reach => ("reaches", labels.reaches(u, v).into()),
        _ => (
            "distance",
            labels.distance(u, v).map(|units| json::exact(Length { units, places: *places })).into(),
        ),
    };
    write::json(out, &json!({"from": json::name(names, u), "to": json::name(names, v), key: value}))
}
