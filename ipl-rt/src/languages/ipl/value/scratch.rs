//! Working lists whose length the program chooses, so that having no room for one is its error.

use super::faults;
use crate::process::Result;

pub(crate) fn with_room<T>(length: usize) -> Result<Vec<T>> {
    let mut list = Vec::new();
    (list.try_reserve_exact(length)).map_err(|_| faults::out_of_memory())?;
    Ok(list)
}

#[inline]
pub(crate) fn push<T>(list: &mut Vec<T>, item: T) -> Result<()> {
    list.try_reserve(1).map_err(|_| faults::out_of_memory())?;
    list.push(item);
    Ok(())
}

#[inline]
pub(crate) fn gather<T>(items: impl Iterator<Item = Result<T>>) -> Result<Vec<T>> {
    let mut list = with_room(items.size_hint().0)?;
    for item in items {
        push(&mut list, item?)?;
    }
    Ok(list)
}
