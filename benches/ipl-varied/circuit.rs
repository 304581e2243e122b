//! An event-driven simulation of logic gates, wired up as a multiplier that feeds an accumulator.

use std::collections::{HashMap, VecDeque};

const N: i32 = 6000;

const BITS: usize = 10;
const WIDE: usize = 2 * BITS;

struct Random(u32);

impl Random {
    /// A pseudo-random integer from 0 to `n - 1`.
    fn below(&mut self, n: i32) -> i32 {
        self.0 = self.0.wrapping_mul(1664525).wrapping_add(1013904223);
        (self.0 >> 8) as i32 % n
    }
}

type Rule = fn(bool, bool) -> bool;

#[derive(Default)]
struct Wire {
    high: bool,
    readers: Vec<usize>,
}

enum Kind {
    Gate {
        rule: Rule,
        a: usize,
        b: usize,
    },
    Selector {
        choice: usize,
        when_low: usize,
        when_high: usize,
    },
    FlipFlop {
        clock: usize,
        data: usize,
        stored: bool,
    },
}

struct Part {
    kind: Kind,
    output: usize,
    queued: bool,
}

/// Wires and parts name each other by index. The first wire is the ground.
#[derive(Default)]
struct Circuit {
    rules: HashMap<&'static str, Rule>,
    wires: Vec<Wire>,
    parts: Vec<Part>,
    pending: VecDeque<usize>,
    evaluations: i32,
    toggles: i32,
}

const GROUND: usize = 0;

impl Circuit {
    fn new() -> Self {
        let rules: [(&str, Rule); 4] = [
            ("and", |a, b| a && b),
            ("or", |a, b| a || b),
            ("xor", |a, b| a != b),
            ("nand", |a, b| !(a && b)),
        ];
        Self {
            rules: rules.into(),
            wires: vec![Wire::default()],
            ..Self::default()
        }
    }

    fn wire(&mut self) -> usize {
        self.wires.push(Wire::default());
        self.wires.len() - 1
    }

    fn drive(&mut self, wire: usize, level: bool) {
        let wire = &mut self.wires[wire];
        if level == wire.high {
            return;
        }
        wire.high = level;
        self.toggles += 1;
        for &reader in &wire.readers {
            if !self.parts[reader].queued {
                self.parts[reader].queued = true;
                self.pending.push_back(reader);
            }
        }
    }

    fn settle(&mut self) {
        while let Some(id) = self.pending.pop_front() {
            let part = &mut self.parts[id];
            part.queued = false;
            self.evaluations += 1;
            let high = |wire: usize| self.wires[wire].high;
            let level = match part.kind {
                Kind::Gate { rule, a, b } => rule(high(a), high(b)),
                Kind::Selector {
                    choice,
                    when_low,
                    when_high,
                } => high(if high(choice) { when_high } else { when_low }),
                Kind::FlipFlop {
                    clock,
                    data,
                    ref mut stored,
                } => {
                    if high(clock) {
                        *stored = high(data);
                        continue;
                    }
                    *stored
                }
            };
            let output = part.output;
            self.drive(output, level);
        }
    }

    fn connect(&mut self, kind: Kind, inputs: &[usize], output: usize) {
        let id = self.parts.len();
        self.parts.push(Part {
            kind,
            output,
            queued: true,
        });
        for &input in inputs {
            self.wires[input].readers.push(id);
        }
        self.pending.push_back(id);
    }

    fn gate(&mut self, kind: &str, a: usize, b: usize) -> usize {
        let (rule, output) = (self.rules[kind], self.wire());
        self.connect(Kind::Gate { rule, a, b }, &[a, b], output);
        output
    }

    fn bus(&mut self, width: usize) -> Vec<usize> {
        (0..width).map(|_| self.wire()).collect()
    }

    fn write(&mut self, wires: &[usize], number: i32) {
        for (i, &wire) in wires.iter().enumerate() {
            self.drive(wire, (number >> i) & 1 == 1);
        }
    }

    fn read(&self, wires: &[usize]) -> i32 {
        wires.iter().enumerate().fold(0, |number, (i, &wire)| {
            number | (i32::from(self.wires[wire].high) << i)
        })
    }

    fn full_adder(&mut self, a: usize, b: usize, carry: usize) -> (usize, usize) {
        let half = self.gate("xor", a, b);
        let bit = self.gate("xor", half, carry);
        let (made, passed) = (self.gate("nand", a, b), self.gate("nand", half, carry));
        (bit, self.gate("nand", made, passed))
    }

    fn adder(&mut self, xs: &[usize], ys: &[usize], shift: usize) -> Vec<usize> {
        let mut result = xs.to_vec();
        let mut carry = GROUND;
        for (i, bit) in result[shift..].iter_mut().enumerate() {
            (*bit, carry) = self.full_adder(*bit, ys.get(i).copied().unwrap_or(GROUND), carry);
        }
        result
    }

    fn multiplier(&mut self, xs: &[usize], ys: &[usize]) -> Vec<usize> {
        let mut product = self.bus(WIDE);
        for (i, &y) in ys.iter().enumerate() {
            let row: Vec<_> = xs.iter().map(|&x| self.gate("and", x, y)).collect();
            product = self.adder(&product, &row, i);
        }
        product
    }

    fn chain(&mut self, kind: &str, wires: &[usize]) -> usize {
        wires[1..]
            .iter()
            .fold(wires[0], |a, &b| self.gate(kind, a, b))
    }
}

fn main() {
    let mut random = Random(408);
    let mut circuit = Circuit::new();
    let (clock, restart) = (circuit.wire(), circuit.wire());
    let (left, right, total) = (circuit.bus(BITS), circuit.bus(BITS), circuit.bus(WIDE));
    let product = circuit.multiplier(&left, &right);
    let added = circuit.adder(&total, &product, 0);
    for i in 0..WIDE {
        let data = circuit.wire();
        let selector = Kind::Selector {
            choice: restart,
            when_low: added[i],
            when_high: product[i],
        };
        circuit.connect(selector, &[restart, added[i], product[i]], data);
        let flip_flop = Kind::FlipFlop {
            clock,
            data,
            stored: false,
        };
        circuit.connect(flip_flop, &[clock, data], total[i]);
    }
    let flags = [circuit.chain("xor", &total), circuit.chain("or", &product)];
    let (mut expected, mut faults, mut check) = (0, 0, 0);
    for _ in 0..N {
        let (x, y) = (random.below(1 << BITS), random.below(1 << BITS));
        circuit.write(&left, x);
        circuit.write(&right, y);
        let restarting = random.below(16) == 0;
        circuit.drive(restart, restarting);
        circuit.settle();
        circuit.drive(clock, true);
        circuit.settle();
        circuit.drive(clock, false);
        circuit.settle();
        expected = (if restarting { 0 } else { expected } + x * y) % (1 << WIDE);
        if circuit.read(&total) != expected {
            faults += 1;
        }
        check = (check * 31 + circuit.read(&total) + circuit.read(&flags)) % 1000003;
    }
    println!("{} {faults}", circuit.parts.len());
    println!("{} {}\n{check}", circuit.evaluations, circuit.toggles);
}
