//! The mathematical methods. All give floats.

macro_rules! from_std {
    ($($name:ident = $method:ident),*) => {$(
        #[inline(always)]
        pub fn $name(x: f64) -> f64 {
            x.$method()
        }
    )*};
}

from_std!(
    acos = acos,
    asin = asin,
    atan = atan,
    cos = cos,
    exp = exp,
    log = ln
);
from_std!(sin = sin, sqrt = sqrt, tan = tan);

#[inline(always)]
pub fn atan2(y: f64, x: f64) -> f64 {
    y.atan2(x)
}

#[inline]
pub fn pow(base: f64, exponent: f64) -> f64 {
    // Java differs from C for a base of 1 or -1 here.
    if !exponent.is_finite() && base.abs() == 1.0 {
        f64::NAN
    } else {
        base.powf(exponent)
    }
}

/// Inline, because on baseline x86-64 `f64::floor` is a call into the C library.
#[inline(always)]
pub fn floor(x: f64) -> f64 {
    /// From here on every float is whole, and adding it rounds a smaller one to a whole number.
    const WHOLE: f64 = (1_u64 << 52) as f64;
    if x.abs() < WHOLE {
        let nearest = (x.abs() + WHOLE - WHOLE).copysign(x);
        nearest - if nearest > x { 1.0 } else { 0.0 }
    } else {
        x
    }
}

#[inline(always)]
pub fn ceil(x: f64) -> f64 {
    -floor(-x)
}

/// Half up, and through a 64-bit integer as in Java: NaN gives 0, and there is no negative zero.
#[inline]
pub fn round(x: f64) -> f64 {
    let below = floor(x);
    (if x - below >= 0.5 { below + 1.0 } else { below }) as i64 as f64
}

#[cfg(test)]
mod tests {
    #[test]
    fn floor_and_ceil_agree_with_the_standard_library() {
        let sizes = [
            0.0,
            1e-300,
            0.3,
            0.5,
            0.7,
            1.0,
            1.5,
            2.5,
            4503599627370495.5,
            1e17,
            f64::INFINITY,
        ];
        for x in sizes.into_iter().flat_map(|size: f64| [size, -size]) {
            assert_eq!(super::floor(x).to_bits(), x.floor().to_bits(), "floor({x})");
            assert_eq!(super::ceil(x).to_bits(), x.ceil().to_bits(), "ceil({x})");
        }
    }
}
