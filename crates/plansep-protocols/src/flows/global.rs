//! The directed global minimum cut: the lightest dual cycle that never uses both darts of an edge.

use plansep_congest::{Id, Node, Port, wire};

use super::{Capacities, Dual, Output, Role};
use crate::exchange::exchange;
use crate::labelling::{Coding, INFINITE, Point, Summary, Tables, finite, sum};
use crate::least;
use crate::shortcuts::PartId;

wire! {
    /// The first arc of a cycle of a summary.
    #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
    enum Step {
        Dart { tail: Id, head: Id },
        /// A shortest path in a child.
        Path { level: usize, bag: PartId, side: usize, from: Point, to: Point },
    }
}

impl Step {
    /// Arcs of different colours share no edge.
    fn colour(self) -> (Option<(Id, Id)>, usize) {
        match self {
            Self::Dart { tail, head } => (Some((tail.min(head), tail.max(head))), 0),
            Self::Path { side, .. } => (None, side),
        }
    }
}

/// The least capacity that leaves a proper, non-empty set of vertices, and such a set as the source's
/// side of a flow. The network has at least two vertices.
pub async fn minimum_cut(node: Node, capacities: Capacities) -> Output {
    let node = &node;
    let mut dual = Dual::new(node).await;
    dual.hierarchy.keeps_terminals = true;
    let tree = dual.hierarchy.decomposition.backbone.tree();
    // Scaled so that no cycle has length 0.
    let scale = 1 + tree.aggregate(node, node.degree() as i128, |a, b| a + b).await;
    let length = |port: Port| scale * i128::from(capacities[port]) + 1;
    let mut best = None;
    let inspect = |summary: &Summary| best = least(best, lightest_cycle(summary));
    let swept =
        dual.hierarchy.sweep(node, Coding::Distances, |bag| dual.arcs(node, bag, length), inspect).await;
    let tables = swept.unwrap_or_else(|negative| negative.tables);
    dual.hierarchy.keeps_terminals = false;

    node.phase("lightest cycle");
    let tree = dual.hierarchy.decomposition.backbone.tree();
    let Some((weight, step)) = tree.aggregate(node, best, least).await else { return Output::default() };
    // The cycle crosses this dart, so the least cut between its ends is a global one.
    let own = first_dart(node, &dual, &tables, step, length).await;
    let Some((tail, head)) = tree.aggregate(node, own, least).await else { return Output::default() };
    let role = if node.id() == tail {
        Role::Source
    } else if node.id() == head {
        Role::Sink
    } else {
        Role::Inner
    };
    dual.flow(node, &capacities, role, [(weight / scale) as u64; 2]).await
}

/// The least of this vertex's darts that can begin `step`.
async fn first_dart(
    node: &Node,
    dual: &Dual,
    tables: &Tables,
    step: Step,
    length: impl Fn(Port) -> i128,
) -> Option<(Id, Id)> {
    let (level, bag, side, from, to) = match step {
        Step::Dart { tail, head } => return Some((tail, head)),
        Step::Path { level, bag, side, from, to } => (level, bag, side, from, to),
    };
    let [above, below] = [level, level + 1].map(|level| &dual.hierarchy.decomposition.levels[level]);
    let child = below.find(above.bags[above.find(bag)?].children[side]?)?;
    let whole = below.bags[child].edges.iter().filter(|edge| edge.sides.iter().all(Option::is_some));
    let ports: Vec<Port> = whole.map(|edge| edge.port).collect();
    let distance = |at: usize| {
        finite(
            tables.find(level + 1, child, dual.faces[ports[at]][0])?.iter().find(|entry| entry.hub == to)?.to,
        )
    };
    let theirs = exchange(node, &ports, distance).await;
    let is_tight = |&at: &usize| {
        dual.faces[ports[at]][0] == from
            && theirs[at].is_some_and(|rest| distance(at) == Some(length(ports[at]) + rest))
    };
    (0..ports.len()).filter(is_tight).map(|at| (node.id(), node.neighbour(ports[at]))).min()
}

/// The lightest cycle that is a loop, or that leaves some face and first returns to it in different
/// colours. Such a walk cannot cancel out to nothing.
fn lightest_cycle(summary: &Summary) -> Option<(i128, Step)> {
    let &Summary { level, bag, ref terminals, .. } = summary;
    let mut leaving: Vec<Vec<(usize, i128, Step)>> = vec![Vec::new(); terminals.len()];
    for (side, child) in summary.children.iter().enumerate() {
        for (from, to, length) in
            child.entries().filter(|&(from, to, length)| from != to && length != INFINITE)
        {
            leaving[from].push((
                to,
                length,
                Step::Path { level, bag, side, from: terminals[from], to: terminals[to] },
            ));
        }
    }
    for &([from, to], arc) in &summary.arcs {
        leaving[from].extend(arc.dart.map(|(tail, head)| (to, arc.length, Step::Dart { tail, head })));
    }

    let mut best = None;
    for origin in 0..terminals.len() {
        // Dijkstra's search, in which a face is reached once for each of its two best first colours.
        let mut settled: Vec<Vec<Step>> = vec![Vec::new(); terminals.len()];
        let mut queue: std::collections::BTreeSet<_> =
            leaving[origin].iter().map(|&(to, length, step)| (length, to, step)).collect();
        let is_new = |firsts: &[Step], first: Step| {
            firsts.len() < 2 && firsts.iter().all(|old| old.colour() != first.colour())
        };
        while let Some((length, at, first)) =
            queue.pop_first().filter(|next| best.is_none_or(|(least, _)| next.0 < least))
        {
            if at == origin {
                best = Some((length, first));
            } else if is_new(&settled[at], first) {
                settled[at].push(first);
                let onward = leaving[at].iter().filter(|&&(to, _, step)| {
                    if to == origin { step.colour() != first.colour() } else { is_new(&settled[to], first) }
                });
                queue.extend(onward.map(|&(to, more, _)| (sum(length, more), to, first)));
            }
        }
    }
    best
}
