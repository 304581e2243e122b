// A stack machine with a switch on its opcodes, counting the steps of Collatz sequences.
'use strict';
const N = 60000;

const PUSH = 0, LOAD = 1, STORE = 2, ADD = 3, MULTIPLY = 4, DIVIDE = 5, REMAINDER = 6;
const LESS = 7, JUMP = 8, JUMP_IF_ZERO = 9, CALL = 10, RETURN = 11, HALT = 12;

const COLLATZ = [
  PUSH, 0, STORE, 1,
  PUSH, 1, LOAD, 0, LESS, JUMP_IF_ZERO, 24,
  CALL, 27, STORE, 0, LOAD, 1, PUSH, 1, ADD, STORE, 1, JUMP, 4,
  LOAD, 1, HALT,
  LOAD, 0, PUSH, 2, REMAINDER, JUMP_IF_ZERO, 43,
  LOAD, 0, PUSH, 3, MULTIPLY, PUSH, 1, ADD, RETURN,
  LOAD, 0, PUSH, 2, DIVIDE, RETURN,
];

let seed = 14;

function rand(n) {
  seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
  return (seed >>> 8) % n;
}

class Machine {
  constructor(code) {
    this.code = code;
    this.stack = new Array(16).fill(0);
    this.returns = new Array(16).fill(0);
    this.variables = [0, 0];
    this.top = 0;
    this.executed = 0;
  }
  push(value) { this.stack[this.top++] = value; }
  pop() { return this.stack[--this.top]; }
  run(input) {
    const { code, returns, variables } = this;
    let pc = 0, depth = 0, right;
    variables[0] = input;
    for (;;) {
      this.executed++;
      switch (code[pc++]) {
        case PUSH: this.push(code[pc++]); break;
        case LOAD: this.push(variables[code[pc++]]); break;
        case STORE: variables[code[pc++]] = this.pop(); break;
        case ADD: this.push(this.pop() + this.pop()); break;
        case MULTIPLY: this.push(this.pop() * this.pop()); break;
        case DIVIDE: right = this.pop(); this.push((this.pop() / right) | 0); break;
        case REMAINDER: right = this.pop(); this.push(this.pop() % right); break;
        case LESS: right = this.pop(); this.push(this.pop() < right ? 1 : 0); break;
        case JUMP: pc = code[pc]; break;
        case JUMP_IF_ZERO: pc = this.pop() === 0 ? code[pc] : pc + 1; break;
        case CALL: returns[depth++] = pc + 1; pc = code[pc]; break;
        case RETURN: pc = returns[--depth]; break;
        case HALT: return this.pop();
        default: throw new Error(`bad opcode at ${pc - 1}`);
      }
    }
  }
}

function main() {
  const machine = new Machine(COLLATZ);
  let longest = 0, check = 0;
  for (let i = 0; i < N; i++) {
    const steps = machine.run(1 + rand(10000));
    longest = Math.max(longest, steps);
    check = (check * 31 + steps) % 1000003;
  }
  console.log([machine.executed, longest, check].join('\n'));
}

main();
