//! Destructors, panics, other stacks and the end of a thread.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::panic::catch_unwind;
use std::rc::Rc;
use std::sync::{Arc, mpsc};
use std::thread;

use ipl_macro::ipl;
use ipl_rt::{Error, FromIpl, ToIpl, Value, capture_output};
use ipl_tests::{Sandbox, assert_has};

use crate::{Outcome, message};

pub struct OnDrop(pub Box<dyn Fn()>);

impl Drop for OnDrop {
    fn drop(&mut self) {
        self.0();
    }
}

fn method_with(held: impl Sized + 'static) -> impl Fn() {
    move || _ = &held
}

#[test]
fn a_destructor_that_fails_in_ipl_leaves_the_first_error() {
    let touch = method_with(OnDrop(Box::new(|| {
        assert!(i32::from_ipl(&Value::NULL).is_err());
        assert!(ipl! { error("another"); }.is_err());
    })));
    assert_eq!(
        message(ipl! { $touch(); error("the real error"); }),
        "the real error"
    );
}

#[test]
fn closures_are_freed_after_a_destructor_has_panicked() {
    let bomb = || method_with(OnDrop(Box::new(|| panic!("in a destructor"))));
    assert!(catch_unwind(|| drop(Value::new(bomb()))).is_err());
    let held = Rc::new(());
    drop(Value::new(method_with(held.clone())));
    assert_eq!(Rc::strong_count(&held), 1);
}

#[test]
fn ipl_works_and_is_freed_in_a_thread_local_s_destructor() {
    thread_local!(static KEPT: RefCell<Vec<OnDrop>> = const { RefCell::new(Vec::new()) });
    let (sender, results) = mpsc::channel();
    let alive = Arc::new(());
    let witness = method_with(alive.clone());
    let body = move || {
        // Used first, so dropped after all of the runtime's own.
        KEPT.with(|_| ());
        let script: Value = ipl! {
            var me = this, witness = $witness;
            close(n) { print("closing"); return 1 / n; }
            print("");
            return this;
        }
        .unwrap();
        let close = move || {
            let close = |n| script.call_method::<i32, _>("close", (n,)).ok();
            sender
                .send(capture_output(|| [close(1), close(0)]))
                .unwrap();
        };
        KEPT.with_borrow_mut(|kept| kept.push(OnDrop(Box::new(close))));
    };
    thread::spawn(body).join().unwrap();
    assert_eq!(
        results.recv().unwrap(),
        ([Some(1), None], "closing\nclosing\n".into())
    );
    assert_eq!(Arc::strong_count(&alive), 1);
}

#[test]
fn a_game_s_closure_panics_in_the_host_and_the_files_are_whole() {
    let sandbox = Sandbox::with(&[]);
    let trace = sandbox.path("trace");
    let explode = || -> i32 { std::panic::panic_any(7_u8) };
    let payload = catch_unwind(|| {
        ipl! {
            arguments = ["--headless", "--frames=9", "--trace", trace.to_str().unwrap()],
            var frame = 0;
            vbi() { clear(); if (++frame == 3) $explode(); }
        }
    });
    assert_eq!(payload.unwrap_err().downcast_ref(), Some(&7_u8));
    assert_eq!(sandbox.text("trace").lines().count(), 2);
}

#[test]
fn a_conversion_without_end_is_an_error() -> Outcome {
    macro_rules! assert_endless {
        ($inner:ty, $value:expr) => {{
            #[derive(Debug)]
            struct Tree(#[expect(dead_code)] $inner);
            impl FromIpl for Tree {
                fn from_ipl(value: &Value) -> Result<Tree, Error> {
                    FromIpl::from_ipl(value).map(Tree)
                }
            }
            let message = message(Tree::from_ipl($value));
            assert_has!(message, "contain itself");
            assert!(message.len() < 400);
        }};
    }
    let (array, environment): (Value, Value) = ipl! {
        var a = [null], e = {};
        a[0] = a;
        e["e"] = e;
        return [a, e];
    }?;
    assert_endless!(Vec<Tree>, &array);
    assert_endless!((Box<Tree>,), &array);
    assert_endless!(BTreeMap<String, Tree>, &environment);

    struct Endless;
    impl ToIpl for Endless {
        fn to_ipl(&self) -> Result<Value, Error> {
            [Endless].to_ipl()
        }
    }
    assert_has!(message(Endless.to_ipl()), "contain itself");
    Ok(())
}

#[test]
fn a_closure_may_call_back_from_a_stack_of_its_own() -> Outcome {
    let call = |method: Value, n: i32| stacker::grow(128 << 10, || method.call::<i32, _>((n,)));
    let methods: Value = ipl! {
        down(n) { return n == 0 ? 7 : 0 + down(n - 1); }
        elsewhere(n) { return $call(down, n); }
        afterwards(n) { elsewhere(1); return down(n); }
        bounce(n) { return $call(bounce, n); }
        return this;
    }?;
    for name in ["elsewhere", "afterwards"] {
        assert_eq!(methods.call_method::<i32, _>(name, (20_000,))?, 7);
    }
    for name in ["elsewhere", "afterwards", "bounce"] {
        let endless = methods.call_method::<i32, _>(name, (-1,));
        assert_has!(message(endless), "nested too deeply");
    }
    Ok(())
}
