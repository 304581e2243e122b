//! What a front end gives back.

use proc_macro2::TokenStream;

/// What a front end makes of a program.
pub struct Module {
    /// Rust items, among them `fn program() -> Result<_>`. They may refer to `BUNDLE`.
    pub items: TokenStream,
    /// The path of the function that an executable's `main` calls with `(&BUNDLE, program)`.
    pub launcher: TokenStream,
    /// The features of `ipl-rt` that the items need.
    pub features: Vec<&'static str>,
}

/// What an embedded program exchanges with the Rust around it.
#[derive(Default)]
pub struct Interface {
    /// The variables that it names with `$`, in the order of their first use.
    pub captures: Vec<String>,
    pub returns_value: bool,
}
