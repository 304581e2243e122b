// Cars race on a winding track: drivers steer, brake, overtake and bump, while tyres slide and wear.
'use strict';
const N = 58000;

let seed = 888;

function rand(n) {
  seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
  return (seed >>> 8) % n;
}

let check = 0;

function mix(value) {
  check = (check * 31 + value) % 1000003;
}

const GATES = 120, HALF_WIDTH = 7, DT = 0.05;

const vec = (x, y) => ({ x, y });
const plus = (a, b) => vec(a.x + b.x, a.y + b.y);
const minus = (a, b) => vec(a.x - b.x, a.y - b.y);
const times = (a, k) => vec(a.x * k, a.y * k);
const dot = (a, b) => a.x * b.x + a.y * b.y;
const left = (a) => vec(-a.y, a.x);
const norm = (a) => Math.sqrt(dot(a, a));
const unit = (a) => times(a, 1 / norm(a));
const clamp = (x, low, high) => (x < low ? low : x > high ? high : x);

const smooth = (points) => points.flatMap((a, i) => {
  const side = minus(points[(i + 1) % points.length], a);
  return [plus(a, times(side, 0.25)), plus(a, times(side, 0.75))];
});

const CORNERS = [
  vec(0, 0), vec(150, 0), vec(300, 10), vec(380, 80), vec(330, 160), vec(240, 120), vec(190, 190), vec(260, 270),
  vec(180, 340), vec(60, 300), vec(70, 200), vec(-20, 170), vec(-120, 220), vec(-170, 110), vec(-110, 10),
];
const LINE = smooth(smooth(smooth(CORNERS)));

const track = LINE.map((centre, i) => {
  const along = minus(LINE[(i + 1) % GATES], centre);
  const after = unit(minus(LINE[(i + 2) % GATES], LINE[(i + 1) % GATES]));
  const ahead = unit(along);
  return { centre, ahead, bend: Math.abs(dot(left(ahead), after)) / norm(along) };
});

const gate = (i) => track[i % GATES];

let bumps = 0;

class Car {
  constructor(number, power, grip) {
    this.number = number;
    this.power = power;
    this.grip = grip;
    this.passed = number;
    this.lane = number % 2 === 0 ? 2.5 : -2.5;
    this.heading = gate(number).ahead;
    this.position = plus(gate(number).centre, times(left(this.heading), this.lane));
    this.velocity = vec(0, 0);
    this.tyres = 1;
    this.lapStart = 0;
    this.bestLap = 99999;
    this.offTrack = 0;
  }
  follow(offset, daring) {
    const speed = norm(this.velocity);
    const target = gate(this.passed + 2 + ((speed / 20) | 0));
    const wanted = unit(minus(plus(target.centre, times(left(target.ahead), offset)), this.position));
    let sharpest = 0.001;
    for (let i = 0; i < 5; i++) sharpest = Math.max(sharpest, gate(this.passed + i).bend);
    const limit = Math.sqrt(daring * this.grip * this.tyres / sharpest);
    return { steer: clamp(3 * dot(left(this.heading), wanted), -1, 1), throttle: clamp((limit - speed) / 2, -2, 1) };
  }
  advance({ steer, throttle }, clock) {
    const forward = dot(this.velocity, this.heading);
    const heading = unit(plus(this.heading, times(left(this.heading), steer * clamp(forward / 8, 0.3, 1.5) * DT)));
    this.heading = heading;
    const slide = dot(this.velocity, left(heading));
    const hold = clamp(-slide / DT, -this.grip * this.tyres, this.grip * this.tyres);
    const here = gate(this.passed);
    const onTrack = Math.abs(dot(minus(this.position, here.centre), left(here.ahead))) < HALF_WIDTH;
    if (!onTrack) this.offTrack++;
    const force = plus(times(heading, throttle * this.power), times(left(heading), hold));
    this.velocity = plus(this.velocity, times(minus(force, times(this.velocity, onTrack ? 0.12 : 0.6)), DT));
    this.position = plus(this.position, times(this.velocity, DT));
    this.tyres = Math.max(0.6, this.tyres - Math.abs(hold) * 0.000004);
    while (dot(minus(this.position, gate(this.passed + 1).centre), gate(this.passed + 1).ahead) > 0) {
      this.passed++;
      if (this.passed % GATES === 0) {
        if (this.lapStart > 0) this.bestLap = Math.min(this.bestLap, clock - this.lapStart);
        this.lapStart = clock;
        if (this.tyres < 0.75) {
          this.tyres = 1;
          this.velocity = times(this.velocity, 0.2);
        }
      }
    }
  }
}

class Cruiser extends Car {
  constructor(id) {
    super(id, 8 + rand(30) / 10, 14 + rand(40) / 10);
  }
  drive() {
    return this.follow(this.lane, 0.8);
  }
}

class Charger extends Car {
  constructor(id) {
    super(id, 9 + rand(30) / 10, 13 + rand(40) / 10);
  }
  drive() {
    for (const car of cars) {
      const gap = minus(car.position, this.position);
      const ahead = dot(gap, this.heading), aside = dot(gap, left(this.heading));
      if (ahead > 0 && ahead < 18 && Math.abs(aside) < 3) return this.follow(aside > 0 ? -4 : 4, 1);
    }
    return this.follow(0, 0.9);
  }
}

function collide(a, b) {
  const gap = minus(b.position, a.position);
  if (dot(gap, gap) >= 4) return;
  const normal = unit(gap);
  const apart = times(normal, (2 - norm(gap)) / 2);
  a.position = minus(a.position, apart);
  b.position = plus(b.position, apart);
  const closing = dot(minus(a.velocity, b.velocity), normal);
  if (closing > 0) {
    a.velocity = minus(a.velocity, times(normal, 0.7 * closing));
    b.velocity = plus(b.velocity, times(normal, 0.7 * closing));
    bumps++;
  }
}

const cars = Array.from({ length: 12 }, (_, id) => (id % 3 === 0 ? new Charger(id) : new Cruiser(id)));
for (let clock = 1; clock <= N; clock++) {
  for (const car of cars) car.advance(car.drive(), clock);
  for (let i = 0; i < cars.length; i++) {
    for (let j = i + 1; j < cars.length; j++) collide(cars[i], cars[j]);
  }
  mix((norm(cars[clock % cars.length].velocity) * 100) | 0);
}

for (const car of [...cars].sort((a, b) => b.passed - a.passed).slice(0, 3)) {
  console.log(`car ${car.number} ${Math.floor(car.passed / GATES)} ${car.bestLap}`);
}
console.log(`${bumps} ${cars.reduce((total, car) => total + car.offTrack, 0)}\n${check}`);
