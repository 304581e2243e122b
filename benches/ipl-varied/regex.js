// Compiles regular expressions to automata and searches a made-up log with them.
'use strict';
const N = 30000;

const PATTERNS = [
  '[a-z]+@[a-z]+\\.(com|org)',
  '[0-9]+\\.[0-9]+\\.[0-9]+',
  '(error|warn(ing)?) .*disk',
  '0x[0-9a-f]+ [^ ]*e ',
  '(a|e|i|o|u)(r|s|t)+(a|e|i|o|u)',
  'l(o|a)(g|d|ad)(in|ed)? [0-9]',
];
const WORDS = ['error', 'warning', 'warn', 'disk', 'full', 'login', 'loaded', 'user', 'save', 'game', 'level', 'retry'];

let seed = 202;

function rand(n) {
  seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
  return (seed >>> 8) % n;
}

function parse(pattern) {
  let at = 0;
  function eat(c) {
    if (pattern[at] !== c) return false;
    at++;
    return true;
  }
  function atom() {
    if (eat('(')) {
      const inner = choice();
      eat(')');
      return inner;
    }
    if (eat('.')) return { kind: 'set', ranges: [], negated: true };
    if (eat('[')) {
      const negated = eat('^'), ranges = [];
      while (!eat(']')) {
        const low = pattern.charCodeAt(at++);
        ranges.push([low, eat('-') ? pattern.charCodeAt(at++) : low]);
      }
      return { kind: 'set', ranges, negated };
    }
    eat('\\');
    const c = pattern.charCodeAt(at++);
    return { kind: 'set', ranges: [[c, c]], negated: false };
  }
  function sequence() {
    let node = atom();
    if (eat('*')) node = { kind: 'maybe', body: { kind: 'repeat', body: node } };
    else if (eat('+')) node = { kind: 'repeat', body: node };
    else if (eat('?')) node = { kind: 'maybe', body: node };
    if (at === pattern.length || '|)'.includes(pattern[at])) return node;
    return { kind: 'then', left: node, right: sequence() };
  }
  function choice() {
    const node = sequence();
    return eat('|') ? { kind: 'or', left: node, right: choice() } : node;
  }
  return choice();
}

class State {
  constructor(test, next, other) {
    this.test = test;
    this.next = next;
    this.other = other;
    this.visited = -1;
  }
}

function compile(node, next) {
  switch (node.kind) {
    case 'then': return compile(node.left, compile(node.right, next));
    case 'or': return new State(null, compile(node.left, next), compile(node.right, next));
    case 'maybe': return new State(null, compile(node.body, next), next);
    case 'repeat': {
      const loop = new State(null, null, next);
      loop.next = compile(node.body, loop);
      return loop.next;
    }
    default:
      return new State(c => {
        for (let i = 0; i < node.ranges.length; i++)
          if (c >= node.ranges[i][0] && c <= node.ranges[i][1]) return !node.negated;
        return node.negated;
      }, next, null);
  }
}

class Regex {
  constructor(pattern) {
    this.start = compile(parse(pattern), new State(null, null, null));
    this.step = 0;
    this.matched = false;
  }
  follow(state, into) {
    if (state.visited === this.step) return;
    state.visited = this.step;
    if (state.test !== null) into.push(state);
    else if (state.next === null) this.matched = true;
    else {
      this.follow(state.next, into);
      this.follow(state.other, into);
    }
  }
  search(text) {
    let current = [], following = [];
    this.matched = false;
    this.step++;
    for (let i = 0; i < text.length; i++) {
      this.follow(this.start, current);
      this.step++;
      const c = text.charCodeAt(i);
      while (current.length > 0) {
        const state = current.pop();
        if (state.test(c)) this.follow(state.next, following);
      }
      if (this.matched) return i + 1;
      [current, following] = [following, current];
    }
    return -1;
  }
}

const word = () => WORDS[rand(WORDS.length)];

function makeLine() {
  let line = '';
  for (let count = 4 + rand(8); count > 0; count--) {
    const kind = rand(15);
    if (kind === 0) line += `${word()}@${word()}${rand(3) === 0 ? '.net' : '.org'}`;
    else if (kind === 1) line += `${rand(10)}.${rand(100)}${rand(3) === 0 ? '' : '.1'}`;
    else if (kind === 2) line += `0x${rand(5000)}f`;
    else line += word();
    line += ' ';
  }
  return line;
}

function main() {
  const regexes = PATTERNS.map(pattern => new Regex(pattern)), hits = PATTERNS.map(() => 0);
  let check = 0;
  for (let i = 0; i < N; i++) {
    const line = makeLine();
    for (let r = 0; r < regexes.length; r++) {
      const end = regexes[r].search(line);
      if (end !== -1) {
        hits[r]++;
        check = (check * 31 + end) % 1000003;
      }
    }
  }
  console.log([...hits, check].join('\n'));
}

main();
