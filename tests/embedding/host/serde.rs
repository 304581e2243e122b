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
