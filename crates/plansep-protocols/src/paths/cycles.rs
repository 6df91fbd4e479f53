//! Lightest cycles, and negative ones as evidence.

use plansep_congest::{Id, Node, Port, Wire};

use super::{Labelled, Lengths};
use crate::decomposition::{Bag, Decomposition};
use crate::exchange::exchange;
use crate::labelling::{INFINITE, Label, Negative, Summary, decode, finite, sum};

plansep_congest::wire! {
    /// A stretch of a closed walk: from `from` along each vertex's `next` until `to`.
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    #[non_exhaustive]
    pub struct Leg {
        /// The same at every vertex.
        pub from: Id,
        /// The same at every vertex.
        pub to: Id,
        /// Whether the closed walk takes it backwards. The same at every vertex.
        pub reversed: bool,
        /// This vertex's successor.
        pub next: Option<Id>,
    }
}

/// One vertex's share of a closed walk. A lightest cycle is simple; a negative one may repeat vertices.
pub type Trail = Vec<Leg>;

impl Leg {
    fn arc(node: &Node, from: Id, to: Id) -> Self {
        Self { from, to, reversed: false, next: (node.id() == from).then_some(to) }
    }

    fn along(node: &Node, from: Id, to: Id, next: Option<Port>) -> Self {
        Self { from, to, reversed: false, next: next.map(|port| node.neighbour(port)) }
    }
}

/// Some of this vertex's edges, and its distances along them to some targets.
struct Ways {
    ports: Vec<Port>,
    distances: Vec<i128>,
}

/// An exchange over the edges of all `ways` at once. Where two share an edge, both ends list them in
/// the same order. Messages and replies go by way and then by edge.
async fn swap<M: Wire>(
    node: &Node,
    ways: &[Ways],
    message: impl Fn(usize, Port) -> M,
) -> Vec<Vec<(Port, M)>> {
    let mut edges: Vec<(Port, usize)> =
        ways.iter().enumerate().flat_map(|(at, way)| way.ports.iter().map(move |&port| (port, at))).collect();
    edges.sort_unstable();
    let ports: Vec<Port> = edges.iter().map(|edge| edge.0).collect();
    let mut replies: Vec<Vec<(Port, M)>> = ways.iter().map(|_| Vec::new()).collect();
    for (&(port, way), reply) in
        edges.iter().zip(exchange(node, &ports, |at| message(edges[at].1, edges[at].0)).await)
    {
        replies[way].push((port, reply));
    }
    replies
}

/// An edge, and the distances to the targets from its other end.
type Heard = (Port, Vec<Option<i128>>);

/// What the neighbours say of one [`Ways`].
struct Hops {
    /// By target: the first edge on a shortest way there.
    next: Vec<Option<Port>>,
    theirs: Vec<Heard>,
}

async fn next_hops(node: &Node, lengths: &[i128], ways: &[Ways]) -> Vec<Hops> {
    let heard =
        swap(node, ways, |way, _| ways[way].distances.iter().copied().map(finite).collect::<Vec<_>>()).await;
    let hops = |(way, theirs): (&Ways, Vec<Heard>)| {
        let next = |(target, &distance): (usize, &i128)| {
            let is_tight = |(port, row): &&Heard| {
                row[target].and_then(|rest| finite(sum(lengths[*port], rest))) == Some(distance)
            };
            theirs.iter().find(is_tight).map(|edge| edge.0)
        };
        Hops { next: way.distances.iter().enumerate().map(next).collect(), theirs }
    };
    ways.iter().zip(heard).map(hops).collect()
}

/// What a leader keeps of its bags on the latest level, in case one has a negative cycle.
#[derive(Default)]
pub(super) struct Evidence(Vec<Summary>);

impl Evidence {
    pub fn keep(&mut self, summary: &Summary) {
        self.0.retain(|kept| kept.level == summary.level);
        self.0.push(summary.clone());
    }

    /// The leader announces the cycle's terminals, and the vertices of each child find the ways between them.
    pub async fn trail(
        self,
        node: &Node,
        decomposition: &Decomposition,
        negative: &Negative,
        lengths: &[i128],
    ) -> Trail {
        node.phase("negative cycle");
        let mut hops: Vec<(Id, Id, Option<usize>)> = Vec::new();
        for summary in self.0.iter().filter(|kept| (kept.level, kept.bag) == (negative.level, negative.bag)) {
            let (union, Summary { terminals, children, .. }) = (summary.union(), summary);
            let cycle = union.negative_cycle().unwrap_or_default();
            for (&from, &to) in cycle.iter().zip(cycle.iter().cycle().skip(1)) {
                hops.push((
                    terminals[from].0,
                    terminals[to].0,
                    children.iter().position(|child| child.get(from, to) == union.get(from, to)),
                ));
            }
        }
        let hops = decomposition.share(node, hops).await;
        let mut trail: Trail = hops.iter().map(|&(from, to, _)| Leg::arc(node, from, to)).collect();
        let level = &decomposition.levels[negative.level];
        for side in 0..2 {
            let below = || decomposition.levels.get(negative.level + 1);
            let Some(child) =
                level.find(negative.bag).and_then(|bag| below()?.find(level.bags[bag].children[side]?))
            else {
                continue;
            };
            let entries = negative.tables.find(negative.level + 1, child, (node.id(), 0)).unwrap_or_default();
            let distance = |hop: &(Id, Id, _)| {
                entries.iter().find(|entry| entry.hub.0 == hop.1).map_or(INFINITE, |entry| entry.to)
            };
            let ports = decomposition.levels[negative.level + 1].bags[child].ports();
            let ways = [Ways { ports, distances: hops.iter().map(distance).collect() }];
            let next = next_hops(node, lengths, &ways).await.swap_remove(0).next;
            for (at, &(from, to, _)) in hops.iter().enumerate().filter(|(_, hop)| hop.2 == Some(side)) {
                trail[at] = Leg::along(node, from, to, next[at]);
            }
        }
        trail
    }
}

