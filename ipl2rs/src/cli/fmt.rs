//! `ipl2rs fmt`.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Context, Error, Result, anyhow, bail};
use ipl_rt::internal::facts::decode;

use super::{print, report};
use crate::languages::ipl::format::{format, split_script_line};
use crate::pipeline::with_deep_stack;
use crate::project::Project;
use crate::text::encoding::encode_like;
use crate::text::loader::Loader;
use crate::text::render::Painter;
use crate::text::sources::Sources;
use crate::toolchain::{status, uses_colour};
use crate::unit::Dialect;

/// A file that cannot be formatted does not keep the others from it.
pub fn run(paths: &[PathBuf], only_check: bool) -> ExitCode {
    let mut has_passed = true;
    let mut note = |outcome: Result<bool>| {
        has_passed &= outcome.inspect_err(report::failure).unwrap_or(false);
    };
    for path in paths {
        match files(path) {
            Ok(files) => (files.iter()).for_each(|file| note(format_file(file, only_check))),
            Err(error) => note(Err(error)),
        }
    }
    ExitCode::from(u8::from(!has_passed))
}

/// The IPL files that `path` stands for.
fn files(path: &Path) -> Result<Vec<PathBuf>> {
    let shown = path.display();
    if !path.is_dir() {
        Project::open(path).map_err(Error::msg)?;
        if !is_ipl(path) {
            bail!("{shown} is not IPL: only .ipl and .sj files of that language are formatted");
        }
        return Ok(vec![path.to_owned()]);
    }
    let project = Project::of_text(path, "", "", String::new()).map_err(Error::msg)?;
    let folder = path.strip_prefix(".").unwrap_or(path);
    let mut files: Vec<PathBuf> = (project.folder.list().iter())
        .map(|name| folder.join(name))
        .collect();
    files.retain(|file| is_ipl(file));
    if files.is_empty() {
        bail!("{shown} has no .ipl or .sj file");
    }
    Ok(files)
}

fn is_ipl(file: &Path) -> bool {
    let dialect = |text: &str| Dialect::detect(&file.to_string_lossy(), text);
    let text = || decode(&fs::read(file).unwrap_or_default());
    dialect("").is_some()
        && file.is_file()
        && matches!(dialect(&text()), Some(Dialect::Ipl | Dialect::SimpleJ))
}

/// Whether the file is now as it should be.
fn format_file(path: &Path, only_check: bool) -> Result<bool> {
    let shown = path.display();
    let original = fs::read(path).with_context(|| format!("cannot read {shown}"))?;
    let text = decode(&original);
    let mut sources = Sources::default();
    let file = sources.add(shown.to_string(), split_script_line(&text).1.to_owned());
    let laid_out = with_deep_stack(|| format(file, &text)).map_err(|errors| {
        let painter = Painter {
            sources: &sources,
            folder: Path::new(""),
            colour: uses_colour(),
        };
        let _ = io::stderr().write_all(painter.draw_all(&errors).as_bytes());
        anyhow!("{shown} has errors, and is left as it is")
    })?;
    if laid_out == text {
        return Ok(true);
    }
    let bytes = encode_like(&original, &laid_out).with_context(|| {
        format!("{shown} mixes encodings, and is left as it is: save it again as UTF-8")
    })?;
    if only_check {
        print(format!("{shown} is not formatted\n").as_bytes())?;
    } else {
        replace(path, &bytes).with_context(|| format!("cannot write {shown}"))?;
        status("Formatted", shown);
    }
    Ok(!only_check)
}

/// Never leaves half a file. A link stays a link.
fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let path = path.canonicalize()?;
    let permissions = fs::metadata(&path)?.permissions();
    if permissions.readonly() {
        return Err(io::Error::other("it is read-only"));
    }
    let mut draft = tempfile::NamedTempFile::new_in(path.parent().unwrap_or(&path))?;
    draft.write_all(bytes)?;
    draft.as_file().set_permissions(permissions)?;
    draft.persist(&path)?;
    Ok(())
}
