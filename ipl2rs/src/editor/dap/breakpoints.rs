//! The breakpoints that the editor wants, which may be set before there is a program.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use ipl_rt::internal::editing::protocol::{Breakpoint, Formula};
use serde_json::{Value, json};

use super::formula;
use super::launch::Files;

#[derive(Default)]
pub struct Breakpoints {
    by_file: BTreeMap<PathBuf, Vec<Wanted>>,
    last_id: u32,
    /// See [`Client::shift`](super::client::Client::shift).
    pub shift: u32,
    /// The program's lines whose condition has had a warning, which a replay must not repeat.
    pub warned: BTreeSet<u32>,
}

struct Wanted {
    id: u32,
    line: u32,
    condition: Result<Option<Formula>, String>,
}

impl Wanted {
    /// With the line of its file that it has moved to.
    fn place(&self, path: &Path, files: Option<&Files>) -> Result<(Breakpoint, u32), String> {
        let condition = self.condition.clone()?;
        let files = files.ok_or("the program has not been launched yet")?;
        let (line, own_line) = files.step_from(path, self.line)?;
        Ok((Breakpoint { line, condition }, own_line))
    }
}

impl Breakpoints {
    /// Replaces those of one file, and describes the new ones.
    pub fn set(&mut self, arguments: &Value, files: Option<&Files>) -> Result<Vec<Value>, String> {
        let path = Path::new(
            arguments["source"]["path"]
                .as_str()
                .ok_or("the source has no `path`")?,
        );
        let mut wanted = Vec::new();
        for given in arguments["breakpoints"].as_array().into_iter().flatten() {
            let line = given["line"]
                .as_u64()
                .and_then(|line| u32::try_from(line).ok());
            let condition = given["condition"]
                .as_str()
                .filter(|it| !it.trim().is_empty());
            self.last_id += 1;
            wanted.push(Wanted {
                id: self.last_id,
                line: line
                    .ok_or("a breakpoint has no `line`")?
                    .saturating_add(self.shift),
                condition: condition.map(formula::read).transpose(),
            });
        }
        let described = wanted
            .iter()
            .map(|it| self.describe(path, it, files))
            .collect();
        self.warned.clear();
        self.by_file.insert(path.to_owned(), wanted);
        Ok(described)
    }

    fn all(&self) -> impl Iterator<Item = (&Path, &Wanted)> {
        (self.by_file.iter()).flat_map(|(path, all)| all.iter().map(move |it| (path.as_path(), it)))
    }

    fn describe(&self, path: &Path, wanted: &Wanted, files: Option<&Files>) -> Value {
        match wanted.place(path, files) {
            Ok((_, line)) => json!({"id": wanted.id, "verified": true, "line": line - self.shift}),
            Err(reason) => json!({"id": wanted.id, "verified": false, "message": reason}),
        }
    }

    pub fn describe_all(&self, files: &Files) -> Vec<Value> {
        self.all()
            .map(|(path, it)| self.describe(path, it, Some(files)))
            .collect()
    }

    pub fn placed(&self, files: Option<&Files>) -> Vec<Breakpoint> {
        self.all()
            .filter_map(|(path, it)| Some(it.place(path, files).ok()?.0))
            .collect()
    }
}
