// City traffic: cars, vans and buses follow each other along a grid of roads, through timed
// lights, sensor lights and give-way junctions.
'use strict';
const N = 4000;

const SIDE = 8, MAX_CARS = 700;
const EAST = 0, SOUTH = 1, WEST = 2, NORTH = 3, ARRIVED = -1;
const DX = [1, 0, -1, 0], DY = [0, 1, 0, -1];
const MODELS = [{ span: 4, power: 2.5, top: 20 }, { span: 4.5, power: 2, top: 17 },
  { span: 6, power: 1.5, top: 15 }, { span: 12, power: 1, top: 11 }];

let seed = 1931;

function rand(n) {
  seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
  return (seed >>> 12) % n;
}

let clock = 0, driving = 0, trips = 0, tripTime = 0, detours = 0, distance = 0;

class Car {
  constructor(model, goal) {
    this.model = model;
    this.goal = goal;
    this.position = 0;
    this.speed = 0;
    this.turn = ARRIVED;
    this.stopped = 0;
    this.started = clock;
  }
  drive(gap, limit) {
    let speed = Math.min(this.speed + this.model.power, this.model.top, limit, gap / 2);
    if (rand(10) === 0) speed -= 1;
    if (speed < 0) speed = 0;
    this.speed = speed;
    this.stopped = speed < 0.5 ? this.stopped + 1 : 0;
    this.position += speed;
    distance += speed;
  }
}

class Road {
  constructor(to, heading, metres, limit) {
    this.to = to;
    this.heading = heading;
    this.metres = metres;
    this.limit = limit;
    this.cars = [];
    this.busy = false;
  }
  hasRoom() {
    if (this.cars.length === 0) return true;
    const last = this.cars[this.cars.length - 1];
    return last.position > last.model.span + 1;
  }
  waiting() {
    return this.cars.filter(car => car.stopped > 0).length;
  }
  enter(car) {
    car.position = 0;
    car.turn = this.to.route(car.goal);
    this.cars.push(car);
  }
  step() {
    const { cars, to, metres } = this;
    this.busy = false;
    if (cars.length === 0) return;
    const front = cars[0];
    if (front.stopped > 20 && front.turn !== ARRIVED) {
      front.turn = rand(4);
      front.stopped = 0;
      detours++;
    }
    const open = to.allows(this.heading) && (front.turn === ARRIVED || to.exits[front.turn].hasRoom());
    let obstacle = open ? metres + 100 : metres;
    for (const car of cars) {
      car.drive(obstacle - car.position, this.limit);
      obstacle = car.position - car.model.span - 1;
    }
    this.busy = front.position > metres - 25 && front.speed > 1;
    if (open && front.position > metres) {
      cars.shift();
      if (front.turn === ARRIVED) {
        driving--;
        trips++;
        tripTime += clock - front.started;
      } else to.exits[front.turn].enter(front);
    }
  }
}

class Junction {
  constructor(x, y) {
    this.x = x;
    this.y = y;
    this.entries = new Array(4);
    this.exits = new Array(4);
  }
  route(goal) {
    const dx = (goal.x - this.x + SIDE) % SIDE, dy = (goal.y - this.y + SIDE) % SIDE;
    if (dx === 0 && dy === 0) return ARRIVED;
    if (dy === 0 || dx !== 0 && rand(2) === 0) return dx <= SIDE / 2 ? EAST : WEST;
    return dy <= SIDE / 2 ? SOUTH : NORTH;
  }
  update() {}
}

class TimedLights extends Junction {
  constructor(x, y, period) {
    super(x, y);
    this.period = period;
    this.phase = 0;
  }
  update() {
    this.phase = (this.phase + 1) % (2 * this.period);
  }
  allows(heading) {
    return this.phase % this.period >= 2 && heading % 2 === Math.floor(this.phase / this.period);
  }
}

class SensorLights extends Junction {
  axis = 0;
  held = 0;
  queued(along) {
    return this.entries[along].waiting() + this.entries[along + 2].waiting();
  }
  update() {
    this.held++;
    if (this.held >= 40 || this.held >= 10 && this.queued(1 - this.axis) > this.queued(this.axis)) {
      this.axis = 1 - this.axis;
      this.held = 0;
    }
  }
  allows(heading) {
    return this.held >= 2 && heading % 2 === this.axis;
  }
}

class GiveWay extends Junction {
  allows(heading) {
    return heading % 2 === 0 || !(this.entries[EAST].busy || this.entries[WEST].busy);
  }
}

function main() {
  const junctions = Array.from({ length: SIDE * SIDE }, (_, i) => {
    const x = i % SIDE, y = Math.floor(i / SIDE);
    switch (rand(3)) {
      case 0: return new TimedLights(x, y, 12 + rand(12));
      case 1: return new SensorLights(x, y);
      default: return new GiveWay(x, y);
    }
  });
  const roads = [];
  for (const from of junctions) {
    for (let heading = 0; heading < 4; heading++) {
      const to = junctions[(from.y + DY[heading] + SIDE) % SIDE * SIDE + (from.x + DX[heading] + SIDE) % SIDE];
      const road = new Road(to, heading, 100 + rand(120), heading % 2 === 0 ? 16 : 12);
      from.exits[heading] = to.entries[heading] = road;
      roads.push(road);
    }
  }
  let check = 0;
  for (; clock < N; clock++) {
    for (let i = 0; i < 8 && driving < MAX_CARS; i++) {
      const road = roads[rand(roads.length)];
      if (road.hasRoom()) {
        road.enter(new Car(MODELS[rand(MODELS.length)], junctions[rand(junctions.length)]));
        driving++;
      }
    }
    for (const junction of junctions) junction.update();
    for (const road of roads) road.step();
    if (clock % 60 === 0) check = (check * 31 + roads.reduce((total, road) => total + road.waiting(), 0)) % 1000003;
  }
  console.log(`${trips} ${tripTime} ${detours}\n${distance / 1000 | 0}\n${check}`);
}

main();
