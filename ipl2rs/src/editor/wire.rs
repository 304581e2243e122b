//! The framing that both protocols share: a `Content-Length` header, an empty line, and JSON.

use std::io::{self, BufRead, Read, Write};
use std::thread;

use serde_json::Value;

const LENGTH: &str = "content-length:";
const LONGEST_HEADER: u64 = 64 << 10;
const LONGEST_MESSAGE: u64 = 256 << 20;

/// A message, or what is wrong with it.
pub type Received = Result<Value, String>;

/// Reads standard input on a thread of its own, until `deliver` returns false. `None` is its end.
pub fn listen(mut deliver: impl FnMut(Option<Received>) -> bool + Send + 'static) {
    thread::spawn(move || {
        let mut input = io::stdin().lock();
        while let Some(message) = read(&mut input) {
            if !deliver(Some(message)) {
                return;
            }
        }
        deliver(None);
    });
}

fn read(input: &mut impl BufRead) -> Option<Received> {
    let mut length = Err("a message has no Content-Length".to_owned());
    let mut has_header = false;
    loop {
        let mut line = Vec::new();
        let mut bounded = input.by_ref().take(LONGEST_HEADER);
        bounded
            .read_until(b'\n', &mut line)
            .ok()
            .filter(|&count| count > 0)?;
        let line = String::from_utf8_lossy(&line).trim().to_ascii_lowercase();
        if line.is_empty() && has_header {
            break;
        }
        has_header |= !line.is_empty();
        // What a damaged message left unread may stand before the header, on its line.
        if let Some((_, number)) = line.rsplit_once(LENGTH) {
            let number = number.trim().parse::<u64>().ok();
            length = (number.filter(|&it| it <= LONGEST_MESSAGE))
                .ok_or_else(|| format!("Content-Length must be a number up to {LONGEST_MESSAGE}"));
        }
    }
    let mut body = Vec::new();
    match length {
        Ok(length) => input.take(length).read_to_end(&mut body).ok()?,
        Err(problem) => return Some(Err(problem)),
    };
    Some(serde_json::from_slice(&body).map_err(|error| format!("a message is not JSON: {error}")))
}

/// A client that has gone is noticed by the end of the input.
pub fn send(message: &Value) {
    let body = message.to_string();
    let framed = format!("Content-Length: {}\r\n\r\n{body}", body.len());
    let mut output = io::stdout().lock();
    let _ = output
        .write_all(framed.as_bytes())
        .and_then(|()| output.flush());
}
