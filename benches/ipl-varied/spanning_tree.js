// Plans the cheapest road network between towns three ways, then measures the longest drive along it.
'use strict';
const N = 50;
const SIDE = 40, TOWNS = SIDE * SIDE;

let seed = 563;

function rand(n) {
  seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
  return (seed >>> 12) % n;
}

function survey() {
  const towns = Array.from({ length: TOWNS }, (_, i) => ({ x: i % SIDE * 100 + rand(90), y: Math.floor(i / SIDE) * 100 + rand(90) }));
  const roads = [];
  const join = (a, b) => {
    const dx = towns[a].x - towns[b].x, dy = towns[a].y - towns[b].y;
    roads.push({ id: roads.length, a, b, cost: (Math.sqrt(dx * dx + dy * dy) | 0) + rand(40) });
  };
  for (let i = 0; i < TOWNS; i++) {
    const east = i % SIDE < SIDE - 1, south = i + SIDE < TOWNS;
    if (east) join(i, i + 1);
    if (south) join(i, i + SIDE);
    if (east && south) join(i, i + SIDE + 1);
    if (rand(4) === 0) join(i, rand(TOWNS));
  }
  return roads;
}

const byCost = (p, q) => p.cost - q.cost || p.id - q.id;

function junctions(roads) {
  const at = Array.from({ length: TOWNS }, () => []);
  for (const road of roads) {
    at[road.a].push(road);
    at[road.b].push(road);
  }
  return at;
}

class DisjointSets {
  constructor(count) {
    this.count = count;
    this.parent = Array.from({ length: count }, (_, i) => i);
    this.weight = new Array(count).fill(1);
  }
  find(i) {
    if (this.parent[i] !== i) this.parent[i] = this.find(this.parent[i]);
    return this.parent[i];
  }
  unite(a, b) {
    a = this.find(a);
    b = this.find(b);
    if (a === b) return false;
    const big = this.weight[a] < this.weight[b] ? b : a, small = a + b - big;
    this.parent[small] = big;
    this.weight[big] += this.weight[small];
    this.count--;
    return true;
  }
}

class Heap {
  constructor(compare) {
    this.compare = compare;
    this.items = [];
  }
  isEmpty() {
    return this.items.length === 0;
  }
  push(item) {
    const { items, compare } = this;
    let i = items.length;
    for (; i > 0 && compare(item, items[(i - 1) >> 1]) < 0; i = (i - 1) >> 1) items[i] = items[(i - 1) >> 1];
    items[i] = item;
  }
  pop() {
    const { items, compare } = this;
    const first = items[0], item = items.pop();
    let i = 0;
    while (2 * i + 1 < items.length) {
      let child = 2 * i + 1;
      if (child + 1 < items.length && compare(items[child + 1], items[child]) < 0) child++;
      if (compare(items[child], item) >= 0) break;
      items[i] = items[child];
      i = child;
    }
    if (items.length > 0) items[i] = item;
    return first;
  }
}

function kruskal(roads) {
  const sets = new DisjointSets(TOWNS);
  return [...roads].sort(byCost).filter(road => sets.unite(road.a, road.b));
}

function prim(roads) {
  const at = junctions(roads), reached = new Array(TOWNS).fill(false);
  const frontier = new Heap(byCost), tree = [];
  const reach = town => {
    reached[town] = true;
    for (const road of at[town]) if (!reached[road.a + road.b - town]) frontier.push(road);
  };
  reach(0);
  while (!frontier.isEmpty()) {
    const road = frontier.pop();
    if (reached[road.a] && reached[road.b]) continue;
    tree.push(road);
    reach(reached[road.a] ? road.b : road.a);
  }
  return tree;
}

function boruvka(roads) {
  const sets = new DisjointSets(TOWNS), tree = [];
  while (sets.count > 1) {
    const best = new Array(TOWNS).fill(null);
    for (const road of roads) {
      const a = sets.find(road.a), b = sets.find(road.b);
      if (a === b) continue;
      if (best[a] === null || byCost(road, best[a]) < 0) best[a] = road;
      if (best[b] === null || byCost(road, best[b]) < 0) best[b] = road;
    }
    for (const road of best) if (road !== null && sets.unite(road.a, road.b)) tree.push(road);
  }
  return tree;
}

function farthest(at, start) {
  let best = { town: start, from: -1, cost: 0 };
  const todo = [best];
  while (todo.length > 0) {
    const stop = todo.pop();
    if (stop.cost > best.cost) best = stop;
    for (const road of at[stop.town]) {
      const next = road.a + road.b - stop.town;
      if (next !== stop.from) todo.push({ town: next, from: stop.town, cost: stop.cost + road.cost });
    }
  }
  return best;
}

function main() {
  const costs = [0, 0, 0];
  let drives = 0, check = 0;
  for (let n = 0; n < N; n++) {
    const roads = survey();
    const trees = [kruskal(roads), prim(roads), boruvka(roads)];
    trees.forEach((tree, i) => {
      costs[i] += tree.reduce((total, road) => total + road.cost, 0);
      check = tree.reduce((h, road) => (h * 31 + road.id) % 1000003, check);
    });
    const at = junctions(trees[0]);
    drives += farthest(at, farthest(at, 0).town).cost;
  }
  console.log(`kruskal ${costs[0]} prim ${costs[1]} boruvka ${costs[2]}\ndrives ${drives}\n${check}`);
}

main();
