//! Minimum cuts that grow until they balance, after Hamann and Strasser's FlowCutter.
//!
//! The side with the most room keeps all that it reaches, and *pierces* its cut: one vertex of the cut joins it, and
//! the flow is made a maximum again. That gives a series of cuts, each dearer and better balanced than the last.

use super::band::Band;
use super::maximum::Flow;
use super::network::{End, Network, Node};
use crate::cut::{Goal, Rating, SIDES};
use crate::{Side, Vertex};

/// The search in one band.
pub(super) struct Growth<'a> {
    band: &'a Band,
    goal: Goal,
    /// Of the source's side and the sink's.
    limits: [u64; 2],
    flow: Flow<'a>,
    fronts: [Front; 2],
}

/// What is known of one end's side.
#[derive(Default)]
struct Front {
    /// The nodes that it keeps for good.
    closed: Prefix,
    /// All that it reaches.
    reached: Prefix,
    /// The vertices of the closed nodes' cut that have not been looked at since the last augmenting path.
    unseen: Vec<Vertex>,
    /// The others. Piercing one of these raises the flow.
    blocked: Vec<Vertex>,
}

/// The first nodes that an end reaches. Its loads include the side beyond the band.
#[derive(Clone, Copy, Default)]
struct Prefix {
    length: usize,
    load_with_cut: u64,
    load_behind_cut: u64,
}

impl<'a> Growth<'a> {
    pub fn new(band: &'a Band, goal: Goal, limits: [u64; 2]) -> Self {
        let graph = band.graph.view();
        let terminals = band.terminals.each_ref().map(Vec::as_slice);
        let flow = Flow::between(Network::new(graph.rows, |v| graph.cost(v)), terminals);
        let fronts = band.loads_beyond.map(|beyond| Front {
            closed: Prefix { length: 0, load_with_cut: beyond, load_behind_cut: beyond },
            ..Front::default()
        });
        Self { band, goal, limits, flow, fronts }
    }

    pub fn work(&self) -> usize {
        self.flow.work
    }

    /// The best cut that beats `to_beat` within a `budget` of work, as the side of each vertex of the band.
    pub fn best_cut(&mut self, mut to_beat: Rating, budget: usize) -> Option<Vec<Side>> {
        let (mut best, mut grown) = (None, End::Source);
        while self.flow.maximise(grown, self.goal.dearest(to_beat), budget) {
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
                    let rating = self.goal.rate(self.flow.value, self.loads_of_cut(end));
                    if rating < to_beat {
                        (to_beat, improved) = (rating, Some((end, self.fronts[end as usize].reached.length)));
                    }
                }
                let Some(end) = self.end_to_grow() else { break None };
                self.close(end);
                let Some(v) = self.free_vertex(end) else { break self.blocked_vertex(end).map(|v| (v, end)) };
                self.flow.reaches[end as usize].add_terminal(Node::far(v, end));
                self.flow.search(end);
                self.weigh_newcomers(end);
            };
            if let Some((end, length)) = improved {
                best = Some(self.sides_of_prefix(end, length));
            }
            let Some((v, end)) = augmenting.filter(|_| self.flow.value < self.goal.dearest(to_beat)) else {
                break;
            };
            self.flow.reaches[end as usize].add_terminal(Node::far(v, end));
            grown = end;
        }
        best
    }

    fn weigh_newcomers(&mut self, end: End) {
        let (reached, graph) = (&mut self.fronts[end as usize].reached, self.band.graph.view());
        let nodes = self.flow.reaches[end as usize].nodes();
        for node in &nodes[reached.length..] {
            let (load, is_near) = (graph.load(node.vertex()), node.is_near(end));
            reached.load_with_cut += load * u64::from(is_near);
            reached.load_behind_cut += load * u64::from(!is_near);
        }
        reached.length = nodes.len();
    }

    /// For the minimum cut nearest `end`: the load on that end's side, and on the other.
    fn loads_of_cut(&self, end: End) -> [u64; 2] {
        let reached = self.fronts[end as usize].reached;
        [reached.load_behind_cut, self.goal.total() - reached.load_with_cut]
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
        let in_cut = reach.nodes()[added].iter().filter(|node| !reach.holds(node.partner()));
        front.unseen.extend(in_cut.map(|node| node.vertex()));
        front.closed = front.reached;
    }

    /// A vertex of the cut that can be pierced at no cost.
    fn free_vertex(&mut self, end: End) -> Option<Vertex> {
        let front = &mut self.fronts[end as usize];
        let [own, other] = [end, end.other()].map(|end| &self.flow.reaches[end as usize]);
        while let Some(v) = front.unseen.pop() {
            self.flow.work += 1;
            let node = Node::far(v, end);
            if own.holds(node) || other.is_terminal(node) {
                continue;
            } else if !other.holds(node) {
                return Some(v);
            }
            front.blocked.push(v);
        }
        None
    }

    /// The vertex of the cut that lay deepest in this end's side at first, so the cut moves back to where it was.
    fn blocked_vertex(&mut self, end: End) -> Option<Vertex> {
        let (blocked, other) =
            (&mut self.fronts[end as usize].blocked, &self.flow.reaches[end.other() as usize]);
        let towards_other = if end == End::Source { 1 } else { -1 };
        loop {
            let deepest =
                (0..blocked.len()).min_by_key(|&at| towards_other * self.band.offsets[blocked[at]])?;
            let v = blocked.swap_remove(deepest);
            let beyond = self.flow.network.rows.neighbours(v).iter().map(|&u| Node::near(u, end));
            if !beyond.chain([Node::far(v, end)]).any(|node| other.is_terminal(node)) {
                return Some(v);
            }
        }
    }

    fn sides_of_prefix(&self, end: End, length: usize) -> Vec<Side> {
        let [own, opposite] = [end, end.other()].map(|end| SIDES[end as usize]);
        let mut sides = vec![opposite; self.band.names.len()];
        for node in &self.flow.reaches[end as usize].nodes()[..length] {
            let side = &mut sides[node.vertex()];
            // A vertex of which only the near node is reached is in the cut.
            *side = if *side == opposite { Side::Separator } else { own };
        }
        sides
    }
}
