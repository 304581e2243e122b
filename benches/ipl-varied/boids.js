// Boids: a flock steers by its neighbours, which a quadtree finds, and flees from hawks.
'use strict';
const N = 280;
const WORLD = 1024, SIGHT = 36, CROWDED = 12, LEAF_SIZE = 6;

let seed = 571;

function rand(n) {
  seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
  return (seed >>> 12) % n;
}

class Vec {
  constructor(x, y) {
    this.x = x;
    this.y = y;
  }
  plus(b) { return new Vec(this.x + b.x, this.y + b.y); }
  minus(b) { return new Vec(this.x - b.x, this.y - b.y); }
  times(k) { return new Vec(this.x * k, this.y * k); }
  norm() { return Math.sqrt(this.x * this.x + this.y * this.y); }
  limit(most) {
    const n = this.norm();
    return n > most ? this.times(most / n) : this;
  }
}

const wrap = v => v < 0 ? v + WORLD : v >= WORLD ? v - WORLD : v;

let nodes = 0, sightings = 0, catches = 0;

class QuadTree {
  constructor(cx, cy, half) {
    this.cx = cx;
    this.cy = cy;
    this.half = half;
    this.birds = [];
    this.children = null;
    nodes++;
  }
  insert(bird) {
    if (this.birds.length < LEAF_SIZE) {
      this.birds.push(bird);
      return;
    }
    const { cx, cy } = this, h = this.half / 2;
    this.children ??= [new QuadTree(cx - h, cy - h, h), new QuadTree(cx + h, cy - h, h),
      new QuadTree(cx - h, cy + h, h), new QuadTree(cx + h, cy + h, h)];
    this.children[(bird.pos.x < cx ? 0 : 1) + (bird.pos.y < cy ? 0 : 2)].insert(bird);
  }
  query(centre, radius, visit) {
    const { cx, cy } = this, reach = this.half + radius;
    if (centre.x < cx - reach || centre.x > cx + reach || centre.y < cy - reach || centre.y > cy + reach) return;
    for (const bird of this.birds) {
      const d = bird.pos.minus(centre).norm();
      if (d < radius) visit(bird, d);
    }
    if (this.children) for (const child of this.children) child.query(centre, radius, visit);
  }
}

class Bird {
  constructor(topSpeed) {
    this.topSpeed = topSpeed;
    this.pos = new Vec(rand(10240) / 10, rand(10240) / 10);
    this.vel = new Vec(rand(41) / 10 - 2, rand(41) / 10 - 2);
    this.force = new Vec(0, 0);
  }
  push(direction, weight) {
    this.force = this.force.plus(direction.times(weight));
  }
  fly() {
    this.vel = this.vel.times(1.02).plus(this.force.limit(0.5)).limit(this.topSpeed);
    this.pos = new Vec(wrap(this.pos.x + this.vel.x), wrap(this.pos.y + this.vel.y));
    this.force = new Vec(0, 0);
  }
}

class Boid extends Bird {
  constructor() { super(3); }
  steer(tree) {
    let centre = new Vec(0, 0), heading = new Vec(0, 0), seen = 0;
    tree.query(this.pos, SIGHT, (other, d) => {
      if (d === 0) return;
      seen++;
      centre = centre.plus(other.pos);
      heading = heading.plus(other.vel);
      if (d < CROWDED) this.push(this.pos.minus(other.pos), 1.5 / (d * d));
    });
    if (seen > 0) {
      this.push(centre.times(1 / seen).minus(this.pos), 0.004);
      this.push(heading.times(1 / seen).minus(this.vel), 0.06);
    }
    sightings += seen;
  }
}

class Hawk extends Bird {
  constructor() {
    super(3.8);
    this.resting = 0;
  }
  steer(tree) {
    let prey = null, nearest = WORLD;
    tree.query(this.pos, 2 * SIGHT, (boid, d) => {
      boid.push(boid.pos.minus(this.pos), 0.6 / (d + 1));
      if (d < nearest) {
        nearest = d;
        prey = boid;
      }
    });
    if (this.resting > 0) this.resting--;
    else if (nearest < 4) {
      catches++;
      this.resting = 30;
    } else if (prey) this.push(prey.pos.minus(this.pos), 0.05);
  }
}

function main() {
  const flock = Array.from({ length: 500 }, () => new Boid());
  const everyone = flock.concat(Array.from({ length: 5 }, () => new Hawk()));
  for (let frame = 0; frame < N; frame++) {
    const tree = new QuadTree(WORLD / 2, WORLD / 2, WORLD / 2);
    for (const boid of flock) tree.insert(boid);
    for (const bird of everyone) bird.steer(tree);
    for (const bird of everyone) bird.fly();
  }
  const speed = flock.reduce((total, bird) => total + bird.vel.norm(), 0);
  const check = everyone.reduce((h, { pos }) => (h * 31 + (pos.x * 100 + pos.y | 0)) % 1000003, 0);
  console.log(`nodes ${nodes} sightings ${sightings} catches ${catches}\n${speed * 1000 | 0}\n${check}`);
}

main();
