//! Xlib, loaded as the game starts.
#![allow(unsafe_code)]

use std::collections::VecDeque;
use std::ffi::{CStr, c_char, c_int, c_long, c_uint, c_ulong, c_void};
use std::ptr;
use std::sync::{Mutex, OnceLock};

use crate::languages::ipl::console::window::loading::library;
use crate::process::lock;

const KEY_PRESS: c_int = 2;
const KEY_RELEASE: c_int = 3;
const CLIENT_MESSAGE: c_int = 33;
/// `SubstructureNotifyMask | SubstructureRedirectMask`, which reaches the window manager.
const TO_MANAGER: c_long = 3 << 19;
const USUAL_DPI: f32 = 96.0;

type Display = *mut c_void;
pub type Window = c_ulong;
type Converter = unsafe extern "C" fn(Display, *mut KeyEvent, *mut c_void) -> c_int;

library! {
    Xlib = "libX11.so.6";
    XInitThreads() -> c_int;
    XOpenDisplay(*const c_char) -> Display;
    XCloseDisplay(Display) -> c_int;
    XGetDefault(Display, *const c_char, *const c_char) -> *const c_char;
    XDefaultScreen(Display) -> c_int;
    XDisplayWidth(Display, c_int) -> c_int;
    XDisplayHeight(Display, c_int) -> c_int;
    XDefaultRootWindow(Display) -> Window;
    XInternAtom(Display, *const c_char, c_int) -> c_ulong;
    XSendEvent(Display, Window, c_int, c_long, *mut Message) -> c_int;
    XFlush(Display) -> c_int;
    XkbKeycodeToKeysym(Display, u8, c_int, c_int) -> c_ulong;
    XESetWireToEvent(Display, c_int, Converter) -> Option<Converter>;
}

library! {
    Glx = "libGL.so.1";
    glXGetCurrentDisplay() -> Display;
}

#[repr(C)]
struct Header {
    kind: c_int,
    serial: c_ulong,
    is_sent: c_int,
    display: Display,
    window: Window,
}

/// The start of an `XKeyEvent`.
#[repr(C)]
struct KeyEvent {
    header: Header,
    other_windows_and_time: [c_ulong; 3],
    pointer: [c_int; 4],
    state: c_uint,
    code: c_uint,
}

/// An `XClientMessageEvent`, padded to at least the size of an `XEvent`.
#[repr(C)]
struct Message {
    header: Header,
    subject: c_ulong,
    format: c_int,
    data: [c_ulong; 19],
}

/// A connection of our own. It stays open, as a server may restart when its last client has left.
pub struct Connection {
    xlib: Xlib,
    /// Open for as long as this lives. Being a raw pointer, it stays on one thread.
    display: Display,
}

impl Connection {
    pub fn open() -> Option<Connection> {
        let xlib = Xlib::load().ok()?;
        // SAFETY: no name means that of `DISPLAY`.
        let display = unsafe {
            (xlib.XInitThreads)();
            (xlib.XOpenDisplay)(ptr::null())
        };
        (!display.is_null()).then(|| Connection { xlib, display })
    }

    pub fn density(&self) -> f32 {
        // SAFETY: the display is open, and the names and any result end with a zero.
        let dpi = unsafe {
            let value = (self.xlib.XGetDefault)(self.display, c"Xft".as_ptr(), c"dpi".as_ptr());
            (!value.is_null()).then(|| CStr::from_ptr(value))
        };
        let dpi = dpi.and_then(|dpi| dpi.to_str().ok()?.trim().parse().ok());
        dpi.unwrap_or(USUAL_DPI) / USUAL_DPI
    }

    pub fn screen_size(&self) -> (i32, i32) {
        let Connection { xlib, display } = self;
        // SAFETY: the display is open, and has this screen.
        unsafe {
            let screen = (xlib.XDefaultScreen)(*display);
            let width = (xlib.XDisplayWidth)(*display, screen);
            (width, (xlib.XDisplayHeight)(*display, screen))
        }
    }

