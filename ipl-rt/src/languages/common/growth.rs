//! Vectors that grow up to a limit, and fail with an error instead of an abort.

use std::collections::TryReserveError;

use crate::heap;
use crate::process::{Result, fail};

/// If not even this many bytes can be had, there is no memory to build an error in.
const SMALL: usize = 1 << 16;

/// For memory whose size the program does not choose.
#[inline]
pub fn or_exit(reserved: std::result::Result<(), TryReserveError>) {
    if reserved.is_err() {
        heap::out_of_memory();
    }
}

/// Makes room for `extra` more items in `items`, which is `what` to the program.
#[inline(always)]
pub fn reserve<T>(items: &mut Vec<T>, extra: usize, most: usize, what: &str) -> Result<()> {
    if items.capacity() - items.len() < extra {
        // Passing the vector by value lets the caller keep its parts in registers.
        *items = grown(std::mem::take(items), extra, most, what)?;
    }
    Ok(())
}

#[inline(never)]
fn grown<T>(mut items: Vec<T>, extra: usize, most: usize, what: &str) -> Result<Vec<T>> {
    let needed = items.len().saturating_add(extra);
    if needed > most {
        return Err(fail(format_args!(
            "out of memory: {what} cannot be longer than {most}"
        )));
    }
    let capacity = needed.max(items.capacity() * 2).max(4).min(most);
    if items.try_reserve_exact(capacity - items.len()).is_err() {
        drop(items);
        or_exit(std::hint::black_box(&mut Vec::<u8>::new()).try_reserve_exact(SMALL));
        return Err(fail(format_args!(
            "out of memory: {what} cannot grow to a length of {needed}"
        )));
    }
    Ok(items)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_limit_is_exact() {
        let mut items = Vec::new();
        for item in 0..100 {
            reserve(&mut items, 1, 100, "a list").unwrap();
            items.push(item);
        }
        assert!(reserve(&mut items, 1, 100, "a list").is_err());
    }
}
