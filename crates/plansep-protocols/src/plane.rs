//! An embedded graph drawn over the network, whose edges may run along several real ones.

use plansep_congest::{Node, Port, Wire};

use crate::exchange::Owed;

/// An edge of the drawing, where it runs along a real edge: the port, and a number that both ends of
/// that real edge use for it. Number 0 is the real edge itself.
pub(crate) type Lane = (Port, u32);

/// A vertex's share of the drawing.
#[derive(Clone, Debug)]
pub(crate) struct Plane {
    /// Its own darts, clockwise.
    pub darts: Vec<Lane>,
    /// Edges that pass by: in on one lane, out on the other.
    pub relays: Vec<[Lane; 2]>,
}

impl Plane {
    /// The subgraph with these ports.
    pub fn real(ports: &[Port]) -> Self {
        Self { darts: ports.iter().map(|&port| (port, 0)).collect(), relays: Vec::new() }
    }

    /// The own darts, and then both ends of each relay.
    pub fn ends(&self) -> impl Iterator<Item = Lane> + '_ {
        self.darts.iter().chain(self.relays.as_flattened()).copied()
    }

    /// The next end clockwise. A relay is like a vertex of degree 2.
    pub fn next(&self, end: usize) -> usize {
        let own = self.darts.len();
        if end < own { (end + 1) % own } else { own + ((end - own) ^ 1) }
    }

    /// Sends `message(i)` along own dart i, and returns what came the other way, in O(1) rounds.
    /// `passing` sees each relayed message, with the lanes it came and went on.
    pub async fn exchange<M: Wire>(
        &self,
        node: &Node,
        message: impl Fn(usize) -> M,
        mut passing: impl FnMut([Lane; 2], &M),
    ) -> Vec<M> {
        let ends: Vec<Lane> = self.ends().collect();
        let mut sorted: Vec<usize> = (0..ends.len()).collect();
        sorted.sort_unstable_by_key(|&end| ends[end]);
        self.darts
            .iter()
            .enumerate()
            .for_each(|(dart, &(port, lane))| node.post(port, &(lane, message(dart))));
        let mut received = Vec::with_capacity(self.darts.len());
        let mut owed = Owed::new(node, ends.iter().map(|&(port, _)| port));
        while let Some((port, (lane, message))) = owed.next::<(u32, M)>().await {
            let end = sorted[sorted.partition_point(|&end| ends[end] < (port, lane))];
            if end < self.darts.len() {
                received.push((end, message));
            } else {
                let onward = ends[self.next(end)];
                passing([ends[end], onward], &message);
                node.post(onward.0, &(onward.1, message));
            }
        }
        received.sort_unstable_by_key(|&(dart, _)| dart);
        received.into_iter().map(|(_, message)| message).collect()
    }
}
