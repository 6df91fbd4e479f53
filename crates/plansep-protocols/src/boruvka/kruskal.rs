//! The last phase: the links between k parts go up the backbone, lightest first. Each vertex drops those
//! that close a cycle, so it passes on fewer than k, and the root has the forest in O(height + k) rounds.
//!
//! Answers and later sums keep the order of the links on every edge, so they need no addresses.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap, VecDeque};

use plansep_congest::{Node, Port, Wire, wire};

use super::{Exit, Forest, Link, Parts, subtract, swap};
use crate::add;
use crate::exchange::Owed;
use crate::shortcuts::PartId;
use crate::tree::Tree;

wire! {
    /// A link between two parts. Its end in the part of the lower name offers it.
    #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
    struct Offer {
        weight: u64,
        low: PartId,
        high: PartId,
    }
}

/// Where an offer came from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Source {
    Own { link: usize },
    Child { port: Port },
}

/// The last phase, when it is done.
#[derive(Debug)]
pub(super) struct Kruskal {
    parts: Parts,
    /// In the backbone.
    parent: Option<Port>,
    /// Of the forest's links that passed this vertex, in order.
    sources: Vec<Source>,
    /// This vertex's own links of the forest.
    crossed: Vec<Exit>,
    /// At the root: the forest's links, in order.
    accepted: Vec<Offer>,
}

impl Kruskal {
    /// Merges the parts into whole components.
    pub async fn merge(
        node: &Node,
        backbone: &Tree,
        forest: &mut Forest,
        parts: Parts,
        exits: &[Exit],
    ) -> Self {
        let links = &forest.links;
        let Upcast { seen, accepted } = upcast(node, backbone, links, exits).await;
        let mut phase =
            Self { parts, parent: backbone.parent(), sources: Vec::new(), crossed: Vec::new(), accepted };

        // Every offer is answered with the name of its component, or with `None` if it was dropped.
        let mut at_root = walk(&phase.accepted, &vec![[]; phase.accepted.len()]).into_iter();
        let mut inbox = node.inbox();
        let mut answers = BTreeMap::new();
        for Seen { source, is_kept } in seen {
            let leader = match phase.parent {
                _ if !is_kept => None,
                Some(parent) => inbox.next(|port| port == parent).await.1,
                None => at_root.next().map(|low| low.leader),
            };
            if leader.is_some() {
                phase.sources.push(source);
            }
            match source {
                Source::Own { link } => answers.extend(leader.map(|leader| (link, leader))),
                Source::Child { port } => node.post(port, &leader),
            }
        }

        let ours = |at: usize| answers.get(&exits[at].link).copied();
        let theirs = swap(node, links, exits.iter().map(|exit| exit.link), ours).await;
        let mut names = Vec::new();
        for (at, &exit) in exits.iter().enumerate() {
            if let Some(leader) = ours(at).or(theirs[at]) {
                forest.in_forest[exit.link] = true;
                phase.crossed.push(exit);
                names.push((exit.from, leader));
            }
        }
        let names = phase.parts.routes.aggregate(node, names, Ord::min).await;
        for leader in &mut forest.leader {
            *leader = names.of(*leader).unwrap_or(*leader);
        }
        phase
    }

    /// Shifts the parts' potentials so that they agree across the forest's links.
    pub async fn align<const K: usize>(
        &self,
        node: &Node,
        links: &[Link],
        offset: impl Fn(usize) -> [i128; K],
        potential: &mut [[i128; K]],
    ) {
        let at_end = |link: usize| add(potential[links[link].item], offset(link));
        let crossed = || self.crossed.iter().map(|exit| exit.link);
        let theirs = swap(node, links, crossed(), |at| at_end(self.crossed[at].link)).await;
        let gap = |link: usize| {
            let at = self.crossed.partition_point(|exit| exit.link < link);
            subtract(at_end(link), theirs[at])
        };
        let solve = |gaps: Vec<_>| walk(&self.accepted, &gaps).into_iter().map(|low| low.shift).collect();
        let low_shifts = self.ask_root(node, gap, solve).await;

        // The lower end now knows the value on which the two ends are to agree.
        let ours = |at: usize| {
            let link = self.crossed[at].link;
            low_shifts.get(&link).map(|&shift| add(at_end(link), shift))
        };
        let theirs = swap(node, links, crossed(), ours).await;
        let mut shifts = Vec::new();
        for (at, exit) in self.crossed.iter().enumerate() {
            if let Some(agreed) = ours(at).or(theirs[at]) {
                shifts.push((exit.from, subtract(agreed, at_end(exit.link))));
            }
        }
        self.parts.shift(node, shifts, potential).await;
    }

