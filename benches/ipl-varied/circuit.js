// An event-driven simulation of logic gates, wired up as a multiplier that feeds an accumulator.
'use strict';
const N = 6000;

const BITS = 10, WIDE = 2 * BITS;

let seed = 408;

function rand(n) {
  seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
  return (seed >>> 8) % n;
}

// A queue, which settle reads from the front and then empties.
const pending = [];
let parts = 0, evaluations = 0, toggles = 0;

class Wire {
  constructor() {
    this.high = false;
    this.readers = [];
  }
  drive(level) {
    if (level === this.high) return;
    this.high = level;
    toggles++;
    for (const reader of this.readers) schedule(reader);
  }
}

function schedule(part) {
  if (!part.queued) {
    part.queued = true;
    pending.push(part);
  }
}

function settle() {
  for (let head = 0; head < pending.length; head++) {
    const part = pending[head];
    part.queued = false;
    part.evaluate();
    evaluations++;
  }
  pending.length = 0;
}

class Part {
  constructor(output) {
    this.output = output;
    this.queued = false;
    parts++;
  }
}

class Gate extends Part {
  constructor(rule, a, b) {
    super(new Wire());
    this.rule = rule;
    this.a = a;
    this.b = b;
  }
  evaluate() {
    this.output.drive(this.rule(this.a.high, this.b.high));
  }
}

class Selector extends Part {
  constructor(choice, whenLow, whenHigh) {
    super(new Wire());
    this.choice = choice;
    this.whenLow = whenLow;
    this.whenHigh = whenHigh;
  }
  evaluate() {
    this.output.drive(this.choice.high ? this.whenHigh.high : this.whenLow.high);
  }
}

class FlipFlop extends Part {
  constructor(clock, data, shown) {
    super(shown);
    this.clock = clock;
    this.data = data;
    this.stored = false;
  }
  evaluate() {
    if (this.clock.high) this.stored = this.data.high;
    else this.output.drive(this.stored);
  }
}

function connect(part, inputs) {
  for (const input of inputs) input.readers.push(part);
  schedule(part);
  return part.output;
}

const RULES = {
  and: (a, b) => a && b,
  or: (a, b) => a || b,
  xor: (a, b) => a !== b,
  nand: (a, b) => !(a && b),
};

const gate = (kind, a, b) => connect(new Gate(RULES[kind], a, b), [a, b]);
const bus = width => Array.from({ length: width }, () => new Wire());

function write(wires, number) {
  for (let i = 0; i < wires.length; i++) wires[i].drive((number >> i & 1) === 1);
}

function read(wires) {
  let number = 0;
  for (let i = 0; i < wires.length; i++) if (wires[i].high) number |= 1 << i;
  return number;
}

const ground = new Wire();

function fullAdder(a, b, carry) {
  const half = gate('xor', a, b);
  return { bit: gate('xor', half, carry), carry: gate('nand', gate('nand', a, b), gate('nand', half, carry)) };
}

function adder(xs, ys, shift) {
  const result = xs.slice(0, shift);
  let carry = ground;
  for (let i = shift; i < xs.length; i++) {
    const stage = fullAdder(xs[i], ys[i - shift] ?? ground, carry);
    result.push(stage.bit);
    carry = stage.carry;
  }
  return result;
}

function multiplier(xs, ys) {
  let product = bus(WIDE);
  for (let i = 0; i < ys.length; i++) product = adder(product, xs.map(x => gate('and', x, ys[i])), i);
  return product;
}

function main() {
  const clock = new Wire(), restart = new Wire();
  const left = bus(BITS), right = bus(BITS), total = bus(WIDE);
  const product = multiplier(left, right), added = adder(total, product, 0);
  for (let i = 0; i < WIDE; i++) {
    const next = connect(new Selector(restart, added[i], product[i]), [restart, added[i], product[i]]);
    connect(new FlipFlop(clock, next, total[i]), [clock, next]);
  }
  const parity = total.reduce((a, b) => gate('xor', a, b));
  const nonzero = product.reduce((a, b) => gate('or', a, b));
  let expected = 0, faults = 0, check = 0;
  for (let cycle = 0; cycle < N; cycle++) {
    const x = rand(1 << BITS), y = rand(1 << BITS);
    write(left, x);
    write(right, y);
    restart.drive(rand(16) === 0);
    settle();
    clock.drive(true);
    settle();
    clock.drive(false);
    settle();
    expected = ((restart.high ? 0 : expected) + x * y) % (1 << WIDE);
    if (read(total) !== expected) faults++;
    check = (check * 31 + read(total) + read([parity, nonzero])) % 1000003;
  }
  console.log(`${parts} ${faults}\n${evaluations} ${toggles}\n${check}`);
}

main();
