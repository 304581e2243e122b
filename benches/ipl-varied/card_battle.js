// A league of card duels: players summon minions and cast spells, and each loser swaps one card of its deck.
'use strict';
const N = 12000;

let seed = 611;

function rand(n) {
  seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
  return (seed >>> 8) % n;
}

class Minion {
  constructor(attack, health) {
    this.attack = attack;
    this.health = health;
    this.guards = false;
  }
  hurt(amount) {
    this.health -= amount;
  }
  strike(target) {
    target.hurt(this.attack);
  }
  upkeep() {}
}

class Knight extends Minion {
  constructor(power, toughness) {
    super(power, toughness);
    this.guards = true;
    this.shielded = true;
  }
  hurt(amount) {
    if (this.shielded) this.shielded = false;
    else this.health -= amount;
  }
}

class Vampire extends Minion {
  strike(target, owner) {
    target.hurt(this.attack);
    owner.heal(this.attack);
  }
}

class Troll extends Minion {
  constructor(power, toughness) {
    super(power, toughness);
    this.toughness = toughness;
  }
  upkeep() {
    if (this.health < this.toughness) this.health++;
    else this.attack++;
  }
}

const card = (name, cost, play) => ({ name, cost, play });
const creature = (name, cost, Kind, power, toughness) => card(name, cost, me => me.board.push(new Kind(power, toughness)));

const CARDS = [
  creature('rat', 1, Minion, 1, 2),
  creature('wolf', 2, Minion, 3, 2),
  creature('giant', 7, Minion, 8, 8),
  creature('squire', 2, Knight, 1, 3),
  creature('paladin', 5, Knight, 4, 5),
  creature('bat', 2, Vampire, 2, 2),
  creature('count', 6, Vampire, 5, 6),
  creature('troll', 4, Troll, 3, 5),
  card('bolt', 2, (me, foe) => foe.hurt(4)),
  card('potion', 1, me => me.heal(5)),
  card('study', 3, me => { me.draw(); me.draw(); }),
  card('storm', 5, (me, foe) => foe.board.forEach(minion => minion.hurt(3))),
  card('rally', 3, me => me.board.forEach(minion => { minion.attack += 2; })),
];
const played = new Map(CARDS.map(({ name }) => [name, 0]));

function shuffled(cards) {
  const result = cards.slice();
  for (let i = result.length - 1; i > 0; i--) {
    const j = rand(i + 1), held = result[i];
    result[i] = result[j];
    result[j] = held;
  }
  return result;
}

const dearer = (a, b) => b.cost - a.cost || (a.name < b.name ? -1 : a.name > b.name ? 1 : 0);

class Player {
  constructor(cards) {
    this.life = 30;
    this.mana = 0;
    this.fatigue = 0;
    this.deck = shuffled(cards);
    this.hand = [];
    this.board = [];
  }
  hurt(amount) {
    this.life -= amount;
  }
  heal(amount) {
    this.life = Math.min(this.life + amount, 30);
  }
  bury() {
    this.board = this.board.filter(minion => minion.health > 0);
  }
  draw() {
    if (this.deck.length === 0) this.hurt(++this.fatigue);
    else this.hand.push(this.deck.shift());
  }
  defender(attacker) {
    let best = null;
    for (const minion of this.board) {
      if (minion.guards) return minion;
      if (minion.health <= attacker.attack && (best === null || minion.attack > best.attack)) best = minion;
    }
    return best;
  }
  takeTurn(foe) {
    if (this.mana < 10) this.mana++;
    this.draw();
    for (const minion of this.board) {
      minion.upkeep();
      const target = foe.defender(minion);
      if (target === null) {
        minion.strike(foe, this);
      } else {
        minion.strike(target, this);
        target.strike(minion, foe);
        foe.bury();
      }
    }
    this.bury();
    let left = this.mana;
    const choices = this.hand.sort(dearer);
    this.hand = [];
    for (const choice of choices) {
      if (choice.cost <= left) {
        left -= choice.cost;
        played.set(choice.name, played.get(choice.name) + 1);
        choice.play(this, foe);
      } else {
        this.hand.push(choice);
      }
    }
    foe.bury();
  }
}

let turns = 0, check = 0;

function duel(first, second) {
  const a = new Player(first), b = new Player(second);
  for (let i = 0; i < 3; i++) {
    a.draw();
    b.draw();
  }
  b.draw();
  for (let turn = 0; a.life > 0 && b.life > 0; turn++) {
    if (turn % 2 === 0) a.takeTurn(b);
    else b.takeTurn(a);
    turns++;
  }
  check = (check * 31 + a.life + 2 * b.life + 1000) % 1000003;
  return a.life > 0;
}

const anyCard = () => CARDS[rand(CARDS.length)];

function main() {
  const league = Array.from({ length: 12 }, () => ({ wins: 0, cards: Array.from({ length: 24 }, anyCard) }));
  for (let game = 0; game < N; game++) {
    const home = league[game % 12], away = league[(game + 1 + rand(11)) % 12];
    const [winner, loser] = duel(home.cards, away.cards) ? [home, away] : [away, home];
    winner.wins++;
    loser.cards[rand(24)] = anyCard();
  }
  console.log(`wins ${league.map(team => team.wins).join(' ')}`);
  console.log(`played ${[...played.keys()].sort().map(name => `${name}=${played.get(name)}`).join(' ')}`);
  console.log(`${turns} ${check}`);
}

main();
