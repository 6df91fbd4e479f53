//! The `plansep` command. Each module uses only those below it:
//!
//! | Module | Its job |
//! |---|---|
//! | `commands` | A file for each command |
//! | `application`, `plot`, `check` | What several commands share |
//! | `engine` | The distributed engines, and their flags |
//! | `planarity`, `run` | One run: reading, embedding, timing, reporting and writing |
//! | `input`, `process` | The flags that name the input; memory, child processes and the exit |
//! | `output` | Reports, errors and progress |

mod application;
mod check;
mod commands;
mod engine;
mod input;
mod output;
mod planarity;
mod plot;
mod process;
mod run;

use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};

use crate::commands::{
    completions, decompose, dfs, diameter, embed, generate, girth, info, labels, maxflow, mincut, order,
    partition, query, reach, scc, separate, sssp, verify,
};
use crate::output::failure::Failure;
use crate::process::{allocator, exit};
use crate::run::{Common, Run};

/// Separators, partitions, elimination orders, embeddings, paths and flows of planar graphs.
#[derive(Parser)]
#[command(name = "plansep", version, after_help = output::failure::EXIT_CODES)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    common: Common,
}

#[derive(Subcommand)]
enum Command {
    /// Count vertices, edges and components, and test planarity
    #[command(after_help = examples(&["plansep info roads.graph"]))]
    Info(info::Args),
    /// Find a planar embedding, or a K5 or K3,3 subdivision that rules one out
    #[command(after_help = examples(&["plansep embed roads.graph -o plane.graph --faces faces.txt", "plansep embed roads.graph --engine congest"]))]
    Embed(embed::Args),
    /// Find few vertices whose removal leaves balanced sides
    #[command(after_help = examples(&["plansep separate roads.graph --balance 0.6 -o sides.txt --plot sides.svg", "plansep separate roads.graph --method path --engine congest --json"]))]
    Separate(separate::Args),
    /// Find an elimination order with little fill, by nested dissection
    #[command(after_help = examples(&["plansep order roads.graph -o roads.iperm"]))]
    Order(order::Args),
    /// Divide any graph into K balanced, connected parts with few edges between them
    #[command(after_help = examples(&["plansep partition roads.graph 8 -o parts.txt --plot parts.svg"]))]
    Partition(partition::Args),
    /// Check a separator, whoever found it
    #[command(after_help = examples(&["plansep verify roads.graph sides.txt --balance 0.6"]))]
    Verify(verify::Args),
    /// Find a depth-first tree
    #[command(after_help = examples(&["plansep dfs roads.graph --root 1 -o tree.txt"]))]
    Dfs(dfs::Args),
    /// Split a planar graph recursively into bags of small diameter
    #[command(after_help = examples(&["plansep decompose roads.graph -o bags.json"]))]
    Decompose(decompose::Args),
    /// Give each vertex a label, from two of which a distance, a route or reachability follows
    #[command(after_help = examples(&["plansep labels roads.graph -o roads.labels"]))]
    Labels(labels::Args),
    /// Answer pairs of vertices on standard input from a label file
    #[command(after_help = examples(&["echo 1 42 | plansep query roads.labels"]))]
    Query(query::Args),
    /// Find shortest paths from one vertex, or a negative cycle
    #[command(after_help = examples(&["plansep sssp roads.graph --source 1 -o distances.txt"]))]
    Sssp(sssp::Args),
    /// Find the vertices that one vertex reaches
    #[command(after_help = examples(&["plansep reach roads.graph --source 1 -o reached.txt"]))]
    Reach(reach::Args),
    /// Find the strongly connected components
    #[command(after_help = examples(&["plansep scc roads.graph -o components.txt"]))]
    Scc(scc::Args),
    /// Find a lightest cycle
    #[command(after_help = examples(&["plansep girth roads.graph --json"]))]
    Girth(application::Application),
    /// Find the greatest finite distance, and its two ends
    #[command(after_help = examples(&["plansep diameter roads.graph"]))]
    Diameter(application::Application),
    /// Find a maximum flow, and a minimum cut between its ends
    #[command(after_help = examples(&["plansep maxflow roads.graph --source 1 --sink 42 -o flows.txt"]))]
    Maxflow(maxflow::Args),
    /// Find the least capacity that leaves any set of vertices
    #[command(after_help = examples(&["plansep mincut roads.graph --json"]))]
    Mincut(application::Application),
    /// Write a planar graph of a given family and size
    #[command(after_help = examples(&["plansep generate delaunay 10000 -o mesh.graph --save-coordinates mesh.xy"]))]
    Generate(generate::Args),
    /// Write a script that makes a shell complete commands and flags
    #[command(after_help = examples(&["plansep completions bash > plansep.bash"]))]
    Completions(completions::Args),
}

fn examples(commands: &[&str]) -> String {
    format!("Example{}:\n  {}", if commands.len() > 1 { "s" } else { "" }, commands.join("\n  "))
}

fn dispatch(command: &Command, run: &mut Run) -> Result<(), Failure> {
    if matches!(command, Command::Query(_) | Command::Generate(_)) {
        run.start_threads(1)?;
    }
    match command {
        Command::Info(args) => info::run(args, run),
        Command::Embed(args) => embed::run(args, run),
        Command::Separate(args) => separate::run(args, run),
        Command::Order(args) => order::run(args, run),
        Command::Partition(args) => partition::run(args, run),
        Command::Verify(args) => verify::run(args, run),
        Command::Dfs(args) => dfs::run(args, run),
        Command::Decompose(args) => decompose::run(args, run),
        Command::Labels(args) => labels::run(args, run),
        Command::Query(args) => query::run(args, run),
        Command::Sssp(args) => sssp::run(args, run),
        Command::Reach(args) => reach::run(args, run),
        Command::Scc(args) => scc::run(args, run),
        Command::Maxflow(args) => maxflow::run(args, run),
        Command::Mincut(args) => mincut::run(args, run),
        Command::Girth(args) => girth::run(args, run),
        Command::Diameter(args) => diameter::run(args, run),
        Command::Generate(args) => generate::run(args, run),
        Command::Completions(args) => completions::run(args, run),
    }
}

fn main() {
    let matches = Cli::command().get_matches();
    let Cli { command, common } = Cli::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    if matches!(command, Command::Order(_)) {
        allocator::keep_the_peak_low();
    }
    #[cfg(unix)]
    exit::watch_signals();
    let mut run = Run::new(common, matches.subcommand_name().unwrap_or_default().to_owned().leak());
    let outcome = dispatch(&command, &mut run);
    run.finish(outcome)
}
