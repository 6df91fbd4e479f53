//! Separators beside `METIS_ComputeVertexSeparator`.

use anyhow::{Context, Result, ensure};
use plansep::{Balance, Effort, Graph, Method, Separable, SeparateOptions, Weights};

use crate::corpus::Corpus;
use crate::measure::best_of;
use crate::metis::Metis;
use crate::table::{Comparison, Figure};

/// The most that METIS leaves on a side by default, as a fraction.
const METIS_BALANCE: (u64, u64) = (3, 5);

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    corpus: Corpus,
    /// The efforts of `small` to measure.
    #[arg(long, value_delimiter = ',', default_value = "fast,default,best", value_parser = effort)]
    effort: Vec<Effort>,
    /// Each time is the least of this many runs.
    #[arg(long, default_value_t = 3)]
    runs: usize,
}

fn effort(name: &str) -> Result<Effort> {
    let efforts = [Effort::Fast, Effort::Default, Effort::Best];
    efforts.into_iter().find(|&effort| effort_name(effort) == name).context("expected fast, default or best")
}

fn effort_name(effort: Effort) -> String {
    format!("{effort:?}").to_lowercase()
}

pub fn run(arguments: &Arguments) -> Result<()> {
    println!(
        "Threads: {}. Times are in ms, the least of {} runs. ÷ is our size over METIS's, × is its time over ours.\n",
        rayon::current_num_threads(),
        arguments.runs
    );
    let mut titles = ["graph", "vertices", "METIS", "ms"].map(String::from).to_vec();
    for &effort in &arguments.effort {
        titles.extend([effort_name(effort), "÷".into(), "ms".into(), "×".into()]);
    }
    if !arguments.corpus.not_planar {
        titles.extend(["path ms", "×", "embed ms", "×"].map(String::from));
    }

    let mut table = Comparison::start(&titles);
    let notes = arguments.corpus.for_each(|name, graph| {
        table.row(name, compare(graph, arguments)?);
        Ok(())
    })?;
    table.finish();
    notes.iter().for_each(|note| eprintln!("{note}"));
    Ok(())
}

fn compare(graph: &Graph, arguments: &Arguments) -> Result<Vec<Figure>> {
    let (runs, balance) = (arguments.runs, Balance::new(METIS_BALANCE.0, METIS_BALANCE.1)?);
    let mut metis = Metis::new(graph)?;
    let (sides, their_time) = best_of(runs, || metis.separate())?;
    let their_size = checked_size(graph, &sides, balance).context("METIS's answer")?;
    let time = |seconds| [Figure::Seconds(seconds), Figure::Speedup(their_time / seconds)];
    let embedded = best_of(runs, || plansep::embed(graph)).ok();

    let mut row =
        vec![Figure::Count(graph.vertex_count()), Figure::Count(their_size), Figure::Seconds(their_time)];
    let mut options = SeparateOptions::default();
    options.balance = balance;
    for &effort in &arguments.effort {
        options.effort = effort;
        let (size, seconds) = match &embedded {
            Some((embedding, _)) => measure(graph, embedding, &options, runs)?,
            None => measure(graph, graph, &options, runs)?,
        };
        row.extend([Figure::Count(size), Figure::Share(size.max(1) as f64 / their_size.max(1) as f64)]);
        row.extend(time(seconds));
    }
    let Some((embedding, embed_time)) = embedded else { return Ok(row) };
    // `path` ignores the balance; this is the 2/3 that it promises, for the check.
    (options.method, options.balance) = (Method::Path, Balance::default());
    row.extend(time(measure(graph, &embedding, &options, runs)?.1));
    row.extend(time(embed_time));
    Ok(row)
}

/// The size of our separator, checked against `graph`, and the least seconds it took.
pub fn measure(
    graph: &Graph,
    subject: &impl Separable,
    options: &SeparateOptions,
    runs: usize,
) -> Result<(usize, f64)> {
    let weights = Weights::unit(graph.vertex_count());
    let (separator, seconds) = best_of(runs, || plansep::separate(subject, &weights, options))?;
    let sides: Vec<_> = separator.sides.iter().map(|&side| side as i32).collect();
    let size = checked_size(graph, &sides, options.balance).with_context(|| format!("{options:?}"))?;
    Ok((size, seconds))
}

/// The number of vertices labelled 2, if they separate sides 0 and 1 within the balance.
fn checked_size(graph: &Graph, sides: &[i32], balance: Balance) -> Result<usize> {
    let [first, second, size] = [0, 1, 2].map(|label| sides.iter().filter(|&&side| side == label).count());
    ensure!(first + second + size == graph.vertex_count(), "a vertex has no side");
    ensure!(graph.edges().all(|[u, v]| sides[u] + sides[v] != 1), "an edge joins the two sides");
    let limit = balance.limit(graph.vertex_count() as u64);
    ensure!(first.max(second) as u64 <= limit, "sides of {first} and {second} exceed {limit}");
    Ok(size)
}

#[cfg(test)]
mod tests {
    use plansep::generate::{Family, generate};

    use super::*;

    #[test]
    fn the_check_accepts_metis_and_refuses_wrong_answers() {
        let grid = generate(Family::Grid, 400, 0).unwrap().graph;
        let sides = Metis::new(&grid).unwrap().separate().unwrap();
        assert!((10..=30).contains(&checked_size(&grid, &sides, Balance::default()).unwrap()));

        let path = generate(Family::Path, 5, 0).unwrap().graph;
        assert_eq!(checked_size(&path, &[0, 0, 2, 1, 1], Balance::default()).unwrap(), 1);
        assert!(checked_size(&path, &[0, 0, 1, 1, 2], Balance::default()).is_err());
        assert!(checked_size(&path, &[0, 0, 0, 0, 2], Balance::default()).is_err());
    }
}
