//! Values as text, laid out as simpleJ's `print` does.

use std::collections::HashSet;
use std::fmt;

use super::class::Shown;
use super::joining::Piece;
use super::{Value, View, faults};
use crate::process::{Result, output};

/// Deeper environments are not indented: a long linked list would take quadratic space.
const DEEPEST_INDENT: usize = 1000;
/// A string is printed in pieces, so that this needs no memory to speak of.
const LONGEST_PIECE: usize = 4096;

/// As Java prints a double: the shortest digits that read back.
pub fn float_text(float: f64) -> String {
    if float.is_infinite() {
        return if float > 0.0 { "Infinity" } else { "-Infinity" }.to_owned();
    }
    if float.is_nan() || float == 0.0 || (1e-3..1e7).contains(&float.abs()) {
        return format!("{float:?}");
    }
    let text = format!("{float:E}");
    if text.contains('.') {
        text
    } else {
        text.replace('E', ".0E")
    }
}

/// The digits of `int`, at the end of `buffer`.
#[inline]
pub(crate) fn int_units(int: i32, buffer: &mut [u16; 11]) -> &[u16] {
    let (mut rest, mut start) = (int.unsigned_abs(), buffer.len());
    loop {
        start -= 1;
        buffer[start] = u16::from(b'0') + (rest % 10) as u16;
        rest /= 10;
        if rest == 0 {
            break;
        }
    }
    if int < 0 {
        start -= 1;
        buffer[start] = b'-'.into();
    }
    &buffer[start..]
}

trait Sink {
    fn units(&mut self, units: &[u16]) -> Result<()>;

    fn text(&mut self, text: &str) -> Result<()> {
        self.units(&text.encode_utf16().collect::<Vec<u16>>())
    }
}

/// A string being built.
impl Sink for Value {
    fn units(&mut self, units: &[u16]) -> Result<()> {
        *self = self.take().push_units(units)?;
        Ok(())
    }
}

struct StandardOutput;

impl Sink for StandardOutput {
    fn units(&mut self, units: &[u16]) -> Result<()> {
        // Java writes half of a surrogate pair as a question mark.
        let mut characters = char::decode_utf16(units.iter().copied()).map(|c| c.unwrap_or('?'));
        loop {
            let piece: String = characters.by_ref().take(LONGEST_PIECE).collect();
            if piece.is_empty() {
                return Ok(());
            }
            self.text(&piece)?;
        }
    }

    fn text(&mut self, text: &str) -> Result<()> {
        output::write(text.as_bytes())
    }
}

/// An array or environment of which some is still to be written.
enum Open {
    Array {
        array: Value,
        next: usize,
    },
    Environment {
        entries: std::vec::IntoIter<(Value, Shown)>,
        depth: usize,
        is_started: bool,
    },
}

/// Keeps its own stack, as data can be nested far deeper than calls.
struct Printer<'a> {
    sink: &'a mut dyn Sink,
    open: Vec<Open>,
    shown: HashSet<u64>,
}

