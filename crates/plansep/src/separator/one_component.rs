//! Separates a graph of several components, by sharing them out and cutting at most one.

use std::cmp::Reverse;

use crate::cut::{Cut, Goal, SIDES};
use crate::graph::Weighted;
use crate::tuning::{COMPONENTS_TRIED, SMALL_COMPONENT};
use crate::{Components, Side};

/// `search` cuts a connected graph.
pub(super) fn cut(graph: Weighted, goal: Goal, search: impl Fn(Weighted, Goal) -> Cut) -> Cut {
    let uncut = Cut::around(graph, &[], goal);
    if uncut.rating(goal).keeps_limits() {
        return uncut;
    }
    let components = graph.rows.components();
    let loads = components.weights(|v| graph.load(v));
    let mut by_load: Vec<usize> = (0..components.count).collect();
    by_load.sort_by_key(|&component| Reverse(loads[component]));
    let pieces = Pieces { graph, goal, components, loads, by_load };
    // The heaviest always has room for its sides, but another may be far cheaper to cut.
    let cuts =
        pieces.by_load.iter().take(COMPONENTS_TRIED).filter_map(|&chosen| pieces.cutting(chosen, &search));
    cuts.reduce(|best, cut| best.or_better(cut, goal)).expect("the heaviest component can be cut")
}

struct Pieces<'a> {
    graph: Weighted<'a>,
    goal: Goal,
    components: Components,
    loads: Vec<u64>,
    /// The heaviest first.
    by_load: Vec<usize>,
}

impl Pieces<'_> {
    /// `None` if the large components do not fit the sides unless another than `chosen` is cut.
    fn cutting(&self, chosen: usize, search: impl Fn(Weighted, Goal) -> Cut) -> Option<Cut> {
        let Self { graph, goal, components, loads, by_load } = self;
        let grain = goal.spare().max(goal.total() / SMALL_COMPONENT);
        let others = by_load.iter().filter(|&&other| other != chosen);
        let (large, small): (Vec<usize>, Vec<usize>) = others.partition(|&&other| loads[other] > grain);
        let mut rooms = goal.limits_for([1, 0]);
        let mut side_of = vec![Side::First; components.count];
        // Filling one side first leaves lopsided limits, under which a cut need only take a corner off.
        for other in large {
            let side = usize::from(loads[other] > rooms[0]);
            rooms[side] = rooms[side].checked_sub(loads[other])?;
            side_of[other] = SIDES[side];
        }

        let members = components.members(chosen as u32);
        let mut inner = search(graph.induced(&members).view(), Goal::cheapest(loads[chosen], rooms));
        if inner.loads[0] > rooms[0] || inner.loads[1] > rooms[1] {
            inner.swap_sides();
        }

        let mut rooms = [0, 1].map(|side| rooms[side] - inner.loads[side]);
        for other in small {
            let side = usize::from(rooms[1] > rooms[0]);
            rooms[side] = rooms[side].saturating_sub(loads[other]);
            side_of[other] = SIDES[side];
        }
        let mut sides: Vec<Side> =
            components.of.iter().map(|&component| side_of[component as usize]).collect();
        members.into_iter().zip(inner.sides).for_each(|(v, side)| sides[v] = side);
        let mut cut = Cut::new(*graph, sides);
        // Under tight limits the last small component may not fit.
        cut.enforce_limits(*graph, *goal);
        Some(cut)
    }
}
