//! The copy of `ipl-rt` that ipl2rs carries, as a crate that stands on its own.

use std::collections::{BTreeMap, BTreeSet};

use anyhow::{Context, Result};
use toml::{Table, Value};

use super::Files;

include!(concat!(env!("OUT_DIR"), "/runtime.rs"));

pub const NAME: &str = "ipl-rt";

/// The runtime with one set of features.
#[derive(Hash)]
pub struct Runtime {
    pub features: BTreeSet<&'static str>,
    /// Its manifest and sources.
    pub files: Files,
    /// The versions of it and of everything that these features need, in Cargo's order.
    pub locked: Vec<Locked>,
}

/// A package in a lock file.
#[derive(Clone, Hash)]
pub struct Locked {
    pub name: String,
    pub version: String,
    pub source: Option<String>,
    pub checksum: Option<String>,
    /// Each is a name, followed by a version if the name is not enough.
    pub dependencies: Vec<String>,
}

impl Runtime {
    pub fn new(features: &[&'static str]) -> Result<Runtime> {
        let manifest = standalone_manifest()?;
        let sources = SOURCES.iter();
        let mut files: Files = sources
            .map(|(name, content)| (name.to_string(), content.to_vec()))
            .collect();
        files.insert("Cargo.toml".into(), manifest.to_string().into_bytes());
        Ok(Runtime {
            features: features.iter().copied().collect(),
            locked: locked(&needed_packages(&manifest, features))?,
            files,
        })
    }
}

/// The manifest without its workspace, tests and build script.
fn standalone_manifest() -> Result<Table> {
    let mut manifest: Table = MANIFEST.parse()?;
    let workspace: Table = WORKSPACE_MANIFEST.parse()?;
    let kept = ["features", "dependencies", "target"];
    manifest.retain(|key, _| kept.contains(&key));
    let inherit = |section: &mut Table| {
        section.remove("dev-dependencies");
        let dependencies = section
            .get_mut("dependencies")
            .and_then(Value::as_table_mut);
        for (name, dependency) in dependencies.into_iter().flatten() {
            inherit_dependency(name, dependency, &workspace);
        }
    };
    inherit(&mut manifest);
    let targets = manifest.get_mut("target").and_then(Value::as_table_mut);
    let sections = targets.into_iter().flatten();
    sections
        .filter_map(|(_, section)| section.as_table_mut())
        .for_each(inherit);
    let package = [
        ("name", NAME),
        ("version", env!("CARGO_PKG_VERSION")),
        ("edition", "2024"),
        ("rust-version", env!("CARGO_PKG_RUST_VERSION")),
        ("license", env!("CARGO_PKG_LICENSE")),
    ];
    let package = package.map(|(key, value)| (key.to_owned(), Value::from(value)));
    manifest.insert("package".into(), Table::from_iter(package).into());
    Ok(manifest)
}

fn inherit_dependency(name: &str, dependency: &mut Value, workspace: &Table) -> Option<()> {
    let own = dependency.as_table_mut()?;
    own.remove("workspace")?;
    let shared = workspace.get("workspace")?.get("dependencies")?.get(name)?;
    let Value::Table(shared) = shared else {
        own.insert("version".into(), shared.clone());
        return Some(());
    };
    for (key, value) in shared {
        match (own.get_mut(key), value) {
            (Some(Value::Array(features)), Value::Array(more)) => features.extend(more.clone()),
            _ => drop(own.insert(key.clone(), value.clone())),
        }
    }
    Some(())
}

/// The direct dependencies that `features` leave in use, on any platform.
fn needed_packages<'a>(manifest: &'a Table, features: &[&'a str]) -> BTreeSet<&'a str> {
    let mut enabled = BTreeSet::new();
    let mut pending = features.to_vec();
    while let Some(feature) = pending.pop() {
        if enabled.insert(feature) {
            let implied = manifest.get("features").and_then(|all| all.get(feature));
            pending.extend(strings(implied));
        }
    }
    let names = enabled
        .iter()
        .map(|feature| feature.trim_start_matches("dep:"));
    let enabled: BTreeSet<&str> = names
        .filter_map(|feature| feature.split(['/', '?']).next())
        .collect();

    let targets = manifest.get("target").and_then(Value::as_table);
    let sections = targets.into_iter().flat_map(Table::values);
    sections
        .filter_map(Value::as_table)
        .chain([manifest])
        .filter_map(|section| section.get("dependencies")?.as_table())
        .flatten()
        .filter(|(name, how)| how.get("optional").is_none() || enabled.contains(name.as_str()))
        .map(|(name, how)| how.get("package").and_then(Value::as_str).unwrap_or(name))
        .collect()
}

/// The part of our own lock file that starts at the runtime and goes through `direct`.
fn locked(direct: &BTreeSet<&str>) -> Result<Vec<Locked>> {
    let lock_file: Table = LOCK_FILE.parse()?;
    let packages = lock_file.get("package").and_then(Value::as_array);
    let all: Vec<Locked> = packages.into_iter().flatten().map(Locked::read).collect();
    let mut reached = BTreeMap::new();
    let mut pending = vec![NAME.to_owned()];
    while let Some(reference) = pending.pop() {
        let place = (all.iter().position(|package| package.is(&reference)))
            .with_context(|| format!("the lock file of the runtime lacks {reference}"))?;
        if reached.contains_key(&place) {
            continue;
        }
        let mut package = all[place].clone();
        if package.name == NAME {
            let is_direct = |name: &str| direct.contains(name.split(' ').next().unwrap_or(name));
            package.dependencies.retain(|name| is_direct(name));
        }
        pending.extend(package.dependencies.iter().cloned());
        reached.insert(place, package);
    }
    let reached: Vec<Locked> = reached.into_values().collect();
    // Whether a name is enough depends on the other packages, of which there are now fewer.
    let shorten = |reference: &mut String| {
        let name = reference.split(' ').next().unwrap_or_default().to_owned();
        if reached.iter().filter(|package| package.is(&name)).count() == 1 {
            *reference = name;
        }
    };
    let mut packages = reached.clone();
    for package in &mut packages {
        package.dependencies.iter_mut().for_each(shorten);
    }
    Ok(packages)
}

impl Locked {
    fn read(package: &Value) -> Locked {
        let field = |key| Some(package.get(key)?.as_str()?.to_owned());
        Locked {
            name: field("name").unwrap_or_default(),
            version: field("version").unwrap_or_default(),
            source: field("source"),
            checksum: field("checksum"),
            dependencies: strings(package.get("dependencies"))
                .map(Into::into)
                .collect(),
        }
    }

    fn is(&self, reference: &str) -> bool {
        let mut words = reference.split(' ');
        words.next() == Some(&self.name) && words.next().is_none_or(|word| word == self.version)
    }
}

fn strings(array: Option<&Value>) -> impl Iterator<Item = &str> {
    let values = array.and_then(Value::as_array).into_iter().flatten();
    values.filter_map(Value::as_str)
}
