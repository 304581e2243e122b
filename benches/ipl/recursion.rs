//! Recursive calls: Fibonacci, Takeuchi, Ackermann and the towers of Hanoi.

mod random;

use random::Random;

const N: i32 = 320;

fn fib(n: i32) -> i32 {
    if n < 2 { n } else { fib(n - 1) + fib(n - 2) }
}

fn tak(x: i32, y: i32, z: i32) -> i32 {
    if y >= x {
        return z;
    }
    tak(tak(x - 1, y, z), tak(y - 1, z, x), tak(z - 1, x, y))
}

fn ackermann(m: i32, n: i32) -> i32 {
    match (m, n) {
        (0, _) => n + 1,
        (_, 0) => ackermann(m - 1, 1),
        _ => ackermann(m - 1, ackermann(m, n - 1)),
    }
}

#[derive(Default)]
struct Towers {
    pegs: [i32; 3],
    moves: i32,
}

impl Towers {
    fn shift(&mut self, disks: i32, from: usize, to: usize, via: usize) {
        if disks > 0 {
            self.shift(disks - 1, from, via, to);
            self.pegs[from] -= 1;
            self.pegs[to] += 1;
            self.moves += 1;
            self.shift(disks - 1, via, to, from);
        }
    }
}

fn main() {
    let mut random = Random(1);
    let mut towers = Towers::default();
    let (mut fibs, mut taks, mut acks) = (0, 0, 0);
    for _ in 0..N {
        fibs += fib(24 + random.below(2));
        taks += tak(17 + random.below(2), 12, 6);
        acks += ackermann(2, 100 + random.below(20));
        let disks = 13 + random.below(2);
        towers.pegs[0] += disks;
        towers.shift(disks, 0, 2, 1);
    }
    println!(
        "{fibs}\n{taks}\n{acks}\n{}\n{}",
        towers.moves, towers.pegs[2]
    );
}
