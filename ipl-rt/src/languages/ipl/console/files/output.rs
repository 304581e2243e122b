//! A file that an option names.

use std::io;
use std::path::{Path, PathBuf};

use super::storage::{self, Draft, File};

pub type Result<T = ()> = std::result::Result<T, String>;

/// A writer that may not have been asked for, or may have been finished.
pub struct Output<W>(Option<Open<W>>);

struct Open<W> {
    /// What errors call it.
    path: PathBuf,
    writer: W,
    /// `None` for what must be written in place, such as a pipe.
    draft: Option<Draft>,
}

impl Output<File> {
    /// This changes no file that is there.
    pub fn open(path: &Option<PathBuf>) -> Result<Output<File>> {
        let open = |path: &PathBuf| {
            let (draft, writer) = naming(path, storage::create(path))?;
            Ok(Open {
                path: path.clone(),
                writer,
                draft,
            })
        };
        path.as_ref().map(open).transpose().map(Output)
    }

    pub fn start<W>(self, writer: impl FnOnce(File) -> io::Result<W>) -> Result<Output<W>> {
        let Some(open) = self.0 else {
            return Ok(Output(None));
        };
        if open.draft.is_none() && open.path.is_file() {
            naming(&open.path, open.writer.set_len(0))?;
        }
        Ok(Output(Some(Open {
            writer: naming(&open.path, writer(open.writer))?,
            path: open.path,
            draft: open.draft,
        })))
    }
}

impl<W> Output<W> {
    pub fn is_open(&self) -> bool {
        self.0.is_some()
    }

    pub fn write(&mut self, write: impl FnOnce(&mut W) -> io::Result<()>) -> Result {
        (self.0.as_mut()).map_or(Ok(()), |open| naming(&open.path, write(&mut open.writer)))
    }

    /// Gives the file its name after `complete` has made it whole. More may be written later.
    pub fn publish(&mut self, complete: impl FnOnce(&mut W) -> io::Result<()>) -> Result {
        self.write(complete)?;
        (self.0.as_mut()).map_or(Ok(()), |open| publish(&open.path, &mut open.draft))
    }

    /// Lets others follow the file as it grows, if that costs no earlier one.
    pub fn publish_if_new(mut self) -> Result<Output<W>> {
        if self.0.as_ref().is_some_and(|open| !open.path.exists()) {
            self.publish(|_| Ok(()))?;
        }
        Ok(self)
    }

    pub fn finish(&mut self, finish: impl FnOnce(W) -> io::Result<()>) -> Result {
        let Some(mut open) = self.0.take() else {
            return Ok(());
        };
        naming(&open.path, finish(open.writer))?;
        publish(&open.path, &mut open.draft)
    }
}

fn publish(path: &Path, draft: &mut Option<Draft>) -> Result {
    naming(path, draft.as_mut().map_or(Ok(()), Draft::publish))
}

fn naming<T>(path: &Path, result: io::Result<T>) -> Result<T> {
    result.map_err(|error| format!("cannot write {}: {error}", path.display()))
}
