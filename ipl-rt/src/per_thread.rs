//! Thread-locals on a program's hot paths.
//!
//! `LocalKey::with`, `get` and `set` are not marked `#[inline]`, so rustc puts them in a codegen unit
//! of their own, and they may stay calls through a pointer. `try_with` is marked.

use std::borrow::Borrow;
use std::cell::Cell;
use std::thread::LocalKey;

pub trait Reach<T> {
    fn reach<R>(&'static self, access: impl FnOnce(&T) -> R) -> R;

    #[inline(always)]
    fn load<U: Copy>(&'static self) -> U
    where
        T: Borrow<Cell<U>>,
    {
        self.reach(|cell| cell.borrow().get())
    }

    #[inline(always)]
    fn store<U>(&'static self, value: U)
    where
        T: Borrow<Cell<U>>,
    {
        self.reach(|cell| cell.borrow().set(value));
    }
}

impl<T> Reach<T> for LocalKey<T> {
    #[inline(always)]
    fn reach<R>(&'static self, access: impl FnOnce(&T) -> R) -> R {
        match self.try_with(access) {
            Ok(result) => result,
            Err(_) => panic!("a thread-local was used after its thread had dropped it"),
        }
    }
}
