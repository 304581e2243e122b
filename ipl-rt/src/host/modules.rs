//! The modules that `loadModule` can run.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::{IntoIpl, Raw};
use crate::Error;
use crate::process::{self, fault};

type Initializer = Arc<dyn Fn(&mut Module) -> Result<(), Error> + Send + Sync>;

/// Shared by all threads, since a game does not run on the one that started it.
fn registry() -> MutexGuard<'static, BTreeMap<String, Initializer>> {
    static REGISTRY: Mutex<BTreeMap<String, Initializer>> = Mutex::new(BTreeMap::new());
    REGISTRY.lock().unwrap_or_else(PoisonError::into_inner)
}

/// The names that a module is adding to the program that loads it.
pub struct Module {
    defined: Vec<(String, Raw)>,
}

impl Module {
    /// Adds data, or a closure as a method. The name goes beside the predefined ones.
    pub fn define<Kind>(&mut self, name: &str, value: impl IntoIpl<Kind>) -> Result<(), Error> {
        let value = value
            .into_ipl(name)
            .map_err(|error| error.within(format_args!("`{name}`")))?;
        self.defined.push((name.to_owned(), value.0));
        Ok(())
    }
}

/// Has `loadModule(name)` run `initialize`, each time that it is called, on any thread. This
/// replaces an earlier module of that name.
///
/// ```
/// ipl_rt::register_module("geometry", |module| {
///     module.define("TAU", std::f64::consts::TAU)?;
///     module.define("hypot", f64::hypot)
/// });
/// ```
pub fn register_module(
    name: &str,
    initialize: impl Fn(&mut Module) -> Result<(), Error> + Send + Sync + 'static,
) {
    let replaced = registry().insert(name.to_owned(), Arc::new(initialize));
    // Its destructor is the host's code, which must not run under the lock.
    drop(replaced);
}

/// What the module defines, or `None` if there is no such module.
pub fn run_module(name: &str) -> Option<process::Result<Vec<(String, Raw)>>> {
    let initialize = registry().get(name).cloned()?;
    let mut module = Module {
        defined: Vec::new(),
    };
    let outcome = process::output::flush().and_then(|()| {
        initialize(&mut module)
            .map_err(|error| fault::resume(error.within(format_args!("module {name:?}"))))
    });
    Some(outcome.map(|()| module.defined))
}
