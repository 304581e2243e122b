//! IPL's operators, for operands whose types the compiler could not prove.

use std::cmp::Ordering;

use super::text::same_units;
use super::{Int, Key, Number, Value, faults};
use crate::process::{Bundle, Line, Locate, Result, fail_at};

#[inline(always)]
fn numbers(operator: &str, left: &Value, right: &Value, line: Line) -> Result<(Number, Number)> {
    if left.is_number() && right.is_number() {
        return Ok((left.number(), right.number()));
    }
    Err(faults::bad_operands(operator, left, right, line))
}

/// The left side is taken, so that a string can grow in place.
#[inline]
pub fn add(left: Value, right: &Value, line: Line) -> Result<Value> {
    if left.is_int() && right.is_int() {
        return Ok(left.int().wrapping_add(right.int()).into());
    }
    add_slowly(left, right, line)
}

#[inline(never)]
fn add_slowly(left: Value, right: &Value, line: Line) -> Result<Value> {
    if left.is_text() || right.is_text() {
        return left.joined_with(right).at(line);
    }
    numbers("+", &left, right, line).map(|(left, right)| (left + right).into())
}

/// `+` where one side is known to be a string.
#[inline]
pub fn join(left: Value, right: &Value, line: Line) -> Result<Value> {
    left.joined_with(right).at(line)
}

/// Unlike `truncate`, it costs nothing for what is known to be an integer.
#[inline(always)]
fn whole(number: Number) -> Int {
    if number.is_int() {
        number.as_int()
    } else {
        number.truncate()
    }
}

/// Defines an operator with an inlined path for integers, and the rest out of line.
macro_rules! operator {
    ($name:ident $symbol:literal -> $result:ty, |$a:ident, $b:ident, $line:ident| $body:expr) => {
        #[inline]
        pub fn $name(left: &Value, right: &Value, line: Line) -> Result<$result> {
            #[inline(always)]
            fn apply($a: Number, $b: Number, $line: Line) -> Result<$result> {
                $body
            }
            #[inline(never)]
            fn slowly(left: &Value, right: &Value, line: Line) -> Result<$result> {
                let (left, right) = numbers($symbol, left, right, line)?;
                apply(left, right, line)
            }
            if left.is_int() && right.is_int() {
                return apply(left.int().into(), right.int().into(), line);
            }
            slowly(left, right, line)
        }
    };
}

operator!(subtract "-" -> Value, |a, b, _line| Ok((a - b).into()));
operator!(multiply "*" -> Value, |a, b, _line| Ok((a * b).into()));
operator!(divide "/" -> Value, |a, b, line| a.divide(b).at(line).map(Value::from));
operator!(remainder "%" -> Int, |a, b, line| whole(a).remainder(whole(b)).at(line));
operator!(bit_and "&" -> Int, |a, b, _line| Ok(whole(a) & whole(b)));
operator!(bit_or "|" -> Int, |a, b, _line| Ok(whole(a) | whole(b)));
operator!(bit_xor "^" -> Int, |a, b, _line| Ok(whole(a) ^ whole(b)));
operator!(shift_left "<<" -> Int, |a, b, _line| Ok(whole(a) << whole(b)));
operator!(shift_right ">>" -> Int, |a, b, _line| Ok(whole(a) >> whole(b)));
operator!(shift_right_unsigned ">>>" -> Int, |a, b, _line| Ok(whole(a).unsigned_shr(whole(b))));

/// `None` if a side is NaN.
#[inline(never)]
fn order(operator: &str, left: &Value, right: &Value, line: Line) -> Result<Option<Ordering>> {
    if let (Some(left), Some(right)) = (left.units(), right.units()) {
        return Ok(Some(left.cmp(right)));
    }
    if left.is_boolean() && right.is_boolean() {
        return Ok(Some(left.boolean().cmp(&right.boolean())));
    }
    numbers(operator, left, right, line).map(|(left, right)| left.partial_cmp(&right))
}

macro_rules! comparisons {
    ($($name:ident $operator:tt $test:ident),*) => {$(
        #[inline]
        pub fn $name(left: &Value, right: &Value, line: Line) -> Result<bool> {
            if left.is_int() && right.is_int() {
                return Ok(left.int() $operator right.int());
            }
            Ok(order(stringify!($operator), left, right, line)?.is_some_and(Ordering::$test))
        }
    )*};
}

