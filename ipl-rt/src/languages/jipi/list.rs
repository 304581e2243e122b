//! Lists. They can hold themselves and nest to any depth, so nothing here recurses.

use std::cell::RefCell;
use std::collections::HashSet;

use super::Value;
use crate::heap::{Gc, Trace, Visitor};
use crate::languages::common::growth;
use crate::process::{Fault, Result, fail};

const LONGEST: usize = 1 << 26;

#[derive(Clone)]
pub struct List(Gc<Content>);

struct Content(RefCell<Vec<Value>>);

impl Trace for Content {
    fn trace(&self, visitor: &mut Visitor) {
        for element in self.0.try_borrow().iter().flat_map(|all| all.iter()) {
            if let Value::List(list) = element {
                visitor.visit(&list.0);
            }
        }
    }

    fn clear(&self) {
        self.0.take();
    }
}

/// A list literal.
#[inline]
pub fn list<const COUNT: usize>(elements: [Value; COUNT]) -> Result<Value> {
    Value::List(List::empty()).followed_by(elements)
}

#[inline]
pub fn append(list: &Value, element: Value) -> Result<Value> {
    let Value::List(target) = list else {
        return Err(list.mismatch("`append` needs a list"));
    };
    let mut elements = target.0.0.borrow_mut();
    growth::reserve(&mut elements, 1, LONGEST, "a list")?;
    elements.push(element);
    Ok(list.clone())
}

impl List {
    fn empty() -> List {
        List(Gc::new(Content(RefCell::default())))
    }

    #[inline]
    pub(super) fn len(&self) -> usize {
        self.0.0.borrow().len()
    }

    /// The same for all references to one list.
    pub(super) fn identity(&self) -> usize {
        self.0.0.as_ptr().addr()
    }

    #[inline]
    pub(super) fn elements(&self) -> Elements {
        Elements {
            list: self.clone(),
            position: 0,
        }
    }

    fn extend(&self, more: &mut [Value]) -> Result<()> {
        let mut elements = self.0.0.borrow_mut();
        growth::reserve(&mut elements, more.len(), LONGEST, "a list")?;
        elements.extend(more.iter_mut().map(Value::take));
        Ok(())
    }

    /// A pair of lists that is met again counts as equal, which ends cycles.
    pub(super) fn equals(&self, other: &List) -> bool {
        let mut met = HashSet::new();
        let mut waiting = Vec::new();
        let mut next = Some((self.clone(), other.clone()));
        while let Some((left, right)) = next {
            if left.len() != right.len() {
                return false;
            }
            for pair in left.elements().zip(right.elements()) {
                match pair {
                    (Value::List(left), Value::List(right)) => {
                        growth::or_exit(met.try_reserve(1).and(waiting.try_reserve(1)));
                        if met.insert((left.identity(), right.identity())) {
                            waiting.push((left, right));
                        }
                    }
                    (left, right) if left.equals(&right) => {}
                    _ => return false,
                }
            }
            next = waiting.pop();
        }
        true
    }
}

/// Sees the elements that are appended on the way.
pub struct Elements {
    pub(super) list: List,
    pub(super) position: usize,
}

impl Iterator for Elements {
    type Item = Value;

    #[inline]
    fn next(&mut self) -> Option<Value> {
        let element = self.list.0.0.borrow().get(self.position)?.clone();
        self.position += 1;
        Some(element)
    }
}

impl Value {
    /// Continues a list literal.
    #[inline]
    pub fn followed_by<const COUNT: usize>(self, mut more: [Value; COUNT]) -> Result<Value> {
        if let Value::List(list) = &self {
            list.extend(&mut more)?;
        }
        Ok(self)
    }

    /// For `for`.
    #[inline]
    pub fn elements(&self) -> Result<Elements> {
        match self {
            Value::List(list) => Ok(list.elements()),
            _ => Err(self.mismatch("`for` needs a list")),
        }
    }

    #[inline]
    pub fn get(&self, index: &Value) -> Result<Value> {
        if let (Value::List(list), Some(position)) = (self, position(index))
            && let Some(element) = list.0.0.borrow().get(position)
        {
            return Ok(element.clone());
        }
        Err(no_element(self, index))
    }

    #[inline]
    pub fn set(&self, index: &Value, value: Value) -> Result<()> {
        if let (Value::List(list), Some(position)) = (self, position(index))
            && let Some(element) = list.0.0.borrow_mut().get_mut(position)
        {
            // The old element cannot take this list with it, since `self` holds it.
            *element = value;
            return Ok(());
        }
        Err(no_element(self, index))
    }
}

#[inline(always)]
fn position(index: &Value) -> Option<usize> {
    match index {
        Value::Int(index) => usize::try_from(*index).ok(),
        _ => None,
    }
}

#[cold]
#[inline(never)]
fn no_element(list: &Value, index: &Value) -> Fault {
    match (list, index) {
        (Value::List(list), Value::Int(index)) => fail(format_args!(
            "index {index} is out of range for a list of length {}",
            list.len()
        )),
        (Value::List(_), _) => index.mismatch("an index must be an int"),
        _ => list.mismatch("only a list takes an index"),
    }
}
