// Warm smoke rises from chimneys in a closed box, by Stam's stable fluids.
'use strict';
const N = 280;

const WIDTH = 64, HEIGHT = 48, DT = 0.2;

let seed = 404;

function rand(n) {
  seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
  return (seed >>> 8) % n;
}

const clamp = (value, low, high) => (value < low ? low : value > high ? high : value);

class Field {
  constructor(sideSign, endSign) {
    this.sideSign = sideSign;
    this.endSign = endSign;
    this.cells = Array.from({ length: HEIGHT + 2 }, () => new Array(WIDTH + 2).fill(0));
  }
  clear() {
    for (const row of this.cells) row.fill(0);
  }
  mirror() {
    const { cells, sideSign, endSign } = this;
    for (let y = 1; y <= HEIGHT; y++) {
      cells[y][0] = sideSign * cells[y][1];
      cells[y][WIDTH + 1] = sideSign * cells[y][WIDTH];
    }
    for (let x = 0; x < WIDTH + 2; x++) {
      cells[0][x] = endSign * cells[1][x];
      cells[HEIGHT + 1][x] = endSign * cells[HEIGHT][x];
    }
  }
  sample(x, y) {
    x = clamp(x, 0.5, WIDTH + 0.5);
    y = clamp(y, 0.5, HEIGHT + 0.5);
    const cells = this.cells, left = Math.floor(x), top = Math.floor(y), s = x - left, t = y - top;
    return (1 - t) * ((1 - s) * cells[top][left] + s * cells[top][left + 1]) +
      t * ((1 - s) * cells[top + 1][left] + s * cells[top + 1][left + 1]);
  }
  total() {
    let result = 0;
    for (let y = 1; y <= HEIGHT; y++) {
      for (let x = 1; x <= WIDTH; x++) result += this.cells[y][x] * this.cells[y][x];
    }
    return result;
  }
}

function relax(field, known, weight, divisor, rounds) {
  const c = field.cells;
  for (let i = 0; i < rounds; i++) {
    for (let y = 1; y <= HEIGHT; y++) {
      for (let x = 1; x <= WIDTH; x++) {
        c[y][x] = (known.cells[y][x] + weight * (c[y][x - 1] + c[y][x + 1] + c[y - 1][x] + c[y + 1][x])) / divisor;
      }
    }
    field.mirror();
  }
}

function diffused(field, rate) {
  const result = new Field(field.sideSign, field.endSign);
  relax(result, field, rate * DT, 1 + 4 * rate * DT, 3);
  return result;
}

let u = new Field(-1, 1), v = new Field(1, -1), smoke = new Field(1, 1), heat = new Field(1, 1);
const pressure = new Field(1, 1), divergence = new Field(1, 1);

function carried(field, keep) {
  const result = new Field(field.sideSign, field.endSign);
  for (let y = 1; y <= HEIGHT; y++) {
    for (let x = 1; x <= WIDTH; x++) result.cells[y][x] = keep * field.sample(x - DT * u.cells[y][x], y - DT * v.cells[y][x]);
  }
  result.mirror();
  return result;
}

function project() {
  for (let y = 1; y <= HEIGHT; y++) {
    for (let x = 1; x <= WIDTH; x++) {
      divergence.cells[y][x] = -0.5 * (u.cells[y][x + 1] - u.cells[y][x - 1] + v.cells[y + 1][x] - v.cells[y - 1][x]);
    }
  }
  pressure.clear();
  relax(pressure, divergence, 1, 4, 12);
  const p = pressure.cells;
  for (let y = 1; y <= HEIGHT; y++) {
    for (let x = 1; x <= WIDTH; x++) {
      u.cells[y][x] -= 0.5 * (p[y][x + 1] - p[y][x - 1]);
      v.cells[y][x] -= 0.5 * (p[y + 1][x] - p[y - 1][x]);
    }
  }
  u.mirror();
  v.mirror();
}

function main() {
  const chimneys = [{ x: 12, y: 44, power: 3 }, { x: 33, y: 40, power: 1.5 }, { x: 50, y: 45, power: 2 }];
  const ashes = Array.from({ length: 400 }, () => ({ x: 1 + rand(WIDTH), y: 1 + rand(HEIGHT) }));
  for (let step = 0; step < N; step++) {
    for (const { x, y, power } of chimneys) {
      smoke.cells[y][x] += 10;
      heat.cells[y][x] += power;
      u.cells[y][x] += (rand(21) - 10) / 4;
    }
    for (let y = 1; y <= HEIGHT; y++) {
      for (let x = 1; x <= WIDTH; x++) v.cells[y][x] += DT * (0.02 * smoke.cells[y][x] - heat.cells[y][x]);
    }
    [u, v] = [carried(u, 0.999), carried(v, 0.999)];
    project();
    smoke = carried(diffused(smoke, 0.05), 0.995);
    heat = carried(diffused(heat, 0.2), 0.98);
    for (const ash of ashes) {
      ash.x = clamp(ash.x + DT * u.sample(ash.x, ash.y), 1, WIDTH);
      ash.y = clamp(ash.y + DT * v.sample(ash.x, ash.y) + 0.01, 1, HEIGHT);
    }
  }
  const check = ashes.reduce((hash, ash) => (hash * 31 + (ash.x * 10 | 0) + (ash.y * 10 | 0)) % 1000003, 0);
  console.log([smoke.total() | 0, heat.total() * 100 | 0, (u.total() + v.total()) * 100 | 0, check].join('\n'));
}

main();
