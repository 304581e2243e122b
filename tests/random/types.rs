//! What the generator knows about values.
//!
//! A name's prefix fixes its type for the whole program: every `i2` holds an integer. So however
//! shadowing, `->` or `env[key]` change which variable a name means, its uses stay valid.

#[derive(Clone, Copy, PartialEq)]
pub enum Type {
    Int,
    Float,
    /// An integer at one time and a float at another.
    Number,
    Boolean,
    Text,
    Any,
    /// Of at least three elements.
    Array(&'static Type),
    /// An environment that has the program's members, itself or through its parents.
    Env,
    /// An `Env` whose parents lead to the globals, as those of `this` do.
    Object,
    /// An `Env`, or null.
    Link,
    /// A stack, queue or set of numbers.
    Collection,
    /// A stack, queue or set of this type alone.
    Only(&'static Type),
    /// An environment that is only indexed, and has the name `a`.
    Table(&'static Type),
    /// A literal of two numbers that is never changed.
    Point,
    /// A method with the signature of this rank. It calls only lower ranks, so every call ends.
    Method(usize),
}

use Type::*;

pub const SCALARS: [Type; 6] = [Int, Float, Number, Boolean, Text, Any];

/// Each type after those that its literals are made of, with its word in the grammar.
pub const DATA_TYPES: [(Type, &str); 27] = [
    (Int, "int"),
    (Float, "float"),
    (Number, "num"),
    (Boolean, "bool"),
    (Text, "text"),
    (Any, "any"),
    (Link, "link"),
    (Array(&Int), "ints"),
    (Array(&Float), "floats"),
    (Array(&Number), "nums"),
    (Array(&Text), "texts"),
    (Array(&Any), "anys"),
    (Array(&Array(&Int)), "grid"),
    (Collection, "bag"),
    (Array(&Boolean), "bools"),
    (Only(&Int), "ids"),
    (Only(&Text), "words"),
    (Table(&Int), "counts"),
    (Table(&Array(&Int)), "lists"),
    (Point, "point"),
    (Array(&Point), "points"),
    (Object, "object"),
    (Env, "env"),
    (Array(&Env), "envs"),
    (Array(&Link), "links"),
    (Only(&Env), "crowd"),
    (Table(&Env), "register"),
];

impl Type {
    pub fn from_word(word: &str) -> Option<Type> {
        let found = DATA_TYPES.iter().find(|(_, known)| *known == word);
        found.map(|(ty, _)| *ty)
    }

    /// One of the few names that variables of this type have.
    pub fn name(self, number: usize) -> String {
        match DATA_TYPES.iter().find(|(ty, _)| *ty == self) {
            Some((_, word)) => format!("{word}{number}"),
            None => format!("method{}_{number}", self.rank()),
        }
    }

    /// Data has rank 0, like the methods that call none.
    pub fn rank(self) -> usize {
        match self {
            Method(rank) => rank,
            _ => 0,
        }
    }

    pub fn is_environment(self) -> bool {
        matches!(self.content().unwrap_or(self), Env | Object | Link)
    }

    pub fn content(self) -> Option<Type> {
        match self {
            Array(content) | Only(content) | Table(content) => Some(*content),
            _ => None,
        }
    }

    /// Printing one of these would keep it from having a type of its own.
    pub fn is_opaque(self) -> bool {
        self.is_environment()
            || matches!(self, Method(_) | Only(_) | Table(_) | Point | Array(Point))
    }
}

#[derive(Clone)]
pub struct Signature {
    pub parameters: Vec<Type>,
    pub result: Option<Type>,
}

#[derive(Clone, PartialEq)]
pub struct Variable {
    pub name: String,
    pub ty: Type,
    pub is_assignable: bool,
}

impl Variable {
    pub fn new(ty: Type, number: usize) -> Variable {
        Variable {
            name: ty.name(number),
            ty,
            is_assignable: true,
        }
    }

    pub fn read_only(ty: Type, name: &str) -> Variable {
        Variable {
            name: name.into(),
            ty,
            is_assignable: false,
        }
    }
}
