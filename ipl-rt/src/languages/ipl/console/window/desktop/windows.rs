//! Windows.
#![allow(unsafe_code)]

use std::ptr;

use macroquad::miniquad::conf::Conf;
use macroquad::miniquad::{KeyCode, window};
use windows_sys::Win32::Foundation::{HWND, INVALID_HANDLE_VALUE, LPARAM, RECT};
use windows_sys::Win32::System::Console::{
    ATTACH_PARENT_PROCESS, AttachConsole, GetStdHandle, STD_ERROR_HANDLE, STD_OUTPUT_HANDLE,
    SetStdHandle,
};
use windows_sys::Win32::System::Threading::GetCurrentThreadId;
use windows_sys::Win32::UI::Input::KeyboardAndMouse::{
    MAPVK_VK_TO_CHAR, MAPVK_VSC_TO_VK, MapVirtualKeyW,
};
use windows_sys::Win32::UI::Shell::DragAcceptFiles;
use windows_sys::Win32::UI::WindowsAndMessaging::{
    EnumThreadWindows, GetClassNameA, GetSystemMetrics, GetWindowRect, MB_ICONERROR, MessageBoxW,
    SM_CXSCREEN, SM_CYSCREEN,
};

use super::first_size;
use crate::languages::ipl::console::window::places::TypingKey;

fn handle(stream: u32) -> Option<*mut std::ffi::c_void> {
    // SAFETY: this asks nothing of a caller.
    let handle = unsafe { GetStdHandle(stream) };
    (!handle.is_null() && handle != INVALID_HANDLE_VALUE).then_some(handle)
}

/// A game gets no terminal of its own, and has to ask for the one that it was started from.
pub fn join_terminal() {
    let given = [STD_OUTPUT_HANDLE, STD_ERROR_HANDLE].map(|stream| (stream, handle(stream)));
    // SAFETY: a process that has a console, or whose parent has none, is merely refused. The
    // handles that are put back are this process's own.
    unsafe {
        if AttachConsole(ATTACH_PARENT_PROCESS) == 0 {
            return;
        }
        // That may have undone a redirection.
        for (stream, handle) in given {
            handle.map(|handle| SetStdHandle(stream, handle));
        }
    }
}

/// After a double click, nobody would see standard error.
pub fn show_fatal_error(message: &str) {
    if handle(STD_ERROR_HANDLE).is_none() {
        let text: Vec<u16> = message.encode_utf16().chain([0]).collect();
        // SAFETY: the text ends with a zero, and the owner and the title may be null.
        unsafe { MessageBoxW(ptr::null_mut(), text.as_ptr(), ptr::null(), MB_ICONERROR) };
    }
}

#[derive(Default)]
pub struct Desktop {
    window: HWND,
    /// The window's frame and its inner size, for when it leaves full screen.
    frame: RECT,
    size: (u32, u32),
}

impl Desktop {
    pub fn prepare(_: &mut Conf) -> Desktop {
        Desktop::default()
    }

    pub fn attach(&mut self, is_full_screen: bool) {
        // SAFETY: `find` gets the address that it expects. A null window makes calls fail.
        let screen = unsafe {
            let found = &raw mut self.window;
            EnumThreadWindows(GetCurrentThreadId(), Some(find), found as LPARAM);
            // macroquad would read what is dropped, and panic at a folder.
            DragAcceptFiles(self.window, 0);
            (GetSystemMetrics(SM_CXSCREEN), GetSystemMetrics(SM_CYSCREEN))
        };
        self.note_place();
        let (width, height) = first_size(window::dpi_scale(), screen);
        if width as u32 > self.size.0 {
            self.size = (width as u32, height as u32);
            (self.frame.left, self.frame.top) = ((screen.0 - width) / 2, (screen.1 - height) / 4);
            self.take_place();
        }
        if is_full_screen {
            window::set_fullscreen(true);
        }
    }

    /// macroquad would keep the size of the screen.
    pub fn set_full_screen(&mut self, is_on: bool) {
        window::set_fullscreen(is_on);
        if is_on {
            self.note_place();
        } else {
            self.take_place();
        }
    }

    fn note_place(&mut self) {
        let (width, height) = window::screen_size();
        self.size = (width as u32, height as u32);
        // SAFETY: the rectangle can be written.
        unsafe { GetWindowRect(self.window, &mut self.frame) };
    }

    fn take_place(&self) {
        window::set_window_size(self.size.0, self.size.1);
        // macroquad casts a negative place back.
        window::set_window_position(self.frame.left as u32, self.frame.top as u32);
    }

    pub fn is_by_place(&self, _: KeyCode) -> bool {
        true
    }

    pub fn next_key(&mut self) -> Option<(KeyCode, bool)> {
        None
    }

    pub fn learn_sign(&mut self, _: KeyCode, _: char) {}

    pub fn sign_of(&self, typing: TypingKey) -> Option<char> {
        // SAFETY: any code may be asked for.
        let sign = unsafe {
            let key = MapVirtualKeyW(typing.scan_code.into(), MAPVK_VSC_TO_VK);
            MapVirtualKeyW(key, MAPVK_VK_TO_CHAR)
        };
        char::from_u32(sign & 0xffff)
    }
}

/// Writes macroquad's window to the `HWND` at `found`.
unsafe extern "system" fn find(window: HWND, found: LPARAM) -> i32 {
    let mut class = [0; 16];
    // SAFETY: the length is the buffer's, and `found` is as said above.
    unsafe {
        GetClassNameA(window, class.as_mut_ptr(), class.len() as i32);
        if class.starts_with(b"MINIQUADAPP") {
            *(found as *mut HWND) = window;
        }
    }
    1
}
