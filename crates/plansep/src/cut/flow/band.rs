//! The vertices near a separator, as a graph of their own.
//!
//! ```text
//!  first side ┊      band      ┊ second side
//!             ┊ sources  sinks ┊
//!      ○──○──○┊●──○──■──○──○──●┊○──○──○        ■ the separator so far
//! ```

use crate::cut::{Cut, Goal, SIDES};
use crate::graph::{Lists, Weighted, WeightedLists};
use crate::ids::NONE;
use crate::tuning::{CORE, FLOW_BUDGET};
use crate::{Side, Vertex};

pub(crate) struct Band {
    pub graph: WeightedLists,
    /// The name of each vertex in the whole graph. Terminals that stand for many come last, and have none.
    pub names: Vec<Vertex>,
    /// The steps from the separator to each vertex: negative on the first side, and positive on the second.
    pub offsets: Vec<i32>,
    /// For each side, the vertices that have a neighbour on it beyond the band.
    pub terminals: [Vec<Vertex>; 2],
    /// The load of each side beyond the band.
    pub loads_beyond: [u64; 2],
}

impl Band {
    /// The work that its flows may take.
    pub(super) fn budget(&self) -> usize {
        FLOW_BUDGET * (self.graph.lists.head.len() + self.offsets.len())
    }

    /// Takes up to `reach` vertices of each side, breadth first.
    pub fn around(graph: Weighted, goal: Goal, cut: &Cut, reach: usize) -> Self {
        let rows = graph.rows;
        // Zero stands for none, so that pages far from the band are never touched.
        let mut number = vec![0u32; rows.vertex_count()];
        let mut names = cut.separator.clone();
        // The band then inherits the graph's locality in memory.
        names.sort_unstable();
        names.iter().zip(1..).for_each(|(&v, own)| number[v] = own);
        let mut offsets = vec![0; names.len()];
        let mut loads_beyond = cut.loads;
        // A hub's neighbours lie everywhere, and would fill the band.
        let hub_degree = rows.hub_degree();
        let limits = goal.limits_for(cut.loads);
        for (side, step) in [(0, -1), (1, 1)] {
            let needed = goal.total().saturating_sub(limits[1 - side]).min(cut.loads[side]);
            let core = ((needed as f32 * CORE) as u64).max(1);
            let (start, mut next) = (names.len(), 0);
            'grow: while next < names.len() && !cut.separator.is_empty() {
                let around = rows.neighbours(names[next]);
                for &v in if around.len() <= hub_degree { around } else { &[] } {
                    if cut.sides[v] == SIDES[side] && number[v] == 0 {
                        if loads_beyond[side] - graph.load(v) < core || names.len() - start >= reach {
                            break 'grow;
                        }
                        loads_beyond[side] -= graph.load(v);
                        names.push(v);
                        number[v] = names.len() as u32;
                        offsets.push(offsets[next] + step);
                    }
                }
                next = if next + 1 == cut.separator.len() { start } else { next + 1 };
            }
        }
        let (lists, terminals) = link(graph, cut, &names, &number);
        Self { graph: graph.carried_to(lists, &names), names, offsets, terminals, loads_beyond }
    }
}

/// The band's own lists, and its terminals. `number` counts from 1.
fn link(graph: Weighted, cut: &Cut, names: &[Vertex], number: &[u32]) -> (Lists, [Vec<Vertex>; 2]) {
    let room = names.iter().map(|&v| graph.rows.degree(v)).sum::<usize>() + 1;
    let (mut first, mut head) = (Vec::with_capacity(names.len() + 1), vec![Vertex(0); room]);
    let (mut terminals, mut len) = ([Vec::new(), Vec::new()], 0);
    for (&u, own) in names.iter().zip((0..).map(Vertex)) {
        let (start, neighbours) = (len, graph.rows.neighbours(u));
        first.push(start as u32);
        for &v in neighbours {
            head[len] = Vertex(number[v].wrapping_sub(1));
            len += usize::from(head[len].0 != NONE);
        }
        if len - start == neighbours.len() {
            continue;
        }
        for (side, terminals) in SIDES.into_iter().zip(&mut terminals) {
            let leads_there = || neighbours.iter().any(|&v| number[v] == 0 && cut.sides[v] == side);
            if cut.sides[u] == side || cut.sides[u] == Side::Separator && leads_there() {
                terminals.push(own);
            }
        }
    }
    first.push(len as u32);
    head.truncate(len);
    (Lists { first, head }, terminals)
}
