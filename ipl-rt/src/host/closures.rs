//! Calls in both directions: Rust closures as IPL methods, and Rust tuples as IPL arguments.

use super::entry::KeptBounds;
use super::{FromIpl, Raw, ToIpl, Value};
use crate::Error;
use crate::languages::ipl::value::faults;
use crate::process::{fault, output};

/// What can be handed to IPL: data that is [`ToIpl`], or a closure, which becomes a method.
///
/// A closure is `Fn + 'static` and has up to eight parameters, each [`FromIpl`]. It returns
/// something `ToIpl`, or a `Result` of that, whose error stops the program. `Kind` is inferred.
///
/// ```
/// let parse = ipl_rt::Value::new(|text: String| text.parse::<i32>())?;
///
/// assert_eq!(parse.call::<i32, _>(("12",))?, 12);
/// let error = parse.call::<i32, _>(("a dozen",)).unwrap_err();
/// assert_eq!(error.message(), "invalid digit found in string");
/// # Ok::<(), ipl_rt::Error>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be converted to an IPL value",
    note = "data needs `ToIpl`, or the wrapper `Serde`",
    note = "a closure must be `Fn`, with typed parameters that are `FromIpl`"
)]
pub trait IntoIpl<Kind> {
    /// A closure goes by `name` in errors.
    #[doc(hidden)]
    fn into_ipl(self, name: &str) -> Result<Value, Error>;
}

/// The arguments of a call: a tuple of up to eight that are [`IntoIpl`], or a slice of any number
/// that are [`ToIpl`]. `Kinds` is inferred.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a list of arguments for IPL",
    note = "write a tuple: `()` for none, `(x,)` for one"
)]
pub trait Arguments<Kinds> {
    #[doc(hidden)]
    fn pass(self, call: impl FnOnce(&[Raw]) -> Result<Raw, Error>) -> Result<Raw, Error>;
}

/// The kind of whatever is not a closure.
pub struct Data;

#[diagnostic::do_not_recommend]
impl<T: ToIpl> IntoIpl<Data> for T {
    fn into_ipl(self, _: &str) -> Result<Value, Error> {
        self.to_ipl()
    }
}

/// What a closure may return.
pub trait Outcome {
    fn into_result(self) -> Result<Value, Error>;
}

impl<T: ToIpl> Outcome for T {
    fn into_result(self) -> Result<Value, Error> {
        self.to_ipl()
    }
}

impl<T: ToIpl, E: Into<Box<dyn std::error::Error>>> Outcome for Result<T, E> {
    fn into_result(self) -> Result<Value, Error> {
        match self.map_err(|error| error.into().downcast::<Error>()) {
            Ok(value) => value.to_ipl(),
            // An error from a method that the closure called keeps its call stack.
            Err(Ok(ours)) => Err(*ours),
            Err(Err(other)) => Err(Error::new(other.to_string())),
        }
    }
}

/// A host's closure. It may be dropped while an error leaves the program, and use IPL then.
struct Foreign<Body>(Option<Body>);

impl<Body> Drop for Foreign<Body> {
    fn drop(&mut self) {
        let _kept = (fault::SetAside::pending(), KeptBounds::here());
        self.0 = None;
    }
}

impl<Body: Fn(&str, &[Raw]) -> Result<Value, Error>> Foreign<Body> {
    fn call(&self, name: &str, arguments: &[Raw]) -> Result<Value, Error> {
        let _kept = KeptBounds::here();
        (self.0.as_ref()).map_or(Ok(Value::NULL), |body| body(name, arguments))
    }
}

fn method(
    name: &str,
    arity: usize,
    body: impl Fn(&str, &[Raw]) -> Result<Value, Error> + 'static,
) -> Value {
    let (name, body) = (name.to_owned(), Foreign(Some(body)));
    Value::of(Raw::host_method(move |arguments| {
        if arguments.len() != arity {
            return Err(faults::argument_count(&name, arity, arguments.len()));
        }
        // The closure may print too.
        output::flush()?;
        Ok(body.call(&name, arguments).map_err(fault::resume)?.0)
    }))
}

fn parameter<T: FromIpl>(method: &str, arguments: &[Raw], index: usize) -> Result<T, Error> {
    T::from_ipl(&Value::of(arguments[index].clone()))
        .map_err(|error| error.within(format_args!("argument {} of `{method}`", index + 1)))
}

fn argument<Kind>(value: impl IntoIpl<Kind>, index: usize) -> Result<Raw, Error> {
    let value = value.into_ipl("lambda");
    Ok(value
        .map_err(|error| error.within(format_args!("argument {}", index + 1)))?
        .0)
}

macro_rules! arities {
    ($($arity:literal($($index:tt $item:ident $kind:ident)*))*) => {$(
        #[diagnostic::do_not_recommend]
        impl<Closure, Returned, $($item),*> IntoIpl<fn($($item),*) -> Returned> for Closure
        where
            Closure: Fn($($item),*) -> Returned + 'static,
            Returned: Outcome,
            $($item: FromIpl,)*
        {
            fn into_ipl(self, name: &str) -> Result<Value, Error> {
                Ok(method(name, $arity, move |_name, _arguments| {
                    self($(parameter(_name, _arguments, $index)?),*).into_result()
                }))
            }
        }

        impl<$($kind, $item: IntoIpl<$kind>),*> Arguments<($($kind,)*)> for ($($item,)*) {
            fn pass(self, call: impl FnOnce(&[Raw]) -> Result<Raw, Error>) -> Result<Raw, Error> {
                call(&[$(argument(self.$index, $index)?),*])
            }
        }
    )*};
}

arities! {
    0()
    1(0 A KindA)
    2(0 A KindA 1 B KindB)
    3(0 A KindA 1 B KindB 2 C KindC)
    4(0 A KindA 1 B KindB 2 C KindC 3 D KindD)
    5(0 A KindA 1 B KindB 2 C KindC 3 D KindD 4 E KindE)
    6(0 A KindA 1 B KindB 2 C KindC 3 D KindD 4 E KindE 5 F KindF)
    7(0 A KindA 1 B KindB 2 C KindC 3 D KindD 4 E KindE 5 F KindF 6 G KindG)
    8(0 A KindA 1 B KindB 2 C KindC 3 D KindD 4 E KindE 5 F KindF 6 G KindG 7 H KindH)
}

impl<T: ToIpl> Arguments<Data> for &[T] {
    fn pass(self, call: impl FnOnce(&[Raw]) -> Result<Raw, Error>) -> Result<Raw, Error> {
        let arguments = self.iter().enumerate();
        let arguments = arguments.map(|(index, value)| argument::<Data>(value, index));
        call(&arguments.collect::<Result<Vec<Raw>, Error>>()?)
    }
}
