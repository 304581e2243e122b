//! Copies the runtime's sources into the command line, which must build programs anywhere.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=build.rs");
    if env::var_os("CARGO_FEATURE_CLI").is_none() {
        return Ok(());
    }
    let variable = |name| PathBuf::from(env::var_os(name).expect("Cargo sets this"));
    println!(
        "cargo::rustc-env=IPL2RS_HOST={}",
        variable("TARGET").display()
    );
    println!(
        "cargo::rustc-env=IPL2RS_REFERENCE={}",
        reference(&variable("CARGO_MANIFEST_DIR"))?.display()
    );
    let root = variable("DEP_IPL_RT_ROOT");
    println!("cargo::rerun-if-changed={}", root.join("src").display());

    // A packaged crate has a lock file of its own; in a checkout the workspace has it.
    let workspace = root
        .ancestors()
        .find(|folder| folder.join("Cargo.lock").is_file())
        .ok_or_else(|| io::Error::other("ipl-rt came without a Cargo.lock"))?;
    let mut code = String::new();
    for (name, path) in [
        ("MANIFEST", root.join("Cargo.toml")),
        ("WORKSPACE_MANIFEST", workspace.join("Cargo.toml")),
        ("LOCK_FILE", workspace.join("Cargo.lock")),
    ] {
        let _ = writeln!(code, "const {name}: &str = include_str!({path:?});");
    }

    let mut names = Vec::new();
    list(&root, "src", &mut names)?;
    names.sort();
    code += "const SOURCES: &[(&str, &[u8])] = &[\n";
    for name in names {
        let _ = writeln!(code, "({name:?}, include_bytes!({:?})),", root.join(&name));
    }
    code += "];\n";
    fs::write(variable("OUT_DIR").join("runtime.rs"), code)
}

/// The page that hover shows. `REFERENCE` is a link to it, which `cargo package` follows. Where Git
/// makes no links, as on Windows, the file holds the link's target.
fn reference(package: &Path) -> io::Result<PathBuf> {
    let link = package.join("REFERENCE");
    let text = fs::read_to_string(&link)?;
    Ok(match text.starts_with("../") {
        true => package.join(text.trim()),
        false => link,
    })
}

fn list(root: &Path, folder: &str, names: &mut Vec<String>) -> io::Result<()> {
    for entry in fs::read_dir(root.join(folder))? {
        let entry = entry?;
        let file_name = entry.file_name().to_string_lossy().into_owned();
        let name = format!("{folder}/{file_name}");
        if entry.path().is_dir() {
            list(root, &name, names)?;
        } else if !file_name.starts_with('.') {
            names.push(name);
        }
    }
    Ok(())
}
