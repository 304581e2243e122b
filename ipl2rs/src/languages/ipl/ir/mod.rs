//! A whole program, with its files joined and its scopes and variables listed.

mod copies;
mod extent;
mod groups;
mod symbols;
mod table;
mod tree;
mod visit;

pub use extent::weight_of;
pub use groups::Groups;
use ipl_rt::internal::facts::Signature;
use rustc_hash::FxHashMap;
pub use symbols::Symbols;
pub(crate) use table::ids;
pub use table::{Id, Table};
pub use tree::*;

use crate::text::sources::Span;

ids! {
    FunctionId,
    ScopeId,
    VariableId,
    Symbol,
    /// A loop or a `switch`.
    Label,
    /// Numbers the parts of one function in the order in which straight code finishes them.
    Node,
}

pub const MAIN: FunctionId = FunctionId(0);
pub const PREDEFINED: ScopeId = ScopeId(0);
pub const GLOBAL: ScopeId = ScopeId(1);
/// Before all the nodes of a function.
pub const START: Node = Node(0);

/// The methods that the console calls between the program's own steps.
pub const HANDLERS: [&str; 2] = ["vbi", "sfi"];

#[derive(Default)]
pub struct Program {
    pub functions: Table<FunctionId, Function>,
    pub scopes: Table<ScopeId, Scope>,
    pub variables: Table<VariableId, Variable>,
    pub symbols: Symbols,
    /// The files that `source` may run and that could not be put in its place.
    pub scripts: Vec<FunctionId>,
    /// The FAQ's dialect, in which assigning to an unknown name creates it.
    pub creates_names: bool,
    /// A Rust host gets its result.
    pub is_embedded: bool,
    pub mentions: Mentions,
    /// For editors: each name that the text declares, and the text of each block's scope.
    pub declared_names: Vec<(Span, ScopeId)>,
    pub blocks: Vec<(Span, ScopeId)>,
}

/// What the text alone says about the parts of the runtime that a program needs.
#[derive(Clone, Copy, Default)]
pub struct Mentions {
    /// It defines `vbi` or `sfi`, or uses one as a variable.
    pub handler: bool,
    pub console: bool,
    pub assets: bool,
    /// A method that acts on its caller's environment.
    pub caller: bool,
}

#[derive(Clone, Default)]
pub struct Function {
    /// As an error's call stack shows it. For a script, its file.
    pub name: String,
    pub scope: ScopeId,
    /// `None` where a later parameter has the same name.
    pub parameters: Vec<Option<VariableId>>,
    pub body: Vec<Statement>,
    /// Whether running can reach the end of the body.
    pub falls_through: bool,
    /// Where a method is made.
    pub origin: Option<(ScopeId, Node)>,
    pub node_count: usize,
    pub variable_count: usize,
    /// Whether it asks what a value is, so that an operation in it may be guarded.
    pub tests_types: bool,
    /// Whether it uses a name such as `isEnemy`, which may ask that too.
    pub may_test_types: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ScopeKind {
    Predefined,
    Global,
    Call,
    Block,
    /// The top level of a script, which runs in an environment that it is given.
    Script,
    /// `{a: 1}`
    Literal,
    /// An environment that the library or a host makes.
    Native,
}

#[derive(Clone)]
pub struct Scope {
    pub kind: ScopeKind,
    pub function: FunctionId,
    /// The scope around it in the same function, and where this one begins.
    pub parent: Option<(ScopeId, Node)>,
    pub variables: Vec<VariableId>,
    pub by_name: FxHashMap<Symbol, VariableId>,
}

/// A name that a scope may come to have.
#[derive(Clone, Default)]
pub struct Variable {
    pub name: Symbol,
    pub scope: ScopeId,
    /// Its number among the variables of its function.
    pub local: Option<usize>,
    /// The first declaration that runs whenever its scope gets that far.
    pub declared_at: Option<Node>,
    /// That declaration is an assignment, which creates it unless the name is known already.
    pub is_implicit: bool,
    /// Nothing can give it a value before that declaration, so that can be a Rust `let`.
    pub starts_at_declaration: bool,
    pub declarations: u32,
    pub is_parameter: bool,
    pub is_final: bool,
    /// Whether it is final, or can be declared, is known only at run time.
    pub is_irregular: bool,
    /// The method that it was last defined as, with `name() {}`.
    pub definition: Option<FunctionId>,
    /// It is declared as `this` or a method, so other code gets at its scope by way of it.
    pub holds_scope: bool,
    pub predefined: Option<&'static Signature>,
}

impl Scope {
    pub fn new(kind: ScopeKind, function: FunctionId, parent: Option<(ScopeId, Node)>) -> Scope {
        Scope {
            kind,
            function,
            parent,
            variables: Vec::new(),
            by_name: FxHashMap::default(),
        }
    }

    pub fn add(&mut self, name: Symbol, variable: VariableId) {
        self.variables.push(variable);
        self.by_name.insert(name, variable);
    }
}

impl Program {
    /// `scope` and those around it in its function, innermost first.
    pub fn enclosing(&self, scope: ScopeId) -> impl Iterator<Item = ScopeId> {
        std::iter::successors(Some(scope), |&scope| Some(self.scopes[scope].parent?.0))
    }

    /// Whether an assignment takes this predefined name for the program, instead of failing.
    pub fn can_claim(&self, name: Symbol) -> bool {
        let variable = self.scopes[PREDEFINED].by_name.get(&name);
        let signature = variable.and_then(|&variable| self.variables[variable].predefined);
        self.creates_names && signature.is_some_and(|it| !it.is_in_faq || it.needs_console)
    }
}
