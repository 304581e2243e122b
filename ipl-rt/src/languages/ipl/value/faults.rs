//! The run-time errors of the language. All are cold and out of line, to keep callers small.

use super::{MAX_ARRAY_LENGTH, Value, View};
use crate::process::{Fault, Line, Result, fail, fail_at};

const SHOWN_UNITS: usize = 40;

fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// The first `most` units of a string, and dots if it has more.
pub(crate) fn excerpt(units: &[u16], most: usize) -> (String, &'static str) {
    let start = String::from_utf16_lossy(&units[..units.len().min(most)]);
    (start, if units.len() > most { "..." } else { "" })
}

fn array_of(length: usize) -> String {
    format!("an array of {}", count(length, "element"))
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
        View::Array(_) | View::Environment(_) | View::Typed(_) => match value.array_length() {
            Some(length) => array_of(length),
            None => "an environment".to_owned(),
        },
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
pub fn division_by_zero() -> Fault {
    fail("division by zero")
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
    match value.array_length() {
        Some(length) => outside_array(index, length).at(line),
        None => not_indexable(&value).at(line),
    }
}

#[cold]
#[inline(never)]
pub fn not_indexable(value: &Value) -> Fault {
    expected("an array or an environment before `[`", value)
}

#[cold]
#[inline(never)]
pub fn outside_array(index: i32, length: usize) -> Fault {
    fail(format_args!(
        "index {index} is outside {}",
        array_of(length)
    ))
}

/// Fails unless `count` elements from `from` on are in an array. A negative count means none.
#[inline]
pub fn check_slice(from: i32, count: i32, length: usize) -> Result<()> {
    if from < 0 || i64::from(from) + i64::from(count) > length as i64 {
        let array = array_of(length);
        return Err(fail(format_args!(
            "{count} elements from index {from} do not fit in {array}"
        )));
    }
    Ok(())
}

#[cold]
#[inline(never)]
pub fn range_counts_down(first: &Value, last: &Value) -> Fault {
    fail(format_args!(
        "`range` cannot count down from {first} to {last}"
    ))
}

#[cold]
#[inline(never)]
pub fn no_elements(method: &str) -> Fault {
    fail(format_args!("`{method}` needs at least one element"))
}

#[cold]
#[inline(never)]
pub fn nothing_to_take(is_stack: bool) -> Fault {
    fail(if is_stack {
        "the stack is empty"
    } else {
        "the queue is empty"
    })
}

#[cold]
#[inline(never)]
pub fn unset_entry(key: Value) -> Fault {
    missing_variable(&key.to_string(), false)
}

#[cold]
#[inline(never)]
pub fn null_key() -> Fault {
    fail("null cannot be used as a name in an environment")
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
