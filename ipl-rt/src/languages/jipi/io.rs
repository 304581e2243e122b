//! `read`, `write` and `open`.

use std::cell::RefCell;
use std::fs::File;
use std::io::{self, BufReader, ErrorKind, Seek, SeekFrom, Write};
use std::mem::ManuallyDrop;

use super::Value;
use crate::languages::common::text::Text;
use crate::process::file_writer::FileWriter;
use crate::process::{Fault, Result, fail, input, output};

thread_local! {
    /// `None` means standard input and output. [`run`] empties it, so it needs no destructor.
    static OPEN: ManuallyDrop<RefCell<Option<OpenFile>>> =
        const { ManuallyDrop::new(RefCell::new(None)) };
}

fn with_open<T>(access: impl FnOnce(&mut Option<OpenFile>) -> T) -> T {
    OPEN.with(|open| access(&mut open.borrow_mut()))
}

/// Runs the top level of a program, and closes the file that it leaves open.
pub fn run(top_level: fn() -> Result<()>) -> Result<()> {
    if let Err(fault) = top_level() {
        // This writes what is buffered, and does not replace the error if that fails.
        with_open(Option::take);
        return Err(fault);
    }
    close()
}

pub fn open(path: &Value) -> Result<Value> {
    let path = &path.text_for("`open` needs a string")?;
    close()?;
    if !path.is_empty() {
        let file = OpenFile::new(path).map_err(|error| cannot("open", path, error))?;
        with_open(|open| *open = Some(file));
    }
    Ok(Value::Nothing)
}

pub fn read() -> Result<Value> {
    let line = with_open(|open| match open {
        None => input::line(),
        // A write has discarded all that followed it.
        Some(file) if file.writer.is_some() => Ok(None),
        Some(file) => input::line_from(&mut file.reader),
    })?;
    Ok(line.map(Text::from).unwrap_or_default().into())
}

pub fn write(value: &Value) -> Result<()> {
    with_open(|open| match open {
        None => value.show(&mut output::write),
        Some(file) => value.show(&mut |bytes| {
            let written = file.write(bytes);
            written.map_err(|error| cannot("write to", &file.path, error))
        }),
    })
}

fn close() -> Result<()> {
    let Some(OpenFile { path, writer, .. }) = with_open(Option::take) else {
        return Ok(());
    };
    let flushed = writer.map_or(Ok(()), |mut writer| writer.flush());
    flushed.map_err(|error| cannot("write to", &path, error))
}

struct OpenFile {
    path: Text,
    reader: BufReader<File>,
    /// `None` until the first write.
    writer: Option<FileWriter>,
    /// Why the file can only be read.
    read_only: Option<io::Error>,
}

impl OpenFile {
    fn new(path: &Text) -> io::Result<OpenFile> {
        let name = str::from_utf8(path.bytes()).map_err(io::Error::other)?;
        let mut options = File::options();
        options.read(true).write(true).create(true).truncate(false);
        let (file, read_only) = match options.open(name) {
            Ok(file) => (file, None),
            Err(error) if forbids_writing(&error) => match File::open(name) {
                Ok(file) => (file, Some(error)),
                Err(_) => return Err(error),
            },
            Err(error) => return Err(error),
        };
        Ok(OpenFile {
            path: path.clone(),
            reader: BufReader::new(file),
            writer: None,
            read_only,
        })
    }

    fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        if let Some(writer) = &mut self.writer {
            return writer.write_all(bytes);
        }
        if let Some(error) = self.read_only.take() {
            return Err(error);
        }
        let mut file = self.reader.get_ref().try_clone()?;
        // A device or a pipe has no position.
        if file.metadata()?.is_file() {
            let position = self.reader.stream_position()?;
            file.set_len(position)?;
            file.seek(SeekFrom::Start(position))?;
        }
        self.writer.insert(FileWriter::new(file)).write_all(bytes)
    }
}

fn forbids_writing(error: &io::Error) -> bool {
    matches!(
        error.kind(),
        ErrorKind::PermissionDenied | ErrorKind::ReadOnlyFilesystem
    )
}

#[cold]
fn cannot(action: &str, path: &Text, error: io::Error) -> Fault {
    fail(format_args!("cannot {action} {}: {error}", path.quoted()))
}
