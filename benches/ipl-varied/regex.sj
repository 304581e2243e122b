// Compiles regular expressions to automata, by Thompson's construction, and
// searches the lines of a made-up log with them. N is the number of lines.
final N = 30000;

final PATTERNS = [
  "[a-z]+@[a-z]+\\.(com|org)",
  "[0-9]+\\.[0-9]+\\.[0-9]+",
  "(error|warn(ing)?) .*disk",
  "0x[0-9a-f]+ [^ ]*e ",
  "(a|e|i|o|u)(r|s|t)+(a|e|i|o|u)",
  "l(o|a)(g|d|ad)(in|ed)? [0-9]"
];
final WORDS = ["error", "warning", "warn", "disk", "full", "login", "loaded", "user", "save", "game", "level", "retry"];

var seed = 202;

// A pseudo-random integer from 0 to n - 1.
rand(n) {
  seed = seed * 1664525 + 1013904223;
  return (seed >>> 8) % n;
}

// Reads a pattern into a tree.
parse(pattern) {
  var at = 0;

  sees(c) { return at < length(pattern) && charAt(pattern, at) == c; }

  eat(c) {
    if (!sees(c))
      return false;
    at++;
    return true;
  }

  atom() {
    if (eat('(')) {
      var inner = choice();
      eat(')');
      return inner;
    }
    if (eat('.'))
      return {kind: "set", ranges: [], negated: true};
    if (eat('[')) {
      var negated = eat('^');
      var ranges = Queue();
      while (!eat(']')) {
        var low = charAt(pattern, at++);
        ranges.put([low, eat('-') ? charAt(pattern, at++) : low]);
      }
      return {kind: "set", ranges: toArray(ranges), negated: negated};
    }
    eat('\\');
    var c = charAt(pattern, at++);
    return {kind: "set", ranges: [[c, c]], negated: false};
  }

  sequence() {
    var node = atom();
    if (eat('*'))
      node = {kind: "maybe", body: {kind: "repeat", body: node}};
    else if (eat('+'))
      node = {kind: "repeat", body: node};
    else if (eat('?'))
      node = {kind: "maybe", body: node};
    if (at == length(pattern) || sees('|') || sees(')'))
      return node;
    return {kind: "then", left: node, right: sequence()};
  }

  choice() {
    var node = sequence();
    return eat('|') ? {kind: "or", left: node, right: choice()} : node;
  }

  return choice();
}

// A state tests a character, or forks if it has no test. The last has no next.
State(test, next, other) {
  var visited = -1;
  return this;
}

compile(node, next) {
  switch (node.kind) {
    case "then":
      return compile(node.left, compile(node.right, next));
    case "or":
      return State(null, compile(node.left, next), compile(node.right, next));
    case "maybe":
      return State(null, compile(node.body, next), next);
    case "repeat":
      var loop = State(null, null, next);
      loop.next = compile(node.body, loop);
      return loop.next;
    default:
      return State(lambda(c) {
        for (var i = 0; i < length(node.ranges); i++)
          if (c >= node.ranges[i][0] && c <= node.ranges[i][1])
            return !node.negated;
        return node.negated;
      }, next, null);
  }
}

Regex(pattern) {
  var start = compile(parse(pattern), State(null, null, null));
  var step = 0;
  var matched = false;

  follow(state, into) {
    if (state.visited == step)
      return;
    state.visited = step;
    if (state.test != null)
      into.push(state);
    else if (state.next == null)
      matched = true;
    else {
      follow(state.next, into);
      follow(state.other, into);
    }
  }

  // Where the first match to be complete ends, or -1.
  search(text) {
    var current = Stack(), following = Stack();
    matched = false;
    step++;
    for (var i = 0; i < length(text); i++) {
      follow(start, current);
      step++;
      var c = charAt(text, i);
      while (!current.isEmpty()) {
        var state = current.pop();
        if (state.test(c))
          follow(state.next, following);
      }
      if (matched)
        return i + 1;
      var emptied = current;
      current = following;
      following = emptied;
    }
    return -1;
  }

  return this;
}

word() { return WORDS[rand(length(WORDS))]; }

makeLine() {
  var line = "";
  for (var count = 4 + rand(8); count > 0; count--) {
    var kind = rand(15);
    if (kind == 0)
      line += word() + "@" + word() + (rand(3) == 0 ? ".net" : ".org");
    else if (kind == 1)
      line += rand(10) + "." + rand(100) + (rand(3) == 0 ? "" : ".1");
    else if (kind == 2)
      line += "0x" + rand(5000) + "f";
    else
      line += word();
    line += " ";
  }
  return line;
}

var regexes = map(Regex, PATTERNS);
var hits = map(lambda(pattern) { return 0; }, PATTERNS);
var check = 0;
for (var i = 0; i < N; i++) {
  var line = makeLine();
  for (var r = 0; r < length(regexes); r++) {
    var end = regexes[r].search(line);
    if (end != -1) {
      hits[r]++;
      check = (check * 31 + end) % 1000003;
    }
  }
}
for (var r = 0; r < length(hits); r++)
  print(hits[r]);
print(check);
