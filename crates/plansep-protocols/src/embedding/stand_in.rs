//! Sums a piece up as a PQ-tree whose size depends on its targets, and not on its edges.
//!
//! The piece's cut vertices are *free* nodes, whose parts come in any order. Its blocks are *rigid* nodes,
//! whose parts can only be reversed. The leaves are *bundles*: edges to one target that will stay side by side.

use std::collections::BTreeMap;
use std::mem::take;
use std::ops::Range;

use plansep_congest::Id;

use super::Embedder;
use super::drawing::{Drawing, Rotations};
use super::parcels::{Item, StandIn};

struct Bundle {
    target: Id,
    midpoints: Vec<usize>,
}

impl Bundle {
    fn join(&mut self, mut other: Self) {
        if self.midpoints.len() < other.midpoints.len() {
            std::mem::swap(self, &mut other);
        }
        self.midpoints.append(&mut other.midpoints);
    }
}

enum Part {
    Bundle(Bundle),
    /// An index in [`Builder::nodes`].
    Node(usize),
}

struct Node {
    is_rigid: bool,
    parts: Vec<Part>,
    /// The steps of the walk that meet its edges.
    steps: Range<usize>,
}

/// A vertex that the walk may come back to, with what hangs from it so far.
struct Visit {
    first_step: usize,
    parts: Vec<Part>,
}

/// Builds the tree from the leaves up.
#[derive(Default)]
struct Builder {
    nodes: Vec<Node>,
    /// By target: the steps of the walk that meet an edge to it, in order.
    steps_to: BTreeMap<Id, Vec<usize>>,
}

/// The stand-in of a piece with three or more targets, and the leaving midpoints of each of its bundles.
/// `None` if these cannot all lie on one face.
///
/// A walk round that face meets a cut vertex again each time that it has gone round a block.
pub(super) fn summarise(drawing: &Drawing, embedder: Embedder) -> Option<(StandIn, Vec<Vec<usize>>)> {
    let (mut lists, apex) = (drawing.lists.clone(), drawing.lists.len());
    let mut target_at = vec![None; apex];
    lists.push(Vec::new());
    for leaving in &drawing.leaving {
        lists[apex].push(leaving.midpoint);
        lists[leaving.midpoint].push(apex);
        target_at[leaving.midpoint] = Some(leaving.target);
    }
    let start = drawing.leaving[0].midpoint;
    let rotations = Rotations::new(embedder(&lists)?);
    let walk = rotations.walk_round(start, drawing.lists[start][0], |vertex| target_at[vertex].is_some());

    let mut builder = Builder::default();
    for (step, &vertex) in walk.iter().enumerate() {
        if let Some(target) = target_at[vertex] {
            builder.steps_to.entry(target).or_default().push(step);
        }
    }
    let mut open: Vec<Visit> = Vec::new();
    let mut place_in_open: Vec<Option<usize>> = vec![None; apex];
    for (step, vertex) in walk.into_iter().chain([start]).enumerate() {
        if let Some(place) = place_in_open[vertex] {
            let block = builder.block(open.split_off(place + 1), step);
            open[place].parts.extend(block);
        } else {
            place_in_open[vertex] = Some(open.len());
            let bundle =
                target_at[vertex].map(|target| Part::Bundle(Bundle { target, midpoints: vec![vertex] }));
            open.push(Visit { first_step: step, parts: bundle.into_iter().collect() });
        }
    }
    Some(builder.flatten(open.pop()?.parts))
}

impl Builder {
    /// A block, from the vertices of its boundary but the one that it hangs from.
    fn block(&mut self, boundary: Vec<Visit>, end: usize) -> Option<Part> {
        let starts: Vec<usize> = boundary.iter().map(|visit| visit.first_step).chain([end]).collect();
        let mut parts = Vec::new();
        for (visit, steps) in boundary.into_iter().zip(starts.windows(2)) {
            parts.extend(self.add(Node { is_rigid: false, parts: visit.parts, steps: steps[0]..steps[1] }));
        }
        self.add(Node { is_rigid: true, parts, steps: starts[0]..end })
    }