comparisons!(
    less < is_lt,
    less_or_equal <= is_le,
    greater > is_gt,
    greater_or_equal >= is_ge
);

#[inline]
pub fn equal(left: &Value, right: &Value) -> bool {
    if left.is_int() && right.is_int() {
        return left.int() == right.int();
    }
    equal_slowly(left, right)
}

#[inline(never)]
fn equal_slowly(left: &Value, right: &Value) -> bool {
    if left.is_number() && right.is_number() {
        return left.number() == right.number();
    }
    match (left.units(), right.units()) {
        (Some(left), Some(right)) => same_units(left, right),
        _ => left.bits() == right.bits() || left.is_same_method(right),
    }
}

/// `==` where one side is known to be a string.
#[inline]
pub fn same_text(left: &Value, right: &Value) -> bool {
    left.bits() == right.bits()
        || left
            .units()
            .zip(right.units())
            .is_some_and(|(left, right)| same_units(left, right))
}

/// `min([first, second])`
#[inline]
pub fn min<T: PartialOrd>(first: T, second: T) -> T {
    if first < second { first } else { second }
}

/// `max([first, second])`
#[inline]
pub fn max<T: PartialOrd>(first: T, second: T) -> T {
    if first > second { first } else { second }
}

/// `==` where one side is known to be no number, string or method.
#[inline(always)]
pub fn identical(left: &Value, right: &Value) -> bool {
    left.bits() == right.bits()
}

/// `hasName`, for a string or an integer and what is known to be an environment.
#[inline(never)]
pub fn has_key(key: &Value, env: &Value) -> Result<bool> {
    #[inline(never)]
    fn slowly(key: &Value, env: &Value) -> Result<bool> {
        Ok(env.env().search_key(&Key::new(key)?).is_some())
    }
    match env.env().at_hand(key) {
        Some(_) => Ok(true),
        None => slowly(key, env),
    }
}

/// `left -> right`
#[inline]
pub fn rebind(mut left: Value, right: &Value, line: Line) -> Result<Value> {
    if right.as_env().is_some_and(|parent| left.adopt(parent)) {
        return Ok(left);
    }
    rebind_copy(&left, right, line)
}

#[inline(never)]
fn rebind_copy(left: &Value, right: &Value, line: Line) -> Result<Value> {
    let parent = right.as_env();
    match (left.as_env(), left.code(), parent) {
        (Some(env), ..) if parent.is_some() || right.is_null() => env.copy(parent).at(line),
        (_, Some(code), Some(_)) if code.is_native() => Err(fail_at(
            line,
            format_args!("`->` cannot move the predefined `{}`", code.name()),
        )),
        (_, Some(code), Some(env)) => Ok(Value::lambda(code, env.value())),
        _ => Err(faults::bad_operands("->", left, right, line)),
    }
}

/// `->` where a host may have brought a method of another program, which was compiled for the
/// environments of its own.
pub fn rebind_within(bundle: &Bundle, left: Value, right: &Value, line: Line) -> Result<Value> {
    match left.code().filter(|code| code.is_outside(bundle)) {
        Some(code) => Err(fail_at(
            line,
            format_args!(
                "`->` cannot move `{}`, which is from another program",
                code.name()
            ),
        )),
        None => rebind(left, right, line),
    }
}

impl Value {
    /// A condition, or an operand of `!`, `&&` or `||`.
    #[inline(always)]
    pub fn truth(&self, line: Line) -> Result<bool> {
        if self.is_boolean() {
            return Ok(self.boolean());
        }
        Err(faults::expected("true or false", self).at(line))
    }

    #[inline(always)]
    pub fn to_number(&self) -> Result<Number> {
        if self.is_number() {
            Ok(self.number())
        } else {
            Err(faults::expected("a number", self))
        }
    }

    /// A number, truncated.
    #[inline(always)]
    pub fn to_int(&self) -> Result<i32> {
        self.to_number().map(|number| whole(number).0)
    }

    #[inline(always)]
    pub fn to_elements(&self) -> Result<&[super::Slot]> {
        self.elements()
            .ok_or_else(|| faults::expected("an array", self))
    }

    #[inline(always)]
    pub fn to_units(&self) -> Result<&[u16]> {
        self.units()
            .ok_or_else(|| faults::expected("a string", self))
    }

    #[inline(always)]
    pub fn to_env(&self) -> Result<super::Env<'_>> {
        self.as_env()
            .ok_or_else(|| faults::expected("an environment", self))
    }
}
