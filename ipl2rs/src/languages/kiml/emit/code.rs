//! A Rust expression with its KimL type, and the conversions between types.

use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};

use crate::languages::common::{Line, float};
use crate::languages::kiml::syntax::ast::Type;

pub struct Code {
    pub tokens: TokenStream,
    pub kind: Type,
    pub form: Form,
}

/// How tightly an expression binds, the loosest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Form {
    Comparison,
    Sum,
    Product,
    Prefix,
    Call,
    Variable,
    /// Its type is open until it is given a suffix.
    Literal(i32),
}

impl ToTokens for Code {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.tokens.to_tokens(tokens);
    }
}

impl Type {
    pub fn rust(self) -> TokenStream {
        match self {
            Type::Int => quote!(i32),
            Type::Real => quote!(f64),
            Type::Text => quote!(Text),
            Type::Bool => quote!(bool),
            Type::Number => quote!(Number),
            Type::Any => quote!(Value),
        }
    }

    /// The narrowest type that holds the values of both unchanged.
    pub fn union(self, other: Type) -> Type {
        match (self, other) {
            _ if self == other => self,
            (Type::Text | Type::Any, _) | (_, Type::Text | Type::Any) => Type::Any,
            (Type::Int | Type::Bool, Type::Int | Type::Bool) => Type::Int,
            _ => Type::Number,
        }
    }
}

impl Code {
    pub fn new(kind: Type, form: Form, tokens: TokenStream) -> Code {
        Code { tokens, kind, form }
    }

    pub fn call(kind: Type, tokens: TokenStream) -> Code {
        Code::new(kind, Form::Call, tokens)
    }

    pub fn int(value: i32) -> Code {
        let sign = (value < 0).then(|| quote!(-));
        let magnitude = Literal::u32_unsuffixed(value.unsigned_abs());
        Code::new(Type::Int, Form::Literal(value), quote!(#sign #magnitude))
    }

    pub fn real(value: f64) -> Code {
        Code::new(Type::Real, Form::Prefix, float(value))
    }

    /// In parentheses, unless it binds at least as tightly as `form`.
    pub fn within(&self, form: Form) -> TokenStream {
        if self.form >= form {
            quote!(#self)
        } else {
            quote!((#self))
        }
    }

    /// Fit to stand before `.method()`.
    pub fn receiver(&self) -> TokenStream {
        let Form::Literal(value) = self.form else {
            return self.within(Form::Call);
        };
        let magnitude = Literal::i32_suffixed(value.abs());
        if value < 0 {
            quote!((-#magnitude))
        } else {
            quote!(#magnitude)
        }
    }

    pub fn owned(&self) -> TokenStream {
        match (self.kind, self.form) {
            (Type::Text, Form::Variable) => quote!(#self.clone()),
            _ => quote!(#self),
        }
    }

    /// As the runtime's functions take it.
    pub fn argument(&self) -> TokenStream {
        match self.kind {
            Type::Text => quote!(&#self),
            _ => quote!(#self),
        }
    }

    pub fn negated(self, line: Line) -> Code {
        let operand = self.convert(Type::Bool, line).within(Form::Prefix);
        Code::new(Type::Bool, Form::Prefix, quote!(!#operand))
    }

    /// As an int, a real or a `Number`. A string fails with `check`, a method of `Value`.
    pub fn numeric(self, check: TokenStream, line: Line) -> Code {
        match self.kind {
            Type::Bool => self.convert(Type::Int, line),
            Type::Text | Type::Any => {
                let value = self.convert(Type::Any, line);
                Code::call(Type::Number, line.attempt(quote!(#value.#check())))
            }
            Type::Int | Type::Real | Type::Number => self,
        }
    }

    pub fn convert(self, wanted: Type, line: Line) -> Code {
        use Type::*;
        let tokens = match (self.kind, wanted) {
            (Int, Int) | (Real, Real) | (Text, Text) | (Bool, Bool) => return self,
            (Number, Number) | (Any, Any) => return self,
            (Bool, _) => return Code::call(Int, quote!(i32::from(#self))).convert(wanted, line),
            (Text | Any, Int | Real | Number) => {
                return self.numeric(quote!(number), line).convert(wanted, line);
            }
            (Int, Bool) => return Code::new(Bool, Form::Comparison, quote!(#self != 0)),
            (Real, Bool) => return Code::new(Bool, Form::Comparison, quote!(#self != 0.0)),
            (Text, Bool) => return Code::new(Bool, Form::Prefix, quote!(!#self.is_empty())),
            (Int, Real) => match self.form {
                Form::Literal(value) => return Code::real(value.into()),
                _ => quote!(f64::from(#self)),
            },
            (Int, Text) => quote!(Text::from_int(#self)),
            (Int, Number) => quote!(Number::Int(#self)),
            (Int, Any) => quote!(Value::from_int(#self)),
            (Real, Int) => quote!(rt::truncate(#self)),
            (Real, Text) => quote!(rt::real_text(#self)),
            (Real, Number) => quote!(Number::Real(#self)),
            (Real, Any) => quote!(Value::from_real(#self)),
            (Text, Any) => {
                let text = self.owned();
                quote!(Value::from_text(#text))
            }
            (Number | Any, Bool) => self.method(quote!(is_true)),
            (Number | Any, Text) => self.method(quote!(text)),
            (Number, Int) => self.method(quote!(int)),
            (Number, Real) => self.method(quote!(real)),
            (Number, Any) => self.method(quote!(value)),
        };
        Code::call(wanted, tokens)
    }

    /// As [`convert`](Self::convert), but a string is parsed.
    pub fn parse(self, wanted: Type, line: Line) -> Code {
        let function = match wanted {
            Type::Int => quote!(parse_int),
            Type::Real => quote!(parse_real),
            _ => return self.convert(wanted, line),
        };
        match self.kind {
            Type::Text => Code::call(wanted, quote!(rt::#function(&#self))),
            Type::Any => Code::call(wanted, self.method(function)),
            _ => self.convert(wanted, line),
        }
    }

    pub fn method(&self, name: TokenStream) -> TokenStream {
        let receiver = self.receiver();
        quote!(#receiver.#name())
    }
}
