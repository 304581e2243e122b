//! The environments that `Stack()`, `Queue()` and `Set()` make, and their methods.
//!
//! Each has a slot for every method, one for `type`, and a last, nameless one for its content.

use std::cell::RefCell;

use super::content::{Content, copy_content};
use crate::languages::ipl::value::{Code, Env, Shape, Slot, Value, faults};
use crate::process::Result;

#[inline(always)]
fn with_content<T>(collection: &Value, body: impl FnOnce(&mut Content) -> T) -> T {
    let content = collection
        .env()
        .slots()
        .last()
        .map_or(Value::NULL, |slot| slot.get());
    match content.as_native::<RefCell<Content>>() {
        Some(content) => body(&mut content.borrow_mut()),
        None => faults::wrong_inference(),
    }
}

/// Whether it is one of our collections that still has all its own members.
#[inline]
pub(crate) fn is_untouched(collection: &Value) -> bool {
    let slots = collection.as_env().map(Env::slots).unwrap_or_default();
    slots.split_last().is_some_and(|(content, members)| {
        content.get().as_native::<RefCell<Content>>().is_some()
            && !members.iter().any(Slot::is_absent)
    })
}

#[inline]
pub fn is_empty(collection: &Value) -> Result<bool> {
    Ok(size(collection)? == 0)
}

#[inline]
pub fn size(collection: &Value) -> Result<i32> {
    Ok(with_content(collection, |content| content.len() as i32))
}

#[inline]
pub fn contains(collection: &Value, wanted: &Value) -> Result<bool> {
    with_content(collection, |content| content.contains(wanted))
}

#[inline]
pub fn put(collection: &Value, element: &Value) -> Result<()> {
    with_content(collection, |content| content.put(element))
}

#[inline]
pub fn get(collection: &Value) -> Result<Value> {
    with_content(collection, Content::get)
}

#[inline]
pub fn remove(collection: &Value, element: &Value) -> Result<()> {
    with_content(collection, |content| content.remove(element)).map(drop)
}

pub fn remove_all(collection: &Value) -> Result<()> {
    drop(with_content(collection, Content::take));
    Ok(())
}

pub fn to_array(collection: &Value) -> Result<Value> {
    with_content(collection, |content| content.to_array())
}

pub fn put_all(collection: &Value, elements: &Value) -> Result<()> {
    let array = super::to_array(elements)?;
    with_content(collection, |content| content.put_all(&array))
}

pub fn create_with(collection: &Value, elements: &Value) -> Result<Value> {
    let convert = with_content(collection, |content| match content {
        Content::Stack(_) => super::to_stack,
        Content::Queue(_) => super::to_queue,
        Content::Set(_) => super::to_set,
    });
    convert(elements)
}

macro_rules! code {
    ($($code:ident $name:literal $arity:literal $function:ident($($index:literal)?);)*) => {$(
        static $code: Code = Code::native($name, Some($arity), |collection, _arguments| {
            $function(collection $(, &_arguments[$index])?).map(Value::from)
        });
    )*};
}

code! {
    CONTAINS "contains" 1 contains(0);
    CREATE_WITH "createWith" 1 create_with(0);
    GET "get" 0 get();
    IS_EMPTY "isEmpty" 0 is_empty();
    POP "pop" 0 get();
    PUSH "push" 1 put(0);
    PUT "put" 1 put(0);
    PUT_ALL "putAll" 1 put_all(0);
    REMOVE "remove" 1 remove(0);
    REMOVE_ALL "removeAll" 0 remove_all();
    SIZE "size" 0 size();
    TO_ARRAY "toArray" 0 to_array();
}

macro_rules! collections {
    ($($function:ident $names:ident $number:literal $kind:ident $type:literal
        { $($name:literal $code:ident)* })*) => {$(
        /// The collection's members in the order of their slots, for the translator too.
        pub const $names: &[&str] = &[$($name,)* "type"];

        pub fn $function() -> Value {
            const ALL_FINAL: &[usize] = &[0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11];
            static SHAPE: Shape = Shape::new($number, $names, ALL_FINAL).with_content(copy_content);
            let content = Value::native(RefCell::new(Content::$kind(Default::default())));
            let members = [$(Value::own_method(&$code),)* crate::text!($type), content];
            super::predefined::adopted(Value::environment(&SHAPE, members))
        }
    )*};
}

collections! {
    stack STACK_MEMBERS 12 Stack "Stack" {
        "contains" CONTAINS "createWith" CREATE_WITH "get" POP "isEmpty" IS_EMPTY "pop" POP
        "push" PUSH "put" PUSH "putAll" PUT_ALL "removeAll" REMOVE_ALL "size" SIZE "toArray" TO_ARRAY
    }
    queue QUEUE_MEMBERS 11 Queue "Queue" {
        "contains" CONTAINS "createWith" CREATE_WITH "get" GET "isEmpty" IS_EMPTY "put" PUT
        "putAll" PUT_ALL "removeAll" REMOVE_ALL "size" SIZE "toArray" TO_ARRAY
    }
    set SET_MEMBERS 10 Set "Set" {
        "contains" CONTAINS "createWith" CREATE_WITH "isEmpty" IS_EMPTY "put" PUT "putAll" PUT_ALL
        "remove" REMOVE "removeAll" REMOVE_ALL "size" SIZE "toArray" TO_ARRAY
    }
}
