use std::collections::BTreeMap;

use ipl_macro::ipl;
use ipl_rt::{Serde, Value};
use ipl_tests::assert_has;
use serde::{Deserialize, Serialize};

use crate::{Outcome, message};

#[derive(Debug, PartialEq, Serialize, Deserialize)]
enum Shape {
    Dot,
    Circle(f64),
    Line(i32, i32),
    Box { side: u8 },
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
struct Level {
    title: String,
    size: Option<u32>,
    shapes: Vec<Shape>,
    doors: BTreeMap<u16, (char, bool)>,
}

#[test]
fn structs_and_enums_go_both_ways() -> Outcome {
    let shapes = vec![
        Shape::Dot,
        Shape::Circle(0.5),
        Shape::Line(1, 2),
        Shape::Box { side: 3 },
    ];
    let doors = BTreeMap::from([(4, ('a', true))]);
    let mut level = Serde(Level {
        title: "cave".into(),
        size: None,
        shapes,
        doors,
    });
    let changed: Serde<Level> = ipl! {
        $level.title += $level.shapes[0] + $level.shapes[3].Box.side + $level.doors[4][1];
        return $level;
    }?;
    level.0.title = "caveDot3true".into();
    assert_eq!(changed, level);
    Ok(())
}

#[test]
fn an_object_converts_with_what_it_inherits() -> Outcome {
    let Serde(level): Serde<Level> = ipl! {
        Base() { var shapes = ["Dot"], doors = {}; return this; }
        Cave() { var title = "cave", itself = this; describe() {} return this -> Base(); }
        return Cave();
    }?;
    assert_eq!(
        (level.title.as_str(), level.size, level.shapes),
        ("cave", None, vec![Shape::Dot])
    );
    Ok(())
}

#[test]
fn errors_give_the_path() -> Outcome {
    let value: Value = ipl! { return {title: "", shapes: [{Box: {side: 300}}]}; }?;
    assert_eq!(
        message(value.to::<Serde<Level>>()),
        "`shapes`: element 0: `Box`: `side`: expected an integer that fits `u8`, but found the number 300"
    );
    value.set("shapes", [(); 0])?;
    assert_eq!(message(value.to::<Serde<Level>>()), "missing field `doors`");
    value.set("itself", &value)?;
    assert_has!(
        message(value.to::<Serde<serde_json::Value>>()),
        "does it contain itself?"
    );
    assert_has!(
        message(Value::new(Serde([u64::MAX]))),
        "element 0",
        "does not fit"
    );
    Ok(())
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
struct Walk {
    steps: i32,
    speed: f64,
    path: Vec<u8>,
    owner: Option<String>,
    costs: BTreeMap<i32, i32>,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
#[serde(tag = "kind")]
enum Tagged {
    Walk(Walk),
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
#[serde(untagged)]
enum Untagged {
    Count(i32),
    Walk(Walk),
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
struct Flattened {
    kind: String,
    #[serde(flatten)]
    walk: Walk,
}

#[test]
fn tag_untagged_and_flatten_take_what_a_plain_struct_does() -> Outcome {
    let object: Value = ipl! {
        var unrelated = this;
        Order() { var owner = "Ana", speed = 2; cancel() {} return this; }
        Walk(steps) {
            var kind = "Walk", path = toQueue([1, 2]), costs = {}, me = this;
            costs[3] = floor(4.5);
            shorten() { steps--; }
            return this;
        }
        return Walk(floor(7.5)) -> Order();
    }?;
    let walk = || object.to::<Serde<Walk>>().map(|walk| walk.0);
    assert_eq!((walk()?.steps, walk()?.owner), (7, Some("Ana".into())));
    assert_eq!(object.to::<Serde<Tagged>>()?.0, Tagged::Walk(walk()?));
    assert_eq!(object.to::<Serde<Untagged>>()?.0, Untagged::Walk(walk()?));
    let Serde(flattened): Serde<Flattened> = object.to()?;
    assert_eq!(flattened.walk, walk()?);
    assert_eq!(
        Value::new(Serde(&flattened))?.to::<Serde<Flattened>>()?.0,
        flattened
    );
    assert_eq!(
        Value::new(7.0)?.to::<Serde<Untagged>>()?.0,
        Untagged::Count(7)
    );

    object.set("steps", 7.5)?;
    assert_has!(message(object.to::<Serde<Tagged>>()), "7.5", "i32");
    object.set("steps", || 7)?;
    assert_has!(message(object.to::<Serde<Tagged>>()), "i32");
    Ok(())
}

#[test]
fn a_flattened_map_takes_no_globals_and_json_keeps_its_floats() -> Outcome {
    #[derive(Deserialize)]
    struct Open {
        #[serde(flatten)]
        rest: BTreeMap<String, serde_json::Value>,
    }
    let object: Value = ipl! { var global = 1; Point(x) { return this; } return Point(2.0); }?;
    assert!(object.to::<Serde<Open>>()?.0.rest.keys().eq(["x"]));
    assert!(object.to::<Serde<serde_json::Value>>()?.0["x"].is_f64());
    Ok(())
}
