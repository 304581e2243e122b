//! A small Lisp: a reader, an evaluator with closures and tail calls, and a printer.

use std::cell::RefCell;
use std::collections::HashMap;
use std::iter::successors;
use std::rc::Rc;

const N: i32 = 360;

struct Random(u32);

impl Random {
    /// A pseudo-random integer from 0 to `n - 1`.
    fn below(&mut self, n: usize) -> usize {
        self.0 = self.0.wrapping_mul(1664525).wrapping_add(1013904223);
        (self.0 >> 12) as usize % n
    }
}

const PRELUDE: &str = "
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
";

#[derive(Clone)]
enum Value {
    Nil,
    Bool(bool),
    Int(i32),
    Symbol(Rc<str>),
    Pair(Rc<(Value, Value)>),
    Closure(Rc<Closure>),
    Builtin(Builtin),
}

use Value::{Bool, Int, Nil, Pair, Symbol};

type Builtin = fn(&Value) -> Value;

struct Closure {
    params: Value,
    body: Value,
    scope: Rc<Scope>,
}

fn cons(car: Value, cdr: Value) -> Value {
    Pair(Rc::new((car, cdr)))
}

impl Value {
    fn pair(&self) -> Option<&(Value, Value)> {
        match self {
            Pair(pair) => Some(pair),
            _ => None,
        }
    }

    fn car(&self) -> &Value {
        &self.pair().expect("a pair").0
    }

    fn cdr(&self) -> &Value {
        &self.pair().expect("a pair").1
    }

    fn second(&self) -> &Value {
        self.cdr().car()
    }

    fn items(&self) -> impl Iterator<Item = &Value> {
        successors(self.pair(), |pair| pair.1.pair()).map(|pair| &pair.0)
    }

    fn int(&self) -> i32 {
        match self {
            Int(n) => *n,
            _ => panic!("not a number"),
        }
    }

    fn name(&self) -> &Rc<str> {
        match self {
            Symbol(name) => name,
            _ => panic!("not a symbol"),
        }
    }

    fn same(&self, other: &Value) -> bool {
        match (self, other) {
            (Nil, Nil) => true,
            (Bool(a), Bool(b)) => a == b,
            (Int(a), Int(b)) => a == b,
            (Symbol(a), Symbol(b)) => a == b,
            (Pair(a), Pair(b)) => Rc::ptr_eq(a, b),
            _ => false,
        }
    }

    fn show(&self) -> String {
        match self {
            Nil => "nil".to_string(),
            Bool(b) => b.to_string(),
            Int(n) => n.to_string(),
            Symbol(name) => name.to_string(),
            Pair(_) => {
                let parts: Vec<String> = self.items().map(Value::show).collect();
                format!("({})", parts.join(" "))
            }
            _ => "<procedure>".to_string(),
        }
    }
}

type Tokens<'a> = std::str::SplitAsciiWhitespace<'a>;

fn parse(token: &str, tokens: &mut Tokens) -> Value {
    if token == "(" {
        return parse_list(tokens);
    }
    token.parse().map_or_else(|_| Symbol(token.into()), Int)
}

fn parse_list(tokens: &mut Tokens) -> Value {
    match tokens.next().expect("a closing parenthesis") {
        ")" => Nil,
        token => cons(parse(token, tokens), parse_list(tokens)),
    }
}

struct Scope {
    vars: RefCell<HashMap<Rc<str>, Value>>,
    outer: Option<Rc<Scope>>,
}

impl Scope {
    fn new(outer: Option<Rc<Scope>>) -> Rc<Scope> {
        Rc::new(Scope {
            vars: RefCell::default(),
            outer,
        })
    }

    fn chain(&self) -> impl Iterator<Item = &Scope> {
        successors(Some(self), |scope| scope.outer.as_deref())
    }

    fn get(&self, name: &str) -> Value {
        self.chain()
            .find_map(|scope| scope.vars.borrow().get(name).cloned())
            .expect("a bound symbol")
    }

    fn define(&self, name: &Rc<str>, value: Value) {
        self.vars.borrow_mut().insert(name.clone(), value);
    }

    fn set(&self, name: &Rc<str>, value: Value) {
        self.chain()
            .find(|scope| scope.vars.borrow().contains_key(name))
            .expect("a bound symbol")
            .define(name, value);
    }
}

const BUILTINS: [(&str, Builtin); 12] = [
    ("list", Value::clone),
    ("car", |a| a.car().car().clone()),
    ("cdr", |a| a.car().cdr().clone()),
    ("null?", |a| Bool(matches!(a.car(), Nil))),
    ("pair?", |a| Bool(matches!(a.car(), Pair(_)))),
    ("cons", |a| cons(a.car().clone(), a.second().clone())),
    ("+", |a| Int(a.car().int() + a.second().int())),
    ("-", |a| Int(a.car().int() - a.second().int())),
    ("*", |a| Int(a.car().int() * a.second().int())),
    ("mod", |a| Int(a.car().int() % a.second().int())),
    ("<", |a| Bool(a.car().int() < a.second().int())),
    ("eq?", |a| Bool(a.car().same(a.second()))),
];

