//! Balances a short cycle by cutting off further pieces with other short cycles.
//!
//! The best separator of a road network often cuts off a region at a river, and then a peninsula or
//! two to make up the weight. No single cycle does that.

use super::cut::{Cost, Goal};
use crate::separator::tour::Cycle;

/// Beyond this size, one more vertex of a single cycle buys more balance than a second cycle does.
pub(super) const MAX_SIZE: u64 = 32;
const MAX_CYCLES: usize = 4;

/// A set of cycles of one tour that beats `to_beat` by estimate, where a vertex's side is the parity
/// of the number of cycles around it.
pub(super) fn combine(cycles: &[Cycle], goal: Goal, mut to_beat: Cost) -> Option<Vec<Cycle>> {
    let mut found = None;
    for size in 1..to_beat.size as u32 {
        let of_size = cycles.iter().filter(|cycle| cycle.size == size);
        let Some(&base) = of_size.max_by_key(|cycle| cycle.sides[0].min(cycle.sides[1])) else { continue };
        let (mut chosen, mut size) = (vec![base], size);
        while chosen.len() < MAX_CYCLES {
            crate::cancel::checkpoint();
            let lighter = |[odd, even]: [u64; 2]| odd.min(even);
            let before = lighter(parity_weights(&chosen, None, goal.total));
            let affordable = cycles.iter().filter(|cycle| u64::from(size + cycle.size) < to_beat.size);
            let options = affordable.map(|cycle| (cycle, parity_weights(&chosen, Some(cycle), goal.total)));
            // One that finishes the job if there is one, or else the most weight per vertex.
            let key = |&(cycle, sides): &(&Cycle, [u64; 2])| {
                let gain = lighter(sides).saturating_sub(before) / u64::from(cycle.size.max(1));
                (goal.cost((size + cycle.size) as usize, sides), std::cmp::Reverse(gain))
            };
            let Some(option) = options.min_by_key(key) else { break };
            let cost = key(&option).0;
            chosen.push(*option.0);
            size += option.0.size;
            if cost < to_beat {
                (to_beat, found) = (cost, Some(chosen));
                break;
            }
        }
    }
    found
}

/// The weight within an odd and within an even number of the cycles, their own vertices included.
fn parity_weights(chosen: &[Cycle], extra: Option<&Cycle>, total: u64) -> [u64; 2] {
    let mut ends = [0; 2 * MAX_CYCLES];
    let corners = chosen.iter().chain(extra).flat_map(|cycle| cycle.corners);
    ends.iter_mut().zip(corners).for_each(|(end, corner)| *end = corner.prefix);
    ends.sort_unstable();
    let odd: u64 = ends.chunks(2).map(|pair| pair[1] - pair[0]).sum();
    [odd, total - odd]
}
