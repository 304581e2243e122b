//! Programs with expected results beside them. tests/conformance/README.md describes the files.

use std::path::PathBuf;
use std::process::Command;
use std::time::Duration;
use std::{env, fs, thread};

use ipl2rs::internal::{Dialect, Options};

use crate::files::{copy, sorted_entries};
use crate::{Finished, Runnable, compile, repository, run_within};

/// Set this to check only the cases whose names hold its text.
const FILTER: &str = "IPL_TEST_ONLY";

const TIME_LIMIT: Duration = Duration::from_secs(180);

/// The cases of a folder, compiled.
pub struct Suite {
    cases: Vec<(Case, Result<Runnable, String>)>,
}

/// The files `NAME.out`, `NAME.err` and so on.
pub struct Case {
    /// The path of those files, with any extension.
    pub source: PathBuf,
    /// Given to `--seed`, along with `--headless`. Only IPL's executables take those.
    pub seed: Option<u64>,
}

impl Suite {
    /// Compiles every program in `folder`, which is given from the root of the repository.
    pub fn compile(folder: &str, options: &Options) -> Suite {
        let folder = repository(folder);
        let only = env::var(FILTER).unwrap_or_default();
        let mut cases = Vec::new();
        for source in sorted_entries(&folder) {
            let name = source.file_name().unwrap().to_string_lossy();
            let text = String::from_utf8_lossy(&fs::read(&source).unwrap_or_default()).into_owned();
            let Some(detected) = Dialect::detect(&name, &text) else {
                continue;
            };
            let is_ipl = matches!(
                options.dialect.unwrap_or(detected),
                Dialect::Ipl | Dialect::SimpleJ
            );
            if name.contains(&only) {
                cases.push(Case {
                    source,
                    seed: is_ipl.then_some(1),
                });
            }
        }
        assert!(
            !cases.is_empty() || !only.is_empty(),
            "no case in {}",
            folder.display()
        );

        // Each program sees only itself and `lib`, and both are gone by the time it runs.
        let scratch = tempfile::tempdir().unwrap();
        let isolate = |(index, case): (usize, &Case)| {
            let project = scratch.path().join(index.to_string());
            let entry = project.join(case.source.file_name().unwrap());
            copy(&case.source, &entry);
            if folder.join("lib").is_dir() {
                copy(&folder.join("lib"), &project.join("lib"));
            }
            entry
        };
        let entries: Vec<PathBuf> = cases.iter().enumerate().map(isolate).collect();
        Suite {
            cases: cases.into_iter().zip(compile(&entries, options)).collect(),
        }
    }

    /// Panics unless every case does what its files say.
    pub fn check(&self) {
        self.check_with(Runnable::command);
    }

    /// The same, with commands from `start`, which may set variables or add a tool.
    pub fn check_with(&self, start: impl Fn(&Runnable) -> Command + Sync) {
        let failure = |(case, built): &(Case, Result<Runnable, String>)| {
            let outcome = match built {
                Ok(program) => case.check_run(start(program)),
                Err(diagnostics) => case.check_rejection(diagnostics),
            };
            let name = case.source.file_name()?.display();
            outcome.err().map(|problem| format!("{name}: {problem}"))
        };
        let threads = thread::available_parallelism().map_or(1, usize::from);
        let shares = self.cases.chunks(self.cases.len().div_ceil(threads).max(1));
        let failures: Vec<String> = thread::scope(|scope| {
            let workers: Vec<_> = shares
                .map(|share| {
                    scope.spawn(move || share.iter().filter_map(failure).collect::<Vec<_>>())
                })
                .collect();
            workers
                .into_iter()
                .flat_map(|worker| worker.join().unwrap())
                .collect()
        });
        let (failed, all) = (failures.len(), self.cases.len());
        assert!(
            failed == 0,
            "{}\n{failed} of {all} cases failed",
            failures.join("\n")
        );
    }
}

impl Case {
    /// Runs the program as the case's files ask, and compares what it does with them.
    pub fn check_run(&self, mut command: Command) -> Result<(), String> {
        let scratch = tempfile::tempdir().unwrap();
        let arguments = String::from_utf8(self.read("args")).unwrap();
        command
            .current_dir(&scratch)
            .args(shlex::split(&arguments).unwrap());
        if let Some(seed) = self.seed {
            command.args(["--headless", "--seed", &seed.to_string()]);
        }
        let trace = self.read("trace");
        if !trace.is_empty() {
            let frames = trace.iter().filter(|&&byte| byte == b'\n').count();
            command.args(["--frames", &frames.to_string(), "--trace", "trace"]);
        }
        let keys = self.source.with_extension("keys");
        if keys.exists() {
            command.arg("--keys").arg(keys);
        }
        let Finished {
            status,
            stdout,
            stderr,
        } = run_within(&mut command, &self.read("in"), TIME_LIMIT);
        match self.expected_error() {
            Some((stage, _)) if stage == "compile" => return Err("it should not compile".into()),
            Some((_, place)) if status == Some(1) => require_place(&stderr, &place)?,
            None if status == Some(0) => {}
            _ => return Err(format!("it ended with {status:?}: {stderr:.600}")),
        }
        require_same("output", &stdout, &self.read("out"))?;
        let traced = fs::read(scratch.path().join("trace")).unwrap_or_default();
        require_same("trace", &traced, &trace)
    }

    fn check_rejection(&self, diagnostics: &str) -> Result<(), String> {
        match self.expected_error() {
            Some((stage, place)) if stage == "compile" => require_place(diagnostics, &place),
            _ => Err(format!("it does not compile:\n{diagnostics:.600}")),
        }
    }

    /// The stage, and `FILE:LINE`.
    fn expected_error(&self) -> Option<(String, String)> {
        let text = String::from_utf8(self.read("err")).unwrap();
        let mut words = text.split_whitespace().map(str::to_owned);
        Some((words.next()?, words.next()?))
    }

    /// A file that does not exist counts as empty.
    fn read(&self, extension: &str) -> Vec<u8> {
        fs::read(self.source.with_extension(extension)).unwrap_or_default()
    }
}

fn require_place(message: &str, place: &str) -> Result<(), String> {
    let mut after = message.split(place).skip(1);
    let named = after.any(|rest| !rest.starts_with(|c: char| c.is_ascii_digit()));
    match named && !message.contains("panicked at") {
        true => Ok(()),
        false => Err(format!("the error should name {place}: {message:.600}")),
    }
}

fn require_same(what: &str, actual: &[u8], expected: &[u8]) -> Result<(), String> {
    if actual == expected {
        return Ok(());
    }
    let same = actual
        .iter()
        .zip(expected)
        .take_while(|(a, b)| a == b)
        .count();
    let index = actual[..same].iter().filter(|&&byte| byte == b'\n').count();
    let [got, wanted] = [actual, expected].map(|bytes| {
        let line = bytes.split(|&byte| byte == b'\n').nth(index);
        line.map_or("nothing".into(), |line| {
            format!("{:?}", String::from_utf8_lossy(line))
        })
    });
    Err(format!(
        "{what} line {}: got {got:.200}, expected {wanted:.200}",
        index + 1
    ))
}
