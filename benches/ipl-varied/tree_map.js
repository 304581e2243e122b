// An ordered map on an AVL tree, used as a price list keyed by numbers and as a word index keyed by strings.
'use strict';
const N = 260000;

let seed = 1962;

function rand(n) {
  seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
  return (seed >>> 8) % n;
}

const heightOf = node => node === null ? 0 : node.height;
const countOf = node => node === null ? 0 : node.count;

function refresh(node) {
  node.height = 1 + Math.max(heightOf(node.left), heightOf(node.right));
  node.count = 1 + countOf(node.left) + countOf(node.right);
  return node;
}

class TreeMap {
  constructor(compare) {
    this.compare = compare;
    this.root = null;
    this.rotations = 0;
  }
  rotateLeft(node) {
    const top = node.right;
    node.right = top.left;
    top.left = refresh(node);
    this.rotations++;
    return refresh(top);
  }
  rotateRight(node) {
    const top = node.left;
    node.left = top.right;
    top.right = refresh(node);
    this.rotations++;
    return refresh(top);
  }
  balance(node) {
    const lean = heightOf(node.left) - heightOf(node.right);
    if (lean > 1) {
      if (heightOf(node.left.left) < heightOf(node.left.right)) node.left = this.rotateLeft(node.left);
      return this.rotateRight(node);
    }
    if (lean < -1) {
      if (heightOf(node.right.right) < heightOf(node.right.left)) node.right = this.rotateRight(node.right);
      return this.rotateLeft(node);
    }
    return refresh(node);
  }
  insert(node, key, value) {
    if (node === null) return { key, value, left: null, right: null, height: 1, count: 1 };
    const order = this.compare(key, node.key);
    if (order < 0) node.left = this.insert(node.left, key, value);
    else if (order > 0) node.right = this.insert(node.right, key, value);
    else node.value = value;
    return this.balance(node);
  }
  erase(node, key) {
    if (node === null) return null;
    const order = this.compare(key, node.key);
    if (order < 0) {
      node.left = this.erase(node.left, key);
    } else if (order > 0) {
      node.right = this.erase(node.right, key);
    } else {
      if (node.left === null) return node.right;
      if (node.right === null) return node.left;
      let next = node.right;
      while (next.left !== null) next = next.left;
      node.key = next.key;
      node.value = next.value;
      node.right = this.erase(node.right, next.key);
    }
    return this.balance(node);
  }
  walk(node, low, high, visit) {
    if (node === null) return;
    const above = this.compare(node.key, low) >= 0, below = this.compare(node.key, high) <= 0;
    if (above) this.walk(node.left, low, high, visit);
    if (above && below) visit(node.key, node.value);
    if (below) this.walk(node.right, low, high, visit);
  }
  get(key) {
    let node = this.root;
    while (node !== null) {
      const order = this.compare(key, node.key);
      if (order === 0) return node.value;
      node = order < 0 ? node.left : node.right;
    }
    return undefined;
  }
  rank(key) {
    let node = this.root, before = 0;
    while (node !== null) {
      if (this.compare(key, node.key) <= 0) {
        node = node.left;
      } else {
        before += countOf(node.left) + 1;
        node = node.right;
      }
    }
    return before;
  }
  put(key, value) {
    this.root = this.insert(this.root, key, value);
  }
  remove(key) {
    this.root = this.erase(this.root, key);
  }
  between(low, high, visit) {
    this.walk(this.root, low, high, visit);
  }
  describe() {
    return `${countOf(this.root)} keys, height ${heightOf(this.root)}, ${this.rotations} rotations`;
  }
}

const SYLLABLES = ['ka', 'lo', 'mi', 'ne', 'su', 'ta', 'ri', 'po', 'an', 'el', 'or', 'vu'];

let check = 0;

function mix(value) {
  check = (check * 31 + value) % 1000003;
}

function main() {
  const prices = new TreeMap((a, b) => a - b);
  for (let i = 0; i < N; i++) {
    const key = rand(30000), action = rand(8);
    if (action < 3) prices.put(key, rand(1000));
    else if (action < 5) prices.remove(key);
    else if (action === 5) mix(prices.get(key) ?? 0);
    else if (action === 6) mix(prices.rank(key));
    else prices.between(key, key + 20, (item, price) => mix(item + price));
  }
  console.log(`${prices.describe()}\n${check}`);

  const words = new TreeMap((a, b) => a < b ? -1 : a === b ? 0 : 1);
  for (let i = 0; i < N / 5; i++) {
    let word = '';
    for (let left = 2 + rand(3); left > 0; left--) word += SYLLABLES[rand(SYLLABLES.length)];
    if (rand(10) === 0) words.remove(word);
    else words.put(word, (words.get(word) ?? 0) + 1);
  }
  let commonest = '', most = 0;
  words.between('a', 'z', (word, count) => {
    mix(count * word.length);
    if (count > most) [commonest, most] = [word, count];
  });
  console.log(`${words.describe()}\n${commonest} ${most} ${words.rank(commonest)}\n${check}`);
}

main();
