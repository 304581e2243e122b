//! Running a whole program for a host.

use std::cell::RefCell;
use std::mem::ManuallyDrop;

use super::entry::{enter, stopped};
use super::{FromIpl, IntoIpl, Raw, Value};
use crate::Error;
use crate::languages::ipl::random;
use crate::process::fault::{self, Stop};
use crate::process::{self, Bundle, output};

/// The Rust variables that a program names with `$`.
pub struct Captures(Vec<(&'static str, Raw)>);

thread_local! {
    /// Those of the program that is starting, until it takes them.
    static CAPTURES: ManuallyDrop<RefCell<Captures>> =
        const { ManuallyDrop::new(RefCell::new(Captures(Vec::new()))) };
}

/// Puts back the captures of a program that a destructor interrupted as it started.
pub(super) struct Offer(Captures);

impl Offer {
    fn exchange(&mut self) {
        CAPTURES.with(|current| std::mem::swap(&mut *current.borrow_mut(), &mut self.0));
    }
}

impl Drop for Offer {
    fn drop(&mut self) {
        self.exchange();
    }
}

impl Captures {
    /// Leaves what `fill` adds for the program that this thread runs next.
    pub(super) fn offer(
        fill: impl FnOnce(&mut Captures) -> Result<(), Error>,
    ) -> Result<Offer, Error> {
        let mut captures = Captures(Vec::new());
        fill(&mut captures)?;
        let mut offer = Offer(captures);
        offer.exchange();
        Ok(offer)
    }

    pub fn add<Kind>(
        &mut self,
        name: &'static str,
        value: impl IntoIpl<Kind>,
    ) -> Result<(), Error> {
        let value = value
            .into_ipl(name)
            .map_err(|error| error.within(format_args!("`${name}`")))?;
        self.0.push((name, value.0));
        Ok(())
    }
}

/// A program calls this once for each `$name`, before it does anything else.
pub fn capture(name: &str) -> Raw {
    CAPTURES.with(|captures| {
        let Captures(captures) = &mut *captures.borrow_mut();
        let index = captures.iter().position(|capture| capture.0 == name);
        index.map_or(Raw::UNSET, |index| captures.swap_remove(index).1)
    })
}

/// Runs a program on this thread, with what `fill` captures.
#[track_caller]
pub fn run<T: FromIpl, Returned: Into<Raw>>(
    bundle: &'static Bundle,
    program: fn() -> process::Result<Returned>,
    fill: impl FnOnce(&mut Captures) -> Result<(), Error>,
) -> Result<T, Error> {
    enter(|| {
        let _offer = Captures::offer(fill)?;
        match program() {
            Ok(value) => result(value.into()),
            Err(fault) => result_of_stop(fault::take(fault, bundle)),
        }
    })
}

pub(super) fn result<T: FromIpl>(value: Raw) -> Result<T, Error> {
    T::from_ipl(&Value::of(value)).map_err(|error| error.within("the result"))
}

/// A program that was stopped without an error has succeeded, unless its value is needed.
pub(super) fn result_of_stop<T: FromIpl>(stop: Stop) -> Result<T, Error> {
    match stop {
        Stop::Exit(0) => T::from_ipl(&Value::NULL).map_err(|_| stopped(stop)),
        _ => Err(stopped(stop)),
    }
}

/// `variable.ipl_capture()` moves a closure, through this trait, and borrows anything else,
/// through [`ByReference`], because a method call tries its receiver by value first.
pub trait ByValue<Kind>: Sized {
    fn ipl_capture(self) -> Self {
        self
    }
}

macro_rules! closures {
    ($(($($item:ident)*))*) => {$(
        impl<Closure, Returned, $($item),*> ByValue<fn($($item),*) -> Returned> for Closure
        where
            Closure: FnOnce($($item),*) -> Returned,
        {
        }
    )*};
}

closures!(() (A) (A B) (A B C) (A B C D) (A B C D E) (A B C D E F) (A B C D E F G) (A B C D E F G H));

pub trait ByReference {
    fn ipl_capture(&self) -> &Self {
        self
    }
}

impl<T: ?Sized> ByReference for T {}

/// Runs `body`, and returns what IPL printed on this thread meanwhile instead of showing it.
///
/// ```
/// /// The lines that a kept method prints.
/// fn lines(method: &ipl_rt::Value) -> Result<Vec<String>, ipl_rt::Error> {
///     let (result, output) = ipl_rt::capture_output(|| method.call(()));
///     result.map(|()| output.lines().map(String::from).collect())
/// }
/// ```
pub fn capture_output<T>(body: impl FnOnce() -> T) -> (T, String) {
    let (result, bytes) = output::capture(body);
    (result, String::from_utf8_lossy(&bytes).into_owned())
}

/// Makes IPL's `random` and `frandom` repeat from run to run on this thread, as `--seed` does for
/// an executable.
pub fn seed_random(seed: i64) {
    random::seed(seed);
}
