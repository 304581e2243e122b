// A two-pass assembler and its CPU. The assembly program sorts a table and finds common divisors,
// and is rebuilt with new constants for each run. N is the number of runs.
final N = 4000;

final PROGRAM = `[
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
]`;

final HALT = 0, LI = 1, MOV = 2, ADDI = 3, MUL = 4, MOD = 5, LD = 6, ST = 7;
final JMP = 8, BEQ = 9, BLT = 10, CALL = 11, RET = 12, OUT = 13;

// An instruction takes some registers, and then perhaps a value.
form(code, registers, value) { return {code: code, registers: registers, value: value}; }
final FORMS = {
  halt: form(HALT, 0, false), li: form(LI, 1, true), mov: form(MOV, 2, false), addi: form(ADDI, 1, true),
  mul: form(MUL, 2, false), mod: form(MOD, 2, false), ld: form(LD, 2, true), st: form(ST, 2, true),
  jmp: form(JMP, 0, true), beq: form(BEQ, 2, true), blt: form(BLT, 2, true), call: form(CALL, 0, true),
  ret: form(RET, 0, false), out: form(OUT, 1, false)
};

var seed = 6502;

// A pseudo-random integer from 0 to n - 1.
rand(n) {
  seed = seed * 1664525 + 1013904223;
  return (seed >>> 12) % n;
}

isDigit(c) { return c >= '0' && c <= '9'; }
isWordChar(c) { return isDigit(c) || c >= 'a' && c <= 'z' || c >= 'A' && c <= 'Z' || c == '.'; }

// The lines that have tokens, each as an array of strings.
tokenize(text) {
  var lines = Queue(), tokens = Queue(), word = "", comment = false;
  for (var i = 0; i < length(text); i++) {
    var c = charAt(text, i);
    if (!comment && isWordChar(c)) {
      word = appendChar(word, c);
      continue;
    }
    if (word != "")
      tokens.put(word);
    word = "";
    if (c == '\n') {
      if (!tokens.isEmpty())
        lines.put(tokens.toArray());
      tokens.removeAll();
      comment = false;
    } else if (c == ';')
      comment = true;
    else if (!comment && c != ' ' && c != ',')
      tokens.put(appendChar("", c));
  }
  return lines;
}

assemble(text) {
  var symbols = {}, pending = Queue(), address = 0;

  evaluate(tokens, from) {
    var total = 0, sign = 1;
    for (var i = from; i < length(tokens); i++) {
      var token = tokens[i];
      if (token == "+" || token == "-")
        sign = token == "+" ? 1 : -1;
      else if (isDigit(charAt(token, 0)))
        total += sign * atoi(token);
      else if (hasName(token, symbols))
        total += sign * symbols[token];
      else
        error("unknown symbol " + token);
    }
    return total;
  }

  // The first pass gives each label its address.
  var lines = tokenize(text);
  while (!lines.isEmpty()) {
    var tokens = lines.get(), at = 0;
    if (length(tokens) > 1 && tokens[1] == ":") {
      symbols[tokens[0]] = address;
      at = 2;
    }
    switch (tokens[at]) {
      case ".equ": symbols[tokens[at + 1]] = evaluate(tokens, at + 2); break;
      case ".space": address += evaluate(tokens, at + 1); break;
      default: pending.put({shape: FORMS[tokens[at]], tokens: tokens, at: at + 1, address: address++});
    }
  }

  // The second pass encodes the instructions.
  var image = new array[address];
  for (var i = 0; i < address; i++)
    image[i] = 0;
  while (!pending.isEmpty()) {
    var line = pending.get();
    var word = line.shape.code << 24;
    for (var i = 0; i < line.shape.registers; i++)
      word |= charAt(line.tokens[line.at + i], 1) - '0' << 20 - 4 * i;
    if (line.shape.value)
      word |= evaluate(line.tokens, line.at + line.shape.registers) & 0xffff;
    image[line.address] = word;
  }
  return image;
}

Cpu(memory) {
  var r = [0, 0, 0, 0, 0, 0, 0, 0], returns = Stack();
  var pc = 0, cycles = 0, output = 0, halted = false;

  step() {
    var word = memory[pc++];
    var a = word >> 20 & 15, b = word >> 16 & 15, value = word << 16 >> 16;
    cycles++;
    switch (word >> 24) {
      case HALT: halted = true; break;
      case LI: r[a] = value; break;
      case MOV: r[a] = r[b]; break;
      case ADDI: r[a] += value; break;
      case MUL: r[a] *= r[b]; break;
      case MOD: r[a] %= r[b]; break;
      case LD: r[a] = memory[r[b] + value]; break;
      case ST: memory[r[b] + value] = r[a]; break;
      case JMP: pc = value; break;
      case BEQ: if (r[a] == r[b]) pc = value; break;
      case BLT: if (r[a] < r[b]) pc = value; break;
      case CALL: returns.push(pc); pc = value; break;
      case RET: pc = returns.pop(); break;
      case OUT: output = (output * 31 + r[a]) % 1000003; break;
      default: error("bad instruction at " + (pc - 1));
    }
  }

  return this;
}

var words = 0, cycles = 0, check = 0;
for (var run = 0; run < N; run++) {
  var cpu = Cpu(assemble(".equ SEED, " + (1 + rand(30000)) + "\n.equ COUNT, " + (16 + rand(48)) + "\n" + PROGRAM));
  while (!cpu.halted)
    cpu.step();
  words += length(cpu.memory);
  cycles += cpu.cycles;
  check = (check * 31 + cpu.output) % 1000003;
}
print(words + " words");
print(cycles + " cycles");
print(check);
