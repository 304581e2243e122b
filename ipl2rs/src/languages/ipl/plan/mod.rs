//! Decides how values are held and how each operation is done: all that later passes know of
//! inference.
//!
//! Everything starts out typed. An operation that has no typed form makes dynamic only what it
//! touches, which may in turn leave other operations without one, until nothing changes.

mod bases;
mod bodies;
mod calls;
mod classes;
mod constants;
mod filling;
mod grouping;
mod marks;
mod order;
mod routes;
mod showing;
mod survey;
mod ty;
mod typing;
mod unanalysed;
mod warnings;

use std::collections::{BTreeMap, BTreeSet};

use ipl_rt::internal::facts::Signature;

pub use self::grouping::flat_constants;
use self::marks::Planner;
pub use self::ty::{ArrayTy, ClassId, Sort, Ty};
pub use self::unanalysed::plan_without_inference;
pub use self::warnings::certain_failures;
use super::infer::Inference;
pub use super::infer::{InstanceId, Kinds, tested_kinds};
use super::ir::*;

#[derive(Default)]
pub struct Plan {
    pub symbols: Symbols,
    pub scopes: Table<ScopeId, Layout>,
    pub variables: Table<VariableId, Storage>,
    pub classes: Table<ClassId, Class>,
    bases: BTreeSet<ClassId>,
    pub bodies: BTreeMap<InstanceId, Body>,
    /// Each body comes after those that it calls, unless they are recursive.
    pub order: Vec<InstanceId>,
    /// What runs when dynamic code calls a function.
    pub entries: BTreeMap<FunctionId, InstanceId>,
    pub uses_console: bool,
    /// What may run at the end of any loop's pass, if that is known.
    pub handlers: Option<BTreeSet<FunctionId>>,
    /// Dynamic code may look for a predefined name through a collection.
    pub shares_predefined: bool,
}

/// What a scope is at run time.
#[derive(Clone, Default)]
pub struct Layout {
    pub form: Form,
    /// Its environment is made before the first of its statements that goes beyond this node.
    /// Until then its variables are Rust locals.
    pub born_after: Node,
    /// Something looks at the parent of that environment.
    pub keeps_parent: bool,
    /// Only one operation lets other code see it.
    pub leaks_once: bool,
}

#[derive(Clone, Default, PartialEq)]
pub enum Form {
    /// It has no environment.
    #[default]
    Unbuilt,
    /// A dynamic environment with these slots. All its variables are searched for by name.
    Plain(Vec<VariableId>),
    Class(ClassId),
    Table(Ty),
}

/// A Rust struct.
pub struct Class {
    /// Literals with the same names may share one. This is the first of them.
    pub scope: ScopeId,
    pub parent: Option<Ty>,
    /// In place of that, a parent that lies within it.
    pub base: Option<ClassId>,
    /// If `print` may meet it, the variables that it shows.
    pub shown: Option<Vec<VariableId>>,
    /// If dynamic code may search it, the variables that it may find.
    pub slots: Option<Vec<VariableId>>,
    pub fields: Vec<Field>,
    pub is_small: bool,
    /// It cannot be part of a cycle.
    pub is_tree: bool,
}

