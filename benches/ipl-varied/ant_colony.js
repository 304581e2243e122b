// An ant colony forages among rocks: ants lay and follow two scent trails that spread and fade,
// and the food they bring home hatches new ants.
'use strict';
const N = 6000;

const WIDTH = 64, HEIGHT = 48, NEST_X = 32, NEST_Y = 24, MAX_ANTS = 300;
const DX = [1, 1, 0, -1, -1, -1, 0, 1], DY = [0, 1, 1, 1, 0, -1, -1, -1];

let seed = 2718;

function rand(n) {
  seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
  return (seed >>> 12) % n;
}

const grid = value => Array.from({ length: HEIGHT }, () => new Array(WIDTH).fill(value));
const sum = values => values.reduce((a, b) => a + b, 0);
const total = rows => sum(rows.map(sum));
const atNest = (x, y) => (x - NEST_X) * (x - NEST_X) + (y - NEST_Y) * (y - NEST_Y) <= 5;

const rock = grid(false), food = grid(0);
let store = 0, delivered = 0, hatched = 0, died = 0;

class Scent {
  constructor(keep) {
    this.keep = keep;
    this.level = grid(0);
    this.spare = grid(0);
  }
  mark(x, y, strength) {
    if (this.level[y][x] < strength) this.level[y][x] = strength;
  }
  spread() {
    const { level, spare, keep } = this;
    for (let y = 1; y < HEIGHT - 1; y++) {
      for (let x = 1; x < WIDTH - 1; x++) {
        const around = level[y - 1][x] + level[y + 1][x] + level[y][x - 1] + level[y][x + 1];
        const mixed = (level[y][x] * 0.96 + around * 0.01) * keep;
        spare[y][x] = rock[y][x] || mixed < 0.001 ? 0 : mixed;
      }
    }
    this.level = spare;
    this.spare = level;
  }
}

const homeScent = new Scent(0.995), foodScent = new Scent(0.97);

class Ant {
  constructor(whim) {
    this.whim = whim;
    this.x = NEST_X;
    this.y = NEST_Y;
    this.heading = rand(8);
    this.life = 600 + rand(600);
    this.strength = 100;
    this.act = this.search;
  }
  follow(scent) {
    const wander = rand(this.whim) === 0;
    let best = -1, strongest = -1;
    for (let turn = -1; turn <= 1; turn++) {
      const way = (this.heading + turn + 8) % 8;
      const nx = this.x + DX[way], ny = this.y + DY[way];
      if (rock[ny][nx]) continue;
      const pull = (wander ? 0 : scent.level[ny][nx]) + rand(turn === 0 ? 300 : 100) * 0.0001;
      if (pull > strongest) {
        best = way;
        strongest = pull;
      }
    }
    if (best < 0) {
      this.heading = rand(8);
      return;
    }
    this.heading = best;
    this.x += DX[best];
    this.y += DY[best];
    this.strength *= 0.95;
  }
  turnBack(next) {
    this.heading = (this.heading + 4) % 8;
    this.strength = 100;
    this.act = next;
  }
  search() {
    if (atNest(this.x, this.y)) this.strength = 100;
    homeScent.mark(this.x, this.y, this.strength);
    this.follow(foodScent);
    if (food[this.y][this.x] > 0) {
      food[this.y][this.x]--;
      this.turnBack(this.carry);
    }
  }
  carry() {
    foodScent.mark(this.x, this.y, this.strength);
    this.follow(homeScent);
    if (atNest(this.x, this.y)) {
      store++;
      delivered++;
      this.turnBack(this.search);
    }
  }
}

function patch(side, paint) {
  const left = 1 + rand(WIDTH - side - 1), top = 1 + rand(HEIGHT - side - 1);
  for (let y = top; y < top + side; y++)
    for (let x = left; x < left + side; x++) if (!atNest(x, y)) paint(x, y);
}

function main() {
  for (let y = 0; y < HEIGHT; y++)
    for (let x = 0; x < WIDTH; x++) rock[y][x] = x === 0 || y === 0 || x === WIDTH - 1 || y === HEIGHT - 1;
  for (let i = 0; i < 24; i++) patch(2 + rand(3), (x, y) => { rock[y][x] = true; });
  let ants = [], check = 0;
  for (let tick = 0; tick < N; tick++) {
    if (tick % 50 === 0) patch(3, (x, y) => { if (!rock[y][x]) food[y][x] += 20; });
    if (ants.length < 100 || store >= 8 && ants.length < MAX_ANTS) {
      store = Math.max(0, store - 8);
      ants.push(new Ant(++hatched % 5 === 0 ? 2 : 12));
    }
    for (const ant of ants) {
      ant.act();
      if (--ant.life === 0) died++;
    }
    ants = ants.filter(ant => ant.life > 0);
    if (tick % 4 === 0) {
      homeScent.spread();
      foodScent.spread();
    }
    if (tick % 100 === 0) check = ants.reduce((hash, ant) => (hash * 31 + ant.y * WIDTH + ant.x) % 1000003, check);
  }
  console.log(`${delivered} ${hatched} ${died}\n${total(food)}`);
  console.log(`${total(homeScent.level) | 0} ${total(foodScent.level) | 0}\n${check}`);
}

main();
