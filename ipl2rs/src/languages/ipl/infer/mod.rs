//! Whole-program inference: runs the program on types instead of values, until nothing changes.
//!
//! A function's own variables are followed from statement to statement. All that is shared, such
//! as elements, members and what closures see, has one type for the whole run; see [`world`].

mod assignments;
mod calls;
mod collections;
mod conditions;
mod expressions;
mod facts;
mod failures;
mod host;
mod instances;
mod keys;
mod library;
mod operators;
mod reflection;
mod search;
mod splitting;
mod state;
mod statements;
mod types;
mod world;

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::FxHashMap;

pub use self::conditions::tested_kinds;
pub use self::facts::{Call, Contact, Facts, Instance, InstanceId, Lookup, Usage};
use self::instances::Instances;
pub use self::keys::Key;
pub use self::splitting::refine;
use self::state::State;
pub use self::types::{Kinds, Type};
pub use self::world::{CellId, Object, ObjectId, Parents, World};
use super::ir::*;

pub struct Inference {
    pub world: World,
    pub instances: Table<InstanceId, Instance>,
    /// The instance that runs when a function is called through a value.
    pub entries: BTreeMap<FunctionId, InstanceId>,
    /// Where each array and native environment is made.
    pub sites: FxHashMap<Object, Site>,
}

/// The copy of a function that a call runs in its place, by the caller and the call's node.
type Redirects = FxHashMap<(FunctionId, Node), (FunctionId, FunctionId)>;

/// Something that one node of one instance makes; the last part tells several apart.
pub type Site = (InstanceId, Node, &'static str, usize);

struct Analysis<'p> {
    program: &'p Program,
    /// With these it also learns from tests such as `isNumber(x)`.
    redirects: Option<&'p Redirects>,
    world: World,
    instances: Instances,
    cells: FxHashMap<Site, CellId>,
    scopes: FxHashMap<Site, ScopeId>,
    first_this: FxHashMap<FunctionId, Node>,
    /// How many instances are running inside one another.
    depth: usize,
}

/// One run through one instance.
struct Walker<'a, 'p> {
    program: &'p Program,
    analysis: &'a mut Analysis<'p>,
    instance: InstanceId,
    function: FunctionId,
    scope: ScopeId,
    /// The operation being analysed.
    node: Node,
    /// `None` after a jump.
    state: Option<State>,
    breaks: BTreeMap<Label, Option<State>>,
    continues: BTreeMap<Label, Option<State>>,
    /// The library methods being analysed on behalf of the current call.
    running_natives: Vec<(Object, usize)>,
    uses_caller: bool,
    /// The console or the host is acting.
    is_outside: bool,
    loop_starts: BTreeSet<Node>,
    facts: Facts,
}

/// The plain analysis, from which warnings come. Code is made from what [`refine`] gives.
pub fn infer(program: &Program) -> Inference {
    analyse(program, None)
}

fn analyse(program: &Program, redirects: Option<&Redirects>) -> Inference {
    let mut analysis = Analysis {
        program,
        redirects,
        world: World::new(program),
        instances: Instances::default(),
        cells: FxHashMap::default(),
        scopes: FxHashMap::default(),
        first_this: FxHashMap::default(),
        depth: 0,
    };
    analysis.instance_for(MAIN, None);
    while let Some(instance) = analysis.world.queue.pop() {
        analysis.run(instance);
    }
    let arrays = (analysis.cells.iter()).map(|(&site, &cell)| (Object::Array(cell), site));
    let envs = (analysis.scopes.iter()).map(|(&site, &scope)| (Object::Env(scope), site));
    Inference {
        sites: arrays.chain(envs).collect(),
        entries: analysis.instances.entries(),
        world: analysis.world,
        instances: analysis.instances.all,
    }
}

