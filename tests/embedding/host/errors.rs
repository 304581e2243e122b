use std::panic::catch_unwind;
use std::thread;

use ipl_macro::ipl;
use ipl_rt::{Error, Value, capture_output};
use ipl_tests::assert_has;

use crate::{Outcome, message};

#[test]
fn an_error_names_the_rust_file_and_line() {
    let start = line!();
    let (result, output) = capture_output(|| {
        ipl! {
            // A comment takes a line too.
            pick(items, index) {
                return items[index];
            }
            print("so far");
            pick([1, 2], 5);
        }
    });
    let error = result.unwrap_err();
    assert_eq!(output, "so far\n");
    assert_eq!(
        (error.file(), error.line()),
        (Some(file!()), Some(start + 5))
    );
    let boxed: Box<dyn std::error::Error + Send + Sync> = error.into();
    let caller = format!("in the main program, at {}:{}", file!(), start + 8);
    assert_has!(
        boxed.to_string(),
        "index 5 is outside",
        "return items[index];",
        "in pick, at",
        &caller
    );
}

#[test]
fn a_failed_conversion_names_the_host_s_line() {
    let (result, line): (Result<bool, Error>, _) = (ipl! { return 1; }, line!());
    assert_eq!(result.unwrap_err().line(), Some(line));
    let (result, line) = (Value::NULL.call::<(), _>(()), line!());
    let error = result.unwrap_err();
    assert_eq!((error.file(), error.line()), (Some(file!()), Some(line)));
}

#[test]
fn an_error_passes_through_a_closure_with_its_stack() {
    let invoke = |method: Value| method.call::<(), _>(());
    let error = ipl! {
        inner() { error("deep"); }
        outer() { $invoke(inner); }
        outer();
    }
    .unwrap_err();
    assert_eq!(error.message(), "deep");
    assert_has!(error.to_string(), "in inner", "in outer");

    let refuse = || Err::<(), _>("not today");
    let (result, line) = (ipl! { $refuse(); }, line!());
    let error = result.unwrap_err();
    assert_eq!((error.message(), error.line()), ("not today", Some(line)));
}

#[test]
fn runaway_recursion_is_an_error_even_on_a_small_stack() {
    let body = || -> Outcome {
        let bounce = |method: Value| method.call::<(), _>((&method,));
        let methods: Value = ipl! {
            depth(n) { return n == 0 ? 0 : 1 + depth(n - 1); }
            throughRust(again) { $bounce(again); }
            return this;
        }?;
        let again: Value = methods.get("throughRust")?;
        assert_has!(
            message(methods.call_method::<i32, _>("depth", (-1,))),
            "nested too deeply"
        );
        assert_has!(message(again.call::<(), _>((&again,))), "nested too deeply");
        assert_eq!(methods.call_method::<i32, _>("depth", (100_000,))?, 100_000);
        Ok(())
    };
    thread::Builder::new()
        .stack_size(64 << 10)
        .spawn(body)
        .unwrap()
        .join()
        .unwrap()
        .unwrap();
}

#[test]
fn a_closure_s_panic_is_the_host_s_and_leaves_ipl_usable() {
    let explode = || assert_eq!("two".len(), 2, "in the host");
    assert!(catch_unwind(|| ipl! { $explode(); }).is_err());
    assert_has!(message(ipl! { f() { f(); } f(); }), "nested too deeply");
}
