//! What goes to the editor: responses and events.

use serde_json::{Value, json};

use crate::editor::wire;

#[derive(Default)]
pub struct Client {
    sequence: u64,
    /// What it said of itself in `initialize`.
    pub abilities: Value,
}

impl Client {
    fn send(&mut self, mut message: Value) {
        self.sequence += 1;
        message["seq"] = self.sequence.into();
        wire::send(&message);
    }

    pub fn respond(&mut self, request: &Value, outcome: Result<Value, String>) {
        let mut response = json!({
            "type": "response",
            "request_seq": request["seq"].as_i64().unwrap_or(0),
            "command": request["command"].as_str().unwrap_or_default(),
            "success": outcome.is_ok(),
        });
        match outcome {
            Ok(body) => response["body"] = body,
            Err(reason) => response["message"] = reason.into(),
        }
        self.send(response);
    }

    pub fn event(&mut self, name: &str, body: Value) {
        self.send(json!({"type": "event", "event": name, "body": body}));
    }

    pub fn output(&mut self, category: &str, text: &[u8]) {
        if !text.is_empty() {
            let output = String::from_utf8_lossy(text);
            self.event("output", json!({"category": category, "output": output}));
        }
    }

    /// What to take from a line or a column that is counted from 1. `what` is `lines` or `columns`.
    pub fn shift(&self, what: &str) -> u32 {
        u32::from(self.abilities[format!("{what}StartAt1")] == false)
    }
}
