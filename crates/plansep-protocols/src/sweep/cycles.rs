//! Cycles that a leader finds in its union, and their way down to the edges.

use plansep_congest::{Node, wire};

use super::Sweep;
use super::digraph::{Arc, Digraph, only};
use super::length::Length;
use crate::decomposition::{Bag, BagName, share_pairs};
use crate::least;
use crate::packing::Bits;

/// Which closed walks count.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Cycles {
    Any,
    /// Not the two darts of one edge. No length may be negative.
    NoReturn,
}

/// By port: whether a simple cycle has the edge's arc from terminal 0, and the one to it.
pub(crate) type Darts = Vec<[bool; 2]>;

wire! {
    #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
    struct Found { length: Length, bag: u64 }
}

impl Sweep<'_> {
    /// The length of a lightest cycle, and its darts here. There is no negative one.
    pub async fn lightest_cycle(&self, node: &Node, cycles: Cycles) -> Option<(Length, Darts)> {
        node.phase("lightest cycle");
        let lightest = |name: BagName| lightest_in(&self.led[&name].union.digraph, cycles);
        let found = |&name: &BagName| Some(Found { length: total(&lightest(name)?), bag: name.0 });
        let own = self.led.keys().filter_map(found).min();
        let best = self.decomposition.backbone.aggregate(node, own, least).await?;
        let darts = self.trace(node, BagName(best.bag), &|bag| lightest(bag.name).unwrap_or_default()).await;
        Some((best.length, darts))
    }

    /// The darts here of a negative cycle, if the network has any.
    pub async fn negative_cycle(&self, node: &Node) -> Option<Darts> {
        let failed = self.led.iter().filter(|(_, led)| led.union.digraph.negative_cycle().is_some());
        let own = failed.map(|(name, _)| name.0).max();
        let deepest = self.decomposition.backbone.aggregate(node, own, Ord::max).await?;
        node.phase("negative cycle");
        let simple = |bag: &Bag| {
            let union = &self.led[&bag.name].union.digraph;
            let cycle = union.negative_cycle().unwrap_or_default();
            if bag.is_leaf { cycle.to_vec() } else { untangled(union, cycle) }
        };
        Some(self.trace(node, BagName(deepest), &simple).await)
    }

    /// Expands the `cycle` of one bag. Each leader is told some arcs of its summary, and finds their paths.
    async fn trace(&self, node: &Node, top: BagName, cycle: &dyn Fn(&Bag) -> Vec<Arc>) -> Darts {
        let mut split = |bag: &Bag, asked: &Bits| {
            let led = &self.led[&bag.name];
            let digraph = &led.union.digraph;
            let mut arcs = if bag.name == top { cycle(bag) } else { Vec::new() };
            for arc in indices(asked).map(|index| led.reported[index]) {
                arcs.extend(digraph.path(&digraph.search(only(arc.from)), arc.to));
            }
            let mut requests = vec![Bits::default(); led.union.parts.len()];
            for arc in arcs {
                requests[arc.part as usize].push_count(arc.index as usize);
            }
            requests
        };
        let owned = self.decomposition.descend(node, &self.ascent, &mut split).await;
        let darts = |(port, asked): (usize, Option<Bits>)| {
            let asked = asked?;
            Some([0, 1].map(|tail| indices(&asked).any(|index| self.edges[port].arcs[index].from == tail)))
        };
        share_pairs(node, owned.into_iter().enumerate().map(darts).collect()).await
    }
}

fn indices(request: &Bits) -> impl Iterator<Item = usize> {
    let mut input = request.reader();
    std::iter::from_fn(move || input.has_count().then(|| input.count()))
}

fn total(arcs: &[Arc]) -> Length {
    arcs.iter().map(|arc| arc.length).sum()
}

