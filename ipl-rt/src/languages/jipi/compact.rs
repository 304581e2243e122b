//! The operators as plain calls. A long program uses these, since inlining each of its operators
//! would double the time that it takes to build.

use super::Value;
use crate::process::{Line, Locate, Result};

macro_rules! out_of_line {
    ($($name:ident($left:ty) -> $result:ty;)*) => {$(
        #[inline(never)]
        pub fn $name(left: $left, right: &Value, line: Line) -> Result<$result> {
            left.$name(right).at(line)
        }
    )*};
}

out_of_line! {
    plus(&Value) -> Value;
    add_on(Value) -> Value;
    minus(&Value) -> Value;
    times(&Value) -> Value;
    divided_by(&Value) -> Value;
    get(&Value) -> Value;
    less(&Value) -> bool;
    at_most(&Value) -> bool;
    greater(&Value) -> bool;
    at_least(&Value) -> bool;
}

#[inline(never)]
pub fn equals(left: &Value, right: &Value) -> bool {
    left.equals(right)
}
