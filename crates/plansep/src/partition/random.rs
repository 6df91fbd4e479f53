//! Random numbers that are the same on every processor.

/// The size of the table of exponential draws.
const DRAWS: usize = 4096;

/// −ln of evenly spread numbers between 0 and 1. The platform's logarithm may differ in its last bit.
static EXPONENTIAL: [f32; DRAWS] = {
    let (mut table, mut at, mut sum) = ([0.0; DRAWS], DRAWS, 0.0);
    while at > 0 {
        at -= 1;
        // The integral of 1/x from here to 1, in steps of the table.
        let step = 1.0 / (at as f64 + 1.0);
        table[at] = (sum + step / 2.0) as f32;
        sum += step;
    }
    table
};

/// The finaliser of SplitMix64.
pub(super) fn mixed(value: u64) -> u64 {
    let value = (value ^ value >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
    let value = (value ^ value >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
    value ^ value >> 31
}

/// A linear congruential generator, of which only the high half is used. Annealing draws for each vertex it looks at.
pub(super) struct Random(u64);

impl Random {
    pub fn new(seed: u64) -> Self {
        Self(mixed(seed))
    }

    /// A generator for a task of its own.
    pub fn fork(&mut self) -> Self {
        self.next();
        Self::new(self.0)
    }

    #[inline]
    pub fn next(&mut self) -> u32 {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 32) as u32
    }

    #[inline]
    pub fn below(&mut self, bound: u32) -> u32 {
        ((u64::from(self.next()) * u64::from(bound)) >> 32) as u32
    }

    /// A draw from the exponential distribution with mean 1.
    #[inline]
    pub fn exponential(&mut self) -> f32 {
        EXPONENTIAL[self.below(DRAWS as u32) as usize]
    }
}
