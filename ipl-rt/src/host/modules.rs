//! The modules that `loadModule` can run.

use std::sync::Arc;

use super::entry::KeptBounds;
use super::{IntoIpl, Raw};
use crate::Error;
use crate::languages::ipl::library::modules;
use crate::process::{fault, output};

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
    let title = format!("module {name:?}");
    let run = move || {
        output::flush()?;
        let _kept = KeptBounds::here();
        let mut module = Module {
            defined: Vec::new(),
        };
        initialize(&mut module).map_err(|error| fault::resume(error.within(&title)))?;
        Ok(module.defined)
    };
    modules::register(name, Arc::new(run));
}
