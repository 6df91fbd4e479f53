//! Minimum cuts between neighbouring parts, grown until they balance. Pairs that share no part are searched in
//! parallel, and their answers are then taken in a fixed order.

use super::bounds::Bounds;
use super::parts::Parts;
use super::strays::all_but_heaviest;
use crate::cut::flow::{self, Band, Judge};
use crate::graph::{Lists, WeightedLists};
use crate::ids::NONE;
use crate::parallel::{self, Spares};
use crate::tuning::Partitioning;
use crate::tuning::partition::{self as tuning, LEAST_SHARE};
use crate::{Side, Vertex};

/// Two neighbouring parts, and the vertices that were between them.
struct Pair<'a> {
    parts: [u32; 2],
    border: &'a [Contact],
}

/// Two parts, the lesser first, and a vertex of one that has a neighbour in the other.
type Contact = ([u32; 2], Vertex);

/// One search for each pair. On the level that `is_finest`, no move may break a limit that was kept.
pub(super) fn improve(parts: &mut Parts, tuning: &Partitioning, is_finest: bool) {
    parts.tidy();
    let contacts = contacts(parts);
    let groups = contacts.chunk_by(|one, other| one.0 == other.0);
    let mut waiting: Vec<Pair> = groups.map(|border| Pair { parts: border[0].0, border }).collect();
    let (numbers, mut busy_in) = (Spares::<Vec<u32>>::default(), vec![0; parts.bounds.count()]);
    let mut wave = 0;
    while !waiting.is_empty() {
        wave += 1;
        let is_free = |pair: &mut Pair| {
            let is_free = pair.parts.iter().all(|&part| busy_in[part as usize] != wave);
            pair.parts.iter().filter(|_| is_free).for_each(|&part| busy_in[part as usize] = wave);
            is_free
        };
        // The parts next to a hub's all wait for it, so a wave looks only so far ahead.
        let ahead = waiting.len().saturating_sub(tuning::WAVE);
        let chosen: Vec<Pair> = waiting.extract_if(ahead.., is_free).collect();
        let work = tuning::BAND_PER_CONTACT * chosen.iter().map(|pair| pair.border.len()).sum::<usize>();
        let state = &*parts;
        let proposals = parallel::map(work.min(state.of.len()), chosen, |pair| {
            let judge = PairJudge::new(state, pair.parts, is_finest);
            let moved = numbers.with(|number| {
                Search { parts: state, pair: pair.parts, number }.run(pair.border, tuning, &judge)
            });
            (pair.parts, judge, moved)
        });
        for (pair, judge, moved) in proposals.into_iter().filter(|(_, _, moved)| !moved.is_empty()) {
            adopt(parts, pair, &judge, &moved);
        }
    }
}

/// Sorted by their parts.
fn contacts(parts: &Parts) -> Vec<Contact> {
    let mut contacts = Vec::with_capacity(parts.border.len() * 3 / 2);
    for &v in &parts.border {
        let (own, mut latest) = (parts.of[v], NONE);
        for &u in parts.level.graph.rows.neighbours(v) {
            let other = parts.of[u];
            if other != own && other != latest {
                contacts.push(([own.min(other), own.max(other)], v));
                latest = other;
            }
        }
    }
    contacts.sort_by_key(|&([one, other], _)| u64::from(one) << 32 | u64::from(other));
    contacts
}

/// Rates a cut between two parts by its weight, plus a price for loads outside their bounds.
struct PairJudge {
    limits: [u64; 2],
    targets: [f64; 2],
    total: u64,
    price: f64,
    /// What it costs to be over a limit at all.
    wall: f64,
    /// The least price of any split of the load.
    least_excess: f64,
}

impl PairJudge {
    fn new(parts: &Parts, pair: [u32; 2], is_finest: bool) -> Self {
        let Bounds { limits, targets, .. } = parts.bounds;
        let pair = pair.map(|part| part as usize);
        let mut judge = Self {
            limits: pair.map(|part| limits[part]),
            targets: pair.map(|part| targets[part]),
            total: parts.loads[pair[0]] + parts.loads[pair[1]],
            price: tuning::FLOW_EXCESS_PRICE * parts.edges_per_load,
            wall: if is_finest { tuning::WALL * parts.mean_cut_edge } else { 0.0 },
            least_excess: 0.0,
        };
        let first = (judge.total as f64 * judge.targets[0] / (judge.targets[0] + judge.targets[1])) as u64;
        judge.least_excess = judge.excess([first.min(judge.total), judge.total.saturating_sub(first)]);
        judge
    }

