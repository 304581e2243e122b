//! `build.rs` translates the program in `primes`, and that defines `main`.

include!(concat!(env!("OUT_DIR"), "/primes.rs"));
