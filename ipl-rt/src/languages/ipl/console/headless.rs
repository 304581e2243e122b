//! The host with no window, in which frames take no time.

use super::clock::Host;
use super::machine::{Keys, Picture, Samples};
use crate::process::Result;

pub struct Headless;

impl Host for Headless {
    fn is_live(&self) -> bool {
        false
    }

    fn show(&mut self, _: &Picture) -> Result<Keys> {
        Ok(Keys::default())
    }

    fn play(&mut self, _: &Samples) {}

    fn wants_frame(&self, _: bool) -> bool {
        false
    }

    fn show_notice(&mut self, _: Option<String>) {}

    fn check(&self) -> Result<()> {
        Ok(())
    }
}
