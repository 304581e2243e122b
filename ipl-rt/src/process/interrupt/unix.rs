//! SIGHUP, SIGINT and SIGTERM. The handler only wakes a thread, through a pipe.
//!
//! The few C functions are declared here so that a program without the console needs no crate,
//! and so builds offline.
#![allow(unsafe_code)]

use std::ffi::{c_int, c_void};
use std::io::{self, Read};
use std::os::fd::IntoRawFd;
use std::ptr;
use std::sync::atomic::{AtomicI32, Ordering};

use crate::process::background;

const SIGNALS: [c_int; 3] = [1, 2, 15];
const DEFAULT: usize = 0;

/// Larger than any `struct sigaction`, all of which but MIPS's start with the handler.
type Action = [usize; 32];

unsafe extern "C" {
    fn sigaction(signal: c_int, new: *const c_void, old: *mut c_void) -> c_int;
    fn signal(signal: c_int, handler: usize) -> usize;
    fn write(file: c_int, bytes: *const c_void, count: usize) -> isize;
    safe fn raise(signal: c_int) -> c_int;
}

/// The end of the pipe that is written to. It is never closed.
static PIPE: AtomicI32 = AtomicI32::new(-1);
static CAUGHT: AtomicI32 = AtomicI32::new(0);

extern "C" fn handle(signal: c_int) {
    // `timeout` sends its signal twice, so a second one must not cut the ending short.
    if (CAUGHT.compare_exchange(0, signal, Ordering::SeqCst, Ordering::SeqCst)).is_ok() {
        super::IS_ENDING.store(true, Ordering::Relaxed);
        // SAFETY: a handler may call this. One byte always fits, so `errno` stays as it is.
        unsafe { write(PIPE.load(Ordering::SeqCst), b"!".as_ptr().cast(), 1) };
    }
}

fn our_handler() -> usize {
    handle as extern "C" fn(c_int) as usize
}

/// Both handlers must be `DEFAULT` or ours.
fn exchange_handlers(old: usize, new: usize) {
    for number in SIGNALS {
        let mut action: Action = [usize::MAX; _];
        // SAFETY: the first call only fills `action`, and `new` is a valid handler.
        unsafe {
            sigaction(number, ptr::null(), action.as_mut_ptr().cast());
            if action[0] == old {
                signal(number, new);
            }
        }
    }
}

/// Without a thread and a pipe, signals just keep their usual effect.
pub fn catch_signals() {
    if PIPE.load(Ordering::SeqCst) < 0 {
        let Ok((mut reader, writer)) = io::pipe() else {
            return;
        };
        let wait = move || {
            if reader.read_exact(&mut [0]).is_ok() {
                super::end(die);
            }
        };
        if !background(wait) {
            return;
        }
        PIPE.store(writer.into_raw_fd(), Ordering::SeqCst);
    }
    exchange_handlers(DEFAULT, our_handler());
}

pub fn release_signals() {
    exchange_handlers(our_handler(), DEFAULT);
}

/// A shell stops its script only if the signal itself has ended the process.
fn die() -> ! {
    let caught = CAUGHT.load(Ordering::SeqCst);
    release_signals();
    raise(caught);
    // The first process of a container cannot be ended that way.
    std::process::exit(128 + caught)
}
