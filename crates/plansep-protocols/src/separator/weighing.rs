//! The two ways in which Algorithm 1 can weigh a subtree of the cotree: the paper's, and Ghaffari and Parter's.

use plansep_sampling::{Class, TRIALS, Trials};

use crate::dual::Dart;

/// What one vertex adds to the sums over subtrees, in `K` lanes, and how it reads such a sum.
pub(super) trait Weighing<const K: usize> {
    /// What it gives to the face of its `dart`.
    fn given(&self, dart: usize) -> [u64; K];

    fn class(&self, sum: [u64; K]) -> Class;

    /// Whether a sum is sure not to jump from light to heavy in one step along a critical face.
    fn is_proper(&self) -> bool;
}

/// A vertex gives its weight to its face of least ID.
pub(super) struct Transferred {
    receiver: Option<usize>,
    weight: u64,
    total: u64,
    is_proper: bool,
}

impl Transferred {
    pub fn new(darts: &[Dart], weight: u64, total: u64, is_proper: bool) -> Self {
        let receiver = (0..darts.len()).min_by_key(|&dart| darts[dart].face);
        Self { receiver, weight, total, is_proper }
    }
}

impl Weighing<1> for Transferred {
    fn given(&self, dart: usize) -> [u64; 1] {
        [if Some(dart) == self.receiver { self.weight } else { 0 }]
    }

    fn class(&self, [weight]: [u64; 1]) -> Class {
        Class::exactly(weight, self.total)
    }

    fn is_proper(&self) -> bool {
        self.is_proper
    }
}

/// A vertex marks all its faces in the trials that sample it. A lane counts one trial's marks, since prefix
/// sums cannot take an OR.
pub(super) struct Sampled {
    trials: Trials,
    marks: u64,
}

impl Sampled {
    pub fn new(trials: Trials, name: u64, weight: u64) -> Self {
        Self { trials, marks: trials.marks(name, weight) }
    }
}

impl Weighing<TRIALS> for Sampled {
    fn given(&self, _: usize) -> [u64; TRIALS] {
        std::array::from_fn(|trial| self.marks >> trial & 1)
    }

    fn class(&self, marks: [u64; TRIALS]) -> Class {
        self.trials.class(marks.iter().map(|&count| u32::from(count > 0)).sum())
    }

    fn is_proper(&self) -> bool {
        false
    }
}
