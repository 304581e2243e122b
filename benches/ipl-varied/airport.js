// A discrete-event simulation of passengers who queue their way through an airport.
'use strict';
const N = 130000;

let seed = 106;

function rand(n) {
  seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
  return (seed >>> 8) % n;
}

const about = minutes => minutes * (rand(1000) + rand(1000) + 1) / 1000;

let now = 0, lostSales = 0, missed = 0, totalTime = 0, entered = 0;

const earlier = (a, b) => a.time < b.time || (a.time === b.time && a.serial < b.serial);

class Agenda {
  constructor() {
    this.heap = [];
    this.serial = 0;
  }
  after(delay, action) {
    const heap = this.heap, event = { time: now + delay, serial: this.serial++, action };
    let i = heap.length;
    while (i > 0 && earlier(event, heap[(i - 1) >> 1])) {
      heap[i] = heap[(i - 1) >> 1];
      i = (i - 1) >> 1;
    }
    heap[i] = event;
  }
  take() {
    const heap = this.heap;
    if (heap.length <= 1) return heap.pop() ?? null;
    const first = heap[0], last = heap.pop();
    let i = 0;
    while (2 * i + 1 < heap.length) {
      let child = 2 * i + 1;
      if (child + 1 < heap.length && earlier(heap[child + 1], heap[child])) child++;
      if (!earlier(heap[child], last)) break;
      heap[i] = heap[child];
      i = child;
    }
    heap[i] = last;
    return first;
  }
}

const agenda = new Agenda();

class Station {
  constructor(desks, minutes, route) {
    this.desks = desks;
    this.minutes = minutes;
    this.route = route;
    this.line = [];
    this.busy = 0;
    this.served = 0;
    this.longest = 0;
    this.waited = 0;
  }
  serve(passenger) {
    this.busy++;
    this.waited += now - passenger.queuedAt;
    agenda.after(about(this.minutes), () => {
      this.busy--;
      this.served++;
      if (this.line.length > 0) this.serve(this.line.shift());
      walk(passenger, this.route(passenger));
    });
  }
  arrive(passenger) {
    passenger.queuedAt = now;
    if (this.busy < this.desks) this.serve(passenger);
    else this.longest = Math.max(this.longest, this.line.push(passenger));
  }
}

class Shop extends Station {
  constructor(tills, patience, onward) {
    super(tills, 4, () => onward);
    this.patience = patience;
    this.onward = onward;
  }
  arrive(passenger) {
    if (this.line.length >= this.patience) {
      lostSales++;
      walk(passenger, this.onward);
    } else super.arrive(passenger);
  }
}

function walk(passenger, name) {
  if (name === null) {
    totalTime += now - passenger.enteredAt;
    if (now > passenger.departure) missed++;
  } else agenda.after(about(passenger.pace), () => stations[name].arrive(passenger));
}

const afterChecks = passenger => (passenger.departure - now > 40 ? 'cafe' : 'gate');

const stations = {
  checkIn: new Station(8, 3, () => 'security'),
  security: new Station(5, 1.1, passenger => {
    if (rand(10) === 0) return 'search';
    return passenger.abroad ? 'passports' : afterChecks(passenger);
  }),
  search: new Station(2, 4, () => 'security'),
  passports: new Station(3, 2, afterChecks),
  cafe: new Shop(6, 5, 'gate'),
  gate: new Station(2, 0.45, () => null),
};

function enter() {
  const passenger = { enteredAt: now, queuedAt: 0, departure: now + 30 + rand(60), pace: 2 + rand(3), abroad: rand(3) === 0 };
  walk(passenger, rand(5) < 3 ? 'checkIn' : 'security');
  if (++entered < N) agenda.after(about(0.26), enter);
}

function main() {
  let events = 0;
  enter();
  for (let event = agenda.take(); event !== null; event = agenda.take()) {
    now = event.time;
    events++;
    event.action();
  }
  const check = Object.keys(stations).sort().map(name => stations[name])
    .reduce((hash, station) => (hash * 31 + station.served + station.longest + (station.waited | 0)) % 1000003, 0);
  console.log([events, missed, lostSales, totalTime | 0, check].join('\n'));
}

main();
