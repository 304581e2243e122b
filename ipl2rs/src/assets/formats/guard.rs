//! Protection from decoders that trust their input.

use std::cell::Cell;
use std::io::{self, Read};
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

thread_local! {
    static IS_GUARDED: Cell<bool> = const { Cell::new(false) };
}

/// `None` if `decode` panics, as these crates do on some damaged files. Nothing is printed then.
pub fn without_panic<T>(decode: impl FnOnce() -> T) -> Option<T> {
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let earlier = panic::take_hook();
        panic::set_hook(Box::new(move |info| {
            if !IS_GUARDED.get() {
                earlier(info);
            }
        }));
    });
    let outer = IS_GUARDED.replace(true);
    let result = panic::catch_unwind(AssertUnwindSafe(decode));
    IS_GUARDED.set(outer);
    result.ok()
}

/// Whether `packed` gives just `size` bytes. It reads no further than that.
pub fn unpacks_to(packed: impl Read, size: usize) -> bool {
    io::copy(&mut packed.take(size as u64 + 1), &mut io::sink()).is_ok_and(|got| got == size as u64)
}
