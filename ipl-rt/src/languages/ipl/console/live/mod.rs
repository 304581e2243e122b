//! What the hosts with a player share: a window and a web page.

mod keyboard;
pub mod screen;

pub use keyboard::Keyboard;
pub use screen::Screen;
