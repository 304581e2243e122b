// A small Lisp: a reader, an evaluator with closures and tail calls, and a printer.
// Each of N rounds reads and runs a sort, a recursion and a symbolic derivative.
final N = 360;

var seed = 523;

// A pseudo-random integer from 0 to n - 1.
rand(n) {
  seed = seed * 1664525 + 1013904223;
  return (seed >>> 12) % n;
}

final PRELUDE = `[
  (define fib (lambda (n) (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2))))))
  (define fold (lambda (f acc xs) (if (null? xs) acc (fold f (f acc (car xs)) (cdr xs)))))
  (define map (lambda (f xs) (if (null? xs) nil (cons (f (car xs)) (map f (cdr xs))))))
  (define keep (lambda (ok xs)
    (if (null? xs) nil (if (ok (car xs)) (cons (car xs) (keep ok (cdr xs))) (keep ok (cdr xs))))))
  (define join (lambda (xs ys) (if (null? xs) ys (cons (car xs) (join (cdr xs) ys)))))
  (define sort (lambda (xs)
    (if (null? xs) nil
      (let ((pivot (car xs)) (rest (cdr xs)))
        (join (sort (keep (lambda (x) (< x pivot)) rest))
              (cons pivot (sort (keep (lambda (x) (< pivot x)) rest))))))))
  (define counter (lambda (total) (lambda (step) (begin (set! total (+ total step)) total))))
  (define digest (lambda (xs) (fold (lambda (h x) (mod (+ (* h 31) x) 65521)) 0 xs)))
  (define derive (lambda (e)
    (if (pair? e)
      (let ((a (car (cdr e))) (b (car (cdr (cdr e)))))
        (if (eq? (car e) (quote +))
          (list (quote +) (derive a) (derive b))
          (list (quote +) (list (quote *) (derive a) b) (list (quote *) a (derive b)))))
      (if (eq? e (quote x)) 1 0))))
]`;

// Numbers and booleans stand for themselves, symbols are strings and nil is null.
cons(car, cdr) { return {kind: "pair", car: car, cdr: cdr}; }
isPair(x) { return isEnv(x) && x.kind == "pair"; }

tokenize(text) {
  var tokens = Queue(), word = "";
  for (var i = 0; i <= length(text); i++) {
    var c = i < length(text) ? charAt(text, i) : ' ';
    if (c > ' ' && c != '(' && c != ')') {
      word = appendChar(word, c);
      continue;
    }
    if (word != "")
      tokens.put(word);
    word = "";
    if (c > ' ')
      tokens.put(appendChar("", c));
  }
  return tokens;
}

parse(token, tokens) {
  if (token == "(")
    return parseList(tokens);
  var c = charAt(token, 0);
  return c >= '0' && c <= '9' ? atoi(token) : token;
}

parseList(tokens) {
  var token = tokens.get();
  return token == ")" ? null : cons(parse(token, tokens), parseList(tokens));
}

show(x) {
  if (!isPair(x))
    return x == null ? "nil" : "" + x;
  var text = "(" + show(x.car);
  for (x = x.cdr; x != null; x = x.cdr)
    text += " " + show(x.car);
  return text + ")";
}

Scope(outer) { return {vars: {}, outer: outer}; }

// The variables of the nearest scope that binds the name.
holder(name, scope) {
  for (; scope != null; scope = scope.outer)
    if (hasName(name, scope.vars))
      return scope.vars;
  error("unbound symbol " + name);
}

var steps = 0;

evalList(list, scope) {
  return list == null ? null : cons(eval(list.car, scope), evalList(list.cdr, scope));
}

eval(x, scope) {
  while (true) {
    steps++;
    if (isString(x))
      return holder(x, scope)[x];
    if (!isPair(x))
      return x;
    var rest = x.cdr;
    switch (x.car) {
      case "quote":
        return rest.car;
      case "if":
        x = eval(rest.car, scope) != false ? rest.cdr.car : rest.cdr.cdr.car;
        break;
      case "define":
        scope.vars[rest.car] = eval(rest.cdr.car, scope);
        return null;
      case "set!":
        holder(rest.car, scope)[rest.car] = eval(rest.cdr.car, scope);
        return null;
      case "lambda":
        return {kind: "closure", params: rest.car, body: rest.cdr.car, scope: scope};
      case "begin":
        for (; rest.cdr != null; rest = rest.cdr)
          eval(rest.car, scope);
        x = rest.car;
        break;
      case "let":
        var inner = Scope(scope);
        for (var b = rest.car; b != null; b = b.cdr)
          inner.vars[b.car.car] = eval(b.car.cdr.car, scope);
        scope = inner;
        x = rest.cdr.car;
        break;
      default:
        var f = eval(x.car, scope), args = evalList(rest, scope);
        if (isMethod(f))
          return f(args);
        scope = Scope(f.scope);
        for (var p = f.params; p != null; p = p.cdr) {
          scope.vars[p.car] = args.car;
          args = args.cdr;
        }
        x = f.body;
    }
  }
}

final top = Scope(null);
unary(name, f) { top.vars[name] = lambda(args) { return f(args.car); }; }
binary(name, f) { top.vars[name] = lambda(args) { return f(args.car, args.cdr.car); }; }

top.vars["nil"] = null;
top.vars["list"] = lambda(args) { return args; };
unary("car", lambda(x) { return x.car; });
unary("cdr", lambda(x) { return x.cdr; });
unary("null?", lambda(x) { return x == null; });
unary("pair?", isPair);
binary("cons", cons);
binary("+", lambda(a, b) { return a + b; });
binary("-", lambda(a, b) { return a - b; });
binary("*", lambda(a, b) { return a * b; });
binary("mod", lambda(a, b) { return a % b; });
binary("<", lambda(a, b) { return a < b; });
binary("eq?", lambda(a, b) { return a == b; });

run(text) {
  var tokens = tokenize(text), value = null;
  while (!tokens.isEmpty())
    value = eval(parse(tokens.get(), tokens), top);
  return value;
}

formula(depth) {
  if (depth == 0)
    return rand(2) == 0 ? "x" : "" + rand(10);
  return (rand(2) == 0 ? "(+ " : "(* ") + formula(depth - 1) + " " + formula(depth - 1) + ")";
}

run(PRELUDE);
var sorted = 0, fibs = 0, slopes = 0, printed = 0;
for (var i = 0; i < N; i++) {
  var numbers = "";
  for (var j = 0; j < 40; j++)
    numbers += " " + rand(1000);
  sorted = (sorted * 31 + run("(digest (map (counter 0) (sort (list" + numbers + "))))")) % 1000003;
  fibs += run("(fib " + (8 + rand(6)) + ")");
  var slope = show(run("(derive (quote " + formula(4) + "))"));
  printed += length(slope);
  slopes = (slopes * 31 + run("(let ((x 2)) (mod " + slope + " 1009))")) % 1000003;
}
print(sorted + " " + fibs + " " + slopes);
print("printed " + printed + " steps " + steps);
print(show(run("(derive (quote (* x (+ x 3))))")));
