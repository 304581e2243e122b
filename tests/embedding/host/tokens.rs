//! Where Rust's tokens and names differ from IPL's.

use ipl_macro::ipl;

use crate::Outcome;

#[test]
#[rustfmt::skip]
fn rust_s_lexer_changes_no_meaning() -> Outcome {
    let numbers: Vec<f64> = ipl! {
        /// Rust makes an attribute of this,
        /** and of this. */
        var a = 9, fn = [{type: 1}];
        a >>>= 1;
        return [.5, 5., 1.e2, 25.e-1, 0XFF, 010, 'a', a - -1, a--, a+++fn[0].type, 1<-1?0:2, length("\t\"")];
    }?;
    assert_eq!(numbers, [0.5, 5.0, 100.0, 2.5, 255.0, 8.0, 97.0, 5.0, 4.0, 4.0, 2.0, 2.0]);
    Ok(())
}

#[test]
fn names_do_not_leak_either_way() -> Outcome {
    #[expect(dead_code)]
    struct Value;
    #[expect(unused_macros)]
    macro_rules! text {
        ($($any:tt)*) => {
            compile_error!("this is the host's macro")
        };
    }
    let (program, r#type, arguments) = (1, 2, 3);
    let result: String = ipl! {
        run(Ok) { return Ok; }
        name = "is no setting";
        var BUNDLE = $program + $type + $arguments;
        return run(name) + BUNDLE;
    }?;
    assert_eq!(result, "is no setting6");
    Ok(())
}

#[test]
fn it_works_inside_another_macro() -> Outcome {
    macro_rules! scaled {
        ($factor:expr, $($code:tt)*) => {
            ipl! { return $factor * ($($code)*); }
        };
    }
    let three = 3;
    let result: i32 = scaled!(1 + 1, $three - -1)?;
    assert_eq!(result, 8);
    Ok(())
}

#[test]
fn variables_that_are_spelled_alike_keep_their_hygiene() -> Outcome {
    macro_rules! digits {
        ($d:tt $theirs:ident) => {{
            let (x, x_) = (1, 3);
            ipl! { return $d x * 1000 + $d $theirs * 100 + $d x_ * 10 + $d x; }
        }};
    }
    let x = 2;
    let result: i32 = digits!($ x)?;
    assert_eq!(result, 1231);
    Ok(())
}

#[test]
fn rustfmt_s_commas_change_nothing() -> Outcome {
    let length: i32 = ipl!({
        return length([
            "a string that is long enough for a line of its own",
            "another string that is long enough for a line of its own",
        ]);
    })?;
    assert_eq!(length, 2);
    Ok(())
}

#[test]
fn a_sign_from_another_macro_joins_no_other() -> Outcome {
    macro_rules! less {
        ($number:literal) => {
            ipl! { var a = 5; return a-$number; }
        };
    }
    let result: i32 = less!(-1)?;
    assert_eq!(result, 6);
    Ok(())
}
