// Kruskal's, Tarjan's and Edmonds and Karp's algorithms on towns and one-way roads.
'use strict';
const N = 120;

const TOWNS = 500, ROADS = 2000;

let seed = 205;

function rand(n) {
  seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
  return (seed >>> 8) % n;
}

class Town {
  constructor(id) {
    this.id = id;
    this.roads = [];
    this.leader = null;
    this.order = -1;
    this.low = -1;
    this.pending = false;
    this.cameBy = null;
  }
}

class Road {
  constructor(from, to, cost, capacity) {
    this.from = from;
    this.to = to;
    this.cost = cost;
    this.capacity = capacity;
    this.flow = 0;
    this.reverse = null;
  }
  spare() { return this.capacity - this.flow; }
}

function makeMap() {
  const towns = Array.from({ length: TOWNS }, (_, id) => new Town(id)), roads = [];
  for (let i = 0; i < ROADS; i++) {
    const at = rand(TOWNS), from = towns[at];
    const to = towns[rand(7) === 0 ? rand(TOWNS) : (at + 1 + rand(20)) % TOWNS];
    const road = new Road(from, to, rand(1000) * ROADS + i, 1 + rand(30));
    road.reverse = new Road(to, from, 0, 0);
    road.reverse.reverse = road;
    from.roads.push(road);
    to.roads.push(road.reverse);
    roads.push(road);
  }
  return { towns, roads };
}

function leaderOf(town) {
  if (town.leader === null) return town;
  town.leader = leaderOf(town.leader);
  return town.leader;
}

function spanningCost(world) {
  let total = 0;
  for (const road of world.roads.toSorted((a, b) => a.cost - b.cost)) {
    const a = leaderOf(road.from), b = leaderOf(road.to);
    if (a !== b) {
      a.leader = b;
      total += Math.floor(road.cost / ROADS);
    }
  }
  return total;
}

function regionSizes(world) {
  const sizes = [], path = [];
  let visits = 0;
  function visit(town) {
    town.order = town.low = visits++;
    town.pending = true;
    path.push(town);
    for (const { capacity, to: next } of town.roads) {
      if (capacity === 0) continue;
      if (next.order === -1) visit(next);
      if (next.pending && next.low < town.low) town.low = next.low;
    }
    if (town.low === town.order) {
      let count = 0, member;
      do {
        member = path.pop();
        member.pending = false;
        count++;
      } while (member !== town);
      sizes.push(count);
    }
  }
  for (const town of world.towns) if (town.order === -1) visit(town);
  return sizes;
}

function findRoute(world, start, goal) {
  for (const town of world.towns) town.cameBy = null;
  const frontier = [start];
  for (let i = 0; i < frontier.length && goal.cameBy === null; i++) {
    for (const road of frontier[i].roads) {
      if (road.spare() > 0 && road.to.cameBy === null && road.to !== start) {
        road.to.cameBy = road;
        frontier.push(road.to);
      }
    }
  }
  if (goal.cameBy === null) return null;
  const route = [];
  for (let town = goal; town !== start; town = town.cameBy.from) route.push(town.cameBy);
  return route;
}

function greatestFlow(world, start, goal) {
  for (const road of world.roads) road.flow = road.reverse.flow = 0;
  let total = 0;
  for (let route; (route = findRoute(world, start, goal)) !== null;) {
    const amount = Math.min(...route.map(road => road.spare()));
    for (const road of route) {
      road.flow += amount;
      road.reverse.flow -= amount;
    }
    total += amount;
  }
  return total;
}

function main() {
  let cost = 0, regions = 0, largest = 0, flow = 0;
  for (let i = 0; i < N; i++) {
    const world = makeMap();
    cost += spanningCost(world);
    const sizes = regionSizes(world);
    regions += sizes.length;
    largest += Math.max(...sizes);
    for (let trip = 0; trip < 4; trip++) flow += greatestFlow(world, world.towns[trip], world.towns[TOWNS / 2 + rand(100)]);
  }
  console.log([cost, regions, largest, flow].join('\n'));
}

main();
