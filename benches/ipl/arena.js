// Duels between monsters that inherit through up to five steps, carry weapons
// and raise events by name.
'use strict';
const N = 500000;

const CHAMPIONS = 64;

let seed = 12;

function rand(n) {
  seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
  return (seed >>> 8) % n;
}

let bloodshed = 0, treasury = 0, chiefsSlain = 0;

class Weapon {
  constructor(sides) { this.sides = sides; }
  die() { return 1 + rand(this.sides); }
  roll() { return this.die(); }
}

class Sword extends Weapon {
  constructor() { super(4); }
  roll() { return this.die() + this.die(); }
}

class MagicSword extends Sword {
  constructor(charges) {
    super();
    this.charges = charges;
  }
  roll() {
    if (this.charges === 0) return this.die();
    this.charges--;
    return 6 + this.die();
  }
}

class Events {
  constructor() { this.listeners = {}; }
  on(name, callback) { this.listeners[name] = { callback, next: this.listeners[name] }; }
  emit(name, value) {
    for (let l = this.listeners[name]; l !== undefined; l = l.next) l.callback(value);
  }
}

class Actor extends Events {
  constructor(health) {
    super();
    this.health = health;
    this.fullHealth = health;
  }
  isAlive() { return this.health > 0; }
  heal(points) { this.health = Math.min(this.health + points, this.fullHealth); }
  hurt(points) {
    this.health -= points;
    this.emit('hurt', points);
    if (!this.isAlive()) this.emit('died', 0 - this.health);
  }
}

class Fighter extends Actor {
  constructor(points, strength) {
    super(points);
    this.strength = strength;
    this.weapon = null;
    this.armour = 0;
  }
  defend(damage) { this.hurt(damage > this.armour ? damage - this.armour : 1); }
  attack(foe) {
    if (foe.isAlive()) foe.defend(this.strength + this.weapon.roll());
  }
}

class Monster extends Fighter {
  constructor(level) {
    super(20 + level * 6, level);
    this.gold = level * 3;
  }
  prepare() {}
  takeTurn(foe) { this.attack(foe); }
}

class Goblin extends Monster {
  constructor(rank) {
    super(rank);
    this.potions = 1;
  }
  takeTurn(foe) {
    if (this.potions > 0 && this.health * 3 < this.fullHealth) {
      this.potions--;
      this.heal(12);
    } else this.attack(foe);
  }
}

class GoblinChief extends Goblin {
  constructor(rank) { super(rank + 1); }
  prepare() {
    this.armour = 2;
    this.potions = 2;
    this.on('died', () => { chiefsSlain++; });
  }
}

class Troll extends Monster {
  constructor(rank) {
    super(rank);
    this.rage = 0;
  }
  prepare() { this.on('hurt', points => { this.rage += points; }); }
  takeTurn(foe) {
    this.heal(1);
    this.attack(foe);
    if (this.rage > 15) {
      this.rage = 0;
      this.attack(foe);
    }
  }
}

const KINDS = [Monster, Goblin, GoblinChief, Troll];

function randomWeapon() {
  switch (rand(3)) {
    case 0: return new Weapon(6);
    case 1: return new Sword();
    default: return new MagicSword(3);
  }
}

function spawn() {
  const Kind = KINDS[rand(KINDS.length)];
  const monster = new Kind(1 + rand(4));
  monster.weapon = randomWeapon();
  monster.on('hurt', points => { bloodshed += points; });
  monster.on('died', overkill => { treasury += monster.gold + overkill; });
  monster.prepare();
  return monster;
}

function main() {
  const champions = Array.from({ length: CHAMPIONS }, spawn);
  let upsets = 0;
  for (let i = 0; i < N; i++) {
    const challenger = spawn(), champion = champions[i % CHAMPIONS];
    while (challenger.isAlive() && champion.isAlive()) {
      challenger.takeTurn(champion);
      if (champion.isAlive()) champion.takeTurn(challenger);
    }
    if (challenger.isAlive()) {
      champions[i % CHAMPIONS] = challenger;
      upsets++;
    }
    champions[i % CHAMPIONS].heal(25);
  }
  console.log([upsets, bloodshed, treasury, chiefsSlain].join('\n'));
}

main();
