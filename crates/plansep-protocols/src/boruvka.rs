//! Components and minimum spanning forests of linked items, by Borůvka's merging. Cole and Vishkin's
//! colouring breaks the symmetry, so that parts merge in stars without coin flips.

use plansep_congest::{Node, Port, Wire};

use crate::add;
use crate::exchange::exchange;
use crate::shortcuts::{Answers, Backbone, PartId, Routes};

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
    phases: Vec<Phase>,
}

/// A link that one of its two parts has chosen.
#[derive(Clone, Copy, Debug)]
struct Tie {
    link: usize,
    ours: bool,
    theirs: bool,
}

/// One round of merging, kept so that sums can replay it.
#[derive(Debug)]
struct Phase {
    routes: Routes,
    /// By item, before the merging.
    leader: Vec<PartId>,
    ties: Vec<Tie>,
    /// By item: 0 if its part joined one that stayed, 1 if it followed such a joiner.
    joined_in: Vec<Option<u8>>,
}

impl Forest {
    /// Takes O(log n) phases, each of one [`Backbone::route`] and ten aggregations.
    ///
    /// `links` is sorted by port, with O(1) on each, and the two ends list an edge's links in the same order.
    pub async fn grow(node: &Node, backbone: &Backbone, items: usize, links: Vec<Link>) -> Self {
        let leader = (0..items as u32).map(|item| (node.id(), item)).collect();
        let mut forest = Self {
            in_forest: vec![false; links.len()],
            links,
            leader,
            routes: Routes::default(),
            phases: Vec::new(),
        };
        let mut finished = vec![false; items];
        let (mut inner, mut outer): (Vec<usize>, Vec<usize>) =
            (Vec::new(), (0..forest.links.len()).collect());
        loop {
            let part = |link: usize| forest.leader[forest.links[link].item];
            let heard = forest.swap(node, &outer, part).await;
            let mut behind = Vec::new();
            for (link, other) in std::mem::take(&mut outer).into_iter().zip(heard) {
                if other == part(link) {
                    inner.push(link);
                } else {
                    outer.push(link);
                    behind.push(other);
                }
            }
            let goes_on = backbone.any(node, !outer.is_empty()).await;

            inner.retain(|&link| !finished[forest.links[link].item]);
            let parts: Vec<PartId> =
                (0..items).filter(|&item| !finished[item]).map(|item| forest.leader[item]).collect();
            let edges: Vec<_> = inner.iter().map(|&link| (part(link), forest.links[link].port)).collect();
            let mut routes = backbone.route(node, &parts, &edges).await;
            if !goes_on {
                forest.routes.absorb(routes);
                return forest;
            }

            let offer = |at: usize| (forest.links[outer[at]].weight, behind[at], node.id(), outer[at]);
            let choice = routes
                .aggregate(node, (0..outer.len()).map(|at| (part(outer[at]), offer(at))), Ord::min)
                .await;
            let ours: Vec<bool> =
                (0..outer.len()).map(|at| choice.of(part(outer[at])) == Some(offer(at))).collect();
            let theirs = exchange(node, &forest.ports(&outer), |at| ours[at]).await;
            let ties = (0..outer.len()).map(|at| Tie { link: outer[at], ours: ours[at], theirs: theirs[at] });
            let ties = ties.filter(|tie| tie.ours || tie.theirs).collect();
            // A part without a way out keeps its tree, and sits out the later phases.
            forest.routes.absorb(routes.take_where(|part| choice.of(part).is_none()));
            let target: Vec<Option<PartId>> =
                forest.leader.iter().map(|&part| Some(choice.of(part)?.1)).collect();
            finished = target.iter().map(Option::is_none).collect();
            let phase = Phase { routes, leader: forest.leader.clone(), ties, joined_in: vec![None; items] };
            forest.merge(node, phase, &target).await;
        }
    }

