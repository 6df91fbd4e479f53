//! The `plansep` command.

mod check;
mod commands;
mod engine;
mod failure;
mod fraction;
mod progress;
mod run;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

use crate::commands::{embed, generate, info, order, separate, verify};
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
    /// Write a planar graph of a given family and size
    Generate(generate::Args),
}

fn dispatch(command: &Command, run: &mut Run) -> Result<(), Failure> {
    run.start_threads()?;
    match command {
        Command::Info(args) => info::run(args, run),
        Command::Embed(args) => embed::run(args, run),
        Command::Separate(args) => separate::run(args, run),
        Command::Order(args) => order::run(args, run),
        Command::Verify(args) => verify::run(args, run),
        Command::Generate(args) => generate::run(args, run),
    }
}

fn main() -> ExitCode {
    let Cli { command, common } = Cli::parse();
    let mut run = Run::new(common);
    let outcome = dispatch(&command, &mut run);
    run.finish(outcome)
}
