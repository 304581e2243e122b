//! Values as text.

use std::collections::HashSet;

use super::Value;
use super::list::List;
use crate::languages::common::{decimal, growth};
use crate::process::Result;

/// Takes the text piece by piece, since that of a list can be far larger than the list.
type Sink<'a> = &'a mut dyn FnMut(&[u8]) -> Result<()>;

impl Value {
    /// As `write` shows it.
    pub(super) fn show(&self, sink: Sink) -> Result<()> {
        match self {
            Value::True => sink(b"true"),
            Value::False => sink(b"false"),
            Value::Int(int) => sink(decimal(*int, &mut [0; 20])),
            Value::FloatBits(bits) => sink(float_text(f64::from_bits(*bits)).as_bytes()),
            Value::List(list) => show_list(list, sink),
            _ => sink(self.to_text().unwrap_or_default().bytes()),
        }
    }

    /// For an error message.
    pub(super) fn describe(&self) -> String {
        match self {
            Value::True => "the bool true".into(),
            Value::False => "the bool false".into(),
            Value::Int(int) => format!("the int {int}"),
            Value::FloatBits(bits) => format!("the float {}", float_text(f64::from_bits(*bits))),
            Value::List(list) => format!("a list of length {}", list.len()),
            _ => format!("the string {}", self.to_text().unwrap_or_default().quoted()),
        }
    }
}

fn show_list(list: &List, sink: Sink) -> Result<()> {
    let mut path = vec![list.elements()];
    let mut on_path = HashSet::from([list.identity()]);
    sink(b"[")?;
    while let Some(elements) = path.last_mut() {
        let Some(element) = elements.next() else {
            on_path.remove(&elements.list.identity());
            path.pop();
            sink(b"]")?;
            continue;
        };
        if elements.position > 1 {
            sink(b", ")?;
        }
        match &element {
            Value::List(inner) if on_path.contains(&inner.identity()) => sink(b"[...]")?,
            Value::List(inner) => {
                growth::or_exit(on_path.try_reserve(1).and(path.try_reserve(1)));
                on_path.insert(inner.identity());
                path.push(inner.elements());
                sink(b"[")?;
            }
            _ if element.to_text().is_some() => {
                sink(b"\"")?;
                element.show(sink)?;
                sink(b"\"")?;
            }
            _ => element.show(sink)?,
        }
    }
    Ok(())
}

/// As Ruby writes it: the shortest digits that read back exactly, and always a point.
fn float_text(float: f64) -> String {
    if !float.is_finite() {
        return float.to_string().replace("inf", "Infinity");
    }
    let with_point = |digits: &str| match digits.contains('.') {
        true => digits.to_owned(),
        false => format!("{digits}.0"),
    };
    let scientific = format!("{float:e}");
    let (mantissa, exponent) = scientific.split_once('e').unwrap_or_default();
    match exponent.parse().unwrap_or(0_i32) {
        -4..16 => with_point(&float.to_string()),
        exponent => format!("{}e{exponent:+03}", with_point(mantissa)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn floats_print_as_ruby_prints_them() {
        for (float, expected) in [
            (-0.0, "-0.0"),
            (9999999999999998.0, "9999999999999998.0"),
            (1e100, "1.0e+100"),
            (-0.00009999, "-9.999e-05"),
            (5e-324, "5.0e-324"),
            (-f64::NAN, "NaN"),
        ] {
            assert_eq!(float_text(float), expected);
        }
    }
}
