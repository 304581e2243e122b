//! The parent of a collection. In simpleJ collections are written in IPL, so what inherits from one
//! still finds the predefined names.

use std::cell::RefCell;
use std::mem::ManuallyDrop;

use crate::languages::ipl::value::Value;

thread_local! {
    /// It is null between programs, so it needs no destructor.
    static PREDEFINED: ManuallyDrop<RefCell<Value>> = const { ManuallyDrop::new(RefCell::new(Value::NULL)) };
}

/// While it lives, new collections have this environment as their parent.
pub struct SharedPredefined(Value);

impl SharedPredefined {
    pub fn start(env: &Value) -> SharedPredefined {
        SharedPredefined(PREDEFINED.with(|shared| shared.replace(env.clone())))
    }
}

impl Drop for SharedPredefined {
    fn drop(&mut self) {
        drop(PREDEFINED.with(|shared| shared.replace(self.0.take())));
    }
}

pub(super) fn adopted(mut collection: Value) -> Value {
    let parent = PREDEFINED.with(|shared| shared.borrow().clone());
    if let Some(parent) = parent.as_env() {
        collection.adopt(parent);
    }
    collection
}
