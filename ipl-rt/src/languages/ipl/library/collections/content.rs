//! The elements of a stack, queue or set.

use std::cell::RefCell;
use std::collections::VecDeque;

use super::members::Members;
use crate::heap::{Trace, Visitor};
use crate::languages::ipl::library::arrays;
use crate::languages::ipl::value::{MAX_ARRAY_LENGTH, Value, faults, operators};
use crate::process::Result;

/// Both sequences are taken from the front.
pub(super) enum Content {
    Stack(VecDeque<Value>),
    Queue(VecDeque<Value>),
    Set(Members),
}

impl Trace for RefCell<Content> {
    fn trace(&self, visitor: &mut Visitor) {
        // Content that is being changed is in use, so its elements are rightly seen as held.
        match self.try_borrow().as_deref() {
            Ok(Content::Stack(items) | Content::Queue(items)) => {
                items.iter().for_each(|item| item.trace(visitor));
            }
            Ok(Content::Set(items)) => items.values().for_each(|item| item.trace(visitor)),
            Err(_) => {}
        }
    }

    fn clear(&self) {
        drop(self.borrow_mut().take());
    }
}

/// What `->` gives a copy of a collection.
pub(super) fn copy_content(content: &Value) -> Result<Value> {
    let Some(original) = content.as_native::<RefCell<Content>>() else {
        return Ok(content.clone());
    };
    let array = original.borrow().to_array()?;
    let mut copy = match *original.borrow() {
        Content::Stack(_) => Content::Stack(VecDeque::new()),
        Content::Queue(_) => Content::Queue(VecDeque::new()),
        Content::Set(_) => Content::Set(Members::default()),
    };
    copy.put_all(&array)?;
    Ok(Value::native(RefCell::new(copy)))
}

impl Content {
    /// Empties it, and leaves dropping the elements to the caller, who may have it borrowed.
    pub fn take(&mut self) -> Content {
        match self {
            Content::Stack(items) => Content::Stack(std::mem::take(items)),
            Content::Queue(items) => Content::Queue(std::mem::take(items)),
            Content::Set(items) => Content::Set(std::mem::take(items)),
        }
    }

    #[inline]
    pub fn len(&self) -> usize {
        match self {
            Content::Stack(items) | Content::Queue(items) => items.len(),
            Content::Set(items) => items.len(),
        }
    }

    #[inline]
    pub fn put(&mut self, value: &Value) -> Result<()> {
        if value.is_missing() {
            return Err(faults::expected(
                "something to put in the collection",
                value,
            ));
        }
        if self.len() == MAX_ARRAY_LENGTH {
            return Err(faults::too_many_elements(MAX_ARRAY_LENGTH as u64 + 1));
        }
        let room = match self {
            Content::Stack(items) => items
                .try_reserve(1)
                .map(|()| items.push_front(value.clone())),
            Content::Queue(items) => items
                .try_reserve(1)
                .map(|()| items.push_back(value.clone())),
            Content::Set(items) => return items.insert(value),
        };
        room.map_err(|_| faults::out_of_memory())
    }

    pub fn put_all(&mut self, array: &Value) -> Result<()> {
        let mut values = arrays::values(array);
        match self {
            // The first element ends on top.
            Content::Stack(_) => values.rev().try_for_each(|value| self.put(&value?)),
            _ => values.try_for_each(|value| self.put(&value?)),
        }
    }

    #[inline]
    pub fn get(&mut self) -> Result<Value> {
        match self {
            Content::Stack(items) => items
                .pop_front()
                .ok_or_else(|| faults::nothing_to_take(true)),
            Content::Queue(items) => items
                .pop_front()
                .ok_or_else(|| faults::nothing_to_take(false)),
            Content::Set(_) => faults::wrong_inference(),
        }
    }

    pub fn remove(&mut self, value: &Value) -> Result<Option<Value>> {
        match self {
            Content::Set(items) => items.remove(value),
            _ => faults::wrong_inference(),
        }
    }

    #[inline]
    pub fn contains(&self, wanted: &Value) -> Result<bool> {
        Ok(match self {
            Content::Stack(items) | Content::Queue(items) => {
                items.iter().any(|item| operators::equal(item, wanted))
            }
            Content::Set(items) => items.contains(wanted)?,
        })
    }

    pub fn to_array(&self) -> Result<Value> {
        match self {
            Content::Stack(items) | Content::Queue(items) => {
                Value::array_from(items.iter().cloned())
            }
            Content::Set(items) => items.to_array(),
        }
    }
}
