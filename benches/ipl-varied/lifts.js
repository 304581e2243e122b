// The lifts of an office tower, second by second: a dispatcher gives each call to the best placed lift.
'use strict';
const N = 22;

const FLOORS = 24, DAY = 36000, UP = 1, DOWN = -1;

let seed = 1853;

function rand(n) {
  seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
  return (seed >>> 8) % n;
}

let now = 0, check = 0;

class Tally {
  constructor() {
    this.count = 0;
    this.total = 0;
    this.worst = 0;
  }
  add(seconds) {
    this.count++;
    this.total += seconds;
    if (seconds > this.worst) this.worst = seconds;
  }
  describe() {
    return `${this.count} people, mean ${Math.floor(this.total / this.count)}, worst ${this.worst}`;
  }
}

const waits = new Tally();
const journeys = { arriving: new Tally(), leaving: new Tally(), visiting: new Tally() };

const calls = [];
for (let level = 0; level < FLOORS; level++) for (const way of [UP, DOWN]) calls.push({ level, way, people: [], lift: null });

const callAt = (level, way) => calls[2 * level + (way === UP ? 0 : 1)];

class Lift {
  constructor(capacity, pace) {
    this.capacity = capacity;
    this.pace = pace;
    this.level = 0;
    this.way = UP;
    this.state = 'idle';
    this.timer = 0;
    this.riders = [];
    this.travelled = 0;
    this.stops = 0;
  }
  answers(at, towards) {
    return callAt(at, towards).lift === this;
  }
  workAhead() {
    if (this.riders.length > 0) return true;
    for (let at = this.level + this.way; at >= 0 && at < FLOORS; at += this.way) {
      if (this.answers(at, UP) || this.answers(at, DOWN)) return true;
    }
    return false;
  }
  cost(call) {
    let distance = Math.abs(call.level - this.level);
    if (this.state !== 'idle' && (call.way !== this.way || (call.level - this.level) * this.way < 0)) distance = 2 * FLOORS - distance;
    return distance * this.pace + 4 * this.riders.length + (this.riders.length === this.capacity ? 100 : 0);
  }
  open(leavers) {
    this.state = 'open';
    this.timer = 4 + leavers.length;
    this.stops++;
    this.riders = this.riders.filter(person => person.to !== this.level);
    for (const person of leavers) {
      journeys[person.purpose].add(now - person.since);
      check = (check * 31 + now - person.since + this.level) % 1000003;
    }
    const call = callAt(this.level, this.way);
    while (call.people.length > 0 && this.riders.length < this.capacity) {
      const person = call.people.shift();
      waits.add(now - person.since);
      this.riders.push(person);
      this.timer++;
    }
    call.lift = null;
  }
  decide() {
    const leavers = this.riders.filter(person => person.to === this.level);
    if (leavers.length > 0 || this.answers(this.level, this.way) && this.riders.length < this.capacity) {
      this.open(leavers);
    } else if (this.workAhead()) {
      this.state = 'moving';
      this.timer = this.pace;
    } else {
      this.state = 'idle';
      this.way = -this.way;
    }
  }
  tick() {
    if (this.timer > 0 && --this.timer > 0) return;
    if (this.state === 'moving') {
      this.level += this.way;
      this.travelled++;
    }
    this.decide();
  }
}

const lifts = [new Lift(8, 2), new Lift(8, 2), new Lift(12, 3), new Lift(12, 3), new Lift(6, 1), new Lift(20, 4)];

function dispatch(call) {
  call.lift = lifts.reduce((best, lift) => lift.cost(call) < best.cost(call) ? lift : best);
}

const TRAFFIC = [
  { rate: 22, arriving: 85, leaving: 5 },
  { rate: 12, arriving: 20, leaving: 15 },
  { rate: 20, arriving: 40, leaving: 45 },
  { rate: 12, arriving: 15, leaving: 20 },
  { rate: 26, arriving: 5, leaving: 85 },
];

function appear(purpose, from, to) {
  if (from !== to) callAt(from, to > from ? UP : DOWN).people.push({ purpose, to, since: now });
}

function main() {
  for (now = 0; now < N * DAY; now++) {
    const traffic = TRAFFIC[Math.floor(now % DAY * TRAFFIC.length / DAY)];
    if (rand(100) < traffic.rate) {
      const office = 1 + rand(FLOORS - 1), kind = rand(100);
      if (kind < traffic.arriving) appear('arriving', 0, office);
      else if (kind < traffic.arriving + traffic.leaving) appear('leaving', office, 0);
      else appear('visiting', office, 1 + rand(FLOORS - 1));
    }
    if (now % 3 === 0) for (const call of calls) if (call.lift === null && call.people.length > 0) dispatch(call);
    for (const lift of lifts) lift.tick();
  }
  console.log(`waiting: ${waits.describe()}`);
  for (const [purpose, tally] of Object.entries(journeys)) console.log(`${purpose}: ${tally.describe()}`);
  console.log(`${lifts.reduce((total, lift) => total + lift.travelled, 0)} ${lifts.reduce((total, lift) => total + lift.stops, 0)}\n${check}`);
}

main();
