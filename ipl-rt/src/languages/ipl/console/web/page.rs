//! What a game asks of its page. `game.js` is the other half.
#![allow(unsafe_code)]

use std::iter;

use crate::languages::ipl::console::machine::{Keys, Samples};
use crate::system::wait;

#[link(wasm_import_module = "ipl")]
unsafe extern "C" {
    pub safe fn follow_size();
    pub safe fn redraw();
    pub safe fn is_frame_due() -> bool;
    safe fn await_frame();
    safe fn await_turn();
    safe fn read_pads();
    safe fn next_keys() -> i32;
    #[link_name = "turn"]
    safe fn turn_code() -> u32;
    #[link_name = "play"]
    fn play_samples(start: *const i16, length: usize);
}

pub enum Turn {
    GoOn,
    /// The program has kept the page waiting for long enough.
    Over,
    Stop,
}

pub fn turn() -> Turn {
    match turn_code() {
        0 => Turn::GoOn,
        1 => Turn::Over,
        _ => Turn::Stop,
    }
}

pub fn wait_for_turn() {
    await_turn();
    wait();
}

pub fn wait_for_frame() {
    await_frame();
    wait();
}

/// What was held after each change since the last frame.
pub fn key_changes() -> impl Iterator<Item = Keys> {
    read_pads();
    iter::from_fn(|| u16::try_from(next_keys()).ok().map(Keys))
}

pub fn play(samples: &Samples) {
    // SAFETY: the page reads just this slice.
    unsafe { play_samples(samples.as_ptr(), samples.len()) }
}
