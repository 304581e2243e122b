//! `ipl2rs lsp`, the language server.
//!
//! This thread keeps the documents and answers questions. Another finds the diagnostics, so that
//! no answer waits for them.

mod answers;
mod checker;
mod models;
mod positions;
mod program;
mod uri;
mod workspace;

use std::process::ExitCode;
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::time::Duration;

use serde_json::{Value, json};

use super::{survive, wire};
use checker::Job;
use models::Models;
use workspace::Workspace;

/// After this long without a message, the next question is prepared for.
const IDLE: Duration = Duration::from_millis(300);

/// Why a request has no result: the protocol's code, and a message.
struct Refusal(i32, String);

impl Refusal {
    const PARSE: i32 = -32700;
    const REQUEST: i32 = -32600;
    const METHOD: i32 = -32601;
    const PARAMETERS: i32 = -32602;
    const INTERNAL: i32 = -32603;
    const NOT_INITIALIZED: i32 = -32002;
    const FAILED: i32 = -32803;

    fn lacking(what: &str) -> Refusal {
        Refusal(
            Refusal::PARAMETERS,
            format!("the request has no valid `{what}`"),
        )
    }
}

impl From<String> for Refusal {
    fn from(message: String) -> Refusal {
        Refusal(Refusal::FAILED, message)
    }
}

type Answer = Result<Value, Refusal>;

#[derive(PartialEq)]
enum Stage {
    New,
    Serving,
    ShutDown,
}

struct Server {
    stage: Stage,
    workspace: Workspace,
    models: Models,
    checker: Sender<Job>,
    /// What the client said that it can do.
    abilities: Value,
}

pub fn serve() -> ExitCode {
    let (sender, messages) = mpsc::channel();
    wire::listen(move |message| message.is_some_and(|message| sender.send(message).is_ok()));
    let mut server = Server {
        stage: Stage::New,
        workspace: Workspace::default(),
        models: Models::default(),
        checker: checker::start(),
        abilities: Value::Null,
    };
    let mut patience = Duration::MAX;
    loop {
        match messages.recv_timeout(std::mem::replace(&mut patience, IDLE)) {
            Ok(Ok(message)) if message["method"] == "exit" => break,
            Ok(Ok(message)) => server.handle(&message),
            Ok(Err(problem)) => reply(&Value::Null, Err(Refusal(Refusal::PARSE, problem))),
            Err(RecvTimeoutError::Timeout) => {
                let _ = survive(|| server.models.prepare(&server.workspace));
                patience = Duration::MAX;
            }
            Err(RecvTimeoutError::Disconnected) => break,
        }
    }
    ExitCode::from(u8::from(server.stage != Stage::ShutDown))
}

fn reply(id: &Value, answer: Answer) {
    wire::send(&match answer {
        Ok(result) => json!({"jsonrpc": "2.0", "id": id, "result": result}),
        Err(Refusal(code, message)) => {
            json!({"jsonrpc": "2.0", "id": id, "error": {"code": code, "message": message}})
        }
    });
}

fn reply_with(id: &Value, work: impl FnOnce() -> Answer) {
    reply(
        id,
        survive(work).unwrap_or_else(|bug| Err(Refusal(Refusal::INTERNAL, bug))),
    );
}

fn notify(method: &str, parameters: Value) {
    wire::send(&json!({"jsonrpc": "2.0", "method": method, "params": parameters}));
}

fn log(message: String) {
    notify("window/logMessage", json!({"type": 1, "message": message}));
}

impl Server {
    fn handle(&mut self, message: &Value) {
        let (id, parameters) = (&message["id"], &message["params"]);
        let is_response = message.get("result").or(message.get("error")).is_some();
        match message["method"].as_str() {
            None if is_response => {}
            None => reply(
                id,
                Err(Refusal(Refusal::REQUEST, "a message has no method".into())),
            ),
            Some(_) if id.is_null() && self.stage != Stage::Serving => {}
            Some(method) if id.is_null() => match survive(|| self.notice(method, parameters)) {
                Ok(Ok(())) => {}
                Ok(Err(Refusal(_, problem))) | Err(problem) => log(format!("{method}: {problem}")),
            },
            Some("textDocument/codeAction") if self.stage == Stage::Serving => {
                let _ = self.checker.send(Job::Fix(id.clone(), parameters.clone()));
            }
            Some(method) => reply_with(id, || self.answer(method, parameters)),
        }
    }

