//! The public API against checkers that share no logic with it. One binary, so that it links once.

mod cancel;
mod check;
mod exhaustive;
mod from_petgraph;
mod generate;
mod inputs;
#[allow(dead_code, reason = "the benchmarks use the rest")]
mod kinds;
mod large;
mod matrices;
mod order;
mod paper;
mod partition;
mod paths;
mod pinned;
mod planarity;
mod refusals;
mod routes;
mod separators;
mod stiffness;
mod zoo;
