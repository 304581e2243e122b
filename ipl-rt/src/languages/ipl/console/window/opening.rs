//! Opens the window. macroquad panics when it cannot, and a player gets a message instead.

use std::panic::{self, AssertUnwindSafe};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::{env, process, thread};

use macroquad::Window;
use macroquad::miniquad::conf::{Conf, Icon, Platform};

use super::desktop::{self, Desktop};
use crate::languages::ipl::console::machine::font;
use crate::languages::ipl::console::{Caller, failure};
use crate::process::Bundle;
use crate::process::executable::report;

const ADVICE: &str = "--headless runs a game without one";

static WAS_TRIED: AtomicBool = AtomicBool::new(false);
static IS_OPEN: AtomicBool = AtomicBool::new(false);

/// Finds what can be found without trying.
pub fn check_display() -> Result<(), String> {
    if cfg!(target_os = "linux") && !is_set("DISPLAY") && !is_set("WAYLAND_DISPLAY") {
        Err(format!(
            "there is no display for the game's window; {ADVICE}"
        ))
    } else if WAS_TRIED.load(Ordering::Relaxed) {
        Err(format!("a process can open a window only once; {ADVICE}"))
    } else if cfg!(target_os = "macos") && thread::current().name() != Some("main") {
        Err(format!("only the main thread can open a window; {ADVICE}"))
    } else {
        Ok(())
    }
}

fn is_set(variable: &str) -> bool {
    env::var_os(variable).is_some_and(|value| !value.is_empty())
}

/// Runs `content` in a window, until it ends or the window is closed.
pub fn open<Content: Future<Output = ()> + 'static>(
    bundle: &Bundle,
    caller: Caller,
    content: impl FnOnce(Desktop) -> Content,
) -> Result<(), String> {
    WAS_TRIED.store(true, Ordering::Relaxed);
    let earlier = Arc::new(panic::take_hook());
    let (fallback, this_thread) = (earlier.clone(), thread::current().id());
    panic::set_hook(Box::new(move |panic| {
        if IS_OPEN.load(Ordering::Relaxed) || thread::current().id() != this_thread {
            fallback(panic);
        } else if caller == Caller::Executable || cfg!(panic = "abort") {
            let problem = explain(panic.payload_as_str());
            desktop::show_fatal_error(&problem);
            report(failure(problem));
            process::exit(1);
        }
    }));
    let outcome = panic::catch_unwind(AssertUnwindSafe(|| {
        let mut configuration = configuration(bundle);
        let content = content(Desktop::prepare(&mut configuration));
        Window::from_config(configuration, async {
            IS_OPEN.store(true, Ordering::Relaxed);
            content.await;
        });
    }));
    panic::set_hook(Box::new(move |panic| earlier(panic)));
    outcome.map_err(|payload| {
        let text = payload.downcast_ref::<String>().map(String::as_str);
        explain(text.or(payload.downcast_ref::<&str>().copied()))
    })
}

fn explain(panic: Option<&str>) -> String {
    let panic = panic.unwrap_or_default();
    let library = (panic.split(|c: char| !c.is_ascii_alphanumeric() && !".-".contains(c)))
        .find(|word| word.starts_with("lib") && word.contains(".so"));
    let reason = match library {
        Some(library) => format!("the system lacks {library}"),
        None if panic.contains("XOpenDisplay") || panic.contains("Wayland") => {
            "the display does not answer".into()
        }
        None => "the display offers no OpenGL".into(),
    };
    format!("cannot open the game's window: {reason}; {ADVICE}")
}

fn configuration(bundle: &Bundle) -> Conf {
    let (window_width, window_height) = desktop::first_size(1.0, (0, 0));
    Conf {
        window_title: bundle.title.replace('\0', ""),
        window_width,
        window_height,
        // Otherwise the system may blur the picture by scaling it once more.
        high_dpi: true,
        icon: Some(Icon {
            small: icon(bundle),
            medium: icon(bundle),
            big: icon(bundle),
        }),
        platform: Platform {
            linux_wm_class: "ipl2rs-game",
            ..Platform::default()
        },
        ..Conf::default()
    }
}

/// The game's own or else the font's heart, as a square of RGBA pixels.
fn icon<const BYTES: usize>(bundle: &Bundle) -> [u8; BYTES] {
    let side = (BYTES / 4).isqrt();
    if let Some(own) = bundle.icon {
        return std::array::from_fn(|index| {
            let place = [index / 4 % side, index / 4 / side];
            let [x, y] = place.map(|at| at * Bundle::ICON_SIDE / side);
            own[(y * Bundle::ICON_SIDE + x) * 4 + index % 4]
        });
    }
    std::array::from_fn(|index| {
        let [x, y] = [index / 4 % side, index / 4 / side].map(|at| at * 8 / side);
        let is_ink = font::glyph(0).has_ink(x, y);
        if is_ink {
            [232, 48, 72, 255][index % 4]
        } else {
            0
        }
    })
}
