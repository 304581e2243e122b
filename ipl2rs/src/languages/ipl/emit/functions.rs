//! Functions: their parameters, locals, blocks and loops.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};
use rustc_hash::FxHashMap;
use syn::Lifetime;

use super::Printer;
use super::names::{self_class, snake_case};
use crate::languages::common::names::identifier;
use crate::languages::ipl::ir::{Label, Table};
use crate::languages::ipl::plan::Ty;
use crate::languages::ipl::typed::{Expr, FnId, Function, Inlining, LocalId, Op, Origin, Role};

pub struct Body<'p, 'a> {
    pub printer: &'p mut Printer<'a>,
    pub function: &'a Function,
    names: FxHashMap<LocalId, Ident>,
    /// The last local that was given each name.
    holders: FxHashMap<String, LocalId>,
    /// How often each local is still to be named. At 0, another may hide it.
    remaining: Table<LocalId, usize>,
    /// Innermost last.
    around: Vec<Target>,
}

/// A loop or a labelled block.
struct Target {
    label: Label,
    is_loop: bool,
    name: Lifetime,
    is_named: bool,
}

impl Printer<'_> {
    pub(super) fn function(&mut self, id: FnId) -> TokenStream {
        let function = &self.code.functions[id];
        let mut remaining: Table<LocalId, usize> = function.locals.values().map(|_| 0).collect();
        function.body.walk(&mut |it| {
            if let Op::Local(local) | Op::Assign(local) = it.op {
                remaining[local] += 1;
            }
        });
        let mut body = Body {
            printer: self,
            function,
            names: FxHashMap::default(),
            holders: FxHashMap::default(),
            remaining,
            around: Vec::new(),
        };
        let parameters = body.parameters(&function.parameters, function.role != Role::Entry);
        if function.role == Role::Entry {
            let value = body.value_or_block(&function.body);
            return quote!(|#parameters| #value);
        }
        let block = body.braced(&function.body);
        let (name, result) = (
            self.names.functions[&id].clone(),
            self.owned(&function.result),
        );
        let result = match (function.can_fail, &function.result) {
            (true, _) => quote!(-> Result<#result>),
            (false, Ty::Unit) => quote!(),
            (false, _) => quote!(-> #result),
        };
        let prefix = match function.inlining {
            _ if function.role == Role::Main => quote!(pub),
            Inlining::Always => quote!(#[inline(always)]),
            Inlining::Never => quote!(#[inline(never)]),
            Inlining::Free => quote!(),
        };
        quote!(#prefix fn #name(#parameters) #result #block)
    }
}

impl Body<'_, '_> {
    fn declare(&mut self, id: LocalId) -> TokenStream {
        let local = &self.function.locals[id];
        let base = identifier(&snake_case(&local.name));
        let is_free = |name: &String| {
            !self.printer.names.free_functions.contains(name)
                && self
                    .holders
                    .get(name)
                    .is_none_or(|&it| self.remaining[it] == 0)
        };
        let mut names = [base.clone()]
            .into_iter()
            .chain((2..).map(|number| format!("{base}_{number}")));
        let name = names.find(is_free).expect("the numbers never end");
        let ident = format_ident!("{name}");
        self.holders.insert(name, id);
        self.names.insert(id, ident.clone());
        let mutability = local.is_mutable.then(|| quote!(mut));
        quote!(#mutability #ident)
    }

    pub fn local(&mut self, id: LocalId) -> Ident {
        self.remaining[id] -= 1;
        self.names[&id].clone()
    }

    pub fn parameters(&mut self, ids: &[LocalId], has_types: bool) -> TokenStream {
        let mut list = Vec::new();
        let is_used: Vec<bool> = ids.iter().map(|&id| self.remaining[id] > 0).collect();
        for (&id, is_used) in ids.iter().zip(is_used) {
            let local = &self.function.locals[id];
            if local.origin == Origin::Receiver && self_class(self.function).is_some() {
                self.names.insert(id, Ident::new("self", Span::call_site()));
                list.push(if local.is_lent {
                    quote!(&self)
                } else {
                    quote!(self)
                });
                continue;
            }
            let name = if is_used { self.declare(id) } else { quote!(_) };
            let ty = has_types
                .then(|| self.printer.ty(&local.ty, local.is_lent))
                .into_iter();
            list.push(quote!(#name #(: #ty)*));
        }
        quote!(#(#list),*)
    }

    pub fn binding(&mut self, id: LocalId, value: Option<&Expr>) -> TokenStream {
        let local = &self.function.locals[id];
        let is_unclear = |value: &Expr| {
            value.any(&|it| it.op == Op::Path("None") && it.ty == local.ty)
                || matches!(value.op, Op::Constant(_)) && value.ty == Ty::Float
        };
        let ty = value
            .is_none_or(is_unclear)
            .then(|| self.printer.ty(&local.ty, local.is_lent))
            .into_iter();
        let value = value.map(|it| self.expression(it)).into_iter();
        let name = self.declare(id);
        quote!(let #name #(: #ty)* #(= #value)*)
    }

    fn statement(&mut self, expr: &Expr) -> TokenStream {
        let tokens = self.expression(expr);
        match expr.op {
            Op::Block | Op::If | Op::Match(_) | Op::While(_) | Op::For(..) | Op::Labelled(_)
                if expr.ty == Ty::Unit =>
            {
                tokens
            }
            Op::Call(..) | Op::Run(_) => quote!(#tokens;),
            _ if expr.ty == Ty::Unit => quote!(#tokens;),
            _ => quote!(let _ = #tokens;),
        }
    }

    pub fn braced(&mut self, expr: &Expr) -> TokenStream {
        let parts = if expr.op == Op::Block {
            &expr.operands[..]
        } else {
            std::slice::from_ref(expr)
        };
        let (mut tokens, count) = (TokenStream::new(), parts.len());
        for (index, part) in parts.iter().enumerate() {
            let is_value = index + 1 == count && expr.ty != Ty::Unit;
            tokens.extend(if is_value {
                self.expression(part)
            } else {
                self.statement(part)
            });
        }
        quote!({ #tokens })
    }

    /// For the arm of a `match` or a closure.
    pub fn value_or_block(&mut self, expr: &Expr) -> TokenStream {
        match (&expr.op, &expr.operands[..]) {
            (Op::Block, [only]) if only.ty == expr.ty && !matches!(only.op, Op::Let(_)) => {
                self.value_or_block(only)
            }
            _ => self.expression(expr),
        }
    }

    /// A loop or a labelled block, which `inner` prints.
    pub fn labelled(
        &mut self,
        label: Label,
        is_loop: bool,
        inner: impl FnOnce(&mut Self) -> TokenStream,
    ) -> TokenStream {
        let depth = self
            .around
            .iter()
            .filter(|it| it.is_loop == is_loop)
            .count();
        let suffix = if depth == 0 {
            String::new()
        } else {
            format!("_{}", depth + 1)
        };
        let name = format!("'{}{suffix}", if is_loop { "repeat" } else { "block" });
        let name = Lifetime::new(&name, Span::call_site());
        self.around.push(Target {
            label,
            is_loop,
            name,
            is_named: false,
        });
        let inner = inner(self);
        let name = self
            .around
            .pop()
            .filter(|it| it.is_named)
            .map(|it| it.name)
            .into_iter();
        quote!(#(#name:)* #inner)
    }

    /// What follows `break` or `continue`.
    pub fn target(&mut self, label: Label) -> Option<Lifetime> {
        let depth = self.around.iter().rposition(|it| it.label == label)?;
        let is_implied = depth + 1 == self.around.len() && self.around[depth].is_loop;
        self.around[depth].is_named |= !is_implied;
        (!is_implied).then(|| self.around[depth].name.clone())
    }
}