impl Printer<'_> {
    fn print(sink: &mut dyn Sink, value: &Value) -> Result<()> {
        if let Some(units) = value.units() {
            return sink.units(units);
        }
        let mut printer = Printer {
            sink,
            open: Vec::new(),
            shown: HashSet::new(),
        };
        printer.begin(value, 0)?;
        while let Some(open) = printer.open.pop() {
            printer.resume(open)?;
        }
        Ok(())
    }

    fn indent(&mut self, depth: usize) -> Result<()> {
        self.sink
            .text(&"  ".repeat(if depth > DEEPEST_INDENT { 0 } else { depth }))
    }

    fn method(&mut self, name: &str) -> Result<()> {
        self.sink.text(&format!("<PROCEDURE {name}>"))
    }

    fn begin(&mut self, value: &Value, depth: usize) -> Result<()> {
        if value.identity().is_some() {
            let room = self.open.try_reserve(1).and(self.shown.try_reserve(1));
            room.map_err(|_| faults::out_of_memory())?;
        }
        match value.view() {
            View::Unset => self.sink.text("<UNINITIALIZED>"),
            View::Null => self.sink.text("null"),
            View::Boolean(boolean) => self.sink.text(if boolean { "true" } else { "false" }),
            View::Int(int) => self.sink.units(int_units(int, &mut [0; 11])),
            View::Float(float) => self.sink.text(&float_text(float)),
            View::Method(code) => self.method(code.name()),
            View::Text(units) => {
                self.sink.text("\"")?;
                self.sink.units(units)?;
                self.sink.text("\"")
            }
            _ if !self.shown.insert(value.bits()) => self.sink.text("..."),
            _ if !value.is_env() => {
                self.open.push(Open::Array {
                    array: value.clone(),
                    next: 0,
                });
                self.sink.text("[")
            }
            _ => {
                let entries = value.shown_entries()?.into_iter();
                self.open.push(Open::Environment {
                    entries,
                    depth,
                    is_started: false,
                });
                self.indent(depth)?;
                self.sink.text("{")
            }
        }
    }

    fn resume(&mut self, open: Open) -> Result<()> {
        match open {
            Open::Array { array, next } => {
                let Some(element) = array.array_element(next) else {
                    return self.sink.text("]");
                };
                self.open.push(Open::Array {
                    array,
                    next: next + 1,
                });
                self.sink.text(if next > 0 { ", " } else { "" })?;
                self.begin(&element, 0)
            }
            Open::Environment {
                mut entries,
                depth,
                is_started,
            } => {
                let Some((name, value)) = entries.next() else {
                    self.sink.text("\n")?;
                    self.indent(depth)?;
                    return self.sink.text("}");
                };
                self.open.push(Open::Environment {
                    entries,
                    depth,
                    is_started: true,
                });
                self.sink.text(if is_started { ",\n" } else { "\n" })?;
                self.indent(depth + 1)?;
                self.sink.units(name.units().unwrap_or_default())?;
                let is_env = matches!(&value, Shown::Value(value) if value.is_env());
                self.sink.text(if is_env { ": \n" } else { ": " })?;
                match value {
                    Shown::Value(value) => self.begin(&value, depth + 1),
                    Shown::Method(name) => self.method(name),
                }
            }
        }
    }
}

impl Value {
    pub(crate) fn print_line(&self) -> Result<()> {
        Printer::print(&mut StandardOutput, self)?;
        output::write(b"\n")
    }

    /// The string that `print` would show.
    #[inline]
    pub fn to_text(&self) -> Result<Value> {
        if self.is_text() {
            Ok(self.clone())
        } else {
            crate::text!("").joined_with(self)
        }
    }

    /// The text of this value, then that of `more`.
    #[inline(never)]
    pub(super) fn joined_with(self, more: &Value) -> Result<Value> {
        let mut text = if self.is_text() {
            self
        } else {
            self.to_text()?
        };
        if let Some(units) = more.units() {
            return text.push_units(units);
        }
        if more.is_int() {
            return more.as_int().onto(text);
        }
        Printer::print(&mut text, more)?;
        Ok(text)
    }
}

impl fmt::Display for Value {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.to_text() {
            Ok(text) => out.write_str(&String::from_utf16_lossy(text.units().unwrap_or_default())),
            Err(_) => out.write_str("..."),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::float_text;

    #[test]
    fn floats_switch_to_exponents_where_java_does() {
        let texts = [9999999.5, 1e7, 0.001, 0.00099, -0.0, 1.25e-100, f64::NAN].map(float_text);
        assert_eq!(
            texts,
            [
                "9999999.5",
                "1.0E7",
                "0.001",
                "9.9E-4",
                "-0.0",
                "1.25E-100",
                "NaN"
            ]
        );
    }
}
