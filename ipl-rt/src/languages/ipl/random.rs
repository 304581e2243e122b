//! Random numbers, by the published algorithm of `java.util.Random`.

use std::cell::Cell;
use std::thread::LocalKey;

use crate::per_thread::Reach;
use crate::process::{Result, fail};

const MULTIPLIER: u64 = 0x5_DEEC_E66D;
const MASK: u64 = (1 << 48) - 1;
const UNSEEDED: u64 = u64::MAX;

thread_local! {
    static INTEGERS: Cell<u64> = const { Cell::new(UNSEEDED) };
    static FLOATS: Cell<u64> = const { Cell::new(UNSEEDED) };
}

/// Makes this thread's `random` and `frandom` repeat from run to run.
pub fn seed(seed: i64) {
    let state = (seed as u64 ^ MULTIPLIER) & MASK;
    INTEGERS.set(state);
    FLOATS.set(state);
}

#[cold]
fn fresh_state() -> u64 {
    crate::system::entropy()
}

#[inline(always)]
fn next(generator: &'static LocalKey<Cell<u64>>, bits: u32) -> u64 {
    let state = if generator.load() == UNSEEDED {
        fresh_state()
    } else {
        generator.load()
    };
    let state = state.wrapping_mul(MULTIPLIER).wrapping_add(11) & MASK;
    generator.store(state);
    state >> (48 - bits)
}

#[inline]
pub fn random(bound: i32) -> Result<i32> {
    if bound <= 0 {
        return Err(fail(format!(
            "`random` needs a number above 0, but was given {bound}"
        )));
    }
    if bound & (bound - 1) == 0 {
        return Ok(((bound as u64 * next(&INTEGERS, 31)) >> 31) as i32);
    }
    loop {
        let bits = next(&INTEGERS, 31) as i32;
        // Draws from the last, incomplete run of `bound` values would favour small results.
        if (bits - bits % bound).checked_add(bound - 1).is_some() {
            return Ok(bits % bound);
        }
    }
}

#[inline]
pub fn frandom() -> f64 {
    ((next(&FLOATS, 26) << 27) + next(&FLOATS, 27)) as f64 / (1_u64 << 53) as f64
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_sequence_is_javas() {
        super::seed(42);
        assert_eq!(
            [10; 5].map(|bound| super::random(bound).unwrap()),
            [0, 3, 8, 4, 0]
        );
        assert_eq!(super::frandom(), 0.7275636800328681);
    }
}
