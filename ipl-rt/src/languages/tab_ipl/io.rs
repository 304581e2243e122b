//! `write`, `writeln`, `read` and `argument`.

use crate::languages::common::decimal;
use crate::process::{Result, arguments, fail, input, output};

pub fn write(value: i32) -> Result<()> {
    output::write(decimal(value.into(), &mut [0; 20]))?;
    write_space()
}

pub fn writeln(value: i32) -> Result<()> {
    output::write(decimal(value.into(), &mut [0; 20]))?;
    writeln_empty()
}

pub fn write_space() -> Result<()> {
    output::write(b" ")
}

pub fn writeln_empty() -> Result<()> {
    output::write(b"\n")
}

pub fn read() -> Result<i32> {
    let mut scan = Scan::default();
    while input::read(|ready| Ok(scan.feed(ready)))? {}
    scan.finish().map_err(|found| {
        fail(format_args!(
            "`read` needs a 32-bit integer, but the input {found}"
        ))
    })
}

pub fn argument_count() -> i32 {
    arguments::all().len() as i32
}

pub fn argument(index: i32) -> Result<i32> {
    let position = (index as usize).wrapping_sub(1);
    match arguments::all().get(position) {
        Some(text) => Ok(leading_integer(text)),
        None => Err(fail(format_args!(
            "argument index {index} is out of range: they count from 1, and the program got {}",
            argument_count()
        ))),
    }
}

/// Wraps, as the language's arithmetic does.
fn leading_integer(text: &str) -> i32 {
    let text = text.trim_start();
    let sign = if text.starts_with('-') { -1 } else { 1 };
    let digits = text.strip_prefix(['+', '-']).unwrap_or(text).bytes();
    digits
        .take_while(u8::is_ascii_digit)
        .fold(0, |value, digit| {
            i32::wrapping_mul(value, 10).wrapping_add(sign * i32::from(digit - b'0'))
        })
}

/// An integer on its way in, which may arrive in several pieces.
#[derive(Default)]
struct Scan {
    sign: Option<i64>,
    magnitude: Option<i64>,
    stopped_at: Option<u8>,
}

impl Scan {
    /// How many bytes belong to the integer, and whether more may follow.
    fn feed(&mut self, bytes: &[u8]) -> (usize, bool) {
        for (count, &byte) in bytes.iter().enumerate() {
            let started = self.sign.is_some() || self.magnitude.is_some();
            match byte {
                b' ' | b'\t'..=b'\r' if !started => {}
                b'+' if !started => self.sign = Some(1),
                b'-' if !started => self.sign = Some(-1),
                b'0'..=b'9' if self.magnitude < Some(1 << 32) => {
                    let earlier = self.magnitude.unwrap_or(0);
                    self.magnitude = Some(earlier * 10 + i64::from(byte - b'0'));
                }
                _ => {
                    self.stopped_at = Some(byte);
                    return (count, false);
                }
            }
        }
        (bytes.len(), !bytes.is_empty())
    }

    fn finish(self) -> std::result::Result<i32, String> {
        match (self.magnitude, self.stopped_at) {
            (Some(magnitude), _) => i32::try_from(self.sign.unwrap_or(1) * magnitude)
                .map_err(|_| "has one that is too large".into()),
            (None, Some(byte)) => Err(format!("has `{}`", byte.escape_ascii())),
            (None, None) => Err("has ended".into()),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn scan(pieces: &[&str]) -> Option<i32> {
        let mut scan = Scan::default();
        pieces.iter().all(|piece| scan.feed(piece.as_bytes()).1);
        scan.finish().ok()
    }

    #[test]
    fn read_takes_exactly_the_32_bit_integers() {
        assert_eq!(scan(&[" \n-", "21474", "83648 1"]), Some(i32::MIN));
        assert_eq!(scan(&["+00000000000000000000007x"]), Some(7));
        for bad in ["", "- 1", "x", "2147483648", "99999999999999999999999"] {
            assert_eq!(scan(&[bad]), None, "{bad}");
        }
    }

    #[test]
    fn an_argument_is_its_leading_digits() {
        let values = ["-12kg", "+8", "x1", "", "-2147483648"].map(leading_integer);
        assert_eq!(values, [-12, 8, 0, 0, i32::MIN]);
    }
}
