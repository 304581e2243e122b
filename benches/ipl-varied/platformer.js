// A computer player runs through generated levels of a tile platformer.
'use strict';
const N = 24;

const TILE = 16, COLUMNS = 240, ROWS = 15, GRAVITY = 0.35;

let seed = 401;

function rand(n) {
  seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
  return (seed >>> 8) % n;
}

const AIR = { solid: false, grip: 0.05 };
const COIN = { solid: false, grip: 0.05 };
const ROCK = { solid: true, grip: 0.3 };
const ICE = { solid: true, grip: 0.04 };

const tiles = Array.from({ length: ROWS }, () => new Array(COLUMNS).fill(AIR));
const spawned = [];
let player = null;
let coins = 0, stomps = 0, hurts = 0, shots = 0;

function tileAt(x, y) {
  if (x < 0 || x >= COLUMNS * TILE || y >= ROWS * TILE) return ROCK;
  return y < 0 ? AIR : tiles[(y / TILE) | 0][(x / TILE) | 0];
}

class Body {
  constructor(x, y, width, height) {
    this.x = x;
    this.y = y;
    this.width = width;
    this.height = height;
    this.vx = 0;
    this.vy = 0;
    this.onGround = false;
    this.bumped = false;
    this.alive = true;
  }
  blocked() {
    const { x, y } = this, right = x + this.width - 0.01, bottom = y + this.height - 0.01;
    return tileAt(x, y).solid || tileAt(right, y).solid || tileAt(x, bottom).solid || tileAt(right, bottom).solid;
  }
  move() {
    this.x += this.vx;
    this.bumped = this.blocked();
    if (this.bumped) this.x -= this.vx;
    this.vy += GRAVITY;
    if (this.vy > 7) this.vy = 7;
    this.y += this.vy;
    this.onGround = false;
    if (this.blocked()) {
      this.onGround = this.vy > 0;
      this.y = this.onGround ? Math.floor((this.y + this.height) / TILE) * TILE - this.height : this.y - this.vy;
      this.vy = 0;
    }
  }
  touches(other) {
    return this.x < other.x + other.width && other.x < this.x + this.width &&
      this.y < other.y + other.height && other.y < this.y + this.height;
  }
}

class Walker extends Body {
  constructor(left, top) {
    super(left, top, 14, 14);
    this.heading = -1;
  }
  update() {
    this.vx = this.heading * 0.6;
    this.move();
    const ahead = this.heading > 0 ? this.x + this.width + 1 : this.x - 1;
    if (this.bumped || (this.onGround && !tileAt(ahead, this.y + this.height + 1).solid)) this.heading = -this.heading;
  }
}

class Hopper extends Body {
  constructor(left, top) {
    super(left, top, 12, 12);
    this.rest = 0;
  }
  update() {
    if (this.onGround) {
      this.vx *= 0.8;
      if (--this.rest <= 0) {
        this.vx = player.x < this.x ? -1.25 : 1.25;
        this.vy = -3 - rand(3);
        this.rest = 20 + rand(40);
      }
    }
    this.move();
  }
}

class Bullet extends Body {
  constructor(left, top, dx, dy) {
    super(left, top, 4, 4);
    this.dx = dx;
    this.dy = dy;
    this.age = 0;
  }
  update() {
    this.x += this.dx;
    this.y += this.dy;
    if (++this.age > 120 || this.blocked()) this.alive = false;
  }
}

class Turret extends Body {
  constructor(left, top) {
    super(left, top, 16, 16);
    this.reload = 0;
  }
  update() {
    this.move();
    const dx = player.x - this.x, dy = player.y - this.y;
    const distance = Math.sqrt(dx * dx + dy * dy);
    if (--this.reload <= 0 && distance > 20 && distance < 300) {
      spawned.push(new Bullet(this.x + 6, this.y, 3 * dx / distance, 3 * dy / distance));
      shots++;
      this.reload = 25;
    }
  }
}

class Player extends Body {
  constructor() {
    super(TILE, 0, 12, 14);
    this.shield = 0;
  }
  update() {
    this.vx += (2.2 - this.vx) * tileAt(this.x + this.width / 2, this.y + this.height + 1).grip;
    if (this.onGround && (this.bumped || rand(40) === 0)) this.vy = -6.5;
    this.move();
    if (tileAt(this.x + 6, this.y + 7) === COIN) {
      tiles[((this.y + 7) / TILE) | 0][((this.x + 6) / TILE) | 0] = AIR;
      coins++;
    }
    this.shield--;
  }
  meet(enemy) {
    if (this.vy > 1) {
      enemy.alive = false;
      this.vy = -4;
      stomps++;
    } else if (this.shield <= 0) {
      this.vx = -2;
      this.shield = 60;
      hurts++;
    }
  }
}

function buildLevel() {
  const enemies = [], kinds = [Walker, Walker, Hopper, Turret];
  let ground = 11, surface = ROCK;
  for (let column = 0; column < COLUMNS; column++) {
    if (column % 4 === 0) {
      ground = Math.max(6, Math.min(ground + rand(5) - 2, ROWS - 1));
      surface = rand(4) === 0 ? ICE : ROCK;
    }
    for (let row = 0; row < ROWS; row++) tiles[row][column] = row < ground ? AIR : surface;
    if (rand(3) === 0) tiles[ground - 1 - rand(3)][column] = COIN;
    if (column > 8 && rand(4) === 0) enemies.push(new kinds[rand(4)](column * TILE, (ground - 2) * TILE));
  }
  return enemies;
}

function main() {
  let frames = 0, check = 0;
  for (let level = 0; level < N; level++) {
    let actors = buildLevel();
    player = new Player();
    for (let time = 0; time < 3000 && player.x < (COLUMNS - 2) * TILE; time++) {
      player.update();
      for (const actor of actors) {
        actor.update();
        if (actor.touches(player)) player.meet(actor);
      }
      actors = actors.filter(actor => actor.alive).concat(spawned);
      spawned.length = 0;
      frames++;
    }
    for (const actor of actors) check = (check * 31 + (actor.x | 0) + (actor.y | 0)) % 1000003;
  }
  console.log(`${frames}\n${coins} ${stomps} ${hurts} ${shots}\n${check}`);
}

main();
