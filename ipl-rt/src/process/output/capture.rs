//! Output that a host takes in place of standard output.

use std::cell::{Cell, RefCell};
use std::mem::ManuallyDrop;
use std::sync::{Arc, Mutex};

use crate::process::lock;

#[derive(Clone, Default)]
pub struct Sink(Arc<Mutex<Vec<u8>>>);

thread_local! {
    /// It has no destructor, so it works in those of a host's thread-locals.
    static SINK: ManuallyDrop<RefCell<Option<Sink>>> = const { ManuallyDrop::new(RefCell::new(None)) };
    static LASTING: Cell<Option<Redirection>> = const { Cell::new(None) };
}

/// Puts the earlier sink back when it is dropped.
struct Redirection(Option<Sink>);

impl Drop for Redirection {
    fn drop(&mut self) {
        SINK.with(|sink| sink.replace(self.0.take()));
    }
}

impl Sink {
    /// Where this thread's output goes, if it is being captured.
    pub fn current() -> Option<Sink> {
        SINK.with(|sink| sink.borrow().clone())
    }

    /// Takes all that this thread writes from now on.
    pub fn take_over_thread(self) {
        LASTING.set(Some(self.take_over()));
    }

    /// What has been written since the last time.
    pub fn drain(&self) -> Vec<u8> {
        std::mem::take(&mut lock(&self.0))
    }

    fn take_over(self) -> Redirection {
        Redirection(SINK.with(|sink| sink.replace(Some(self))))
    }
}

/// Whether there is a sink, which then has `bytes`.
#[inline]
pub fn take(bytes: &[u8]) -> bool {
    SINK.with(|sink| {
        let sink = sink.borrow();
        (sink
            .as_ref()
            .inspect(|sink| lock(&sink.0).extend_from_slice(bytes)))
        .is_some()
    })
}

/// Runs `body`, and returns what this thread's programs wrote meanwhile.
pub fn capture<T>(body: impl FnOnce() -> T) -> (T, Vec<u8>) {
    let sink = Sink::default();
    let _redirection = sink.clone().take_over();
    let result = body();
    (result, sink.drain())
}
