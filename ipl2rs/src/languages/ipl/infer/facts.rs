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
    pub kinds: Table<Node, Kinds>,
    /// The types of the expressions that give nothing but environments.
    pub envs: BTreeMap<Node, Type>,
    pub lookups: BTreeMap<Node, Lookup>,
    pub calls: BTreeMap<Node, Call>,
    pub choices: BTreeMap<Node, Choice>,
    /// Declarations that may meet a final further out.
    pub checked: BTreeSet<Node>,
    pub demands: Demands,
    /// Operations that fail whenever they are reached.
    pub doomed: BTreeMap<(Node, Span), Diagnostic>,
}

/// What the instance needs to exist at run time, besides what its lookups find.
#[derive(Default)]
pub struct Demands {
    /// Variables that are searched for by name.
    pub variables: BTreeSet<VariableId>,
    /// Those among them that a string may name.
    pub named_by_text: BTreeSet<VariableId>,
    pub scopes: BTreeSet<ScopeId>,
    /// Instances that are called through a method value.
    pub entries: BTreeSet<InstanceId>,
    /// Values that are turned into text, with all that is in them.
    pub shown: Type,
    /// Values that are told from others by their identity.
    pub compared: Type,
}

/// How a name or a member is found.
#[derive(Clone)]
pub struct Lookup {
    pub variables: Vec<VariableId>,
    /// The environments where a member's search starts. `None` for a name.
    pub receivers: Option<Type>,
    /// The variable is one of the running function's.
    pub is_own: bool,
    /// Each search ends at the first of `variables` that it meets, and it meets one.
    pub is_direct: bool,
    pub may_be_absent: bool,
    pub usage: Usage,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Usage {
    Read,
    /// It is called directly, so no method value has to be made.
    Called,
    Assigned,
    /// It is called as one of a complete [`Choice`].
    Chosen,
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

/// The few methods that a dynamic call may reach.
#[derive(Clone)]
pub struct Choice {
    /// Those that run when the methods are called through a value.
    pub instances: Vec<InstanceId>,
    /// There is nothing else that it may try to call.
    pub is_complete: bool,
}
