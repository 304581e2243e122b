//! Between numbers and strings.

use super::Text;

/// As C's `%g`: six significant digits and no trailing zeros.
pub fn real_text(real: f64) -> Text {
    fn trimmed(digits: &str) -> &str {
        if digits.contains('.') {
            digits.trim_end_matches('0').trim_end_matches('.')
        } else {
            digits
        }
    }
    let scientific = format!("{real:.5e}");
    let Some((mantissa, exponent)) = scientific.split_once('e') else {
        return Text::from_digits(scientific.to_ascii_lowercase().as_bytes());
    };
    let text = match exponent.parse().unwrap_or(0_i32) {
        exponent @ -4..6 => trimmed(&format!("{real:.*}", (5 - exponent) as usize)).to_owned(),
        exponent => format!("{}e{exponent:+03}", trimmed(mantissa)),
    };
    Text::from_digits(text.as_bytes())
}

/// The int that starts `text`, or 0.
pub fn parse_int(text: &Text) -> i32 {
    let text = text.bytes().trim_ascii_start();
    parse(&text[..after_digits(text, after_sign(text, 0))])
}

/// The real that starts `text`, or 0.
pub fn parse_real(text: &Text) -> f64 {
    let text = text.bytes().trim_ascii_start();
    let mut end = after_digits(text, after_sign(text, 0));
    if text.get(end) == Some(&b'.') {
        end = after_digits(text, end + 1);
    }
    if let Some(b'e' | b'E') = text.get(end) {
        let exponent = after_sign(text, end + 1);
        if text.get(exponent).is_some_and(u8::is_ascii_digit) {
            end = after_digits(text, exponent);
        }
    }
    parse(&text[..end])
}

fn after_sign(text: &[u8], start: usize) -> usize {
    start + usize::from(matches!(text.get(start), Some(b'+' | b'-')))
}

fn after_digits(text: &[u8], start: usize) -> usize {
    let digits = text[start..]
        .iter()
        .take_while(|byte| byte.is_ascii_digit());
    start + digits.count()
}

fn parse<T: std::str::FromStr + Default>(number: &[u8]) -> T {
    let number = str::from_utf8(number).unwrap_or_default();
    number.parse().unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn text(text: &str) -> Text {
        Text::from(text.as_bytes().to_vec())
    }

    #[test]
    fn reals_print_as_c_prints_them() {
        for (real, expected) in [
            (-0.0, "-0"),
            (100.0, "100"),
            (999999.5, "1e+06"),
            (0.000099999999, "0.0001"),
            (-1.5e-300, "-1.5e-300"),
            (f64::NEG_INFINITY, "-inf"),
            (-f64::NAN, "nan"),
        ] {
            assert_eq!(real_text(real).bytes(), expected.as_bytes(), "{expected}");
        }
    }

    #[test]
    fn the_longest_prefix_is_parsed() {
        let ints = ["\t+5x", "-2147483648", "2147483648", "-", "1e3"];
        assert_eq!(
            ints.map(|int| parse_int(&text(int))),
            [5, i32::MIN, 0, 0, 1]
        );
        let reals = ["5.", "-.5e+1x", "2e", "2e-", ".", "e5", "inf", "1.e2"];
        let expected = [5.0, -5.0, 2.0, 2.0, 0.0, 0.0, 0.0, 100.0];
        assert_eq!(reals.map(|real| parse_real(&text(real))), expected);
    }
}