struct Lisp {
    top: Rc<Scope>,
    steps: i32,
}

impl Lisp {
    fn eval_list(&mut self, list: &Value, scope: &Rc<Scope>) -> Value {
        list.pair().map_or(Nil, |(car, cdr)| {
            cons(self.eval(car, scope), self.eval_list(cdr, scope))
        })
    }

    fn eval(&mut self, x: &Value, scope: &Rc<Scope>) -> Value {
        let (mut x, mut scope) = (x.clone(), scope.clone());
        loop {
            self.steps += 1;
            let (head, mut rest) = match &x {
                Symbol(name) => return scope.get(name),
                Pair(pair) => (&pair.0, &pair.1),
                _ => return x,
            };
            let form = if let Symbol(name) = head { &**name } else { "" };
            x = match form {
                "quote" => return rest.car().clone(),
                "if" => match self.eval(rest.car(), &scope) {
                    Bool(false) => rest.cdr().second().clone(),
                    _ => rest.second().clone(),
                },
                "define" => {
                    scope.define(rest.car().name(), self.eval(rest.second(), &scope));
                    return Nil;
                }
                "set!" => {
                    scope.set(rest.car().name(), self.eval(rest.second(), &scope));
                    return Nil;
                }
                "lambda" => {
                    let (params, body) = (rest.car().clone(), rest.second().clone());
                    return Value::Closure(Rc::new(Closure {
                        params,
                        body,
                        scope,
                    }));
                }
                "begin" => {
                    while let Pair(_) = rest.cdr() {
                        self.eval(rest.car(), &scope);
                        rest = rest.cdr();
                    }
                    rest.car().clone()
                }
                "let" => {
                    let inner = Scope::new(Some(scope.clone()));
                    for binding in rest.car().items() {
                        inner.define(binding.car().name(), self.eval(binding.second(), &scope));
                    }
                    scope = inner;
                    rest.second().clone()
                }
                _ => match (self.eval(head, &scope), self.eval_list(rest, &scope)) {
                    (Value::Builtin(f), args) => return f(&args),
                    (Value::Closure(f), args) => {
                        scope = Scope::new(Some(f.scope.clone()));
                        for (param, arg) in f.params.items().zip(args.items()) {
                            scope.define(param.name(), arg.clone());
                        }
                        f.body.clone()
                    }
                    _ => panic!("not a procedure"),
                },
            };
        }
    }

    fn run(&mut self, text: &str) -> Value {
        let spaced = text.replace('(', " ( ").replace(')', " ) ");
        let mut tokens = spaced.split_ascii_whitespace();
        let (top, mut value) = (self.top.clone(), Nil);
        while let Some(token) = tokens.next() {
            value = self.eval(&parse(token, &mut tokens), &top);
        }
        value
    }
}

fn formula(depth: i32, random: &mut Random) -> String {
    match (depth, random.below(2)) {
        (0, 0) => "x".to_string(),
        (0, _) => random.below(10).to_string(),
        (_, op) => format!(
            "({} {} {})",
            ["+", "*"][op],
            formula(depth - 1, random),
            formula(depth - 1, random)
        ),
    }
}

fn main() {
    let mut random = Random(523);
    let top = Scope::new(None);
    top.define(&"nil".into(), Nil);
    for (name, f) in BUILTINS {
        top.define(&name.into(), Value::Builtin(f));
    }
    let mut lisp = Lisp { top, steps: 0 };
    lisp.run(PRELUDE);
    let (mut sorted, mut fibs, mut slopes, mut printed) = (0, 0, 0, 0);
    for _ in 0..N {
        let numbers: Vec<String> = (0..40).map(|_| random.below(1000).to_string()).collect();
        let numbers = numbers.join(" ");
        let text = format!("(digest (map (counter 0) (sort (list {numbers}))))");
        sorted = (sorted * 31 + lisp.run(&text).int()) % 1000003;
        fibs += lisp.run(&format!("(fib {})", 8 + random.below(6))).int();
        let text = format!("(derive (quote {}))", formula(4, &mut random));
        let slope = lisp.run(&text).show();
        printed += slope.len();
        let text = format!("(let ((x 2)) (mod {slope} 1009))");
        slopes = (slopes * 31 + lisp.run(&text).int()) % 1000003;
    }
    println!("{sorted} {fibs} {slopes}");
    println!("printed {printed} steps {}", lisp.steps);
    println!("{}", lisp.run("(derive (quote (* x (+ x 3))))").show());
}