    /// Picks stars of parts colour by colour, and merges them. Every part with a target merges.
    async fn merge(&mut self, node: &Node, mut phase: Phase, target: &[Option<PartId>]) {
        let number = |(id, item): PartId| u64::from(id) << 32 | u64::from(item);
        let first = |(&own, other): (&PartId, &Option<PartId>)| recolour(number(own), other.map(number));
        let mut colour: Vec<u64> = phase.leader.iter().zip(target).map(first).collect();
        // Numbers of 64 bits give 128 colours, then 14, 8 and 6.
        for _ in 0..3 {
            let heard = |tie: Tie, theirs| tie.ours.then_some(theirs);
            let theirs =
                phase.ask(node, &self.links, |link| colour[self.links[link].item], heard, Ord::min).await;
            colour
                .iter_mut()
                .zip(&phase.leader)
                .for_each(|(own, &part)| *own = recolour(*own, theirs.of(part)));
        }

        // By item: where its part's target is going, and whether some part is joining it.
        let mut news: Vec<(Option<PartId>, bool)> = vec![(None, false); target.len()];
        let mut going: Vec<Option<PartId>> = vec![None; target.len()];
        for turn in 0..6 {
            for item in (0..target.len()).filter(|&item| colour[item] == turn && news[item] == (None, false))
            {
                going[item] = target[item];
            }
            let heard = |tie: Tie, to: Option<PartId>| to.map(|to| (tie.ours.then_some(to), tie.theirs));
            let either = |a: (Option<PartId>, bool), b: (Option<PartId>, bool)| (a.0.or(b.0), a.1 | b.1);
            let answers =
                phase.ask(node, &self.links, |link| going[self.links[link].item], heard, either).await;
            news = phase.leader.iter().map(|&part| answers.of(part).unwrap_or_default()).collect();
        }
        for (item, (&going, &(onward, receives))) in going.iter().zip(&news).enumerate() {
            if let Some(leader) = going.or(onward.filter(|_| !receives)) {
                (self.leader[item], phase.joined_in[item]) = (leader, Some(u8::from(going.is_none())));
            }
        }
        let used = |link: usize| phase.joined_in[self.links[link].item].is_some();
        let tied: Vec<usize> = phase.ties.iter().map(|tie| tie.link).collect();
        let used_there = self.swap(node, &tied, used).await;
        for (tie, there) in phase.ties.iter().zip(used_there) {
            self.in_forest[tie.link] = (tie.ours && used(tie.link)) || (tie.theirs && there);
        }
        self.phases.push(phase);
    }

    fn ports(&self, links: &[usize]) -> Vec<Port> {
        links.iter().map(|&link| self.links[link].port).collect()
    }

    async fn swap<M: Wire>(&self, node: &Node, links: &[usize], message: impl Fn(usize) -> M) -> Vec<M> {
        exchange(node, &self.ports(links), |at| message(links[at])).await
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
        for (phase, stage) in self.phases.iter().flat_map(|phase| [(phase, Some(0)), (phase, Some(1))]) {
            let at_end = |link: usize| add(potential[self.links[link].item], offset(link));
            let moves = |tie: Tie| tie.ours && phase.joined_in[self.links[tie.link].item] == stage;
            let heard = |tie: Tie, theirs| moves(tie).then(|| add(theirs, at_end(tie.link).map(|own| -own)));
            let shift = phase.ask(node, &self.links, at_end, heard, add).await;
            for (own, &part) in potential.iter_mut().zip(&phase.leader) {
                *own = add(*own, shift.of(part).unwrap_or([0; K]));
            }
        }
        potential
    }
}

impl Phase {
    /// Says something over every tie, and folds what each part has heard.
    async fn ask<M: Wire, T: Wire + Clone>(
        &self,
        node: &Node,
        links: &[Link],
        say: impl Fn(usize) -> M,
        heard: impl Fn(Tie, M) -> Option<T>,
        op: impl Fn(T, T) -> T,
    ) -> Answers<T> {
        let ports: crate::Few<Port> = self.ties.iter().map(|tie| links[tie.link].port).collect();
        let replies = exchange(node, &ports, |at| say(self.ties[at].link)).await;
        let value = |(&tie, reply): (&Tie, M)| Some((self.leader[links[tie.link].item], heard(tie, reply)?));
        self.routes.aggregate(node, self.ties.iter().zip(replies).filter_map(value), op).await
    }
}

/// One step of Cole and Vishkin: the lowest bit in which a colour differs from its target's, and its value.
fn recolour(own: u64, target: Option<u64>) -> u64 {
    let bit = target.map_or(0, |target| (own ^ target).trailing_zeros());
    2 * u64::from(bit) + (own >> bit & 1)
}
