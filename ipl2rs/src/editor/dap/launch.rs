//! From the arguments of `launch` to a debug build.

use std::collections::BTreeSet;
use std::ffi::OsString;
use std::path::{Path, PathBuf};

use serde_json::{Value, json};

use super::client::Client;
use crate::project::Project;
use crate::text::sources::{SourceFile, Sources};
use crate::toolchain::{Cache, Crate, Invocation, Profile, compile};
use crate::unit::{Attachment, Dialect, Options};

/// The program's files. Its own lines are counted through all of them.
pub struct Files {
    folder: PathBuf,
    sources: Sources,
    /// The lines at which it can stop.
    steps: BTreeSet<u32>,
}

/// A program that is translated, but not yet compiled.
pub struct Build {
    program: Crate,
    arguments: Vec<OsString>,
    folder: Option<PathBuf>,
}

pub fn translate(arguments: &Value, client: &mut Client) -> Result<(Files, Build), String> {
    let program = arguments["program"].as_str();
    let program = program
        .ok_or("`launch` needs `program`: a source file, or a folder with main.ipl or main.sj")?;
    let words: Option<Vec<OsString>> = match &arguments["args"] {
        Value::Null => Some(Vec::new()),
        Value::Array(words) => words
            .iter()
            .map(|word| word.as_str().map(Into::into))
            .collect(),
        _ => None,
    };
    let words = words.ok_or("`args` must be a list of strings")?;
    let folder = arguments["cwd"].as_str().map(PathBuf::from);
    let project = Project::open(&folder.clone().unwrap_or_default().join(program))?;
    let options = Options {
        dialect: arguments["dialect"]
            .as_str()
            .map(Dialect::named)
            .transpose()?,
        attachment: Attachment::Debugger,
        no_infer: true,
        bundle_folder: Some("bundle".into()),
        ..Options::default()
    };
    let mut translation = project.translate(&options);
    let painter = project.painter(&translation, false);
    client.output(
        "stderr",
        painter.draw_all(&translation.diagnostics).as_bytes(),
    );
    let files = Files {
        folder: std::path::absolute(project.folder.path().join("."))
            .map_err(|it| it.to_string())?,
        sources: std::mem::take(&mut translation.sources),
        steps: std::mem::take(&mut translation.steps),
    };
    let program = project.accept(translation, false)?;
    let entry = &files.sources.files()[0];
    let dialect = options
        .dialect
        .or(Dialect::detect(&entry.name, &entry.text));
    if !matches!(dialect, Some(Dialect::Ipl | Dialect::SimpleJ)) {
        return Err(format!(
            "only IPL can be debugged; `ipl2rs run` runs {}",
            entry.name
        ));
    }
    client.output(
        "console",
        format!("Compiling {}\n", project.name).as_bytes(),
    );
    let program = Crate::new(&project.name, program).map_err(|error| format!("{error:#}"))?;
    Ok((
        files,
        Build {
            program,
            arguments: words,
            folder,
        },
    ))
}

impl Build {
    pub fn compile(self) -> Result<Invocation, String> {
        let compiled =
            Cache::locate().and_then(|cache| compile(&cache, &self.program, Profile::Debug));
        let executable = compiled.map_err(|error| format!("{error:#}"))?;
        let mut invocation = Invocation::new(&self.program.name, executable, &self.arguments);
        invocation.folder = self.folder;
        Ok(invocation)
    }
}

impl Files {
    /// The first line from `line` of this file on at which the program can stop: as the program
    /// counts it, and as the file does.
    pub fn step_from(&self, path: &Path, line: u32) -> Result<(u32, u32), String> {
        let real = |path: &Path| path.canonicalize().unwrap_or_else(|_| path.to_owned());
        let mut files = self.sources.files().iter();
        let file = files.find(|file| real(&self.folder.join(&file.name)) == real(path));
        let file = file.ok_or("this file is not part of the program")?;
        let next = self
            .steps
            .range(file.first_line.saturating_add(line.max(1) - 1)..)
            .next();
        let found = next.and_then(|&step| Some((step, self.locate(step)?)));
        let found = found.filter(|(_, (other, _))| other.name == file.name);
        let (step, (_, line)) = found.ok_or("no statement that can run follows")?;
        Ok((step, line))
    }

    pub fn locate(&self, line: u32) -> Option<(&SourceFile, u32)> {
        let file = self
            .sources
            .files()
            .iter()
            .rfind(|file| file.first_line <= line)?;
        Some((file, line - file.first_line + 1))
    }

    /// The protocol's source, with a line and the column of its first character, both from 1.
    pub fn place(&self, line: u32) -> Option<(Value, u32, u32)> {
        let (file, line) = self.locate(line)?;
        let text = file.text.split('\n').nth(line as usize - 1)?;
        let column = 1 + text.chars().take_while(|it| it.is_whitespace()).count();
        let path = PathBuf::from_iter(self.folder.join(&file.name).components());
        Some((
            json!({"name": file.name, "path": path.to_string_lossy()}),
            line,
            column as u32,
        ))
    }
}
