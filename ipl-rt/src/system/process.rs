//! A process of an operating system.

use std::ffi::OsString;
use std::hash::{BuildHasher, RandomState};
use std::time::{Duration, SystemTime};

pub use std::io::{StdoutLock, stderr, stdout};
pub use std::thread::sleep;
pub use std::time::Instant;

/// All that follow the executable's name.
pub fn arguments() -> impl Iterator<Item = OsString> {
    std::env::args_os().skip(1)
}

pub fn since_1970() -> Duration {
    SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default()
}

/// A number that differs from run to run.
pub fn entropy() -> u64 {
    RandomState::new().hash_one(())
}
