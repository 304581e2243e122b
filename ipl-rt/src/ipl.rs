//! Everything that code generated from IPL uses.

pub use crate::library::caller::from_caller;
pub use crate::library::collections::methods as collection;
#[cfg(feature = "console")]
pub use crate::library::interrupts::{Passes, Synchronized, end_pass, use_handlers};
pub use crate::library::{table as library, use_assets};
pub use crate::options::launch;
pub use crate::process::{Locate, Result, fail, stack};
pub use crate::text;
pub use crate::value::{Code, Env, Frame, Name, Number, Scope, Shape, Value, operators as op};
