//! Finds `vbi` and `sfi` for the clock.

use crate::languages::ipl::console::clock::{self, Handler};
use crate::languages::ipl::value::{Env, Name};

static VBI: Name = Name::new("vbi");
static SFI: Name = Name::new("sfi");

/// Names the environment in which the handlers are found.
pub fn use_handlers(globals: Env) {
    let globals = globals.value();
    clock::set_handlers(move |handler| {
        let name = match handler {
            Handler::Vbi => &VBI,
            Handler::Sfi => &SFI,
        };
        match globals.env().search(name) {
            Some(handler) => handler.value()?.invoke(&[]).map(drop),
            None => Ok(()),
        }
    });
}
