//! The `plansep` command.

mod application;
mod check;
mod children;
mod cluster;
mod commands;
mod ending;
mod engine;
mod failure;
mod fraction;
mod input;
mod progress;
mod report;
mod run;
mod source;

use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};

use crate::commands::{
    decompose, dfs, embed, generate, girth, info, labels, maxflow, mincut, order, query, reach, scc,
    separate, sssp, verify,
};
use crate::failure::Failure;
use crate::run::{Common, Run};

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// Planarity, embeddings and balanced separators of planar graphs.
#[derive(Parser)]
#[command(name = "plansep", version, after_help = failure::EXIT_CODES)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    common: Common,
}

#[derive(Subcommand)]
enum Command {
    /// Count vertices, edges and components, and test planarity
    Info(info::Args),
    /// Find a planar embedding, or a K5 or K3,3 subdivision that rules one out
    Embed(embed::Args),
    /// Find few vertices whose removal leaves balanced sides
    Separate(separate::Args),
    /// Find an elimination order with little fill, by nested dissection
    Order(order::Args),
    /// Check a separator, whoever found it
    Verify(verify::Args),
    /// Find a depth-first tree
    Dfs(dfs::Args),
    /// Split a planar graph recursively into bags of small diameter
    Decompose(decompose::Args),
    /// Give each vertex a label, from two of which a distance or reachability follows
    Labels(labels::Args),
    /// Answer pairs of vertices on standard input from a label file
    Query(query::Args),
    /// Find shortest paths from one vertex, or a negative cycle
    Sssp(sssp::Args),
    /// Find the vertices that one vertex reaches
    Reach(reach::Args),
    /// Find the strongly connected components
    Scc(scc::Args),
    /// Find a lightest cycle
    Girth(application::Application),
    /// Find a maximum flow, and a minimum cut between its ends
    Maxflow(maxflow::Args),
    /// Find the least capacity that leaves any set of vertices
    Mincut(application::Application),
    /// Write a planar graph of a given family and size
    Generate(generate::Args),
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
        Command::Generate(args) => generate::run(args, run),
    }
}

fn main() {
    let matches = Cli::command().get_matches();
    let Cli { command, common } = Cli::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    ending::watch_signals();
    let mut run = Run::new(common, matches.subcommand_name().unwrap_or_default().to_owned().leak());
    let outcome = dispatch(&command, &mut run);
    run.finish(outcome)
}
