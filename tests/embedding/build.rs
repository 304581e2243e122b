//! Puts each of IPL's conformance cases that Rust can tokenise inside an `ipl!`.
//!
//! Each goes in a file of its own name and keeps its lines, so its errors name the same place.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs, io};

use proc_macro2::TokenStream;

/// Each folder of cases, and the settings for its blocks.
const FOLDERS: [(&str, &str); 3] = [
    ("ipl", ""),
    ("simplej", r#"dialect = "simplej","#),
    (
        "console",
        r#"dialect = "simplej", arguments = std::env::args_os().skip(2),"#,
    ),
];

fn main() -> io::Result<()> {
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo sets this"));
    let mut table = String::new();
    for (folder, settings) in FOLDERS {
        let cases = Path::new("../conformance").join(folder);
        println!("cargo::rerun-if-changed={}", cases.display());
        fs::create_dir_all(out.join(folder))?;
        // A case that computes the name of a source must not find the other cases.
        let files = out.join(format!("{folder}-files"));
        fs::create_dir_all(files.join("lib"))?;
        for entry in fs::read_dir(cases.join("lib"))
            .into_iter()
            .flatten()
            .flatten()
        {
            fs::copy(entry.path(), files.join("lib").join(entry.file_name()))?;
        }
        for entry in fs::read_dir(&cases)? {
            let source = entry?.path();
            let Some(text) = usable(&source) else {
                continue;
            };
            let name = format!(
                "{folder}/{}",
                source.file_name().unwrap_or_default().display()
            );
            let block = out.join(&name);
            fs::write(
                &block,
                format!("ipl! {{ folder = {files:?}, {settings} {text}\n}}"),
            )?;
            let _ = writeln!(table, "({name:?}, || include!({block:?})),");
        }
    }
    fs::write(out.join("cases.rs"), format!("&[{table}]"))
}

/// The text of a case that compiles, if Rust's lexer takes it.
fn usable(source: &Path) -> Option<String> {
    let is_program = matches!(source.extension()?.to_str()?, "ipl" | "sj");
    let error = fs::read_to_string(source.with_extension("err")).unwrap_or_default();
    let text = fs::read_to_string(source).ok()?;
    (is_program && !error.starts_with("compile") && text.parse::<TokenStream>().is_ok())
        .then_some(text)
}
