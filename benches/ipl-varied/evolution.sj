// A genetic algorithm plans the rounds of delivery vans, on islands that swap
// their best plans now and then. N is the number of generations.
final N = 420;

final CUSTOMERS = 48;
final CAPACITY = 60;
final POPULATION = 60;
final ELITE = 4;

var seed = 405;

// A pseudo-random integer from 0 to n - 1.
rand(n) {
  seed = seed * 1664525 + 1013904223;
  return (seed >>> 8) % n;
}

var depot = {x: 50, y: 50};
var customers = map(lambda(id) {
  return {id: id, x: rand(1000) / 10.0, y: rand(1000) / 10.0, parcels: 1 + rand(12), due: 60 + rand(200)};
}, range(0, CUSTOMERS - 1));
var born = 0;

distance(a, b) {
  var dx = a.x - b.x, dy = a.y - b.y;
  return sqrt(dx * dx + dy * dy);
}

// Visits the stops in order. A new van sets out when one is full.
Plan(stops) {
  var serial = born++;
  var cost = 0, vans = 1;
  var here = depot, load = 0, clock = 0;
  for (var i = 0; i < length(stops); i++) {
    var stop = stops[i];
    if (load + stop.parcels > CAPACITY) {
      cost += distance(here, depot);
      here = depot;
      load = 0;
      clock = 0;
      vans++;
    }
    var leg = distance(here, stop);
    cost += leg;
    clock += leg + 2;
    if (clock > stop.due)
      cost += (clock - stop.due) / 2;
    load += stop.parcels;
    here = stop;
  }
  cost += distance(here, depot) + 25 * vans;
  return this;
}

better(a, b) { return a.cost < b.cost || a.cost == b.cost && a.serial < b.serial; }

swap(stops, i, j) {
  var kept = stops[i];
  stops[i] = stops[j];
  stops[j] = kept;
}

randomPlan() {
  var stops = new array[CUSTOMERS];
  arrayCopy(customers, 0, stops, 0, CUSTOMERS);
  for (var i = CUSTOMERS - 1; i > 0; i--)
    swap(stops, i, rand(i + 1));
  return Plan(stops);
}

// A stretch of the mother's stops, and the others in the father's order.
cross(mother, father) {
  var start = rand(CUSTOMERS);
  var count = 1 + rand(CUSTOMERS - start);
  var child = new array[CUSTOMERS];
  var used = Set();
  for (var i = start; i < start + count; i++) {
    child[i] = mother.stops[i];
    used.put(child[i].id);
  }
  var others = filter(lambda(stop) { return !used.contains(stop.id); }, father.stops);
  arrayCopy(others, 0, child, 0, start);
  arrayCopy(others, start, child, start + count, length(others) - start);
  return child;
}

var mutations = [
  swap,
  lambda(stops, i, j) {
    while (i < j)
      swap(stops, i++, j--);
  },
  lambda(stops, i, j) {
    var moved = stops[i];
    arrayCopy(stops, i + 1, stops, i, j - i);
    stops[j] = moved;
  }
];

Island(mutationPercent) {
  var plans = sortc(map(lambda(i) { return randomPlan(); }, range(1, POPULATION)), better);

  tournament() {
    var winner = null;
    for (var i = 0; i < 3; i++) {
      var rival = plans[rand(POPULATION)];
      if (winner == null || better(rival, winner))
        winner = rival;
    }
    return winner;
  }

  breed() {
    var next = Queue();
    for (var i = 0; i < ELITE; i++)
      next.put(plans[i]);
    while (next.size() < POPULATION) {
      var stops = cross(tournament(), tournament());
      while (rand(100) < mutationPercent) {
        var from = rand(CUSTOMERS);
        var to = from + rand(CUSTOMERS - from);
        mutations[rand(length(mutations))](stops, from, to);
      }
      next.put(Plan(stops));
    }
    plans = sortc(toArray(next), better);
  }

  meanCost() { return sum(map(lambda(plan) { return plan.cost; }, plans)) / POPULATION; }

  return this;
}

var islands = map(Island, [20, 35, 50, 65]);
var check = 0;
for (var generation = 1; generation <= N; generation++) {
  for (var i = 0; i < length(islands); i++) {
    islands[i].breed();
    check = (check * 31 + (islands[i].meanCost() | 0)) % 1000003;
  }
  if (generation % 25 == 0)
    for (var i = 0; i < length(islands); i++)
      islands[(i + 1) % length(islands)].plans[POPULATION - 1] = islands[i].plans[0];
}

var best = reducef(lambda(a, b) { return better(a, b) ? a : b; }, map(lambda(island) { return island.plans[0]; }, islands));
print(born);
print((best.cost * 100 | 0) + " " + best.vans);
print(reduce(lambda(hash, stop) { return (hash * 31 + stop.id) % 1000003; }, best.stops, 0));
print(check);
