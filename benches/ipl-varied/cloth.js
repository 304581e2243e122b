// A cloth of particles and threads hangs from pins in gusts of wind, while a ball swings through it and tears it.
'use strict';
const N = 420;

const COLUMNS = 32, ROWS = 24, SPACING = 0.25;
const DT = 0.016, DAMPING = 0.99, PASSES = 4, TEAR = 1.9, GROUND = -6.5;

let seed = 1967;

function rand(n) {
  seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
  return (seed >>> 8) % n;
}

const jitter = () => rand(2001) / 1000 - 1;

const vector = (x, y, z) => ({ x, y, z });
const plus = (a, b) => vector(a.x + b.x, a.y + b.y, a.z + b.z);
const minus = (a, b) => vector(a.x - b.x, a.y - b.y, a.z - b.z);
const times = (a, k) => vector(a.x * k, a.y * k, a.z * k);
const dot = (a, b) => a.x * b.x + a.y * b.y + a.z * b.z;
const cross = (a, b) => vector(a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x);
const norm = a => Math.sqrt(dot(a, a));

const GRAVITY = vector(0, -9.8, 0);

class Particle {
  constructor(position, pinned) {
    this.position = position;
    this.previous = position;
    this.pinned = pinned;
    this.force = GRAVITY;
  }
  push(extra) {
    this.force = plus(this.force, extra);
  }
  shift(offset) {
    if (!this.pinned) this.position = plus(this.position, offset);
  }
  advance() {
    const velocity = times(minus(this.position, this.previous), DAMPING);
    this.previous = this.position;
    this.shift(plus(velocity, times(this.force, DT * DT)));
    this.force = GRAVITY;
  }
}

class Thread {
  constructor(a, b, stiffness) {
    this.a = a;
    this.b = b;
    this.stiffness = stiffness;
    this.rest = norm(minus(b.position, a.position));
    this.torn = false;
  }
  relax() {
    const delta = minus(this.b.position, this.a.position), distance = norm(delta);
    if (distance > this.rest * TEAR) {
      this.torn = true;
    } else if (distance > 0.000001) {
      const offset = times(delta, this.stiffness * 0.5 * (distance - this.rest) / distance);
      this.a.shift(offset);
      this.b.shift(times(offset, -1));
    }
  }
}

class Ball {
  constructor(radius) {
    this.radius = radius;
    this.centre = vector(4, -4, 3);
    this.speed = vector(1.5, 0, 0);
    this.anchor = vector(4, -4, 0);
    this.touches = 0;
  }
  advance() {
    this.speed = plus(this.speed, times(minus(this.anchor, this.centre), 0.8 * DT));
    this.centre = plus(this.centre, times(this.speed, DT));
  }
  repel(particle) {
    const away = minus(particle.position, this.centre), distance = norm(away);
    if (distance < this.radius) {
      particle.shift(times(away, (this.radius - distance) / distance));
      this.touches++;
    }
  }
}

class Cloth {
  constructor() {
    this.particles = [];
    this.threads = [];
    for (let row = 0; row < ROWS; row++) {
      for (let column = 0; column < COLUMNS; column++) {
        const particle = new Particle(vector(column * SPACING, -row * SPACING, 0.01 * jitter()), row === 0 && column % 2 === 0);
        this.particles.push(particle);
        if (column > 0) this.threads.push(new Thread(this.at(row, column - 1), particle, 1));
        if (row > 0) this.threads.push(new Thread(this.at(row - 1, column), particle, 1));
        if (row > 0 && column > 0) this.threads.push(new Thread(this.at(row - 1, column - 1), particle, 0.5));
      }
    }
  }
  at(row, column) {
    return this.particles[row * COLUMNS + column];
  }
  blow(wind) {
    for (let row = 1; row < ROWS; row++) {
      for (let column = 1; column < COLUMNS; column++) {
        const corner = this.at(row, column);
        const normal = cross(minus(this.at(row - 1, column).position, corner.position), minus(this.at(row, column - 1).position, corner.position));
        corner.push(times(normal, dot(normal, wind) / (dot(normal, normal) + 0.0001)));
      }
    }
  }
  step(wind, ball) {
    this.blow(wind);
    for (const particle of this.particles) particle.advance();
    for (let pass = 0; pass < PASSES; pass++) for (const thread of this.threads) thread.relax();
    this.threads = this.threads.filter(thread => !thread.torn);
    for (const particle of this.particles) {
      ball.repel(particle);
      if (particle.position.y < GROUND) particle.shift(vector(0, GROUND - particle.position.y, 0));
    }
  }
  centre() {
    return times(this.particles.reduce((total, { position }) => plus(total, position), vector(0, 0, 0)), 1 / this.particles.length);
  }
}

const thousandths = value => Math.floor(value * 1000);

function main() {
  const cloth = new Cloth(), ball = new Ball(1.2);
  let wind = vector(0, 0, 0), check = 0;
  for (let frame = 0; frame < N; frame++) {
    wind = plus(times(wind, 0.98), vector(0.3 * jitter(), 0, 0.6 * jitter()));
    ball.advance();
    cloth.step(wind, ball);
    if (frame % 10 === 0) check = (check * 31 + thousandths(norm(cloth.centre()))) % 1000003;
  }
  const { x, y, z } = cloth.centre();
  console.log(`${cloth.threads.length} ${ball.touches}\n${[x, y, z].map(thousandths).join(' ')}\n${check}`);
}

main();
