//! The gathered tasks whose answer is a label for each vertex.

use plansep::Vertex;
use plansep::paths::{self, Digraph, Hub, LabelKind, Labels, Leg, RouteHub, RouteLabel};
use plansep_congest::{Id, Node, wire};
use plansep_protocols::gather::{Answer, Code, Share};

use super::records::{Reads, ports_by_rank};
use super::task::Task;
use crate::Error;

wire! {
    pub(crate) struct Entry { hub: Id, to: Option<i64>, from: Option<i64> }

    /// The numbers of arcs and the ports of an entry's two legs.
    pub(crate) struct Steps { arcs: [u32; 2], ports: [u32; 2] }

    /// `steps` are by entry, and ports go by rank.
    pub(crate) struct Routes { neighbours: Vec<Id>, entries: Vec<Entry>, steps: Vec<Steps> }
}

/// A label has some tens of hubs on the sizes that can be simulated.
const LABEL_WORDS: u64 = 50;

#[derive(Clone, Copy, Hash)]
pub(crate) struct DistanceLabelsTask;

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
pub(crate) struct ReachLabelsTask;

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

#[derive(Clone, Copy, Hash)]
pub(crate) struct RouteLabelsTask;

/// A vertex gets its distance label, and then the arcs and the port of each leg.
impl Task for RouteLabelsTask {
    const READS: Reads = Reads::Lengths;
    const ADDS_LENGTHS: bool = true;
    const SHARE_WORDS: u64 = 2 * LABEL_WORDS;
    type Held = Routes;
    type Answer = Labels;

    fn solve(self, digraph: &Digraph, answer: &mut Answer) -> Result<(), plansep::Error> {
        let labels = paths::route_labels(digraph)?;
        write_labels(answer, &labels);
        let legs = |v| {
            let hubs = labels.route_label(v).unwrap_or_default().hubs;
            hubs.into_iter().flat_map(|entry| [entry.to, entry.from]).flatten()
        };
        let all = || digraph.graph().vertices().flat_map(legs);
        let arcs_code = Code::fitting(all().map(|leg| leg.arcs.into()));
        let port_code = Code::fitting(all().map(|leg| leg.port.into()));
        answer.common.code(arcs_code);
        answer.common.code(port_code);
        for v in digraph.graph().vertices() {
            for leg in legs(v) {
                answer.own[v].number(arcs_code, leg.arcs.into());
                answer.own[v].number(port_code, leg.port.into());
            }
        }
        Ok(())
    }

    async fn read(node: &Node, share: &mut Share) -> Routes {
        let entries = read_label(share);
        let (arcs_code, port_code) = (share.common.code(), share.common.code());
        let read_steps = |entry: &Entry| {
            let mut steps = Steps { arcs: [0; 2], ports: [0; 2] };
            for (way, length) in [entry.to, entry.from].into_iter().enumerate() {
                if length.is_some() {
                    steps.arcs[way] = share.own.number(arcs_code) as u32;
                    steps.ports[way] = share.own.number(port_code) as u32;
                }
            }
            steps
        };
        let steps = entries.iter().map(read_steps).collect();
        let neighbours = ports_by_rank(node).into_iter().map(|port| node.neighbour(port)).collect();
        Routes { neighbours, entries, steps }
    }

    fn assemble(held: Vec<Routes>) -> Result<Labels, Error> {
        let hub = |(entry, steps): (Entry, Steps)| {
            let leg =
                |way: usize, length: Option<i64>| Some(Leg::new(length?, steps.arcs[way], steps.ports[way]));
            RouteHub::new(Vertex::new(entry.hub), leg(0, entry.to), leg(1, entry.from))
        };
        let label = |own: Routes| {
            let neighbours = own.neighbours.into_iter().map(Vertex::new).collect();
            RouteLabel::new(neighbours, own.entries.into_iter().zip(own.steps).map(hub).collect())
        };
        Ok(Labels::from_routes(held.into_iter().map(label))?)
    }
}

/// The lengths of reachability labels are all 0, and so take no bits.
fn write_labels(answer: &mut Answer, labels: &Labels) {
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

fn read_label(share: &mut Share) -> Vec<Entry> {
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