    fn excess(&self, loads: [u64; 2]) -> f64 {
        let price = |side: usize| {
            let over = loads[side].saturating_sub(self.limits[side]) as f64;
            let outside = over + (LEAST_SHARE * self.targets[side] - loads[side] as f64).max(0.0);
            let steepness = 1.0 + tuning::FLOW_STEEPNESS * outside / self.targets[side];
            self.price * outside * steepness + if over > 0.0 { self.wall } else { 0.0 }
        };
        price(0) + price(1)
    }
}

impl Judge for PairJudge {
    type Rating = f64;

    fn total(&self) -> u64 {
        self.total
    }

    fn rate(&self, cost: u32, loads: [u64; 2]) -> f64 {
        f64::from(cost) + self.excess(loads)
    }

    fn dearest(&self, rating: f64) -> u32 {
        // The cut must be strictly better.
        ((rating - self.least_excess).ceil() - 1.0) as u32
    }
}

/// The search between two parts.
struct Search<'a> {
    parts: &'a Parts<'a>,
    pair: [u32; 2],
    /// By vertex: its number in the band, counted from 1. All zero between searches.
    number: &'a mut Vec<u32>,
}

impl Search<'_> {
    /// The vertices that should change sides.
    fn run(mut self, border: &[Contact], tuning: &Partitioning, judge: &PairJudge) -> Vec<Vertex> {
        crate::cancel::checkpoint();
        if self.number.is_empty() {
            *self.number = vec![0; self.parts.of.len()];
        }
        let (mut names, mut offsets) = (Vec::new(), Vec::new());
        let loads_beyond = [0, 1].map(|side| self.grow(side, border, tuning, &mut names, &mut offsets));
        let (band, edge_weights, weight) = self.link(names, offsets, loads_beyond);
        band.names.iter().for_each(|&v| self.number[v] = 0);
        let to_beat = judge.rate(weight, self.pair.map(|part| self.parts.loads[part as usize]));
        let Some(sides) = flow::best_edge_cut(&band, &edge_weights, judge, judge.limits, to_beat) else {
            return Vec::new();
        };
        let has_moved = |&(v, side): &(Vertex, Side)| self.parts.of[v] != self.pair[side as usize];
        band.names.into_iter().zip(sides).filter(has_moved).map(|(v, _)| v).collect()
    }

    /// Adds vertices of one `side` to the band, breadth first: what the other part has room for, and some more. Returns
    /// the load that is left beyond it.
    fn grow(
        &mut self,
        side: usize,
        border: &[Contact],
        tuning: &Partitioning,
        names: &mut Vec<Vertex>,
        offsets: &mut Vec<i32>,
    ) -> u64 {
        let (parts, graph) = (self.parts, self.parts.level.graph);
        let (own, other, step) = (self.pair[side], self.pair[1 - side], [-1, 1][side]);
        let (load, target) = (parts.loads[own as usize], parts.bounds.targets[other as usize]);
        let room = parts.bounds.limits[other as usize].saturating_sub(parts.loads[other as usize]);
        let least = tuning::LEAST_BAND * parts.bounds.total as f64 / parts.of.len() as f64;
        let wanted =
            (room as f64 + (tuning.band * target).max(least)).min(tuning::MOST_OF_PART * load as f64) as u64;
        let (of, number) = (&parts.of[..], &mut self.number[..]);
        let (start, mut taken) = (names.len(), 0);
        let (mut candidates, mut offset, mut next) =
            (Vec::from_iter(border.iter().map(|&(_, v)| v)), step, start);
        let depth =
            if of.len() > tuning::LARGE_LEVEL { tuning.depth / tuning::SHALLOWER } else { tuning.depth };
        // Layer by layer. The last one may be partial.
        while taken < wanted && !candidates.is_empty() {
            for v in candidates.drain(..) {
                if (of[v] == own) & (number[v] == 0)
                    && parts.is_movable(v)
                    && (taken + graph.load(v) <= wanted || names.len() == start)
                {
                    taken += graph.load(v);
                    names.push(v);
                    number[v] = names.len() as u32;
                }
            }
            offsets.resize(names.len(), offset);
            if offset.unsigned_abs() < depth && taken < wanted {
                candidates.resize(
                    names[next..].iter().map(|&u| graph.rows.degree(u)).sum::<usize>() + 1,
                    Vertex(0),
                );
                let mut len = 0;
                for &u in &names[next..] {
                    for &v in graph.rows.neighbours(u) {
                        candidates[len] = v;
                        len += usize::from(number[v] == 0);
                    }
                }
                candidates.truncate(len);
            }
            (next, offset) = (names.len(), offset + step);
        }
        load - taken
    }

    /// The band as a graph, its edge weights, and the weight of the present cut in it. The edges from a vertex to one
    /// part beyond the band all lead to a terminal of their own.
    fn link(
        &self,
        names: Vec<Vertex>,
        mut offsets: Vec<i32>,
        loads_beyond: [u64; 2],
    ) -> (Band, Vec<u32>, u32) {
        let (parts, level, rows) = (self.parts, self.parts.level, self.parts.level.graph.rows);
        let room = names.iter().map(|&v| rows.degree(v)).sum::<usize>() + 1;
        let (mut head, mut weights) = (vec![Vertex(0); room], vec![0; room]);
        let (mut first, mut len) = (Vec::with_capacity(2 * names.len()), 0);
        let (mut terminals, mut anchors, mut cut_darts) = ([Vec::new(), Vec::new()], Vec::new(), 0);
        for (&u, own) in names.iter().zip((0..).map(Vertex)) {
            first.push(len as u32);
            let (own_side, mut beyond) = (usize::from(parts.of[u] == self.pair[1]), [0, 0]);
            for dart in rows.span(u) {
                let (v, weight) = (rows.head[dart], level.edge_weight(dart));
                let (part, is_inside) = (parts.of[v], self.number[v] != 0);
                (head[len], weights[len]) = (Vertex(self.number[v].wrapping_sub(1)), weight);
                len += usize::from(is_inside);
                cut_darts += weight * u32::from(is_inside & (part != parts.of[u]));
                beyond[0] += weight * u32::from(!is_inside & (part == self.pair[0]));
                beyond[1] += weight * u32::from(!is_inside & (part == self.pair[1]));
            }
            cut_darts += 2 * beyond[1 - own_side];
            for side in (0..2).filter(|&side| beyond[side] > 0) {
                let terminal = Vertex((names.len() + anchors.len()) as u32);
                (head[len], weights[len]) = (terminal, beyond[side]);
                len += 1;
                terminals[side].push(terminal);
                anchors.push((own, beyond[side]));
            }
        }
        head.truncate(len);
        weights.truncate(len);
        for (anchor, weight) in anchors {
            first.push(head.len() as u32);
            head.push(anchor);
            weights.push(weight);
        }
        let mut loads: Vec<u64> = names.iter().map(|&v| level.graph.load(v)).collect();
        loads.resize(first.len(), 0);
        offsets.resize(first.len(), 0);
        first.push(head.len() as u32);
        let graph = WeightedLists { lists: Lists { first, head }, loads: Some(loads), costs: None };
        (Band { graph, names, offsets, terminals, loads_beyond }, weights, cut_darts / 2)
    }
}

