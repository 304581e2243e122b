//! What a running program of any language needs: its files, output, stack, errors and signals.

pub mod arguments;
pub mod bundle;
pub mod decode;
pub mod error;
pub mod executable;
pub mod fault;
pub mod file_writer;
pub mod input;
pub mod interrupt;
pub mod output;
pub mod running;
mod spelling;
pub mod stack;
mod threads;

pub use bundle::{Asset, Bundle, Line, SourceFile};
pub use fault::{Fault, Locate, Result, fail, fail_at};
pub use threads::{background, lock};
