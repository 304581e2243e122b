// A two-pass assembler and its CPU. The assembly program sorts a table and finds common divisors,
// and is rebuilt with new constants for each run.
'use strict';
const N = 4000;

const PROGRAM = `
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
`;

const HALT = 0, LI = 1, MOV = 2, ADDI = 3, MUL = 4, MOD = 5, LD = 6, ST = 7;
const JMP = 8, BEQ = 9, BLT = 10, CALL = 11, RET = 12, OUT = 13;

const form = (code, registers, value) => ({ code, registers, value });
const FORMS = {
  halt: form(HALT, 0, false), li: form(LI, 1, true), mov: form(MOV, 2, false), addi: form(ADDI, 1, true),
  mul: form(MUL, 2, false), mod: form(MOD, 2, false), ld: form(LD, 2, true), st: form(ST, 2, true),
  jmp: form(JMP, 0, true), beq: form(BEQ, 2, true), blt: form(BLT, 2, true), call: form(CALL, 0, true),
  ret: form(RET, 0, false), out: form(OUT, 1, false),
};

let seed = 6502;

function rand(n) {
  seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
  return (seed >>> 12) % n;
}

const isDigit = c => c >= '0' && c <= '9';
const isWordChar = c => isDigit(c) || c >= 'a' && c <= 'z' || c >= 'A' && c <= 'Z' || c === '.';

function tokenize(text) {
  const lines = [];
  let tokens = [], start = 0, comment = false;
  for (let i = 0; i < text.length; i++) {
    const c = text[i];
    if (!comment && isWordChar(c)) continue;
    if (start < i) tokens.push(text.slice(start, i));
    start = i + 1;
    if (c === '\n') {
      if (tokens.length > 0) lines.push(tokens);
      tokens = [];
      comment = false;
    } else if (c === ';') comment = true;
    else if (!comment && c !== ' ' && c !== ',') tokens.push(c);
  }
  return lines;
}

function evaluate(tokens, from, symbols) {
  let total = 0, sign = 1;
  for (let i = from; i < tokens.length; i++) {
    const token = tokens[i];
    if (token === '+' || token === '-') sign = token === '+' ? 1 : -1;
    else if (isDigit(token[0])) total += sign * parseInt(token, 10);
    else if (symbols.has(token)) total += sign * symbols.get(token);
    else throw new Error(`unknown symbol ${token}`);
  }
  return total;
}

function assemble(text) {
  const symbols = new Map(), pending = [];
  let address = 0;
  for (const tokens of tokenize(text)) {
    let at = 0;
    if (tokens.length > 1 && tokens[1] === ':') {
      symbols.set(tokens[0], address);
      at = 2;
    }
    switch (tokens[at]) {
      case '.equ': symbols.set(tokens[at + 1], evaluate(tokens, at + 2, symbols)); break;
      case '.space': address += evaluate(tokens, at + 1, symbols); break;
      default: pending.push({ shape: FORMS[tokens[at]], tokens, at: at + 1, address: address++ });
    }
  }
  const image = new Array(address).fill(0);
  for (const { shape, tokens, at, address } of pending) {
    let word = shape.code << 24;
    for (let i = 0; i < shape.registers; i++) word |= (tokens[at + i].charCodeAt(1) - 48) << (20 - 4 * i);
    if (shape.value) word |= evaluate(tokens, at + shape.registers, symbols) & 0xffff;
    image[address] = word;
  }
  return image;
}

class Cpu {
  constructor(memory) {
    this.memory = memory;
    this.r = [0, 0, 0, 0, 0, 0, 0, 0];
    this.returns = [];
    this.pc = 0;
    this.cycles = 0;
    this.output = 0;
    this.halted = false;
  }
  step() {
    const { memory, r } = this;
    const word = memory[this.pc++];
    const a = word >> 20 & 15, b = word >> 16 & 15, value = word << 16 >> 16;
    this.cycles++;
    switch (word >> 24) {
      case HALT: this.halted = true; break;
      case LI: r[a] = value; break;
      case MOV: r[a] = r[b]; break;
      case ADDI: r[a] += value; break;
      case MUL: r[a] *= r[b]; break;
      case MOD: r[a] %= r[b]; break;
      case LD: r[a] = memory[r[b] + value]; break;
      case ST: memory[r[b] + value] = r[a]; break;
      case JMP: this.pc = value; break;
      case BEQ: if (r[a] === r[b]) this.pc = value; break;
      case BLT: if (r[a] < r[b]) this.pc = value; break;
      case CALL: this.returns.push(this.pc); this.pc = value; break;
      case RET: this.pc = this.returns.pop(); break;
      case OUT: this.output = (this.output * 31 + r[a]) % 1000003; break;
      default: throw new Error(`bad instruction at ${this.pc - 1}`);
    }
  }
}

function main() {
  let words = 0, cycles = 0, check = 0;
  for (let run = 0; run < N; run++) {
    const cpu = new Cpu(assemble(`.equ SEED, ${1 + rand(30000)}\n.equ COUNT, ${16 + rand(48)}\n${PROGRAM}`));
    while (!cpu.halted) cpu.step();
    words += cpu.memory.length;
    cycles += cpu.cycles;
    check = (check * 31 + cpu.output) % 1000003;
  }
  console.log(`${words} words\n${cycles} cycles\n${check}`);
}

main();
