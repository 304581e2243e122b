//! A shop's till, whose pricing rules are IPL. Run it with `cargo run -p rust-macro`.
#![forbid(unsafe_code)]

use std::collections::HashMap;

use ipl_macro::ipl;
use ipl_rt::{Error, Value};

/// An IPL object, which remembers what it has scanned.
fn till() -> Result<Value, Error> {
    let prices = HashMap::from([("apple", 40), ("bread", 210)]);
    let money = |cents: u32| format!("{}.{:02}", cents / 100, cents % 100);
    ipl! {
        var total = 0;
        var counts = {};

        scan(item) {
            if (!hasName(item, $prices)) error("we do not sell " + item);
            if (!hasName(item, counts)) counts[item] = 0;
            // Every third one is free.
            var price = ++counts[item] % 3 == 0 ? 0 : $prices[item];
            total += price;
            return item + " " + $money(price);
        }

        return this;
    }
}

fn main() -> Result<(), Error> {
    let till = till()?;
    for item in ["apple", "apple", "caviar", "apple", "bread"] {
        match till.call_method::<String, _>("scan", (item,)) {
            Ok(line) => println!("{line}"),
            Err(error) => println!("refused: {}", error.message()),
        }
    }
    println!("{} cents in all", till.get::<u32>("total")?);
    Ok(())
}

#[test]
fn the_third_apple_is_free() -> Result<(), Error> {
    let till = till()?;
    let scan = || till.call_method::<String, _>("scan", ("apple",));
    assert_eq!(
        [scan()?, scan()?, scan()?],
        ["apple 0.40", "apple 0.40", "apple 0.00"]
    );
    assert_eq!(till.get::<u32>("total")?, 80);
    Ok(())
}