/// Take the innermost bag that has all edges of a lightest cycle. There the cycle is a loop, or leaves some
/// terminal in one part and comes back in another. Any such walk holds a cycle that is not a mere return.
fn lightest_in(digraph: &Digraph, cycles: Cycles) -> Option<Vec<Arc>> {
    let mut best: Option<Vec<Arc>> = None;
    for origin in 0..digraph.size() {
        let entering: Vec<&Arc> = digraph.arcs().iter().filter(|arc| arc.to == origin).collect();
        for leaving in digraph.leaving(origin).chunk_by(|a, b| a.part == b.part) {
            let part = leaving[0].part;
            let closes = |arc: &&&Arc| cycles == Cycles::Any || arc.part != part || arc.from == origin;
            if !entering.iter().any(|arc| closes(&arc)) {
                continue;
            }
            let search = digraph.search_along(only(origin), |arc| arc.from != origin || arc.part == part);
            for &last in entering.iter().filter(closes) {
                let Some(distance) = search.distance[last.from] else { continue };
                if best.as_ref().is_none_or(|best| distance + last.length < total(best)) {
                    best = Some([digraph.path(&search, last.from), vec![*last]].concat());
                }
            }
        }
    }
    best
}

/// A negative cycle of the union whose arcs stand for disjoint paths, from any negative `cycle` of it.
///
/// If two shortest paths of one part meet, swapping their ends gives two closed walks, of which one is negative.
/// So once no swap gives a negative walk, paths can meet only at terminals, where the leader sees it.
fn untangled(union: &Digraph, cycle: &[Arc]) -> Vec<Arc> {
    let alone = |part: u32| {
        let arcs = union.arcs().iter().filter(|arc| arc.part == part);
        Digraph::new(union.size(), arcs.copied().collect())
    };
    let parts = [0, 1].map(alone);
    let mut paths = cycle.to_vec();
    while let Some(fewer) = (0..paths.len()).find_map(|first| swapped(&parts, &paths, first)) {
        paths = fewer;
    }
    let expand = |path: &Arc| {
        let part = &parts[path.part as usize];
        part.path(&part.search(only(path.from)), path.to)
    };
    negative_loop(paths.iter().flat_map(expand))
}

/// A negative closed walk that goes from the start of path `first` straight to the end of another of its part.
fn swapped(parts: &[Digraph], paths: &[Arc], first: usize) -> Option<Vec<Arc>> {
    let start = paths[first];
    let distance = parts[start.part as usize].search(only(start.from)).distance;
    let others = [&paths[first + 1..], &paths[..first]].concat();
    (0..others.len()).rev().filter(|&at| others[at].part == start.part).find_map(|at| {
        let direct = Arc { to: others[at].to, length: distance[others[at].to]?, ..start };
        let walk = [&[direct], &others[at + 1..]].concat();
        (total(&walk) < 0).then_some(walk)
    })
}

/// A simple negative cycle within a negative closed walk. Dropping any other cycle leaves the rest negative.
fn negative_loop(walk: impl Iterator<Item = Arc>) -> Vec<Arc> {
    let mut path: Vec<Arc> = Vec::new();
    for arc in walk {
        path.push(arc);
        if let Some(start) = path.iter().position(|earlier| earlier.from == arc.to) {
            let cycle = path.split_off(start);
            if total(&cycle) < 0 {
                return cycle;
            }
        }
    }
    path
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sweep::length::of_arc;

    #[test]
    fn paths_that_share_a_hidden_vertex_are_not_both_kept() {
        let arc =
            |from, to, weight: i64, part| Arc { from, to, length: of_arc(weight), part, ..Arc::default() };
        // In part 0, terminals 0 and 2 lead to 1 and 3 through one inner vertex.
        let star = [arc(0, 1, 2, 0), arc(0, 3, 2, 0), arc(2, 1, 2, 0), arc(2, 3, 2, 0)];
        let rest = [arc(1, 2, 1, 1), arc(3, 0, -9, 1)];
        let union = Digraph::new(4, [&star[..], &rest].concat());
        let figure_of_eight = [star[0], rest[0], star[3], rest[1]];
        let mut cycle: Vec<_> =
            untangled(&union, &figure_of_eight).iter().map(|arc| [arc.from, arc.to]).collect();
        cycle.sort_unstable();
        assert_eq!(cycle, [[0, 3], [3, 0]]);
    }
}