    fn notice(&mut self, method: &str, parameters: &Value) -> Result<(), Refusal> {
        match method {
            "initialized" => self.watch_files(),
            "textDocument/didOpen" => self.workspace.open(&parameters["textDocument"])?,
            "textDocument/didChange" => self.workspace.change(parameters)?,
            "textDocument/didClose" => self.workspace.close(parameters)?,
            "textDocument/didSave" | "workspace/didChangeWatchedFiles" => {
                self.workspace.forget_disk()
            }
            _ => return Ok(()),
        }
        let _ = self.checker.send(Job::Check(self.workspace.clone()));
        Ok(())
    }

    /// Any file may be an asset.
    fn watch_files(&self) {
        if self.abilities["workspace"]["didChangeWatchedFiles"]["dynamicRegistration"] == true {
            let registration = json!({
                "id": "files",
                "method": "workspace/didChangeWatchedFiles",
                "registerOptions": {"watchers": [{"globPattern": "**/*"}]},
            });
            wire::send(&json!({
                "jsonrpc": "2.0",
                "id": "files",
                "method": "client/registerCapability",
                "params": {"registrations": [registration]},
            }));
        }
    }

    fn answer(&mut self, method: &str, parameters: &Value) -> Answer {
        let refuse = |code, why: &str| Err(Refusal(code, why.to_owned()));
        match (&self.stage, method) {
            (Stage::New, "initialize") => {
                (self.stage, self.abilities) = (Stage::Serving, parameters["capabilities"].clone());
                Ok(capabilities())
            }
            (Stage::New, _) => refuse(Refusal::NOT_INITIALIZED, "`initialize` must come first"),
            (Stage::ShutDown, _) => refuse(Refusal::REQUEST, "the server has been shut down"),
            (_, "initialize") => refuse(Refusal::REQUEST, "the server is initialized already"),
            (_, "shutdown") => {
                self.stage = Stage::ShutDown;
                Ok(Value::Null)
            }
            (_, "textDocument/completion") => self.completion(parameters),
            (_, "textDocument/signatureHelp") => self.signature_help(parameters),
            (_, "textDocument/hover") => self.hover(parameters),
            (_, "textDocument/definition") => self.definition(parameters),
            (_, "textDocument/references") => self.references(parameters),
            (_, "textDocument/documentHighlight") => self.highlights(parameters),
            (_, "textDocument/prepareRename") => self.prepare_rename(parameters),
            (_, "textDocument/rename") => self.rename(parameters),
            (_, "textDocument/documentSymbol") => self.document_symbols(parameters),
            (_, "workspace/symbol") => self.workspace_symbols(parameters),
            (_, "textDocument/formatting") => self.formatting(parameters),
            (_, "ipl2rs/entry") => self.entry(parameters),
            _ => refuse(Refusal::METHOD, &format!("there is no request `{method}`")),
        }
    }
}

fn capabilities() -> Value {
    json!({
        "serverInfo": {"name": "ipl2rs", "version": env!("CARGO_PKG_VERSION")},
        "capabilities": {
            "textDocumentSync": {"openClose": true, "change": 2, "save": true},
            "completionProvider": {"triggerCharacters": ["."]},
            "signatureHelpProvider": {"triggerCharacters": ["(", ","]},
            "hoverProvider": true,
            "definitionProvider": true,
            "referencesProvider": true,
            "documentHighlightProvider": true,
            "renameProvider": {"prepareProvider": true},
            "documentSymbolProvider": true,
            "workspaceSymbolProvider": true,
            "documentFormattingProvider": true,
            "codeActionProvider": {"codeActionKinds": ["quickfix"]},
        },
    })
}
