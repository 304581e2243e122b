//! Programs that ipl2rs runs in a session, for `run --watch` and the debugger.
//!
//! Only those start here, so the linker leaves all of this out of any other executable.

mod channel;
mod debugger;
mod encoding;
#[cfg(feature = "console")]
mod game;
#[cfg(feature = "console")]
mod projector;
pub mod protocol;
#[cfg(feature = "console")]
mod remote;
#[cfg(feature = "console")]
mod slides;
mod start;

#[cfg(feature = "console")]
pub use game::launch as launch_game;
pub use start::launch;
