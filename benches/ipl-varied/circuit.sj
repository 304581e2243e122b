// An event-driven simulation of logic gates, wired up as a multiplier that feeds
// an accumulator, and checked against arithmetic. N is the number of clock cycles.
final N = 6000;

final BITS = 10;
final WIDE = 2 * BITS;

var seed = 408;

// A pseudo-random integer from 0 to n - 1.
rand(n) {
  seed = seed * 1664525 + 1013904223;
  return (seed >>> 8) % n;
}

var pending = Queue();
var parts = 0, evaluations = 0, toggles = 0;

Wire() {
  var high = false;
  var readers = [];

  drive(level) {
    if (level == high)
      return;
    high = level;
    toggles++;
    for (var i = 0; i < length(readers); i++)
      schedule(readers[i]);
  }

  return this;
}

schedule(part) {
  if (!part.queued) {
    part.queued = true;
    pending.put(part);
  }
}

settle() {
  while (!pending.isEmpty()) {
    var part = pending.get();
    part.queued = false;
    part.evaluate();
    evaluations++;
  }
}

Part(output) {
  var queued = false;
  parts++;
  return this;
}

Gate(rule, a, b) {
  evaluate() { output.drive(rule(a.high, b.high)); }
  return this -> Part(Wire());
}

Selector(choice, whenLow, whenHigh) {
  evaluate() { output.drive(choice.high ? whenHigh.high : whenLow.high); }
  return this -> Part(Wire());
}

// Takes its data while the clock is high, and shows it when the clock falls.
FlipFlop(clock, data, shown) {
  var stored = false;
  evaluate() {
    if (clock.high)
      stored = data.high;
    else
      output.drive(stored);
  }
  return this -> Part(shown);
}

// Makes the part a reader of these wires, and gives its output.
connect(part, inputs) {
  for (var i = 0; i < length(inputs); i++)
    inputs[i].readers = append(inputs[i].readers, [part]);
  schedule(part);
  return part.output;
}

final RULES = {
  and: lambda(a, b) { return a && b; },
  or: lambda(a, b) { return a || b; },
  xor: lambda(a, b) { return a != b; },
  nand: lambda(a, b) { return !(a && b); }
};

gate(kind, a, b) { return connect(Gate(RULES[kind], a, b), [a, b]); }

bus(width) { return map(lambda(i) { return Wire(); }, range(1, width)); }

write(wires, number) {
  for (var i = 0; i < length(wires); i++)
    wires[i].drive((number >> i & 1) == 1);
}

read(wires) {
  var number = 0;
  for (var i = 0; i < length(wires); i++)
    if (wires[i].high)
      number |= 1 << i;
  return number;
}

var ground = Wire();

fullAdder(a, b, carry) {
  var half = gate("xor", a, b);
  return {bit: gate("xor", half, carry), carry: gate("nand", gate("nand", a, b), gate("nand", half, carry))};
}

// Adds ys, shifted left, to xs. The result is as wide as xs.
adder(xs, ys, shift) {
  var result = new array[length(xs)];
  arrayCopy(xs, 0, result, 0, shift);
  var carry = ground;
  for (var i = shift; i < length(xs); i++) {
    var stage = fullAdder(xs[i], i - shift < length(ys) ? ys[i - shift] : ground, carry);
    result[i] = stage.bit;
    carry = stage.carry;
  }
  return result;
}

multiplier(xs, ys) {
  var product = bus(WIDE);
  for (var i = 0; i < length(ys); i++)
    product = adder(product, map(lambda(x) { return gate("and", x, ys[i]); }, xs), i);
  return product;
}

var clock = Wire(), restart = Wire();
var left = bus(BITS), right = bus(BITS), total = bus(WIDE);
var product = multiplier(left, right);
var added = adder(total, product, 0);
for (var i = 0; i < WIDE; i++) {
  var next = connect(Selector(restart, added[i], product[i]), [restart, added[i], product[i]]);
  connect(FlipFlop(clock, next, total[i]), [clock, next]);
}
var parity = reducef(lambda(a, b) { return gate("xor", a, b); }, total);
var nonzero = reducef(lambda(a, b) { return gate("or", a, b); }, product);

var expected = 0, faults = 0, check = 0;
for (var cycle = 0; cycle < N; cycle++) {
  var x = rand(1 << BITS), y = rand(1 << BITS);
  write(left, x);
  write(right, y);
  restart.drive(rand(16) == 0);
  settle();
  clock.drive(true);
  settle();
  clock.drive(false);
  settle();
  expected = ((restart.high ? 0 : expected) + x * y) % (1 << WIDE);
  if (read(total) != expected)
    faults++;
  check = (check * 31 + read(total) + read([parity, nonzero])) % 1000003;
}
print(parts + " " + faults);
print(evaluations + " " + toggles);
print(check);
