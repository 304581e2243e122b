// Makes up formulas as text, splits them into tokens, parses them into trees,
// evaluates them and writes them out again.
'use strict';
const N = 100000;

const NAMES = ['width', 'height', 'x', 'y', 'speed'];
const OPERATORS = ['+', '-', '*'];
const MODULUS = 10007;

let seed = 17;

function rand(n) {
  seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
  return (seed >>> 8) % n;
}

function formula(depth) {
  const kind = rand(depth === 0 ? 2 : 8);
  if (kind === 0) return String(rand(1000));
  if (kind === 1) return NAMES[rand(NAMES.length)];
  if (kind === 2) return '(' + formula(depth - 1) + ')';
  return formula(depth - 1) + ' ' + OPERATORS[rand(3)] + ' ' + formula(depth - 1);
}

const isDigit = c => c >= 48 && c <= 57;
const isLetter = c => c >= 97 && c <= 122;

class Parser {
  constructor(text) {
    this.text = text;
    this.position = 0;
    this.kind = 'start';
    this.word = '';
    this.advance();
  }
  takeWhile(test) {
    const { text, position: start } = this;
    while (this.position < text.length && test(text.charCodeAt(this.position))) this.position++;
    this.word = text.slice(start, this.position);
  }
  advance() {
    const text = this.text;
    while (this.position < text.length && text.charCodeAt(this.position) === 32) this.position++;
    if (this.position === text.length) this.kind = 'end';
    else if (isDigit(text.charCodeAt(this.position))) {
      this.kind = 'number';
      this.takeWhile(isDigit);
    } else if (isLetter(text.charCodeAt(this.position))) {
      this.kind = 'name';
      this.takeWhile(isLetter);
    } else this.kind = text[this.position++];
  }
  factor() {
    let tree = this.word;
    if (this.kind === 'number') tree = parseInt(this.word, 10);
    else if (this.kind === '(') {
      this.advance();
      tree = this.expression();
    }
    this.advance();
    return tree;
  }
  term() {
    let tree = this.factor();
    while (this.kind === '*') {
      this.advance();
      tree = { operator: '*', left: tree, right: this.factor() };
    }
    return tree;
  }
  expression() {
    let tree = this.term();
    while (this.kind === '+' || this.kind === '-') {
      const operator = this.kind;
      this.advance();
      tree = { operator, left: tree, right: this.term() };
    }
    return tree;
  }
}

function evaluate(tree, variables) {
  if (typeof tree === 'number') return tree;
  if (typeof tree === 'string') return variables[tree];
  const left = evaluate(tree.left, variables), right = evaluate(tree.right, variables);
  switch (tree.operator) {
    case '+': return (left + right) % MODULUS;
    case '-': return (left - right + MODULUS) % MODULUS;
    default: return left * right % MODULUS;
  }
}

function toPostfix(tree) {
  if (typeof tree !== 'object') return String(tree);
  return toPostfix(tree.left) + ' ' + toPostfix(tree.right) + ' ' + tree.operator;
}

function main() {
  const variables = { width: 256, height: 192, x: 0, y: 0, speed: 3 };
  let letters = 0, check = 0;
  for (let i = 0; i < N; i++) {
    const tree = new Parser(formula(5)).expression();
    variables.x = evaluate(tree, variables);
    variables.y = evaluate(tree, variables);
    letters += toPostfix(tree).length;
    check = (check * 31 + variables.y) % 1000003;
  }
  console.log([letters, check].join('\n'));
}

main();
