// Traces rays through mirrored spheres on a chequered floor.
'use strict';
const N = 22;

const WIDTH = 96, HEIGHT = 72, MAX_DEPTH = 3, EPSILON = 0.0001;

let seed = 101;

function rand(n) {
  seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
  return (seed >>> 8) % n;
}

class Vector {
  constructor(x, y, z) {
    this.x = x;
    this.y = y;
    this.z = z;
  }
  plus(v) { return new Vector(this.x + v.x, this.y + v.y, this.z + v.z); }
  minus(v) { return new Vector(this.x - v.x, this.y - v.y, this.z - v.z); }
  times(k) { return new Vector(this.x * k, this.y * k, this.z * k); }
  tint(v) { return new Vector(this.x * v.x, this.y * v.y, this.z * v.z); }
  dot(v) { return this.x * v.x + this.y * v.y + this.z * v.z; }
  cross(v) {
    return new Vector(this.y * v.z - this.z * v.y, this.z * v.x - this.x * v.z, this.x * v.y - this.y * v.x);
  }
  norm() { return Math.sqrt(this.dot(this)); }
  unit() { return this.times(1 / this.norm()); }
}

const UP = new Vector(0, 1, 0), AMBIENT = new Vector(0.1, 0.1, 0.1), SKY = new Vector(0.3, 0.5, 0.9);

class Shape {
  constructor(color, mirror) {
    this.color = color;
    this.mirror = mirror;
  }
  colorAt() { return this.color; }
}

class Sphere extends Shape {
  constructor(center, radius, color, mirror) {
    super(color, mirror);
    this.center = center;
    this.radius = radius;
  }
  intersect(ray) {
    const offset = this.center.minus(ray.origin), along = offset.dot(ray.direction);
    const square = this.radius * this.radius - offset.dot(offset) + along * along;
    return square < 0 ? -1 : along - Math.sqrt(square);
  }
  normalAt(point) { return point.minus(this.center).unit(); }
}

class Ground extends Shape {
  constructor(dark) {
    super(new Vector(1, 1, 1), 0.25);
    this.dark = dark;
  }
  intersect(ray) { return ray.direction.y > -EPSILON ? -1 : -ray.origin.y / ray.direction.y; }
  normalAt() { return UP; }
  colorAt(point) { return (Math.floor(point.x) + Math.floor(point.z)) % 2 === 0 ? this.color : this.dark; }
}

const shapes = [new Ground(new Vector(0.2, 0.2, 0.3))];
for (let i = 0; i < 9; i++) {
  const radius = 0.5 + rand(50) / 100;
  const paint = new Vector(rand(100) / 100, rand(100) / 100, rand(100) / 100);
  const center = new Vector(i % 3 * 3 - 3, radius, Math.floor(i / 3) * 3 - 3);
  shapes.push(new Sphere(center, radius, paint, i % 2 === 0 ? 0.5 : 0));
}

const lights = [
  { position: new Vector(-6, 8, -5), color: new Vector(0.7, 0.6, 0.5) },
  { position: new Vector(7, 5, -2), color: new Vector(0.3, 0.3, 0.5) },
];
let rays = 0, shadows = 0;

function nearestHit(ray) {
  rays++;
  let hit = null;
  for (const shape of shapes) {
    const distance = shape.intersect(ray);
    if (distance > EPSILON && (hit === null || distance < hit.distance)) hit = { shape, distance };
  }
  return hit;
}

function trace(ray, depth) {
  const hit = nearestHit(ray);
  if (hit === null) return SKY;
  const shape = hit.shape, point = ray.origin.plus(ray.direction.times(hit.distance));
  const normal = shape.normalAt(point);
  let light = AMBIENT;
  for (const lamp of lights) {
    const toLight = lamp.position.minus(point), direction = toLight.unit();
    const facing = normal.dot(direction);
    if (facing <= 0) continue;
    const blocker = nearestHit({ origin: point, direction });
    if (blocker !== null && blocker.distance < toLight.norm()) shadows++;
    else light = light.plus(lamp.color.times(facing));
  }
  let color = shape.colorAt(point).tint(light);
  if (shape.mirror > 0 && depth < MAX_DEPTH) {
    const bounce = ray.direction.minus(normal.times(2 * normal.dot(ray.direction)));
    const seen = trace({ origin: point, direction: bounce }, depth + 1);
    color = color.times(1 - shape.mirror).plus(seen.times(shape.mirror));
  }
  return color;
}

const toByte = level => (level >= 1 ? 255 : (level * 255) | 0);

function main() {
  let check = 0;
  for (let frame = 0; frame < N; frame++) {
    const eye = new Vector(frame % 40 * 0.3 - 6.1, 4, -9);
    const forward = UP.minus(eye).unit(), right = UP.cross(forward).unit(), above = forward.cross(right);
    for (let row = 0; row < HEIGHT; row++) {
      for (let col = 0; col < WIDTH; col++) {
        const u = (col + 0.5 - WIDTH / 2) / WIDTH, v = (HEIGHT / 2 - row - 0.5) / WIDTH;
        const direction = forward.plus(right.times(u)).plus(above.times(v)).unit();
        const color = trace({ origin: eye, direction }, 0);
        const pixel = toByte(color.x) << 16 | toByte(color.y) << 8 | toByte(color.z);
        check = (check * 31 + pixel) % 1000003;
      }
    }
  }
  console.log([rays, shadows, check].join('\n'));
}

main();
