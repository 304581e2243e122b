// Markov text: a chain over letters invents names, and a chain over words learns a tale and retells it.
'use strict';
const N = 85;

let seed = 541;

function rand(n) {
  seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
  return (seed >>> 12) % n;
}

const TALE = `
  The old miller walked down to the river and looked at the grey water.
  In the morning the king sent a letter to the miller and a horse to the queen.
  A fox ran out of the forest and into the garden of the king.
  The queen looked at the letter and said that the road to the sea was long.
  When the rain came the river rose over the road and into the mill.
  The young sailor said that the sea was cold and that the night was long.
  Nobody in the village knew where the fox had hidden the golden key.
  At night the miller and the sailor sat by the fire and spoke of the war.
  The horse was old and the cart was heavy but the village was near.
  She opened the door of the tower with the key and walked into the dark.
  He knew that the king had a garden by the sea and a tower in the forest.
  When the morning came the sailor walked out of the village with a heavy heart.
`;
const NAMES = ['alden', 'marina', 'roland', 'isolde', 'corin', 'belinda', 'anders', 'rosalind',
  'martin', 'elinor', 'lorena', 'denholm'];

const split = text => text.toLowerCase().match(/[a-z]+|\./g);
const capitalize = word => word[0].toUpperCase() + word.slice(1);

class Tally {
  constructor() {
    this.counts = new Map();
    this.total = 0;
  }
  add(token) {
    this.counts.set(token, (this.counts.get(token) ?? 0) + 1);
    this.total++;
  }
  draw() {
    let roll = rand(this.total);
    for (const [token, count] of this.counts) {
      if (roll < count) return token;
      roll -= count;
    }
  }
}

class Chain {
  constructor() {
    this.table = new Map();
    this.first = '.';
    this.second = '.';
  }
  tally(context) {
    let tally = this.table.get(context);
    if (!tally) this.table.set(context, tally = new Tally());
    return tally;
  }
  learn(token) {
    this.tally(`${this.first} ${this.second}`).add(token);
    this.tally(this.second).add(token);
    this.first = token === '.' ? '.' : this.second;
    this.second = token;
  }
  invent() {
    const tokens = [];
    for (let a = '.', b = '.'; ;) {
      let tally = this.table.get(`${a} ${b}`);
      if (!tally || rand(5) === 0) tally = this.table.get(b);
      a = b;
      b = tally.draw();
      if (b === '.') return tokens;
      tokens.push(b);
    }
  }
}

const letters = new Chain();
for (const name of NAMES) for (const letter of name + '.') letters.learn(letter);

function sentence(chain) {
  const words = chain.invent();
  let text = capitalize(words.shift());
  for (const word of words) {
    text += ' ' + word;
    if ((word === 'king' || word === 'queen') && rand(4) === 0) text += ' ' + capitalize(letters.invent().join(''));
  }
  return text + '.';
}

function main() {
  const usage = new Tally();
  let states = 0, fresh = 0, check = 0, last = '';
  for (let tale = 0; tale < N; tale++) {
    const chain = new Chain(), told = new Set();
    let text = TALE;
    for (let telling = 0; telling < 5; telling++) {
      for (const word of split(text)) {
        chain.learn(word);
        usage.add(word);
      }
      text = '';
      for (let i = 0; i < 60; i++) {
        last = sentence(chain);
        told.add(last);
        text += last + ' ';
      }
      for (let i = 0; i < text.length; i++) check = (check * 31 + text.charCodeAt(i)) % 1000003;
    }
    states += chain.table.size;
    fresh += told.size;
  }
  const ranked = [...usage.counts].sort((a, b) => b[1] - a[1] || (a[0] < b[0] ? -1 : 1));
  console.log(`words ${usage.total} distinct ${ranked.length} states ${states} sentences ${fresh}`);
  for (const [word, count] of ranked.slice(0, 4)) console.log(`${word} ${count}`);
  console.log(`${last}\n${check}`);
}

main();
