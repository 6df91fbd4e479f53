//! Shares out pieces that no edge joins among the sides.

use crate::Side;

pub(super) const SIDES: [Side; 3] = [Side::First, Side::Second, Side::Third];

/// Gives each piece, heaviest first, to the lightest of `count` sides. Returns each piece's side, and
/// the sides' weights.
///
/// Two sides end within the greater of the heaviest piece and 2/3 of the total; three sides within
/// the greater of that piece and 1/2.
pub(super) fn pack(pieces: &[u64], count: usize) -> (Vec<Side>, Vec<u64>) {
    let mut order: Vec<usize> = (0..pieces.len()).collect();
    order.sort_by_key(|&piece| std::cmp::Reverse(pieces[piece]));
    let (mut side_of, mut loads) = (vec![Side::First; pieces.len()], vec![0; count]);
    for piece in order {
        let lightest = (0..count).min_by_key(|&side| loads[side]).unwrap_or(0);
        loads[lightest] += pieces[piece];
        side_of[piece] = SIDES[lightest];
    }
    (side_of, loads)
}
