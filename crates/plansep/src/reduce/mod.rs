//! Steps that leave a smaller graph, and lift its cut or its order back.
//!
//! | Step | Drops | They are eliminated | In a cut they lie |
//! |---|---|---|---|
//! | [`dense_rows`] | Rows that couple most unknowns | Last | In the separator |
//! | [`low_degree`] | Trees and chains | First | |
//! | [`checkerboard`] | One colour of a five-point stencil | First | |
//! | [`twins`] | All unknowns of a node but one | With that one | With that one |
//! | [`dominated`] | Nodes inside sides and elements | With the first corner | With any corner on a side |
//!
//! [`diagonals`] drops edges only, for a search that knows of them.

pub(crate) mod checkerboard;
pub(crate) mod dense_rows;
pub(crate) mod diagonals;
pub(crate) mod dominated;
pub(crate) mod low_degree;
mod sample;
pub(crate) mod twins;

use crate::cut::Cut;
use crate::graph::{Lists, Weighted, WeightedLists};
use crate::route::Step;
use crate::{Side, Vertex};

/// A smaller graph, and what became of the other vertices.
pub(crate) struct Reduction {
    pub step: Step,
    pub smaller: WeightedLists,
    /// The original name of each of its vertices.
    kept: Vec<Vertex>,
    dropped: Dropped,
}

enum Dropped {
    /// They are eliminated first, in this order. The smaller graph has the fill that that causes.
    Early(Vec<Vertex>),
    /// They are eliminated last, in this order.
    Late(Vec<Vertex>),
    /// For each original vertex, its *hosts* in the smaller graph: neighbours that have all its other neighbours.
    /// A vertex that is kept has none.
    Hosted(Lists),
}

/// An order of the original graph.
pub(crate) struct LiftedOrder {
    pub vertex_at: Vec<Vertex>,
    /// For each position in the smaller graph's order, and for its end: where that now lies.
    pub moved: Vec<u32>,
}

impl Reduction {
    fn eliminating(step: Step, graph: Weighted, lists: Lists, kept: Vec<Vertex>, early: Vec<Vertex>) -> Self {
        Self { step, smaller: graph.carried_to(lists, &kept), kept, dropped: Dropped::Early(early) }
    }

    /// Each dropped vertex adds its load to its first host. If it `adds_cost`, then its cost too.
    fn hosting(step: Step, graph: Weighted, kept: Vec<Vertex>, hosts: Lists, adds_cost: bool) -> Self {
        let mut loads: Vec<u64> = kept.iter().map(|&v| graph.load(v)).collect();
        let mut costs: Vec<u32> = kept.iter().map(|&v| graph.cost(v)).collect();
        for v in graph.rows.vertices() {
            if let Some(&host) = hosts.rows().neighbours(v).first() {
                loads[host] += graph.load(v);
                costs[host] += graph.cost(v) * u32::from(adds_cost);
            }
        }
        let costs = costs.iter().any(|&cost| cost != costs[0]).then_some(costs);
        let smaller = WeightedLists { lists: graph.rows.induced(&kept), loads: Some(loads), costs };
        Self { step, smaller, kept, dropped: Dropped::Hosted(hosts) }
    }

    /// The cut of the original `graph`. A hosted vertex is in the separator only if all its hosts are.
    pub fn lift_cut(&self, graph: Weighted, cut: &Cut) -> Cut {
        let mut sides = vec![Side::Separator; graph.vertex_count()];
        if let Dropped::Hosted(hosts) = &self.dropped {
            for (v, side) in graph.rows.vertices().zip(&mut sides) {
                *side =
                    hosts.rows().neighbours(v).iter().fold(*side, |side, &host| side.min(cut.sides[host]));
            }
        }
        self.kept.iter().zip(&cut.sides).for_each(|(&v, &side)| sides[v] = side);
        let lifted = Cut::new(graph, sides);
        debug_assert!(lifted.is_sound(graph));
        lifted
    }

    /// The order of the original graph, for an `order` of the smaller one.
    pub fn lift_order(&self, order: &[Vertex]) -> LiftedOrder {
        let (early, late): (&[Vertex], &[Vertex]) = match &self.dropped {
            Dropped::Early(early) => (early, &[]),
            Dropped::Late(late) => (&[], late),
            Dropped::Hosted(hosts) => return self.interleaved(order, hosts),
        };
        let middle = order.iter().map(|&v| &self.kept[v]);
        LiftedOrder {
            vertex_at: early.iter().chain(middle).chain(late).copied().collect(),
            moved: (early.len() as u32..).take(order.len() + 1).collect(),
        }
    }

    /// A hosted vertex comes just before its earliest host, where it adds no fill that the host would not.
    fn interleaved(&self, order: &[Vertex], hosts: &Lists) -> LiftedOrder {
        /// A vertex with more hosts lies further inside an element, and goes earlier. So many count as the same.
        const INNERMOST: usize = 3;
        let hosts = hosts.rows();
        let mut position_of = vec![Vertex(0); order.len()];
        order.iter().zip(0..).for_each(|(&v, position)| position_of[v] = Vertex(position));
        let mut by_depth: [Vec<Vertex>; INNERMOST + 1] = Default::default();
        hosts.vertices().for_each(|v| by_depth[hosts.degree(v).min(INNERMOST)].push(v));
        let mut group_of = vec![Vertex(0); hosts.vertex_count()];
        self.kept.iter().zip(&position_of).for_each(|(&v, &position)| group_of[v] = position);
        for v in hosts.vertices() {
            if let Some(earliest) = hosts.neighbours(v).iter().map(|&host| position_of[host]).min() {
                group_of[v] = earliest;
            }
        }
        let sequence: Vec<Vertex> = by_depth.into_iter().rev().flatten().collect();
        let groups: Vec<Vertex> = sequence.iter().map(|&v| group_of[v]).collect();
        let Lists { first: moved, head } = Lists::of_groups(&groups, order.len());
        LiftedOrder { vertex_at: head.into_iter().map(|at| sequence[at]).collect(), moved }
    }
}
