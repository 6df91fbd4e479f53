//! Shortest paths by Bellman and Ford's algorithm: a vertex tells its neighbours whenever its distance falls.
//!
//! The first *epoch* leaves out the negative arcs, and is the only one if there are none. Later epochs use all
//! arcs, and start from every vertex, so that they also meet a negative cycle which the source does not reach.
//! Their offers travel only so many arcs, twice as many each time. In between, the vertices look for a cycle
//! among their parents: such a cycle is negative, and if a negative cycle exists, one forms within n passes.

use plansep_congest::{Id, Node, Port, wire};

use super::diffusion::Diffusion;
use crate::exchange::exchange;
use crate::tree::Tree;

/// What a vertex has learnt of the shortest paths.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Distance {
    /// From the source, if that reaches this vertex.
    pub length: Option<i64>,
    /// The last edge of such a path.
    pub parent: Option<Port>,
}

/// What a vertex has learnt of a negative cycle.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct NegativeCycle {
    /// A vertex of the cycle, the same everywhere.
    pub first: Id,
    /// The next edge, if this vertex is on that cycle or on another that was found with it.
    pub successor: Option<Port>,
}

wire! {
    /// The length of a walk. Any walk from the source beats any from elsewhere.
    #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
    struct Estimate { is_from_elsewhere: bool, length: i128 }

    /// `range` is how many more arcs it may travel, if that is limited.
    struct Offer { estimate: Estimate, range: Option<u64> }
}

struct Search<'a> {
    node: &'a Node,
    tree: Tree,
    lengths: Vec<Option<i64>>,
    estimate: Estimate,
    parent: Option<Port>,
    /// Whether the neighbours have yet to hear of the estimate.
    is_news: bool,
}

/// The node program. It takes, by port, the length of the arc that leaves there, and whether this is the one
/// source. The absolute lengths must sum within 63 bits.
///
/// Without negative lengths, and if shortest paths have at most h arcs, it takes O(h + D) rounds: about
/// 2h + D. With them it takes O(n log n) rounds at worst, if an offer fits the bandwidth.
pub async fn bellman_ford(
    node: Node,
    (lengths, is_source): (Vec<Option<i64>>, bool),
) -> Result<Distance, NegativeCycle> {
    let node = &node;
    node.phase("relaxation");
    let ports: Vec<Port> = node.ports().collect();
    let tree = Tree::flood(node, &ports, is_source).await;
    let estimate = Estimate { is_from_elsewhere: !is_source, length: 0 };
    let mut search = Search { node, tree, lengths, estimate, parent: None, is_news: is_source };
    if !search.epoch(None).await {
        search.is_news = true;
        // An epoch costs a few times the depth in any case.
        let mut range = search.tree.aggregate(node, u64::from(search.tree.depth()), u64::max).await;
        while !search.epoch(Some(range)).await {
            if let Some(cycle) = search.cycle_of_parents(&ports).await {
                return Err(cycle);
            }
            range = range.saturating_mul(2);
        }
    }
    if search.estimate.is_from_elsewhere {
        return Ok(Distance::default());
    }
    Ok(Distance { length: Some(search.estimate.length as i64), parent: search.parent })
}

impl Search<'_> {
    /// Relaxes arcs until no offer is under way, and returns whether the estimates are final. Without a `range`
    /// the negative arcs are left out.
    async fn epoch(&mut self, mut range: Option<u64>) -> bool {
        self.node.phase("relaxation");
        let mut diffusion = Diffusion::new(self.node, &self.tree);
        diffusion.is_flagged = range.is_none() && self.lengths.iter().flatten().any(|&length| length < 0);
        loop {
            if self.is_news && range == Some(0) {
                diffusion.is_flagged = true;
            } else if self.is_news {
                self.offer(&mut diffusion, range);
            }
            let Some(mail) = diffusion.next_mail::<Offer>().await else { return !diffusion.is_flagged };
            for (port, offer) in mail {
                if offer.estimate < self.estimate {
                    self.estimate = offer.estimate;
                    self.parent = Some(port);
                    self.is_news = true;
                    range = offer.range;
                }
            }
        }
    }

    fn offer(&mut self, diffusion: &mut Diffusion, range: Option<u64>) {
        for (port, &length) in self.lengths.iter().enumerate() {
            let Some(length) = length else { continue };
            if length >= 0 || range.is_some() {
                let estimate =
                    Estimate { length: self.estimate.length + i128::from(length), ..self.estimate };
                diffusion.post(port, Offer { estimate, range: range.map(|range| range - 1) });
            }
        }
        self.is_news = false;
    }

    /// Peels the leaves off the graph of parents, until only its cycles are left.
    async fn cycle_of_parents(&self, ports: &[Port]) -> Option<NegativeCycle> {
        self.node.phase("negative cycle");
        let mut is_child = exchange(self.node, ports, |port| Some(port) == self.parent).await;
        let mut children = is_child.iter().filter(|&&is| is).count();
        let mut parent = self.parent;
        let mut diffusion = Diffusion::new(self.node, &self.tree);
        loop {
            if children == 0
                && let Some(parent) = parent.take()
            {
                diffusion.post(parent, ());
            }
            let Some(mail) = diffusion.next_mail().await else { break };
            for (port, ()) in mail {
                is_child[port] = false;
                children -= 1;
            }
        }
        let successor = is_child.iter().position(|&is| is);
        let first = self.tree.aggregate(self.node, successor.map(|_| self.node.id()), crate::least).await?;
        Some(NegativeCycle { first, successor })
    }
}
