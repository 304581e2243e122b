// A stack machine with a "switch" on its opcodes, counting the steps of
// Collatz sequences. N is the number of runs.
final N = 60000;

final PUSH = 0, LOAD = 1, STORE = 2, ADD = 3, MULTIPLY = 4, DIVIDE = 5, REMAINDER = 6;
final LESS = 7, JUMP = 8, JUMP_IF_ZERO = 9, CALL = 10, RETURN = 11, HALT = 12;

// Variable 0 is the number, and variable 1 counts the steps.
final COLLATZ = [
  PUSH, 0, STORE, 1,
  PUSH, 1, LOAD, 0, LESS, JUMP_IF_ZERO, 24,                   // 4: while 1 < n
  CALL, 27, STORE, 0, LOAD, 1, PUSH, 1, ADD, STORE, 1, JUMP, 4,
  LOAD, 1, HALT,                                              // 24
  LOAD, 0, PUSH, 2, REMAINDER, JUMP_IF_ZERO, 43,              // 27: the next n
  LOAD, 0, PUSH, 3, MULTIPLY, PUSH, 1, ADD, RETURN,
  LOAD, 0, PUSH, 2, DIVIDE, RETURN                            // 43
];

var seed = 14;

// A pseudo-random integer from 0 to n - 1.
rand(n) {
  seed = seed * 1664525 + 1013904223;
  return (seed >>> 8) % n;
}

Machine(code) {
  var stack = new array[16];
  var returns = new array[16];
  var variables = [0, 0];
  var top = 0;
  var executed = 0;

  push(value) {
    stack[top++] = value;
  }

  pop() {
    return stack[--top];
  }

  run(input) {
    var pc = 0, depth = 0, right;
    variables[0] = input;
    while (true) {
      executed++;
      switch (code[pc++]) {
        case PUSH:
          push(code[pc++]);
          break;
        case LOAD:
          push(variables[code[pc++]]);
          break;
        case STORE:
          variables[code[pc++]] = pop();
          break;
        case ADD:
          push(pop() + pop());
          break;
        case MULTIPLY:
          push(pop() * pop());
          break;
        case DIVIDE:
          right = pop();
          push(pop() / right);
          break;
        case REMAINDER:
          right = pop();
          push(pop() % right);
          break;
        case LESS:
          right = pop();
          push(pop() < right ? 1 : 0);
          break;
        case JUMP:
          pc = code[pc];
          break;
        case JUMP_IF_ZERO:
          pc = pop() == 0 ? code[pc] : pc + 1;
          break;
        case CALL:
          returns[depth++] = pc + 1;
          pc = code[pc];
          break;
        case RETURN:
          pc = returns[--depth];
          break;
        case HALT:
          return pop();
        default:
          error("bad opcode at " + (pc - 1));
      }
    }
  }

  return this;
}

var machine = Machine(COLLATZ);
var longest = 0;
var check = 0;
for (var i = 0; i < N; i++) {
  var steps = machine.run(1 + rand(10000));
  if (steps > longest)
    longest = steps;
  check = (check * 31 + steps) % 1000003;
}
print(machine.executed);
print(longest);
print(check);
