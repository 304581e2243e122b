//! The requests about a document, between the protocol's JSON and the model.

use std::collections::BTreeMap;

use serde_json::{Value, json};

use super::models::{Analysed, Cursor};
use super::program::OpenProgram;
use super::{Answer, Refusal, Server, positions};
use crate::languages::ipl::editing::{Call, Role, Sort, Symbol, symbols};
use crate::languages::ipl::format::{format, split_script_line};
use crate::text::sources::{FileId, Sources, Span};
use crate::unit::Dialect;

fn markdown(text: &str) -> Value {
    json!({"kind": "markdown", "value": text})
}

/// The protocol's numbers for a completion and for a symbol.
fn kinds(sort: Sort) -> (u8, u8) {
    match sort {
        Sort::Variable => (6, 13),
        Sort::Constant => (21, 14),
        Sort::Method => (3, 12),
        Sort::Constructor => (7, 5),
        Sort::Keyword => (14, 20),
    }
}

impl Server {
    /// Answers with null where there is no model, as for another language.
    fn at_cursor(
        &mut self,
        parameters: &Value,
        answer: impl FnOnce(&Server, &Analysed, FileId, usize) -> Answer,
    ) -> Answer {
        let (path, document) = self.workspace.document(parameters)?;
        let offset = positions::offset(&document.text, &parameters["position"])?;
        match self.models.cursor(&self.workspace, &path, offset) {
            Some(cursor) => answer(self, &cursor.analysed, cursor.file, cursor.offset),
            None => Ok(Value::Null),
        }
    }

    /// `answer` also gets the text before the cursor.
    fn while_typing(
        &mut self,
        parameters: &Value,
        answer: impl FnOnce(Cursor, &str) -> Value,
    ) -> Answer {
        let (path, document) = self.workspace.document(parameters)?;
        let offset = positions::offset(&document.text, &parameters["position"])?;
        let cursor = self
            .models
            .cursor_while_typing(&self.workspace, &path, offset);
        Ok(cursor.map_or(Value::Null, |cursor| {
            answer(cursor, &document.text[..offset])
        }))
    }

    pub(super) fn completion(&mut self, parameters: &Value) -> Answer {
        self.while_typing(parameters, |cursor, before| {
            let suggestions = cursor
                .analysed
                .model
                .complete(cursor.file, cursor.offset, before);
            let items = suggestions.iter().enumerate().map(|(index, it)| {
                json!({
                    "label": it.name,
                    "kind": kinds(it.sort).0,
                    "detail": it.summary,
                    "documentation": markdown(&it.documentation),
                    "sortText": format!("{index:06}"),
                })
            });
            items.collect()
        })
    }

    pub(super) fn signature_help(&mut self, parameters: &Value) -> Answer {
        self.while_typing(parameters, |cursor, before| {
            let found = cursor.analysed.model.signatures(cursor.file, cursor.offset, before);
            found.map_or(Value::Null, |(calls, given)| {
                json!({
                    "signatures": calls.iter().map(signature).collect::<Value>(),
                    "activeSignature": calls.iter().position(|it| it.parameters.len() > given).unwrap_or(0),
                    "activeParameter": given,
                })
            })
        })
    }

    pub(super) fn hover(&mut self, parameters: &Value) -> Answer {
        self.at_cursor(parameters, |_, analysed, file, offset| {
            let hover = |(span, text): (Span, String)| {
                json!({"contents": markdown(&text), "range": analysed.range(span)})
            };
            Ok(analysed.model.hover(file, offset).map_or(Value::Null, hover))
        })
    }

    pub(super) fn definition(&mut self, parameters: &Value) -> Answer {
        self.at_cursor(parameters, |_, analysed, file, offset| {
            let places = analysed.model.definitions(file, offset).into_iter();
            Ok(places.map(|span| analysed.location(span)).collect())
        })
    }

    pub(super) fn references(&mut self, parameters: &Value) -> Answer {
        let wants_all = parameters["context"]["includeDeclaration"] != false;
        self.at_cursor(parameters, |_, analysed, file, offset| {
            let places = analysed.model.references(file, offset).into_iter();
            let wanted = places.filter(|it| wants_all || it.1 != Role::Declaration);
            Ok(wanted.map(|it| analysed.location(it.0)).collect())
        })
    }

    pub(super) fn highlights(&mut self, parameters: &Value) -> Answer {
        self.at_cursor(parameters, |_, analysed, file, offset| {
            let places = analysed.model.references(file, offset).into_iter();
            let highlight = |(span, role): (Span, Role)| {
                json!({"range": analysed.range(span), "kind": if role == Role::Reading { 2 } else { 3 }})
            };
            Ok(places.filter(|it| it.0.file == file).map(highlight).collect())
        })
    }

    pub(super) fn prepare_rename(&mut self, parameters: &Value) -> Answer {
        self.at_cursor(parameters, |_, analysed, file, offset| {
            let (span, _) = analysed
                .model
                .renamable(file, offset)
                .map_err(not_renamed)?;
            Ok(analysed.range(span))
        })
    }

