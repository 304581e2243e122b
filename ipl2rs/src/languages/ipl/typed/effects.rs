//! What running an expression may do, besides giving its value.

use std::ops::{BitOr, BitOrAssign};

use super::{Expr, Op};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Effects(u16);

impl Effects {
    pub const NONE: Effects = Effects(0);
    /// It reads something other than a local that can change.
    pub const READS: Effects = Effects(1);
    pub const WRITES: Effects = Effects(2);
    pub const FAILS: Effects = Effects(4);
    /// It may make objects without bound, which must be freed as it goes.
    pub const ALLOCATES: Effects = Effects(8);
    /// It may count the passes of a loop for the console's clock.
    pub const COUNTS_PASSES: Effects = Effects(16);
    /// It uses the console, so a loop around it may be waiting for the player.
    pub const POLLS: Effects = Effects(32);
    /// It assigns or declares a local.
    pub const ASSIGNS: Effects = Effects(64);
    pub const JUMPS: Effects = Effects(128);
    /// It relies on what is known where it stands, so it must not run earlier.
    pub const GUARDED: Effects = Effects(256);

    /// Those of code that is not known.
    pub const ANY: Effects = Effects(63);
    /// Those for which an expression must run even if its value is not used.
    pub const VISIBLE: Effects =
        Effects(Self::WRITES.0 | Self::FAILS.0 | Self::ASSIGNS.0 | Self::JUMPS.0);

    pub fn has(self, any_of: Effects) -> bool {
        self.0 & any_of.0 != 0
    }

    pub const fn and(self, other: Effects) -> Effects {
        Effects(self.0 | other.0)
    }

    pub fn only(self, kept: Effects) -> Effects {
        Effects(self.0 & kept.0)
    }

    pub fn without(self, other: Effects) -> Effects {
        Effects(self.0 & !other.0)
    }

    pub fn when(self, condition: bool) -> Effects {
        if condition { self } else { Effects::NONE }
    }

    /// Whether the two give the same in either order, leaving aside which locals they read.
    pub fn commutes_with(self, other: Effects) -> bool {
        let ends = Effects::FAILS | Effects::JUMPS;
        let disturbs = |first: Effects, second: Effects| {
            first.has(Effects::WRITES) && second.has(Effects::READS | Effects::WRITES)
                || first.has(ends) && second.has(Effects::VISIBLE)
        };
        !disturbs(self, other) && !disturbs(other, self)
    }
}

impl BitOr for Effects {
    type Output = Effects;

    fn bitor(self, other: Effects) -> Effects {
        Effects(self.0 | other.0)
    }
}

impl BitOrAssign for Effects {
    fn bitor_assign(&mut self, other: Effects) {
        self.0 |= other.0;
    }
}

impl Expr {
    /// Those of this very node. A call may have any.
    pub fn own_effects(&self) -> Effects {
        match &self.op {
            Op::Run(routine) => routine.effects,
            Op::Call(..) => Effects::ANY,
            Op::EndPass(_) => {
                Effects::READS | Effects::WRITES | Effects::FAILS | Effects::COUNTS_PASSES
            }
            Op::Let(_) | Op::Assign(_) => Effects::ASSIGNS,
            // A loop may never end.
            Op::Break(_) | Op::Continue(_) | Op::Return | Op::While(_) | Op::For(..) => {
                Effects::JUMPS
            }
            _ => Effects::NONE,
        }
    }

    pub fn effects(&self) -> Effects {
        let mut effects = Effects::NONE;
        self.walk(&mut |it| effects |= it.own_effects());
        effects
    }

    /// Whether nothing would miss it if it did not run.
    pub fn is_quiet(&self) -> bool {
        !self.any(&|it| it.own_effects().has(Effects::VISIBLE))
    }

    /// Whether it gives the same for as long as its locals stay the same.
    pub fn is_steady(&self) -> bool {
        !self.any(&|it| {
            it.own_effects()
                .has(Effects::VISIBLE | Effects::READS | Effects::ALLOCATES)
        })
    }
}
