//! Ctrl-C, Ctrl-Break and the closing of a console. Windows calls the handler on a new thread.
#![allow(unsafe_code)]

const STATUS_CONTROL_C_EXIT: u32 = 0xC000_013A;

type Handler = extern "system" fn(u32) -> i32;

#[link(name = "kernel32")]
unsafe extern "system" {
    safe fn SetConsoleCtrlHandler(handler: Handler, add: i32) -> i32;
}

extern "system" fn handle(_: u32) -> i32 {
    super::end(|| std::process::exit(STATUS_CONTROL_C_EXIT.cast_signed()))
}

pub fn catch_signals() {
    SetConsoleCtrlHandler(handle, 1);
}

pub fn release_signals() {
    SetConsoleCtrlHandler(handle, 0);
}
