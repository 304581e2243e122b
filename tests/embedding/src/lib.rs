//! Runs the examples of the manual's page on `ipl!`.

#[cfg(doctest)]
#[doc = include_str!("../../../docs/rust.md")]
struct Manual;
