//! The generator that every benchmark uses, for the Rust twins.

pub struct Random(pub u32);

impl Random {
    /// A pseudo-random integer from 0 to `n - 1`.
    pub fn below(&mut self, n: i32) -> i32 {
        self.0 = self.0.wrapping_mul(1664525).wrapping_add(1013904223);
        (self.0 >> 8) as i32 % n
    }

    #[allow(dead_code, reason = "not every twin picks indices")]
    pub fn index(&mut self, length: usize) -> usize {
        self.below(length as i32) as usize
    }
}
