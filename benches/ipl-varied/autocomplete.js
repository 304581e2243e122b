// A chat box suggests words from a trie as they are typed, learns which are common, and forgets the others.
'use strict';
const N = 24000;

const SUGGESTIONS = 3;

let seed = 406;

function rand(n) {
  seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
  return (seed >>> 8) % n;
}

let nodesMade = 0;

class Node {
  constructor() {
    this.children = new Map();
    this.letters = '';
    this.count = 0;
    this.best = 0;
    nodesMade++;
  }
  child(letter) {
    return this.children.get(letter) ?? null;
  }
  grow(letter) {
    let child = this.children.get(letter);
    if (child === undefined) {
      child = new Node();
      this.children.set(letter, child);
      this.letters += letter;
    }
    return child;
  }
}

class Trie {
  constructor() {
    this.root = new Node();
    this.words = 0;
  }
  learn(word) {
    const path = [];
    let node = this.root;
    for (let i = 0; i < word.length; i++) {
      node = node.grow(word[i]);
      path.push(node);
    }
    if (node.count++ === 0) this.words++;
    while (path.length > 0) {
      const above = path.pop();
      if (above.best < node.count) above.best = node.count;
    }
  }
  collect(node, text, found) {
    const last = SUGGESTIONS - 1;
    if (node.count > 0 && (found[last] === null || node.count > found[last].count)) {
      let at = last;
      for (; at > 0 && (found[at - 1] === null || found[at - 1].count < node.count); at--) found[at] = found[at - 1];
      found[at] = { word: text, count: node.count };
    }
    for (let i = 0; i < node.letters.length; i++) {
      const letter = node.letters[i], next = node.children.get(letter);
      if (found[last] === null || next.best > found[last].count) this.collect(next, text + letter, found);
    }
  }
  suggest(prefix) {
    let node = this.root;
    for (let i = 0; i < prefix.length && node !== null; i++) node = node.child(prefix[i]);
    if (node === null) return [];
    const found = new Array(SUGGESTIONS).fill(null);
    this.collect(node, prefix, found);
    return found.filter(entry => entry !== null).map(entry => entry.word);
  }
  fade(node) {
    if (node.count === 1) this.words--;
    node.count >>= 1;
    node.best = node.count;
    let kept = '';
    for (const letter of node.letters) {
      const next = node.children.get(letter);
      this.fade(next);
      if (next.best === 0) node.children.delete(letter);
      else {
        kept += letter;
        if (next.best > node.best) node.best = next.best;
      }
    }
    node.letters = kept;
  }
}

const ONSETS = ['b', 'br', 'c', 'ch', 'd', 'f', 'g', 'l', 'm', 'n', 'p', 'r', 's', 'st', 't', 'w'];
const VOWELS = ['a', 'e', 'i', 'o', 'u', 'ea'];
const ENDINGS = ['', '', 's', 'ed', 'ing', 'er'];

const pick = items => items[rand(items.length)];

function makeWord() {
  let word = '';
  for (let left = 1 + rand(3); left > 0; left--) word += pick(ONSETS) + pick(VOWELS);
  return word + pick(ONSETS) + pick(ENDINGS);
}

function main() {
  const vocabulary = Array.from({ length: 6000 }, makeWord), trie = new Trie();
  let keys = 0, saved = 0, check = 0;
  for (let n = 1; n <= N; n++) {
    const word = vocabulary[rand(1 + rand(1 + rand(vocabulary.length)))];
    let typed = '';
    while (typed !== word) {
      typed += word[typed.length];
      keys++;
      const offers = trie.suggest(typed);
      for (const offer of offers) check = (check * 31 + offer.length) % 1000003;
      if (offers.includes(word)) {
        saved += word.length - typed.length;
        break;
      }
    }
    trie.learn(word);
    if (n % 10 === 0) vocabulary[rand(vocabulary.length)] = makeWord();
    if (n % 5000 === 0) trie.fade(trie.root);
  }
  console.log(`${keys} ${saved}\n${trie.words} ${nodesMade}\n${check}`);
}

main();
