//! Minimum cuts that grow until they balance, after Hamann and Strasser's FlowCutter.
//!
//! The side with the most room keeps all that it reaches, and *pierces* its cut: one vertex at the cut joins it, and
//! the flow is made a maximum again. That gives a series of cuts, each dearer and better balanced than the last.

use super::band::Band;
use super::maximum::Flow;
use super::network::{End, Network, Node};
use crate::Side;
use crate::cut::SIDES;

/// Says which of two cuts is the better.
pub(crate) trait Judge {
    /// Less is better.
    type Rating: Copy + PartialOrd;

    /// The load of both sides and the cut.
    fn total(&self) -> u64;

    /// `loads` are those of the source's side and the sink's.
    fn rate(&self, cost: u32, loads: [u64; 2]) -> Self::Rating;

    /// The greatest cost at which a cut can still beat `rating`.
    fn dearest(&self, rating: Self::Rating) -> u32;
}

/// The search in one band.
pub(super) struct Growth<'a, N, J> {
    band: &'a Band,
    judge: &'a J,
    /// Of the source's side and the sink's.
    limits: [u64; 2],
    flow: Flow<N>,
    fronts: [Front; 2],
}

/// What is known of one end's side.
#[derive(Default)]
struct Front {
    /// The nodes that it keeps for good.
    closed: Prefix,
    /// All that it reaches.
    reached: Prefix,
    /// The nodes just beyond the closed ones that have not been looked at since the last augmenting path.
    unseen: Vec<Node>,
    /// The others. Piercing one of these raises the flow.
    blocked: Vec<Node>,
}

/// The first nodes that an end reaches. Its loads include the side beyond the band.
#[derive(Clone, Copy, Default)]
struct Prefix {
    length: usize,
    load_with_cut: u64,
    load_behind_cut: u64,
}

impl<'a, N: Network, J: Judge> Growth<'a, N, J> {
    pub fn new(band: &'a Band, network: N, judge: &'a J, limits: [u64; 2]) -> Self {
        let terminals = band.terminals.each_ref().map(Vec::as_slice);
        let flow = Flow::between(network, terminals);
        let fronts = band.loads_beyond.map(|beyond| Front {
            closed: Prefix { length: 0, load_with_cut: beyond, load_behind_cut: beyond },
            ..Front::default()
        });
        Self { band, judge, limits, flow, fronts }
    }

    pub fn work(&self) -> usize {
        self.flow.work
    }

    /// The best cut that beats `to_beat` within a `budget` of work, as the side of each vertex of the band.
    pub fn best_cut(&mut self, mut to_beat: J::Rating, budget: usize) -> Option<Vec<Side>> {
        let (mut best, mut grown) = (None, End::Source);
        while self.flow.maximise(grown, self.judge.dearest(to_beat), budget) {
            for end in End::BOTH {
                let front = &mut self.fronts[end as usize];
                front.reached = front.closed;
                front.unseen.append(&mut front.blocked);
                self.weigh_newcomers(end);
            }
            // Until the next augmenting path the sides only grow, so a prefix stands for a cut.
            let mut improved = None;
            let augmenting = loop {
                for end in End::BOTH {
                    let mut loads = self.loads_of_cut(end);
                    loads.rotate_left(end as usize);
                    let rating = self.judge.rate(self.flow.value, loads);
                    if rating < to_beat {
                        (to_beat, improved) = (rating, Some((end, self.fronts[end as usize].reached.length)));
                    }
                }
                let Some(end) = self.end_to_grow() else { break None };
                self.close(end);
                let Some(node) = self.free_node(end) else {
                    break self.blocked_node(end).map(|node| (node, end));
                };
                self.flow.reaches[end as usize].add_terminal(node);
                self.flow.search(end);
                self.weigh_newcomers(end);
            };
            if let Some((end, length)) = improved {
                best = Some(self.sides_of_prefix(end, length));
            }
            let Some((node, end)) = augmenting.filter(|_| self.flow.value < self.judge.dearest(to_beat))
            else {
                break;
            };
            self.flow.reaches[end as usize].add_terminal(node);
            grown = end;
        }
        best
    }

    fn weigh_newcomers(&mut self, end: End) {
        let (reached, graph) = (&mut self.fronts[end as usize].reached, self.band.graph.view());
        let nodes = self.flow.reaches[end as usize].nodes();
        for &node in &nodes[reached.length..] {
            let (v, load) = (N::vertex(node), graph.load(N::vertex(node)));
            reached.load_with_cut += load * u64::from(node == N::near(v, end));
            reached.load_behind_cut += load * u64::from(node == N::far(v, end));
        }
        reached.length = nodes.len();
    }

    /// For the minimum cut nearest `end`: the load on that end's side, and on the other.
    fn loads_of_cut(&self, end: End) -> [u64; 2] {
        let reached = self.fronts[end as usize].reached;
        [reached.load_behind_cut, self.judge.total() - reached.load_with_cut]
    }

    /// The end whose side has the more room, unless its cut has passed the middle.
    fn end_to_grow(&self) -> Option<End> {
        let room = |end: End, load: u64| i128::from(self.limits[end as usize]) - i128::from(load);
        let end = End::BOTH.into_iter().max_by_key(|&end| room(end, self.loads_of_cut(end)[0]))?;
        let [own, opposite] = self.loads_of_cut(end);
        (room(end, own) > room(end.other(), opposite)).then_some(end)
    }

    /// Has `end` keep all that it reaches.
    fn close(&mut self, end: End) {
        let (front, reach) = (&mut self.fronts[end as usize], &mut self.flow.reaches[end as usize]);
        let added = reach.close();
        for &node in &reach.nodes()[added] {
            front
                .unseen
                .extend(self.flow.network.limited_steps(node, end).filter(|&next| !reach.holds(next)));
        }
        front.closed = front.reached;
    }

    /// A node beyond the cut that can be taken at no cost.
    fn free_node(&mut self, end: End) -> Option<Node> {
        let front = &mut self.fronts[end as usize];
        let [own, other] = [end, end.other()].map(|end| &self.flow.reaches[end as usize]);
        while let Some(node) = front.unseen.pop() {
            self.flow.work += 1;
            if own.holds(node) || other.is_terminal(node) {
                continue;
            } else if !other.holds(node) {
                return Some(node);
            }
            front.blocked.push(node);
        }
        None
    }

    /// The node beyond the cut that lay deepest in this end's side at first, so the cut moves back to where it was.
    fn blocked_node(&mut self, end: End) -> Option<Node> {
        let blocked = &mut self.fronts[end as usize].blocked;
        let other = &self.flow.reaches[end.other() as usize];
        let towards_other = if end == End::Source { 1 } else { -1 };
        loop {
            let depth = |&at: &usize| towards_other * self.band.offsets[N::vertex(blocked[at])];
            let node = blocked.swap_remove((0..blocked.len()).min_by_key(depth)?);
            if !self.flow.network.unlimited_steps(node, end).chain([node]).any(|next| other.is_terminal(next))
            {
                return Some(node);
            }
        }
    }

    fn sides_of_prefix(&self, end: End, length: usize) -> Vec<Side> {
        let [own, opposite] = [end, end.other()].map(|end| SIDES[end as usize]);
        let mut sides = vec![opposite; self.band.offsets.len()];
        for &node in &self.flow.reaches[end as usize].nodes()[..length] {
            let v = N::vertex(node);
            sides[v] = if node == N::far(v, end) || sides[v] == own { own } else { Side::Separator };
        }
        sides
    }
}
