//! Joins the components of a graph by light edges, so that the search may take it as connected.

use std::cmp::Reverse;

use super::bounds::Bounds;
use crate::Vertex;
use crate::cut::golden;
use crate::cut::multilevel::Level;
use crate::graph::{Lists, Weighted};
use crate::tuning::partition::SMALL_ISLAND;

/// The same vertices, with more edges.
pub(super) struct Linked {
    lists: Lists,
    edge_weights: Option<Vec<u32>>,
}

impl Linked {
    /// With the loads of the `original`.
    pub fn level<'a>(&'a self, original: Weighted<'a>) -> Level<'a> {
        Level {
            graph: Weighted { rows: self.lists.rows(), ..original },
            edge_weights: self.edge_weights.as_deref(),
        }
    }
}

/// Small islands hang on scattered vertices of a mainland, and so spread over its parts. All other components form a
/// chain, which can be cut anywhere. `None` if the graph is connected.
pub(super) fn linked(level: Level, bounds: &Bounds) -> Option<Linked> {
    let (graph, rows) = (level.graph, level.graph.rows);
    if rows.is_connected() {
        return None;
    }
    let components = rows.components();
    let loads = components.weights(|v| graph.load(v));
    let members =
        Lists::of_groups(&components.of.iter().map(|&of| Vertex(of)).collect::<Vec<_>>(), components.count);
    let members = |component: usize| members.rows().neighbours(Vertex(component as u32));
    let mut by_load: Vec<usize> = (0..components.count).collect();
    by_load.sort_by_key(|&component| Reverse(loads[component]));
    let (mainland, mut chain_end) = (by_load[0], by_load[0]);
    let has_mainland = loads[mainland] > bounds.total / 2 && members(mainland).len() > components.count;
    let small = SMALL_ISLAND * bounds.least_target();
    let mut links = Vec::new();
    for (step, &component) in by_load.iter().enumerate().skip(1) {
        let anchor = if has_mainland && (loads[component] as f64) < small {
            members(mainland)[golden(step, members(mainland).len())]
        } else {
            *members(std::mem::replace(&mut chain_end, component)).last().expect("a component has a vertex")
        };
        links.extend([[anchor, members(component)[0]], [members(component)[0], anchor]]);
    }
    links.sort_unstable();

    let mut links = links.into_iter().peekable();
    let mut linked = Linked {
        lists: Lists { first: vec![0], head: Vec::new() },
        edge_weights: level.edge_weights.map(|_| Vec::new()),
    };
    for u in rows.vertices() {
        linked.lists.head.extend(rows.neighbours(u));
        linked
            .lists
            .head
            .extend(std::iter::from_fn(|| links.next_if(|link| link[0] == u)).map(|link| link[1]));
        linked.lists.first.push(linked.lists.head.len() as u32);
        if let Some(weights) = &mut linked.edge_weights {
            weights.extend(rows.span(u).map(|dart| level.edge_weight(dart)));
            weights.resize(linked.lists.head.len(), 1);
        }
    }
    Some(linked)
}
