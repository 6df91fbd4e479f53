//! Components and minimum spanning forests of linked items, after Garay, Kutten and Peleg: Borůvka's
//! merging while there are many parts, and then Kruskal's algorithm at the root of the backbone.

mod kruskal;
mod stars;

use plansep_congest::{Node, Port, Wire, wire};

use crate::exchange::exchange;
use crate::shortcuts::{Backbone, PartId, Routes};
use crate::subtract;
use kruskal::Kruskal;
use stars::Stars;

/// Kruskal's algorithm takes over at this many parts for each level of the backbone. It spends up to a
/// round on a part, and a phase of merging spends some dozens on a level.
pub(crate) const PARTS_PER_LEVEL: u64 = 32;

/// One end of a link between two items. A vertex holds any number of items, numbered from 0.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Link {
    /// The item at this end.
    pub item: usize,
    /// The edge that it runs along.
    pub port: Port,
    /// The same at both ends.
    pub weight: u64,
}

impl Link {
    /// A link from `item` along `port`.
    pub fn new(item: usize, port: Port, weight: u64) -> Self {
        Self { item, port, weight }
    }
}

/// What a vertex knows of the components.
#[derive(Debug)]
pub(crate) struct Forest {
    links: Vec<Link>,
    leader: Vec<PartId>,
    in_forest: Vec<bool>,
    routes: Routes,
    /// The phases are kept so that sums can replay them.
    phases: Vec<Stars>,
    last_phase: Option<Kruskal>,
}

/// The parts as a phase finds them.
#[derive(Debug)]
struct Parts {
    /// By item.
    leader: Vec<PartId>,
    routes: Routes,
}

/// A link between two parts.
#[derive(Clone, Copy, Debug)]
struct Exit {
    link: usize,
    from: PartId,
    to: PartId,
}

wire! {
    /// What decides on the next phase.
    #[derive(Clone, Copy)]
    struct Progress {
        /// Those not yet known to be whole components.
        parts: u64,
        has_exit: bool,
    }
}

impl Progress {
    fn merge(self, other: Self) -> Self {
        Self { parts: self.parts + other.parts, has_exit: self.has_exit || other.has_exit }
    }
}

impl Forest {
    /// Takes O(log n) phases, each of one [`Backbone::route`] and O(1) aggregations.
    ///
    /// `links` is sorted by port, with O(1) on each, and the two ends list an edge's links in the same order.
    pub async fn grow(node: &Node, backbone: &Backbone, items: usize, links: Vec<Link>) -> Self {
        let few_parts = PARTS_PER_LEVEL * u64::from(backbone.height() + 1);
        Self::grow_with_limit(node, backbone, items, links, few_parts).await
    }

    /// Merges in stars until at most `few_parts` are left.
    async fn grow_with_limit(
        node: &Node,
        backbone: &Backbone,
        items: usize,
        links: Vec<Link>,
        few_parts: u64,
    ) -> Self {
        let mut forest = Self {
            in_forest: vec![false; links.len()],
            links,
            leader: (0..items as u32).map(|item| (node.id(), item)).collect(),
            routes: Routes::default(),
            phases: Vec::new(),
            last_phase: None,
        };
        // The items whose parts may still grow; the links within those parts; and the other links.
        let mut active: Vec<usize> = (0..items).collect();
        let mut inner: Vec<usize> = Vec::new();
        let mut outer: Vec<usize> = (0..forest.links.len()).collect();
        loop {
            let exits = forest.find_exits(node, &outer, &mut inner).await;
            outer = exits.iter().map(|exit| exit.link).collect();
            let led = active.iter().filter(|&&item| forest.leader[item] == (node.id(), item as u32));
            let own = Progress { parts: led.count() as u64, has_exit: !exits.is_empty() };
            let progress = backbone.tree().aggregate(node, own, Progress::merge).await;

            let names: Vec<PartId> = active.iter().map(|&item| forest.leader[item]).collect();
            let edges: Vec<_> =
                inner.iter().map(|&link| (forest.part(link), forest.links[link].port)).collect();
            let routes = backbone.route(node, &names, &edges).await;
            if !progress.has_exit {
                forest.routes.absorb(routes);
                return forest;
            }

            let mut parts = Parts { leader: forest.leader.clone(), routes };
            let choices = stars::choose(node, &forest.links, &parts, &exits).await;
            // A part without an exit keeps its tree, and sits out the later phases.
            forest.routes.absorb(parts.routes.take_where(|part| choices.of(part).is_none()));
            active.retain(|&item| choices.of(forest.leader[item]).is_some());
            inner.retain(|&link| choices.of(forest.part(link)).is_some());

            if progress.parts <= few_parts {
                let phase = Kruskal::merge(node, backbone.tree(), &mut forest, parts, &exits).await;
                forest.last_phase = Some(phase);
            } else {
                let phase = Stars::merge(node, &mut forest, parts, &exits, &choices).await;
                forest.phases.push(phase);
            }
        }
    }

    /// Those of `links` that leave their part. The others go to `inner`.
    async fn find_exits(&self, node: &Node, links: &[usize], inner: &mut Vec<usize>) -> Vec<Exit> {
        let theirs = swap(node, &self.links, links.iter().copied(), |at| self.part(links[at])).await;
        let mut exits = Vec::new();
        for (&link, to) in links.iter().zip(theirs) {
            let from = self.part(link);
            if from == to {
                inner.push(link);
            } else {
                exits.push(Exit { link, from, to });
            }
        }
        exits
    }

    /// The part at this end of a link.
    fn part(&self, link: usize) -> PartId {
        self.leader[self.links[link].item]
    }

    /// The name of the component of `item`.
    pub fn leader(&self, item: usize) -> PartId {
        self.leader[item]
    }

    /// Whether the link with this index is in the minimum spanning forest.
    pub fn contains(&self, link: usize) -> bool {
        self.in_forest[link]
    }

    /// The components' trees, for aggregation.
    pub fn routes(&self) -> &Routes {
        &self.routes
    }

    /// A number p for each item, 0 at its leader, such that p + `offset(link)` agrees at the two ends of
    /// every link of the forest. This gives any sum along paths of the forest, however long they are,
    /// in O(log n) aggregations.
    pub async fn potentials<const K: usize>(
        &self,
        node: &Node,
        offset: impl Fn(usize) -> [i128; K],
    ) -> Vec<[i128; K]> {
        let mut potential = vec![[0; K]; self.leader.len()];
        for phase in &self.phases {
            phase.align(node, &self.links, &offset, &mut potential).await;
        }
        if let Some(phase) = &self.last_phase {
            phase.align(node, &self.links, &offset, &mut potential).await;
        }
        potential
    }
}

impl Parts {
    /// Adds to every item's potential the shift that some members of its part give. They all give the same.
    async fn shift<const K: usize>(
        &self,
        node: &Node,
        shifts: Vec<(PartId, [i128; K])>,
        potential: &mut [[i128; K]],
    ) {
        let shifts = self.routes.aggregate(node, shifts, |shift, _| shift).await;
        for (own, &part) in potential.iter_mut().zip(&self.leader) {
            if let Some(shift) = shifts.of(part) {
                *own = crate::add(*own, shift);
            }
        }
    }
}

/// Sends `message(i)` over the i-th of the `chosen` links, and returns what the other ends sent.
async fn swap<M: Wire>(
    node: &Node,
    links: &[Link],
    chosen: impl Iterator<Item = usize>,
    message: impl Fn(usize) -> M,
) -> Vec<M> {
    let ports: crate::Few<Port> = chosen.map(|link| links[link].port).collect();
    exchange(node, &ports, message).await
}
