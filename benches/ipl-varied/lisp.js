// A small Lisp: a reader, an evaluator with closures and tail calls, and a printer.
'use strict';
const N = 360;

let seed = 523;

function rand(n) {
  seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
  return (seed >>> 12) % n;
}

const PRELUDE = `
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
`;

class Pair {
  constructor(car, cdr) {
    this.car = car;
    this.cdr = cdr;
  }
}

const tokenize = text => (text.match(/[()]|[^\s()]+/g) ?? []).values();

function parse(token, tokens) {
  if (token === '(') return parseList(tokens);
  return token[0] >= '0' && token[0] <= '9' ? parseInt(token, 10) : token;
}

function parseList(tokens) {
  const token = tokens.next().value;
  return token === ')' ? null : new Pair(parse(token, tokens), parseList(tokens));
}

function show(x) {
  if (!(x instanceof Pair)) return x === null ? 'nil' : String(x);
  let text = '(' + show(x.car);
  for (x = x.cdr; x !== null; x = x.cdr) text += ' ' + show(x.car);
  return text + ')';
}

const newScope = outer => ({ vars: new Map(), outer });

function holder(name, scope) {
  for (; scope !== null; scope = scope.outer) if (scope.vars.has(name)) return scope.vars;
  throw new Error(`unbound symbol ${name}`);
}

let steps = 0;

function evalList(list, scope) {
  return list === null ? null : new Pair(evaluate(list.car, scope), evalList(list.cdr, scope));
}

function evaluate(x, scope) {
  for (;;) {
    steps++;
    if (typeof x === 'string') return holder(x, scope).get(x);
    if (!(x instanceof Pair)) return x;
    let rest = x.cdr;
    switch (x.car) {
      case 'quote':
        return rest.car;
      case 'if':
        x = evaluate(rest.car, scope) !== false ? rest.cdr.car : rest.cdr.cdr.car;
        break;
      case 'define':
        scope.vars.set(rest.car, evaluate(rest.cdr.car, scope));
        return null;
      case 'set!':
        holder(rest.car, scope).set(rest.car, evaluate(rest.cdr.car, scope));
        return null;
      case 'lambda':
        return { params: rest.car, body: rest.cdr.car, scope };
      case 'begin':
        for (; rest.cdr !== null; rest = rest.cdr) evaluate(rest.car, scope);
        x = rest.car;
        break;
      case 'let': {
        const inner = newScope(scope);
        for (let b = rest.car; b !== null; b = b.cdr) inner.vars.set(b.car.car, evaluate(b.car.cdr.car, scope));
        scope = inner;
        x = rest.cdr.car;
        break;
      }
      default: {
        const f = evaluate(x.car, scope);
        let args = evalList(rest, scope);
        if (typeof f === 'function') return f(args);
        scope = newScope(f.scope);
        for (let p = f.params; p !== null; p = p.cdr, args = args.cdr) scope.vars.set(p.car, args.car);
        x = f.body;
      }
    }
  }
}

const top = newScope(null);
const unary = (name, f) => top.vars.set(name, args => f(args.car));
const binary = (name, f) => top.vars.set(name, args => f(args.car, args.cdr.car));

top.vars.set('nil', null);
top.vars.set('list', args => args);
unary('car', x => x.car);
unary('cdr', x => x.cdr);
unary('null?', x => x === null);
unary('pair?', x => x instanceof Pair);
binary('cons', (a, b) => new Pair(a, b));
binary('+', (a, b) => a + b);
binary('-', (a, b) => a - b);
binary('*', (a, b) => a * b);
binary('mod', (a, b) => a % b);
binary('<', (a, b) => a < b);
binary('eq?', (a, b) => a === b);

function run(text) {
  const tokens = tokenize(text);
  let value = null;
  for (const token of tokens) value = evaluate(parse(token, tokens), top);
  return value;
}

function formula(depth) {
  if (depth === 0) return rand(2) === 0 ? 'x' : String(rand(10));
  return `(${rand(2) === 0 ? '+' : '*'} ${formula(depth - 1)} ${formula(depth - 1)})`;
}

function main() {
  run(PRELUDE);
  let sorted = 0, fibs = 0, slopes = 0, printed = 0;
  for (let i = 0; i < N; i++) {
    let numbers = '';
    for (let j = 0; j < 40; j++) numbers += ' ' + rand(1000);
    sorted = (sorted * 31 + run(`(digest (map (counter 0) (sort (list${numbers}))))`)) % 1000003;
    fibs += run(`(fib ${8 + rand(6)})`);
    const slope = show(run(`(derive (quote ${formula(4)}))`));
    printed += slope.length;
    slopes = (slopes * 31 + run(`(let ((x 2)) (mod ${slope} 1009))`)) % 1000003;
  }
  console.log(`${sorted} ${fibs} ${slopes}\nprinted ${printed} steps ${steps}`);
  console.log(show(run('(derive (quote (* x (+ x 3))))')));
}

main();
