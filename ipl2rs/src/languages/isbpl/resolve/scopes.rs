//! The names of each block, and where their values must live.
//!
//! A binding exists only once its definition has run. Blocks run from top to bottom, so a walk
//! in that order mostly knows whether it has.

use std::collections::BTreeMap;

use super::definitions::Definition;
use crate::languages::isbpl::ir::{self, Access, Binding, FunctionId, Place, ScopeId, SlotId};
use crate::languages::isbpl::syntax::Name;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Bound {
    No,
    Maybe,
    Yes,
}

struct Scope {
    name: Name,
    parent: Option<ScopeId>,
    /// Each with whether it can be looked up while the program runs.
    bindings: BTreeMap<Name, (Binding, bool)>,
    slots: Vec<SlotId>,
    /// Whether `deffunc` can bind any name in it.
    is_open: bool,
    exposes_all: bool,
}

struct Slot {
    name: Name,
    scope: ScopeId,
    bound: Bound,
    is_needed: bool,
    user: Option<FunctionId>,
    is_shared: bool,
}

#[derive(Default)]
pub struct Scopes {
    scopes: Vec<Scope>,
    slots: Vec<Slot>,
    /// The slots that have become bound, in order.
    trail: Vec<SlotId>,
}

impl Scopes {
    pub fn add(&mut self, name: Name, parent: Option<ScopeId>, is_open: bool) -> ScopeId {
        let (bindings, slots) = Default::default();
        self.scopes.push(Scope {
            name,
            parent,
            bindings,
            slots,
            is_open,
            exposes_all: is_open,
        });
        self.scopes.len() - 1
    }

    pub fn declare(&mut self, scope: ScopeId, name: Name, definition: Definition) -> Binding {
        let (slot, own) = (self.slots.len(), &mut self.scopes[scope]);
        let access = match definition {
            Definition::Variable => {
                let writer = Binding {
                    slot,
                    access: Access::Write,
                };
                own.bindings
                    .insert(format!("={name}").into(), (writer, false));
                Access::Read
            }
            Definition::Function(function) => Access::Call(function),
            Definition::Callable => Access::Invoke,
        };
        let binding = Binding { slot, access };
        own.bindings.insert(name.clone(), (binding, false));
        own.slots.push(slot);
        self.slots.push(Slot {
            name,
            scope,
            bound: if own.is_open { Bound::Maybe } else { Bound::No },
            is_needed: !matches!(access, Access::Call(_)),
            user: None,
            is_shared: false,
        });
        binding
    }

    pub fn parent(&self, scope: ScopeId) -> Option<ScopeId> {
        self.scopes[scope].parent
    }

    /// The binding that `name` has, or may get, in this very scope.
    pub fn find(&mut self, scope: ScopeId, name: &str) -> Option<Binding> {
        let own = &self.scopes[scope];
        match own.bindings.get(name) {
            Some(&(binding, _)) => Some(binding),
            None if own.is_open && !name.starts_with(['"', '&']) => {
                Some(self.declare(scope, name.into(), Definition::Callable))
            }
            None => None,
        }
    }

    pub fn bound(&self, slot: SlotId) -> Bound {
        self.slots[slot].bound
    }

    /// Records that the walk has passed a definition.
    pub fn bind(&mut self, slot: SlotId, bound: Bound) {
        if self.slots[slot].bound < bound {
            self.slots[slot].bound = bound;
            self.trail.push(slot);
        }
    }

    pub fn mark(&self) -> usize {
        self.trail.len()
    }

    /// The definitions since `mark` may have been skipped.
    pub fn doubt(&mut self, mark: usize) {
        for slot in self.trail.drain(mark..) {
            self.slots[slot].bound = Bound::Maybe;
        }
    }

    pub fn write_from(&mut self, slot: SlotId, function: FunctionId) {
        let slot = &mut self.slots[slot];
        slot.is_shared |= *slot.user.get_or_insert(function) != function;
    }

    pub fn read_from(&mut self, slot: SlotId, function: FunctionId) {
        self.write_from(slot, function);
        self.slots[slot].is_needed = true;
    }

    /// Lets `name`, or else all names, be looked up in this very scope while the program runs.
    pub fn expose(&mut self, scope: ScopeId, name: Option<&str>) {
        let scope = &mut self.scopes[scope];
        scope.exposes_all |= name.is_none();
        if let Some((_, exposed)) = name.and_then(|name| scope.bindings.get_mut(name)) {
            *exposed = true;
        }
    }

    /// A slot is a Rust local, unless several functions use it or it is found by name.
    pub fn lay_out(mut self) -> (Vec<ir::Scope>, Vec<ir::Slot>) {
        let mut scopes: Vec<ir::Scope> = Vec::new();
        let mut places = vec![Place::Nowhere; self.slots.len()];
        for scope in self.scopes {
            let exposed: Vec<(Name, Binding)> = (scope.bindings.into_iter())
                .filter(|(_, (_, exposed))| scope.exposes_all || *exposed)
                .map(|(name, (binding, _))| (name, binding))
                .collect();
            for (_, binding) in &exposed {
                let slot = &mut self.slots[binding.slot];
                (slot.is_needed, slot.is_shared) = (true, true);
            }
            let mut size = 0;
            for &id in scope.slots.iter().filter(|&&id| self.slots[id].is_needed) {
                places[id] = match self.slots[id] {
                    Slot {
                        user: Some(function),
                        is_shared: false,
                        ..
                    } => Place::Local(function),
                    _ => Place::Frame(size),
                };
                size += usize::from(matches!(places[id], Place::Frame(_)));
            }
            let frame_size = (size > 0 || scope.is_open).then_some(size);
            let outer_depth = scope.parent.map_or(0, |parent| scopes[parent].frame_depth);
            scopes.push(ir::Scope {
                name: scope.name,
                parent: scope.parent,
                slots: scope.slots,
                frame_size,
                frame_depth: outer_depth + usize::from(frame_size.is_some()),
                exposed,
            });
        }
        let slots = (self.slots.into_iter().zip(places))
            .map(|(Slot { name, scope, .. }, place)| ir::Slot { name, scope, place });
        (scopes, slots.collect())
    }
}
