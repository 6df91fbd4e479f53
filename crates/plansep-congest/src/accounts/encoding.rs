//! How a shard's accounts travel to the process that adds them up.

use std::{
    collections::BTreeSet,
    sync::{Mutex, PoisonError},
};

use crate::{
    Decoder, Encoder, Error, Id, Phase, Site, Transmission, Wire,
    accounts::progress::{FinalCounts, Summary},
    accounts::report::{PhaseVote, Tally},
};

/// The name of a phase or of a type.
struct Name(&'static str);

impl Wire for Name {
    fn encode(&self, out: &mut Encoder) {
        self.0.len().encode(out);
        self.0.bytes().for_each(|byte| byte.encode(out));
    }

    /// Programs have few names, so each is leaked once.
    fn decode(input: &mut Decoder) -> Self {
        static KNOWN: Mutex<BTreeSet<&'static str>> = Mutex::new(BTreeSet::new());
        let name = String::decode(input);
        let mut known = KNOWN.lock().unwrap_or_else(PoisonError::into_inner);
        Self(known.get(&*name).copied().unwrap_or_else(|| {
            let name = &*name.leak();
            known.insert(name);
            name
        }))
    }
}

type FlatSite = (u64, Id, Name);

fn flat_site(at: Site) -> FlatSite {
    (at.round, at.vertex, Name(at.phase))
}

fn site((round, vertex, Name(phase)): FlatSite) -> Site {
    Site { round, vertex, phase }
}

crate::wire! {
    /// The errors that a shard can meet by itself.
    enum Fault {
        OverBandwidth { to: Id, bits: u64, bandwidth_bits: u64 },
        BadPort { port: usize, degree: usize },
        Undecodable { from: Id, bits: u64, expected: Name },
        AfterEnd { from: Id },
        Unread { from: Id },
    }
}

fn flat_error(error: &Error) -> (FlatSite, Fault) {
    let (at, fault) = match *error {
        Error::OverBandwidth { at, to, bits, bandwidth_bits } => {
            (at, Fault::OverBandwidth { to, bits, bandwidth_bits })
        }
        Error::BadPort { at, port, degree } => (at, Fault::BadPort { port, degree }),
        Error::Undecodable { at, from, bits, expected } => {
            (at, Fault::Undecodable { from, bits, expected: Name(expected) })
        }
        Error::AfterEnd { at, from } => (at, Fault::AfterEnd { from }),
        Error::Unread { at, from } => (at, Fault::Unread { from }),
        _ => unreachable!("only a whole run can fail so"),
    };
    (flat_site(at), fault)
}

fn error((at, fault): (FlatSite, Fault)) -> Error {
    let at = site(at);
    match fault {
        Fault::OverBandwidth { to, bits, bandwidth_bits } => {
            Error::OverBandwidth { at, to, bits, bandwidth_bits }
        }
        Fault::BadPort { port, degree } => Error::BadPort { at, port, degree },
        Fault::Undecodable { from, bits, expected } => {
            Error::Undecodable { at, from, bits, expected: expected.0 }
        }
        Fault::AfterEnd { from } => Error::AfterEnd { at, from },
        Fault::Unread { from } => Error::Unread { at, from },
    }
}

impl Wire for Summary {
    fn encode(&self, out: &mut Encoder) {
        let vote = self.vote.map(|vote| (vote.silent, vote.vertex, Name(vote.phase)));
        let trace: Vec<_> = self
            .trace
            .iter()
            .map(|sent| (sent.round, sent.from, sent.to, sent.bits, Name(sent.phase)))
            .collect();
        (self.due, vote, self.fault.as_ref().map(flat_error), trace).encode(out);
    }

    fn decode(input: &mut Decoder) -> Self {
        let (due, vote, fault, trace): (_, Option<_>, Option<_>, Vec<_>) = Wire::decode(input);
        let sent = |(round, from, to, bits, Name(phase))| Transmission { round, from, to, bits, phase };
        Self {
            due,
            vote: vote.map(|(silent, vertex, Name(phase))| PhaseVote { silent, vertex, phase }),
            fault: fault.map(error),
            trace: trace.into_iter().map(sent).collect(),
        }
    }
}

impl Wire for FinalCounts {
    fn encode(&self, out: &mut Encoder) {
        let Tally { phases, first_uses, max_edge_bits, .. } = &self.tally;
        let flat = |(phase, &first): (&Phase, _)| ((Name(phase.name), phase.messages, phase.bits), first);
        let phases: Vec<_> = phases.iter().zip(first_uses).map(flat).collect();
        let first_busy = self.first_busy.map(|(idle, at)| (idle, flat_site(at)));
        (phases, *max_edge_bits, self.waiting, first_busy).encode(out);
    }

    fn decode(input: &mut Decoder) -> Self {
        let (phases, max_edge_bits, waiting, first_busy): (Vec<_>, _, _, Option<_>) = Wire::decode(input);
        let phase = |((Name(name), messages, bits), first): (_, Option<(u64, Id, u32)>)| {
            (Phase { name, rounds: 0, messages, bits }, first)
        };
        let (phases, first_uses) = phases.into_iter().map(phase).unzip();
        let mut tally = Tally::new();
        (tally.phases, tally.first_uses, tally.max_edge_bits) = (phases, first_uses, max_edge_bits);
        Self { tally, waiting, first_busy: first_busy.map(|(idle, at)| (idle, site(at))) }
    }
}
