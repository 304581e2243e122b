//! Tells the build script of ipl2rs, which carries a copy of these sources, where they are.

fn main() {
    let root = std::env::var("CARGO_MANIFEST_DIR").expect("Cargo sets this");
    println!("cargo::metadata=root={root}");
    println!("cargo::rerun-if-changed=build.rs");
}