    pub(super) fn rename(&mut self, parameters: &Value) -> Answer {
        let new = parameters["newName"]
            .as_str()
            .ok_or_else(|| Refusal::lacking("newName"))?;
        // Files that are not open are about to be changed, so they must be read as they are now.
        self.workspace.forget_disk();
        self.at_cursor(parameters, |server, analysed, file, offset| {
            let program = OpenProgram::new(&server.workspace, &analysed.entry);
            let mut changes: BTreeMap<String, Vec<Value>> = BTreeMap::new();
            for span in analysed
                .model
                .rename(file, offset, new, &program)
                .map_err(not_renamed)?
            {
                let edit = json!({"range": analysed.range(span), "newText": new});
                changes
                    .entry(analysed.uri(span.file))
                    .or_default()
                    .push(edit);
            }
            Ok(json!({"changes": changes}))
        })
    }

    /// The text of the request's document, if that is IPL.
    fn ipl_text(&self, parameters: &Value) -> Result<Option<&str>, Refusal> {
        let (path, document) = self.workspace.document(parameters)?;
        let dialect = self.workspace.dialect(&path, &document.text);
        Ok(matches!(dialect, Some(Dialect::Ipl | Dialect::SimpleJ)).then_some(&*document.text))
    }

    pub(super) fn document_symbols(&mut self, parameters: &Value) -> Answer {
        let Some(text) = self.ipl_text(parameters)? else {
            return Ok(Value::Null);
        };
        let (mut sources, text) = (Sources::default(), split_script_line(text).1);
        let found = symbols(sources.add(String::new(), text.to_owned()), text);
        Ok(outline(&sources, &found))
    }

    pub(super) fn workspace_symbols(&mut self, parameters: &Value) -> Answer {
        let query = parameters["query"]
            .as_str()
            .unwrap_or_default()
            .to_lowercase();
        let fits = |name: &str| {
            let mut letters = name.chars();
            (query.chars()).all(|wanted| letters.any(|it| it.to_ascii_lowercase() == wanted))
        };
        let mut found = Vec::new();
        for analysed in self.models.prepare(&self.workspace) {
            for (index, file) in analysed.model.sources.files().iter().enumerate() {
                let all = symbols(FileId(index as u32), &file.text);
                let mut pending: Vec<(&Symbol, &str)> =
                    all.iter().rev().map(|it| (it, "")).collect();
                while let Some((symbol, container)) = pending.pop() {
                    let name = symbol.name.text.as_str();
                    pending.extend(symbol.children.iter().rev().map(|child| (child, name)));
                    if fits(name) {
                        found.push(json!({
                            "name": name,
                            "kind": kinds(symbol.sort).1,
                            "containerName": container,
                            "location": analysed.location(symbol.name.span),
                        }));
                    }
                }
            }
        }
        Ok(found.into())
    }

    /// The file to run or debug for the sake of this document.
    pub(super) fn entry(&self, parameters: &Value) -> Answer {
        let entry = self
            .workspace
            .entry_of(&self.workspace.document(parameters)?.0);
        let dialect = OpenProgram::new(&self.workspace, &entry).dialect();
        let can_debug = matches!(dialect, Some(Dialect::Ipl | Dialect::SimpleJ));
        Ok(json!({"path": entry.to_string_lossy(), "canDebug": can_debug}))
    }

    /// A file with errors is left alone.
    pub(super) fn formatting(&mut self, parameters: &Value) -> Answer {
        let Some(text) = self.ipl_text(parameters)? else {
            return Ok(Value::Null);
        };
        let document = self.workspace.document(parameters)?.1;
        let start = usize::from(document.has_mark && text.starts_with(' '));
        let mut sources = Sources::default();
        let file = sources.add(String::new(), text.to_owned());
        let changed = format(file, &text[start..])
            .ok()
            .filter(|new| *new != text[start..]);
        let edit = |new: String| {
            let range = positions::range(&sources, Span::new(file, start, text.len()));
            json!({"range": range, "newText": new.replace('\n', document.line_end)})
        };
        Ok(changed.into_iter().map(edit).collect())
    }
}

fn not_renamed(reason: String) -> String {
    format!("cannot rename: {reason}")
}

fn signature(call: &Call) -> Value {
    let width = |text: &str| text.encode_utf16().count();
    let mut start = width(&call.name) + "(".len();
    let parameter = |text: &String| {
        let label = [start, start + width(text)];
        start = label[1] + ", ".len();
        json!({"label": label})
    };
    json!({
        "label": call.label(),
        "documentation": markdown(&call.documentation),
        "parameters": call.parameters.iter().map(parameter).collect::<Value>(),
    })
}

fn outline(sources: &Sources, symbols: &[Symbol]) -> Value {
    let entry = |symbol: &Symbol| {
        json!({
            "name": symbol.name.text,
            "kind": kinds(symbol.sort).1,
            "range": positions::range(sources, symbol.whole),
            "selectionRange": positions::range(sources, symbol.name.span),
            "children": outline(sources, &symbol.children),
        })
    };
    symbols.iter().map(entry).collect()
}
