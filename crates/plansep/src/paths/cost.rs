//! What labels are built over: the cost of a path, as one integer that orders paths.

/// Longer than any path in reduced lengths. Four of them still fit 64 bits.
const FAR: u64 = u64::MAX / 4;

/// A reduced length, and a mark: that no path of this cost is known to pass above its hub. The lesser of two
/// costs is the shorter path, and in a tie the one without the mark, which prunes the hub.
pub(super) trait Cost: Copy + Ord {
    /// Of no path. It has no mark.
    const FAR: Self;
    /// Of the path without arcs, with the mark.
    const EMPTY: Self;
    /// Whether a path costs the same both ways if its arcs are as long both ways.
    const IS_REVERSIBLE: bool;

    /// Of an arc that leaves its tail by `port`. It has no mark.
    fn of_arc(length: u64, port: usize) -> Self;
    /// Of this path followed by `next`. At most one of them has the mark.
    fn then(self, next: Self) -> Self;
    fn length(self) -> i64;
    fn is_marked(self) -> bool;
    fn unmarked(self) -> Self;
}

/// The length, and the mark in the lowest bit.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct LengthCost(u64);

impl Cost for LengthCost {
    const FAR: Self = Self(2 * FAR);
    const EMPTY: Self = Self(1);
    const IS_REVERSIBLE: bool = true;

    #[inline]
    fn of_arc(length: u64, _: usize) -> Self {
        Self(2 * length)
    }

    #[inline]
    fn then(self, next: Self) -> Self {
        Self(self.0 + next.0)
    }

    #[inline]
    fn length(self) -> i64 {
        (self.0 / 2) as i64
    }

    #[inline]
    fn is_marked(self) -> bool {
        self.0 & Self::EMPTY.0 != 0
    }

    #[inline]
    fn unmarked(self) -> Self {
        Self(self.0 & !Self::EMPTY.0)
    }
}

/// From the highest bits down: the length (64), the number of arcs (31), the mark (1) and the first port (32).
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct RouteCost(u128);

impl RouteCost {
    const LENGTH_SHIFT: u32 = 64;
    const ARCS_SHIFT: u32 = 33;
    const MARK: u128 = 1 << 32;
    const PORT: u128 = Self::MARK - 1;

    #[inline]
    pub fn arcs(self) -> u32 {
        (self.0 as u64 >> Self::ARCS_SHIFT) as u32
    }

    #[inline]
    pub fn port(self) -> u32 {
        (self.0 & Self::PORT) as u32
    }
}

impl Cost for RouteCost {
    const FAR: Self = Self((FAR as u128) << Self::LENGTH_SHIFT);
    const EMPTY: Self = Self(Self::MARK);
    const IS_REVERSIBLE: bool = false;

    #[inline]
    fn of_arc(length: u64, port: usize) -> Self {
        Self(u128::from(length) << Self::LENGTH_SHIFT | 1 << Self::ARCS_SHIFT | port as u128)
    }

    #[inline]
    fn then(self, next: Self) -> Self {
        // The empty path has port 0, and leaves the first step to the next.
        let kept = if self.arcs() == 0 { next.0 } else { next.0 & !Self::PORT };
        Self(self.0 + kept)
    }

    #[inline]
    fn length(self) -> i64 {
        (self.0 >> Self::LENGTH_SHIFT) as i64
    }

    #[inline]
    fn is_marked(self) -> bool {
        self.0 & Self::MARK != 0
    }

    #[inline]
    fn unmarked(self) -> Self {
        Self(self.0 & !Self::MARK)
    }
}
