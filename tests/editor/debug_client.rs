//! An editor, as the debug adapter sees one.

use std::path::PathBuf;
use std::process::Command;

use serde_json::{Value, json};

use crate::connection::{Connection, each};

pub struct Debugger {
    pub adapter: Connection,
    folder: PathBuf,
    sequence: u32,
}

impl Debugger {
    /// `command` is `ipl2rs dap`, in the folder of the programs.
    pub fn start(command: Command) -> Debugger {
        let folder = command.get_current_dir().unwrap().to_owned();
        let mut debugger = Debugger {
            adapter: Connection::open(command),
            folder,
            sequence: 0,
        };
        debugger.ask("initialize", json!({"adapterID": "ipl"}));
        debugger.event("initialized");
        debugger
    }

    /// The whole response.
    pub fn request(&mut self, command: &str, arguments: Value) -> Value {
        self.sequence += 1;
        let sequence = self.sequence;
        (self.adapter).send(
            json!({"seq": sequence, "type": "request", "command": command, "arguments": arguments}),
        );
        self.adapter.take(|it| it["request_seq"] == sequence)
    }

    #[track_caller]
    pub fn ask(&mut self, command: &str, arguments: Value) -> Value {
        let mut response = self.request(command, arguments);
        assert_eq!(response["success"], true, "{response}");
        response["body"].take()
    }

    #[track_caller]
    pub fn refusal(&mut self, command: &str, arguments: Value) -> String {
        let response = self.request(command, arguments);
        assert_eq!(response["success"], false, "{response}");
        response["message"].as_str().unwrap().to_owned()
    }

    #[track_caller]
    pub fn event(&mut self, name: &str) -> Value {
        let mut event = self
            .adapter
            .take(|it| it["event"] == name || it["event"] == "terminated");
        assert_eq!(event["event"], name, "{:#?}", self.adapter.unread);
        event["body"].take()
    }

    pub fn set_breakpoints(&mut self, file: &str, breakpoints: Value) -> Value {
        let source = json!({"path": self.folder.join(file)});
        self.ask(
            "setBreakpoints",
            json!({"source": source, "breakpoints": breakpoints}),
        )["breakpoints"]
            .take()
    }

    /// Sends a request that sets the program going, and gives the reason and place of its next stop.
    #[track_caller]
    pub fn go(&mut self, command: &str) -> String {
        self.ask(command, json!({"threadId": 1}));
        let stop = self.event("stopped");
        format!("{} {}", stop["reason"].as_str().unwrap(), self.stack()[0])
    }

    fn frames(&mut self) -> Value {
        self.ask("stackTrace", json!({"threadId": 1}))["stackFrames"].take()
    }

    /// Each call as `name file:line`.
    pub fn stack(&mut self) -> Vec<String> {
        let frames = self.frames();
        let shown = |it: &Value| {
            let path = PathBuf::from(it["source"]["path"].as_str().unwrap());
            let file = path.file_name().unwrap().display();
            assert!(path.is_absolute() && path.is_file());
            format!("{} {file}:{}", it["name"].as_str().unwrap(), it["line"])
        };
        frames.as_array().unwrap().iter().map(shown).collect()
    }

    /// In the innermost call. A refusal is given as its message.
    pub fn evaluate(&mut self, expression: &str) -> String {
        let frame = self.frames()[0]["id"].take();
        let response = self.request(
            "evaluate",
            json!({"expression": expression, "frameId": frame}),
        );
        let result = response["body"]["result"].as_str();
        result.or(response["message"].as_str()).unwrap().to_owned()
    }

    /// Opens a scope of a call and then variable after variable. Each line is `name = value`.
    #[track_caller]
    pub fn open(&mut self, call: usize, path: &[&str]) -> Vec<String> {
        let frame = self.frames()[call]["id"].take();
        let mut list = self.ask("scopes", json!({"frameId": frame}))["scopes"].take();
        for name in path {
            let index = each(&list, "name")
                .iter()
                .position(|it| it == name)
                .expect(name);
            let handle = &list[index]["variablesReference"];
            list = self.ask("variables", json!({"variablesReference": handle}))["variables"].take();
        }
        let pairs = each(&list, "name").into_iter().zip(each(&list, "value"));
        pairs
            .map(|(name, value)| format!("{name} = {value}"))
            .collect()
    }

    /// All that has come so far in one category.
    pub fn output(&self, category: &str) -> String {
        let bodies = self.adapter.unread.iter().map(|it| &it["body"]);
        let own = bodies.filter(|it| it["category"] == category);
        own.map(|it| it["output"].as_str().unwrap()).collect()
    }

    /// Its exit status.
    pub fn run_to_end(&mut self, command: &str) -> Value {
        self.ask(command, json!({"threadId": 1}));
        self.event("exited")["exitCode"].take()
    }
}
