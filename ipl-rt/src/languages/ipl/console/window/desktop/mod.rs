//! What a window needs of its desktop that macroquad does not give, or gives wrongly.

#[cfg_attr(target_os = "linux", path = "linux.rs")]
#[cfg_attr(windows, path = "windows.rs")]
#[cfg_attr(not(any(target_os = "linux", windows)), path = "plain.rs")]
mod platform;
#[cfg(target_os = "linux")]
mod x11;

use crate::languages::ipl::console::machine::picture::{HEIGHT, WIDTH};

pub use platform::{Desktop, join_terminal, show_fatal_error};

const FIRST_SCALE: f32 = 3.0;

/// The size of a new window, where a real pixel is `density` times smaller than usual.
pub fn first_size(density: f32, screen: (i32, i32)) -> (i32, i32) {
    // Bars and the window's frame need some of the screen.
    let room = (screen.0 / WIDTH as i32).min(screen.1 / 10 * 9 / HEIGHT as i32);
    let wanted = (FIRST_SCALE * density).round() as i32;
    let scale = wanted.min(room).max(FIRST_SCALE as i32);
    (WIDTH as i32 * scale, HEIGHT as i32 * scale)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_dense_screen_gets_a_larger_window_if_it_has_room() {
        assert_eq!(first_size(1.0, (3840, 2160)), (768, 576));
        assert_eq!(first_size(2.0, (3840, 2160)), (1536, 1152));
        assert_eq!(first_size(2.0, (1920, 1080)), (1280, 960));
        assert_eq!(first_size(f32::NAN, (640, 480)), (768, 576));
    }
}
