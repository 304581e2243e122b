//! The arguments of the process.

use std::sync::LazyLock;

static ARGUMENTS: LazyLock<Vec<String>> = LazyLock::new(|| {
    let arguments = std::env::args_os().skip(1);
    arguments
        .map(|argument| argument.to_string_lossy().into_owned())
        .collect()
});

/// All that follow the executable's name.
pub fn all() -> &'static [String] {
    &ARGUMENTS
}
