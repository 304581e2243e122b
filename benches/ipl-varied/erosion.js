// Terrain erosion: raises fractal hills, then lets raindrops carry soil downhill and steep slopes crumble.
'use strict';
const N = 60;

const SIDE = 129, DROPS = 1000, LIFETIME = 40, RADIUS = 2;
const INERTIA = 0.1, CAPACITY = 4, DISSOLVING = 0.1, SETTLING = 0.3, EVAPORATION = 0.03, TALUS = 0.7;

let seed = 1788;

function rand(n) {
  seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
  return (seed >>> 8) % n;
}

const uniform = () => rand(65536) / 65536;

const height = Array.from({ length: SIDE }, () => new Float64Array(SIDE));
let eroded = 0, crumbled = 0, steps = 0;

const inside = (x, y) => x >= 0 && y >= 0 && x < SIDE && y < SIDE;

const SIDES = [[1, 0], [0, 1], [-1, 0], [0, -1]];
const CORNERS = [[1, 1], [-1, 1], [-1, -1], [1, -1]];

function displace(x, y, offsets, reach) {
  let total = 0, count = 0;
  for (const [dx, dy] of offsets) {
    const nx = x + dx * reach, ny = y + dy * reach;
    if (inside(nx, ny)) {
      total += height[ny][nx];
      count++;
    }
  }
  height[y][x] = total / count + (uniform() - 0.5) * reach * 1.5;
}

function raiseHills() {
  for (const y of [0, SIDE - 1]) for (const x of [0, SIDE - 1]) height[y][x] = 100 + 40 * uniform();
  for (let reach = SIDE >> 1; reach > 0; reach >>= 1) {
    for (let y = reach; y < SIDE; y += 2 * reach) for (let x = reach; x < SIDE; x += 2 * reach) displace(x, y, CORNERS, reach);
    for (let y = 0; y < SIDE; y += reach) for (let x = (y + reach) % (2 * reach); x < SIDE; x += 2 * reach) displace(x, y, SIDES, reach);
  }
}

function makeBrush() {
  const cells = [];
  let total = 0;
  for (let dy = -RADIUS; dy <= RADIUS; dy++) {
    for (let dx = -RADIUS; dx <= RADIUS; dx++) {
      const weight = RADIUS + 0.1 - Math.sqrt(dx * dx + dy * dy);
      if (weight > 0) {
        cells.push({ dx, dy, weight });
        total += weight;
      }
    }
  }
  for (const cell of cells) cell.weight /= total;
  return cells;
}

const BRUSH = makeBrush();

function survey(x, y) {
  const column = Math.floor(x), row = Math.floor(y), u = x - column, v = y - row;
  const nw = height[row][column], ne = height[row][column + 1];
  const sw = height[row + 1][column], se = height[row + 1][column + 1];
  return {
    level: (nw * (1 - u) + ne * u) * (1 - v) + (sw * (1 - u) + se * u) * v,
    slopeX: (ne - nw) * (1 - v) + (se - sw) * v,
    slopeY: (sw - nw) * (1 - u) + (se - ne) * u,
  };
}

function deposit(x, y, amount) {
  const column = Math.floor(x), row = Math.floor(y), u = x - column, v = y - row;
  height[row][column] += amount * (1 - u) * (1 - v);
  height[row][column + 1] += amount * u * (1 - v);
  height[row + 1][column] += amount * (1 - u) * v;
  height[row + 1][column + 1] += amount * u * v;
}

function wear(x, y, amount) {
  for (const { dx, dy, weight } of BRUSH) {
    const column = Math.floor(x) + dx, row = Math.floor(y) + dy;
    if (inside(column, row)) height[row][column] -= amount * weight;
  }
  eroded += amount;
}

function rain(x, y) {
  let dx = 0, dy = 0, speed = 1, water = 1, soil = 0;
  for (let age = 0; age < LIFETIME; age++) {
    const here = survey(x, y);
    dx = dx * INERTIA - here.slopeX * (1 - INERTIA);
    dy = dy * INERTIA - here.slopeY * (1 - INERTIA);
    const stride = Math.sqrt(dx * dx + dy * dy);
    if (stride < 0.000001) break;
    dx /= stride;
    dy /= stride;
    if (x + dx < 0 || y + dy < 0 || x + dx >= SIDE - 1 || y + dy >= SIDE - 1) break;
    const fall = here.level - survey(x + dx, y + dy).level;
    const room = Math.max(fall, 0.01) * speed * water * CAPACITY;
    if (fall < 0 || soil > room) {
      const amount = fall < 0 ? Math.min(-fall, soil) : (soil - room) * SETTLING;
      deposit(x, y, amount);
      soil -= amount;
    } else {
      const amount = Math.min((room - soil) * DISSOLVING, fall) * 0.1;
      wear(x, y, amount);
      soil += amount;
    }
    speed = Math.sqrt(Math.max(speed * speed + fall, 0));
    water *= 1 - EVAPORATION;
    x += dx;
    y += dy;
    steps++;
  }
  deposit(x, y, soil);
}

function crumble() {
  for (let y = 1; y < SIDE - 1; y++) {
    for (let x = 1; x < SIDE - 1; x++) {
      let steepest = TALUS, lowest = null;
      for (const side of SIDES) {
        const fall = height[y][x] - height[y + side[1]][x + side[0]];
        if (fall > steepest) {
          steepest = fall;
          lowest = side;
        }
      }
      if (lowest !== null) {
        const amount = (steepest - TALUS) * 0.25;
        height[y][x] -= amount;
        height[y + lowest[1]][x + lowest[0]] += amount;
        crumbled += amount;
      }
    }
  }
}

function main() {
  raiseHills();
  for (let season = 0; season < N; season++) {
    for (let i = 0; i < DROPS; i++) rain(uniform() * (SIDE - 1), uniform() * (SIDE - 1));
    crumble();
  }
  let check = 0, low = Infinity, high = -Infinity;
  for (const row of height) {
    for (const level of row) {
      check = (check * 31 + (level * 1000 | 0)) % 1000003;
      low = Math.min(low, level);
      high = Math.max(high, level);
    }
  }
  console.log(`${steps} ${eroded | 0} ${crumbled | 0}\n${low * 1000 | 0} ${high * 1000 | 0}\n${check}`);
}

main();
