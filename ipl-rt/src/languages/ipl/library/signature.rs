//! What the translator knows of a predefined method.

#[derive(Debug)]
pub struct Signature {
    pub name: &'static str,
    /// In [`table`](super::table), the function and the module with its `CODE`.
    pub rust_name: &'static str,
    /// Whether the FAQ lists it. In the FAQ's dialect a program may assign to the others.
    pub is_in_faq: bool,
    /// Neither the FAQ nor simpleJ has it, so it exists only in a program that calls it and has
    /// no other use for its name.
    pub is_added: bool,
    pub needs_console: bool,
    /// `None` for a method that takes one argument or two, as a slice.
    pub parameters: Option<&'static [Parameter]>,
    /// What each parameter is meant to be given, where that is less than its type allows.
    pub limits: &'static [Option<Limit>],
    pub result: Outcome,
    pub can_fail: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    Number(Bounds),
    /// An array of at least this many.
    Numbers(usize, Bounds),
    /// A column or a row, of which the first so many show without scrolling.
    Cell(Bounds, i32),
    /// A sprite's coordinate, which shows within these bounds and wraps around after so many.
    Pixel(Bounds, i32),
    /// A wait, in units of so many milliseconds.
    Wait(u32),
    /// Text for the screen.
    Characters,
    /// The name of a note.
    Note,
    Tune,
}

/// The numbers that the hardware takes as they are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bounds {
    /// Such as "a sprite's number".
    pub what: &'static str,
    pub least: i32,
    pub most: i32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Parameter {
    /// `&Value`
    Any,
    /// `Value`
    Owned,
    /// Any number, truncated to `Int`.
    Int,
    /// Any number, as `f64`.
    Float,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// `()`
    Nothing,
    Int,
    Float,
    Boolean,
    /// A `Value`, as are the rest.
    Text,
    /// A new array of integers.
    Ints,
    /// It depends on the arguments, and the translator has a rule for it.
    Any,
}

/// Makes the table of signatures, and for each method a function and a `CODE` that calls it.
macro_rules! declare {
    ($($group:ident { $($origin:ident $name:literal $rust:ident = $module:ident::$function:ident
        $parameters:tt -> $result:ident $($fails:ident)?;)* })*) => {
        pub static SIGNATURES: &[Signature] = &[$($(Signature {
            name: $name,
            rust_name: stringify!($rust),
            is_in_faq: declare!(@is_in_faq $origin),
            is_added: declare!(@is_added $origin),
            needs_console: declare!(@needs_console $group),
            parameters: declare!(@parameters $parameters),
            limits: declare!(@limits $parameters),
            result: Outcome::$result,
            can_fail: declare!(@can_fail $($fails)?),
        },)*)*];

        $($(declare! { @gate $group
            declare!(@function $rust (super::$module::$function) $parameters $result $($fails)?);

            pub mod $rust {
                use super::declare;
                use crate::languages::ipl::value::{Code, Value};

                pub static CODE: Code = Code::native($name, declare!(@arity $parameters), |_, _arguments| {
                    let result = declare!(@call (super::$rust) _arguments $parameters);
                    Ok(Value::from(declare!(@unwrap result $($fails)?)))
                });
            }
        })*)*
    };
    (@function $rust:ident ($function:path) (..) $result:ident fails) => {
        pub use $function as $rust;
    };
    (@function $rust:ident $function:tt ($($kind:ident $(in $limit:ident)?),*) $($outcome:ident)*) => {
        declare!(@wrap $rust $function [] [$($kind)*] $($outcome)*);
    };
    // Each round names one parameter, and hygiene keeps the names apart.
    (@wrap $rust:ident $function:tt [$($done:tt)*] [$kind:ident $($rest:ident)*] $($outcome:ident)*) => {
        declare!(@wrap $rust $function [$($done)* (argument $kind)] [$($rest)*] $($outcome)*);
    };
    (@wrap $rust:ident ($function:path) [$(($name:ident $kind:ident))*] [] $result:ident $($fails:ident)?) => {
        #[inline(always)]
        pub fn $rust($($name: declare!(@parameter $kind)),*) -> declare!(@outcome $result $($fails)?) {
            declare!(@give $result ($function($(declare!(@pass $kind $name)),*)) $($fails)?)
        }
    };
    (@parameter Any) => { &Value };
    (@parameter Owned) => { Value };
    (@parameter Int) => { impl Into<Int> };
    (@parameter Float) => { f64 };
    (@pass Int $value:ident) => { $value.into().0 };
    (@pass $other:ident $value:ident) => { $value };
    (@outcome $result:ident fails) => { Result<declare!(@outcome $result)> };
    (@outcome Nothing) => { () };
    (@outcome Int) => { Int };
    (@outcome Float) => { f64 };
    (@outcome Boolean) => { bool };
    (@outcome $other:ident) => { Value };
    (@give Int ($value:expr) fails) => { $value.map(Int) };
    (@give Int ($value:expr)) => { Int($value) };
    (@give $other:ident ($value:expr) $($fails:ident)?) => { $value };
    (@is_in_faq faq) => { true };
    (@is_in_faq $other:ident) => { false };
    (@is_added added) => { true };
    (@is_added $other:ident) => { false };
    (@limits (..)) => { &[] };
    (@limits ($($kind:ident $(in $limit:ident)?),*)) => { &[$(declare!(@limit $($limit)?)),*] };
    (@limit $limit:ident) => { Some($limit) };
    (@limit) => { None };
    (@needs_console language) => { false };
    (@needs_console console) => { true };
    (@gate language $($item:item)*) => { $($item)* };
    (@gate console $($item:item)*) => { $(#[cfg(feature = "console")] $item)* };
    (@can_fail fails) => { true };
    (@can_fail) => { false };
    (@unwrap $result:ident fails) => { $result? };
    (@unwrap $result:ident) => { $result };
    (@parameters (..)) => { None };
    (@parameters ($($kind:ident $(in $limit:ident)?),*)) => { Some(&[$(Parameter::$kind),*]) };
    (@arity (..)) => { None };
    (@arity ($($kind:ident $(in $limit:ident)?),*)) => { Some(<[&str]>::len(&[$(stringify!($kind)),*]) as u32) };
    (@call ($function:path) $arguments:ident (..)) => { $function($arguments) };
    (@call ($function:path) $arguments:ident ($($kind:ident $(in $limit:ident)?),*)) => {{
        let _next = &mut $arguments.iter();
        $function($(declare!(@convert $kind $crate::languages::ipl::library::signature::next_argument(_next))),*)
    }};
    (@convert Any $value:expr) => { $value };
    (@convert Owned $value:expr) => { $value.clone() };
    (@convert Int $value:expr) => { $value.to_int()? };
    (@convert Float $value:expr) => { $value.to_number()?.float() };
}

pub(super) use declare;

use crate::languages::ipl::value::{Value, faults};

pub(super) fn next_argument<'a>(arguments: &mut std::slice::Iter<'a, Value>) -> &'a Value {
    arguments
        .next()
        .unwrap_or_else(|| faults::wrong_inference())
}
