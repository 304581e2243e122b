//! Drops the functions that nothing calls any more.

use crate::languages::ipl::typed::{Code, FnId, Role};

pub fn drop_uncalled(code: &mut Code) {
    let is_root = |id: &FnId| matches!(code.functions[*id].role, Role::Main | Role::Entry);
    if let Some(called) = code.reached(code.order.iter().copied().filter(is_root), usize::MAX) {
        code.order.retain(|id| called.contains(id));
    }
}
