//! The crates as their users get them: installed, or built by Cargo in a crate of their own.

mod build_script;
mod installation;
mod macro_crate;