/// Moves vertices to the other part of the `pair`, and what that cuts off from either part too. Takes it all back
/// unless the result is connected and better.
fn adopt(parts: &mut Parts, pair: [u32; 2], judge: &PairJudge, moved: &[Vertex]) {
    let price = |parts: &Parts| parts.cut as f64 + judge.excess(pair.map(|part| parts.loads[part as usize]));
    let (before, mut moves) = (price(parts), Vec::new());
    let swap = |parts: &mut Parts, moves: &mut Vec<(Vertex, u32)>, v: Vertex| {
        let from = parts.of[v];
        moves.push((v, from));
        parts.shift(v, if from == pair[0] { pair[1] } else { pair[0] });
    };
    moved.iter().for_each(|&v| swap(parts, &mut moves, v));
    let graph = parts.level.graph;
    let mut is_connected = false;
    for _ in 0..tuning::STRAY_ROUNDS {
        let count = moves.len();
        for part in pair {
            let near = moves.iter().flat_map(|(v, _)| graph.rows.neighbours(*v).iter().chain([v]));
            let near: Vec<Vertex> = near.copied().filter(|&v| parts.of[v] == part).collect();
            if !parts.joins.are_joined(graph.rows, &parts.of, &near) {
                let pieces = parts.joins.pieces(graph.rows, &parts.of, &near);
                all_but_heaviest(graph, pieces).for_each(|v| swap(parts, &mut moves, v));
            }
        }
        is_connected = moves.len() == count;
        if is_connected {
            break;
        }
    }
    if !is_connected || price(parts) >= before || pair.iter().any(|&part| parts.sizes[part as usize] == 0) {
        parts.undo(&mut moves);
    }
}
