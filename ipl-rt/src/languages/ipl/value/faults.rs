//! The run-time errors of the language. All are cold and out of line, to keep callers small.

use super::{MAX_ARRAY_LENGTH, Value, View};
use crate::process::{Fault, Line, fail, fail_at};

const SHOWN_UNITS: usize = 40;

fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// The first `most` units of a string, and dots if it has more.
pub(crate) fn excerpt(units: &[u16], most: usize) -> (String, &'static str) {
    let start = String::from_utf16_lossy(&units[..units.len().min(most)]);
    (start, if units.len() > most { "..." } else { "" })
}

/// A value in a few words.
pub fn describe(value: &Value) -> String {
    match value.view() {
        View::Unset => "no value".to_owned(),
        View::Null | View::Boolean(_) => value.to_string(),
        View::Int(_) | View::Float(_) => format!("the number {value}"),
        View::Text(units) => {
            let (start, cut) = excerpt(units, SHOWN_UNITS);
            format!("the string {start:?}{cut}")
        }
        View::Array(elements) => format!("an array of {}", count(elements.len(), "element")),
        View::Environment(_) => "an environment".to_owned(),
        View::Method(code) => format!("the method `{}`", code.name()),
    }
}

#[cold]
#[inline(never)]
pub fn expected(what: &str, found: &Value) -> Fault {
    fail(format_args!(
        "expected {what}, but found {}",
        describe(found)
    ))
}

#[cold]
#[inline(never)]
pub fn bad_operands(operator: &str, left: &Value, right: &Value, line: Line) -> Fault {
    let (left, right) = (describe(left), describe(right));
    fail_at(
        line,
        format_args!("`{operator}` cannot be used on {left} and {right}"),
    )
}

#[cold]
#[inline(never)]
pub fn division_by_zero(line: Line) -> Fault {
    fail_at(line, "division by zero")
}

#[cold]
#[inline(never)]
pub fn no_such_name(name: &str) -> Fault {
    crate::process::fault::fail_unknown(name)
}

#[cold]
#[inline(never)]
pub fn unknown_name(name: &str, line: Line) -> Fault {
    no_such_name(name).at(line)
}

#[cold]
#[inline(never)]
pub fn missing_variable(name: &str, is_absent: bool) -> Fault {
    if is_absent {
        no_such_name(name)
    } else {
        fail(format_args!("`{name}` has no value yet"))
    }
}

#[cold]
#[inline(never)]
pub fn unset_element(index: usize) -> Fault {
    fail(format_args!(
        "element {index} of the array has no value yet"
    ))
}

#[cold]
#[inline(never)]
pub fn unset_assigned(line: Line) -> Fault {
    fail_at(
        line,
        "there is no value to assign: the method on the right returned none",
    )
}

#[cold]
#[inline(never)]
pub fn final_redeclared(name: &str) -> Fault {
    fail(format_args!(
        "`{name}` is final, so it cannot be declared again"
    ))
}

// These two take the value itself, so that the caller's copy can stay in a register.

#[cold]
#[inline(never)]
pub fn not_an_environment(value: Value, member: &str, line: Line) -> Fault {
    expected(&format!("an environment before `.{member}`"), &value).at(line)
}

#[cold]
#[inline(never)]
pub fn bad_element(value: Value, index: i32, line: Line) -> Fault {
    match value.elements() {
        Some(_) => fail_at(
            line,
            format_args!("index {index} is outside {}", describe(&value)),
        ),
        None => expected("an array or an environment before `[`", &value).at(line),
    }
}

#[cold]
#[inline(never)]
pub fn not_a_method(value: &Value) -> Fault {
    expected("a method to call", value)
}

#[cold]
#[inline(never)]
pub fn argument_count(method: &str, wanted: usize, given: usize) -> Fault {
    fail(format_args!(
        "`{method}` takes {}, but was given {given}",
        count(wanted, "argument")
    ))
}

#[cold]
#[inline(never)]
pub fn too_many_elements(wanted: u64) -> Fault {
    fail(format_args!(
        "{wanted} elements are too many: the limit is {MAX_ARRAY_LENGTH}"
    ))
}

#[cold]
#[inline(never)]
pub fn out_of_memory() -> Fault {
    fail("out of memory")
}

#[cold]
#[inline(never)]
pub fn wrong_inference() -> ! {
    panic!("a value is not what ipl2rs inferred; this is a bug in it, which --no-infer avoids")
}
