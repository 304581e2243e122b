//! A two-pass assembler and its CPU. The assembly program sorts a table and finds common divisors,
//! and is rebuilt with new constants for each run.

use std::collections::HashMap;

const N: usize = 4000;

const PROGRAM: &str = "
        li r1, SEED
        li r3, COUNT
fill:   li r4, 75           ; r1 steps through the random numbers
        mul r1, r4
        li r4, 32749
        mod r1, r4
        st r1, r2, table
        addi r2, 1
        blt r2, r3, fill
        li r2, 1
outer:  ld r4, r2, table    ; insertion sort
        mov r1, r2
inner:  ld r5, r1, table - 1
        blt r5, r4, place
        st r5, r1, table
        addi r1, -1
        blt r0, r1, inner
place:  st r4, r1, table
        addi r2, 1
        blt r2, r3, outer
pairs:  ld r4, r2, table - 1
        ld r5, r3, table - 1
        call gcd
        out r4
        addi r2, -1
        blt r0, r2, pairs
        halt
gcd:    beq r5, r0, done    ; leaves the divisor in r4
        mod r4, r5
        mov r6, r4
        mov r4, r5
        mov r5, r6
        jmp gcd
done:   ret
table:  .space COUNT + 1
";

const HALT: i32 = 0;
const LI: i32 = 1;
const MOV: i32 = 2;
const ADDI: i32 = 3;
const MUL: i32 = 4;
const MOD: i32 = 5;
const LD: i32 = 6;
const ST: i32 = 7;
const JMP: i32 = 8;
const BEQ: i32 = 9;
const BLT: i32 = 10;
const CALL: i32 = 11;
const RET: i32 = 12;
const OUT: i32 = 13;

const SEED: u32 = 6502;

struct Random(u32);

impl Random {
    /// A pseudo-random integer from 0 to `n - 1`.
    fn below(&mut self, n: usize) -> usize {
        self.0 = self.0.wrapping_mul(1664525).wrapping_add(1013904223);
        (self.0 >> 12) as usize % n
    }
}

/// An instruction's code, its number of registers, and whether a value follows them.
fn form(name: &str) -> (i32, usize, bool) {
    match name {
        "halt" => (HALT, 0, false),
        "li" => (LI, 1, true),
        "mov" => (MOV, 2, false),
        "addi" => (ADDI, 1, true),
        "mul" => (MUL, 2, false),
        "mod" => (MOD, 2, false),
        "ld" => (LD, 2, true),
        "st" => (ST, 2, true),
        "jmp" => (JMP, 0, true),
        "beq" => (BEQ, 2, true),
        "blt" => (BLT, 2, true),
        "call" => (CALL, 0, true),
        "ret" => (RET, 0, false),
        "out" => (OUT, 1, false),
        _ => panic!("unknown instruction {name}"),
    }
}

fn tokenize(text: &str) -> Vec<Vec<&str>> {
    let (mut lines, mut tokens) = (Vec::new(), Vec::new());
    let (mut start, mut comment) = (0, false);
    for (i, c) in text.bytes().enumerate() {
        if !comment && (c.is_ascii_alphanumeric() || c == b'.') {
            continue;
        }
        if start < i {
            tokens.push(&text[start..i]);
        }
        start = i + 1;
        match c {
            b'\n' => {
                if !tokens.is_empty() {
                    lines.push(std::mem::take(&mut tokens));
                }
                comment = false;
            }
            b';' => comment = true,
            b' ' | b',' => {}
            _ if comment => {}
            _ => tokens.push(&text[i..=i]),
        }
    }
    lines
}

fn evaluate(tokens: &[&str], symbols: &HashMap<&str, i32>) -> i32 {
    let (mut total, mut sign) = (0, 1);
    for &token in tokens {
        match token.as_bytes()[0] {
            b'+' => sign = 1,
            b'-' => sign = -1,
            b'0'..=b'9' => total += sign * token.parse::<i32>().expect("a number"),
            _ => total += sign * symbols[token],
        }
    }
    total
}

fn assemble(text: &str) -> Vec<i32> {
    let lines = tokenize(text);
    let (mut symbols, mut pending, mut address) = (HashMap::new(), Vec::new(), 0);
    for line in &lines {
        let mut tokens = line.as_slice();
        if let [label, ":", rest @ ..] = tokens {
            symbols.insert(*label, address);
            tokens = rest;
        }
        match tokens[0] {
            ".equ" => {
                symbols.insert(tokens[1], evaluate(&tokens[2..], &symbols));
            }
            ".space" => address += evaluate(&tokens[1..], &symbols),
            name => {
                pending.push((form(name), &tokens[1..], address));
                address += 1;
            }
        }
    }
    let mut image = vec![0; address as usize];
    for ((code, registers, value), operands, address) in pending {
        let mut word = code << 24;
        for (i, register) in operands[..registers].iter().enumerate() {
            word |= i32::from(register.as_bytes()[1] - b'0') << (20 - 4 * i);
        }
        if value {
            word |= evaluate(&operands[registers..], &symbols) & 0xffff;
        }
        image[address as usize] = word;
    }
    image
}

#[derive(Default)]
struct Cpu {
    memory: Vec<i32>,
    r: [i32; 8],
    returns: Vec<usize>,
    pc: usize,
    cycles: usize,
    output: i32,
    halted: bool,
}

impl Cpu {
    fn step(&mut self) {
        let word = self.memory[self.pc];
        let (a, b) = ((word >> 20 & 15) as usize, (word >> 16 & 15) as usize);
        let value = i32::from(word as i16);
        let r = &mut self.r;
        self.pc += 1;
        self.cycles += 1;
        match word >> 24 {
            HALT => self.halted = true,
            LI => r[a] = value,
            MOV => r[a] = r[b],
            ADDI => r[a] += value,
            MUL => r[a] *= r[b],
            MOD => r[a] %= r[b],
            LD => r[a] = self.memory[(r[b] + value) as usize],
            ST => self.memory[(r[b] + value) as usize] = r[a],
            JMP => self.pc = value as usize,
            BEQ if r[a] == r[b] => self.pc = value as usize,
            BLT if r[a] < r[b] => self.pc = value as usize,
            BEQ | BLT => {}
            CALL => {
                self.returns.push(self.pc);
                self.pc = value as usize;
            }
            RET => self.pc = self.returns.pop().expect("a call is under way"),
            OUT => self.output = (self.output * 31 + r[a]) % 1000003,
            _ => panic!("bad instruction at {}", self.pc - 1),
        }
    }
}

fn main() {
    let mut random = Random(SEED);
    let (mut words, mut cycles, mut check) = (0, 0, 0);
    for _ in 0..N {
        let (seed, count) = (1 + random.below(30000), 16 + random.below(48));
        let memory = assemble(&format!(
            ".equ SEED, {seed}\n.equ COUNT, {count}\n{PROGRAM}"
        ));
        let mut cpu = Cpu {
            memory,
            ..Cpu::default()
        };
        while !cpu.halted {
            cpu.step();
        }
        words += cpu.memory.len();
        cycles += cpu.cycles;
        check = (check * 31 + cpu.output) % 1000003;
    }
    println!("{words} words\n{cycles} cycles\n{check}");
}
