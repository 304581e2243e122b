// Klondike solitaire played by a list of rules: the first rule that finds a move makes it, until
// the game is won or stuck.
'use strict';
const N = 2800;

const ACE = 1, KING = 13;
const SUITS = ['clubs', 'diamonds', 'hearts', 'spades'];

let seed = 5252;

function rand(n) {
  seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
  return (seed >>> 12) % n;
}

const DECK = SUITS.flatMap(suit =>
  Array.from({ length: KING }, (_, i) => ({ suit, rank: ACE + i, red: suit === 'diamonds' || suit === 'hearts' })));

function shuffled() {
  const cards = DECK.slice();
  for (let i = cards.length - 1; i > 0; i--) {
    const j = rand(i + 1);
    [cards[i], cards[j]] = [cards[j], cards[i]];
  }
  return cards;
}

class Pile {
  cards = [];
  isEmpty() {
    return this.cards.length === 0;
  }
  top() {
    return this.cards[this.cards.length - 1];
  }
  add(card) {
    this.cards.push(card);
  }
  take() {
    return this.cards.pop();
  }
  moveTo(other, index) {
    other.cards.push(...this.cards.splice(index));
  }
}

class Foundation extends Pile {
  accepts(card) {
    return card.rank === this.cards.length + 1;
  }
}

class Column extends Pile {
  constructor(hidden) {
    super();
    this.hidden = hidden;
  }
  accepts(card) {
    return this.isEmpty() ? card.rank === KING : this.top().red !== card.red && this.top().rank === card.rank + 1;
  }
  turnUp() {
    if (this.hidden > 0 && this.hidden === this.cards.length) this.hidden--;
  }
}

const RULES = [
  { name: 'safe', bold: false, attempt: game => game.anyHome(Math.min(...game.homeCounts()) + 2) },
  { name: 'uncover', bold: false, attempt: game => game.uncover() },
  { name: 'waste', bold: false, attempt: game => game.playWaste() },
  { name: 'home', bold: true, attempt: game => game.anyHome(KING) },
  { name: 'split', bold: true, attempt: game => game.splitRun() },
];

class Game {
  constructor(drawSize) {
    this.drawSize = drawSize;
    this.stock = shuffled().reverse();
    this.waste = new Pile();
    this.homes = {};
    this.columns = [];
    this.idlePasses = 0;
    for (const suit of SUITS) this.homes[suit] = new Foundation();
    for (let i = 0; i < 7; i++) {
      this.columns.push(new Column(i));
      for (let j = 0; j <= i; j++) this.columns[i].add(this.stock.pop());
    }
  }
  homeCounts() {
    return Object.values(this.homes).map(home => home.cards.length);
  }
  columnFor(card) {
    return this.columns.find(column => column.accepts(card));
  }
  sendHome(pile, highest) {
    if (pile.isEmpty()) return false;
    const card = pile.top();
    if (card.rank > highest || !this.homes[card.suit].accepts(card)) return false;
    this.homes[card.suit].add(pile.take());
    return true;
  }
  anyHome(highest) {
    for (const column of this.columns) {
      if (this.sendHome(column, highest)) {
        column.turnUp();
        return true;
      }
    }
    return this.sendHome(this.waste, highest);
  }
  uncover() {
    let from = null, to = null;
    for (const column of this.columns) {
      if (column.isEmpty() || from && column.hidden <= from.hidden) continue;
      const base = column.cards[column.hidden];
      const target = base.rank === KING && column.hidden === 0 ? null : this.columnFor(base);
      if (target) {
        from = column;
        to = target;
      }
    }
    if (!from) return false;
    from.moveTo(to, from.hidden);
    from.turnUp();
    return true;
  }
  playWaste() {
    const target = this.waste.isEmpty() ? null : this.columnFor(this.waste.top());
    if (!target) return false;
    target.add(this.waste.take());
    return true;
  }
  splitRun() {
    for (const column of this.columns) {
      for (let j = column.hidden; j < column.cards.length - 1; j++) {
        const card = column.cards[j];
        const target = this.homes[card.suit].accepts(card) ? this.columnFor(column.cards[j + 1]) : null;
        if (target) {
          column.moveTo(target, j + 1);
          this.sendHome(column, KING);
          column.turnUp();
          return true;
        }
      }
    }
    return false;
  }
  draw() {
    const { stock, waste } = this;
    if (stock.length === 0) {
      if (waste.isEmpty() || ++this.idlePasses > 2) return false;
      while (!waste.isEmpty()) stock.push(waste.take());
    }
    for (let i = 0; i < this.drawSize && stock.length > 0; i++) waste.add(stock.pop());
    return true;
  }
  move() {
    const desperate = this.idlePasses > 0 || this.stock.length === 0 && this.waste.isEmpty();
    for (const rule of RULES) {
      if ((desperate || !rule.bold) && rule.attempt(this)) {
        this.idlePasses = 0;
        return rule.name;
      }
    }
    return this.draw() ? 'draw' : null;
  }
}

const moves = { safe: 0, uncover: 0, waste: 0, home: 0, split: 0, draw: 0 };
let wins = 0, check = 0;
for (let deal = 0; deal < N; deal++) {
  const game = new Game(deal % 2 === 0 ? 1 : 3);
  for (let name = game.move(); name !== null; name = game.move()) moves[name]++;
  const score = game.homeCounts().reduce((a, b) => a + b);
  if (score === DECK.length) wins++;
  check = (check * 31 + score) % 1000003;
}
console.log(`${wins} of ${N}\nmoves ${Object.keys(moves).sort().map(name => `${name}=${moves[name]}`).join(' ')}\n${check}`);
