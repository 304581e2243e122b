//! Keeps one of the instances of a function that have come out alike.

use rustc_hash::FxHashMap;

use crate::languages::ipl::ir::FunctionId;
use crate::languages::ipl::typed::{Code, FnId, Function, Op};

pub fn redirect(function: &mut Function, to: impl Fn(FnId) -> Option<FnId>) {
    function.body.rewrite(&mut |it| {
        if let Op::Call(callee, _) = &mut it.op {
            *callee = to(*callee).unwrap_or(*callee);
        }
    });
}

pub fn share_alike(code: &mut Code) {
    let mut kept: FxHashMap<FunctionId, Vec<FnId>> = FxHashMap::default();
    let mut replaced: FxHashMap<FnId, FnId> = FxHashMap::default();
    for &id in &code.order {
        redirect(&mut code.functions[id], |it| replaced.get(&it).copied());
        let function = &code.functions[id];
        let is_alike = |&&other: &&FnId| {
            code.functions[other].locals == function.locals && {
                let mut own = function.clone();
                redirect(&mut own, |it| (it == id).then_some(other));
                own == code.functions[other]
            }
        };
        let others = kept.entry(function.source).or_default();
        match others.iter().find(is_alike) {
            Some(&other) => _ = replaced.insert(id, other),
            None => others.push(id),
        }
    }
    code.order.retain(|id| !replaced.contains_key(id));
    code.for_each_function(|function| redirect(function, |it| replaced.get(&it).copied()));
}
