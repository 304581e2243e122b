// Makes up nested documents, prints them as JSON, parses the text again and
// walks the result.
'use strict';
const N = 1900;

const KEYS = ['id', 'name', 'level', 'items', 'owner', 'tags', 'position', 'score', 'notes', 'active'];
const WORDS = ['sword', 'red potion', 'the "old" key', 'line\nbreak', 'saves\\slot', 'shield', 'map of the north'];

let seed = 103;

function rand(n) {
  seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
  return (seed >>> 8) % n;
}

function invent(depth) {
  const kind = depth === 4 ? 6 + rand(2) : rand(depth === 0 ? 6 : 11);
  if (kind < 2) return rand(20000) - 5000;
  if (kind < 4) return WORDS[rand(WORDS.length)];
  if (kind === 4) return rand(3) === 0;
  if (kind === 5) return null;
  if (kind % 2 === 0) {
    const list = [];
    for (let count = rand(7); count > 0; count--) list.push(invent(depth - 1));
    return list;
  }
  const object = {};
  for (let count = 2 + rand(5); count > 0; count--) {
    const key = KEYS[rand(KEYS.length)];
    object[key] = invent(depth - 1);
  }
  return object;
}

function quote(text) {
  let result = '"';
  for (let i = 0; i < text.length; i++) {
    const c = text[i];
    if (c === '\n') result += '\\n';
    else if (c === '"' || c === '\\') result += '\\' + c;
    else result += c;
  }
  return result + '"';
}

function stringify(value) {
  if (value === null) return 'null';
  if (typeof value === 'string') return quote(value);
  if (Array.isArray(value)) return `[${value.map(stringify).join(', ')}]`;
  if (typeof value === 'object')
    return `{${Object.keys(value).sort().map(key => `${quote(key)}: ${stringify(value[key])}`).join(', ')}}`;
  return String(value);
}

class Parser {
  constructor(text) {
    this.text = text;
    this.position = 0;
  }
  peek() { return this.position < this.text.length ? this.text[this.position] : ''; }
  skipSpaces() {
    while (this.peek() === ' ') this.position++;
  }
  accept(c) {
    this.skipSpaces();
    if (this.peek() !== c) return false;
    this.position++;
    return true;
  }
  expect(c) {
    if (!this.accept(c)) throw new Error(`unexpected character at ${this.position}`);
  }
  keyword(word, value) {
    for (const c of word) this.expect(c);
    return value;
  }
  parseString() {
    this.expect('"');
    let result = '';
    while (this.peek() !== '"') {
      let c = this.text[this.position++];
      if (c === '\\') {
        c = this.text[this.position++];
        if (c === 'n') c = '\n';
      }
      result += c;
    }
    this.position++;
    return result;
  }
  parseValue() {
    this.skipSpaces();
    switch (this.peek()) {
      case '"': return this.parseString();
      case 't': return this.keyword('true', true);
      case 'f': return this.keyword('false', false);
      case 'n': return this.keyword('null', null);
    }
    if (this.accept('[')) {
      const items = [];
      while (!this.accept(']')) {
        if (items.length > 0) this.expect(',');
        items.push(this.parseValue());
      }
      return items;
    }
    if (this.accept('{')) {
      const object = {};
      if (this.accept('}')) return object;
      do {
        const key = this.parseString();
        this.expect(':');
        object[key] = this.parseValue();
      } while (this.accept(','));
      this.expect('}');
      return object;
    }
    const sign = this.accept('-') ? -1 : 1;
    let number = 0;
    while (this.peek() >= '0' && this.peek() <= '9') number = number * 10 + this.text.charCodeAt(this.position++) - 48;
    return sign * number;
  }
}

const stats = { numbers: 0, letters: 0, flags: 0 };

function walk(value) {
  if (typeof value === 'number') stats.numbers = (stats.numbers + value + 5000) % 1000003;
  else if (typeof value === 'string') stats.letters += value.length;
  else if (typeof value === 'boolean') stats.flags += value ? 1 : 0;
  else if (value !== null) for (const child of Array.isArray(value) ? value : Object.values(value)) walk(child);
}

function main() {
  let characters = 0, unchanged = 0;
  for (let i = 0; i < N; i++) {
    const text = stringify(invent(4)), parsed = new Parser(text).parseValue();
    walk(parsed);
    characters += text.length;
    if (stringify(parsed) === text) unchanged++;
  }
  console.log([characters, unchanged, stats.numbers, stats.letters, stats.flags].join('\n'));
}

main();
