//! The Rust types that values are held as.

use std::rc::Rc;

use crate::languages::ipl::ir::{Constant, ids};

ids!(ClassId);

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub enum Ty {
    /// No value: that of a statement, or of a call that returns none.
    Unit,
    Int,
    Float,
    /// An integer or a float.
    Number,
    Bool,
    /// This and the next are a `Value` too, under a name that says more.
    Text,
    Method,
    #[default]
    Value,
    Array(Rc<ArrayTy>),
    Struct(ClassId),
    /// A struct that is not on the heap yet.
    Content(ClassId),
    /// A struct of any class.
    Object,
    /// A struct that is copied instead of shared.
    Small(ClassId),
    Collection(Sort, Rc<Ty>),
    Table(Rc<Ty>),
    /// An `Option` whose `None` is null.
    Nullable(Rc<Ty>),
    /// An `Option` whose `None` is no value yet.
    Late(Rc<Ty>),
    /// How a piece of a long function with this result has ended.
    Exit(Rc<Ty>),
    /// One of the runtime's helpers, which is never stored in the program's variables.
    Helper(&'static str),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct ArrayTy {
    pub item: Ty,
    /// Its type must allow for unset elements. An array of `Value` does without saying so.
    pub has_gaps: bool,
    pub length: Option<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Sort {
    Queue,
    Set,
    Stack,
}

impl Ty {
    pub fn of(constant: Constant) -> Ty {
        match constant {
            Constant::Null => Ty::Value,
            Constant::Boolean(_) => Ty::Bool,
            Constant::Int(_) => Ty::Int,
            Constant::Float(_) => Ty::Float,
        }
    }

    /// Whether the two are one type to Rust.
    pub fn is_same(&self, other: &Ty) -> bool {
        match (self, other) {
            (Ty::Array(a), Ty::Array(b)) => {
                (a.has_gaps, a.length) == (b.has_gaps, b.length) && a.item.is_same(&b.item)
            }
            _ => self == other || self.is_value() && other.is_value(),
        }
    }

    /// An array that has all its elements, however many.
    pub fn array_of(item: Ty) -> Ty {
        Ty::Array(Rc::new(ArrayTy {
            item,
            has_gaps: false,
            length: None,
        }))
    }

    pub fn is_value(&self) -> bool {
        matches!(self, Ty::Text | Ty::Method | Ty::Value)
    }

    pub fn is_numeric(&self) -> bool {
        matches!(self, Ty::Int | Ty::Float | Ty::Number)
    }

    /// Whether it is owned as a `Ref`, and borrowed as a plain reference.
    pub fn is_pointer(&self) -> bool {
        matches!(
            self,
            Ty::Array(_) | Ty::Struct(_) | Ty::Object | Ty::Collection(..) | Ty::Table(_)
        )
    }

    /// What an `Option` holds.
    pub fn inner(&self) -> Option<&Ty> {
        match self {
            Ty::Nullable(inner) | Ty::Late(inner) => Some(inner),
            _ => None,
        }
    }

    /// Whether it is a pointer, or an `Option` of one.
    pub fn may_point(&self) -> bool {
        self.inner().unwrap_or(self).is_pointer()
    }

    pub fn is_counted(&self) -> bool {
        self.is_value() || self.may_point()
    }

    /// What an array, a collection or a table holds.
    pub fn item(&self) -> Option<&Ty> {
        match self {
            Ty::Array(array) => Some(&array.item),
            Ty::Collection(_, item) | Ty::Table(item) => Some(item),
            _ => None,
        }
    }

    /// In bytes, at most.
    pub fn alignment(&self) -> usize {
        match self.inner().unwrap_or(self) {
            Ty::Bool => 1,
            Ty::Int => 4,
            _ => 8,
        }
    }

    /// How many containers it is made of, one in another.
    pub fn depth(&self) -> usize {
        let ty = self.inner().unwrap_or(self);
        ty.item().map_or(0, |item| item.depth() + 1)
    }

    /// The same, where null may stand in its place.
    pub fn or_null(self) -> Ty {
        match self {
            Ty::Nullable(_) => self,
            _ if self.is_pointer() || matches!(self, Ty::Small(_)) => Ty::Nullable(Rc::new(self)),
            _ => Ty::Value,
        }
    }

    /// The same, where there may be no value yet.
    pub fn or_missing(self) -> Ty {
        match self {
            Ty::Late(_) | Ty::Text | Ty::Method => self,
            Ty::Unit | Ty::Value | Ty::Nullable(_) => Ty::Value,
            _ => Ty::Late(Rc::new(self)),
        }
    }

    /// The same, for a variable that exists before it is given a value that anything reads.
    pub fn or_blank(self) -> Ty {
        match self.is_pointer() {
            true => self.or_missing(),
            false => self,
        }
    }
}