impl Analysis<'_> {
    fn run(&mut self, instance: InstanceId) {
        let program = self.program;
        let id = self.instances.all[instance].function;
        let function = &program.functions[id];
        let caller = std::mem::replace(&mut self.world.reader, instance);
        self.instances.all[instance].is_running = true;
        self.depth += 1;
        let mut walker = Walker {
            program,
            analysis: self,
            instance,
            function: id,
            scope: function.scope,
            node: START,
            state: Some(State::new(function.variable_count)),
            breaks: BTreeMap::new(),
            continues: BTreeMap::new(),
            running_natives: Vec::new(),
            uses_caller: false,
            is_outside: false,
            loop_starts: BTreeSet::new(),
            facts: Facts {
                kinds: std::iter::repeat_n(Kinds::NONE, function.node_count).collect(),
                types: std::iter::repeat_n(Type::NONE, function.node_count).collect(),
                ..Facts::default()
            },
        };
        walker.body(function);
        if id == MAIN {
            walker.outside_world();
        }
        let facts = walker.facts;
        self.depth -= 1;
        self.instances.all[instance].facts = facts;
        self.instances.all[instance].is_running = false;
        self.world.reader = caller;
    }
}

impl Walker<'_, '_> {
    fn world(&mut self) -> &mut World {
        &mut self.analysis.world
    }

    fn state(&mut self) -> &mut State {
        self.state.as_mut().expect("lowering drops dead code")
    }

    fn join(&mut self, first: Type, second: Type) -> Type {
        self.world().types.join(first, second)
    }

    /// The join of what `analyse` gives for each item.
    fn join_each<T>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        mut analyse: impl FnMut(&mut Self, T) -> Type,
    ) -> Type {
        let types: Vec<Type> = items.into_iter().map(|item| analyse(self, item)).collect();
        self.world().types.join_all(&types)
    }

    fn note_type(&mut self, node: Node, value: Type) {
        self.facts.types[node] = value;
        self.facts.kinds[node] = value.kinds;
    }

    /// That of the current operation.
    fn contact(&mut self) -> &mut Contact {
        match self.is_outside {
            true => &mut self.facts.outside,
            false => self.facts.contacts.entry(self.node).or_default(),
        }
    }

    fn touch(&mut self, value: Type) {
        if value.kinds.may_be(Kinds::ARRAY | Kinds::ENV) {
            let before = self.contact().objects;
            self.contact().objects = self.join(before, value);
        }
    }

    /// A cell that belongs to the current operation.
    fn cell_here(&mut self, role: &'static str, index: usize) -> CellId {
        let Analysis { cells, world, .. } = self.analysis;
        let site = (self.instance, self.node, role, index);
        *cells.entry(site).or_insert_with(|| world.cell())
    }

    /// An array that the current operation makes.
    fn array_here(&mut self, role: &'static str, index: usize, elements: Type) -> Type {
        let cell = self.cell_here(role, index);
        self.world().write(cell, elements);
        let array = self.world().type_of(Object::Array(cell));
        self.touch(array);
        array
    }

    /// The elements of the arrays among `value`, which may be unset.
    fn elements(&mut self, value: Type) -> Type {
        self.touch(value);
        let cells = self.world().arrays_of(value);
        self.join_each(cells, |walker, cell| walker.world().read(cell))
    }

    fn any_text(&mut self) -> Type {
        self.world().types.text(Key::Any)
    }

    fn show(&mut self, value: Type) {
        if value.kinds.may_be(Kinds::ARRAY | Kinds::ENV) {
            self.facts.demands.shown = self.join(self.facts.demands.shown, value);
        }
    }

    fn compare(&mut self, first: Type, second: Type) {
        if (first.kinds & second.kinds).may_be(Kinds::ENV | Kinds::METHOD) {
            let both = self.join(first, second);
            self.facts.demands.compared = self.join(self.facts.demands.compared, both);
        }
    }

    /// How far the top level has surely got.
    fn now(&self) -> Node {
        match self.instance {
            InstanceId::MAIN => self.node,
            instance => self.analysis.instances.all[instance].earliest,
        }
    }
}
