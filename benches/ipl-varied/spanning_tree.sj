// Plans the cheapest road network between towns three ways (Kruskal, Prim and
// Boruvka), then measures the longest drive along it. N is the number of maps.
final N = 50;
final SIDE = 40, TOWNS = SIDE * SIDE;

var seed = 563;

// A pseudo-random integer from 0 to n - 1.
rand(n) {
  seed = seed * 1664525 + 1013904223;
  return (seed >>> 12) % n;
}

filled(count, value) {
  var result = new array[count];
  for (var i = 0; i < count; i++)
    result[i] = value;
  return result;
}

// Towns lie near the points of a grid. Roads join neighbours, and a few join far towns.
survey() {
  var towns = map(lambda(i) { return {x: i % SIDE * 100 + rand(90), y: i / SIDE * 100 + rand(90)}; }, range(0, TOWNS - 1));
  var roads = Queue();
  join(a, b) {
    var dx = towns[a].x - towns[b].x, dy = towns[a].y - towns[b].y;
    roads.put({id: roads.size(), a: a, b: b, cost: (sqrt(dx * dx + dy * dy) | 0) + rand(40)});
  }
  for (var i = 0; i < TOWNS; i++) {
    var east = i % SIDE < SIDE - 1, south = i + SIDE < TOWNS;
    if (east) join(i, i + 1);
    if (south) join(i, i + SIDE);
    if (east && south) join(i, i + SIDE + 1);
    if (rand(4) == 0) join(i, rand(TOWNS));
  }
  return toArray(roads);
}

cheaper(p, q) { return p.cost < q.cost || p.cost == q.cost && p.id < q.id; }
totalCost(roads) { return sum(map(lambda(road) { return road.cost; }, roads)); }

// The roads that meet at each town.
junctions(roads) {
  var at = map(lambda(i) { return Queue(); }, range(1, TOWNS));
  for (var i = 0; i < length(roads); i++) {
    at[roads[i].a].put(roads[i]);
    at[roads[i].b].put(roads[i]);
  }
  return map(toArray, at);
}

DisjointSets(count) {
  var parent = range(0, count - 1), weight = filled(count, 1);

  find(i) {
    if (parent[i] != i)
      parent[i] = find(parent[i]);
    return parent[i];
  }

  // Tells whether a and b are in different sets before the call.
  unite(a, b) {
    a = find(a);
    b = find(b);
    if (a == b)
      return false;
    var big = weight[a] < weight[b] ? b : a, small = a + b - big;
    parent[small] = big;
    weight[big] += weight[small];
    count--;
    return true;
  }

  return this;
}

Heap(capacity, before) {
  var items = new array[capacity], count = 0;

  isEmpty() { return count == 0; }

  push(item) {
    var i = count++;
    for (; i > 0 && before(item, items[(i - 1) / 2]); i = (i - 1) / 2)
      items[i] = items[(i - 1) / 2];
    items[i] = item;
  }

  pop() {
    var first = items[0], item = items[--count], i = 0;
    while (2 * i + 1 < count) {
      var child = 2 * i + 1;
      if (child + 1 < count && before(items[child + 1], items[child]))
        child++;
      if (!before(items[child], item))
        break;
      items[i] = items[child];
      i = child;
    }
    items[i] = item;
    return first;
  }

  return {isEmpty: isEmpty, push: push, pop: pop};
}

kruskal(roads) {
  var sets = DisjointSets(TOWNS);
  return filter(lambda(road) { return sets.unite(road.a, road.b); }, sortc(roads, cheaper));
}

prim(roads) {
  var at = junctions(roads), reached = filled(TOWNS, false);
  var frontier = Heap(length(roads), cheaper), tree = Queue();
  reach(town) {
    reached[town] = true;
    for (var i = 0; i < length(at[town]); i++) {
      var road = at[town][i];
      if (!reached[road.a + road.b - town])
        frontier.push(road);
    }
  }
  reach(0);
  while (!frontier.isEmpty()) {
    var road = frontier.pop();
    if (reached[road.a] && reached[road.b])
      continue;
    tree.put(road);
    reach(reached[road.a] ? road.b : road.a);
  }
  return toArray(tree);
}

boruvka(roads) {
  var sets = DisjointSets(TOWNS), tree = Queue();
  while (sets.count > 1) {
    var best = filled(TOWNS, null);
    for (var i = 0; i < length(roads); i++) {
      var road = roads[i], a = sets.find(road.a), b = sets.find(road.b);
      if (a == b)
        continue;
      if (best[a] == null || cheaper(road, best[a])) best[a] = road;
      if (best[b] == null || cheaper(road, best[b])) best[b] = road;
    }
    for (var i = 0; i < TOWNS; i++)
      if (best[i] != null && sets.unite(best[i].a, best[i].b))
        tree.put(best[i]);
  }
  return toArray(tree);
}

// The end of the longest drive from a town along a tree.
farthest(at, start) {
  var todo = Stack(), best = {town: start, from: -1, cost: 0};
  todo.push(best);
  while (!todo.isEmpty()) {
    var stop = todo.pop();
    if (stop.cost > best.cost)
      best = stop;
    for (var i = 0; i < length(at[stop.town]); i++) {
      var road = at[stop.town][i], next = road.a + road.b - stop.town;
      if (next != stop.from)
        todo.push({town: next, from: stop.town, cost: stop.cost + road.cost});
    }
  }
  return best;
}

var costs = [0, 0, 0], drives = 0, check = 0;
for (var n = 0; n < N; n++) {
  var roads = survey();
  var trees = [kruskal(roads), prim(roads), boruvka(roads)];
  for (var i = 0; i < 3; i++) {
    costs[i] += totalCost(trees[i]);
    check = reduce(lambda(h, road) { return (h * 31 + road.id) % 1000003; }, trees[i], check);
  }
  var at = junctions(trees[0]);
  drives += farthest(at, farthest(at, 0).town).cost;
}
print("kruskal " + costs[0] + " prim " + costs[1] + " boruvka " + costs[2]);
print("drives " + drives);
print(check);
