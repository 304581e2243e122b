//! What programs write for the console in strings. The translator checks it by the same rules.

pub mod characters;
pub mod notes;
pub mod tune;
