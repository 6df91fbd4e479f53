//! Distance and reachability labels.

use plansep::Vertex;
use plansep::paths::{self, Digraph, Hub, LabelKind, Labels};
use plansep_congest::{Id, Node, wire};
use plansep_protocols::paths::{self as programs, Trail};
use plansep_protocols::unstable::{Answer, Code, Share};

use crate::baseline::{Reads, Task};
use crate::engine::Protocol;
use crate::{Engine, Error, Net, Outcome};

wire! {
    pub(super) struct Entry { pub hub: Id, pub to: Option<i64>, pub from: Option<i64> }
}

/// A label has some tens of hubs on the sizes that can be simulated.
pub(super) const LABEL_WORDS: u64 = 50;

impl Engine<'_> {
    /// A label for each vertex, from two of which their distance follows.
    pub fn distance_labels<'n>(&mut self, net: impl Into<Net<'n>>) -> Result<Outcome<Labels>, Error> {
        let net = net.into();
        if self.runs_baseline() {
            return self.by_baseline(net, DistanceLabelsTask);
        }
        let keep = &|_, own: Result<_, Trail>| own.map(entries);
        let protocol =
            Protocol { parameters: (), input: &|v| net.lengths(v), program: programs::distance_labels, keep };
        self.run_on_lengths(net, protocol)?.try_map(DistanceLabelsTask::assemble)
    }

    /// A label for each vertex, from two of which it follows whether one reaches the other.
    pub fn reach_labels<'n>(&mut self, net: impl Into<Net<'n>>) -> Result<Outcome<Labels>, Error> {
        let net = net.into();
        if self.runs_baseline() {
            return self.by_baseline(net, ReachLabelsTask);
        }
        let keep = &|_, own| entries(own);
        let protocol =
            Protocol { parameters: (), input: &|v| net.lengths(v), program: programs::reach_labels, keep };
        self.run(net, None, protocol)?.try_map(ReachLabelsTask::assemble)
    }
}

fn entries(label: Vec<programs::Hub>) -> Vec<Entry> {
    label.into_iter().map(|hub| Entry { hub: hub.id, to: hub.to, from: hub.from }).collect()
}

#[derive(Clone, Copy, Hash)]
struct DistanceLabelsTask;

impl Task for DistanceLabelsTask {
    const READS: Reads = Reads::Lengths;
    const ADDS_LENGTHS: bool = true;
    const SHARE_WORDS: u64 = LABEL_WORDS;
    type Held = Vec<Entry>;
    type Answer = Labels;

    fn solve(self, digraph: &Digraph, answer: &mut Answer) -> Result<(), plansep::Error> {
        write_labels(answer, &paths::distance_labels(digraph)?);
        Ok(())
    }

    async fn read(_: &Node, share: &mut Share) -> Vec<Entry> {
        read_label(share)
    }

    fn assemble(held: Vec<Vec<Entry>>) -> Result<Labels, Error> {
        labels(LabelKind::Distance, held)
    }
}

#[derive(Clone, Copy, Hash)]
struct ReachLabelsTask;

impl Task for ReachLabelsTask {
    const READS: Reads = Reads::Directions;
    type Held = Vec<Entry>;
    type Answer = Labels;

    fn solve(self, digraph: &Digraph, answer: &mut Answer) -> Result<(), plansep::Error> {
        write_labels(answer, &paths::reach_labels(digraph)?);
        Ok(())
    }

    async fn read(_: &Node, share: &mut Share) -> Vec<Entry> {
        read_label(share)
    }

    fn assemble(held: Vec<Vec<Entry>>) -> Result<Labels, Error> {
        labels(LabelKind::Reach, held)
    }
}

/// The lengths of reachability labels are all 0, and so take no bits.
pub(super) fn write_labels(answer: &mut Answer, labels: &Labels) {
    let vertices = || (0..labels.vertex_count() as u32).map(Vertex::new);
    let entries = || vertices().flat_map(|v| labels.hubs(v));
    let code = Code::fitting(entries().flat_map(|entry| [entry.to, entry.from]).flatten().map(i128::from));
    let is_symmetric = entries().all(|entry| entry.to == entry.from);
    answer.common.code(code);
    answer.common.flag(is_symmetric);
    for v in vertices() {
        let out = &mut answer.own[v];
        out.count(labels.hubs(v).len());
        for entry in labels.hubs(v) {
            out.id(entry.hub.number());
            out.optional(code, entry.to);
            if !is_symmetric {
                out.optional(code, entry.from);
            }
        }
    }
}

pub(super) fn read_label(share: &mut Share) -> Vec<Entry> {
    let code = share.common.code();
    let is_symmetric = share.common.flag();
    let mut label = Vec::new();
    for _ in 0..share.own.count() {
        let hub = share.own.id();
        let to = share.own.optional(code);
        let from = if is_symmetric { to } else { share.own.optional(code) };
        label.push(Entry { hub, to, from });
    }
    label
}

fn labels(kind: LabelKind, held: Vec<Vec<Entry>>) -> Result<Labels, Error> {
    let hub = |entry: Entry| Hub::new(Vertex::new(entry.hub), entry.to, entry.from);
    Ok(Labels::from_hubs(kind, held.into_iter().map(|label| label.into_iter().map(hub).collect()))?)
}
