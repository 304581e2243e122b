//! The arguments of the process.

use std::sync::LazyLock;

static ARGUMENTS: LazyLock<Vec<String>> = LazyLock::new(|| {
    crate::system::arguments()
        .map(|argument| argument.to_string_lossy().into_owned())
        .collect()
});

/// All that follow the executable's name.
pub fn all() -> &'static [String] {
    &ARGUMENTS
}
