//! A stack machine with a `match` on its opcodes, counting the steps of Collatz sequences.

mod random;

use random::Random;

const N: i32 = 60000;

#[derive(Clone, Copy)]
enum Op {
    Push(i32),
    Load(usize),
    Store(usize),
    Add,
    Multiply,
    Divide,
    Remainder,
    Less,
    Jump(usize),
    JumpIfZero(usize),
    Call(usize),
    Return,
    Halt,
}

use Op::*;

#[rustfmt::skip]
const COLLATZ: [Op; 29] = [
    Push(0), Store(1),
    Push(1), Load(0), Less, JumpIfZero(13),
    Call(15), Store(0), Load(1), Push(1), Add, Store(1), Jump(2),
    Load(1), Halt,
    Load(0), Push(2), Remainder, JumpIfZero(25),
    Load(0), Push(3), Multiply, Push(1), Add, Return,
    Load(0), Push(2), Divide, Return,
];

#[derive(Default)]
struct Machine {
    stack: [i32; 16],
    returns: [usize; 16],
    variables: [i32; 2],
    top: usize,
    executed: i32,
}

impl Machine {
    fn push(&mut self, value: i32) {
        self.stack[self.top] = value;
        self.top += 1;
    }

    fn pop(&mut self) -> i32 {
        self.top -= 1;
        self.stack[self.top]
    }

    fn combine(&mut self, operation: impl Fn(i32, i32) -> i32) {
        let (right, left) = (self.pop(), self.pop());
        self.push(operation(left, right));
    }

    fn run(&mut self, code: &[Op], input: i32) -> i32 {
        let (mut pc, mut depth) = (0, 0);
        self.variables[0] = input;
        loop {
            self.executed += 1;
            pc += 1;
            match code[pc - 1] {
                Push(value) => self.push(value),
                Load(variable) => self.push(self.variables[variable]),
                Store(variable) => self.variables[variable] = self.pop(),
                Add => self.combine(|a, b| a + b),
                Multiply => self.combine(|a, b| a * b),
                Divide => self.combine(|a, b| a / b),
                Remainder => self.combine(|a, b| a % b),
                Less => self.combine(|a, b| (a < b).into()),
                Jump(target) => pc = target,
                JumpIfZero(target) => {
                    if self.pop() == 0 {
                        pc = target;
                    }
                }
                Call(target) => {
                    self.returns[depth] = pc;
                    depth += 1;
                    pc = target;
                }
                Return => {
                    depth -= 1;
                    pc = self.returns[depth];
                }
                Halt => return self.pop(),
            }
        }
    }
}

fn main() {
    let mut random = Random(14);
    let mut machine = Machine::default();
    // Or the optimiser would compile the machine's program, and nothing would be interpreted.
    let code = std::hint::black_box(&COLLATZ[..]);
    let (mut longest, mut check) = (0, 0);
    for _ in 0..N {
        let steps = machine.run(code, 1 + random.below(10000));
        longest = steps.max(longest);
        check = (check * 31 + steps) % 1000003;
    }
    println!("{}\n{longest}\n{check}", machine.executed);
}
