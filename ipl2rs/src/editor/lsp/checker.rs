//! The thread that runs `check` after each edit, publishes what it finds, and offers the fixes.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Sender};
use std::thread;

use serde_json::{Value, json};

use super::program::{OpenProgram, paths};
use super::workspace::{Workspace, path_of};
use super::{Answer, log, notify, positions, reply_with};
use crate::editor::survive;
use crate::text::diagnostic::{Diagnostic, Severity};
use crate::text::sources::{Sources, Span};

pub enum Job {
    Check(Workspace),
    /// A request for code actions: its id and parameters.
    Fix(Value, Value),
}

/// A diagnostic, and the code action that mends it, as the protocol has them.
#[derive(Clone, PartialEq)]
struct Finding {
    diagnostic: Value,
    fix: Option<Value>,
}

/// What one run of `check` found.
struct Report {
    workspace: Workspace,
    paths: Vec<PathBuf>,
    findings: Vec<(PathBuf, Finding)>,
}

#[derive(Default)]
struct Checker {
    /// By their entry files.
    reports: BTreeMap<PathBuf, Report>,
    /// By their URIs, with the version of the document.
    published: BTreeMap<String, (Value, Vec<Finding>)>,
    workspace: Workspace,
}

pub fn start() -> Sender<Job> {
    let (sender, jobs) = mpsc::channel();
    thread::spawn(move || {
        let mut checker = Checker::default();
        while let Ok(first) = jobs.recv() {
            // Of the edits that came meanwhile, only the last matters.
            let (mut latest, mut requests) = (None, Vec::new());
            for job in [first].into_iter().chain(jobs.try_iter()) {
                match job {
                    Job::Check(workspace) => latest = Some(workspace),
                    Job::Fix(id, parameters) => requests.push((id, parameters)),
                }
            }
            if let Some(workspace) = latest {
                survive(|| checker.check(workspace)).unwrap_or_else(log);
            }
            for (id, parameters) in requests {
                reply_with(&id, || checker.fixes(&parameters));
            }
        }
    });
    sender
}

impl Checker {
    fn check(&mut self, workspace: Workspace) {
        let mut earlier = std::mem::take(&mut self.reports);
        for path in workspace.documents.keys() {
            let entry = workspace.entry_of(path);
            self.update(&workspace, &entry, &mut earlier);
            // An error in the entry file stops `check` before it gets to the others.
            let report = self.reports.get(&entry);
            if report.is_some_and(|report| !report.paths.contains(path)) {
                self.update(&workspace, path, &mut earlier);
                if let Some(alone) = self.reports.get_mut(path) {
                    alone.findings.retain(|it| it.1.diagnostic["severity"] == 1);
                }
                earlier.remove(path);
            }
        }
        self.workspace = workspace;
        self.publish();
    }

    fn update(
        &mut self,
        workspace: &Workspace,
        entry: &Path,
        earlier: &mut BTreeMap<PathBuf, Report>,
    ) {
        if self.reports.contains_key(entry) {
            return;
        }
        let holds =
            |it: &Report| workspace.edited_since(&it.workspace, &it.paths) == Some(Vec::new());
        let report = earlier.remove(entry).filter(holds).map(Ok);
        match report.unwrap_or_else(|| survive(|| Report::of(workspace, entry))) {
            Ok(report) => drop(self.reports.insert(entry.to_owned(), report)),
            Err(bug) => log(bug),
        }
    }

    fn publish(&mut self) {
        let workspace = &self.workspace;
        let mut now: BTreeMap<String, (Value, Vec<Finding>)> = (workspace.documents.values())
            .map(|document| (document.uri.clone(), (document.version.clone(), Vec::new())))
            .collect();
        for (path, finding) in self.reports.values().flat_map(|report| &report.findings) {
            let findings = &mut now.entry(workspace.uri(path)).or_default().1;
            // Two programs may share a file.
            if self.reports.len() == 1 || !findings.contains(finding) {
                findings.push(finding.clone());
            }
        }
        let uris: BTreeSet<&String> = now.keys().chain(self.published.keys()).collect();
        for uri in uris
            .into_iter()
            .filter(|&uri| now.get(uri) != self.published.get(uri))
        {
            let (version, findings) = now.get(uri).cloned().unwrap_or_default();
            let diagnostics: Value = findings.into_iter().map(|it| it.diagnostic).collect();
            let mut parameters = json!({"uri": uri, "diagnostics": diagnostics});
            if !version.is_null() {
                parameters["version"] = version;
            }
            notify("textDocument/publishDiagnostics", parameters);
        }
        self.published = now;
    }

    /// Those of the diagnostics on the lines of the request.
    fn fixes(&self, parameters: &Value) -> Answer {
        let uri = self.workspace.uri(&path_of(&parameters["textDocument"])?);
        let lines = |range: &Value| ["start", "end"].map(|end| range[end]["line"].as_u64());
        let [first, last] = lines(&parameters["range"]);
        let is_there = |finding: &&Finding| {
            let [start, end] = lines(&finding.diagnostic["range"]);
            start <= last && first <= end
        };
        let findings = self.published.get(&uri).into_iter().flat_map(|it| &it.1);
        Ok(findings
            .filter(is_there)
            .filter_map(|it| it.fix.clone())
            .collect())
    }
}

impl Report {
    fn of(workspace: &Workspace, entry: &Path) -> Report {
        let translation = OpenProgram::new(workspace, entry).check();
        let mut report = Report {
            workspace: workspace.clone(),
            paths: paths(entry.parent().unwrap_or(entry), &translation.sources),
            findings: Vec::new(),
        };
        for diagnostic in &translation.diagnostics {
            let path = diagnostic
                .span
                .map_or(entry, |span| &report.paths[span.file.0 as usize]);
            let finding = (
                path.to_owned(),
                report.finding(&translation.sources, diagnostic),
            );
            report.findings.push(finding);
        }
        // It may not have been readable.
        report.paths.push(entry.to_owned());
        report
    }

    fn finding(&self, sources: &Sources, found: &Diagnostic) -> Finding {
        let uri = |span: Span| self.workspace.uri(&self.paths[span.file.0 as usize]);
        let range = |span: Span| positions::range(sources, span);
        let label = |(span, text): &(Span, String)| json!({"location": {"uri": uri(*span), "range": range(*span)}, "message": text});
        let start = json!({"line": 0, "character": 0});
        let help = found.help.as_ref().map(|help| format!("\nhelp: {help}"));
        let diagnostic = json!({
            "range": found.span.map_or(json!({"start": start, "end": start}), range),
            // Editors all but hide the protocol's own hints, so ours are its information.
            "severity": match found.severity {
                Severity::Error => 1,
                Severity::Warning => 2,
                Severity::Hint => 3,
            },
            "source": "ipl2rs",
            "message": found.message.clone() + &help.unwrap_or_default(),
            "relatedInformation": found.labels.iter().map(label).collect::<Value>(),
        });
        let mut changes: BTreeMap<String, Vec<Value>> = BTreeMap::new();
        for edit in &found.edits {
            let change = json!({"range": range(edit.span), "newText": edit.text});
            changes.entry(uri(edit.span)).or_default().push(change);
        }
        let fix = (!changes.is_empty()).then(|| {
            json!({
                "title": found.help.as_ref().unwrap_or(&found.message),
                "kind": "quickfix",
                "isPreferred": true,
                "diagnostics": [diagnostic],
                "edit": {"changes": changes},
            })
        });
        Finding { diagnostic, fix }
    }
}
