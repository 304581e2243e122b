//! How translation reaches files, since it does no I/O of its own.

/// The files of a project. Names are relative to the entry file's folder.
pub trait Loader {
    /// Reads the file that a program means by `name`.
    fn read(&self, name: &str) -> Result<Loaded, LoadError>;
    /// The names of all the files under the folder, sorted.
    fn list(&self) -> Vec<String>;
}

pub struct Loaded {
    /// The file's own name, with `/` between folders.
    pub name: String,
    pub bytes: Vec<u8>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum LoadError {
    Missing,
    /// The file exists but cannot be used; the text says why.
    Refused(String),
}

impl LoadError {
    /// The file `name` takes the program's sources or assets over `limit` bytes.
    pub(crate) fn too_large(name: &str, what: &str, limit: usize) -> LoadError {
        let limit = limit >> 20;
        LoadError::Refused(format!(
            "{name} is too large: a program's {what} are limited to {limit} MiB"
        ))
    }
}
