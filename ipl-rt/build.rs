//! Tells other build scripts where these sources are, since ipl2rs carries a copy of them, and
//! which features are on, since `ipl2rs::Build` checks that a program has those it needs.

fn main() {
    let root = std::env::var("CARGO_MANIFEST_DIR").expect("Cargo sets this");
    println!("cargo::metadata=root={root}");
    let features = std::env::var("CARGO_CFG_FEATURE").unwrap_or_default();
    println!("cargo::metadata=features={features}");
    println!("cargo::rerun-if-changed=build.rs");
}
