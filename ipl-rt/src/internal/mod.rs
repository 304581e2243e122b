//! All that generated code and the translator use. It may change in any release.

mod features;
pub mod ipl;

#[cfg(all(feature = "editing", not(target_family = "wasm")))]
pub use crate::languages::ipl::editing;
#[cfg(feature = "isbpl")]
pub use crate::languages::isbpl;
#[cfg(feature = "jipi")]
pub use crate::languages::jipi;
#[cfg(feature = "kiml")]
pub use crate::languages::kiml;
#[cfg(feature = "tab-ipl")]
pub use crate::languages::tab_ipl;
pub use crate::process::executable::launch;
pub use crate::process::{Asset, Bundle, Result, SourceFile};

/// For the code that `ipl!` and build scripts generate.
#[cfg(feature = "host")]
pub mod host {
    #[cfg(feature = "console")]
    pub use crate::host::play;
    pub use crate::host::{ByReference, ByValue, Captures, capture, run};
}

/// For a host's crate that is `no_std`, or has a `std` of its own.
#[cfg(feature = "host")]
pub use std;

/// Rust's prelude, which a host's crate may have turned off or have in an older edition.
#[cfg(feature = "host")]
pub mod prelude {
    pub use std::prelude::rust_2024::*;

    /// Generated code means the runtime's.
    #[expect(dead_code, hidden_glob_reexports)]
    enum Result {}
}

/// For the macros that describe a program's structs.
pub mod classes {
    pub use crate::languages::ipl::typed::{
        Birth, Element, Fields, Gap, Holds, Small, Stored, Struct, Visible, count_references,
        holds, references,
    };
    pub use crate::languages::ipl::value::class::Shown;
    pub use crate::languages::ipl::value::{Class, Shape, Value};
}

/// What the translator must know as the runtime does.
pub mod facts {
    pub use crate::languages::ipl::library::collections::methods::{
        QUEUE_MEMBERS, SET_MEMBERS, STACK_MEMBERS,
    };
    pub use crate::languages::ipl::library::signature::{
        Bounds, Limit, Outcome, Parameter, Signature,
    };
    pub use crate::languages::ipl::library::table::SIGNATURES;
    pub use crate::languages::ipl::library::{
        MAP_MARK, REFUSAL_MARK, SPRITES_SUFFIX, TILES_SUFFIX,
    };
    pub use crate::languages::ipl::notation::{characters, notes, tune};
    pub use crate::languages::ipl::probe;
    pub use crate::languages::ipl::value::Number;
    pub use crate::languages::ipl::value::class::LONGEST_ANCESTRY;
    pub use crate::languages::isbpl::vocabulary as isbpl_vocabulary;
    pub use crate::process::bundle::place;
    pub use crate::process::decode::decode;
}
