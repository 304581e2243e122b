//! A host that compiles and passes with commit c8ad27f, and uses each public item of that build.
//! It must never need an edit.

use std::collections::HashMap;

use ipl_macro::ipl;
use ipl_rt::{Arguments, Error, FromIpl, IntoIpl, Module, Serde, ToIpl, Value};

struct Coins(u32);

impl ToIpl for Coins {
    fn to_ipl(&self) -> Result<Value, Error> {
        self.0.to_ipl()
    }
}

impl FromIpl for Coins {
    fn from_ipl(value: &Value) -> Result<Coins, Error> {
        value.to().map(Coins)
    }
}

fn wrap<Kind>(data: impl IntoIpl<Kind>) -> Result<Value, Error> {
    Value::new(data)
}

fn buy<Kinds>(shop: &Value, order: impl Arguments<Kinds>) -> Result<Coins, Error> {
    shop.call_method("buy", order)
}

#[test]
fn a_host_of_the_released_build_still_works() -> Result<(), Error> {
    ipl_rt::seed_random(1);
    ipl_rt::register_module("tax", |module: &mut Module| module.define("TAX", 2));
    let (prices, purse) = (HashMap::from([("apple", 40)]), Coins(100));
    let refuse = |item: String| Err::<i32, _>(Error::new(format!("no {item}")));
    let (shop, output) = ipl_rt::capture_output(|| {
        ipl! {
            dialect = "simplej",
            loadModule("tax");
            var left = $purse, last = [null];
            buy(item) {
                last[0] = item;
                return hasName(item, $prices) ? left -= $prices[item] + TAX : $refuse(item);
            }
            print(random(1000));
            return this;
        }
    });
    let shop: Value = shop?;
    assert_eq!(output, "985\n");
    assert_eq!(buy(&shop, ("apple",))?.0, 58);
    let error = buy(&shop, ("pear",)).err().unwrap();
    assert_eq!((error.message(), error.file()), ("no pear", Some(file!())));
    assert!(error.line().is_some_and(|line| line < line!()));

    shop.set("left", 50)?;
    assert_eq!(shop.get::<Value>("buy")?.call::<i32, _>(("apple",))?, 8);
    let last: Value = shop.get("last")?;
    last.set_element(0, Value::NULL)?;
    assert_eq!(last.element::<Option<String>>(0)?, None);
    assert_eq!(wrap(Serde(1..3))?.get::<i32>("end")?, 3);
    assert!(
        Value::environment()
            .to::<HashMap<String, i32>>()?
            .is_empty()
    );
    ipl! { name = "Released", arguments = ["--headless", "--frames", "1"], vbi() { clear(); } }
}
