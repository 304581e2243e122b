//! The libraries that a program includes by a name that starts with `#`.
//!
//! Most of their words are primitives, so that an error has the place of the program's own word.

pub const NAMES: &str =
    "`#std.isbpl`, `#errorstream.isbpl`, `#iota.isbpl`, `#stream.isbpl` and `#time.isbpl`";

/// It defines fields by computed names, which slows every word of a program that holds it.
pub const COSTLY_FUNCTION: &str = "enum";

pub fn text(name: &str) -> Option<&'static str> {
    Some(match name {
        "#errorstream.isbpl" => include_str!("errorstream.isbpl"),
        "#iota.isbpl" => include_str!("iota.isbpl"),
        "#stream.isbpl" => include_str!("stream.isbpl"),
        "#time.isbpl" => include_str!("time.isbpl"),
        _ => return None,
    })
}
