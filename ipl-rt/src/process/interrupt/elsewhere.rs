//! For platforms with no signals.

pub fn catch_signals() {}

pub fn release_signals() {}
