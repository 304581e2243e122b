//! A program's standard input.
//!
//! It goes through the standard library's buffer, so a host can read what the program leaves.

use std::cell::Cell;
use std::io::{self, BufRead, ErrorKind};

use super::fault::{Result, fail};
use super::output;

/// Input that never ends its line must not fill the memory.
const LONGEST_LINE: usize = 1 << 30;

thread_local! {
    /// Whether the last read left bytes in the buffer, so that the next one cannot wait.
    static BUFFERED: Cell<bool> = const { Cell::new(false) };
}

/// Shows `take` the bytes that are ready, and drops as many as it returns. There are none only
/// at the end of the input.
pub fn read<T>(take: impl FnOnce(&[u8]) -> Result<(usize, T)>) -> Result<T> {
    if !BUFFERED.get() {
        // A prompt must be seen before the program waits for its answer.
        output::flush()?;
    }
    read_from(&mut io::stdin().lock(), |ready| {
        let (count, taken) = take(ready)?;
        BUFFERED.set(count < ready.len());
        Ok((count, taken))
    })
}

/// The next line without its LF or CR LF, or `None` at the end of the input.
pub fn line() -> Result<Option<Vec<u8>>> {
    let mut line = Vec::new();
    while read(|ready| extend_line(&mut line, ready))? {}
    Ok(without_line_end(line))
}

/// As [`line`], from a file.
pub fn line_from(reader: &mut impl BufRead) -> Result<Option<Vec<u8>>> {
    let mut line = Vec::new();
    while read_from(reader, |ready| extend_line(&mut line, ready))? {}
    Ok(without_line_end(line))
}

fn read_from<T>(
    reader: &mut impl BufRead,
    take: impl FnOnce(&[u8]) -> Result<(usize, T)>,
) -> Result<T> {
    let (count, taken) = loop {
        match reader.fill_buf() {
            Ok(ready) => break take(ready)?,
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            Err(error) => return Err(fail(format_args!("cannot read the input: {error}"))),
        }
    };
    reader.consume(count);
    Ok(taken)
}

/// How many bytes of `ready` belong to `line`, and whether more may follow.
fn extend_line(line: &mut Vec<u8>, ready: &[u8]) -> Result<(usize, bool)> {
    let end = ready.iter().position(|&byte| byte == b'\n');
    let count = end.map_or(ready.len(), |end| end + 1);
    if line.len() + count > LONGEST_LINE || line.try_reserve(count).is_err() {
        *line = Vec::new();
        return Err(fail("out of memory: a line of the input is too long"));
    }
    line.extend_from_slice(&ready[..count]);
    Ok((count, end.is_none() && count > 0))
}

fn without_line_end(mut line: Vec<u8>) -> Option<Vec<u8>> {
    if line.is_empty() {
        return None;
    }
    if line.pop_if(|last| *last == b'\n').is_some() {
        line.pop_if(|last| *last == b'\r');
    }
    Some(line)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lines_may_span_several_reads() {
        let mut reader = io::BufReader::with_capacity(2, &b"one\r\n\nla\rst"[..]);
        let lines: Vec<_> = std::iter::from_fn(|| line_from(&mut reader).unwrap()).collect();
        assert_eq!(lines, [&b"one"[..], b"", b"la\rst"]);
    }
}
