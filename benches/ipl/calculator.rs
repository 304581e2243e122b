//! Makes up formulas as text, splits them into tokens, parses them into trees, evaluates them and
//! writes them out again.

mod random;

use random::Random;
use std::collections::HashMap;

const N: i32 = 100000;

const NAMES: [&str; 5] = ["width", "height", "x", "y", "speed"];
const OPERATORS: [&str; 3] = [" + ", " - ", " * "];
const MODULUS: i32 = 10007;

fn formula(random: &mut Random, depth: i32, text: &mut String) {
    match random.below(if depth == 0 { 2 } else { 8 }) {
        0 => *text += &random.below(1000).to_string(),
        1 => *text += NAMES[random.index(NAMES.len())],
        2 => {
            text.push('(');
            formula(random, depth - 1, text);
            text.push(')');
        }
        _ => {
            formula(random, depth - 1, text);
            *text += OPERATORS[random.index(3)];
            formula(random, depth - 1, text);
        }
    }
}

enum Tree<'a> {
    Number(i32),
    Name(&'a str),
    Operation(char, Box<[Tree<'a>; 2]>),
}

/// The text that is still to be read.
struct Parser<'a>(&'a str);

impl<'a> Parser<'a> {
    fn symbol(&mut self, symbols: &[char]) -> Option<char> {
        self.0 = self.0.trim_ascii_start();
        let symbol = self.0.chars().next().filter(|c| symbols.contains(c))?;
        self.0 = &self.0[1..];
        Some(symbol)
    }

    fn factor(&mut self) -> Tree<'a> {
        if self.symbol(&['(']).is_some() {
            let tree = self.expression();
            self.symbol(&[')']);
            return tree;
        }
        let length = self.0.bytes().take_while(u8::is_ascii_alphanumeric).count();
        let word;
        (word, self.0) = self.0.split_at(length);
        word.parse().map_or(Tree::Name(word), Tree::Number)
    }

    fn term(&mut self) -> Tree<'a> {
        let mut tree = self.factor();
        while let Some(operator) = self.symbol(&['*']) {
            tree = Tree::Operation(operator, Box::new([tree, self.factor()]));
        }
        tree
    }

    fn expression(&mut self) -> Tree<'a> {
        let mut tree = self.term();
        while let Some(operator) = self.symbol(&['+', '-']) {
            tree = Tree::Operation(operator, Box::new([tree, self.term()]));
        }
        tree
    }
}

impl Tree<'_> {
    fn evaluate(&self, variables: &HashMap<&str, i32>) -> i32 {
        match self {
            Tree::Number(number) => *number,
            Tree::Name(name) => variables[name],
            Tree::Operation(operator, sides) => {
                let (left, right) = (sides[0].evaluate(variables), sides[1].evaluate(variables));
                match operator {
                    '+' => (left + right) % MODULUS,
                    '-' => (left - right + MODULUS) % MODULUS,
                    _ => left * right % MODULUS,
                }
            }
        }
    }

    fn write_postfix(&self, text: &mut String) {
        match self {
            Tree::Number(number) => *text += &number.to_string(),
            Tree::Name(name) => *text += name,
            Tree::Operation(operator, sides) => {
                for side in sides.iter() {
                    side.write_postfix(text);
                    text.push(' ');
                }
                text.push(*operator);
            }
        }
    }
}

fn main() {
    let mut random = Random(17);
    let mut variables: HashMap<&str, i32> = NAMES.into_iter().zip([256, 192, 0, 0, 3]).collect();
    let (mut letters, mut check) = (0, 0);
    for _ in 0..N {
        let (mut text, mut postfix) = (String::new(), String::new());
        formula(&mut random, 5, &mut text);
        let tree = Parser(&text).expression();
        variables.insert("x", tree.evaluate(&variables));
        variables.insert("y", tree.evaluate(&variables));
        tree.write_postfix(&mut postfix);
        letters += postfix.len();
        check = (check * 31 + variables["y"]) % 1000003;
    }
    println!("{letters}\n{check}");
}
