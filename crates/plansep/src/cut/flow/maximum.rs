//! Maximum flows between two sets of terminals that can grow.
//!
//! A phase searches breadth first from one end. Paths from the other end then follow those distances depth first,
//! and take a detour where the way is full. So a phase finds many paths of any length, and few phases are needed.

use super::network::{End, Network, Node};
use crate::Vertex;
use crate::tuning::longest_detour;

/// The distance of a node that a search has not reached.
const FAR: u32 = u32::MAX;

/// What one end reaches in the residual network.
pub(super) struct Reach {
    /// By node. It is 0 at a terminal.
    distance: Vec<u32>,
    /// The terminals, and then the other nodes. It has a spare slot, so that a step can write before it decides.
    slots: Vec<Node>,
    len: usize,
    /// So many of the first nodes are terminals that no arc with room leaves.
    closed: usize,
    terminals: usize,
}

impl Reach {
    fn new(nodes: usize) -> Self {
        Self { distance: vec![FAR; nodes], slots: vec![Node(0); nodes + 1], len: 0, closed: 0, terminals: 0 }
    }

    pub fn nodes(&self) -> &[Node] {
        &self.slots[..self.len]
    }

    #[inline]
    pub fn holds(&self, node: Node) -> bool {
        self.distance[node.index()] != FAR
    }

    #[inline]
    pub fn is_terminal(&self, node: Node) -> bool {
        self.distance[node.index()] == 0
    }

    /// Makes terminals of all its nodes, and returns those that were not closed. The flow is a maximum one.
    pub fn close(&mut self) -> std::ops::Range<usize> {
        let added = self.closed..self.len;
        self.slots[added.clone()].iter().for_each(|node| self.distance[node.index()] = 0);
        (self.closed, self.terminals) = (self.len, self.len);
        added
    }

    /// It holds only terminals so far, and `node` is none of either end. No arc without a limit may join that to a
    /// terminal of the other end.
    pub fn add_terminal(&mut self, node: Node) {
        debug_assert!(self.len == self.terminals && !self.holds(node));
        self.distance[node.index()] = 0;
        self.slots[self.len] = node;
        self.len += 1;
        self.terminals += 1;
    }

    fn open_terminals(&self) -> &[Node] {
        &self.slots[self.closed..self.terminals]
    }

    /// Finds all that the terminals reach. Returns the work done.
    fn search(&mut self, network: &impl Network, end: End) -> usize {
        let (distance, slots) = (&mut self.distance[..], &mut self.slots[..]);
        slots[self.terminals..self.len].iter().for_each(|node| distance[node.index()] = FAR);
        let (mut next, mut len, mut work) = (self.closed, self.terminals, 0);
        while next < len {
            let further = distance[slots[next].index()] + 1;
            work += network.for_each_step(slots[next], end, |node| {
                let known = distance[node.index()];
                (distance[node.index()], slots[len]) = (known.min(further), node);
                len += usize::from(known == FAR);
            });
            next += 1;
        }
        self.len = len;
        work
    }
}

pub(super) struct Flow<N> {
    pub network: N,
    /// By end.
    pub reaches: [Reach; 2],
    /// What flows from the source to the sink.
    pub value: u32,
    /// How many arcs have been looked at.
    pub work: usize,
    /// The nodes of the path so far, each with its distance from the other end.
    path: Vec<(Node, u32)>,
}

impl<N: Network> Flow<N> {
    /// No flow yet, from the first `terminals` to the second. Paths may begin and end at the same vertex.
    pub fn between(network: N, terminals: [&[Vertex]; 2]) -> Self {
        let reaches = End::BOTH.map(|end| {
            let mut reach = Reach::new(network.node_count());
            terminals[end as usize].iter().for_each(|&v| reach.add_terminal(N::near(v, end)));
            reach
        });
        let mut flow = Self { network, reaches, value: 0, work: 0, path: Vec::new() };
        flow.search(End::Sink);
        flow
    }

    /// Brings what `end` reaches up to date.
    pub fn search(&mut self, end: End) {
        self.work += self.reaches[end as usize].search(&self.network, end);
    }

    /// Makes the flow a maximum one after `end` has got new terminals, and brings both reaches up to date. That of the
    /// other end must be so already. Gives up, with false, once the value is over `most` or the work over `budget`.
    pub fn maximise(&mut self, end: End, most: u32, budget: usize) -> bool {
        loop {
            let [own, other] =
                self.reaches.get_disjoint_mut([end as usize, end.other() as usize]).expect("two ends");
            let reached = own.open_terminals().iter().filter(|&&node| other.holds(node));
            let mut starts: Vec<(u32, Node)> =
                reached.map(|&node| (other.distance[node.index()], node)).collect();
            if starts.is_empty() {
                self.search(end);
                return true;
            }
            // No path passes through a terminal. The nearest goes first, as no other can be in its way.
            starts.iter().for_each(|(_, node)| other.distance[node.index()] = FAR);
            starts.sort_by_key(|&(distance, _)| distance);
            for (distance, start) in starts {
                crate::cancel::checkpoint();
                self.fill_paths_from(start, end, longest_detour(distance), budget);
                if self.value > most || self.work > budget {
                    return false;
                }
            }
            self.search(end.other());
        }
    }

    /// A node loses its distance while it is on the path, and for the whole phase if it leads nowhere.
    fn fill_paths_from(&mut self, start: Node, end: End, longest: u32, budget: usize) {
        let Self { network, reaches, path, value, work } = self;
        let distance = &mut reaches[end.other() as usize].distance[..];
        let arc = |from: Node, to: Node| if end == End::Source { (from, to) } else { (to, from) };
        path.push((start, FAR));
        while let Some(&(last, _)) = path.last() {
            // The distance above the node, so that one comparison finds the nearest.
            let mut nearest = u64::MAX;
            *work += network.for_each_step(last, end, |node| {
                nearest = nearest.min(u64::from(distance[node.index()]) << 32 | u64::from(node.0));
            });
            let (next, own_distance) = (Node(nearest as u32), (nearest >> 32) as u32);
            if own_distance == FAR || own_distance.saturating_add(path.len() as u32) > longest {
                path.pop();
                continue;
            }
            path.push((next, own_distance));
            distance[next.index()] = FAR;
            if own_distance > 0 {
                continue;
            }
            let arcs = || path.windows(2).map(|pair| arc(pair[0].0, pair[1].0));
            let mut rooms = arcs().map(|(tail, head)| network.room(tail, head));
            let amount =
                rooms.try_fold(u32::MAX, |least, room| (room > 1).then(|| least.min(room))).unwrap_or(1);
            debug_assert!(amount < u32::MAX);
            let mut first_full = path.len();
            for (at, (tail, head)) in arcs().enumerate() {
                if network.push(tail, head, amount) {
                    first_full = first_full.min(at);
                }
            }
            *value += amount;
            *work += path.len();
            let kept = if *work > budget { 0 } else { first_full + 1 };
            path.drain(kept..).for_each(|(node, own_distance)| distance[node.index()] = own_distance);
        }
    }
}
