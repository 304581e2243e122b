use std::cell::Cell;

use ipl_macro::ipl;
use ipl_rt::{Error, register_module};

use crate::{Outcome, message};

#[test]
fn a_module_runs_each_time_that_it_is_loaded() -> Outcome {
    register_module("tickets", |module| {
        let last = Cell::new(0);
        module.define("PRICE", 2.5)?;
        module.define("ticket", move || {
            last.set(last.get() + 1);
            last.get()
        })
    });
    let seen: Vec<f64> = ipl! {
        load() { loadModule("tickets"); }
        next() { return ticket(); }
        load();
        var seen = [next(), next(), PRICE, 0];
        load();
        seen[3] = next();
        return seen;
    }?;
    assert_eq!(seen, [1.0, 2.0, 2.5, 1.0]);
    Ok(())
}

#[test]
fn a_module_may_be_missing_or_fail() {
    assert!(message(ipl! { loadModule("absent"); }).starts_with("there is no module \"absent\""));
    register_module("broken", |_| Err(Error::new("no database")));
    assert_eq!(
        message(ipl! { loadModule("broken"); }),
        "module \"broken\": no database"
    );
}
