//! Vertex weights as the numbers of unknowns that an order counts.

use plansep::{Vertex, Weights};

/// Follows the name of the vertex that [`Unknowns::new`] refuses.
pub const NOT_WHOLE: &str =
    "has a weight that is no whole number, but an order takes it as a number of unknowns";

/// How many unknowns each vertex stands for.
pub struct Unknowns {
    /// The library counts a 0 as 1.
    pub weights: Weights,
    /// What the user is told, if some were 0.
    pub note: Option<String>,
}

impl Unknowns {
    /// From weights times `10^places`. Fails with the first vertex whose weight is no whole number.
    pub fn new(scaled: &Weights, places: u32) -> Result<Self, Vertex> {
        // Where the power saturates, it is still more than any weight.
        let one = 10u128.saturating_pow(places);
        let (mut counts, mut zeros) = (Vec::with_capacity(scaled.count()), 0);
        for v in (0..scaled.count() as u32).map(Vertex::new) {
            let units = u128::from(scaled.of(v));
            if !units.is_multiple_of(one) {
                return Err(v);
            }
            zeros += usize::from(units == 0);
            counts.push((units / one) as u64);
        }
        Ok(Self {
            weights: Weights::new(counts).expect("the sum has not grown"),
            note: (zeros > 0)
                .then(|| format!("a weight of 0 counts as one unknown ({zeros} of the vertices)")),
        })
    }
}
