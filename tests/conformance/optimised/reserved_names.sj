// Methods with the names of the locals and functions that generated code has a use for.
env(x) { return x + 1; }
arguments(x) { return x + 2; }
frame(x) { return x + 3; }
operand(x) { return x + 4; }
target(x) { return x + 5; }
owner(x) { return x + 6; }
place(x) { return x + 7; }
method(x) { return x + 8; }
subject(x) { return x + 9; }
globals(x) { return x + 10; }
program(x) { return x + 11; }
fail(x) { return x + 12; }
argument(x) { return x + 13; }

Box(n) { var size = frame(n); add(x) { return size + x; } return this; }
Bag() { add(x) { return x; } return this; }

var all = [env, arguments, frame, operand, target, owner, place, method, subject, globals, program, fail];
print(map(lambda(f) { return f(0); }, all));

var things = [Box(1), Bag()], few = [owner, method], counts = [0, 0];
for (var i = 0; i < 2; i++) {
  print(things[i].add(owner(target(argument(i)))));
  print(few[i](method(i)));
  counts[i] += place(operand(globals(i)));
  switch (subject(i)) {
    case 9: print(subject(program(fail(env(i)))));
  }
}
things[0].size += owner(target(0));
print([things[0].size, counts]);
