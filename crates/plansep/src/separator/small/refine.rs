//! Improves a cut by a minimum vertex cut in a band around it.
//!
//! ```text
//!  first side ┊      band      ┊ second side
//!             ┊ sources  sinks ┊
//!      ○──○──○┊●──○──■──○──○──●┊○──○──○        ■ the separator so far
//! ```
//!
//! The band takes only as much of each side as the other could absorb, so every cut of it keeps the limits.

use super::cut::{Cost, Cut, Goal, UNFIT};
use crate::graph::Rows;
use crate::ids::NONE;
use crate::vertex_cut::{self, Terminal};
use crate::{Side, Vertex, Weights, weighted_cut};

const LABELS: [Side; 3] = [Side::First, Side::Second, Side::Separator];

/// The vertices near a separator, as a graph of their own.
#[derive(Default)]
pub(super) struct Band {
    /// By vertex of the graph: its number in the band. All `NONE` between uses.
    number: Vec<u32>,
    vertices: Vec<Vertex>,
    first: Vec<u32>,
    head: Vec<Vertex>,
    terminals: Vec<Terminal>,
}

impl Band {
    /// Repeats while the separator shrinks, up to `rounds` times, with up to `reach` vertices of each
    /// side in the band. The graph need not be planar.
    pub fn refine(
        &mut self,
        graph: Rows,
        weights: &Weights,
        goal: Goal,
        cut: &mut Cut,
        reach: usize,
        rounds: usize,
    ) {
        for _ in 0..rounds {
            crate::cancel::checkpoint();
            let before = cut.separator.len();
            self.surround(graph, weights, goal, cut, reach);
            let flow = vertex_cut::maximum(&self.first, &self.head, &self.terminals);
            for places in [flow.first_cut(), flow.last_cut()] {
                let sides: Vec<_> = places.into_iter().map(|place| LABELS[place as usize]).collect();
                self.adopt_if_better(weights, cut, &sides, |size, sides| goal.cost(size, sides));
            }
            if cut.separator.len() >= before {
                break;
            }
        }
    }

    /// One round for the least weight, where `capacities` are the weights made small. Returns whether it gained.
    pub fn lighten(
        &mut self,
        graph: Rows,
        weights: &Weights,
        capacities: &[u32],
        goal: Goal,
        cut: &mut Cut,
        reach: usize,
    ) -> bool {
        let separator_weight = |[a, b]: [u64; 2]| goal.total - a - b;
        let before = separator_weight(cut.weights);
        let cost = |size, sides| match goal.cost(size, sides) {
            UNFIT => UNFIT,
            cost => Cost { size: separator_weight(sides), ..cost },
        };
        self.surround(graph, weights, goal, cut, reach);
        let band = Rows { first: &self.first, head: &self.head };
        for sides in weighted_cut::lightest(band, &self.terminals, |v| capacities[self.vertices[v]]) {
            self.adopt_if_better(weights, cut, &sides, cost);
        }
        separator_weight(cut.weights) < before
    }

    fn surround(&mut self, graph: Rows, weights: &Weights, goal: Goal, cut: &Cut, reach: usize) {
        self.number.resize(self.number.len().max(graph.vertex_count()), NONE);
        self.vertices.clone_from(&cut.separator);
        self.vertices.iter().zip(0..).for_each(|(&v, i)| self.number[v] = i);
        let heavier = usize::from(cut.weights[1] > cut.weights[0]);
        for (side, &label) in LABELS[..2].iter().enumerate() {
            // What the other side can take. The band's rim stays in the separator at worst, and
            // weighs about as much as the separator that the other side gains.
            let other = 1 - side;
            let mut room =
                goal.limits[usize::from(other == heavier)].saturating_sub(goal.total - cut.weights[side]);
            let start = self.vertices.len();
            let mut next = 0;
            'grow: while next < self.vertices.len() {
                for &v in graph.neighbours(self.vertices[next]) {
                    if cut.sides[v] == label && self.number[v] == NONE {
                        if weights.of(v) > room || self.vertices.len() - start >= reach {
                            break 'grow;
                        }
                        room -= weights.of(v);
                        self.number[v] = self.vertices.len() as u32;
                        self.vertices.push(v);
                    }
                }
                next = if next + 1 == cut.separator.len() { start } else { next + 1 };
            }
        }
        self.link(graph, cut);
        self.vertices.iter().for_each(|&v| self.number[v] = NONE);
    }

    /// Makes the band's own lists, and marks the vertices at its two rims.
    fn link(&mut self, graph: Rows, cut: &Cut) {
        let room = self.vertices.iter().map(|&v| graph.degree(v)).sum::<usize>() + 1;
        self.head.resize(room, Vertex(0));
        self.first.clear();
        self.terminals.clear();
        let (head, number, mut len) = (&mut self.head[..], &self.number[..], 0);
        for &u in &self.vertices {
            let (start, neighbours) = (len, graph.neighbours(u));
            for &v in neighbours {
                head[len] = Vertex(number[v]);
                len += usize::from(number[v] != NONE);
            }
            let leads_to = |side: Side| neighbours.iter().any(|&v| number[v] == NONE && cut.sides[v] == side);
            self.first.push(start as u32);
            self.terminals.push(match cut.sides[u] {
                Side::Separator => Terminal { source: leads_to(Side::First), sink: leads_to(Side::Second) },
                side => {
                    let is_rim = len - start < neighbours.len();
                    Terminal { source: is_rim & (side == Side::First), sink: is_rim & (side == Side::Second) }
                }
            });
        }
        self.first.push(len as u32);
        self.head.truncate(len);
    }

    fn adopt_if_better(
        &self,
        weights: &Weights,
        cut: &mut Cut,
        places: &[Side],
        cost: impl Fn(usize, [u64; 2]) -> Cost,
    ) {
        let (mut gained, mut lost, mut size) = ([0; 3], [0; 3], 0);
        for (&v, &place) in self.vertices.iter().zip(places) {
            lost[cut.sides[v] as usize] += weights.of(v);
            gained[place as usize] += weights.of(v);
            size += usize::from(place == Side::Separator);
        }
        let side_weights = [0, 1].map(|side| cut.weights[side] - lost[side] + gained[side]);
        if cost(size, side_weights) < cost(cut.separator.len(), cut.weights) {
            self.vertices.iter().zip(places).for_each(|(&v, &place)| cut.sides[v] = place);
            cut.separator =
                self.vertices.iter().copied().filter(|&v| cut.sides[v] == Side::Separator).collect();
            cut.weights = side_weights;
        }
    }
}
