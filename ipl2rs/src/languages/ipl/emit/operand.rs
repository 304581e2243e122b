//! A Rust expression, with what is needed to use it in a larger one.

use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, format_ident, quote};

use super::paths::Path;
use crate::languages::common;
use crate::languages::ipl::infer::Kinds;
use crate::languages::ipl::ir::{Constant, ScopeId};

/// The Rust type that holds a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Repr {
    Int,
    Float,
    Boolean,
    Number,
    Value,
    /// The result of a method that gives none.
    Nothing,
    /// A small object as a struct.
    Record(ScopeId),
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Precedence {
    /// A block or an `if`, which gets parentheses wherever it is an operand.
    Loose,
    Or,
    And,
    Comparison,
    BitOr,
    BitXor,
    BitAnd,
    Shift,
    Sum,
    Product,
    Prefix,
    /// Has no type of its own, so it cannot take a method.
    Literal,
    Postfix,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Holding {
    Temporary,
    /// A `Value` in a Rust local.
    Variable,
    /// A `&Value`.
    Reference,
}

#[derive(Clone)]
pub struct Operand {
    pub tokens: TokenStream,
    pub repr: Repr,
    pub kinds: Kinds,
    pub precedence: Precedence,
    pub holding: Holding,
    pub constant: Option<Constant>,
    /// For a short string literal in ASCII, its token.
    pub word: Option<Literal>,
    /// Where a `Value` is read from.
    pub path: Option<Path>,
}

impl Repr {
    pub fn of(kinds: Kinds) -> Repr {
        let scalars = [Repr::Int, Repr::Float, Repr::Boolean, Repr::Number];
        scalars
            .into_iter()
            .find(|repr| kinds.is(repr.kinds()))
            .unwrap_or(Repr::Value)
    }

    pub fn of_result(kinds: Kinds) -> Repr {
        if kinds.may_be(Kinds::ANY_VALUE) {
            Repr::of(kinds)
        } else {
            Repr::Nothing
        }
    }

    pub fn kinds(self) -> Kinds {
        match self {
            Repr::Int => Kinds::INT,
            Repr::Float => Kinds::FLOAT,
            Repr::Boolean => Kinds::BOOLEAN,
            Repr::Number => Kinds::NUMBER,
            Repr::Value => Kinds::ANY_VALUE | Kinds::UNSET,
            Repr::Nothing => Kinds::UNSET,
            Repr::Record(_) => Kinds::ENV,
        }
    }

    pub fn is_numeric(self) -> bool {
        matches!(self, Repr::Int | Repr::Float | Repr::Number)
    }

    /// The method that takes this out of a value or a slot, without a check.
    pub fn accessor(self) -> TokenStream {
        match self {
            Repr::Int => quote!(int),
            Repr::Float => quote!(float),
            Repr::Boolean => quote!(boolean),
            Repr::Number => quote!(number),
            _ => quote!(get),
        }
    }

    /// What a variable holds until it is declared.
    pub fn placeholder(self) -> TokenStream {
        match self {
            Repr::Int => quote!(0),
            Repr::Float => quote!(0.0),
            Repr::Boolean => quote!(false),
            Repr::Number => quote!(Number::from(0)),
            Repr::Value => quote!(Value::ABSENT),
            Repr::Record(_) => quote!(#self::default()),
            Repr::Nothing => quote!(()),
        }
    }
}

impl ToTokens for Repr {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.extend(match self {
            Repr::Int => quote!(i32),
            Repr::Float => quote!(f64),
            Repr::Boolean => quote!(bool),
            Repr::Number => quote!(Number),
            Repr::Value => quote!(Value),
            Repr::Record(class) => super::records::type_name(*class).into_token_stream(),
            Repr::Nothing => quote!(()),
        });
    }
}

impl Operand {
    /// A path, a call or the like.
    pub fn new(tokens: TokenStream, repr: Repr) -> Operand {
        Operand {
            tokens,
            repr,
            kinds: repr.kinds(),
            precedence: Precedence::Postfix,
            holding: Holding::Temporary,
            constant: None,
            word: None,
            path: None,
        }
    }

    pub fn value(tokens: TokenStream, kinds: Kinds) -> Operand {
        Operand {
            kinds,
            ..Operand::new(tokens, Repr::Value)
        }
    }

    pub fn literal(constant: Constant) -> Operand {
        let (tokens, is_negative) = match constant {
            Constant::Null => (quote!(Value::NULL), false),
            Constant::Boolean(value) => (quote!(#value), false),
            Constant::Int(i32::MIN) => (quote!(i32::MIN), false),
            Constant::Int(int) => (Literal::i32_unsuffixed(int).into_token_stream(), int < 0),
            Constant::Float(float) => (common::float(float), float.is_sign_negative()),
        };
        let kinds = Kinds::of(constant);
        Operand {
            kinds,
            precedence: if is_negative {
                Precedence::Prefix
            } else {
                Precedence::Literal
            },
            constant: Some(constant),
            ..Operand::new(tokens, Repr::of(kinds))
        }
    }

    pub fn with(self, precedence: Precedence) -> Operand {
        Operand { precedence, ..self }
    }

    pub fn held(self, holding: Holding) -> Operand {
        Operand { holding, ..self }
    }

    /// Runs `statements` first.
    pub fn after(self, statements: TokenStream) -> Operand {
        if statements.is_empty() {
            return self;
        }
        let (repr, kinds, last) = (self.repr, self.kinds, self.owned());
        let block = Operand::new(quote!({ #statements #last }), repr);
        Operand { kinds, ..block }.with(Precedence::Loose)
    }

    /// The expression as an operand that must bind at least as tightly as `least`.
    pub fn binding(self, least: Precedence) -> TokenStream {
        let tokens = self.tokens;
        if self.precedence < least {
            quote!((#tokens))
        } else {
            tokens
        }
    }

    pub fn receiver(self) -> TokenStream {
        self.binding(Precedence::Literal)
    }

    /// As the receiver of a method that looks only at the value's own bits.
    pub fn glance(self) -> TokenStream {
        self.path
            .as_ref()
            .map(Path::glance)
            .unwrap_or_else(|| self.receiver())
    }

    pub fn owned(self) -> TokenStream {
        self.detached().tokens
    }

    /// No longer borrows a variable.
    pub fn detached(self) -> Operand {
        let (kinds, tokens) = (self.kinds, &self.tokens);
        match self.holding {
            Holding::Temporary => self,
            _ => Operand::value(quote!(#tokens.clone()), kinds),
        }
    }

    /// As a `&Value`.
    pub fn borrowed(self) -> TokenStream {
        let value = self.into(Repr::Value);
        if value.holding == Holding::Reference {
            return value.tokens;
        }
        let tokens = value.binding(Precedence::Prefix);
        quote!(&#tokens)
    }

    /// As a `Value`.
    pub fn boxed(self) -> TokenStream {
        self.into(Repr::Value).owned()
    }

    /// Calls a method of `i32`.
    pub fn int_method(self, name: &str, argument: Option<TokenStream>) -> Operand {
        let (name, tokens) = (format_ident!("{name}"), self.tokens);
        let rest = argument.iter();
        let call = match self.precedence {
            Precedence::Postfix => quote!(#tokens.#name(#argument)),
            _ => quote!(i32::#name(#tokens #(, #rest)*)),
        };
        Operand::new(call, Repr::Int)
    }

    /// Adds what inference knows, and unboxes a value that can be.
    pub fn known_as(self, kinds: Kinds) -> Operand {
        let kinds = self.kinds & kinds;
        match (self.repr, Repr::of(kinds)) {
            (Repr::Value, Repr::Value) => Operand { kinds, ..self },
            (Repr::Value, scalar) | (Repr::Number, scalar @ (Repr::Int | Repr::Float)) => {
                self.into(scalar)
            }
            _ => self,
        }
    }

    /// Changes the Rust type. A value that does not fit is one that inference shows is never used.
    pub fn into(self, repr: Repr) -> Operand {
        let (kinds, tokens) = (self.kinds, &self.tokens);
        match (self.repr, repr) {
            (from, to) if from == to => self,
            // `var p;`
            (_, Repr::Record(_)) => Operand::new(repr.placeholder(), repr),
            (_, Repr::Value) => Operand::value(quote!(Value::from(#tokens)), kinds),
            (Repr::Int | Repr::Float, Repr::Number) => {
                Operand::new(quote!(Number::from(#tokens)), repr)
            }
            (Repr::Int, Repr::Float) => match self.constant {
                Some(Constant::Int(int)) if self.precedence != Precedence::Postfix => {
                    Operand::literal(Constant::Float(int.into()))
                }
                _ => Operand {
                    constant: self.constant,
                    ..Operand::new(quote!(f64::from(#tokens)), repr)
                },
            },
            (Repr::Value, _) | (Repr::Number, Repr::Int | Repr::Float) => {
                let (accessor, receiver) = (repr.accessor(), self.glance());
                Operand::new(quote!(#receiver.#accessor()), repr)
            }
            _ => self.into(Repr::Value).into(repr),
        }
    }

    /// A number, cut to an integer.
    pub fn truncated(self) -> Operand {
        match self.repr {
            Repr::Float => {
                let float = self.tokens;
                Operand::new(quote!(op::truncate(#float)), Repr::Int)
            }
            Repr::Number => {
                let number = self.receiver();
                Operand::new(quote!(#number.truncate()), Repr::Int)
            }
            _ => self,
        }
    }

    pub fn infix(
        self,
        symbol: TokenStream,
        precedence: Precedence,
        right: Operand,
        repr: Repr,
    ) -> Operand {
        let tighter = |operand: Operand| match operand.precedence > precedence {
            true => operand.tokens,
            false => operand.binding(Precedence::Postfix),
        };
        let left = match precedence {
            Precedence::Comparison => tighter(self),
            _ => self.binding(precedence),
        };
        let right = tighter(right);
        Operand::new(quote!(#left #symbol #right), repr).with(precedence)
    }

    pub fn prefix(self, symbol: TokenStream) -> Operand {
        let (repr, operand) = (self.repr, self.binding(Precedence::Literal));
        Operand::new(quote!(#symbol #operand), repr).with(Precedence::Prefix)
    }

    /// Keeps the value in a new Rust local, whose `let` is added to `statements`.
    pub fn kept(self, name: &str, statements: &mut TokenStream) -> Operand {
        let (name, repr, kinds) = (format_ident!("{name}"), self.repr, self.kinds);
        let value = self.owned();
        statements.extend(quote!(let #name: #repr = #value;));
        let holding = if repr == Repr::Value {
            Holding::Variable
        } else {
            Holding::Temporary
        };
        Operand {
            kinds,
            ..Operand::new(quote!(#name), repr)
        }
        .held(holding)
    }

    /// The last use of what [`kept`](Operand::kept) gave.
    pub fn moved(self) -> Operand {
        self.held(Holding::Temporary)
    }
}
