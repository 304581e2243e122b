//! Those who call into a program: the console, and a Rust host.
//!
//! Whatever a host gets hold of has *escaped*. The host may do anything with it, and may hand it
//! back, so one array, one environment and one method stand for all that comes from there.

use super::search::{Hit, Reach};
use super::world::CellId;
use super::{Analysis, InstanceId, Key, Kinds, Object, Site, Type, Walker};
use crate::languages::ipl::ir::*;

const FOREIGN: Site = (InstanceId::MAIN, START, "foreign", 0);
const ESCAPED: Site = (InstanceId::MAIN, START, "escaped", 0);
/// Is not empty if `->` is used on a method from the host.
const MOVES: Site = (InstanceId::MAIN, START, "moves", 0);

impl Walker<'_, '_> {
    /// Runs after the top level.
    pub(super) fn outside_world(&mut self) {
        (self.scope, self.is_outside) = (GLOBAL, true);
        for name in HANDLERS
            .into_iter()
            .filter_map(|name| self.program.symbols.find(name))
        {
            self.handler(name);
        }
        self.node = START;
        if self.program.is_embedded {
            let result = self.analysis.instances.all[InstanceId::MAIN].result;
            let result = self.world().read(result);
            self.escape(result);
        }
        if self.analysis.scopes.contains_key(&FOREIGN) {
            self.let_host_loose();
        }
    }

    fn handler(&mut self, name: Symbol) {
        let globals = self.world().type_of(Object::Env(GLOBAL));
        self.node = START;
        if !self.world().matching(GLOBAL, Key::Exact(name)).is_empty() {
            let found = self.search(globals, Key::Exact(name), Reach::Own);
            let declared_at = |hit: &Hit| {
                let facts = &self.analysis.world.variables[hit.variable];
                facts.variable.declared_at.filter(|_| !facts.is_reassigned)
            };
            let since = found
                .hits
                .iter()
                .map(|hit| declared_at(hit).unwrap_or(START))
                .min();
            self.node = self.first_chance(since.unwrap_or(START));
            self.leak(GLOBAL);
            self.demand(&found);
            let handler = self.load(&found).ready();
            self.invoke(handler, &[]);
        }
    }

    /// The console runs a handler only in a call or a loop, or when the top level has ended.
    fn first_chance(&self, since: Node) -> Node {
        let call = self
            .facts
            .calls
            .range(since..)
            .map(|(&node, _)| node)
            .next();
        let repetition = self.loop_starts.range(since..).copied().next();
        let end = Node(self.program.functions[MAIN].node_count as u32);
        [call, repetition]
            .into_iter()
            .flatten()
            .fold(end, Node::min)
    }

    fn shared_cell(&mut self, site: Site) -> CellId {
        let Analysis { cells, world, .. } = self.analysis;
        *cells.entry(site).or_insert_with(|| world.cell())
    }

    fn foreign_scope(&mut self) -> ScopeId {
        let Analysis { scopes, world, .. } = self.analysis;
        *scopes.entry(FOREIGN).or_insert_with(|| {
            world.queue.add(InstanceId::MAIN);
            world.add_scope(Scope::new(ScopeKind::Native, MAIN, None))
        })
    }

    pub(super) fn is_foreign(&self, scope: ScopeId) -> bool {
        self.analysis.scopes.get(&FOREIGN) == Some(&scope)
    }

    /// A value from the host.
    pub(super) fn unknown(&mut self) -> Type {
        let (array, env) = (self.shared_cell(FOREIGN), self.foreign_scope());
        let objects = [Object::Array(array), Object::Env(env), Object::HostMethod];
        let objects = self.join_each(objects, |walker, object| walker.world().type_of(object));
        let text = self.any_text();
        self.join(objects, text).with(Kinds::ANY_VALUE)
    }

    pub(super) fn escape(&mut self, value: Type) {
        if value
            .kinds
            .may_be(Kinds::ARRAY | Kinds::ENV | Kinds::METHOD)
        {
            self.foreign_scope();
            let escaped = self.shared_cell(ESCAPED);
            self.world().write(escaped, value);
        }
    }

    /// `method -> envs`, where the method may be any that has escaped.
    pub(super) fn move_host_method(&mut self, envs: Type) -> Type {
        self.escape(envs);
        let moves = self.shared_cell(MOVES);
        self.world().write(moves, Kinds::BOOLEAN.into());
        self.world().type_of(Object::HostMethod)
    }

    /// Does to the escaped values all that can be done.
    fn let_host_loose(&mut self) {
        let unknown = self.unknown();
        let anything = unknown.with(Kinds::UNSET);
        self.escape(unknown);
        let (escaped, moves) = (self.shared_cell(ESCAPED), self.shared_cell(MOVES));
        let escaped = self.world().read(escaped);

        for elements in self.world().arrays_of(escaped) {
            self.world().write(elements, anything);
        }
        self.demand_envs(escaped);
        self.remove(escaped, Key::Any);
        self.create(escaped, Key::Any, anything, true);
        let found = self.search(escaped, Key::Any, Reach::Own);
        let results = self.invoke_with_any(escaped, anything);
        for reachable in [
            self.load(&found),
            self.elements(escaped),
            self.parents(escaped),
            results,
        ] {
            self.escape(reachable.ready());
        }

        if !self.world().read(moves).kinds.is_empty() {
            let foreign = self.foreign_scope();
            let foreign = self.world().intern(Object::Env(foreign));
            for method in self.world().objects_of(escaped) {
                if let Object::Method(function, _) = method {
                    self.bind(Object::Method(function, foreign));
                }
            }
        }
    }
}
