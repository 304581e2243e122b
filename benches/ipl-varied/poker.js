// Four kinds of player at a table of Texas hold'em.
'use strict';
const N = 37000;

const SUITS = ['clubs', 'diamonds', 'hearts', 'spades'];
const HANDS = ['high card', 'pair', 'two pair', 'three of a kind', 'straight', 'flush', 'full house',
  'four of a kind', 'straight flush'];
const ACE = 14, ANTE = 1, BET = 4;

let seed = 304;

function rand(n) {
  seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
  return (seed >>> 8) % n;
}

class Deck {
  constructor() {
    this.cards = SUITS.flatMap(suit => Array.from({ length: 13 }, (_, i) => ({ rank: i + 2, suit })));
    this.left = 0;
  }
  gather() { this.left = this.cards.length; }
  deal(count) {
    const cards = this.cards, dealt = [];
    for (let i = 0; i < count; i++) {
      const at = rand(this.left--), card = cards[at];
      cards[at] = cards[this.left];
      cards[this.left] = card;
      dealt.push(card);
    }
    return dealt;
  }
}

const ranksOf = cards => cards.map(card => card.rank);

function straightTop(ranks) {
  let run = 1;
  for (let i = 1; i < ranks.length; i++) {
    if (ranks[i] === ranks[i - 1] - 1) run++;
    else if (ranks[i] !== ranks[i - 1]) run = 1;
    if (run === 5 || (run === 4 && ranks[i] === 2 && ranks[0] === ACE)) return ranks[i] + run - 1;
  }
  return -1;
}

function hand(kind, ranks, count) {
  let score = kind;
  for (let i = 0; i < 5; i++) score = score * 15 + (i < count ? ranks[i] : 0);
  return { kind, name: HANDS[kind], score };
}

function evaluate(cards) {
  cards.sort((a, b) => b.rank - a.rank);
  const bySuit = { clubs: 0, diamonds: 0, hearts: 0, spades: 0 }, groups = [];
  let flushSuit = null, group = null;
  for (const { rank, suit } of cards) {
    if (++bySuit[suit] === 5) flushSuit = suit;
    if (group === null || group.rank !== rank) groups.push(group = { rank, count: 0 });
    group.count++;
  }
  if (flushSuit !== null) {
    const suited = ranksOf(cards.filter(card => card.suit === flushSuit)), high = straightTop(suited);
    return high !== -1 ? hand(8, [high], 1) : hand(5, suited, 5);
  }
  groups.sort((a, b) => b.count - a.count || b.rank - a.rank);
  const ranks = ranksOf(groups), kicker = used => Math.max(...ranks.filter(rank => !used.includes(rank)));
  if (groups[0].count === 4) return hand(7, [ranks[0], kicker([ranks[0]])], 2);
  if (groups[0].count === 3 && groups[1].count >= 2) return hand(6, ranks, 2);
  const top = straightTop(ranksOf(cards));
  if (top !== -1) return hand(4, [top], 1);
  if (groups[0].count === 3) return hand(3, ranks, 3);
  if (groups[1].count === 2) return hand(2, [ranks[0], ranks[1], kicker([ranks[0], ranks[1]])], 3);
  return groups[0].count === 2 ? hand(1, ranks, 4) : hand(0, ranks, 5);
}

class Player {
  constructor() {
    this.chips = 0;
    this.hole = null;
    this.best = null;
  }
  playsHole() { return true; }
  playsRiver() { return true; }
  pay(amount) {
    this.chips -= amount;
    return amount;
  }
}

class Careful extends Player {
  constructor(threshold) {
    super();
    this.threshold = threshold;
  }
  playsHole() {
    const [a, b] = this.hole;
    return a.rank === b.rank || a.rank + b.rank >= this.threshold;
  }
  playsRiver() { return this.best.kind >= 1; }
}

class Bluffer extends Player {
  constructor(percent) {
    super();
    this.percent = percent;
  }
  playsRiver() { return this.best.kind >= 2 || rand(100) < this.percent; }
}

class Dreamer extends Player {
  playsHole() { return this.hole[0].suit === this.hole[1].suit || rand(3) === 0; }
}

function main() {
  const players = [new Player(), new Careful(18), new Bluffer(30), new Dreamer(), new Careful(22)];
  const deck = new Deck(), winningHands = Object.fromEntries(HANDS.map(name => [name, 0]));
  let pot = 0;
  for (let deal = 0; deal < N; deal++) {
    deck.gather();
    for (const player of players) {
      player.hole = deck.deal(2);
      pot += player.pay(ANTE);
    }
    let staying = players.filter(player => player.playsHole());
    const board = deck.deal(5);
    for (const player of staying) {
      pot += player.pay(BET);
      player.best = evaluate(player.hole.concat(board));
    }
    staying = staying.filter(player => player.playsRiver());
    for (const player of staying) pot += player.pay(2 * BET);
    const highest = Math.max(...staying.map(player => player.best.score));
    const winners = staying.filter(player => player.best.score === highest);
    for (const winner of winners) winner.chips += Math.floor(pot / winners.length);
    pot %= winners.length;
    winningHands[winners[0].best.name]++;
  }
  const check = HANDS.reduce((hash, name) => (hash * 31 + winningHands[name]) % 1000003, 0);
  console.log([...players.map(player => player.chips), check].join('\n'));
}

main();
