//! The file that `build` writes: its form, its name, and what it may replace.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};

use crate::shipping::{Label, macos, web, windows};
use crate::toolchain::Executable;

/// What `--target` takes for a page.
pub const WEB: &str = "web";

#[derive(Clone, Copy, PartialEq, Eq)]
enum Form {
    Executable,
    Windows,
    Bundle,
    Page,
}

pub struct Output {
    pub path: PathBuf,
    form: Form,
}

impl Output {
    /// A slip such as `-o main.ipl` must not cost the user a file, so that is refused.
    pub fn choose(name: &str, wanted: Option<PathBuf>, target: Option<&str>) -> Result<Output> {
        let is_for = |part, is_here| target.map_or(is_here, |triple| triple.contains(part));
        let is_app = wanted
            .as_deref()
            .is_some_and(|path| extension(path) == "app");
        let (form, suffix) = match target {
            Some(WEB) => (Form::Page, ".html"),
            _ if is_for("-windows", cfg!(windows)) => (Form::Windows, ".exe"),
            _ if is_app && is_for("-darwin", cfg!(target_os = "macos")) => (Form::Bundle, ""),
            _ => (Form::Executable, ""),
        };
        let file_name = format!("{name}{suffix}");
        let mut path = wanted.unwrap_or_else(|| file_name.clone().into());
        let last = path.to_string_lossy().chars().next_back();
        if form == Form::Bundle {
            path = path.components().collect();
        } else if path.is_dir() || last.is_some_and(std::path::is_separator) {
            path.push(file_name);
        } else if path.extension().is_none() && !is_device(&path) {
            path.as_mut_os_string().push(suffix);
        }
        let (is_other, kind) = match form {
            Form::Bundle => (
                path.exists() && !macos::is_replaceable(&path),
                "a bundle from ipl2rs",
            ),
            Form::Page => (is_other_data(&path), "a page from ipl2rs"),
            _ => (is_other_data(&path), "an executable"),
        };
        if is_other {
            let path = path.display();
            bail!("{path} exists and is not {kind}: remove it, or choose another name with -o");
        }
        Ok(Output { path, form })
    }

    /// What to say if the name promises a platform that the file is not for.
    pub fn note(&self) -> Option<String> {
        let (what, how) = match &extension(&self.path)[..] {
            "exe" if self.form != Form::Windows => ("for Windows", "x86_64-pc-windows-gnu`"),
            "html" | "htm" if self.form != Form::Page => ("a page", "web`"),
            "app" if self.form != Form::Bundle => ("for macOS", "aarch64-apple-darwin` on a Mac"),
            _ => return None,
        };
        let path = self.path.display();
        Some(format!("{path} is not {what}: that takes `--target {how}"))
    }

    pub fn write(&self, executable: &Executable, label: &Label) -> Result<()> {
        let code = || fs::read(&executable.path);
        let written = match self.form {
            Form::Bundle => macos::write(&executable.path, label, &self.path),
            Form::Executable => self.install(|draft| fs::copy(&executable.path, draft).map(drop)),
            Form::Windows => {
                let content = windows::finish(code()?, label)?;
                self.install(|draft| {
                    // The copy brings the permission to execute.
                    fs::copy(&executable.path, draft).and_then(|_| fs::write(draft, content))
                })
            }
            Form::Page => {
                let graphics = label.is_game.then(|| executable.graphics_script());
                let page = web::page(&code()?, graphics.transpose()?.as_deref(), label)?;
                self.install(|draft| fs::write(draft, page))
            }
        };
        written.with_context(|| format!("cannot write {}", self.path.display()))
    }

    /// Renaming never leaves half a file, and works while the old executable is running.
    fn install(&self, fill: impl FnOnce(&Path) -> io::Result<()>) -> Result<()> {
        let output = &self.path;
        let folder = match is_device(output) {
            true => std::env::temp_dir(),
            false => Path::new(".").join(output.parent().unwrap_or(Path::new(""))),
        };
        fs::create_dir_all(&folder)?;
        let scratch = tempfile::tempdir_in(folder)?;
        let [draft, earlier] = ["new", "old"].map(|name| scratch.path().join(name));
        fill(&draft)?;
        if is_device(output) {
            return Ok(fs::write(output, fs::read(draft)?)?);
        }
        match fs::rename(&draft, output) {
            // Windows lets a running executable be moved, though not replaced.
            Err(_) if cfg!(windows) && output.is_file() => {
                fs::rename(output, &earlier)?;
                Ok(fs::rename(draft, output).inspect_err(|_| drop(fs::rename(earlier, output)))?)
            }
            renamed => Ok(renamed?),
        }
    }
}

fn extension(path: &Path) -> String {
    let extension = path.extension().unwrap_or_default();
    extension.to_string_lossy().to_ascii_lowercase()
}

/// Such as /dev/null, which is written to and not replaced.
fn is_device(path: &Path) -> bool {
    path.exists() && !path.is_file()
}

fn is_other_data(path: &Path) -> bool {
    const OURS: [&[u8]; 6] = [
        b"\x7fELF",
        b"MZ",
        b"\xcf\xfa\xed\xfe",
        b"\xca\xfe\xba\xbe",
        b"\0asm",
        web::MARK.as_bytes(),
    ];
    let mut start = Vec::new();
    let read = |file: File| file.take(web::MARK.len() as u64).read_to_end(&mut start);
    path.is_file()
        && File::open(path).and_then(read).is_ok()
        && !start.is_empty()
        && !OURS.iter().any(|mark| start.starts_with(mark))
}
