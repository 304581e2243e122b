//! The requests about a stopped program, between the protocol's JSON and the program's messages.

use ipl_rt::internal::editing::protocol::{Answer, Call, Question, Variable};
use serde_json::{Value, json};

use super::client::Client;
use super::formula;
use super::launch::Files;

/// A client that does not ask page by page gets no more than this at once.
const MOST_ITEMS: u32 = 10_000;

/// The id of a stack frame is its call's number plus one.
pub fn question(command: &str, arguments: &Value) -> Result<Question, String> {
    let number = |key: &str| {
        arguments[key]
            .as_u64()
            .map_or(0, |it| it.min(u32::MAX.into()) as u32)
    };
    let most = |key| Some(number(key)).filter(|&it| it > 0).unwrap_or(MOST_ITEMS);
    let call = number("frameId").saturating_sub(1);
    Ok(match command {
        "stackTrace" => Question::Stack {
            skipped: number("startFrame"),
            most: most("levels"),
        },
        "scopes" => Question::Scopes { call },
        "variables" => Question::Variables {
            handle: number("variablesReference"),
            skipped: number("start"),
            most: most("count"),
        },
        _ => {
            let text = arguments["expression"]
                .as_str()
                .ok_or("there is no `expression`")?;
            Question::Evaluate {
                call,
                formula: formula::read(text)?,
            }
        }
    })
}

pub fn body(
    request: &Value,
    answer: Answer,
    files: &Files,
    client: &Client,
) -> Result<Value, String> {
    let variables = match answer {
        Answer::Refused { reason } => return Err(reason),
        Answer::Stack { calls, depth } => {
            let frames: Value = calls
                .iter()
                .map(|call| frame(call, files, client))
                .collect();
            return Ok(json!({"stackFrames": frames, "totalFrames": depth}));
        }
        Answer::Variables { variables } => variables,
    };
    Ok(match request["command"].as_str() {
        Some("scopes") => json!({"scopes": variables.iter().map(scope).collect::<Value>()}),
        Some("variables") => {
            let is_wanted = |it: &&Variable| match request["arguments"]["filter"].as_str() {
                Some("indexed") => it.is_element,
                Some("named") => !it.is_element,
                _ => true,
            };
            json!({"variables": variables.iter().filter(is_wanted).map(|it| variable(it, "value")).collect::<Value>()})
        }
        _ => variable(variables.first().ok_or("there is no result")?, "result"),
    })
}

fn frame(call: &Call, files: &Files, client: &Client) -> Value {
    let mut frame = json!({"id": call.number + 1, "name": call.name, "line": 0, "column": 0});
    if let Some((source, line, column)) = files.place(call.line) {
        frame["source"] = source;
        frame["line"] = (line - client.shift("lines")).into();
        frame["column"] = (column - client.shift("columns")).into();
    }
    frame
}

fn scope(scope: &Variable) -> Value {
    json!({"name": scope.name, "variablesReference": scope.handle, "expensive": false})
}

fn variable(variable: &Variable, key: &str) -> Value {
    let mut described = json!({
        "name": variable.name,
        key: variable.value,
        "type": variable.kind,
        "variablesReference": variable.handle,
    });
    if variable.elements > 0 {
        described["indexedVariables"] = variable.elements.into();
    }
    described
}
