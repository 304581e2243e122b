//! What inference hands on: for each instance of a function, what its last run found.

use std::collections::{BTreeMap, BTreeSet};

use ipl_rt::internal::facts::Signature;
use rustc_hash::FxHashMap;

use super::state::State;
use super::types::{Kinds, Type};
use super::world::CellId;
use crate::languages::ipl::ir::*;
use crate::text::diagnostic::Diagnostic;
use crate::text::sources::Span;

ids!(InstanceId);

impl InstanceId {
    pub const MAIN: InstanceId = InstanceId(0);
}

/// A function, for the arguments that some of its callers give it.
pub struct Instance {
    pub function: FunctionId,
    pub parameters: Vec<CellId>,
    pub result: CellId,
    /// It never runs before the top level has got this far.
    pub earliest: Node,
    pub is_running: bool,
    /// Kept from run to run, so that nested loops do not start over.
    pub loop_heads: FxHashMap<Label, State>,
    pub facts: Facts,
}

#[derive(Default)]
pub struct Facts {
    /// For a variable or an element this is what it holds, before any check.
    pub types: Table<Node, Type>,
    pub kinds: Table<Node, Kinds>,
    /// All that is assigned to each of the function's own variables, but by `var x;`.
    pub written: BTreeMap<VariableId, Type>,
    /// Those that `var x;` declares.
    pub blank: BTreeSet<VariableId>,
    pub lookups: BTreeMap<Node, Lookup>,
    pub calls: BTreeMap<Node, Call>,
    pub contacts: BTreeMap<Node, Contact>,
    /// That of the console and the host.
    pub outside: Contact,
    /// Declarations that may meet a final further out.
    pub checked: BTreeSet<Node>,
    pub demands: Demands,
    /// Operations that fail whenever they are reached.
    pub doomed: BTreeMap<(Node, Span), Diagnostic>,
}

/// What the instance needs to exist at run time, besides what its lookups find.
#[derive(Default)]
pub struct Demands {
    /// Variables that a string may name.
    pub named_by_text: BTreeSet<VariableId>,
    pub scopes: BTreeSet<ScopeId>,
    /// The predefined methods that it may call.
    pub called: BTreeSet<VariableId>,
    /// Values that are turned into text, with all that is in them.
    pub shown: Type,
    /// Values that are told from others by their identity.
    pub compared: Type,
}

/// What one operation gets at, and so needs in its dynamic form unless it is given a typed one.
#[derive(Default)]
pub struct Contact {
    /// The arrays whose elements it uses, and the environments where its searches start.
    pub objects: Type,
    /// Variables that it searches for by name.
    pub variables: BTreeSet<VariableId>,
    /// Instances that it calls through a method value.
    pub entries: BTreeSet<InstanceId>,
}

/// How a name or a member is found.
#[derive(Clone)]
pub struct Lookup {
    pub variables: Vec<VariableId>,
    /// The environments where a member's search starts. `None` for a name.
    pub receivers: Option<Type>,
    /// The variable is one of the running function's.
    pub is_own: bool,
    /// Each search ends at the first of `variables` that it meets.
    pub is_direct: bool,
    /// A search may meet none of them.
    pub may_meet_none: bool,
    /// It may meet one whose declaration has not run.
    pub is_early: bool,
    /// Either of those makes it fail.
    pub may_be_absent: bool,
    pub usage: Usage,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Usage {
    Read,
    Assigned,
    /// As with `+=`.
    Updated,
}

#[derive(Clone, Copy)]
pub enum Call {
    Direct(InstanceId),
    Library(&'static Signature),
    /// A method of one of the library's own collections.
    Member(&'static str),
    Dynamic {
        /// It may reach a method that acts on its caller's environment.
        from_caller: bool,
    },
}
