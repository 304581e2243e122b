//! [`ipl!`] compiles IPL inside a Rust program. The crate that uses it also depends on `ipl-rt`.
#![forbid(unsafe_code)]

mod captures;
mod dead_code;
mod expand;
mod input;
mod isolation;
mod report;
mod text;

use proc_macro::TokenStream;

/// Compiles a block of IPL, and is an expression that runs it and gives a
/// `Result<T, ipl_rt::Error>`.
///
/// `$name` is a copy of a Rust variable, and a `return` outside any method gives the value. `T` is
/// any `ipl_rt::FromIpl`, or `()` if the block returns nothing.
///
/// ```
/// use ipl_macro::ipl;
///
/// let scores = vec![3, 9, 4];
/// let best: i32 = ipl! { return max($scores); }?;
/// assert_eq!(best, 9);
/// # Ok::<(), ipl_rt::Error>(())
/// ```
///
/// A captured closure is moved into a method, and IPL's methods and objects can be kept.
///
/// ```
/// # use ipl_macro::ipl;
/// let shout = |text: String| text.to_uppercase();
/// let greeter: ipl_rt::Value = ipl! {
///     var count = 0;
///     greet(name) {
///         return $shout("hello, " + name) + " #" + ++count;
///     }
///     return this;
/// }?;
/// greeter.call_method::<(), _>("greet", ("Ana",))?;
/// let second: String = greeter.call_method("greet", ("Bo",))?;
/// assert_eq!(second, "HELLO, BO #2");
/// # Ok::<(), ipl_rt::Error>(())
/// ```
///
/// # Settings
///
/// These come first, each followed by a comma. Paths start from the folder of `Cargo.toml`.
///
/// | Setting | Meaning |
/// |---|---|
/// | `file = "game/main.ipl"` | Compile this file or folder, in any of the languages, instead of a block |
/// | `folder = "assets"` | Start the other paths, and those in a block, from here |
/// | `dialect = "simplej"` | The language, as for `ipl2rs --dialect` |
/// | `embed = "levels/*"` | Carry assets whose names are computed; it may be repeated |
/// | `name = "Snake"` | A game's title, and the name of its save file |
/// | `arguments = ["--headless"]` | A game's options: any Rust iterator of strings |
/// | `crate = engine::ipl_rt` | The path of `ipl-rt`, if it is renamed or re-exported |
///
/// ```
/// # use ipl_macro::ipl;
/// // In simpleJ's dialect, a variable must be declared.
/// # #[allow(deprecated)]
/// let error = ipl! { dialect = "simplej", total = 1; }.unwrap_err();
/// assert_eq!(error.message(), "unknown name `total`");
/// ```
#[proc_macro]
pub fn ipl(input: TokenStream) -> TokenStream {
    let expansion = input::Input::parse(input.into()).and_then(expand::expand);
    expansion.unwrap_or_else(|error| error.into_tokens()).into()
}