    /// Sends the root a value for each link of the forest, and returns its answers for those offered here.
    async fn ask_root<T: Wire>(
        &self,
        node: &Node,
        value: impl Fn(usize) -> T,
        solve: impl FnOnce(Vec<T>) -> Vec<T>,
    ) -> BTreeMap<usize, T> {
        let child = |source: &Source| match *source {
            Source::Own { .. } => None,
            Source::Child { port } => Some(port),
        };
        let mut owed = Owed::new(node, self.sources.iter().filter_map(child));
        let mut early: BTreeMap<Port, VecDeque<T>> = BTreeMap::new();
        let mut at_root = Vec::new();
        for &source in &self.sources {
            let next = match source {
                Source::Own { link } => value(link),
                Source::Child { port } => loop {
                    if let Some(next) = early.get_mut(&port).and_then(VecDeque::pop_front) {
                        break next;
                    }
                    let (from, next) = owed.next().await.expect("this port owes a value");
                    early.entry(from).or_default().push_back(next);
                },
            };
            match self.parent {
                Some(parent) => node.post(parent, &next),
                None => at_root.push(next),
            }
        }

        let mut at_root = solve(at_root).into_iter();
        let mut inbox = node.inbox();
        let mut answers = BTreeMap::new();
        for &source in &self.sources {
            let answer = match self.parent {
                Some(parent) => inbox.next(|port| port == parent).await.1,
                None => at_root.next().expect("the root answers every link"),
            };
            match source {
                Source::Own { link } => drop(answers.insert(link, answer)),
                Source::Child { port } => node.post(port, &answer),
            }
        }
        answers
    }
}

/// An offer that reached this vertex.
struct Seen {
    source: Source,
    /// Whether it closed no cycle here.
    is_kept: bool,
}

struct Upcast {
    /// Lightest first.
    seen: Vec<Seen>,
    /// At the root: those that it kept.
    accepted: Vec<Offer>,
}

/// Merges the children's sorted streams of offers with the own ones. `None` ends a stream.
async fn upcast(node: &Node, backbone: &Tree, links: &[Link], exits: &[Exit]) -> Upcast {
    let mut queue = BinaryHeap::new();
    for &Exit { link, from, to } in exits {
        if from < to {
            let offer = Offer { weight: links[link].weight, low: from, high: to };
            queue.push(Reverse((offer, Source::Own { link })));
        }
    }
    let mut owed = Owed::new(node, backbone.children().iter().copied());
    let mut queued = vec![0usize; node.degree()];
    // The open streams with nothing in the queue. Any of them may bring the lightest offer yet.
    let mut awaited = owed.total();
    let mut components = Components::default();
    let mut result = Upcast { seen: Vec::new(), accepted: Vec::new() };
    loop {
        while awaited > 0
            && let Some((port, offer)) = owed.next_unsettled::<Option<Offer>>().await
        {
            if queued[port] == 0 {
                awaited -= 1;
            }
            if let Some(offer) = offer {
                queued[port] += 1;
                queue.push(Reverse((offer, Source::Child { port })));
            } else {
                owed.settle(port);
            }
        }
        let Some(Reverse((offer, source))) = queue.pop() else { break };
        if let Source::Child { port } = source {
            queued[port] -= 1;
            if queued[port] == 0 && owed.on(port) > 0 {
                awaited += 1;
            }
        }
        let is_kept = components.unite(offer.low, offer.high);
        result.seen.push(Seen { source, is_kept });
        if is_kept {
            match backbone.parent() {
                Some(parent) => node.post(parent, &Some(offer)),
                None => result.accepted.push(offer),
            }
        }
    }
    if let Some(parent) = backbone.parent() {
        node.post(parent, &None::<Offer>);
    }
    result
}

/// Union-find over names. A name without an entry stands for its set.
#[derive(Default)]
struct Components {
    parent: BTreeMap<PartId, PartId>,
}

impl Components {
    fn find(&mut self, mut part: PartId) -> PartId {
        while let Some(&parent) = self.parent.get(&part) {
            let Some(&grandparent) = self.parent.get(&parent) else { return parent };
            self.parent.insert(part, grandparent);
            part = grandparent;
        }
        part
    }

    /// Whether the two were apart.
    fn unite(&mut self, a: PartId, b: PartId) -> bool {
        let (a, b) = (self.find(a), self.find(b));
        if a != b {
            self.parent.insert(a.max(b), a.min(b));
        }
        a != b
    }
}

/// A part's place in its component.
#[derive(Clone, Copy)]
struct Placed<const K: usize> {
    /// The component's least name.
    leader: PartId,
    /// The sum of the gaps on the way from that part. A gap counts from a link's low end to its high end.
    shift: [i128; K],
}

/// By link of the forest: the place of its low end.
fn walk<const K: usize>(forest: &[Offer], gaps: &[[i128; K]]) -> Vec<Placed<K>> {
    let mut neighbours: BTreeMap<PartId, Vec<(PartId, [i128; K])>> = BTreeMap::new();
    for (link, &gap) in forest.iter().zip(gaps) {
        neighbours.entry(link.low).or_default().push((link.high, gap));
        neighbours.entry(link.high).or_default().push((link.low, subtract([0; K], gap)));
    }
    let mut placed = BTreeMap::new();
    for &leader in neighbours.keys() {
        let mut stack = vec![(leader, [0; K])];
        while let Some((part, shift)) = stack.pop() {
            if placed.contains_key(&part) {
                continue;
            }
            placed.insert(part, Placed { leader, shift });
            for &(next, gap) in &neighbours[&part] {
                stack.push((next, add(shift, gap)));
            }
        }
    }
    forest.iter().map(|link| placed[&link.low]).collect()
}
