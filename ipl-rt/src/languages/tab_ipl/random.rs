//! `random`.

/// SplitMix64, seeded afresh for each run.
pub struct Random(u64);

impl Random {
    pub fn seeded() -> Random {
        Random(crate::system::entropy())
    }

    /// A number from 0 to 2147483647.
    #[inline]
    pub fn draw(&mut self) -> i32 {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
        (mixed >> 33) as i32
    }
}
