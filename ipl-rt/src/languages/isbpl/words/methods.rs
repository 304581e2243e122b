//! The methods of the built-in types.

use super::flow::call_for_each;
use super::{aget, aput, mkinstance, to_string};
use crate::languages::isbpl::object::{Native, Payload};
use crate::languages::isbpl::types::{TypeId, Types};
use crate::languages::isbpl::value::Slot;
use crate::languages::isbpl::{Landing, Machine, Result, Value, on_stack};

const METHODS: [(TypeId, &str, Native); 14] = [
    (TypeId::INT, "new", |m| mkinstance(m).end_block(m)),
    (TypeId::INT, "construct", |m| {
        m.pop().and_then(|_| m.push(Value::int(0)))
    }),
    (TypeId::ERROR, "construct", |m| {
        m.pop().and_then(|_| on_stack::throw(m))
    }),
    (TypeId::ERROR, "stacktrace", stacktrace),
    (TypeId::ARRAY, "construct", |m| {
        m.pop().and_then(|_| on_stack::anew(m))
    }),
    (TypeId::ARRAY, "foreach", foreach),
    (TypeId::ARRAY, "stackTraceToString", stack_trace_to_string),
    (TypeId::ARRAY, "?", read_element),
    (TypeId::ARRAY, "=?", write_element),
    (TypeId::STRING, "_array", on_stack::to_array),
    (TypeId::JIO, "class", needs_java),
    (TypeId::JIO, "getclass", needs_java),
    (TypeId::JIO, "context", needs_java),
    (TypeId::JIO, "stack", needs_java),
];

pub(in crate::languages::isbpl) fn define_methods(types: &mut Types) {
    for (id, name, native) in METHODS {
        types.add_method(id, name, Value::native(native));
    }
}

fn foreach(m: &mut Machine) -> Result<()> {
    let [callable, array] = m.pop_several()?;
    let items = m.items(&array)?;
    call_for_each(m, &callable, items.iter().map(Slot::get), 2)
}

fn read_element(m: &mut Machine) -> Result<()> {
    let [index, array] = m.pop_several()?;
    let value = aget(m, array, index)?;
    m.push(value)
}

fn write_element(m: &mut Machine) -> Result<()> {
    let [value, index, array] = m.pop_several()?;
    aput(m, array, index, value)
}

fn stacktrace(m: &mut Machine) -> Result<()> {
    let error = m.pop()?;
    m.expect(&error, TypeId::ERROR)?;
    let Some(Payload::Error(frames)) = error.payload() else {
        return Err(m.wrong_payload(&error));
    };
    let trace = m.new_array(frames.len(), std::iter::repeat_with(|| Value::NULL))?;
    for (slot, &frame) in m.items(&trace)?.iter().zip(frames) {
        let scopes = std::iter::successors(Some(frame), |scope| scope.parent);
        let count = scopes.clone().count();
        slot.set(m.new_array(count, scopes.map(|scope| Value::text(scope.name)))?);
    }
    m.push(trace)
}

fn stack_trace_to_string(m: &mut Machine) -> Result<()> {
    let trace = m.pop()?;
    let mut text = String::from("INTERPRET");
    for (index, entry) in m.items(&trace)?.iter().map(Slot::get).enumerate() {
        text += &format!("\n{}\\ ", " ".repeat(index + 1));
        m.check_length(text.len())?;
        for name in m.items(&entry)?.iter().rev() {
            let name = to_string(m, name.get())?;
            text += &format!("/{}", m.string(&name)?);
            m.check_length(text.len())?;
        }
    }
    m.push(Value::text(&text))
}

fn needs_java(m: &mut Machine) -> Result<()> {
    m.pop()?;
    Err(m.raise(
        "JIO",
        "Java interop needs a JVM and is not available in compiled programs.",
    ))
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::METHODS;
    use crate::languages::isbpl::vocabulary;

    #[test]
    fn the_translator_knows_every_method() {
        let defined = BTreeSet::from(METHODS.map(|(_, name, _)| name));
        assert_eq!(defined, BTreeSet::from(vocabulary::METHODS));
    }
}
