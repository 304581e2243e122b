//! The operators, on whatever types their operands have.

use proc_macro2::TokenStream;
use quote::quote;

use super::code::{Code, Form};
use crate::languages::common::Line;
use crate::languages::kiml::syntax::ast::{Binary, Type, Unary};

pub fn unary(operator: Unary, operand: Code, line: Line) -> Code {
    if operator == Unary::Not {
        return operand.negated(line);
    }
    let operand = operand.numeric(quote!(operand), line);
    match (operator, operand.kind, operand.form) {
        (Unary::Plus, ..) => operand,
        (_, _, Form::Literal(value)) => Code::int(-value),
        (_, Type::Int, _) => Code::call(Type::Int, operand.method(quote!(wrapping_neg))),
        (_, kind, _) => {
            let tokens = match operand.form {
                // `--x` looks like a decrement, and rustc warns of it.
                Form::Prefix if operand.tokens.to_string().starts_with('-') => quote!((#operand)),
                _ => operand.within(Form::Prefix),
            };
            Code::new(kind, Form::Prefix, quote!(-#tokens))
        }
    }
}

pub fn binary(operator: Binary, left: Code, right: Code, line: Line) -> Code {
    let [left, right] = if operator.refuses_strings() {
        [left, right].map(|operand| operand.numeric(quote!(operand), line))
    } else {
        [left, right]
    };
    let kind = match operator {
        Binary::Join => Type::Text,
        Binary::Xor | Binary::And | Binary::Or => Type::Bool,
        Binary::Divide => Type::Real,
        Binary::Quotient => Type::Int,
        _ => common_type(left.kind, right.kind),
    };
    let [left, right] = [left, right].map(|operand| operand.convert(kind, line));
    let attempt = |call| Code::call(kind, line.attempt(call));
    let test = |symbol, form| {
        let (left, right) = (left.within(form), right.within(form));
        Code::new(Type::Bool, Form::Comparison, quote!(#left #symbol #right))
    };
    let arithmetic = |method: TokenStream, symbol: TokenStream, form: Form, right_form: Form| {
        if kind == Type::Int {
            let left = left.receiver();
            return Code::call(kind, quote!(#left.#method(#right)));
        }
        let (left, right) = (left.within(form), right.within(right_form));
        Code::new(kind, form, quote!(#left #symbol #right))
    };
    match operator {
        Binary::Add => arithmetic(quote!(wrapping_add), quote!(+), Form::Sum, Form::Product),
        Binary::Subtract => arithmetic(quote!(wrapping_sub), quote!(-), Form::Sum, Form::Product),
        Binary::Multiply => {
            arithmetic(quote!(wrapping_mul), quote!(*), Form::Product, Form::Prefix)
        }
        Binary::Divide => attempt(quote!(rt::divide(#left, #right))),
        Binary::Quotient => attempt(quote!(rt::quotient(#left, #right))),
        Binary::Power => match kind {
            Type::Int => attempt(quote!(rt::power(#left, #right))),
            Type::Real => Code::call(kind, quote!(f64::powf(#left, #right))),
            _ => attempt(quote!(Number::power(#left, #right))),
        },
        Binary::Join => {
            let left = left.owned();
            attempt(quote!(#left.join(&#right)))
        }
        Binary::Less => test(quote!(<), Form::Sum),
        Binary::LessOrEqual => test(quote!(<=), Form::Sum),
        Binary::Greater => test(quote!(>), Form::Sum),
        Binary::GreaterOrEqual => test(quote!(>=), Form::Sum),
        Binary::Equal => test(quote!(==), Form::Sum),
        Binary::NotEqual => test(quote!(!=), Form::Sum),
        // KimL evaluates both operands, as these do.
        Binary::Xor => test(quote!(^), Form::Prefix),
        Binary::And => test(quote!(&), Form::Prefix),
        Binary::Or => test(quote!(|), Form::Prefix),
    }
}

/// The type in which two operands are combined or compared.
fn common_type(left: Type, right: Type) -> Type {
    [Type::Text, Type::Any, Type::Real, Type::Number]
        .into_iter()
        .find(|&kind| left == kind || right == kind)
        .unwrap_or(Type::Int)
}
