// Graph algorithms on towns joined by one-way roads: the cheapest spanning
// forest (Kruskal), the strongly connected regions (Tarjan) and the greatest
// flow between two towns (Edmonds-Karp). N is the number of maps.
final N = 120;

final TOWNS = 500, ROADS = 2000;

var seed = 205;

// A pseudo-random integer from 0 to n - 1.
rand(n) {
  seed = seed * 1664525 + 1013904223;
  return (seed >>> 8) % n;
}

Town(id) {
  // The roads out, with a reverse road of no capacity for each road in.
  var roads = Queue();
  var leader = null;
  var order = -1, low = -1;
  var pending = false;
  var cameBy = null;
  return this;
}

Road(from, to, cost, capacity) {
  var flow = 0;
  var reverse = null;
  spare() { return capacity - flow; }
  return this;
}

makeMap() {
  var towns = map(Town, range(0, TOWNS - 1));
  var roads = new array[ROADS];
  for (var i = 0; i < ROADS; i++) {
    var at = rand(TOWNS);
    var from = towns[at];
    var to = towns[rand(7) == 0 ? rand(TOWNS) : (at + 1 + rand(20)) % TOWNS];
    var road = Road(from, to, rand(1000) * ROADS + i, 1 + rand(30));
    road.reverse = Road(to, from, 0, 0);
    road.reverse.reverse = road;
    from.roads.put(road);
    to.roads.put(road.reverse);
    roads[i] = road;
  }
  for (var i = 0; i < TOWNS; i++)
    towns[i].roads = toArray(towns[i].roads);
  return {towns: towns, roads: roads};
}

leaderOf(town) {
  if (town.leader == null)
    return town;
  town.leader = leaderOf(town.leader);
  return town.leader;
}

spanningCost(world) {
  var total = 0;
  var roads = sortc(world.roads, lambda(a, b) { return a.cost < b.cost; });
  for (var i = 0; i < length(roads); i++) {
    var a = leaderOf(roads[i].from), b = leaderOf(roads[i].to);
    if (a != b) {
      a.leader = b;
      total += roads[i].cost / ROADS;
    }
  }
  return total;
}

regionSizes(world) {
  var sizes = Queue();
  var path = Stack();
  var visits = 0;

  visit(town) {
    town.order = town.low = visits++;
    town.pending = true;
    path.push(town);
    for (var i = 0; i < length(town.roads); i++) {
      if (town.roads[i].capacity == 0)
        continue;
      var next = town.roads[i].to;
      if (next.order == -1)
        visit(next);
      if (next.pending && next.low < town.low)
        town.low = next.low;
    }
    if (town.low == town.order) {
      var count = 0;
      var member;
      do {
        member = path.pop();
        member.pending = false;
        count++;
      } while (member != town);
      sizes.put(count);
    }
  }

  for (var i = 0; i < TOWNS; i++)
    if (world.towns[i].order == -1)
      visit(world.towns[i]);
  return sizes;
}

// The shortest route with room on every road, or null.
findRoute(world, start, goal) {
  for (var i = 0; i < TOWNS; i++)
    world.towns[i].cameBy = null;
  var frontier = toQueue([start]);
  while (!frontier.isEmpty() && goal.cameBy == null) {
    var town = frontier.get();
    for (var i = 0; i < length(town.roads); i++) {
      var road = town.roads[i];
      if (road.spare() > 0 && road.to.cameBy == null && road.to != start) {
        road.to.cameBy = road;
        frontier.put(road.to);
      }
    }
  }
  if (goal.cameBy == null)
    return null;
  var route = Stack();
  for (var town = goal; town != start; town = town.cameBy.from)
    route.push(town.cameBy);
  return route;
}

greatestFlow(world, start, goal) {
  for (var i = 0; i < ROADS; i++)
    world.roads[i].flow = world.roads[i].reverse.flow = 0;
  var total = 0;
  while (true) {
    var route = findRoute(world, start, goal);
    if (route == null)
      return total;
    var amount = min(map(lambda(road) { return road.spare(); }, route));
    while (!route.isEmpty()) {
      var road = route.pop();
      road.flow += amount;
      road.reverse.flow -= amount;
    }
    total += amount;
  }
}

var cost = 0, regions = 0, largest = 0, flow = 0;
for (var i = 0; i < N; i++) {
  var world = makeMap();
  cost += spanningCost(world);
  var sizes = regionSizes(world);
  regions += size(sizes);
  largest += max(sizes);
  for (var trip = 0; trip < 4; trip++)
    flow += greatestFlow(world, world.towns[trip], world.towns[TOWNS / 2 + rand(100)]);
}
print(cost);
print(regions);
print(largest);
print(flow);
