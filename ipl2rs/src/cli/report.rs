//! Translates the program that the arguments name, and says what is wrong with it.

use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;

use anyhow::{Error, Result};

use super::arguments::{Input, MessageFormat};
use super::{json, print};
use crate::pipeline::{Program, Translation};
use crate::project::Project;
use crate::text::diagnostic::Diagnostic;
use crate::text::render::Painter;
use crate::text::sources::Sources;
use crate::toolchain::{Crate, status, uses_colour};
use crate::unit::{Attachment, Options};

impl Input {
    pub fn open(&self) -> Result<Project> {
        Project::open_with(&self.path, &self.embed).map_err(Error::msg)
    }

    /// The program, after showing its diagnostics.
    pub fn translate(&self, project: &Project, bundle_folder: Option<&str>) -> Result<Program> {
        self.translate_with(project, &self.options(bundle_folder))
    }

    fn translate_with(&self, project: &Project, options: &Options) -> Result<Program> {
        let translation = project.translate(options);
        let painter = project.painter(&translation, uses_colour());
        let _ = io::stderr().write_all(painter.draw_all(&translation.diagnostics).as_bytes());
        self.accept(project, translation)
    }

    /// The same, with its sources and assets in files of their own.
    pub fn translate_to_crate(&self, project: &Project) -> Result<Crate> {
        self.attached_crate(project, Attachment::None)
    }

    pub fn attached_crate(&self, project: &Project, attachment: Attachment) -> Result<Crate> {
        let options = Options {
            attachment,
            ..self.options(Some("bundle"))
        };
        Crate::new(&project.name, self.translate_with(project, &options)?)
    }

    fn options(&self, bundle_folder: Option<&str>) -> Options {
        Options {
            dialect: self.dialect,
            no_infer: self.no_infer,
            dump_ir: self.dump_ir,
            hints: true,
            bundle_folder: bundle_folder.map(Into::into),
            ..Options::default()
        }
    }

    fn accept(&self, project: &Project, translation: Translation) -> Result<Program> {
        let accepted = project.accept(translation, self.deny_warnings);
        accepted.map_err(Error::msg)
    }
}

pub fn check(input: &Input, format: MessageFormat) -> Result<ExitCode> {
    // Nothing is written, and this spares turning assets into literals.
    let bundle_folder = Some("");
    if format == MessageFormat::Human {
        let project = input.open()?;
        input.translate(&project, bundle_folder)?;
        status("Checked", &project.name);
        return Ok(ExitCode::SUCCESS);
    }
    let (lines, passed) = match input.open() {
        Ok(project) => {
            let translation = project.translate(&input.options(bundle_folder));
            let painter = project.painter(&translation, false);
            let lines = json::lines(&painter, &translation.diagnostics);
            (lines, input.accept(&project, translation).is_ok())
        }
        Err(error) => {
            let diagnostic = Diagnostic::error(None, format!("{error:#}"));
            let sources = Sources::default();
            (json::lines(&placeless(&sources), &[diagnostic]), false)
        }
    };
    print(lines.as_bytes())?;
    Ok(ExitCode::from(u8::from(!passed)))
}

fn placeless(sources: &Sources) -> Painter<'_> {
    Painter {
        sources,
        folder: Path::new(""),
        colour: false,
    }
}

/// Shows why a command failed.
pub fn failure(error: &Error) {
    let word = match uses_colour() {
        true => "\x1b[1;91merror\x1b[0m",
        false => "error",
    };
    let _ = writeln!(io::stderr(), "{word}: {error:#}");
}