    /// Asks the window manager, which remembers the earlier size.
    pub fn set_full_screen(&self, window: Window, is_on: bool) {
        let Connection { xlib, display } = self;
        // SAFETY: the display is open, and the name ends with a zero.
        let atom = |name: &CStr| unsafe { (xlib.XInternAtom)(*display, name.as_ptr(), 0) };
        let (mut data, from_application) = ([0; 19], 1);
        let state = atom(c"_NET_WM_STATE_FULLSCREEN");
        data[..4].copy_from_slice(&[is_on.into(), state, 0, from_application]);
        let mut message = Message {
            header: Header {
                kind: CLIENT_MESSAGE,
                serial: 0,
                is_sent: 1,
                display: *display,
                window,
            },
            subject: atom(c"_NET_WM_STATE"),
            format: 32,
            data,
        };
        // SAFETY: the display is open, and the message is laid out as its kind says.
        unsafe {
            let root = (xlib.XDefaultRootWindow)(*display);
            (xlib.XSendEvent)(*display, root, 0, TO_MANAGER, &mut message);
            (xlib.XFlush)(*display);
        }
    }
}

impl Drop for Connection {
    fn drop(&mut self) {
        // SAFETY: the display is open, and is not used again.
        unsafe { (self.xlib.XCloseDisplay)(self.display) };
    }
}

/// Sees the key events of macroquad's own connection as Xlib decodes them. macroquad passes on
/// only what the layout makes of a key, and nothing at all for most scripts.
pub struct Tap {
    symbol_of: unsafe extern "C" fn(Display, u8, c_int, c_int) -> c_ulong,
    glx: Glx,
}

struct Seen {
    keys: VecDeque<(u8, bool)>,
    window: Option<Window>,
    /// Which of the player's layouts is in use.
    group: c_int,
}

static SEEN: Mutex<Seen> = Mutex::new(Seen {
    keys: VecDeque::new(),
    window: None,
    group: 0,
});
/// Xlib's own converters, for presses and for releases.
static CONVERTERS: [OnceLock<Converter>; 2] = [OnceLock::new(), OnceLock::new()];

unsafe extern "C" fn observe<const KIND: c_int>(
    display: Display,
    event: *mut KeyEvent,
    wire: *mut c_void,
) -> c_int {
    let converter = CONVERTERS[(KIND - KEY_PRESS) as usize].get();
    // SAFETY: these are the arguments that Xlib meant for that converter.
    let is_kept = converter.map_or(0, |convert| unsafe { convert(display, event, wire) });
    if is_kept != 0 {
        // SAFETY: the converter has just filled in a key event.
        let (window, state, code) =
            unsafe { ((*event).header.window, (*event).state, (*event).code) };
        let mut seen = lock(&SEEN);
        seen.keys.push_back((code as u8, KIND == KEY_PRESS));
        (seen.window, seen.group) = (Some(window), (state >> 13 & 3) as c_int);
    }
    is_kept
}

impl Tap {
    /// For the thread of a window that has just opened.
    pub fn install(connection: &Connection) -> Option<Tap> {
        let tap = Tap {
            symbol_of: connection.xlib.XkbKeycodeToKeysym,
            glx: Glx::load().ok()?,
        };
        let display = tap.display()?;
        let observers: [Converter; 2] = [observe::<KEY_PRESS>, observe::<KEY_RELEASE>];
        for ((kind, observer), earlier) in (KEY_PRESS..).zip(observers).zip(&CONVERTERS) {
            // SAFETY: the display is open, and the observer has a converter's type.
            let replaced = unsafe { (connection.xlib.XESetWireToEvent)(display, kind, observer) };
            earlier.set(replaced?).ok()?;
        }
        Some(tap)
    }

    /// The window's, while it is open and draws through GLX.
    fn display(&self) -> Option<Display> {
        // SAFETY: this asks nothing of a caller.
        let display = unsafe { (self.glx.glXGetCurrentDisplay)() };
        (!display.is_null()).then_some(display)
    }

    /// A key's code, and whether it went down.
    pub fn next_key(&self) -> Option<(u8, bool)> {
        lock(&SEEN).keys.pop_front()
    }

    /// Known from the first key on.
    pub fn window(&self) -> Option<Window> {
        lock(&SEEN).window
    }

    /// What the layout has on a key, or 0.
    pub fn symbol(&self, code: u8) -> c_ulong {
        let group = lock(&SEEN).group;
        // SAFETY: the display is open, and any code or group may be asked for.
        let ask = |display, group| unsafe { (self.symbol_of)(display, code, group, 0) };
        self.display()
            .map_or(0, |display| match ask(display, group) {
                0 => ask(display, 0),
                symbol => symbol,
            })
    }
}
