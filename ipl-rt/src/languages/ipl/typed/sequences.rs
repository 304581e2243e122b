//! `map`, `filter`, the folds and the sorts, on typed arrays and with Rust closures.
//!
//! Each reads an element only when it is reached, since a callback may change later ones.

use super::element::Content;
use super::{Array, Element, Queue, Ref};
use crate::languages::ipl::random::random;
use crate::languages::ipl::value::{Int, faults, merge_sort, scratch};
use crate::process::Result;

impl<T: Element> Array<T> {
    pub(super) fn from_vec(items: Vec<T>) -> Result<Ref<Self>> {
        let mut items = items.into_iter();
        Self::build(items.len(), |_| {
            Ok(items.next().unwrap_or_else(|| faults::wrong_inference()))
        })
    }
}

impl Array<Int> {
    pub fn range(first: Int, last: Int) -> Result<Ref<Self>> {
        match usize::try_from(i64::from(last.0) - i64::from(first.0) + 1) {
            Ok(count) => Self::build(count, |step| Ok(first + step as i32)),
            Err(_) => Err(faults::range_counts_down(&first.into(), &last.into())),
        }
    }
}

impl<T: Content, const N: usize> Array<T, N> {
    #[inline]
    pub(super) fn items(
        &self,
    ) -> impl DoubleEndedIterator<Item = Result<T::Item>> + ExactSizeIterator {
        (0..self.length().0).map(|index| self.get(index))
    }

    #[inline]
    pub fn mapped<U: Content, const M: usize>(
        source: &Array<U, M>,
        mut change: impl FnMut(U::Item) -> Result<T::Item>,
    ) -> Result<Ref<Self>> {
        Self::build(source.count(), |index| change(source.get(index as i32)?))
    }

    /// A long literal, whose elements have been put in `queue`.
    pub fn emptying(queue: &Queue<T::Item>) -> Result<Ref<Self>> {
        Self::build(queue.size().0 as usize, |_| queue.take())
    }

    #[inline]
    pub fn filter(
        &self,
        mut test: impl FnMut(T::Item) -> Result<bool>,
    ) -> Result<Ref<Array<T::Item>>> {
        // As in simpleJ, the element is read again after the test, which may have changed it.
        Array::gather(self.count(), |index| match test(self.get(index as i32)?)? {
            true => self.get(index as i32).map(Some),
            false => Ok(None),
        })
    }

    /// Folds the elements from the one at `start` on.
    #[inline]
    pub fn fold<U>(
        &self,
        start: usize,
        first: U,
        mut step: impl FnMut(U, T::Item) -> Result<U>,
    ) -> Result<U> {
        (start..self.count()).try_fold(first, |so_far, index| step(so_far, self.get(index as i32)?))
    }

    /// The element that the fold `method` starts with.
    #[inline]
    pub fn first(&self, method: &str) -> Result<T::Item> {
        match self.count() {
            0 => Err(faults::no_elements(method)),
            _ => self.get(0),
        }
    }

    #[inline]
    pub fn any(&self, mut test: impl FnMut(T::Item) -> Result<bool>) -> Result<bool> {
        for item in self.items() {
            if test(item?)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    pub fn choose_one(&self) -> Result<T::Item> {
        match self.length().0 {
            0 => Err(faults::no_elements("chooseOne")),
            length => self.get(random(length)?),
        }
    }

    #[inline]
    pub fn sorted(
        &self,
        mut before: impl FnMut(T::Item, T::Item) -> Result<bool>,
    ) -> Result<Ref<Array<T::Item>>> {
        let mut items = scratch::gather(self.items())?;
        merge_sort(&mut items, &mut |a: &T::Item, b: &T::Item| {
            before(a.clone(), b.clone())
        })?;
        Array::from_vec(items)
    }

    /// Its elements, then those of `more`.
    pub fn joined<U: Content<Item = T::Item>, const M: usize>(
        &self,
        more: &Array<U, M>,
    ) -> Result<Ref<Array<T::Item>>> {
        Array::build(self.count() + more.count(), |index| {
            match index.checked_sub(self.count()) {
                Some(index) => more.get(index as i32),
                None => self.get(index as i32),
            }
        })
    }
}

impl<T: Content, const N: usize> Array<Ref<Array<T, N>>> {
    /// The elements of each row in turn.
    pub fn flattened(&self) -> Result<Ref<Array<T::Item>>> {
        let length =
            (self.items()).try_fold(0, |sum: usize, row| Ok(sum.saturating_add(row?.count())))?;
        let (mut row, mut column) = (0, 0);
        Array::build(length, |_| {
            while column == self.get(row)?.length().0 {
                (row, column) = (row + 1, 0);
            }
            column += 1;
            self.get(row)?.get(column - 1)
        })
    }
}