/// The weight of a lightest cycle and this vertex's share of it, if there is a cycle; or a negative cycle.
///
/// If the flag says that the arcs are directed, two opposite arcs are a cycle. Otherwise each edge has one
/// length both ways, and a cycle has at least three.
pub async fn girth(node: Node, (lengths, directed): (Lengths, bool)) -> Result<Option<(i64, Trail)>, Trail> {
    let labelled = Labelled::by_distance(&node, &lengths).await?;
    node.phase("lightest cycle");
    let found = if directed {
        lightest_directed(&node, &labelled).await
    } else {
        lightest_undirected(&node, &labelled).await
    };
    Ok(found.and_then(|(length, trail)| Some((labelled.unscale(length)?, trail))))
}

/// An arc, and the shortest way back.
async fn lightest_directed(node: &Node, labelled: &Labelled) -> Option<(i128, Trail)> {
    let ports: Vec<Port> = node.ports().collect();
    let labels: Vec<Label> = exchange(node, &ports, |_| labelled.label.clone()).await;
    let closed = |port: Port| {
        (sum(labelled.lengths[port], decode(&labels[port], &labelled.label)), node.id(), node.neighbour(port))
    };
    let own = node.ports().map(closed).filter(|cycle| cycle.0 != INFINITE).min();
    let (length, tail, head) =
        labelled.hierarchy.decomposition.backbone.tree().aggregate(node, own, crate::least).await?;
    let distance = decode(&labelled.label, &labelled.label_of(node, tail == node.id()).await);
    let next =
        next_hops(node, &labelled.lengths, &[Ways { ports, distances: vec![distance] }]).await[0].next[0];
    Some((length, vec![Leg::arc(node, tail, head), Leg::along(node, head, tail, next)]))
}

/// The cycle meets the separator of some bag that holds it. There it is an edge outside the shortest-path
/// tree of a separating vertex, with the tree paths to its two ends.
async fn lightest_undirected(node: &Node, labelled: &Labelled) -> Option<(i128, Trail)> {
    let Decomposition { levels, backbone } = &labelled.hierarchy.decomposition;
    let (mut best, mut parents) = (None, Vec::new());
    for (depth, (level, tables)) in levels.iter().zip(&labelled.tables.0).enumerate() {
        let way = |(bag, table): (&Bag, &Vec<(_, Label)>)| Ways {
            ports: bag.ports(),
            distances: table[0].1.iter().map(|entry| entry.to).collect(),
        };
        let ways: Vec<Ways> = level.bags.iter().zip(tables).map(way).collect();
        let hops = next_hops(node, &labelled.lengths, &ways).await;
        let children = swap(node, &ways, |way, port| {
            hops[way].next.iter().map(|&next| next == Some(port)).collect::<Vec<_>>()
        })
        .await;
        for (at, bag) in level.bags.iter().enumerate() {
            for (hub, (entry, &next)) in tables[at][0].1.iter().zip(&hops[at].next).enumerate() {
                let tree = (depth, bag.name, entry.hub.0);
                parents.push((tree, next));
                let edges = hops[at]
                    .theirs
                    .iter()
                    .zip(&children[at])
                    .filter(|((port, _), child)| next != Some(*port) && !child.1[hub]);
                let cycles = edges.filter_map(|((port, theirs), _)| {
                    Some((
                        finite(sum(sum(entry.to, labelled.lengths[*port]), theirs[hub]?))?,
                        tree,
                        node.id(),
                        node.neighbour(*port),
                    ))
                });
                best = crate::least(best, cycles.min());
            }
        }
    }
    let (length, tree, u, v) = backbone.tree().aggregate(node, best, crate::least).await?;
    let next = parents.iter().find(|parent| parent.0 == tree).and_then(|parent| parent.1);
    Some((
        length,
        vec![
            Leg::arc(node, u, v),
            Leg::along(node, v, tree.2, next),
            Leg { reversed: true, ..Leg::along(node, u, tree.2, next) },
        ],
    ))
}
