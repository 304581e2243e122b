//! Removes the statements that follow a jump or an endless loop.
//!
//! rustc reports those even in a macro's code, and a host that forbids the lint forbids allowing it.
//! What counts as a jump here is what counts for rustc.

use ipl2rs::internal::with_deep_stack;
use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::visit_mut::{self, VisitMut};
use syn::{BinOp, Block, Expr, Item, Label, Lifetime, Local, ReturnType, Stmt};

/// `None` if some must stay, because a type may be inferred from them.
pub fn remove(items: &TokenStream) -> Option<TokenStream> {
    with_deep_stack(|| {
        let mut file: syn::File = syn::parse2(items.clone()).ok()?;
        let mut flow = Flow::default();
        flow.visit_file_mut(&mut file);
        (!flow.has_kept_any).then(|| file.into_token_stream())
    })
}

#[derive(Default)]
struct Flow {
    /// Whether the place that the visit has reached is dead.
    has_jumped: bool,
    /// Whether it is in a closure that does not state its type.
    is_inferred: bool,
    has_kept_any: bool,
    exits: Vec<Exit>,
}

/// A loop or a labelled block that the visit is in.
struct Exit {
    label: Option<Lifetime>,
    is_loop: bool,
    is_taken: bool,
}

impl Flow {
    /// Visits code that may be skipped, and tells whether it always jumps.
    fn branch(&mut self, visit: impl FnOnce(&mut Flow)) -> bool {
        self.has_kept_any |= self.has_jumped;
        visit(self);
        std::mem::take(&mut self.has_jumped)
    }

    fn function(&mut self, is_inferred: bool, visit: impl FnOnce(&mut Flow)) {
        let outer = (self.has_jumped, self.is_inferred);
        (self.has_jumped, self.is_inferred) = (false, is_inferred);
        visit(self);
        (self.has_jumped, self.is_inferred) = outer;
    }

    /// Tells whether a `break` leaves `body`.
    fn breakable(&mut self, label: &Option<Label>, is_loop: bool, body: &mut Block) -> bool {
        self.has_kept_any |= self.has_jumped;
        self.exits.push(Exit {
            label: label.as_ref().map(|label| label.name.clone()),
            is_loop,
            is_taken: false,
        });
        self.visit_block_mut(body);
        self.exits.pop().is_some_and(|exit| exit.is_taken)
    }

    fn take_exit(&mut self, label: &Option<Lifetime>) {
        let is_meant = |exit: &&mut Exit| match label {
            Some(_) => exit.label == *label,
            None => exit.is_loop,
        };
        if let Some(exit) = self.exits.iter_mut().rfind(is_meant) {
            exit.is_taken = true;
        }
    }

    /// Visits an expression that has an effect of its own after its operands.
    fn operation(&mut self, expression: &mut Expr) {
        visit_mut::visit_expr_mut(self, expression);
        self.has_kept_any |= self.has_jumped;
    }
}

impl VisitMut for Flow {
    fn visit_item_mut(&mut self, item: &mut Item) {
        self.function(false, |flow| visit_mut::visit_item_mut(flow, item));
    }

    fn visit_impl_item_mut(&mut self, item: &mut syn::ImplItem) {
        self.function(false, |flow| visit_mut::visit_impl_item_mut(flow, item));
    }

    fn visit_block_mut(&mut self, block: &mut Block) {
        block.stmts.retain_mut(|statement| {
            let is_dead = self.has_jumped && !matches!(statement, Stmt::Item(_));
            self.has_kept_any |= is_dead && self.is_inferred;
            if !is_dead {
                self.visit_stmt_mut(statement);
            }
            !is_dead
        });
    }

    fn visit_local_mut(&mut self, local: &mut Local) {
        let Some(init) = &mut local.init else {
            // Its type may come from an assignment that is dead.
            self.is_inferred |= !matches!(local.pat, syn::Pat::Type(_));
            return;
        };
        self.visit_expr_mut(&mut init.expr);
        if let Some((_, otherwise)) = &mut init.diverge {
            self.branch(|flow| flow.visit_expr_mut(otherwise));
        }
    }

