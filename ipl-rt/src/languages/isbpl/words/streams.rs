//! The words of `#stream.isbpl`: files and the standard streams, a byte at a time.

use std::fs::File;
use std::io::{self, BufReader, ErrorKind, Read, Write};

use crate::languages::isbpl::number::Number;
use crate::languages::isbpl::types::TypeId;
use crate::languages::isbpl::unwind::{Reason, Unwind};
use crate::languages::isbpl::{Machine, Result, Value};
use crate::process::file_writer::FileWriter;
use crate::process::{input, output};

const OPEN_INPUT: i32 = 0;
const OPEN_OUTPUT: i32 = 1;
const SOCKET: i32 = 2;
const CLOSE: i32 = 3;
const READ: i32 = 4;
const WRITE: i32 = 5;
const SERVERS: [i32; 2] = [8, 9];

#[derive(Default)]
pub(in crate::languages::isbpl) struct Streams {
    /// By their ids. A closed one is `None`.
    all: Vec<Option<Stream>>,
    /// The files that may have bytes waiting. The reference buffers nothing, so these are
    /// written before anything could notice.
    unflushed: Vec<usize>,
}

enum Stream {
    StandardInput,
    Input(BufReader<File>),
    StandardOutput,
    StandardError,
    Output(FileWriter),
    /// A pipe or a device, whose reader may be waiting.
    Direct(File),
}

impl Stream {
    fn open(path: &str, is_output: bool) -> io::Result<Stream> {
        Ok(match (path, is_output) {
            ("/dev/stdin" | "conIN$", false) => Stream::StandardInput,
            (_, false) => Stream::Input(BufReader::new(File::open(path)?)),
            ("/dev/stdout" | "conOUT$", true) => Stream::StandardOutput,
            ("/dev/stderr", true) => Stream::StandardError,
            (_, true) => match File::create(path)? {
                file if file.metadata()?.is_file() => Stream::Output(FileWriter::new(file)),
                file => Stream::Direct(file),
            },
        })
    }
}

impl Machine {
    pub(in crate::languages::isbpl) fn flush_streams(&mut self) -> Result<()> {
        while let Some(id) = self.streams.unflushed.pop() {
            if let Some(Stream::Output(file)) = &mut self.streams.all[id] {
                file.flush().map_err(|error| self.io_error(&error))?;
            }
        }
        Ok(())
    }

    fn io_error(&mut self, error: &io::Error) -> Unwind {
        let message = error.to_string();
        self.raise("IO", message.split(" (os error").next().unwrap_or_default())
    }

    fn closed(&mut self) -> Unwind {
        self.raise("IO", "the stream is closed")
    }

    /// `usage` starts the reference's message.
    fn stream_id(&mut self, id: &Value, usage: &str) -> Result<usize> {
        let known = usize::try_from(self.int(id)?).ok();
        known
            .filter(|&id| id < self.streams.all.len())
            .ok_or_else(|| {
                let message = format!("{usage} stream called with non-existing stream argument");
                self.raise("IllegalArgument", &message)
            })
    }

    fn open_stream(&mut self, path: &Value, is_output: bool) -> Result<Value> {
        let path = self.string(path)?;
        self.flush_streams()?;
        let stream = Stream::open(&path, is_output).map_err(|error| match error.kind() {
            ErrorKind::NotFound | ErrorKind::PermissionDenied => self.raise("IO", &path),
            _ => self.io_error(&io::Error::other(format!("{path}: {error}"))),
        })?;
        self.streams.all.push(Some(stream));
        Ok(Value::int(self.streams.all.len() as i32 - 1))
    }

    fn read_byte(&mut self, id: &Value) -> Result<Option<u8>> {
        let id = self.stream_id(id, "streamid STREAM_READ")?;
        if !matches!(&self.streams.all[id], Some(Stream::Input(file)) if !file.buffer().is_empty())
        {
            self.flush_streams()?;
        }
        match &mut self.streams.all[id] {
            Some(Stream::StandardInput) => {
                input::read(|ready| Ok((ready.len().min(1), ready.first().copied())))
                    .map_err(|fault| self.unwind(Reason::Fatal(fault)))
            }
            Some(Stream::Input(file)) => {
                (file.bytes().next().transpose()).map_err(|error| self.io_error(&error))
            }
            Some(_) => Err(self.raise("IllegalArgument", "Can't read a FILE_OUT stream!")),
            None => Err(self.closed()),
        }
    }

    fn write_byte(&mut self, byte: &Value, id: &Value) -> Result<()> {
        self.expect(id, TypeId::INT)?;
        self.expect_any(byte, &[TypeId::INT, TypeId::CHAR, TypeId::BYTE])?;
        let bytes = [self.number(byte)?.to_i64() as u8];
        let id = self.stream_id(id, "byte streamid STREAM_WRITE")?;
        let Streams { all, unflushed } = &mut self.streams;
        let written = match &mut all[id] {
            Some(Stream::StandardOutput) => return self.check_output(output::write(&bytes)),
            Some(Stream::StandardError) => {
                self.check_output(output::flush())?;
                crate::system::stderr().write_all(&bytes)
            }
            Some(Stream::Output(file)) => {
                unflushed.extend((!unflushed.contains(&id)).then_some(id));
                file.write_all(&bytes)
            }
            Some(Stream::Direct(file)) => file.write_all(&bytes),
            Some(_) => {
                return Err(self.raise("IllegalArgument", "Can't write to a FILE_IN stream!"));
            }
            None => return Err(self.closed()),
        };
        written.map_err(|error| self.io_error(&error))
    }
}

pub fn stream(m: &mut Machine) -> Result<()> {
    let action = m.pop()?;
    match m.int(&action)? {
        action @ (OPEN_INPUT | OPEN_OUTPUT) => {
            let path = m.pop()?;
            let id = m.open_stream(&path, action == OPEN_OUTPUT)?;
            m.push(id)
        }
        CLOSE => {
            let id = m.pop()?;
            let id = m.stream_id(&id, "streamid STREAM_CLOSE")?;
            let flushed = m.flush_streams();
            m.streams.all[id] = None;
            flushed
        }
        READ => {
            let id = m.pop()?;
            let byte = m.read_byte(&id)?;
            m.push(Value::int(byte.map_or(-1, i32::from)))
        }
        WRITE => {
            let [byte, id] = m.pop_several()?;
            m.write_byte(&byte, &id)
        }
        action if action == SOCKET || SERVERS.contains(&action) => Err(m.raise(
            "NotImplemented",
            "sockets are not available in compiled programs",
        )),
        _ => Err(m.raise("NotImplemented", "Not implemented")),
    }
}

/// Each byte becomes a char. At the end of the stream it gives -1.
pub fn read_line(m: &mut Machine, id: Value) -> Result<Value> {
    let mut line = Vec::new();
    loop {
        match m.read_byte(&id)? {
            None if line.is_empty() => return Ok(Value::int(-1)),
            None | Some(b'\n') => break,
            Some(byte) => line.push(byte),
        }
        m.check_length(line.len())?;
    }
    line.pop_if(|last| *last == b'\r');
    let characters = line.iter().map(|&byte| Number::Char(byte.into()).into());
    m.new_sequence(TypeId::STRING, line.len(), characters)
}

pub fn write_string(m: &mut Machine, string: Value, id: Value) -> Result<()> {
    (m.storage(&string)?.iter()).try_for_each(|slot| m.write_byte(&slot.get(), &id))
}
