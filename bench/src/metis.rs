//! METIS 5 with its default options, behind a safe interface.

use std::path::Path;
use std::ptr::null_mut;

use anyhow::{Result, ensure};
use metis_sys::idx_t;

use crate::csr::Csr;

/// A graph in METIS's own arrays, so that converting it is no part of METIS's time.
pub struct Metis {
    offsets: Vec<idx_t>,
    neighbours: Vec<idx_t>,
    weights: Option<Vec<idx_t>>,
}

impl Metis {
    pub fn new(csr: &Csr) -> Self {
        Self {
            offsets: csr.offsets.iter().map(|&offset| offset as idx_t).collect(),
            neighbours: csr.neighbours.iter().map(|v| v.number() as idx_t).collect(),
            weights: None,
        }
    }

    /// With a weight for each vertex.
    pub fn weighted(csr: &Csr, weights: &[u64]) -> Result<Self> {
        ensure!(weights.len() + 1 == csr.offsets.len(), "each vertex needs a weight");
        ensure!(idx_t::try_from(weights.iter().sum::<u64>()).is_ok(), "too much weight for METIS");
        let weights = weights.iter().map(|&weight| weight as idx_t).collect();
        Ok(Self { weights: Some(weights), ..Self::new(csr) })
    }

    /// Null stands for unit weights.
    fn weights_pointer(&mut self) -> *mut idx_t {
        self.weights.as_mut().map_or(null_mut(), Vec::as_mut_ptr)
    }

    /// From a file of [`Csr::save`].
    pub fn load(path: &Path) -> Result<Self> {
        let Csr { offsets, neighbours } = Csr::load(path, |offset| offset as idx_t, |v| v as idx_t)?;
        Ok(Self { offsets, neighbours, weights: None })
    }

    /// `METIS_ComputeVertexSeparator`: 0 or 1 for each vertex's side, and 2 for the separator.
    #[expect(unsafe_code, reason = "METIS is a C library")]
    pub fn separate(&mut self) -> Result<Vec<idx_t>> {
        let mut sides = vec![0; self.offsets.len() - 1];
        let (mut n, mut size) = (sides.len() as idx_t, 0);
        // SAFETY: the arrays hold a simple symmetric graph on `n` vertices, `sides` and any weights have `n`
        // entries, null selects the default options, and METIS keeps no pointer.
        let status = unsafe {
            metis_sys::METIS_ComputeVertexSeparator(
                &mut n,
                self.offsets.as_mut_ptr(),
                self.neighbours.as_mut_ptr(),
                self.weights_pointer(),
                null_mut(),
                &mut size,
                sides.as_mut_ptr(),
            )
        };
        ensure!(status == metis_sys::rstatus_et_METIS_OK, "METIS failed with status {status}");
        Ok(sides)
    }

    /// `METIS_NodeND`, which `ndmetis` calls: the vertices in the order of their elimination.
    #[expect(unsafe_code, reason = "METIS is a C library")]
    pub fn order(&mut self) -> Result<Vec<u32>> {
        let mut vertex_at = vec![0; self.offsets.len() - 1];
        let (mut n, mut position_of) = (vertex_at.len() as idx_t, vertex_at.clone());
        // SAFETY: as above, with `n` entries in both permutations.
        let status = unsafe {
            metis_sys::METIS_NodeND(
                &mut n,
                self.offsets.as_mut_ptr(),
                self.neighbours.as_mut_ptr(),
                self.weights_pointer(),
                null_mut(),
                vertex_at.as_mut_ptr(),
                position_of.as_mut_ptr(),
            )
        };
        ensure!(status == metis_sys::rstatus_et_METIS_OK, "METIS failed with status {status}");
        Ok(vertex_at.into_iter().map(|v| v as u32).collect())
    }
}
