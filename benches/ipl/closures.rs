//! Higher-order functions: closures that make closures; map, filter, fold and sort.

mod random;

use random::Random;

const N: i32 = 12000;

const ITEMS: i32 = 200;

type Function<'a> = Box<dyn Fn(i32) -> i32 + 'a>;

fn adder(n: i32) -> impl Fn(i32) -> i32 + Copy {
    move |x| x + n
}

fn scaler(factor: i32, modulus: i32) -> impl Fn(i32) -> i32 + Copy {
    move |x| x * factor % modulus
}

fn compose<'a>(f: Function<'a>, g: Function<'a>) -> Function<'a> {
    Box::new(move |x| g(f(x)))
}

fn repeated(f: impl Fn(i32) -> i32, times: i32) -> impl Fn(i32) -> i32 {
    move |x| (0..times).fold(x, |x, _| f(x))
}

fn accumulator() -> impl FnMut(&i32) -> i32 {
    let mut total = 0;
    move |x| {
        total += x;
        total
    }
}

fn mix(hash: i32, x: i32) -> i32 {
    (hash * 31 + x) % 1000003
}

fn main() {
    let mut random = Random(8);
    let (mut mapped, mut kept, mut ordered) = (0, 0, 0);
    for _ in 0..N {
        let numbers: Vec<i32> = (1..=ITEMS).map(|k| k + random.below(10000)).collect();

        let shift = adder(random.below(100));
        let scale = scaler(2 + random.below(50), 10007);
        let stages: [Function; 3] = [
            Box::new(scale),
            Box::new(repeated(shift, 3)),
            Box::new(scale),
        ];
        let pipeline = stages
            .into_iter()
            .fold(Box::new(shift) as Function, compose);
        let values: Vec<i32> = numbers.into_iter().map(pipeline).collect();
        mapped = values.iter().map(accumulator()).fold(mapped, mix);

        let divisor = 8 + random.below(4);
        let (mut few, rest): (Vec<i32>, Vec<i32>) = values.iter().partition(|&x| x % divisor == 0);
        let threshold = random.below(10007);
        kept += rest.iter().filter(|&&x| x > threshold).count();

        let mut records: Vec<(i32, i32)> = few.iter().map(|&x| (x % 100, x)).collect();
        records.sort();
        ordered = records
            .iter()
            .fold(ordered, |hash, record| mix(hash, record.1));
        few.sort();
        ordered = few.into_iter().fold(ordered, mix);
    }
    println!("{mapped}\n{kept}\n{ordered}");
}
