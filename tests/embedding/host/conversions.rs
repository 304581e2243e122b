use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::fmt::Debug;

use ipl_macro::ipl;
use ipl_rt::{FromIpl, ToIpl, Value};

use crate::{Outcome, message};

#[track_caller]
fn survives<T: ToIpl + FromIpl + PartialEq + Debug>(value: T) {
    let back: T = ipl! { return $value; }.unwrap();
    assert_eq!(back, value);
}

#[test]
fn data_survives_the_round_trip() {
    survives(i32::MIN);
    survives(255_u8);
    survives(7_usize);
    survives(-0.25_f32);
    survives(f64::INFINITY);
    survives((true, 'ñ', '😀', "añ😀".to_owned()));
    survives(vec![Some([1, 2]), None]);
    survives(BTreeSet::from([3, 1]));
    survives(HashMap::from([
        ("a b".to_owned(), vec![1.5]),
        ("7".to_owned(), vec![]),
    ]));
    survives(BTreeMap::from([(-1, 'a'), (10, 'b')]));
    survives(BTreeMap::from([(true, ()), (false, ())]));
}

#[test]
fn captured_data_is_ordinary_ipl_and_a_copy() -> Outcome {
    let (numbers, ages, name) = (vec![1, 2], HashMap::from([("ana", 7)]), "ana");
    let slice = &numbers[1..];
    let text: String = ipl! {
        $numbers[0] = 5;
        return $name + (sum($numbers) + $ages.ana + $ages[$name] + $slice[0]) / 2;
    }?;
    assert_eq!((text.as_str(), numbers), ("ana11", vec![1, 2]));
    Ok(())
}

#[test]
fn results_convert_where_nothing_is_lost() -> Outcome {
    let (whole, float, stack): (u8, f64, Vec<i32>) =
        ipl! { return [floor(2.5), 3, toStack([1, 2])]; }?;
    assert_eq!((whole, float, stack), (2, 3.0, vec![1, 2]));
    let early = false;
    let nothing: Option<i32> = ipl! { if ($early) return 1; }?;
    assert_eq!(nothing, None);
    Ok(())
}

#[test]
fn errors_name_the_part_that_does_not_convert() {
    let big = vec![1, 1_u64 << 40];
    assert_eq!(
        message(ipl! { print($big); }),
        "`$big`: element 1: 1099511627776 does not fit IPL's 32-bit integers"
    );
    let value: Value = ipl! { return {a: [1, -2.5], b: [300]}; }.unwrap();
    assert_eq!(
        message(value.to::<BTreeMap<String, Vec<i32>>>()),
        "`a`: element 1: expected an integer, but found the number -2.5"
    );
    assert_eq!(
        message(value.get::<Vec<u8>>("b")),
        "`b`: element 0: expected an integer that fits `u8`, but found the number 300"
    );
    assert_eq!(
        message(value.get::<(i32, i32)>("b")),
        "`b`: expected an array of length 2, but found an array of 1 element"
    );
    assert_eq!(
        message::<String>(ipl! { return 1; }),
        "the result: expected a string, but found the number 1"
    );
    assert!(
        message::<String>(ipl! { return appendChar("", 0xd800); }).contains("whole characters")
    );
}
