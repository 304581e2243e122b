//! Notices a handler that does not return.
//!
//! One that waits for keys or for time never can, since both change only between frames. That is
//! found by counting, so a replay fails at the same place. Any other may just be slow, and gets
//! no more than a warning.

use std::time::Duration;

use super::clock::Handler;
use crate::process::{Result, fail};
use crate::system::Instant;

/// More than simpleJ could make before it timed a handler out.
const MOST_POLLS: u64 = 1 << 26;
const PATIENCE: Duration = Duration::from_secs(2);

/// A call of a handler that is under way.
pub struct HandlerCall {
    handler: Handler,
    polls: u64,
    /// When its loops were first heard of. Most handlers end sooner, and never read the time.
    since: Option<Instant>,
    pub is_late: bool,
}

impl HandlerCall {
    pub fn new(handler: Handler) -> HandlerCall {
        HandlerCall {
            handler,
            polls: 0,
            since: None,
            is_late: false,
        }
    }

    fn name(&self) -> &'static str {
        match self.handler {
            Handler::Vbi => "vbi",
            Handler::Sfi => "sfi",
        }
    }

    /// Hears of reads of the controllers, and of waits.
    pub fn count_polls(&mut self, polls: u32) -> Result<()> {
        self.polls += u64::from(polls);
        if self.polls < MOST_POLLS {
            return Ok(());
        }
        let name = self.name();
        Err(fail(format_args!(
            "`{name}` has not returned: it waits for keys or time, which change only between \
             frames. Test with `if` and let `{name}` return, or wait in the main program"
        )))
    }

    pub fn excuse_delay(&mut self) {
        self.since = None;
    }

    /// What to say, once, when the call has taken too long.
    pub fn lateness(&mut self) -> Option<String> {
        if self.is_late || self.since.get_or_insert_with(Instant::now).elapsed() < PATIENCE {
            return None;
        }
        self.is_late = true;
        Some(format!(
            "`{}` has not returned after {} seconds, and no frame comes until it does",
            self.name(),
            PATIENCE.as_secs()
        ))
    }
}
