//! What the runtimes of tab IPL, KimL and JiPi share.

#[cfg(any(feature = "kiml", feature = "jipi"))]
pub mod growth;
#[cfg(any(feature = "kiml", feature = "jipi"))]
pub mod text;

/// Room for the variables of a program that is too long for one Rust function.
pub fn slots<T: Default, const COUNT: usize>() -> Box<[T; COUNT]> {
    let slots: Box<[T]> = std::iter::repeat_with(T::default).take(COUNT).collect();
    slots
        .try_into()
        .unwrap_or_else(|_| unreachable!("there are COUNT slots"))
}

/// Writes `number` in decimal at the end of `buffer`, and returns that end.
pub fn decimal(number: i64, buffer: &mut [u8; 20]) -> &[u8] {
    let mut start = buffer.len();
    let mut rest = number.unsigned_abs();
    loop {
        start -= 1;
        buffer[start] = b'0' + (rest % 10) as u8;
        rest /= 10;
        if rest == 0 {
            break;
        }
    }
    if number < 0 {
        start -= 1;
        buffer[start] = b'-';
    }
    &buffer[start..]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn decimal_agrees_with_the_standard_library() {
        for number in [0, 7, -1, 10, -100, i64::MAX, i64::MIN] {
            assert_eq!(decimal(number, &mut [0; 20]), number.to_string().as_bytes());
        }
    }
}
