//! One orderer on one matrix, from the arrays to the permutation, in a process of its own.

use std::convert::identity;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, bail};
use clap::ValueEnum;
use plansep::{Adjacency, Aim, EliminationOrder, Graph, OrderOptions, Vertex};

use crate::csr::Csr;
use crate::measure::{PATIENCE, best_in_time, in_own_process, on_threads, peak_bytes, timed};
use crate::metis::Metis;

#[derive(Clone, Copy, ValueEnum)]
pub enum Orderer {
    Metis,
    Amd,
    OneThread,
    TwoThreads,
    /// With `Aim::Height`, on one thread.
    ForHeight,
}

#[derive(clap::Args)]
pub struct Case {
    orderer: Orderer,
    matrix: PathBuf,
    order: PathBuf,
    runs: usize,
}

pub struct Outcome {
    pub order: EliminationOrder,
    pub seconds: f64,
    /// Of the whole process, with the arrays.
    pub peak_bytes: f64,
}

/// A matrix in a file, for the processes that order it.
pub struct SavedMatrix(tempfile::TempDir);

impl SavedMatrix {
    pub fn new(graph: &Graph) -> Result<Self> {
        let saved = Self(tempfile::tempdir()?);
        Csr::of(graph)?.save(Path::new(&saved.file("matrix")))?;
        Ok(saved)
    }

    fn file(&self, name: &str) -> String {
        self.0.path().join(name).to_string_lossy().into_owned()
    }

    pub fn order(&self, orderer: Orderer, runs: usize) -> Result<Outcome> {
        let name = orderer.to_possible_value().context("the orderer has no name")?;
        let (matrix, order) = (self.file("matrix"), self.file("order"));
        let words = in_own_process(&["order-case", name.get_name(), &matrix, &order, &runs.to_string()])?;
        let [seconds, peak] = &words[..] else { bail!("expected a time and a peak, found {words:?}") };
        let bytes = std::fs::read(order)?;
        let vertices = bytes.as_chunks().0.iter().map(|&number| Vertex::new(u32::from_ne_bytes(number)));
        Ok(Outcome {
            order: EliminationOrder::from_vertices_by_position(vertices.collect())?,
            seconds: seconds.parse()?,
            peak_bytes: peak.parse()?,
        })
    }
}

/// Writes the order, and prints its seconds and the peak memory.
pub fn run_case(case: &Case) -> Result<()> {
    match case.orderer {
        Orderer::Metis => {
            let mut metis = Metis::load(&case.matrix)?;
            case.measure(|| metis.order(), Ok)
        }
        Orderer::Amd => {
            let Csr { offsets, neighbours } = Csr::load(&case.matrix, identity, identity)?;
            let n = offsets.len() as u32 - 1;
            let order = || {
                amd::order(n, &offsets, &neighbours, &Default::default())
                    .map_err(|status| anyhow!("AMD: {status:?}"))
            };
            case.measure(order, |(vertex_at, ..)| Ok(vertex_at))
        }
        Orderer::OneThread => case.plansep(1, Aim::Fill),
        Orderer::TwoThreads => case.plansep(2, Aim::Fill),
        Orderer::ForHeight => case.plansep(1, Aim::Height),
    }
}

impl Case {
    fn plansep(&self, threads: usize, aim: Aim) -> Result<()> {
        let Csr { offsets, neighbours } = Csr::load(&self.matrix, identity, Vertex::new)?;
        let mut options = OrderOptions::default();
        options.aim = aim;
        let order = || Ok(plansep::find_order(&Adjacency::new(&offsets, &neighbours)?, &options)?.order);
        on_threads(threads, || self.measure(order, |order| Ok(order.permutation()?)))
    }

    /// Only `order` is timed. The peak is that of its first run, as an allocator may hold on to memory.
    fn measure<T>(
        &self,
        mut order: impl FnMut() -> Result<T>,
        vertices: fn(T) -> Result<Vec<u32>>,
    ) -> Result<()> {
        let (first, mut seconds) = timed(&mut order);
        let peak = peak_bytes().map_or(f64::NAN, |bytes| bytes as f64);
        let bytes: Vec<_> = vertices(first?)?.into_iter().flat_map(u32::to_ne_bytes).collect();
        std::fs::write(&self.order, bytes)?;
        if self.runs > 1 && seconds < PATIENCE.as_secs_f64() {
            seconds = seconds.min(best_in_time(self.runs - 1, order)?.1);
        }
        println!("{seconds} {peak}");
        Ok(())
    }
}
