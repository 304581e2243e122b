//! The binary operators.

use quote::quote;

use super::Emitter;
use super::code::Code;
use crate::languages::jipi::syntax::ast::Binary;

impl Emitter<'_> {
    pub(super) fn binary(&self, operator: Binary, left: Code, right: Code) -> Code {
        let line = self.line;
        let consumes_left = operator == Binary::Add && matches!(left, Code::Temporary(_));
        let (method, result): (_, fn(_) -> _) = match operator {
            Binary::Or => {
                let (left, right) = (left.condition(line), right.condition(line));
                return Code::Either(quote!(#left || #right));
            }
            Binary::And => {
                let (left, right) = (left.factor(line), right.factor(line));
                return Code::Test(quote!(#left && #right));
            }
            Binary::Equal if self.is_long => {
                let (left, right) = (left.borrowed(), right.borrowed());
                return Code::Test(quote!(compact::equals(#left, #right)));
            }
            Binary::Equal => {
                let (left, right) = (left.receiver(), right.borrowed());
                return Code::Test(quote!(#left.equals(#right)));
            }
            Binary::Less => (quote!(less), Code::Test),
            Binary::LessOrEqual => (quote!(at_most), Code::Test),
            Binary::Greater => (quote!(greater), Code::Test),
            Binary::GreaterOrEqual => (quote!(at_least), Code::Test),
            Binary::Add if consumes_left => (quote!(add_on), Code::Temporary),
            Binary::Add => (quote!(plus), Code::Temporary),
            Binary::Subtract => (quote!(minus), Code::Temporary),
            Binary::Multiply => (quote!(times), Code::Temporary),
            Binary::Divide => (quote!(divided_by), Code::Temporary),
            Binary::Index => (quote!(get), Code::Temporary),
        };
        let right = right.borrowed();
        if self.is_long {
            let left = if consumes_left {
                left.owned()
            } else {
                left.borrowed()
            };
            return result(quote!(compact::#method(#left, #right, #line)?));
        }
        let left = left.receiver();
        result(line.attempt(quote!(#left.#method(#right))))
    }
}
