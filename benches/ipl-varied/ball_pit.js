// Balls and balloons bounce off each other and off pegs, with a spatial hash.
'use strict';
const N = 400;

const WIDTH = 640, HEIGHT = 480, CELL = 20, BALLS = 500, PEGS = 40, GRAVITY = 0.05, BOUNCE = 0.9;

let seed = 203;

function rand(n) {
  seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
  return (seed >>> 8) % n;
}

class Body {
  constructor(x, y, radius, lightness) {
    this.x = x;
    this.y = y;
    this.radius = radius;
    this.lightness = lightness;
    this.vx = 0;
    this.vy = 0;
    this.hits = 0;
  }
  update() {}
  shove(nx, ny, distance, impulse) {
    this.x += nx * distance * this.lightness;
    this.y += ny * distance * this.lightness;
    this.vx += nx * impulse * this.lightness;
    this.vy += ny * impulse * this.lightness;
    this.hits++;
  }
  move() {
    const radius = this.radius;
    this.x += this.vx;
    this.y += this.vy;
    if (this.x < radius) {
      this.x = radius;
      this.vx *= -BOUNCE;
    } else if (this.x > WIDTH - radius) {
      this.x = WIDTH - radius;
      this.vx *= -BOUNCE;
    }
    if (this.y < radius) {
      this.y = radius;
      this.vy *= -BOUNCE;
    } else if (this.y > HEIGHT - radius) {
      this.y = HEIGHT - radius;
      this.vy = -2 - rand(4);
    }
  }
}

class Ball extends Body {
  constructor(r) { super(rand(WIDTH), rand(HEIGHT), r, 16 / (r * r)); }
  update() {
    this.vy += GRAVITY;
    this.move();
  }
}

class Balloon extends Body {
  constructor() {
    super(rand(WIDTH), rand(HEIGHT), 9, 2);
    this.age = 0;
  }
  update() {
    this.age++;
    this.vx = this.vx * 0.98 + (Math.floor(this.age / 60) % 2 === 0 ? 0.03 : -0.03);
    this.vy = this.vy * 0.98 - GRAVITY / 2;
    this.move();
  }
}

class SpatialHash {
  constructor() { this.buckets = new Map(); }
  add(body) {
    const key = `${body.x / CELL | 0},${body.y / CELL | 0}`, bucket = this.buckets.get(key);
    if (bucket) bucket.push(body);
    else this.buckets.set(key, [body]);
  }
  near(body) {
    const found = [], col = body.x / CELL | 0, row = body.y / CELL | 0;
    for (let c = col - 1; c <= col + 1; c++) {
      for (let r = row - 1; r <= row + 1; r++) {
        const bucket = this.buckets.get(`${c},${r}`);
        if (bucket) for (const other of bucket) found.push(other);
      }
    }
    return found;
  }
}

function touch(a, b) {
  const dx = b.x - a.x, dy = b.y - a.y, reach = a.radius + b.radius, square = dx * dx + dy * dy;
  if (square >= reach * reach || square === 0 || a.lightness + b.lightness === 0) return null;
  const distance = Math.sqrt(square);
  return { a, b, nx: dx / distance, ny: dy / distance, depth: reach - distance };
}

function resolve({ a, b, nx, ny, depth }) {
  const total = a.lightness + b.lightness, closing = (a.vx - b.vx) * nx + (a.vy - b.vy) * ny;
  const impulse = closing > 0 ? (1 + BOUNCE) * closing / total : 0;
  a.shove(-nx, -ny, depth / total, impulse);
  b.shove(nx, ny, depth / total, impulse);
}

function main() {
  const bodies = [];
  for (let i = 0; i < PEGS; i++) bodies.push(new Body(50 + i % 10 * 60, 120 + Math.floor(i / 10) * 80, 10, 0));
  for (let i = PEGS; i < PEGS + BALLS; i++) bodies.push(i % 10 === 0 ? new Balloon() : new Ball(4 + rand(5)));
  let tested = 0, collisions = 0;
  for (let frame = 0; frame < N; frame++) {
    const grid = new SpatialHash(), contacts = [];
    for (const body of bodies) {
      body.update();
      for (const other of grid.near(body)) {
        tested++;
        const contact = touch(body, other);
        if (contact !== null) contacts.push(contact);
      }
      grid.add(body);
    }
    collisions += contacts.length;
    contacts.forEach(resolve);
  }
  const check = bodies.reduce((hash, body) => (hash * 31 + (body.x + body.y + 100 | 0) + body.hits) % 1000003, 0);
  console.log([tested, collisions, check].join('\n'));
}

main();
