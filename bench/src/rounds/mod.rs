//! Rounds against the number of vertices, ours beside the baselines: plots, and a table of crossing points.

mod jobs;

use std::path::PathBuf;

use anyhow::{Result, ensure};
use clap::ValueEnum;
use plansep::generate::Family;
use plansep_network::ProtocolChoice;

use crate::congest::Instance;
use crate::corpus::{family, is_trial};
use crate::plot::{self, Line, Panel};
use crate::table::Table;
use jobs::Job;

const PANELS_A_ROW: usize = 3;

#[derive(clap::Args)]
pub struct Arguments {
    /// The families to generate.
    #[arg(long, value_delimiter = ',', default_value = "halin,grid", value_parser = family)]
    family: Vec<Family>,
    /// Their numbers of vertices, rising.
    #[arg(long, value_delimiter = ',', default_value = "64,256,1024,4096,16384,65536")]
    size: Vec<usize>,
    /// The jobs to run; all by default.
    #[arg(long, value_delimiter = ',')]
    job: Vec<Job>,
    /// A job goes on to no greater size once one of its runs has sent so many messages.
    #[arg(long, default_value_t = 3_000_000)]
    messages: u64,
    /// Draws rounds-separators.svg, and rounds-FAMILY.svg of the other jobs, into this folder.
    #[arg(long, value_name = "FOLDER")]
    plots: Option<PathBuf>,
}

/// One protocol on one graph.
#[derive(Clone, Copy)]
struct Point {
    vertices: usize,
    rounds: u64,
    messages_an_edge: f64,
}

/// One job on one family, as the size grows.
struct Series {
    job: Job,
    family: Family,
    /// In the order of [`Job::protocols`]. All have the same sizes.
    curves: Vec<Vec<Point>>,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let jobs = if arguments.job.is_empty() { Job::value_variants() } else { &arguments.job };
    let sizes = if is_trial() { &arguments.size[..1] } else { &arguments.size };
    let mut all = Vec::new();
    for &family in &arguments.family {
        let instances = sizes.iter().map(|&size| Instance::new(family, size)).collect::<Result<Vec<_>>>()?;
        for &job in jobs {
            all.push(Series { job, family, curves: measure(job, &instances, arguments.messages)? });
        }
    }
    print_crossings(&all, jobs, &arguments.family);

    let Some(folder) = &arguments.plots else { return Ok(()) };
    std::fs::create_dir_all(folder)?;
    plot::draw(&folder.join("rounds-separators.svg"), &separator_panels(&all, &arguments.family), 2)?;
    for &family in &arguments.family {
        let own = all.iter().filter(|series| series.family == family && !series.job.is_separator());
        let panels: Vec<_> = own.map(Series::panel).collect();
        plot::draw(&folder.join(format!("rounds-{}.svg", family.name())), &panels, PANELS_A_ROW)?;
    }
    Ok(())
}

/// The limit is on messages and not on time, so that every machine draws the same plots.
fn measure(job: Job, instances: &[Instance], most_messages: u64) -> Result<Vec<Vec<Point>>> {
    let mut curves = vec![Vec::new(); job.protocols().len()];
    for instance in instances {
        let (graph, name) = (instance.embedding.graph(), job.name());
        let runs = job.protocols().iter().map(|&protocol| job.run(instance, protocol));
        let runs = runs.collect::<Result<Vec<_>>>()?;
        ensure!(runs.iter().all(|run| run.unique == runs[0].unique), "the protocols disagree on {name}");
        for ((curve, run), protocol) in curves.iter_mut().zip(&runs).zip(job.protocols()) {
            let (vertices, rounds, messages) = (graph.vertex_count(), run.report.rounds, run.report.messages);
            eprintln!(
                "{} {vertices}, {name} by {protocol}: {rounds} rounds, {messages} messages",
                instance.family.name()
            );
            curve.push(Point {
                vertices,
                rounds,
                messages_an_edge: messages as f64 / graph.edge_count() as f64,
            });
        }
        if runs.iter().any(|run| run.report.messages >= most_messages) {
            break;
        }
    }
    Ok(curves)
}

