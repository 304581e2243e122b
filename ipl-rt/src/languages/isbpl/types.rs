//! Types, with their supertypes and methods. All of these can be added while a program runs.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use super::object::Callable;
use super::value::Value;

/// Types and methods are never freed, so a runaway loop must not make them without end.
const MOST_DEFINITIONS: usize = 1 << 20;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct TypeId(u32);

impl TypeId {
    pub const INT: TypeId = TypeId(0);
    pub const CHAR: TypeId = TypeId(1);
    pub const BYTE: TypeId = TypeId(2);
    pub const FLOAT: TypeId = TypeId(3);
    pub const LONG: TypeId = TypeId(4);
    pub const DOUBLE: TypeId = TypeId(5);
    pub const NULL: TypeId = TypeId(6);
    pub const FUNCTION: TypeId = TypeId(7);
    pub const ERROR: TypeId = TypeId(8);
    pub const ARRAY: TypeId = TypeId(9);
    pub const STRING: TypeId = TypeId(10);
    pub const JIO: TypeId = TypeId(11);
    pub const REFERENCE: TypeId = TypeId(12);
    pub const SHADOW: TypeId = TypeId(13);
}

const BUILT_IN: [&str; 14] = [
    "int",
    "char",
    "byte",
    "float",
    "long",
    "double",
    "null",
    "func",
    "error",
    "array",
    "string",
    "jio",
    "reference",
    "shadow",
];

impl From<TypeId> for Value {
    #[inline]
    fn from(id: TypeId) -> Value {
        Value::int(id.0 as i32)
    }
}

/// A word's position in the program's list of them.
#[derive(Clone, Copy)]
pub struct Symbol(pub u32);

#[derive(Clone, Copy)]
pub struct Method(u32);

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Field(u32);

impl Field {
    /// The `?` of a reference, which is the first field to be defined.
    pub const REFERRED: Field = Field(0);
}

#[derive(Default)]
struct Type {
    name: String,
    supertypes: Vec<TypeId>,
    methods: BTreeMap<String, Method>,
    fields: Vec<Field>,
    /// The answers of earlier searches, by symbol.
    found: Vec<Option<Option<Method>>>,
}

pub(super) struct Types {
    all: Vec<Type>,
    oldest: HashMap<String, TypeId>,
    callables: Vec<Value>,
    fields: u32,
    /// The types that remember answers.
    searched: Vec<TypeId>,
    symbols: &'static [&'static str],
}

impl Types {
    pub fn new(symbols: &'static [&'static str]) -> Types {
        let mut types = Types {
            all: Vec::new(),
            oldest: HashMap::new(),
            callables: Vec::new(),
            fields: 0,
            searched: Vec::new(),
            symbols,
        };
        for name in BUILT_IN {
            types.add(name);
        }
        types.add_supertype(TypeId::STRING, TypeId::ARRAY);
        types.add_field(TypeId::REFERENCE, "?");
        types
    }

    pub fn is_full(&self) -> bool {
        self.all.len() + self.callables.len() + self.fields as usize >= MOST_DEFINITIONS
    }

    pub fn add(&mut self, name: &str) -> TypeId {
        let id = TypeId(self.all.len() as u32);
        self.all.push(Type {
            name: name.to_owned(),
            ..Type::default()
        });
        self.oldest.entry(name.to_owned()).or_insert(id);
        id
    }

    pub fn add_supertype(&mut self, id: TypeId, supertype: TypeId) {
        let supertypes = &mut self.edit(id).supertypes;
        if !supertypes.contains(&supertype) {
            supertypes.push(supertype);
        }
    }

    /// Defines `name` and `&name`.
    pub fn add_method(&mut self, id: TypeId, name: &str, callable: Value) {
        let unbind = Callable::Unbind(callable.clone()).into();
        for (name, callable) in [(name.to_owned(), callable), (format!("&{name}"), unbind)] {
            let next = Method(self.callables.len() as u32);
            let Method(index) = *self.edit(id).methods.entry(name).or_insert(next);
            match self.callables.get_mut(index as usize) {
                Some(old) => *old = callable,
                None => self.callables.push(callable),
            }
        }
    }

    pub fn add_field(&mut self, id: TypeId, name: &str) {
        let field = Field(self.fields);
        self.fields += 1;
        self.edit(id).fields.push(field);
        self.add_method(id, name, Callable::ReadField(field).into());
        self.add_method(id, &format!("={name}"), Callable::WriteField(field).into());
    }

    /// A change to one type can change the answers of any other.
    fn edit(&mut self, id: TypeId) -> &mut Type {
        for searched in self.searched.drain(..) {
            self.all[searched.0 as usize].found = Vec::new();
        }
        &mut self.all[id.0 as usize]
    }

    #[inline]
    fn get(&self, id: TypeId) -> &Type {
        &self.all[id.0 as usize]
    }

    pub fn with_id(&self, id: i32) -> Option<TypeId> {
        u32::try_from(id)
            .ok()
            .filter(|&id| (id as usize) < self.all.len())
            .map(TypeId)
    }

    pub fn named(&self, name: &str) -> Option<TypeId> {
        self.oldest.get(name).copied()
    }

    pub fn name(&self, id: TypeId) -> &str {
        &self.get(id).name
    }

    pub fn own_fields(&self, id: TypeId) -> &[Field] {
        &self.get(id).fields
    }

    pub fn own_method(&self, id: TypeId, name: &str) -> Option<Method> {
        self.get(id).methods.get(name).copied()
    }

    #[inline]
    pub fn callable(&self, method: Method) -> Value {
        self.callables[method.0 as usize].clone()
    }

    #[inline]
    pub fn method(&mut self, id: TypeId, name: Symbol) -> Option<Method> {
        match self.get(id).found.get(name.0 as usize) {
            Some(&Some(answer)) => answer,
            _ => self.search(id, name.0 as usize),
        }
    }

    #[cold]
    #[inline(never)]
    fn search(&mut self, id: TypeId, symbol: usize) -> Option<Method> {
        let mut lineage = self.lineage(id).into_iter();
        let answer = lineage.find_map(|id| self.own_method(id, self.symbols[symbol]));
        let found = &mut self.all[id.0 as usize].found;
        if found.is_empty() {
            self.searched.push(id);
        }
        found.resize(found.len().max(symbol + 1), None);
        found[symbol] = Some(answer);
        answer
    }

    pub fn extends(&self, id: TypeId, upper: TypeId) -> bool {
        let supertypes = &self.get(id).supertypes;
        id == upper
            || supertypes.contains(&upper)
            || (!supertypes.is_empty() && self.lineage(id).contains(&upper))
    }

    /// A type and its supertypes, breadth first. Each comes once, as they may form a cycle.
    fn lineage(&self, id: TypeId) -> Vec<TypeId> {
        let (mut lineage, mut seen) = (vec![id], BTreeSet::from([id]));
        let mut done = 0;
        while let Some(&next) = lineage.get(done) {
            let supertypes = self.get(next).supertypes.iter().copied();
            lineage.extend(supertypes.filter(|&supertype| seen.insert(supertype)));
            done += 1;
        }
        lineage
    }
}
