//! Side-by-side measurements, printed as Markdown tables: `cargo run --release -p plansep-bench -- TOPIC`.

mod cholesky;
mod cluster;
mod congest;
mod corpus;
mod csr;
mod diameter;
mod flows;
mod growth;
mod measure;
mod metis;
mod order;
mod orderer;
mod paths;
mod pictures;
mod plot;
mod read;
mod rounds;
mod routes;
mod separate;
mod solver;
mod stiffness;
mod suite;
mod table;
mod zoo;

use clap::{Parser, Subcommand};

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// Measures plansep beside its peers, and prints Markdown tables.
#[derive(Parser)]
struct Arguments {
    /// Threads for plansep; 0 means one a core. METIS always has one, and `order` and `separate` try one and two.
    #[arg(long, global = true, default_value_t = 0)]
    threads: usize,
    #[command(subcommand)]
    topic: Topic,
}

#[derive(Subcommand)]
enum Topic {
    /// Separator sizes and times beside METIS_ComputeVertexSeparator.
    Separate(separate::Arguments),
    /// Speed and memory of reading each format, at two sizes.
    Read,
    /// One row of `read`, in a process of its own.
    #[command(hide = true)]
    ReadCase(read::Case),
    /// Time, fill, memory and search space of orders beside METIS_NodeND and AMD.
    Order(order::Arguments),
    /// One order of `order` or `growth`, in a process of its own.
    #[command(hide = true)]
    OrderCase(orderer::Case),
    /// Orders and separators beside METIS's on nearly planar matrices, solids and networks, on one thread.
    Zoo(zoo::Arguments),
    /// CHOLMOD's analysis and factorization, with METIS and with the C library.
    Solver(solver::Arguments),
    /// Distance labels beside Dijkstra's algorithm, and the time to find a lightest cycle.
    Paths(paths::Arguments),
    /// The size of route labels, and the time of a route.
    Routes(paths::Arguments),
    /// The exact diameter beside NetworkX, igraph and NetworKit.
    Diameter(diameter::Arguments),
    /// Maximum flow beside LEMON, Boost and OR-Tools, and the global minimum cut.
    Flows(flows::Arguments),
    /// Time and size of pictures, with the layout and with given coordinates.
    Pictures(corpus::Corpus),
    /// Time and peak memory a vertex, as graphs grow.
    Growth(growth::Arguments),
    /// One row of `growth`, in a process of its own.
    #[command(hide = true)]
    GrowthCase(growth::Case),
    /// Rounds against the size for every distributed job, beside the baselines, with plots.
    Rounds(rounds::Arguments),
    /// The separators' rounds for each hop of the diameter and on deep trees; the engine's time and memory.
    Congest(congest::Arguments),
    /// Time and memory of the timely engine, and what a round and a message cost between processes.
    Cluster(cluster::Arguments),
    /// One timed row of `congest`, in a process of its own.
    #[command(hide = true)]
    CongestCase(congest::Case),
}

fn main() -> anyhow::Result<()> {
    let arguments = Arguments::parse();
    let is_timed = match &arguments.topic {
        Topic::Rounds(_) => false,
        Topic::Congest(arguments) => arguments.timed > 0,
        _ => true,
    };
    anyhow::ensure!(
        !is_timed || corpus::is_trial() || !cfg!(debug_assertions),
        "times from a debug build mean nothing: use --release"
    );
    rayon::ThreadPoolBuilder::new().num_threads(arguments.threads).build_global()?;
    match arguments.topic {
        Topic::Separate(arguments) => separate::run(&arguments),
        Topic::Read => read::run(),
        Topic::ReadCase(case) => read::run_case(&case),
        Topic::Order(arguments) => order::run(&arguments),
        Topic::OrderCase(case) => orderer::run_case(&case),
        Topic::Zoo(arguments) => zoo::run(&arguments),
        Topic::Solver(arguments) => solver::run(&arguments),
        Topic::Paths(arguments) => paths::run(&arguments),
        Topic::Routes(arguments) => routes::run(&arguments),
        Topic::Diameter(arguments) => diameter::run(&arguments),
        Topic::Flows(arguments) => flows::run(&arguments),
        Topic::Pictures(corpus) => pictures::run(&corpus),
        Topic::Growth(arguments) => growth::run(&arguments),
        Topic::GrowthCase(case) => growth::run_case(&case),
        Topic::Congest(arguments) => congest::run(&arguments),
        Topic::Rounds(arguments) => rounds::run(&arguments),
        Topic::Cluster(arguments) => cluster::run(&arguments),
        Topic::CongestCase(case) => congest::run_case(&case),
    }
}
