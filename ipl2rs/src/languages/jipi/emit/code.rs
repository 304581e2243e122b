//! A Rust expression for a JiPi value, in the forms that its users need.

use proc_macro2::TokenStream;
use quote::quote;

use crate::languages::common::Line;

pub enum Code {
    /// A `Value` that must stay where it is.
    Variable(TokenStream),
    /// A `&Value`.
    Reference(TokenStream),
    /// A `Value` that nothing else holds.
    Temporary(TokenStream),
    /// A `bool`.
    Test(TokenStream),
    /// A `bool` from `||`, which needs parentheses in an `&&`.
    Either(TokenStream),
}

impl Code {
    /// Fit to stand before a method that takes `&self`.
    pub fn receiver(self) -> TokenStream {
        match self {
            Code::Variable(code) | Code::Reference(code) | Code::Temporary(code) => code,
            Code::Test(code) | Code::Either(code) => quote!(rt::truth(#code)),
        }
    }

    pub fn borrowed(self) -> TokenStream {
        match self {
            Code::Reference(code) => code,
            _ => {
                let code = self.receiver();
                quote!(&#code)
            }
        }
    }

    pub fn owned(self) -> TokenStream {
        match self {
            Code::Variable(code) | Code::Reference(code) => quote!(#code.clone()),
            _ => self.receiver(),
        }
    }

    /// As a `bool`. Any other value is an error at `line`.
    pub fn condition(self, line: Line) -> TokenStream {
        match self {
            Code::Test(code) | Code::Either(code) => code,
            _ => {
                let code = self.receiver();
                line.attempt(quote!(#code.is_true()))
            }
        }
    }

    /// As an operand of `&&`.
    pub fn factor(self, line: Line) -> TokenStream {
        match self {
            Code::Either(code) => quote!((#code)),
            _ => self.condition(line),
        }
    }
}
