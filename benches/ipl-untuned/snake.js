// Bots play snake on one board: greedy, careful and path-seeking ones.
'use strict';
const N = 16000;

let seed = 822;

function rand(n) {
  seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
  return (seed >>> 8) % n;
}

let check = 0;

function mix(value) {
  check = (check * 31 + value) % 1000003;
}

const WIDTH = 32, HEIGHT = 24;
const EMPTY = 0, FOOD = 1, BODY = 2, WALL = 3;
const DIRECTIONS = [{ x: 1, y: 0 }, { x: 0, y: 1 }, { x: -1, y: 0 }, { x: 0, y: -1 }];

const grid = (fill) => Array.from({ length: HEIGHT }, (_, y) => Array.from({ length: WIDTH }, (_, x) => fill(x, y)));
const board = grid((x, y) => (x === 0 || y === 0 || x === WIDTH - 1 || y === HEIGHT - 1 ? WALL : EMPTY));
const visited = grid(() => 0);
let search = 0;

const step = (from, direction) => ({ x: from.x + direction.x, y: from.y + direction.y });
const isFree = (cell) => board[cell.y][cell.x] < BODY;
const distance = (a, b) => Math.abs(a.x - b.x) + Math.abs(a.y - b.y);

function drop(what) {
  let cell;
  do {
    cell = { x: rand(WIDTH), y: rand(HEIGHT) };
  } while (board[cell.y][cell.x] !== EMPTY);
  board[cell.y][cell.x] = what;
  return cell;
}

let foods = Array.from({ length: 5 }, () => drop(FOOD));

const foodDistance = (cell) => Math.min(...foods.map((food) => distance(cell, food)));

function visit(cell) {
  if (!isFree(cell) || visited[cell.y][cell.x] === search) return false;
  visited[cell.y][cell.x] = search;
  return true;
}

function room(start, limit) {
  search++;
  visit(start);
  const pending = [start];
  let count = 0;
  while (pending.length > 0 && count < limit) {
    const cell = pending.pop();
    count++;
    for (const direction of DIRECTIONS) {
      const next = step(cell, direction);
      if (visit(next)) pending.push(next);
    }
  }
  return count;
}

class Snake {
  constructor(name) {
    this.name = name;
    this.body = [];
    this.eaten = 0;
    this.deaths = 0;
    this.longest = 0;
    this.spawn();
  }
  spawn() {
    this.head = drop(BODY);
    this.body.push(this.head);
    this.growth = 3;
  }
  cheapest(cost) {
    let best = null, lowest = 0;
    for (const direction of DIRECTIONS) {
      const next = step(this.head, direction);
      if (!isFree(next)) continue;
      const price = cost(next);
      if (best === null || price < lowest) {
        best = next;
        lowest = price;
      }
    }
    return best;
  }
  shrink() {
    const tail = this.body.shift();
    board[tail.y][tail.x] = EMPTY;
  }
  moveTo(next) {
    if (next === null) {
      while (this.body.length > 0) this.shrink();
      this.deaths++;
      this.spawn();
      return;
    }
    const fed = board[next.y][next.x] === FOOD;
    this.head = next;
    board[next.y][next.x] = BODY;
    this.body.push(next);
    if (fed) {
      this.eaten++;
      this.growth += 2;
      foods = foods.map((food) => (distance(food, next) === 0 ? drop(FOOD) : food));
    }
    if (this.growth > 0) this.growth--;
    else this.shrink();
    this.longest = Math.max(this.longest, this.body.length);
  }
}

class Greedy extends Snake {
  choose() {
    return this.cheapest(foodDistance);
  }
}

class Careful extends Snake {
  choose() {
    const wanted = this.body.length + 4;
    return this.cheapest((cell) => foodDistance(cell) - 100 * room(cell, wanted));
  }
}

class Seeker extends Snake {
  choose() {
    search++;
    const frontier = [{ cell: this.head, first: null }];
    for (let i = 0; i < frontier.length; i++) {
      const { cell, first } = frontier[i];
      if (board[cell.y][cell.x] === FOOD) return first;
      for (const direction of DIRECTIONS) {
        const next = step(cell, direction);
        if (visit(next)) frontier.push({ cell: next, first: first ?? next });
      }
    }
    return this.cheapest((cell) => -room(cell, 200));
  }
}

const snakes = [
  new Greedy('adder'), new Careful('boa'), new Seeker('cobra'),
  new Greedy('krait'), new Careful('mamba'), new Seeker('viper'),
];
for (let tick = 0; tick < N; tick++) {
  for (const snake of snakes) {
    snake.moveTo(snake.choose());
    mix(snake.head.y * WIDTH + snake.head.x);
  }
}

for (const snake of snakes) console.log(`${snake.name} ${snake.eaten} ${snake.deaths} ${snake.longest}`);
console.log(`${search} ${check}`);
