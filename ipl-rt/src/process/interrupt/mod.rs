//! Ctrl-C and its like: files and output are completed, and then the signal has its usual effect.
//!
//! Another thread does all of that, so it works whatever the program is doing.

#[cfg_attr(unix, path = "unix.rs")]
#[cfg_attr(windows, path = "windows.rs")]
#[cfg_attr(not(any(unix, windows)), path = "elsewhere.rs")]
mod system;

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, Weak};
use std::thread;
use std::time::Duration;

use super::{background, lock};

/// A file may be a pipe that nobody reads.
const TIME_FOR_FILES: Duration = Duration::from_secs(5);
const TIME_FOR_OUTPUT: Duration = Duration::from_secs(1);

/// What would be left half written if the process ended now.
pub trait Unfinished: Send + Sync {
    fn finish(&self);
}

static IS_ENDING: AtomicBool = AtomicBool::new(false);
static WATCHES: Mutex<usize> = Mutex::new(0);
static UNFINISHED: Mutex<Vec<Weak<dyn Unfinished>>> = Mutex::new(Vec::new());
static POSTPONED: Mutex<()> = Mutex::new(());

/// While one lives, we catch the signals that the process neither ignores nor handles itself.
pub struct Watch(());

impl Watch {
    pub fn start() -> Watch {
        let mut watches = lock(&WATCHES);
        if *watches == 0 {
            system::catch_signals();
        }
        *watches += 1;
        Watch(())
    }
}

impl Drop for Watch {
    fn drop(&mut self) {
        let mut watches = lock(&WATCHES);
        *watches -= 1;
        if *watches == 0 {
            system::release_signals();
        }
        drop(watches);
        halt_if_ending();
    }
}

/// Has `file` finished at an interruption, for as long as it lives.
pub fn protect(file: &Arc<impl Unfinished + 'static>) {
    let mut unfinished = lock(&UNFINISHED);
    unfinished.retain(|file| file.strong_count() > 0);
    let file = Arc::downgrade(file);
    unfinished.push(file);
}

/// Does not return once the process has been interrupted.
#[inline]
pub fn halt_if_ending() {
    while IS_ENDING.load(Ordering::Relaxed) {
        thread::park();
    }
}

/// An interruption waits for the result to be dropped.
pub fn postpone() -> MutexGuard<'static, ()> {
    halt_if_ending();
    lock(&POSTPONED)
}

/// Completes what can be completed, and calls `die`.
#[cfg(any(unix, windows))]
fn end(die: fn() -> !) -> ! {
    let die_after = |time| {
        background(move || {
            thread::sleep(time);
            die()
        })
    };
    IS_ENDING.store(true, Ordering::Relaxed);
    die_after(TIME_FOR_FILES);
    let _last = lock(&POSTPONED);
    let unfinished = lock(&UNFINISHED).clone();
    (unfinished.iter().filter_map(Weak::upgrade)).for_each(|file| file.finish());
    die_after(TIME_FOR_OUTPUT);
    let _last = super::output::flush_all_threads();
    die()
}
