//! The Rust side of bench/python.py: `baseline separate|order OFFSETS NEIGHBOURS`, on files of native `u32`.
//!
//! Prints the seconds from compressed rows to the answer, and the answer's size.

use std::error::Error;
use std::time::Instant;

use plansep::{Fill, Graph, Vertex, Weights};

fn read(path: &str) -> std::io::Result<Vec<u32>> {
    Ok(std::fs::read(path)?.as_chunks().0.iter().copied().map(u32::from_ne_bytes).collect())
}

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    let [job, offsets, neighbours] = &arguments[..] else { return Err("bench/python.py runs this".into()) };
    let (offsets, neighbours) = (read(offsets)?, read(neighbours)?.into_iter().map(Vertex::new).collect());

    let start = Instant::now();
    let (graph, _) = Graph::from_adjacency(offsets, neighbours)?;
    let size = if job == "order" {
        Fill::of(&graph, &plansep::order(&graph, &Default::default()).order)?.nonzeros
    } else {
        let weights = Weights::unit(graph.vertex_count());
        plansep::separate(&graph, &weights, &Default::default())?.vertices.len() as u64
    };
    println!("{} {size}", start.elapsed().as_secs_f64());
    Ok(())
}
