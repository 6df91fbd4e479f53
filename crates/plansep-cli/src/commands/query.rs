//! `plansep query`.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::path::PathBuf;

use plansep::Vertex;
use plansep::paths::{LabelKind, Labels, Route};
use plansep_io::Length;
use plansep_io::labels::LabelFile;
use plansep_io::unstable::{MAX_PAIR_LINE, write};
use serde_json::json;

use crate::output::failure::Failure;
use crate::output::json;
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
    let print = if run.json() { print_json } else { print_text };
    run.stream(|out| {
        let mut parse = plansep_io::unstable::pair_parser("standard input", &file.names);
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
                let found = ask(&file.labels, pair);
                let found =
                    found.map_err(|error| Failure::usage(format!("{}: {error}", args.labels.display())))?;
                print(out, &file, pair, found)?;
                out.write_all(b"\n")?;
            }
        }
    })
}

enum Answer {
    Reaches(bool),
    Distance(Option<i64>),
    Route(Option<Route>),
}

fn ask(labels: &Labels, [u, v]: [Vertex; 2]) -> Result<Answer, plansep::Error> {
    Ok(match labels.kind() {
        LabelKind::Reach => Answer::Reaches(labels.reaches(u, v)),
        LabelKind::Route => Answer::Route(labels.route(u, v)?),
        _ => Answer::Distance(labels.distance(u, v)),
    })
}

fn print_text(out: &mut dyn Write, file: &LabelFile, _: [Vertex; 2], answer: Answer) -> io::Result<()> {
    match answer {
        Answer::Reaches(reaches) => write!(out, "{reaches}"),
        Answer::Distance(units) => write::distance(out, units, file.places),
        Answer::Route(route) => write::route(out, route.as_ref(), &file.names, file.places),
    }
}

fn print_json(out: &mut dyn Write, file: &LabelFile, [u, v]: [Vertex; 2], answer: Answer) -> io::Result<()> {
    let exact = |units| json::exact(Length { units, places: file.places });
    let mut object = json!({"from": json::name(&file.names, u), "to": json::name(&file.names, v)});
    match answer {
        Answer::Reaches(reaches) => object["reaches"] = reaches.into(),
        Answer::Distance(units) => object["distance"] = units.map(exact).into(),
        Answer::Route(route) => {
            object["distance"] = route.as_ref().map(|route| exact(route.length)).into();
            object["route"] = route.map(|route| json::names(&file.names, &route.vertices)).into();
        }
    }
    write::json(out, &object)
}
