// Compresses made-up prose with LZ77 and then a Huffman code, and expands it again.
'use strict';
const N = 42;

const TEXT_SIZE = 20000, HASH_SIZE = 4096, MAX_TRIES = 16;
const MIN_MATCH = 3, MAX_MATCH = 34, DISTANCE_BITS = 12;
const SYMBOLS = 256 + MAX_MATCH - MIN_MATCH + 1;
const WORDS = ['the', 'dragon', 'sleeps', 'under', 'a', 'mountain', 'of', 'gold', 'and', 'nobody', 'knows',
  'where', 'brave', 'knights', 'ride', 'through', 'dark', 'forests', 'to', 'find', 'it'];

let seed = 104;

function rand(n) {
  seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
  return (seed >>> 8) % n;
}

function makeText() {
  const bytes = new Uint8Array(TEXT_SIZE);
  let at = 0;
  while (at < TEXT_SIZE) {
    const word = rand(9) === 0 ? rand(1000) + '. ' : WORDS[rand(WORDS.length)] + ' ';
    for (let i = 0; i < word.length && at < TEXT_SIZE; i++) bytes[at++] = word.charCodeAt(i);
  }
  return bytes;
}

class BitStream {
  constructor(capacity) {
    this.bytes = new Uint8Array(capacity);
    this.written = 0;
    this.consumed = 0;
  }
  write(value, count) {
    for (let i = count - 1; i >= 0; i--) {
      this.bytes[this.written >> 3] |= (value >> i & 1) << (this.written & 7);
      this.written++;
    }
  }
  read(count) {
    let value = 0;
    for (let i = 0; i < count; i++) {
      value = value << 1 | this.bytes[this.consumed >> 3] >> (this.consumed & 7) & 1;
      this.consumed++;
    }
    return value;
  }
}

function findMatches(data) {
  const tokens = [], latest = new Int32Array(HASH_SIZE).fill(-1), earlier = new Int32Array(data.length).fill(-1);
  let next = 0;
  for (let at = 0; at < data.length; at++) {
    if (at + MIN_MATCH <= data.length) {
      const hash = (data[at] * 961 + data[at + 1] * 31 + data[at + 2]) % HASH_SIZE;
      earlier[at] = latest[hash];
      latest[hash] = at;
    }
    if (at < next) continue;
    let best = 0, distance = 0, from = earlier[at];
    for (let tries = 0; tries < MAX_TRIES && from !== -1 && at - from < 1 << DISTANCE_BITS; tries++) {
      let run = 0;
      while (run < MAX_MATCH && at + run < data.length && data[from + run] === data[at + run]) run++;
      if (run > best) {
        best = run;
        distance = at - from;
      }
      from = earlier[from];
    }
    if (best >= MIN_MATCH) {
      tokens.push({ symbol: 256 + best - MIN_MATCH, distance });
      next = at + best;
    } else tokens.push({ symbol: data[at], distance: 0 });
  }
  return tokens;
}

function buildTree(tokens) {
  const counts = new Array(SYMBOLS).fill(0);
  for (const token of tokens) counts[token.symbol]++;
  const nodes = [...counts.keys()]
    .filter(symbol => counts[symbol] > 0)
    .map(symbol => ({ weight: counts[symbol], symbol, left: null, right: null }));
  while (nodes.length > 1) {
    const [left, right] = nodes.sort((a, b) => a.weight - b.weight || a.symbol - b.symbol);
    nodes.splice(0, 2, { weight: left.weight + right.weight, symbol: left.symbol, left, right });
  }
  return nodes[0];
}

function assignCodes(node, bits, count, codes) {
  if (node.left === null) codes[node.symbol] = { bits, count };
  else {
    assignCodes(node.left, bits * 2, count + 1, codes);
    assignCodes(node.right, bits * 2 + 1, count + 1, codes);
  }
}

function encode(tokens, tree) {
  const codes = new Array(SYMBOLS), stream = new BitStream(TEXT_SIZE);
  assignCodes(tree, 0, 0, codes);
  for (const { symbol, distance } of tokens) {
    const code = codes[symbol];
    stream.write(code.bits, code.count);
    if (symbol >= 256) stream.write(distance, DISTANCE_BITS);
  }
  return stream;
}

function decode(stream, tree) {
  const data = new Uint8Array(TEXT_SIZE);
  let at = 0;
  while (at < TEXT_SIZE) {
    let node = tree;
    while (node.left !== null) node = stream.read(1) === 0 ? node.left : node.right;
    if (node.symbol < 256) data[at++] = node.symbol;
    else {
      const distance = stream.read(DISTANCE_BITS);
      for (let run = node.symbol - 256 + MIN_MATCH; run > 0; run--, at++) data[at] = data[at - distance];
    }
  }
  return data;
}

function main() {
  let tokenCount = 0, bitCount = 0, wrong = 0, check = 0;
  for (let i = 0; i < N; i++) {
    const text = makeText(), tokens = findMatches(text), tree = buildTree(tokens);
    const stream = encode(tokens, tree), copy = decode(stream, tree);
    for (let at = 0; at < TEXT_SIZE; at++) if (copy[at] !== text[at]) wrong++;
    tokenCount += tokens.length;
    bitCount += stream.written;
    check = stream.bytes.reduce((hash, byte) => (hash * 31 + byte) % 1000003, check);
  }
  console.log([tokenCount, bitCount, wrong, check].join('\n'));
}

main();
