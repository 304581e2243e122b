//! The words for types and their instances, and the keyword `construct`.

use crate::languages::isbpl::object::{Code, Payload};
use crate::languages::isbpl::types::{Field, TypeId};
use crate::languages::isbpl::{Frame, Machine, Result, Value};

macro_rules! type_tests {
    ($($word:ident: $type:ident,)*) => {$(
        #[inline]
        pub fn $word(_: &mut Machine, value: Value) -> Result<Value> {
            Ok(Value::truth(value.type_id() == TypeId::$type))
        }
    )*};
}

type_tests! {
    isint: INT,
    ischar: CHAR,
    isbyte: BYTE,
    isfloat: FLOAT,
    islong: LONG,
    isdouble: DOUBLE,
    isarray: ARRAY,
    isstring: STRING,
}

pub fn gettype(_: &mut Machine, value: Value) -> Result<Value> {
    Ok(value.type_id().into())
}

pub fn settype(m: &mut Machine, value: Value, id: Value) -> Result<Value> {
    Ok(value.retagged(m.type_with_id(&id)?))
}

pub fn typeid(m: &mut Machine, name: Value) -> Result<Value> {
    let name = m.string(&name)?;
    m.type_named(&name).map(Value::from)
}

pub fn typename(m: &mut Machine, id: Value) -> Result<Value> {
    let id = m.type_with_id(&id)?;
    Ok(Value::text(m.types.name(id)))
}

/// Two ints are the ids of types, and any other values stand for their own types.
pub fn extends(m: &mut Machine, lower: Value, upper: Value) -> Result<Value> {
    let mut types = [lower.type_id(), upper.type_id()];
    if types.iter().all(|&id| m.types.extends(id, TypeId::INT)) {
        types = [m.type_with_id(&lower)?, m.type_with_id(&upper)?];
    }
    Ok(Value::truth(m.types.extends(types[0], types[1])))
}

pub fn mktype(m: &mut Machine, name: Value) -> Result<Value> {
    let name = m.string(&name)?;
    check_room(m)?;
    Ok(m.types.add(&name).into())
}

pub fn defsuper(m: &mut Machine, upper: Value, lower: Value) -> Result<()> {
    let (lower, upper) = (m.type_with_id(&lower)?, m.type_with_id(&upper)?);
    m.types.add_supertype(lower, upper);
    Ok(())
}

pub fn defmethod(m: &mut Machine, name: Value, callable: Value, id: Value) -> Result<()> {
    let id = m.type_with_id(&id)?;
    m.expect(&callable, TypeId::FUNCTION)?;
    let name = m.string(&name)?;
    check_room(m)?;
    m.types.add_method(id, &name, callable);
    Ok(())
}

pub fn deffield(m: &mut Machine, name: Value, id: Value) -> Result<()> {
    let (id, name) = (m.type_with_id(&id)?, m.string(&name)?);
    check_room(m)?;
    m.types.add_field(id, &name);
    Ok(())
}

fn check_room(m: &mut Machine) -> Result<()> {
    if m.types.is_full() {
        return Err(m.fail("the program has defined too many types, fields and methods"));
    }
    Ok(())
}

pub fn delete(m: &mut Machine, value: Value) -> Result<()> {
    if let Value::Object(object) = value {
        object.reset_fields(m.types.own_fields(object.type_id));
    }
    Ok(())
}

pub fn reference(_: &mut Machine, value: Value) -> Result<Value> {
    let reference = Value::object(TypeId::REFERENCE, Payload::Instance);
    if let Value::Object(object) = &reference {
        object.set_field(Field::REFERRED, value);
    }
    Ok(reference)
}

pub fn mkinstance(m: &mut Machine) -> Result<()> {
    let id = m.pop()?;
    let id = super::to_int(m, id)?;
    let id = m.type_with_id(&id)?;
    m.push(Value::object(id, Payload::Instance))?;
    (m.types.own_method(id, "construct")).map_or(Ok(()), |constructor| m.send(constructor))
}

pub fn callmethod(m: &mut Machine) -> Result<()> {
    let [name, receiver] = m.pop_several()?;
    let (name, id) = (m.string(&name)?, receiver.type_id());
    m.push(receiver)?;
    match m.types.own_method(id, &name) {
        Some(method) => m.send(method),
        None => {
            let message = format!(
                "the type {} has no method `{name}` of its own",
                m.types.name(id)
            );
            Err(m.fail(message))
        }
    }
}

/// Makes a type whose methods close over `frame`, and pushes its id.
pub fn construct(
    m: &mut Machine,
    name: &str,
    supertypes: &[&str],
    fields: &[&str],
    methods: &[(&str, Code)],
    frame: &Frame,
) -> Result<()> {
    check_room(m)?;
    let id = m.types.add(name);
    for supertype in supertypes {
        let supertype = m.type_named(supertype)?;
        m.types.add_supertype(id, supertype);
    }
    for field in fields {
        m.types.add_field(id, field);
    }
    for &(name, code) in methods {
        m.types.add_method(id, name, Value::closure(code, frame));
    }
    m.push(id.into())
}
