//! A program whose names are resolved.

use ipl_rt::internal::facts::isbpl_vocabulary::Word;

use super::syntax::Name;
use super::syntax::literal::Literal;

pub type FunctionId = usize;
pub type ScopeId = usize;
pub type SlotId = usize;
pub type Symbol = usize;

pub struct Program {
    pub top: Function,
    /// By [`FunctionId`].
    pub function_names: Vec<Name>,
    pub scopes: Vec<Scope>,
    pub slots: Vec<Slot>,
    pub symbols: Vec<Name>,
    /// How many times a word of the library stands in the code.
    pub library_words: usize,
}

/// What all the frames of one block have in common.
pub struct Scope {
    pub name: Name,
    pub parent: Option<ScopeId>,
    pub slots: Vec<SlotId>,
    /// How many slots its frames have on the heap, if it needs frames at all.
    pub frame_size: Option<usize>,
    /// How many frames are on the heap from here outwards.
    pub frame_depth: usize,
    /// The names that can be looked up while the program runs, sorted.
    pub exposed: Vec<(Name, Binding)>,
}

pub struct Slot {
    pub name: Name,
    pub scope: ScopeId,
    pub place: Place,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Place {
    /// That of a function which is only ever called directly.
    Nowhere,
    Local(FunctionId),
    Frame(usize),
}

#[derive(Clone, Copy)]
pub struct Binding {
    pub slot: SlotId,
    pub access: Access,
}

/// What running a name does with its slot.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Access {
    Read,
    Write,
    /// The slot holds a callable, since the name is bound in several ways.
    Invoke,
    /// The slot is unbound or holds this function.
    Call(FunctionId),
}

/// A Rust function.
pub struct Function {
    pub id: FunctionId,
    /// Whether it is a block that `stop` counts, and not just a part of one.
    pub is_block: bool,
    pub body: Block,
}

pub struct Block {
    /// `None` if it runs in the frame around it.
    pub scope: Option<ScopeId>,
    pub ops: Vec<Op>,
}

pub enum Op {
    /// The line of the operations that follow.
    Line(u32),
    /// Tells `_last_word` of a word.
    Note(Symbol),
    Push(Literal),
    Arguments,
    /// Fails unless `main` has left an int.
    ExpectStatus,
    Run(Binding),
    /// `&w`
    Refer(Binding),
    Library(&'static Word),
    ReferToLibrary(&'static Word),
    /// A word whose meaning depends on the run: a method, or else the first that is bound.
    Choice {
        method: Option<Symbol>,
        bound: Vec<(SlotId, Op)>,
        otherwise: Vec<Op>,
    },
    /// The word is invalid unless the slot is bound.
    Require(SlotId, Name),
    Invalid(Name),
    Raise(&'static str, String),

    /// Pops into a slot.
    Store(SlotId),
    /// Pops into a new variable, and stores its reader and its writer.
    StoreCell(SlotId, SlotId),
    Define(SlotId, Function),
    Closure(Function),
    Construct(Box<Construct>),
    Part(Function),

    Inline(Block),
    If(Block),
    While(Block, Block),
    Stop,
    Try(Block, Block),
    Do(Block, Block),
    Fork(Block),

    CallByName,
    Deffunc,
    FilePath(String),
    /// Pops a path, and does what belongs to it.
    ChooseFile(Vec<(String, Vec<Op>)>),
    /// Runs the top level of a file, unless it was included before.
    Include(String, Block),
}

pub struct Construct {
    pub name: String,
    pub supertypes: Vec<String>,
    pub fields: Vec<Name>,
    pub methods: Vec<Function>,
}