    /// Adds a node whose parts are as small as they get. `None` if no edge leaves from it.
    fn add(&mut self, mut node: Node) -> Option<Part> {
        node.join_bundles();
        if node.parts.len() <= 1 {
            return node.parts.pop();
        }
        self.shorten_chain(&mut node);
        self.nodes.push(node);
        Some(Part::Node(self.nodes.len() - 1))
    }

    /// Makes one node of `outer` and `middle` in a chain of three, if their bundles have one or two targets.
    fn shorten_chain(&mut self, outer: &mut Node) {
        let Some(middle) = outer.only_node() else { return };
        let Some(inner) = self.nodes[middle].only_node() else { return };
        let mut targets: Vec<Id> = outer.targets().chain(self.nodes[middle].targets()).collect();
        targets.sort_unstable();
        targets.dedup();
        // Two targets never alternate round a piece. If both go on at both ends of the chain, each keeps a side.
        let goes_on = |target: &Id| {
            self.edges_to(*target, &self.nodes[inner].steps) > 0
                && self.edges_to(*target, &outer.steps) < self.steps_to[target].len()
        };
        match targets[..] {
            [_] => {
                let mut sides = outer.take_bundles();
                for (side, bundle) in self.nodes[middle].take_bundles().into_iter().enumerate() {
                    match sides.get_mut(side) {
                        Some(twin) => twin.join(bundle),
                        None => sides.push(bundle),
                    }
                }
                outer.is_rigid = true;
                outer.parts = sides.into_iter().map(Part::Bundle).collect();
                outer.parts.insert(1, Part::Node(inner));
            }
            [_, _] if targets.iter().all(goes_on) => {
                let bundles = outer.take_bundles().into_iter().chain(self.nodes[middle].take_bundles());
                outer.is_rigid = false;
                outer.parts = bundles.map(Part::Bundle).chain([Part::Node(inner)]).collect();
                outer.join_bundles();
            }
            _ => {}
        }
    }

    fn edges_to(&self, target: Id, within: &Range<usize>) -> usize {
        let before = |end| self.steps_to[&target].partition_point(|&step| step < end);
        before(within.end) - before(within.start)
    }

    fn flatten(mut self, mut coming: Vec<Part>) -> (StandIn, Vec<Vec<usize>>) {
        let (mut items, mut bundles) = (Vec::new(), Vec::new());
        coming.reverse();
        while let Some(part) = coming.pop() {
            match part {
                Part::Bundle(Bundle { target, midpoints }) => {
                    items.push(Item::Bundle { target });
                    bundles.push(midpoints);
                }
                Part::Node(index) => {
                    let node = &mut self.nodes[index];
                    items.push(Item::Node { is_rigid: node.is_rigid, parts: node.parts.len() });
                    coming.extend(node.parts.drain(..).rev());
                }
            }
        }
        (items, bundles)
    }
}

impl Node {
    /// Joins bundles with one target: any two in a free node, and neighbours in a rigid one.
    fn join_bundles(&mut self) {
        let mut last_to: BTreeMap<Id, usize> = BTreeMap::new();
        for part in take(&mut self.parts) {
            let Part::Bundle(bundle) = part else {
                self.parts.push(part);
                continue;
            };
            let twin =
                last_to.get(&bundle.target).filter(|&&at| !self.is_rigid || at + 1 == self.parts.len());
            if let Some(Part::Bundle(twin)) = twin.map(|&at| &mut self.parts[at]) {
                twin.join(bundle);
            } else {
                last_to.insert(bundle.target, self.parts.len());
                self.parts.push(Part::Bundle(bundle));
            }
        }
    }

    /// The one part that is no bundle.
    fn only_node(&self) -> Option<usize> {
        let mut nodes = self.parts.iter().filter_map(|part| match *part {
            Part::Node(index) => Some(index),
            Part::Bundle(_) => None,
        });
        nodes.next().filter(|_| nodes.next().is_none())
    }

    fn targets(&self) -> impl Iterator<Item = Id> {
        self.parts.iter().filter_map(|part| match part {
            Part::Bundle(bundle) => Some(bundle.target),
            Part::Node(_) => None,
        })
    }

    fn take_bundles(&mut self) -> Vec<Bundle> {
        let bundle = |part| if let Part::Bundle(bundle) = part { Some(bundle) } else { None };
        take(&mut self.parts).into_iter().filter_map(bundle).collect()
    }
}
