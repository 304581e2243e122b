use std::cell::{Cell, RefCell};
use std::rc::Rc;
use std::thread;

use ipl_macro::ipl;
use ipl_rt::{Error, Value, capture_output};

use crate::{Outcome, message};

fn counter(start: i32) -> Result<Value, Error> {
    ipl! {
        var count = $start;
        var history = [0, 0];
        add(step) {
            history[0] = count;
            return count += step;
        }
        return this;
    }
}

#[test]
fn an_object_keeps_its_state_between_calls() -> Outcome {
    let (first, second) = (counter(10)?, counter(0)?);
    let add: Value = first.get("add")?;
    assert_eq!(add.call::<i32, _>((1,))?, 11);
    assert_eq!(second.call_method::<i32, _>("add", (2,))?, 2);
    // Inference must not have taken `count` for an integer.
    first.set("count", "text")?;
    let history: Value = first.get("history")?;
    drop(first);
    assert_eq!(add.call::<String, _>(&[0.5][..])?, "text0.5");
    assert_eq!(history.element::<String>(0)?, "text");
    assert_eq!(
        message(history.set_element(2, 0)),
        "index 2 is outside an array of 2 elements"
    );
    Ok(())
}

#[test]
fn values_pass_from_one_block_to_another() -> Outcome {
    let shared = counter(1)?;
    let same: Value = ipl! {
        $shared.add(2);
        $shared.count *= 10;
        return $shared;
    }?;
    assert_eq!(same, shared);
    assert_eq!(shared.get::<i32>("count")?, 30);
    Ok(())
}

#[test]
fn closures_are_methods() -> Outcome {
    fn half(number: f64) -> f64 {
        number / 2.0
    }
    let lines = Rc::new(RefCell::new(Vec::new()));
    let sink = Rc::clone(&lines);
    let log = move |line: String, level: Option<u8>| sink.borrow_mut().push((line, level));
    ipl! {
        $log("" + map($half, [1, 4])[0], null);
        $log("" + isMethod($log), 2);
    }?;
    assert_eq!(
        lines.take(),
        [("0.5".into(), None), ("true".into(), Some(2))]
    );
    Ok(())
}

#[test]
fn calls_go_back_and_forth() -> Outcome {
    let twice =
        |method: Value, start: i32| method.call::<i32, _>((method.call::<i32, _>((start,))?,));
    let result: i32 = ipl! {
        addTwo(n) { return $twice(lambda(m) { return m + 1; }, n); }
        return $twice(addTwo, 0);
    }?;
    assert_eq!(result, 4);
    Ok(())
}

#[test]
fn a_closure_checks_its_arguments() -> Outcome {
    let add = |a: i32, b: i32| a + b;
    let add: Value = ipl! { return $add; }?;
    assert_eq!(
        message(add.call::<i32, _>((1,))),
        "`add` takes 2 arguments, but was given 1"
    );
    assert_eq!(
        message(add.call::<i32, _>((1, "2"))),
        "argument 2 of `add`: expected an integer, but found the string \"2\""
    );
    Ok(())
}

#[test]
fn a_closure_in_a_cycle_of_garbage_is_dropped() {
    let held = Rc::new(Cell::new(0));
    for _ in 0..200 {
        let held = Rc::clone(&held);
        // The ballast brings on collections. A member that nothing reads would not be kept.
        let touch = move |_: Value| held.set(held.get() + 1);
        ipl! {
            var node = {touch: $touch, ballast: new array[10000], next: null};
            node.next = node;
            node.next.touch(node.next.ballast);
        }
        .unwrap();
    }
    assert_eq!(held.get(), 200);
    assert!(
        Rc::strong_count(&held) < 100,
        "{} are left",
        Rc::strong_count(&held)
    );
}

#[test]
fn captures_of_output_nest() {
    let inner = || capture_output(|| ipl! { print("inner"); }).1;
    let (result, outer) = capture_output(|| ipl! { print(1); print(length($inner())); });
    assert!(result.is_ok());
    assert_eq!(outer, "1\n6\n");
}

#[test]
fn each_thread_runs_its_own() {
    let work = |id: i32| {
        capture_output(|| {
            ipl! {
                var total = 0;
                for (var i = 0; i < 20000; i++) {
                    var node = {id: $id, next: null};
                    node.next = node;
                    total += node.next.id;
                }
                print("total " + total);
            }
            .unwrap();
        })
    };
    let threads: Vec<_> = (0..4).map(|id| thread::spawn(move || work(id).1)).collect();
    for (id, thread) in threads.into_iter().enumerate() {
        assert_eq!(thread.join().unwrap(), format!("total {}\n", id * 20000));
    }
}
