// A* with a binary heap across rough ground, and a flood fill with a queue.
'use strict';
const N = 3000;

const COLS = 64, ROWS = 48, WALL = 0, FAR = 1000000;
const DX = [1, 0, -1, 0];
const DY = [0, 1, 0, -1];

let seed = 13;

function rand(n) {
  seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
  return (seed >>> 8) % n;
}

const ground = Array.from({ length: ROWS }, () => Array.from({ length: COLS }, () => rand(5)));

function grid(value) {
  const cells = [];
  for (let y = 0; y < ROWS; y++) cells.push(new Array(COLS).fill(value));
  return cells;
}

const isOpen = (x, y) => x >= 0 && x < COLS && y >= 0 && y < ROWS && ground[y][x] !== WALL;

function randomSpot() {
  for (;;) {
    const spot = { x: rand(COLS), y: rand(ROWS) };
    if (isOpen(spot.x, spot.y)) return spot;
  }
}

class Heap {
  constructor() { this.items = []; }
  isEmpty() { return this.items.length === 0; }
  add(item) {
    const items = this.items;
    let i = items.length;
    while (i > 0 && items[(i - 1) >> 1].priority > item.priority) {
      items[i] = items[(i - 1) >> 1];
      i = (i - 1) >> 1;
    }
    items[i] = item;
  }
  take() {
    const items = this.items;
    const top = items[0], item = items.pop(), count = items.length;
    let i = 0;
    while (2 * i + 1 < count) {
      let child = 2 * i + 1;
      if (child + 1 < count && items[child + 1].priority < items[child].priority) child++;
      if (items[child].priority >= item.priority) break;
      items[i] = items[child];
      i = child;
    }
    if (count > 0) items[i] = item;
    return top;
  }
}

function cheapest(from, to) {
  const best = grid(FAR), open = new Heap();
  best[from.y][from.x] = 0;
  open.add({ x: from.x, y: from.y, cost: 0, priority: 0 });
  while (!open.isEmpty()) {
    const node = open.take();
    if (node.x === to.x && node.y === to.y) return node.cost;
    if (node.cost > best[node.y][node.x]) continue;
    for (let d = 0; d < 4; d++) {
      const x = node.x + DX[d], y = node.y + DY[d];
      if (!isOpen(x, y)) continue;
      const cost = node.cost + ground[y][x];
      if (cost < best[y][x]) {
        best[y][x] = cost;
        open.add({ x, y, cost, priority: cost + Math.abs(to.x - x) + Math.abs(to.y - y) });
      }
    }
  }
  return -1;
}

function reachable(from, steps) {
  const seen = grid(false), queue = [[from.x, from.y, steps]];
  seen[from.y][from.x] = true;
  for (let head = 0; head < queue.length; head++) {
    const cell = queue[head];
    if (cell[2] === 0) continue;
    for (let d = 0; d < 4; d++) {
      const x = cell[0] + DX[d], y = cell[1] + DY[d];
      if (isOpen(x, y) && !seen[y][x]) {
        seen[y][x] = true;
        queue.push([x, y, cell[2] - 1]);
      }
    }
  }
  return queue.length;
}

function main() {
  let costs = 0, blocked = 0, cells = 0;
  for (let i = 0; i < N; i++) {
    const from = randomSpot();
    const cost = cheapest(from, randomSpot());
    if (cost < 0) blocked++;
    else costs += cost;
    cells += reachable(from, 20);
  }
  console.log([costs, blocked, cells].join('\n'));
}

main();
