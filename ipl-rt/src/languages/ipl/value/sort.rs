//! The standard library's sort may panic when a comparison is inconsistent, and cannot stop at an
//! error, so this is a merge sort of our own.

use super::scratch;
use crate::process::Result;

/// An element passes an earlier one only if it comes `before` it, which keeps the sort stable.
pub(crate) fn merge_sort<T: Clone>(
    items: &mut [T],
    before: &mut impl FnMut(&T, &T) -> Result<bool>,
) -> Result<()> {
    let mut spare = scratch::with_room(items.len() / 2)?;
    sort_with(items, &mut spare, before)
}

fn sort_with<T: Clone>(
    items: &mut [T],
    spare: &mut Vec<T>,
    before: &mut impl FnMut(&T, &T) -> Result<bool>,
) -> Result<()> {
    if let [first, second] = items {
        if before(second, first)? {
            std::mem::swap(first, second);
        }
        return Ok(());
    }
    if items.len() < 2 {
        return Ok(());
    }
    let middle = items.len() / 2;
    sort_with(&mut items[..middle], spare, before)?;
    sort_with(&mut items[middle..], spare, before)?;
    spare.extend(items[..middle].iter().cloned());
    let (mut right, mut filled) = (middle, 0);
    for earlier in spare.drain(..) {
        while right < items.len() && before(&items[right], &earlier)? {
            items.swap(filled, right);
            (right, filled) = (right + 1, filled + 1);
        }
        items[filled] = earlier;
        filled += 1;
    }
    Ok(())
}
