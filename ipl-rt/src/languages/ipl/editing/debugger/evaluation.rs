//! Works a formula out with the runtime's own operators. It must change nothing, or a replay
//! would differ.

use crate::languages::ipl::editing::protocol::Formula;
use crate::languages::ipl::value::{Number, Value, operators as op};
use crate::process::fault::{Stop, take_resolved};
use crate::process::{Line, Result, fail};

const NO_LINE: Line = 0;

pub fn evaluate(formula: &Formula, this: &Value) -> std::result::Result<Value, String> {
    explained(value(formula, this))
}

pub fn test(formula: &Formula, this: &Value) -> std::result::Result<bool, String> {
    explained(truth(formula, this))
}

pub fn explained<T>(result: Result<T>) -> std::result::Result<T, String> {
    result.map_err(|fault| match take_resolved(fault) {
        Stop::Error(error) => error.message().to_owned(),
        _ => "the program is ending".to_owned(),
    })
}

fn truth(formula: &Formula, this: &Value) -> Result<bool> {
    value(formula, this)?.truth(NO_LINE)
}

fn value(formula: &Formula, this: &Value) -> Result<Value> {
    Ok(match formula {
        Formula::Null => Value::NULL,
        Formula::Boolean { value } => (*value).into(),
        Formula::Int { value } => (*value).into(),
        Formula::Float { value } => (*value).into(),
        Formula::Text { value } => Value::from_text(value)?,
        Formula::This => this.clone(),
        Formula::Name { name } if name == "super" => this.env().parent_value(),
        Formula::Name { name } => this.env().get(name)?,
        Formula::Operation { sign, operands } => operation(sign, operands, this)?,
    })
}

fn operation(sign: &str, operands: &[Formula], this: &Value) -> Result<Value> {
    let (value, truth) = (|it| value(it, this), |it| truth(it, this));
    Ok(match (sign, operands) {
        (",", _) => Value::array_from(
            operands
                .iter()
                .map(value)
                .collect::<Result<Vec<_>>>()?
                .into_iter(),
        )?,
        ("!", [operand]) => (!truth(operand)?).into(),
        ("~", [operand]) => (!value(operand)?.to_int()?).into(),
        ("-", [operand]) => (value(operand)?.to_number()? * Number::from(-1)).into(),
        ("&&", [left, right]) => (truth(left)? && truth(right)?).into(),
        ("||", [left, right]) => (truth(left)? || truth(right)?).into(),
        ("?:", [test, yes, no]) => value(if truth(test)? { yes } else { no })?,
        (_, [left, right]) => binary(sign, value(left)?, &value(right)?)?,
        _ => return Err(fail(format_args!("`{sign}` cannot be evaluated"))),
    })
}

fn binary(sign: &str, left: Value, right: &Value) -> Result<Value> {
    let (a, b, line) = (&left, right, NO_LINE);
    Ok(match sign {
        "." => a.to_env()?.get(&b.to_string())?,
        // In a program, indexing an environment creates the name.
        "[]" => match a.as_env() {
            Some(env) => env.get(&b.to_string())?,
            None => a.index(b, line)?.value()?,
        },
        "+" => op::add(left, b, line)?,
        "-" => op::subtract(a, b, line)?,
        "*" => op::multiply(a, b, line)?,
        "/" => op::divide(a, b, line)?,
        "%" => op::remainder(a, b, line)?.into(),
        "&" => op::bit_and(a, b, line)?.into(),
        "|" => op::bit_or(a, b, line)?.into(),
        "^" => op::bit_xor(a, b, line)?.into(),
        "<<" => op::shift_left(a, b, line)?.into(),
        ">>" => op::shift_right(a, b, line)?.into(),
        ">>>" => op::shift_right_unsigned(a, b, line)?.into(),
        "<" => op::less(a, b, line)?.into(),
        "<=" => op::less_or_equal(a, b, line)?.into(),
        ">" => op::greater(a, b, line)?.into(),
        ">=" => op::greater_or_equal(a, b, line)?.into(),
        "==" => op::equal(a, b).into(),
        "!=" => (!op::equal(a, b)).into(),
        _ => return Err(fail(format_args!("`{sign}` cannot be evaluated"))),
    })
}
