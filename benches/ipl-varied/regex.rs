//! Compiles regular expressions to automata and searches a made-up log with them.

const N: i32 = 30000;

const PATTERNS: [&str; 6] = [
    "[a-z]+@[a-z]+\\.(com|org)",
    "[0-9]+\\.[0-9]+\\.[0-9]+",
    "(error|warn(ing)?) .*disk",
    "0x[0-9a-f]+ [^ ]*e ",
    "(a|e|i|o|u)(r|s|t)+(a|e|i|o|u)",
    "l(o|a)(g|d|ad)(in|ed)? [0-9]",
];
const WORDS: [&str; 12] = [
    "error", "warning", "warn", "disk", "full", "login", "loaded", "user", "save", "game", "level",
    "retry",
];

struct Random(u32);

impl Random {
    /// A pseudo-random integer from 0 to `n - 1`.
    fn below(&mut self, n: i32) -> i32 {
        self.0 = self.0.wrapping_mul(1664525).wrapping_add(1013904223);
        (self.0 >> 8) as i32 % n
    }

    fn index(&mut self, length: usize) -> usize {
        self.below(length as i32) as usize
    }
}

struct CharSet {
    ranges: Vec<(u8, u8)>,
    negated: bool,
}

impl CharSet {
    fn contains(&self, c: u8) -> bool {
        self.ranges.iter().any(|&(low, high)| c >= low && c <= high) != self.negated
    }
}

enum Node {
    Set(CharSet),
    Then(Box<Node>, Box<Node>),
    Or(Box<Node>, Box<Node>),
    Maybe(Box<Node>),
    Repeat(Box<Node>),
}

struct Parser<'a>(&'a [u8]);

impl Parser<'_> {
    fn take(&mut self) -> u8 {
        let c = self.0[0];
        self.0 = &self.0[1..];
        c
    }

    fn eat(&mut self, c: u8) -> bool {
        let found = self.0.first() == Some(&c);
        if found {
            self.take();
        }
        found
    }

    fn atom(&mut self) -> Node {
        let (mut ranges, mut negated) = (Vec::new(), false);
        if self.eat(b'(') {
            let inner = self.choice();
            self.eat(b')');
            return inner;
        } else if self.eat(b'.') {
            negated = true;
        } else if self.eat(b'[') {
            negated = self.eat(b'^');
            while !self.eat(b']') {
                let low = self.take();
                ranges.push((low, if self.eat(b'-') { self.take() } else { low }));
            }
        } else {
            self.eat(b'\\');
            let c = self.take();
            ranges.push((c, c));
        }
        Node::Set(CharSet { ranges, negated })
    }

    fn sequence(&mut self) -> Node {
        let mut node = self.atom();
        if self.eat(b'*') {
            node = Node::Maybe(Node::Repeat(node.into()).into());
        } else if self.eat(b'+') {
            node = Node::Repeat(node.into());
        } else if self.eat(b'?') {
            node = Node::Maybe(node.into());
        }
        match self.0.first() {
            None | Some(b'|' | b')') => node,
            _ => Node::Then(node.into(), self.sequence().into()),
        }
    }

    fn choice(&mut self) -> Node {
        let node = self.sequence();
        if self.eat(b'|') {
            Node::Or(node.into(), self.choice().into())
        } else {
            node
        }
    }
}

enum State {
    Test(CharSet, usize),
    Fork(usize, usize),
    Done,
}

fn compile(node: Node, next: usize, states: &mut Vec<State>) -> usize {
    let state = match node {
        Node::Then(left, right) => return compile(*left, compile(*right, next, states), states),
        Node::Or(left, right) => {
            State::Fork(compile(*left, next, states), compile(*right, next, states))
        }
        Node::Maybe(body) => State::Fork(compile(*body, next, states), next),
        Node::Repeat(body) => {
            let fork = states.len();
            states.push(State::Done);
            let first = compile(*body, fork, states);
            states[fork] = State::Fork(first, next);
            return first;
        }
        Node::Set(set) => State::Test(set, next),
    };
    states.push(state);
    states.len() - 1
}

struct Regex {
    states: Vec<State>,
    visited: Vec<i32>,
    start: usize,
    step: i32,
    matched: bool,
}

impl Regex {
    fn new(pattern: &str) -> Self {
        let mut states = vec![State::Done];
        let start = compile(Parser(pattern.as_bytes()).choice(), 0, &mut states);
        Self {
            visited: vec![-1; states.len()],
            states,
            start,
            step: 0,
            matched: false,
        }
    }

    fn follow(&mut self, state: usize, into: &mut Vec<usize>) {
        if self.visited[state] == self.step {
            return;
        }
        self.visited[state] = self.step;
        match self.states[state] {
            State::Test(..) => into.push(state),
            State::Done => self.matched = true,
            State::Fork(next, other) => {
                self.follow(next, into);
                self.follow(other, into);
            }
        }
    }

    fn search(&mut self, text: &str) -> Option<usize> {
        let (mut current, mut following) = (Vec::new(), Vec::new());
        self.matched = false;
        self.step += 1;
        for (i, c) in text.bytes().enumerate() {
            self.follow(self.start, &mut current);
            self.step += 1;
            while let Some(state) = current.pop() {
                if let State::Test(set, next) = &self.states[state]
                    && set.contains(c)
                {
                    self.follow(*next, &mut following);
                }
            }
            if self.matched {
                return Some(i + 1);
            }
            std::mem::swap(&mut current, &mut following);
        }
        None
    }
}

fn word(random: &mut Random) -> &'static str {
    WORDS[random.index(WORDS.len())]
}

fn make_line(random: &mut Random) -> String {
    let mut line = String::new();
    for _ in 0..4 + random.below(8) {
        match random.below(15) {
            0 => {
                line += &format!("{}@{}", word(random), word(random));
                line += if random.below(3) == 0 { ".net" } else { ".org" };
            }
            1 => {
                line += &format!("{}.{}", random.below(10), random.below(100));
                line += if random.below(3) == 0 { "" } else { ".1" };
            }
            2 => line += &format!("0x{}f", random.below(5000)),
            _ => line += word(random),
        }
        line.push(' ');
    }
    line
}

fn main() {
    let mut random = Random(202);
    let mut regexes = PATTERNS.map(Regex::new);
    let mut hits = [0; PATTERNS.len()];
    let mut check = 0;
    for _ in 0..N {
        let line = make_line(&mut random);
        for (regex, count) in regexes.iter_mut().zip(&mut hits) {
            if let Some(end) = regex.search(&line) {
                *count += 1;
                check = (check * 31 + end) % 1000003;
            }
        }
    }
    for count in hits {
        println!("{count}");
    }
    println!("{check}");
}