    fn visit_expr_mut(&mut self, expression: &mut Expr) {
        self.has_kept_any |= self.has_jumped;
        self.has_jumped = match expression {
            Expr::Break(jump) => {
                self.take_exit(&jump.label);
                self.operation(expression);
                true
            }
            Expr::Return(_) | Expr::Continue(_) => {
                self.operation(expression);
                true
            }
            Expr::Block(block) => {
                !self.breakable(&block.label, false, &mut block.block) && self.has_jumped
            }
            Expr::Loop(endless) => !self.breakable(&endless.label, true, &mut endless.body),
            Expr::While(repeat) => {
                self.visit_expr_mut(&mut repeat.cond);
                self.breakable(&repeat.label, true, &mut repeat.body);
                false
            }
            Expr::ForLoop(repeat) => {
                self.visit_expr_mut(&mut repeat.expr);
                self.breakable(&repeat.label, true, &mut repeat.body);
                false
            }
            Expr::If(choice) => {
                self.visit_expr_mut(&mut choice.cond);
                let first = self.branch(|flow| flow.visit_block_mut(&mut choice.then_branch));
                let second = choice.else_branch.as_mut();
                second.is_some_and(|(_, other)| self.branch(|flow| flow.visit_expr_mut(other)))
                    && first
            }
            Expr::Match(choice) => {
                self.visit_expr_mut(&mut choice.expr);
                let mut all_jump = true;
                for arm in &mut choice.arms {
                    all_jump &= self.branch(|flow| flow.visit_arm_mut(arm));
                }
                all_jump
            }
            Expr::Binary(logic) if matches!(logic.op, BinOp::And(_) | BinOp::Or(_)) => {
                self.visit_expr_mut(&mut logic.left);
                self.branch(|flow| flow.visit_expr_mut(&mut logic.right));
                false
            }
            Expr::Closure(closure) => {
                let is_inferred = matches!(closure.output, ReturnType::Default);
                self.function(is_inferred, |flow| flow.visit_expr_mut(&mut closure.body));
                false
            }
            _ => {
                self.operation(expression);
                false
            }
        };
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn function(body: &str) -> TokenStream {
        format!("fn f() {{ {body} }}").parse().unwrap()
    }

    /// What is between two `~` is to go.
    #[test]
    fn what_follows_a_jump_goes() {
        for body in [
            "return; ~a();~ fn b() { c(); } ~d~",
            "loop { while a { break; } } ~0~",
            "'a: loop { loop { break 'a; ~break;~ } ~b();~ } 0",
            "'a: { loop { { break; } } return; } ~0~",
            "'a: { if a { break 'a; } return; } 0",
            "if a { return; } else if b { return } else { loop {} } ~0~",
            "if a { return; } for b in c { continue; ~d();~ } a || return; 0",
            "match a { 1 | 2 if b => return, _ => { return; } } ~0~",
            "match a { 1 => b, _ => return } let Some(c) = d else { return }; 0",
            "a(|| return, || -> u8 { return 1; ~2~ }); 0",
        ] {
            let parts = |step| function(&String::from_iter(body.split('~').step_by(step)));
            let (all, live) = (parts(1), parts(2));
            let words = |code: TokenStream| code.to_string().replace(' ', "");
            assert_eq!(remove(&all).map(words), Some(words(live)), "{all}");
        }
    }

    #[test]
    fn what_may_give_a_type_stays() {
        for body in [
            "a(|| { loop {} Ok(0) });",
            "let a; return; a = 1;",
            "({ return; a }).b();",
            "if { return; true } { a(); }",
        ] {
            assert!(remove(&function(body)).is_none(), "{body}");
        }
    }
}
