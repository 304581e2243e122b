//! Structs that are copied instead of shared.

use super::Element;
use super::object::is_of_type;
use crate::heap::allocator;
use crate::heap::object::Kind;
use crate::languages::ipl::value::boxed::tag;
use crate::languages::ipl::value::class::Sort;
use crate::languages::ipl::value::{Class, Value, faults};

const WORD: usize = size_of::<u64>();

/// A struct that never changes and is never compared, so that it is copied instead of shared.
pub trait Small: Element + Copy {
    /// It is rarely mixed with other values, so it is worth no room of its own in one.
    fn boxed(self) -> Value {
        let class = const { &Class::generic::<Self>(Sort::OtherEnvironment, &[]) };
        const { assert!(align_of::<Self>() <= WORD) };
        let object = allocator::allocate(Kind::Bytes, 1 + size_of::<Self>().div_ceil(WORD), 0, 0);
        // SAFETY: there is room for both.
        unsafe {
            object.word(0).cast::<&Class>().write(class);
            object.word(1).cast::<Self>().write(self);
            Value::from_object(tag::TYPED, object)
        }
    }
}

impl Value {
    /// The small struct that this value is known to hold.
    #[inline]
    pub fn unboxed<T: Small>(&self) -> T {
        // SAFETY: only `Small::boxed` makes an object with that type's identity.
        unsafe {
            match self.object(tag::TYPED).filter(|&it| is_of_type::<T>(it)) {
                Some(object) => object.word(1).cast::<T>().read(),
                None => faults::wrong_inference(),
            }
        }
    }
}

/// Lets a `Copy` struct of numbers be a field, an element or a value.
#[doc(hidden)]
#[macro_export]
macro_rules! small {
    ($name:ident) => {
        const _: () = {
            use $crate::internal::classes as rt;

            impl rt::Small for $name {}

            impl ::core::convert::From<$name> for rt::Value {
                fn from(small: $name) -> rt::Value {
                    rt::Small::boxed(small)
                }
            }

            // SAFETY: what is `Copy` owns nothing, and an unmarked gap is never read.
            unsafe impl rt::Stored for $name {
                const HOLDS: rt::Holds = rt::Holds::Nothing;
            }

            unsafe impl rt::Element for $name {
                const GAP: rt::Gap = rt::Gap::Unmarked;
                $crate::unpacked!();
            }
        };
    };
}
