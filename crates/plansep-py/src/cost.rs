//! What a distributed run cost, as Python takes it.

use plansep_network::Outcome;
use pyo3::prelude::*;

#[derive(IntoPyObject)]
pub(crate) struct Cost {
    rounds: u64,
    messages: u64,
    bits: u64,
    bandwidth_bits: u64,
    max_edge_bits: u64,
    /// The name, rounds, messages and bits of each.
    phases: Vec<(&'static str, u64, u64, u64)>,
    /// Congestion and dilation.
    shortcuts: Option<(u64, u64)>,
    protocol: &'static str,
}

impl Cost {
    pub(crate) fn of<T>(Outcome { report, shortcuts, protocol, .. }: &Outcome<T>) -> Self {
        Self {
            rounds: report.rounds,
            messages: report.messages,
            bits: report.bits,
            bandwidth_bits: report.bandwidth_bits,
            max_edge_bits: report.max_edge_bits,
            phases: report.phases.iter().map(|p| (p.name, p.rounds, p.messages, p.bits)).collect(),
            shortcuts: shortcuts.map(|quality| (quality.congestion.into(), quality.dilation.into())),
            protocol: protocol.name(),
        }
    }
}
