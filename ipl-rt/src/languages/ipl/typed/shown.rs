//! What `print` shows of a struct.

use super::{Counted, Element, Field, Once, Struct};
use crate::heap::object as heap;
use crate::languages::ipl::value::Value;
use crate::languages::ipl::value::class::Shown;
use crate::process::Result;

/// The type of a field that can be shown.
pub trait Visible {
    fn value(&self) -> Value;
}

impl<T: Element> Visible for T {
    fn value(&self) -> Value {
        self.clone().into()
    }
}

impl<T: Element> Visible for Field<T> {
    fn value(&self) -> Value {
        self.get().into()
    }
}

impl<T: Counted> Visible for Once<T> {
    fn value(&self) -> Value {
        self.get().share().into()
    }
}

/// # Safety
/// `object` must be a `T`, and alive.
pub(super) unsafe fn entries_of<T: Struct>(object: heap::Object) -> Result<Vec<(Value, Shown)>> {
    in_order(unsafe { object.0.cast::<T>().as_ref() }.entries())
}

/// Not generic, or each struct of a program would have its own copy of the sort to compile.
fn in_order(mut entries: Vec<(&str, Shown)>) -> Result<Vec<(Value, Shown)>> {
    entries.sort_by(|a, b| a.0.encode_utf16().cmp(b.0.encode_utf16()));
    entries
        .into_iter()
        .map(|(name, shown)| Ok((Value::from_text(name)?, shown)))
        .collect()
}
