// A* with a binary heap across rough ground, and a flood fill with a Queue.
// N is the number of journeys.
final N = 3000;

final COLS = 64, ROWS = 48;
final WALL = 0;
final FAR = 1000000;
final DX = [1, 0, -1, 0];
final DY = [0, 1, 0, -1];

var seed = 13;

// A pseudo-random integer from 0 to n - 1.
rand(n) {
  seed = seed * 1664525 + 1013904223;
  return (seed >>> 8) % n;
}

var ground = new array[ROWS][COLS];

abs(n) {
  return n < 0 ? -n : n;
}

grid(value) {
  var cells = new array[ROWS][COLS];
  for (var y = 0; y < ROWS; y++)
    for (var x = 0; x < COLS; x++)
      cells[y][x] = value;
  return cells;
}

isOpen(x, y) {
  return x >= 0 && x < COLS && y >= 0 && y < ROWS && ground[y][x] != WALL;
}

randomSpot() {
  while (true) {
    var spot = {x: rand(COLS), y: rand(ROWS)};
    if (isOpen(spot.x, spot.y))
      return spot;
  }
}

// Gives back the item with the lowest priority first.
Heap(capacity) {
  var items = new array[capacity];
  var count = 0;

  isEmpty() {
    return count == 0;
  }

  add(item) {
    var i = count++;
    while (i > 0 && items[(i - 1) / 2].priority > item.priority) {
      items[i] = items[(i - 1) / 2];
      i = (i - 1) / 2;
    }
    items[i] = item;
  }

  take() {
    var top = items[0];
    var item = items[--count];
    var i = 0;
    while (2 * i + 1 < count) {
      var child = 2 * i + 1;
      if (child + 1 < count && items[child + 1].priority < items[child].priority)
        child++;
      if (items[child].priority >= item.priority)
        break;
      items[i] = items[child];
      i = child;
    }
    items[i] = item;
    return top;
  }

  return this;
}

// The cost of the cheapest path, or -1 if there is none.
cheapest(from, to) {
  var best = grid(FAR);
  var open = Heap(ROWS * COLS);
  best[from.y][from.x] = 0;
  open.add({x: from.x, y: from.y, cost: 0, priority: 0});
  while (!open.isEmpty()) {
    var node = open.take();
    if (node.x == to.x && node.y == to.y)
      return node.cost;
    if (node.cost > best[node.y][node.x])
      continue;
    for (var d = 0; d < 4; d++) {
      var x = node.x + DX[d];
      var y = node.y + DY[d];
      if (!isOpen(x, y))
        continue;
      var cost = node.cost + ground[y][x];
      if (cost < best[y][x]) {
        best[y][x] = cost;
        open.add({x: x, y: y, cost: cost, priority: cost + abs(to.x - x) + abs(to.y - y)});
      }
    }
  }
  return -1;
}

// How many cells are within so many steps.
reachable(from, steps) {
  var seen = grid(false);
  var queue = Queue();
  var count = 0;
  seen[from.y][from.x] = true;
  queue.put([from.x, from.y, steps]);
  while (!queue.isEmpty()) {
    var cell = queue.get();
    count++;
    if (cell[2] > 0)
      for (var d = 0; d < 4; d++) {
        var x = cell[0] + DX[d];
        var y = cell[1] + DY[d];
        if (isOpen(x, y) && !seen[y][x]) {
          seen[y][x] = true;
          queue.put([x, y, cell[2] - 1]);
        }
      }
  }
  return count;
}

for (var y = 0; y < ROWS; y++)
  for (var x = 0; x < COLS; x++)
    ground[y][x] = rand(5);

var costs = 0;
var blocked = 0;
var cells = 0;
for (var i = 0; i < N; i++) {
  var from = randomSpot();
  var cost = cheapest(from, randomSpot());
  if (cost < 0)
    blocked++;
  else
    costs += cost;
  cells += reachable(from, 20);
}
print(costs);
print(blocked);
print(cells);
