// Tower defence: waves of creeps walk a winding road while archers, cannons and frost towers shoot at them.
'use strict';
const N = 12;

let seed = 511;

function rand(n) {
  seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
  return (seed >>> 12) % n;
}

const point = (x, y) => ({ x, y });

function distance(a, b) {
  const dx = a.x - b.x, dy = a.y - b.y;
  return Math.sqrt(dx * dx + dy * dy);
}

function approach(a, b, step) {
  const d = distance(a, b);
  if (d <= step) {
    a.x = b.x;
    a.y = b.y;
    return true;
  }
  a.x += (b.x - a.x) * step / d;
  a.y += (b.y - a.y) * step / d;
  return false;
}

const ROAD = [point(0, 10), point(80, 15), point(85, 40), point(15, 45), point(20, 75), point(100, 85)];

let creeps = [], towers = [], shots = [];
let gold = 0, kills = 0, leaks = 0, fired = 0;

class Creep {
  constructor(health, speed, bounty) {
    this.health = health;
    this.speed = speed;
    this.bounty = bounty;
    this.at = point(ROAD[0].x, ROAD[0].y);
    this.leg = 1;
    this.walked = 0;
    this.chill = 0;
    this.alive = true;
  }
  hurt(damage) {
    this.health -= damage;
    if (this.alive && this.health <= 0) {
      this.alive = false;
      gold += this.bounty;
      kills++;
    }
  }
  update() {
    let step = this.speed;
    if (this.chill > 0) {
      this.chill--;
      step *= 0.5;
    }
    this.walked += step;
    if (approach(this.at, ROAD[this.leg], step) && ++this.leg === ROAD.length) {
      this.alive = false;
      leaks++;
    }
  }
}

class Runner extends Creep {
  constructor(wave) { super(20 + 9 * wave, 1.5, 2); }
}

class Knight extends Creep {
  constructor(wave) {
    super(40 + 14 * wave, 0.8, 4);
    this.armour = 2 + Math.floor(wave / 4);
  }
  hurt(damage) { super.hurt(Math.max(1, damage - this.armour)); }
}

class Troll extends Creep {
  constructor(wave) {
    super(60 + 22 * wave, 0.6, 5);
    this.full = this.health;
  }
  update() {
    if (this.health < this.full) this.health++;
    super.update();
  }
}

const within = (centre, radius) => creeps.filter(creep => creep.alive && distance(creep.at, centre) <= radius);

class Tower {
  constructor(at, reach, reload) {
    this.at = at;
    this.reach = reach;
    this.reload = reload;
    this.level = 1;
    this.wait = 0;
  }
  update() {
    if (this.wait > 0) {
      this.wait--;
      return;
    }
    const near = within(this.at, this.reach + this.level);
    if (near.length === 0) return;
    const target = near.reduce((a, b) => b.walked > a.walked ? b : a);
    shots.push({ at: point(this.at.x, this.at.y), target, tower: this });
    this.wait = this.reload;
    fired++;
  }
}

class Archer extends Tower {
  constructor(site) { super(site, 18, 5); }
  hit(creep) { creep.hurt(6 + 3 * this.level); }
}

class Cannon extends Tower {
  constructor(site) { super(site, 15, 18); }
  hit(creep) {
    for (const caught of within(creep.at, 6)) caught.hurt(10 + 6 * this.level);
  }
}

class Frost extends Tower {
  constructor(site) { super(site, 14, 8); }
  hit(creep) {
    creep.chill = 15 + 5 * this.level;
    creep.hurt(2);
  }
}

const CREEP_KINDS = [Runner, Runner, Knight, Troll];
const TOWER_KINDS = [Archer, Archer, Cannon, Frost];

function spend() {
  for (; gold >= 50; gold -= 50) {
    if (towers.length < 6 || towers.length < 24 && rand(2) === 0) {
      const Kind = TOWER_KINDS[rand(4)];
      towers.push(new Kind(point(10 + rand(80), 10 + rand(80))));
    } else towers[rand(towers.length)].level++;
  }
}

function tick() {
  for (const creep of creeps) creep.update();
  for (const tower of towers) tower.update();
  const flying = [];
  for (const shot of shots) {
    if (approach(shot.at, shot.target.at, 4)) shot.tower.hit(shot.target);
    else flying.push(shot);
  }
  shots = flying;
  creeps = creeps.filter(creep => creep.alive);
}

function main() {
  let ticks = 0, check = 0;
  for (let game = 0; game < N; game++) {
    towers = [];
    gold = 700;
    for (let wave = 1; wave <= 20; wave++) {
      spend();
      let waiting = 10 + 2 * wave;
      for (let time = 0; waiting > 0 || creeps.length > 0; time++) {
        if (waiting > 0 && time % 4 === 0) {
          creeps.push(new CREEP_KINDS[rand(4)](wave));
          waiting--;
        }
        tick();
        ticks++;
      }
      shots = [];
      check = (check * 31 + gold + leaks) % 1000003;
    }
  }
  console.log(`kills ${kills} leaks ${leaks}\nshots ${fired} ticks ${ticks}\n${check}`);
}

main();
