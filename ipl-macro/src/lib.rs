//! IPL inside Rust.
