// City traffic: cars, vans and buses follow each other along a grid of roads, through timed
// lights, sensor lights and give-way junctions. N is the number of seconds simulated.
final N = 4000;

final SIDE = 8, MAX_CARS = 700;
final EAST = 0, SOUTH = 1, WEST = 2, NORTH = 3, ARRIVED = -1;
final DX = [1, 0, -1, 0], DY = [0, 1, 0, -1];
final MODELS = [{span: 4.0, power: 2.5, top: 20.0}, {span: 4.5, power: 2.0, top: 17.0},
  {span: 6.0, power: 1.5, top: 15.0}, {span: 12.0, power: 1.0, top: 11.0}];

var seed = 1931;

// A pseudo-random integer from 0 to n - 1.
rand(n) {
  seed = seed * 1664525 + 1013904223;
  return (seed >>> 12) % n;
}

var clock = 0, driving = 0, trips = 0, tripTime = 0, detours = 0, distance = 0.0;

Car(model, goal) {
  var position = 0.0, speed = 0.0, turn = ARRIVED, stopped = 0;
  final started = clock;

  // Speeds up as far as the limit and the gap ahead allow.
  drive(gap, limit) {
    speed = min([speed + model.power, model.top, limit, gap / 2]);
    if (rand(10) == 0)
      speed -= 1;
    if (speed < 0)
      speed = 0.0;
    stopped = speed < 0.5 ? stopped + 1 : 0;
    position += speed;
    distance += speed;
  }

  return this;
}

Road(to, heading, metres, limit) {
  var cars = Queue(), last = null, busy = false;

  hasRoom() { return cars.isEmpty() || last.position > last.model.span + 1; }
  waiting() { return size(filter(lambda(car) { return car.stopped > 0; }, cars)); }

  enter(car) {
    car.position = 0.0;
    car.turn = to.route(car.goal);
    cars.put(car);
    last = car;
  }

  step() {
    busy = false;
    if (cars.isEmpty())
      return;
    var line = cars.toArray();
    var front = line[0];
    if (front.stopped > 20 && front.turn != ARRIVED) {
      front.turn = rand(4);
      front.stopped = 0;
      detours++;
    }
    var open = to.allows(heading) && (front.turn == ARRIVED || to.exits[front.turn].hasRoom());
    var obstacle = open ? metres + 100 : metres;
    for (var i = 0; i < length(line); i++) {
      line[i].drive(obstacle - line[i].position, limit);
      obstacle = line[i].position - line[i].model.span - 1;
    }
    busy = front.position > metres - 25 && front.speed > 1;
    if (open && front.position > metres) {
      cars.get();
      if (front.turn == ARRIVED) {
        driving--;
        trips++;
        tripTime += clock - front.started;
      } else
        to.exits[front.turn].enter(front);
    }
  }

  return this;
}

Junction(x, y) {
  var entries = new array[4], exits = new array[4];

  // The heading towards the goal. The map wraps around at its edges.
  route(goal) {
    var dx = (goal.x - x + SIDE) % SIDE, dy = (goal.y - y + SIDE) % SIDE;
    if (dx == 0 && dy == 0)
      return ARRIVED;
    if (dy == 0 || dx != 0 && rand(2) == 0)
      return dx <= SIDE / 2 ? EAST : WEST;
    return dy <= SIDE / 2 ? SOUTH : NORTH;
  }

  update() { }
  return this;
}

TimedLights(x, y, period) {
  var phase = 0;
  update() { phase = (phase + 1) % (2 * period); }
  allows(heading) { return phase % period >= 2 && heading % 2 == phase / period; }
  return this -> Junction(x, y);
}

SensorLights(x, y) {
  var axis = 0, held = 0;
  queued(along) { return entries[along].waiting() + entries[along + 2].waiting(); }
  update() {
    held++;
    if (held >= 40 || held >= 10 && queued(1 - axis) > queued(axis)) {
      axis = 1 - axis;
      held = 0;
    }
  }
  allows(heading) { return held >= 2 && heading % 2 == axis; }
  return this -> Junction(x, y);
}

GiveWay(x, y) {
  allows(heading) { return heading % 2 == 0 || !(entries[EAST].busy || entries[WEST].busy); }
  return this -> Junction(x, y);
}

var junctions = map(lambda(i) {
  switch (rand(3)) {
    case 0: return TimedLights(i % SIDE, i / SIDE, 12 + rand(12));
    case 1: return SensorLights(i % SIDE, i / SIDE);
    default: return GiveWay(i % SIDE, i / SIDE);
  }
}, range(0, SIDE * SIDE - 1));

var roads = new array[4 * SIDE * SIDE];
for (var i = 0; i < length(roads); i++) {
  var from = junctions[i / 4], heading = i % 4;
  var to = junctions[(from.y + DY[heading] + SIDE) % SIDE * SIDE + (from.x + DX[heading] + SIDE) % SIDE];
  roads[i] = Road(to, heading, 100.0 + rand(120), heading % 2 == 0 ? 16.0 : 12.0);
  from.exits[heading] = roads[i];
  to.entries[heading] = roads[i];
}

var check = 0;
for (; clock < N; clock++) {
  for (var i = 0; i < 8 && driving < MAX_CARS; i++) {
    var road = roads[rand(length(roads))];
    if (road.hasRoom()) {
      road.enter(Car(MODELS[rand(length(MODELS))], junctions[rand(length(junctions))]));
      driving++;
    }
  }
  for (var i = 0; i < length(junctions); i++)
    junctions[i].update();
  for (var i = 0; i < length(roads); i++)
    roads[i].step();
  if (clock % 60 == 0)
    check = (check * 31 + sum(map(lambda(road) { return road.waiting(); }, roads))) % 1000003;
}
print(trips + " " + tripTime + " " + detours);
print(distance / 1000 | 0);
print(check);
