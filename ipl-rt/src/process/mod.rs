//! What a running program of any language needs: its files, output, stack and errors.

pub mod arguments;
pub mod bundle;
pub mod decode;
pub mod error;
pub mod executable;
pub mod fault;
pub mod input;
pub mod output;
pub mod stack;

pub use bundle::{Asset, Bundle, Line, SourceFile};
pub use fault::{Fault, Locate, Result, fail, fail_at};
