//! The runtime of IPL. Each module imports only those before it.

pub mod notation;

pub mod options;

pub mod probe;

pub mod random;

pub mod launch;

#[cfg(feature = "console")]
pub mod console;

pub mod value;

pub mod typed;

pub mod library;

#[cfg(all(feature = "editing", not(target_family = "wasm")))]
pub mod editing;
