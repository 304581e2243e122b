//! The words that work on the stack and on the course of the program.

use crate::languages::isbpl::machine::REMEMBERED_WORDS;
use crate::languages::isbpl::unwind::Reason;
use crate::languages::isbpl::{Landing, Machine, Result, Value};

pub fn dup(m: &mut Machine) -> Result<()> {
    let value = m.pop()?;
    m.push(value.clone())?;
    m.push(value)
}

pub fn pop(m: &mut Machine) -> Result<()> {
    m.pop().map(drop)
}

pub fn swap(m: &mut Machine) -> Result<()> {
    let [lower, upper] = m.pop_several()?;
    m.push(upper)?;
    m.push(lower)
}

pub fn nothing(_: &mut Machine) -> Result<()> {
    Ok(())
}

pub fn stacksize(m: &mut Machine) -> Result<()> {
    m.push(Value::int(m.stack.len() as i32))
}

pub fn main(m: &mut Machine) -> Result<()> {
    m.pop()?;
    m.push(Value::int(0))
}

#[inline]
pub fn fcall(m: &mut Machine) -> Result<()> {
    let callable = m.pop()?;
    m.invoke(&callable)
}

pub fn times(m: &mut Machine) -> Result<()> {
    let [callable, count] = m.pop_several()?;
    let count = m.number(&count)?.to_f64().ceil() as i32;
    call_for_each(m, &callable, (0..count).map(Value::int), 3)
}

/// To `stop`, the loop is `blocks` blocks, of which the innermost is its body.
pub(super) fn call_for_each(
    m: &mut Machine,
    callable: &Value,
    values: impl Iterator<Item = Value>,
    blocks: usize,
) -> Result<()> {
    for value in values {
        m.push(value)?;
        if m.invoke(callable).landing(m, blocks)? > 1 {
            break;
        }
    }
    Ok(())
}

pub fn layer_call(m: &mut Machine) -> Result<()> {
    let [name, index] = m.pop_several()?;
    let index = m.int(&index)?;
    let layer = usize::try_from(index)
        .ok()
        .and_then(|index| m.running.iter().nth_back(index));
    match layer.map(|(_, frame)| frame.clone()) {
        Some(frame) => m.call_by_name(&frame, &name),
        None => Err(m.fail(format_args!("there is no running frame {index}"))),
    }
}

pub fn last_word(m: &mut Machine, index: Value) -> Result<Value> {
    match m.int(&index)? {
        index @ ..0 => Err(m.fail(format_args!("there is no word {index}"))),
        index if (index as usize) < REMEMBERED_WORDS => {
            Ok(Value::text(m.last_words[index as usize]))
        }
        _ => Err(m.raise("IllegalArgument", "_last_words called with wrong argument")),
    }
}

pub fn throw(m: &mut Machine, id: Value, message: Value) -> Result<()> {
    let (message, id) = (m.string(&message)?, m.string(&id)?);
    Err(m.raise(&id, &message))
}

pub fn exit(m: &mut Machine, status: Value) -> Result<()> {
    m.status = m.int(&status)?;
    Err(m.unwind(Reason::Exit))
}
