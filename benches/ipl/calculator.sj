// Makes up formulas as text, splits them into tokens, parses them into trees,
// evaluates them and writes them out again. N is the number of formulas.
final N = 100000;

final NAMES = ["width", "height", "x", "y", "speed"];
final OPERATORS = ["+", "-", "*"];
final MODULUS = 10007;

var seed = 17;

// A pseudo-random integer from 0 to n - 1.
rand(n) {
  seed = seed * 1664525 + 1013904223;
  return (seed >>> 8) % n;
}

formula(depth) {
  var kind = rand(depth == 0 ? 2 : 8);
  if (kind == 0)
    return "" + rand(1000);
  if (kind == 1)
    return NAMES[rand(length(NAMES))];
  if (kind == 2)
    return "(" + formula(depth - 1) + ")";
  return formula(depth - 1) + " " + OPERATORS[rand(3)] + " " + formula(depth - 1);
}

isDigit(c) {
  return c >= '0' && c <= '9';
}

isLetter(c) {
  return c >= 'a' && c <= 'z';
}

Scanner(text) {
  var position = 0;
  var kind = "start";
  var word = "";

  takeWhile(test) {
    while (position < length(text) && test(charAt(text, position)))
      word = appendChar(word, charAt(text, position++));
  }

  advance() {
    while (position < length(text) && charAt(text, position) == ' ')
      position++;
    word = "";
    if (position == length(text))
      kind = "end";
    else if (isDigit(charAt(text, position))) {
      kind = "number";
      takeWhile(isDigit);
    } else if (isLetter(charAt(text, position))) {
      kind = "name";
      takeWhile(isLetter);
    } else
      kind = appendChar("", charAt(text, position++));
  }

  return this;
}

// A tree is a number, a name, or {operator, left, right}.
parse(text) {
  var scanner = Scanner(text);

  factor() {
    var tree = scanner.word;
    if (scanner.kind == "number")
      tree = atoi(scanner.word);
    else if (scanner.kind == "(") {
      scanner.advance();
      tree = expression();
    }
    scanner.advance();
    return tree;
  }

  term() {
    var tree = factor();
    while (scanner.kind == "*") {
      scanner.advance();
      tree = {operator: "*", left: tree, right: factor()};
    }
    return tree;
  }

  expression() {
    var tree = term();
    while (scanner.kind == "+" || scanner.kind == "-") {
      var operator = scanner.kind;
      scanner.advance();
      tree = {operator: operator, left: tree, right: term()};
    }
    return tree;
  }

  scanner.advance();
  return expression();
}

evaluate(tree, variables) {
  if (isNumber(tree))
    return tree;
  if (isString(tree))
    return variables[tree];
  var left = evaluate(tree.left, variables);
  var right = evaluate(tree.right, variables);
  switch (tree.operator) {
    case "+":
      return (left + right) % MODULUS;
    case "-":
      return (left - right + MODULUS) % MODULUS;
    default:
      return left * right % MODULUS;
  }
}

toPostfix(tree) {
  if (!isEnv(tree))
    return "" + tree;
  return toPostfix(tree.left) + " " + toPostfix(tree.right) + " " + tree.operator;
}

var variables = {width: 256, height: 192, x: 0, y: 0, speed: 3};
var letters = 0;
var check = 0;
for (var i = 0; i < N; i++) {
  var tree = parse(formula(5));
  variables.x = evaluate(tree, variables);
  variables.y = evaluate(tree, variables);
  letters += length(toPostfix(tree));
  check = (check * 31 + variables.y) % 1000003;
}
print(letters);
print(check);