fn print_crossings(all: &[Series], jobs: &[Job], families: &[Family]) {
    let mut titles = vec!["job".to_owned(), "baseline".to_owned()];
    for family in families {
        titles.extend([format!("{}: ahead from", family.name()), "ratio".to_owned(), "at".to_owned()]);
    }
    let table = Table::start(&titles);
    for &job in jobs {
        for (index, baseline) in job.protocols().iter().enumerate().skip(1) {
            let mut cells = vec![job.name(), baseline.to_string()];
            for Series { curves, .. } in all.iter().filter(|series| series.job == job) {
                let (ours, theirs) = (&curves[0], &curves[index]);
                let last = ours.len() - 1;
                cells.push(ahead_from(ours, theirs).map_or("-".to_owned(), |vertices| vertices.to_string()));
                cells.push(format!("{:.2}", ours[last].rounds as f64 / theirs[last].rounds as f64));
                cells.push(ours[last].vertices.to_string());
            }
            table.row(&cells);
        }
    }
}

/// The least size from which on we always take fewer rounds.
fn ahead_from(ours: &[Point], theirs: &[Point]) -> Option<usize> {
    let ahead = ours.iter().zip(theirs).rev().take_while(|(ours, theirs)| ours.rounds < theirs.rounds);
    ahead.last().map(|(ours, _)| ours.vertices)
}

fn line(name: String, colour: plotters::style::RGBColor, curve: &[Point], figure: fn(&Point) -> f64) -> Line {
    Line {
        name,
        colour,
        is_joined: true,
        points: curve.iter().map(|point| (point.vertices as f64, figure(point))).collect(),
    }
}

impl Series {
    fn panel(&self) -> Panel {
        let styled = self.job.protocols().iter().zip([plot::BLUE, plot::ORANGE, plot::GREEN]);
        let lines = styled.zip(&self.curves).map(|((protocol, colour), curve)| {
            line(protocol.to_string(), colour, curve, |point| point.rounds as f64)
        });
        Panel { title: format!("{}: rounds", self.job.name()), lines: lines.collect() }
    }
}

/// For each family, the rounds and the messages of all methods. Gathering costs about the same for each, so
/// only its longest curve is drawn.
fn separator_panels(all: &[Series], families: &[Family]) -> Vec<Panel> {
    let mut panels = Vec::new();
    for &family in families {
        let own = || all.iter().filter(|series| series.family == family && series.job.is_separator());
        let Some(gathering) = own().map(|series| &series.curves[1]).max_by_key(|curve| curve.len()) else {
            continue;
        };
        let panel = |what: &str, figure: fn(&Point) -> f64| {
            let styled = own().zip([plot::BLUE, plot::SKY, plot::PURPLE]);
            let mut lines: Vec<_> = styled
                .map(|(series, colour)| line(series.job.name(), colour, &series.curves[0], figure))
                .collect();
            lines.push(line(ProtocolChoice::Gather.to_string(), plot::ORANGE, gathering, figure));
            Panel { title: format!("{}: {what}", family.name()), lines }
        };
        panels.push(panel("rounds", |point| point.rounds as f64));
        panels.push(panel("messages an edge", |point| point.messages_an_edge));
    }
    panels
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_lead_that_is_lost_again_is_no_crossing() {
        let curve = |rounds: [u64; 4]| -> Vec<_> {
            (1..)
                .zip(rounds)
                .map(|(vertices, rounds)| Point { vertices, rounds, messages_an_edge: 1.0 })
                .collect()
        };
        assert_eq!(ahead_from(&curve([1, 9, 1, 1]), &curve([5; 4])), Some(3));
        assert_eq!(ahead_from(&curve([1, 1, 1, 5]), &curve([5; 4])), None);
    }
}