pub struct Field {
    pub variable: VariableId,
    /// For a known method, whether its definition has run.
    pub holder: Holder,
    pub cell: Cell,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Cell {
    /// It has its one value from the start.
    Fixed,
    /// It is given its one object later.
    Once,
    Mutable,
}

/// A field or a Rust local.
#[derive(Clone, Default, PartialEq)]
pub struct Holder {
    pub ty: Ty,
    /// Its `None` means that its declaration has not run, and not that it is unset.
    pub none_is_absent: bool,
}

/// A variable with no slot, field, method or constant is a Rust local.
pub struct Storage {
    pub variable: Variable,
    pub slot: Option<usize>,
    pub field: Option<usize>,
    /// It keeps the value that it is declared with.
    pub is_stable: bool,
    /// The method that it always is.
    pub method: Option<FunctionId>,
    pub constant: Option<Constant>,
}

/// One instance of a function.
#[derive(Default)]
pub struct Body {
    pub function: FunctionId,
    /// The nearest environment that it runs in. The top level has none.
    pub receiver: Option<Ty>,
    /// The program's own globals are always on that environment's chain.
    pub has_globals: bool,
    pub parameters: Vec<Ty>,
    pub result: Ty,
    /// It must check the depth of the stack.
    pub is_recursive: bool,
    /// It is long enough to be cut into pieces.
    pub is_heavy: bool,
    /// Its variables that are used as Rust locals, for all their life or until they are fields.
    pub locals: BTreeMap<VariableId, Local>,
    nodes: Table<Node, (Kinds, Ty)>,
    accesses: BTreeMap<Node, Access>,
    ways: BTreeMap<Node, Way>,
    /// `None` if every declaration may meet a final.
    checked: Option<BTreeSet<Node>>,
}

#[derive(Clone)]
pub struct Local {
    pub holder: Holder,
    /// Nothing uses it before its declaration, so that can be a Rust `let`.
    pub starts_at_declaration: bool,
}

/// How a name or a member is found.
#[derive(Clone)]
pub enum Access {
    /// It is searched for at run time.
    Dynamic,
    /// There is none to find.
    Missing,
    Predefined(&'static Signature),
    Constant(VariableId),
    Known {
        /// One for each class that may have it.
        variables: Vec<VariableId>,
        route: Route,
        /// Its declaration may not have run.
        is_early: bool,
    },
}

/// The way to a variable's environment.
#[derive(Clone)]
pub enum Route {
    /// It is one of the function's own.
    Own,
    Globals,
    /// From a member's receiver or the function's environment, so many parents up. A base is
    /// no step, as it is part of the same object.
    Up(Ty, usize, Then),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Then {
    /// That is it.
    Stop,
    /// On to the first of the variables' classes.
    Nearest,
    /// The same, but there may be none.
    Search,
}

/// How an index, a call, a `->` or a long literal is done.
#[derive(Clone)]
pub enum Way {
    /// On values, by the runtime.
    Dynamic {
        /// It may reach a method that acts on its caller's environment.
        from_caller: bool,
    },
    /// In this array or table.
    Index(Ty),
    /// A call of one of these.
    Call(Vec<InstanceId>),
    /// A predefined method, on values.
    Library(&'static Signature),
    /// A predefined method or one of a collection's, in its typed form.
    Typed(Typed),
    /// `->` on structs of these classes, each with whether its copy keeps the parent.
    Copy(Vec<(ClassId, bool)>),
    /// `new array`, with the type of each dimension.
    Levels(Vec<Ty>),
    /// A literal that is cheaper to compile as data than as code.
    Data,
}

#[derive(Clone)]
pub struct Typed {
    pub name: &'static str,
    /// It is called as `collection.name()`.
    pub is_member: bool,
    /// The arrays, collections and tables that it works on, by their place among the arguments.
    /// A member's collection comes before those.
    pub subjects: BTreeMap<usize, Ty>,
    /// What its method argument may run.
    pub callbacks: Vec<InstanceId>,
    /// In place of those, a predefined method.
    pub native: Option<&'static Signature>,
    /// The type of the arrays that such a method works on, or that `mappend` joins.
    pub rows: Option<Ty>,
    /// Its one argument is that array, or else a collection of this type.
    pub or_collection: Option<Ty>,
}

impl Body {
    /// For a variable or an element, what it holds before any check.
    pub fn kinds(&self, node: Node) -> Kinds {
        self.nodes.get(node).map_or(Kinds::ANYTHING, |it| it.0)
    }

    /// The type of what the node gives, if that is known.
    pub fn ty(&self, node: Node) -> Option<&Ty> {
        self.nodes
            .get(node)
            .filter(|it| !it.0.is_empty())
            .map(|it| &it.1)
    }

    pub fn access(&self, node: Node) -> &Access {
        self.accesses.get(&node).unwrap_or(&Access::Dynamic)
    }

    pub fn way(&self, node: Node) -> Option<&Way> {
        self.ways.get(&node)
    }

    pub fn may_meet_final(&self, declaration: Node) -> bool {
        (self.checked.as_ref()).is_none_or(|checked| checked.contains(&declaration))
    }
}

impl Plan {
    pub fn name(&self, variable: VariableId) -> &str {
        &self.symbols[self.variables[variable].variable.name]
    }

    pub fn class_of(&self, scope: ScopeId) -> Option<ClassId> {
        match self.scopes[scope].form {
            Form::Class(class) => Some(class),
            _ => None,
        }
    }

    pub fn class_ty(&self, class: ClassId) -> Ty {
        match self.classes[class].is_small {
            true => Ty::Small(class),
            false => Ty::Struct(class),
        }
    }

    /// The class, and then its bases.
    pub fn ancestry(&self, class: ClassId) -> impl Iterator<Item = ClassId> {
        std::iter::successors(Some(class), |&it| self.classes[it].base)
    }

    pub fn is_base(&self, class: ClassId) -> bool {
        self.bases.contains(&class)
    }

    /// Where a variable is among sorted slots.
    pub fn position_among(&self, slots: &[VariableId], variable: VariableId) -> Option<usize> {
        let name = self.name(variable);
        slots
            .binary_search_by(|&id| self.name(id).encode_utf16().cmp(name.encode_utf16()))
            .ok()
    }

    /// Puts slots in the order in which the runtime searches names.
    fn sort_slots(&self, slots: &mut [VariableId]) {
        slots.sort_by_cached_key(|&id| self.name(id).encode_utf16().collect::<Vec<u16>>());
    }
}

pub fn plan(program: &Program, inference: &Inference) -> Plan {
    let (order, recursive) = order::callees_first(inference);
    let mut planner = Planner::new(program, inference, order);
    constants::find(&mut planner);
    planner.group();
    let findings = planner.survey_all();
    planner.find_filled();
    planner.make_classes(&findings);
    planner.make_bodies(findings, &recursive);
    planner.plan
}
