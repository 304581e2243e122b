//! The two servers that editors start, and the session that the debugger shares with `run --watch`.

pub mod dap;
pub mod live;
pub mod lsp;
pub mod session;
mod wire;

use std::panic::{AssertUnwindSafe, catch_unwind};

use crate::pipeline::with_deep_stack;

/// Runs one piece of work, so that a panic in it does not end the server.
fn survive<T>(work: impl FnOnce() -> T) -> Result<T, String> {
    catch_unwind(AssertUnwindSafe(|| with_deep_stack(work))).map_err(|panic| {
        let text = panic.downcast_ref::<String>().map(String::as_str);
        let text = text.or(panic.downcast_ref::<&str>().copied());
        format!("this is a bug in ipl2rs: {}", text.unwrap_or("a panic"))
    })
}
