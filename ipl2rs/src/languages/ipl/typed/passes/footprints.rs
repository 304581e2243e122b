//! What code may read or write, in enough detail to tell that two parts keep apart.

use rustc_hash::FxHashSet;

use crate::languages::ipl::plan::{ClassId, Ty};
use crate::languages::ipl::typed::{Effects, Expr, Member, Op};

#[derive(PartialEq, Eq, Hash)]
enum Place {
    Field(ClassId, usize),
    /// The contents of any container of such items, or of any that are counted.
    Items(Option<Ty>),
}

#[derive(Default)]
pub struct Footprint {
    places: FxHashSet<Place>,
    uses_console: bool,
    is_unknown: bool,
}

impl Footprint {
    pub fn add(&mut self, code: &Expr) {
        code.walk(&mut |it| match &it.op {
            &Op::Field(class, Member::Field(index)) if it.ty == Ty::Helper("cell") => {
                _ = self.places.insert(Place::Field(class, index))
            }
            Op::Run(routine) => {
                let types = || it.operands.iter().map(|it| &it.ty);
                let items = types()
                    .filter_map(Ty::item)
                    .map(|it| Place::Items((!it.is_counted()).then(|| it.clone())));
                let is_placed = types().any(|it| {
                    it.item().is_some() || matches!(it, Ty::Helper("cell" | "Item" | "Passes"))
                });
                self.places.extend(items);
                self.uses_console |= routine.effects.has(Effects::POLLS);
                // Dynamic code may run loops, and the console's simple methods do not.
                self.is_unknown |= routine.effects.has(Effects::COUNTS_PASSES)
                    || routine.effects.has(Effects::READS | Effects::WRITES)
                        && !is_placed
                        && !routine.effects.has(Effects::POLLS);
            }
            _ => {}
        });
    }

    pub fn keeps_apart_from(&self, other: &Footprint) -> bool {
        let meets_unknown = |first: &Footprint, second: &Footprint| {
            first.is_unknown && (second.is_unknown || !second.places.is_empty())
        };
        self.places.is_disjoint(&other.places)
            && !self.uses_console
            && !meets_unknown(self, other)
            && !meets_unknown(other, self)
    }
}
