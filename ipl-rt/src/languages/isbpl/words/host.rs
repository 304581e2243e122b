//! The words that reach outside the program.

use std::io::Write;
use std::process::{Child, Command, Stdio};

use crate::languages::isbpl::types::TypeId;
use crate::languages::isbpl::unwind::Reason;
use crate::languages::isbpl::{Machine, Result, Value};
use crate::process::{self, output};

#[derive(Default)]
pub(in crate::languages::isbpl) struct Host {
    output: Encoder,
    errors: Encoder,
    /// Kept so that those which have ended can be reaped.
    children: Vec<Child>,
}

/// Turns UTF-16 into UTF-8, though the halves of a pair may come one by one.
#[derive(Default)]
struct Encoder {
    first_half: Option<u16>,
    bytes: Vec<u8>,
}

impl Encoder {
    #[inline]
    fn add(&mut self, unit: u16) {
        let earlier = self.first_half.take();
        if earlier.is_none() && unit < 0x80 {
            return self.bytes.push(unit as u8);
        }
        self.first_half = Some(unit).filter(|unit| (0xD800..0xDC00).contains(unit));
        let units = earlier
            .into_iter()
            .chain(self.first_half.is_none().then_some(unit));
        for decoded in char::decode_utf16(units) {
            let character = decoded.unwrap_or('?');
            self.bytes
                .extend(character.encode_utf8(&mut [0; 4]).bytes());
        }
    }
}

impl Machine {
    pub(in crate::languages::isbpl) fn check_output(
        &mut self,
        written: process::Result<()>,
    ) -> Result<()> {
        written.map_err(|fault| self.unwind(Reason::Fatal(fault)))
    }

    fn write_encoded(&mut self) -> Result<()> {
        let written = output::write(&self.host.output.bytes);
        self.host.output.bytes.clear();
        self.check_output(written)
    }
}

/// What precedes an element that is no char is still written.
pub fn puts(m: &mut Machine, string: Value) -> Result<()> {
    for chunk in m.storage(&string)?.chunks(1 << 12) {
        let encoded = (chunk.iter())
            .try_for_each(|slot| m.character(&slot.get()).map(|unit| m.host.output.add(unit)));
        m.write_encoded()?;
        encoded?;
    }
    Ok(())
}

pub fn putchar(m: &mut Machine, character: Value) -> Result<()> {
    let unit = m.character(&character)?;
    m.host.output.add(unit);
    m.write_encoded()
}

pub fn eputchar(m: &mut Machine, character: Value) -> Result<()> {
    let unit = m.character(&character)?;
    m.check_output(output::flush())?;
    m.host.errors.add(unit);
    // If standard error is closed, there is nowhere to say so.
    let _ = crate::system::stderr().write_all(&std::mem::take(&mut m.host.errors.bytes));
    Ok(())
}

pub fn eputs(m: &mut Machine, string: Value) -> Result<()> {
    let slots = m.storage(&string)?;
    m.check_output(output::flush())?;
    let encoded = (slots.iter())
        .try_for_each(|slot| m.character(&slot.get()).map(|unit| m.host.errors.add(unit)));
    let _ = crate::system::stderr().write_all(&std::mem::take(&mut m.host.errors.bytes));
    encoded
}

pub fn getos(_: &mut Machine) -> Result<Value> {
    Ok(Value::text(match std::env::consts::OS {
        "linux" => "Linux",
        "macos" => "Mac OS X",
        "windows" => "Windows NT",
        "freebsd" => "FreeBSD",
        other => other,
    }))
}

/// The sources are not there when a program runs, so its folder is taken to be the current one.
pub fn getfile(name: &str) -> Value {
    let path = std::path::absolute(name).unwrap_or_else(|_| name.into());
    Value::text(&path.to_string_lossy())
}

pub fn subprocess(m: &mut Machine, line: Value) -> Result<()> {
    let line = m.string(&line)?;
    m.flush_streams()?;
    m.host
        .children
        .retain_mut(|child| matches!(child.try_wait(), Ok(None)));
    let mut words = line.split_ascii_whitespace();
    let child = words.next().and_then(|program| {
        let mut command = Command::new(program);
        command.args(words).stdin(Stdio::null());
        command
            .stdout(Stdio::null())
            .stderr(Stdio::null())
            .spawn()
            .ok()
    });
    let child = child.ok_or_else(|| m.raise("IO", "Couldn't start process"))?;
    m.host.children.push(child);
    Ok(())
}

pub fn jio(_: &mut Machine) -> Result<Value> {
    Ok(Value::int(0).retagged(TypeId::JIO))
}
