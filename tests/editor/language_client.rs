//! An editor, as the language server sees one. A `^` in a test's text stands for the cursor.

use std::collections::HashMap;

use ipl_tests::Sandbox;
use serde_json::{Value, json};

use crate::connection::Connection;

pub struct Editor {
    pub server: Connection,
    pub folder: Sandbox,
    /// The open documents.
    texts: HashMap<String, String>,
    last_id: u32,
}

impl Editor {
    pub fn with(files: &[(&str, &str)]) -> Editor {
        let folder = Sandbox::with(files);
        let server = Connection::open(folder.command("ipl2rs lsp"));
        let mut editor = Editor {
            server,
            folder,
            texts: HashMap::new(),
            last_id: 0,
        };
        editor.request("initialize", json!({"capabilities": {}}));
        editor.notify("initialized", json!({}));
        editor
    }

    pub fn uri(&self, name: &str) -> String {
        let path = self.folder.path(name).display().to_string();
        let path = path.replace('\\', "/").replace(' ', "%20");
        format!("file:///{}", path.trim_start_matches('/'))
    }

    pub fn notify(&mut self, method: &str, parameters: Value) {
        (self.server).send(json!({"jsonrpc": "2.0", "method": method, "params": parameters}));
    }

    /// The whole response.
    pub fn request(&mut self, method: &str, parameters: Value) -> Value {
        self.last_id += 1;
        let id = self.last_id;
        (self.server)
            .send(json!({"jsonrpc": "2.0", "id": id, "method": method, "params": parameters}));
        self.server.take(|it| it["id"] == id)
    }

    /// Gives a document this text, without saving it.
    pub fn type_in(&mut self, name: &str, text: &str) {
        self.last_id += 1;
        let mut document = json!({"uri": self.uri(name), "version": self.last_id});
        if self.texts.insert(name.into(), text.into()).is_some() {
            let change = json!({"textDocument": document, "contentChanges": [{"text": text}]});
            return self.notify("textDocument/didChange", change);
        }
        document["text"] = text.into();
        self.notify("textDocument/didOpen", json!({"textDocument": document}));
    }

    pub fn text(&self, name: &str) -> String {
        (self.texts.get(name).cloned()).unwrap_or_else(|| self.folder.text(name))
    }

    pub fn diagnostics(&mut self, name: &str, text: &str) -> Value {
        self.type_in(name, text);
        let (uri, version) = (self.uri(name), self.last_id);
        let is_it = |it: &Value| it["params"]["uri"] == uri && it["params"]["version"] == version;
        self.server.take(is_it)["params"]["diagnostics"].take()
    }

    /// The response to a request at the first place that looks like `place`.
    pub fn ask_with(
        &mut self,
        method: &str,
        name: &str,
        place: &str,
        mut parameters: Value,
    ) -> Value {
        let text = self.text(name);
        if !self.texts.contains_key(name) {
            self.type_in(name, &text);
        }
        let start = text.find(&place.replace('^', "")).expect(place);
        let before = &text[..start + place.find('^').unwrap()];
        let column = before.rsplit('\n').next().unwrap().encode_utf16().count();
        parameters["textDocument"] = json!({"uri": self.uri(name)});
        parameters["position"] = json!({"line": before.matches('\n').count(), "character": column});
        self.request(&format!("textDocument/{method}"), parameters)
    }

    #[track_caller]
    pub fn ask(&mut self, method: &str, name: &str, place: &str) -> Value {
        let mut response = self.ask_with(method, name, place, json!({}));
        assert_eq!(response["error"], Value::Null);
        response["result"].take()
    }

    /// Each as `file:line`, counted from 1.
    pub fn places(&mut self, method: &str, name: &str, place: &str) -> Vec<String> {
        let root = self.uri("");
        let shown = |it: &Value| {
            let file = it["uri"].as_str().unwrap().strip_prefix(&root).unwrap();
            format!(
                "{file}:{}",
                it["range"]["start"]["line"].as_u64().unwrap() + 1
            )
        };
        self.ask(method, name, place)
            .as_array()
            .unwrap()
            .iter()
            .map(shown)
            .collect()
    }

    /// A file's text after `edits`.
    pub fn edited(&self, name: &str, edits: &Value) -> String {
        let original = self.text(name);
        let offset = |position: &Value| {
            let [line, column] =
                ["line", "character"].map(|key| position[key].as_u64().unwrap() as usize);
            let start: usize = original
                .split_inclusive('\n')
                .take(line)
                .map(str::len)
                .sum();
            let units: Vec<u16> = original[start..].encode_utf16().take(column).collect();
            start + String::from_utf16(&units).unwrap().len()
        };
        let mut text = original.clone();
        for edit in edits.as_array().unwrap().iter().rev() {
            let range = offset(&edit["range"]["start"])..offset(&edit["range"]["end"]);
            text.replace_range(range, edit["newText"].as_str().unwrap());
        }
        text
    }
}
