//! Whole numbers of any size, used for pi, a factorial and a Fibonacci number.

const N: i32 = 10;

const BASE: i32 = 10000;

#[derive(Clone)]
struct Big(Vec<i32>);

impl Big {
    fn new(mut digits: Vec<i32>) -> Self {
        while digits.last() == Some(&0) {
            digits.pop();
        }
        Self(digits)
    }

    fn digit(&self, i: usize) -> i32 {
        self.0.get(i).copied().unwrap_or(0)
    }

    fn plus(&self, other: &Self) -> Self {
        let mut result = vec![0; self.0.len().max(other.0.len()) + 1];
        let mut carry = 0;
        for (i, digit) in result.iter_mut().enumerate() {
            carry += self.digit(i) + other.digit(i);
            *digit = carry % BASE;
            carry /= BASE;
        }
        Self::new(result)
    }

    fn minus(&self, other: &Self) -> Self {
        let mut borrow = 0;
        let digits = self.0.iter().enumerate().map(|(i, digit)| {
            let difference = digit - other.digit(i) - borrow;
            borrow = i32::from(difference < 0);
            difference + borrow * BASE
        });
        Self::new(digits.collect())
    }

    fn times(&self, other: &Self) -> Self {
        let mut result = vec![0; self.0.len() + other.0.len()];
        for (i, factor) in other.0.iter().enumerate() {
            let mut carry = 0;
            for (slot, digit) in result[i..].iter_mut().zip(&self.0) {
                carry += *slot + factor * digit;
                *slot = carry % BASE;
                carry /= BASE;
            }
            result[i + self.0.len()] = carry;
        }
        Self::new(result)
    }

    fn over(&self, divisor: i32) -> Self {
        let mut result = vec![0; self.0.len()];
        let mut rest = 0;
        for (slot, digit) in result.iter_mut().zip(&self.0).rev() {
            rest = rest * BASE + digit;
            *slot = rest / divisor;
            rest %= divisor;
        }
        Self::new(result)
    }

    fn to_text(&self) -> String {
        let mut digits = self.0.iter().rev();
        let mut text = digits.next().unwrap_or(&0).to_string();
        for digit in digits {
            text += &format!("{digit:04}");
        }
        text
    }
}

fn big(n: i32) -> Big {
    Big::new(vec![n % BASE, n / BASE % BASE, n / BASE / BASE])
}

fn power(base: i32, exponent: i32) -> Big {
    if exponent == 0 {
        return big(1);
    }
    let half = power(base, exponent / 2);
    let square = half.times(&half);
    if exponent % 2 == 0 {
        square
    } else {
        square.times(&big(base))
    }
}

fn arccot(x: i32, scale: &Big) -> Big {
    let mut term = scale.over(x);
    let mut total = term.clone();
    let mut k = 1;
    while !term.0.is_empty() {
        term = term.over(x * x);
        let part = term.over(2 * k + 1);
        total = if k % 2 == 1 {
            total.minus(&part)
        } else {
            total.plus(&part)
        };
        k += 1;
    }
    total
}

fn pi(places: i32) -> Big {
    let scale = power(10, places + 5);
    let (large, small) = (arccot(5, &scale), arccot(239, &scale));
    large
        .times(&big(16))
        .minus(&small.times(&big(4)))
        .over(100000)
}

fn factorial(n: i32) -> Big {
    (1..=n).fold(big(1), |product, k| product.times(&big(k)))
}

fn fibonacci(n: i32) -> (Big, Big) {
    if n == 0 {
        return (big(0), big(1));
    }
    let (a, b) = fibonacci(n / 2);
    let even = a.times(&b.times(&big(2)).minus(&a));
    let odd = a.times(&a).plus(&b.times(&b));
    if n % 2 == 0 {
        (even, odd)
    } else {
        let next = even.plus(&odd);
        (odd, next)
    }
}

fn main() {
    let mut written = 0;
    let mut checks = [0; 3];
    for i in 0..N {
        let results = [pi(1500 + i), factorial(1500 + i), fibonacci(20000 + i).0];
        for (result, check) in results.iter().zip(&mut checks) {
            let text = result.to_text();
            written += text.len();
            for c in text.bytes() {
                *check = (*check * 31 + i32::from(c - b'0')) % 1000003;
            }
        }
    }
    println!("{written}");
    for check in checks {
        println!("{check}");
    }
}
