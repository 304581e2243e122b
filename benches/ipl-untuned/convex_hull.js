// Plane geometry on clouds of points: two convex hulls, onion layers and a Delaunay triangulation.
'use strict';
const N = 110;

let seed = 855;

function rand(n) {
  seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
  return (seed >>> 8) % n;
}

let check = 0;

function mix(value) {
  check = (check * 31 + value) % 1000003;
}

const POINTS = 250;

const point = (id, x, y) => ({ id, x, y });
const unit = () => rand(1000000) / 500000 - 1;
const cross = (a, b, c) => (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
const squared = (a, b) => (a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y);

const SHAPES = [
  (id) => point(id, 100 * unit(), 100 * unit()),
  (id) => point(id, 40 * (unit() + unit() + unit()), 40 * (unit() + unit() + unit())),
  (id) => {
    const x = unit(), y = unit();
    const scale = (90 + 10 * unit()) / Math.sqrt(x * x + y * y);
    return point(id, x * scale, y * scale);
  },
];

function monotoneChain(points) {
  const chain = [];
  const add = (p, keep) => {
    while (chain.length > keep && cross(chain[chain.length - 2], chain[chain.length - 1], p) <= 0) chain.pop();
    chain.push(p);
  };
  for (const p of points) add(p, 1);
  const lower = chain.length;
  for (let i = points.length - 2; i >= 0; i--) add(points[i], lower);
  chain.pop();
  return chain;
}

function hullSide(a, b, points) {
  const outside = points.filter((p) => cross(a, b, p) < 0);
  if (outside.length === 0) return [a];
  const farthest = outside.reduce((p, q) => (cross(a, b, q) < cross(a, b, p) ? q : p));
  return hullSide(a, farthest, outside).concat(hullSide(farthest, b, outside));
}

function quickhull(points) {
  const left = points[0], right = points[points.length - 1];
  return hullSide(left, right, points).concat(hullSide(right, left, points));
}

function area(polygon) {
  let total = 0;
  for (let i = 2; i < polygon.length; i++) total += cross(polygon[0], polygon[i - 1], polygon[i]);
  return total / 2;
}

function onionLayers(points) {
  let layers = 0;
  while (points.length >= 3) {
    const peeled = new Set(monotoneChain(points).map((p) => p.id));
    points = points.filter((p) => !peeled.has(p.id));
    layers++;
  }
  return layers;
}

class Triangle {
  constructor(a, b, c) {
    const d = 2 * cross(a, b, c), ab = squared(a, b), ac = squared(a, c);
    this.a = a;
    this.b = b;
    this.c = c;
    this.centre = point(0, a.x + ((c.y - a.y) * ab - (b.y - a.y) * ac) / d, a.y + ((b.x - a.x) * ac - (c.x - a.x) * ab) / d);
    this.reach = squared(this.centre, a);
  }
  encircles(p) {
    return squared(this.centre, p) < this.reach;
  }
  edges() {
    const { a, b, c } = this;
    return [{ from: a, to: b }, { from: b, to: c }, { from: c, to: a }];
  }
  isInner() {
    return this.a.id >= 0 && this.b.id >= 0 && this.c.id >= 0;
  }
  perimeter() {
    const { a, b, c } = this;
    return Math.sqrt(squared(a, b)) + Math.sqrt(squared(a, c)) + Math.sqrt(squared(b, c));
  }
}

function triangulate(points) {
  let mesh = [new Triangle(point(-1, -9000, -5000), point(-2, 9000, -5000), point(-3, 0, 9000))];
  for (const p of points) {
    const kept = [], edges = [];
    for (const triangle of mesh) {
      if (triangle.encircles(p)) edges.push(...triangle.edges());
      else kept.push(triangle);
    }
    for (const { from, to } of edges) {
      if (!edges.some((other) => other.from === to && other.to === from)) kept.push(new Triangle(from, to, p));
    }
    mesh = kept;
  }
  return mesh.filter((triangle) => triangle.isInner());
}

let corners = 0, agreed = 0, layers = 0, triangles = 0, covered = 0;
for (let n = 0; n < N; n++) {
  const cloud = Array.from({ length: POINTS }, (_, id) => SHAPES[n % SHAPES.length](id));
  const sorted = [...cloud].sort((a, b) => a.x - b.x || a.y - b.y);
  const hull = monotoneChain(sorted);
  corners += hull.length;
  covered += area(hull);
  if (area(quickhull(sorted)) === area(hull)) agreed++;
  layers += onionLayers(sorted);
  const mesh = triangulate(cloud);
  triangles += mesh.length;
  mix(Math.trunc(mesh.reduce((total, triangle) => total + triangle.perimeter(), 0)));
}
console.log(`${corners} ${agreed} ${layers} ${triangles}\n${Math.trunc(covered)}\n${check}`);
