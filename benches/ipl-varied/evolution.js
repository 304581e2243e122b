// A genetic algorithm plans the rounds of delivery vans, on islands that swap their best plans.
'use strict';
const N = 420;

const CUSTOMERS = 48, CAPACITY = 60, POPULATION = 60, ELITE = 4;

let seed = 405;

function rand(n) {
  seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
  return (seed >>> 8) % n;
}

const depot = { id: -1, x: 50, y: 50, parcels: 0, due: 0 };
const customers = Array.from({ length: CUSTOMERS }, (_, id) => (
  { id, x: rand(1000) / 10, y: rand(1000) / 10, parcels: 1 + rand(12), due: 60 + rand(200) }));
let born = 0;

function distance(a, b) {
  const dx = a.x - b.x, dy = a.y - b.y;
  return Math.sqrt(dx * dx + dy * dy);
}

class Plan {
  constructor(stops) {
    let cost = 0, vans = 1, here = depot, load = 0, clock = 0;
    for (const stop of stops) {
      if (load + stop.parcels > CAPACITY) {
        cost += distance(here, depot);
        here = depot;
        load = 0;
        clock = 0;
        vans++;
      }
      const leg = distance(here, stop);
      cost += leg;
      clock += leg + 2;
      if (clock > stop.due) cost += (clock - stop.due) / 2;
      load += stop.parcels;
      here = stop;
    }
    this.stops = stops;
    this.serial = born++;
    this.cost = cost + (distance(here, depot) + 25 * vans);
    this.vans = vans;
  }
}

const compare = (a, b) => a.cost - b.cost || a.serial - b.serial;

function swap(stops, i, j) {
  const kept = stops[i];
  stops[i] = stops[j];
  stops[j] = kept;
}

function randomPlan() {
  const stops = customers.slice();
  for (let i = CUSTOMERS - 1; i > 0; i--) swap(stops, i, rand(i + 1));
  return new Plan(stops);
}

function cross(mother, father) {
  const start = rand(CUSTOMERS), count = 1 + rand(CUSTOMERS - start);
  const child = new Array(CUSTOMERS), used = new Set();
  for (let i = start; i < start + count; i++) {
    child[i] = mother.stops[i];
    used.add(child[i].id);
  }
  const others = father.stops.filter(stop => !used.has(stop.id));
  for (let i = 0; i < start; i++) child[i] = others[i];
  for (let i = start; i < others.length; i++) child[i + count] = others[i];
  return child;
}

const mutations = [
  swap,
  (stops, i, j) => {
    while (i < j) swap(stops, i++, j--);
  },
  (stops, i, j) => {
    const moved = stops[i];
    for (; i < j; i++) stops[i] = stops[i + 1];
    stops[j] = moved;
  },
];

class Island {
  constructor(mutationPercent) {
    this.mutationPercent = mutationPercent;
    this.plans = Array.from({ length: POPULATION }, randomPlan).sort(compare);
  }
  tournament() {
    let winner = null;
    for (let i = 0; i < 3; i++) {
      const rival = this.plans[rand(POPULATION)];
      if (winner === null || compare(rival, winner) < 0) winner = rival;
    }
    return winner;
  }
  breed() {
    const next = this.plans.slice(0, ELITE);
    while (next.length < POPULATION) {
      const stops = cross(this.tournament(), this.tournament());
      while (rand(100) < this.mutationPercent) {
        const from = rand(CUSTOMERS), to = from + rand(CUSTOMERS - from);
        mutations[rand(mutations.length)](stops, from, to);
      }
      next.push(new Plan(stops));
    }
    this.plans = next.sort(compare);
  }
  meanCost() {
    return this.plans.reduce((total, plan) => total + plan.cost, 0) / POPULATION;
  }
}

function main() {
  const islands = [20, 35, 50, 65].map(percent => new Island(percent));
  let check = 0;
  for (let generation = 1; generation <= N; generation++) {
    for (const island of islands) {
      island.breed();
      check = (check * 31 + (island.meanCost() | 0)) % 1000003;
    }
    if (generation % 25 === 0) {
      for (let i = 0; i < islands.length; i++) islands[(i + 1) % islands.length].plans[POPULATION - 1] = islands[i].plans[0];
    }
  }
  const best = islands.map(island => island.plans[0]).reduce((a, b) => (compare(a, b) < 0 ? a : b));
  const route = best.stops.reduce((hash, stop) => (hash * 31 + stop.id) % 1000003, 0);
  console.log(`${born}\n${best.cost * 100 | 0} ${best.vans}\n${route}\n${check}`);
}

main();
