use std::cell::Cell;

use super::*;
use crate::heap::{self, Hold};
use crate::languages::ipl::value::{Int, Number, Value};
use crate::{class, small};

#[derive(Clone)]
#[repr(C)]
struct Animal {
    head: Head,
    friend: Field<Option<Ref<Object>>>,
    weight: Field<Number>,
}
class!(Animal = 1, [head, friend, weight], false, shows ["weight": weight] ["eat": "eat"]);

#[repr(C)]
struct Dog {
    base: Base<Animal>,
    bone: Value,
}
class!(Dog = 2, [base, bone], false);

fn animal() -> Animal {
    Animal {
        head: Head::default(),
        friend: Field::new(None),
        weight: Field::new(3.into()),
    }
}

/// A dog, and an array that it alone refers to besides.
fn dog() -> (Ref<Dog>, Value) {
    let bone = Value::from(Array::<Int>::of([Int(1)]));
    (
        Ref::new(Dog {
            base: Base(animal()),
            bone: bone.clone(),
        }),
        bone,
    )
}

#[test]
fn a_cycle_through_a_base_is_collected() {
    let (dog, bone) = dog();
    dog.base.friend.set(Some(dog.base.share().into_object()));
    drop(dog);
    assert!(!bone.is_only_owner());
    heap::collect();
    assert!(bone.is_only_owner());
}

#[test]
fn an_object_is_its_base_too() {
    assert_eq!(dog().0.as_object().to::<Animal>().weight.get().int(), 3);
}

#[test]
#[should_panic(expected = "not what ipl2rs inferred")]
fn a_base_is_not_its_child() {
    Ref::new(animal()).as_object().to::<Dog>();
}

#[test]
#[should_panic(expected = "not what ipl2rs inferred")]
fn an_array_is_not_one_of_another_type() {
    Value::from(Array::<Int>::of([Int(1)])).cast::<Array<Ref<Dog>>>();
}

#[test]
#[should_panic(expected = "not what ipl2rs inferred")]
fn a_struct_on_the_stack_cannot_be_shared() {
    animal().share();
}

#[test]
fn nothing_is_freed_during_a_hold() {
    let ((dog, bone), owner) = (dog(), animal());
    owner.friend.set(Some(dog.into_object()));
    let hold = Hold::start();
    let friend = owner.friend.lend(&hold).unwrap();
    owner.friend.set(None);
    assert!(friend.to::<Dog>().bone.bits() == bone.bits() && !bone.is_only_owner());
    drop(hold);
    assert!(bone.is_only_owner());
}

#[test]
fn every_integer_can_be_told_from_a_gap() {
    let array = Array::<Late<Int>>::unset(Int(2)).ok().unwrap();
    assert!(array.set(0, Int(element::RARE_INT)).is_ok());
    assert_eq!(
        [0, 1].map(|it| array.get(it).ok()),
        [Some(Int(element::RARE_INT)), None]
    );
}

#[test]
fn a_number_keeps_its_kind_in_an_array() {
    let array = Array::<Late<Number>>::unset(Int(5)).ok().unwrap();
    let numbers = [
        Number::from(i32::MAX) + Int(1),
        (-0.0).into(),
        f64::NAN.into(),
        Number::from(0) * Int(-1),
    ];
    (0..)
        .zip(numbers)
        .for_each(|(index, it)| assert!(array.set(index, it).is_ok()));
    assert_eq!(
        Value::from(array).to_string(),
        "[-2147483648, -0.0, NaN, 0, <UNINITIALIZED>]"
    );
}

#[test]
fn a_struct_prints_as_its_environment() {
    assert_eq!(
        Value::from(Ref::new(animal())).to_string(),
        "{\n  eat: <PROCEDURE eat>,\n  weight: 3\n}"
    );
}

thread_local!(static CLONES: Cell<u32> = const { Cell::new(0) });

#[derive(Copy)]
struct Point(i32);
small!(Point);

#[expect(
    clippy::non_canonical_clone_impl,
    reason = "it stands for a host's code"
)]
impl Clone for Point {
    fn clone(&self) -> Point {
        CLONES.set(CLONES.get() + 1);
        *self
    }
}

/// It could make the table grow while that lends its arrays.
#[test]
fn a_table_runs_no_clone_of_its_values() {
    let table = Table::empty();
    (0..20).for_each(|key| assert!(table.set(Int(key), Point(key)).is_ok()));
    assert!(
        table.names().is_ok_and(|it| it.length() == 20)
            && table.get(Int(7)).is_ok_and(|it| it.0 == 7)
    );
    assert_eq!(CLONES.get(), 0);
}

#[test]
fn a_table_agrees_with_a_map_as_it_grows_and_shrinks() {
    for keys in [3, 6, 9, 14, 40] {
        let (table, mut map) = (Table::empty(), std::collections::BTreeMap::new());
        let mut state = 1_u32;
        for step in 0..2000 {
            state = state.wrapping_mul(1664525).wrapping_add(1013904223);
            // Their tags are alike, or differ in the last bit.
            let key = ((state >> 8) % keys) as i32;
            let key = key / 2 * 128 + key % 2;
            if state >> 31 == 0 {
                table.set(Int(key), Int(step)).unwrap();
                map.insert(key, step);
            } else {
                table.remove(Int(key)).unwrap();
                map.remove(&key);
            }
            assert_eq!(table.size(), map.len());
            assert_eq!(table.has(Int(key)).unwrap(), map.contains_key(&key));
            for (&key, &value) in &map {
                assert_eq!(table.get(Int(key)).unwrap(), value);
            }
        }
    }
}

#[test]
fn a_copy_keeps_gaps_and_the_integer_that_looks_like_one() {
    let [source, target] = [(); 2].map(|()| Array::<Late<Int>>::unset(Int(3)).unwrap());
    source.set(0, Int(element::RARE_INT)).unwrap();
    source.set(2, Int(7)).unwrap();
    target.set(1, Int(element::RARE_INT)).unwrap();
    for (from, count) in [(0, 2), (2, 1)] {
        (source.copy_to(Int(from), &target, Int(from), Int(count))).unwrap();
    }
    assert_eq!(
        [0, 1, 2].map(|index| target.cloned(index)),
        [Some(Int(element::RARE_INT)), None, Some(Int(7))]
    );
}
