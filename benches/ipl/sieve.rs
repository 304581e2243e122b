//! The sieve of Eratosthenes, counting primes and twin primes.

mod random;

use random::Random;

const N: i32 = 700;

const MAX_LIMIT: usize = 110000;

fn sieve(is_prime: &mut [bool]) {
    is_prime[2..].fill(true);
    let end = is_prime.len();
    for i in (2..).take_while(|i| i * i < end) {
        if is_prime[i] {
            for j in (i * i..end).step_by(i) {
                is_prime[j] = false;
            }
        }
    }
}

fn main() {
    let mut random = Random(2);
    let mut is_prime = vec![false; MAX_LIMIT + 1];
    let (mut primes, mut twins, mut check) = (0, 0, 0);
    for _ in 0..N {
        let end = MAX_LIMIT - random.index(10000) + 1;
        sieve(&mut is_prime[..end]);
        for i in 2..end {
            if is_prime[i] {
                primes += 1;
                twins += i32::from(is_prime[i - 2]);
                check = (check * 31 + i as i32) % 1000003;
            }
        }
    }
    println!("{primes}\n{twins}\n{check}");
}
