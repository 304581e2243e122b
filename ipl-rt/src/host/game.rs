//! Playing a game for a host. It has a thread of its own, so what it captures is sent there.

use std::ffi::OsString;
use std::panic::Location;
use std::sync::mpsc;

use super::entry::stopped;
use super::program::{Captures, result, result_of_stop};
use super::{FromIpl, Raw};
use crate::Error;
use crate::languages::ipl::console;
use crate::process::fault::{self, Stop};
use crate::process::output::Sink;
use crate::process::{self, Bundle};

/// Like [`run`](super::run), in the console. It returns when the window closes or, headless, when
/// the run ends. `arguments` are those that an executable takes.
#[track_caller]
pub fn play<T: FromIpl + Send + 'static, Returned: Into<Raw> + 'static>(
    bundle: &'static Bundle,
    program: fn() -> process::Result<Returned>,
    arguments: impl IntoIterator<Item: Into<OsString>>,
    fill: impl FnOnce(&mut Captures) -> Result<(), Error> + Send + 'static,
) -> Result<T, Error> {
    let location = Location::caller();
    let (send_result, results) = mpsc::channel();
    let sink = Sink::current();
    let stop = console::play(bundle, arguments.into_iter().map(Into::into), move || {
        if let Some(sink) = sink {
            sink.take_over_thread();
        }
        let _offer = Captures::offer(fill).map_err(fault::resume)?;
        let value = result(program()?.into()).map_err(fault::resume)?;
        // The host has gone if it gave up waiting for this thread.
        let _ = send_result.send(value);
        Ok(())
    });
    let outcome = match stop {
        Stop::Exit(0) => results.try_recv().or_else(|_| result_of_stop(stop)),
        _ => Err(stopped(stop)),
    };
    outcome.map_err(|error| error.or_at(location))
}
