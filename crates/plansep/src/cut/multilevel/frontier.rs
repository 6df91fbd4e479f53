//! Cuts by the queue of a breadth-first search, which separates the vertices done from those not yet met.

use crate::cut::{Cut, Goal};
use crate::graph::Weighted;
use crate::{Side, Vertex};

/// The best cut that the queue of a search from `root` makes.
pub(super) fn best(graph: Weighted, root: Vertex, goal: Goal) -> Cut {
    let (n, total) = (graph.vertex_count(), goal.total());
    let (mut queue, mut is_met) = (vec![root; n + 1], vec![false; n]);
    is_met[root] = true;
    let (mut done, mut met, mut cost, mut len) = (0, graph.load(root), graph.cost(root), 1);
    let (mut least, mut separator) = (goal.rate(cost, [done, total - met]), 0..1);
    let mut next = 0;
    while next < len && total - done >= goal.least_side() {
        let (u, before) = (queue[next], len);
        for &v in graph.rows.neighbours(u) {
            queue[len] = v;
            len += usize::from(!std::mem::replace(&mut is_met[v], true));
        }
        met += queue[before..len].iter().map(|&v| graph.load(v)).sum::<u64>();
        cost += queue[before..len].iter().map(|&v| graph.cost(v)).sum::<u32>();
        (done, cost) = (done + graph.load(u), cost - graph.cost(u));
        next += 1;
        if met >= goal.least_side() && goal.rate(cost, [done, total - met]) < least {
            (least, separator) = (goal.rate(cost, [done, total - met]), next..len);
        }
    }
    let mut sides = vec![Side::Second; n];
    queue[..separator.start].iter().for_each(|&v| sides[v] = Side::First);
    queue[separator].iter().for_each(|&v| sides[v] = Side::Separator);
    Cut::new(graph, sides)
}
