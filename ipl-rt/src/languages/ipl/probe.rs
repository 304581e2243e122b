//! The undeclared methods that a debug build calls. No program can spell their names.

/// `(name, this)`, first in a method or a file.
pub const ENTER: &str = "<enter>";
/// `(line, this)`, before a statement at which the debugger can stop.
pub const STEP: &str = "<step>";
/// The same, before any other statement.
pub const REACH: &str = "<reach>";
/// `(result)`, which it gives back.
pub const LEAVE: &str = "<leave>";
