//! The cuts that go down the hierarchy together. A coarse level ranks cuts only roughly, so several are kept for as
//! long as they are cheap to refine.

use super::bisection::Bisection;
use crate::cut::{Cut, Goal, Rating};
use crate::graph::Weighted;
use crate::tuning::{BISECTION_PLAY, HOPELESS, SAME_CUT};
use crate::{Side, Vertex};

/// A cut of one level.
pub(super) enum Candidate {
    Edges(Bisection),
    Vertices(Cut),
}

impl Candidate {
    fn sides(&self) -> &[Side] {
        match self {
            Self::Edges(bisection) => &bisection.sides,
            Self::Vertices(cut) => &cut.sides,
        }
    }

    fn border(&self) -> &[Vertex] {
        match self {
            Self::Edges(bisection) => &bisection.border,
            Self::Vertices(cut) => &cut.separator,
        }
    }

    fn rating(&self, graph: Weighted, goal: Goal) -> Rating {
        match self {
            Self::Edges(bisection) => bisection.rating(bisection_goal(graph, goal)),
            Self::Vertices(cut) => cut.rating(goal),
        }
    }
}

/// A bisection has no separator to take up load, so tight limits give way by a few vertices of its level.
pub(super) fn bisection_goal(graph: Weighted, goal: Goal) -> Goal {
    let mean_load = goal.total() / graph.vertex_count() as u64;
    goal.with_play(mean_load.saturating_mul(BISECTION_PLAY))
}

/// The best candidate, and the next best ones that differ, while their borders have at most so many `darts` in all.
pub(super) fn select(
    graph: Weighted,
    goal: Goal,
    darts: usize,
    mut candidates: Vec<Candidate>,
) -> Vec<Candidate> {
    if candidates.len() == 1 {
        return candidates;
    }
    candidates.sort_by_key(|candidate| candidate.rating(graph, goal));
    let cost = |candidate: &Candidate| goal.dearest(candidate.rating(graph, goal)) as f32;
    let (mut selected, mut taken) = (Vec::<Candidate>::new(), 0);
    for candidate in candidates {
        if selected.iter().any(|other| are_alike(other.sides(), candidate.sides())) {
            continue;
        }
        taken += candidate.border().iter().map(|&v| graph.rows.degree(v)).sum::<usize>();
        if selected.first().is_some_and(|best| taken > darts || cost(&candidate) > HOPELESS * cost(best)) {
            break;
        }
        selected.push(candidate);
    }
    selected
}

/// Whether two cuts put few vertices on opposite sides, under the better of the two ways to match their sides.
fn are_alike(one: &[Side], other: &[Side]) -> bool {
    let (mut opposite, mut same) = (0u32, 0u32);
    for (&a, &b) in one.iter().zip(other) {
        let has_sides = a.max(b) != Side::Separator;
        opposite += u32::from(has_sides & (a != b));
        same += u32::from(has_sides & (a == b));
    }
    opposite.min(same) as f32 <= SAME_CUT * (opposite + same) as f32
}
