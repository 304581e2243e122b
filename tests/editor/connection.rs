//! A server's process, and the framing that both protocols share.

use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::thread;
use std::time::Duration;

use serde_json::Value;

/// Only there to end a hang.
const TIME_LIMIT: Duration = Duration::from_secs(900);

pub struct Connection {
    server: Child,
    messages: Receiver<Value>,
    /// Those that came while another was waited for.
    pub unread: Vec<Value>,
}

impl Connection {
    pub fn open(mut command: Command) -> Connection {
        let piped = command.stdin(Stdio::piped()).stdout(Stdio::piped());
        let mut server = piped.spawn().unwrap();
        let mut output = BufReader::new(server.stdout.take().unwrap());
        let (sender, messages) = channel();
        thread::spawn(move || {
            let mut header = String::new();
            while output.read_line(&mut header).unwrap() > 0 {
                let length = header.strip_prefix("Content-Length: ").expect(&header);
                let mut rest = vec![0; "\r\n".len() + length.trim().parse::<usize>().unwrap()];
                output.read_exact(&mut rest).unwrap();
                let _ = sender.send(serde_json::from_slice(&rest).unwrap());
                header.clear();
            }
        });
        Connection {
            server,
            messages,
            unread: Vec::new(),
        }
    }

    pub fn write(&mut self, bytes: &[u8]) {
        self.server
            .stdin
            .as_mut()
            .unwrap()
            .write_all(bytes)
            .unwrap();
    }

    pub fn send(&mut self, message: impl ToString) {
        let body = message.to_string();
        self.write(format!("Content-Length: {}\r\n\r\n{body}", body.len()).as_bytes());
    }

    /// The first message that fits.
    #[track_caller]
    pub fn take(&mut self, fits: impl Fn(&Value) -> bool) -> Value {
        loop {
            if let Some(index) = self.unread.iter().position(&fits) {
                return self.unread.remove(index);
            }
            match self.messages.recv_timeout(TIME_LIMIT) {
                Ok(message) => self.unread.push(message),
                Err(error) => panic!("{error}, after {:#?}", self.unread),
            }
        }
    }

    /// Closes its input, and gives its exit status.
    pub fn close(&mut self) -> Option<i32> {
        self.server.wait().unwrap().code()
    }
}

impl Drop for Connection {
    fn drop(&mut self) {
        let _ = self.server.kill();
        let _ = self.server.wait();
    }
}

/// One field of each element.
pub fn each(list: &Value, field: &str) -> Vec<String> {
    let text = |it: &Value| {
        it[field]
            .as_str()
            .map_or(it[field].to_string(), str::to_owned)
    };
    list.as_array().into_iter().flatten().map(text).collect()
}
