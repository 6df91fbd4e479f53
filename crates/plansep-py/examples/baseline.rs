//! The Rust side of bench/python.py: `baseline separate|order OFFSETS NEIGHBOURS`, on files of native `u32`.
//!
//! Prints the seconds from compressed rows to the answer, and the answer's size.

use std::error::Error;
use std::time::Instant;

use plansep::{Adjacency, Fill, Graph, Vertex, Weights};

fn read(path: &str) -> std::io::Result<Vec<u32>> {
    Ok(std::fs::read(path)?.as_chunks().0.iter().copied().map(u32::from_ne_bytes).collect())
}

fn timed(job: &str, offsets: Vec<u32>, neighbours: Vec<Vertex>) -> Result<(f64, u64), plansep::Error> {
    let start = Instant::now();
    let size = if job == "order" {
        let (graph, _) = Graph::from_adjacency(offsets, neighbours)?;
        let found = plansep::find_order(&Adjacency::from(&graph), &Default::default())?;
        Fill::of(&graph, &found.order)?.nonzeros
    } else {
        let graph = Adjacency::new(&offsets, &neighbours)?;
        let weights = Weights::unit(graph.vertex_count());
        plansep::separate(&graph, &weights, &Default::default())?.vertices.len() as u64
    };
    Ok((start.elapsed().as_secs_f64(), size))
}

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    let [job, offsets, neighbours] = &arguments[..] else { return Err("bench/python.py runs this".into()) };
    let offsets = read(offsets)?;
    let neighbours: Vec<_> = read(neighbours)?.into_iter().map(Vertex::new).collect();

    // Python's process has its threads and its heap from earlier calls, so this one gets them too.
    timed(job, offsets.clone(), neighbours.clone())?;
    let (seconds, size) = timed(job, offsets, neighbours)?;
    println!("{seconds} {size}");
    Ok(())
}
