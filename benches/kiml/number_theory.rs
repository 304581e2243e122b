//! Counts primes by trial division, sums greatest common divisors, tallies digits, and integrates.

fn is_prime(n: i32) -> bool {
    let mut divisors = (2..).take_while(|divisor| divisor * divisor <= n);
    divisors.all(|divisor| n % divisor != 0)
}

fn gcd(mut p: i32, mut q: i32) -> i32 {
    while q != 0 {
        (p, q) = (q, p % q);
    }
    p
}

fn main() {
    println!("{}", (2..1_000_000).filter(|&n| is_prime(n)).count());

    let mut total = 0;
    for a in 1..2001 {
        for b in 1..2001 {
            total += gcd(a, b);
        }
    }
    println!("{total}");

    let mut tally = [0; 10];
    for mut rest in 1..7_654_322_i32 {
        while rest > 0 {
            tally[(rest % 10) as usize] += 1;
            rest /= 10;
        }
    }
    println!("{} {} {}", tally[0], tally[1], tally[9]);

    let strips = 30_000_000;
    let mut area = 0.0;
    for n in 0..strips {
        let x = (f64::from(n) + 0.5) / f64::from(strips);
        area += (1.0 - x * x).sqrt();
    }
    println!("{:.5}", 4.0 * area / f64::from(strips));
}
