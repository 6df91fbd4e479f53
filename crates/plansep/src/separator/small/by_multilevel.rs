//! Separators by the multilevel search: those that must be light and not merely short, and those of solids.

use super::cut::{Cut, Goal, UNFIT};
use super::refine::Band;
use crate::graph::Rows;
use crate::separator::multilevel;
use crate::{Effort, Minimise, Weights};

/// The band holds, of each side, up to so many times the separator. A wider one finds cuts further off.
const BAND_WIDTH: usize = 16;

struct Plan {
    /// Multilevel cuts to choose from.
    tries: usize,
    /// How often the band may move.
    band_rounds: usize,
}

/// A multilevel cut, moved to the lightest one in a band round it. `None` if the graph is not connected, or if the
/// cut misses the limits, as weights are rounded on the way.
pub(super) fn separate(
    graph: Rows,
    weights: &Weights,
    goal: Goal,
    effort: Effort,
    minimise: Minimise,
) -> Option<Cut> {
    if graph.components().count > 1 {
        return None;
    }
    let Plan { tries, band_rounds } = match effort {
        Effort::Fast => Plan { tries: 1, band_rounds: 1 },
        Effort::Default => Plan { tries: 3, band_rounds: 2 },
        Effort::Best => Plan { tries: 12, band_rounds: 6 },
    };
    let small = weights.small_and_positive().unwrap_or_else(|| vec![1; graph.vertex_count()]);
    let total = u128::from(small.iter().sum::<u32>());
    let limits = goal
        .limits
        .map(|limit| (u128::from(limit) * total / u128::from(goal.total.max(1))).min(total) as u32);
    let mut cut = Cut::new(
        multilevel::separate(graph, &small, multilevel::Goal { limits, by_ratio: false }, tries),
        weights,
    );
    if goal.cost_of(&cut) == UNFIT {
        return None;
    }
    let (mut band, reach) = (Band::default(), BAND_WIDTH * cut.separator.len());
    if minimise == Minimise::Vertices {
        band.refine(graph, weights, goal, &mut cut, reach / 4, 1);
    } else {
        for _ in 0..band_rounds {
            if !band.lighten(graph, weights, &small, goal, &mut cut, reach) {
                break;
            }
        }
    }
    Some(cut)
}
