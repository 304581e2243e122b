//! The `ipl2rs` command, used as people and pipelines use it.

mod art;
mod assets;
mod build;
mod cache;
mod carts;
mod check;
mod configuration;
mod emit;
mod files;
mod languages;
mod mistakes;
mod run;
mod settings;
mod text;
mod watch;

const HELLO: &str = "print(\"hello\");\n";

/// A program that no earlier run of the tests has left in the cache.
fn unseen(sandbox: &ipl_tests::Sandbox, text: &str) -> String {
    format!("{text}// {}\n", sandbox.root().display())
}
