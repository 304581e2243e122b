// Bots play snake on one board: a greedy one heads straight for food, a careful one
// counts the room behind each move, and a seeker searches for a path. N is the number of ticks.
final N = 16000;

var seed = 822;

// A pseudo-random integer from 0 to n - 1.
rand(n) {
  seed = seed * 1664525 + 1013904223;
  return (seed >>> 8) % n;
}

var check = 0;
mix(value) { check = (check * 31 + value) % 1000003; }

final WIDTH = 32, HEIGHT = 24;
final EMPTY = 0, FOOD = 1, BODY = 2, WALL = 3;
final DIRECTIONS = [{x: 1, y: 0}, {x: 0, y: 1}, {x: -1, y: 0}, {x: 0, y: -1}];

var board = new array[HEIGHT][WIDTH];
var visited = new array[HEIGHT][WIDTH];
var search = 0;
for (var y = 0; y < HEIGHT; y++)
  for (var x = 0; x < WIDTH; x++) {
    board[y][x] = x == 0 || y == 0 || x == WIDTH - 1 || y == HEIGHT - 1 ? WALL : EMPTY;
    visited[y][x] = 0;
  }

step(from, direction) { return {x: from.x + direction.x, y: from.y + direction.y}; }
isFree(cell) { return board[cell.y][cell.x] < BODY; }
distance(a, b) { return (a.x > b.x ? a.x - b.x : b.x - a.x) + (a.y > b.y ? a.y - b.y : b.y - a.y); }

// Puts something on a random empty cell, and returns the cell.
drop(what) {
  var cell;
  do {
    cell = {x: rand(WIDTH), y: rand(HEIGHT)};
  } while (board[cell.y][cell.x] != EMPTY);
  board[cell.y][cell.x] = what;
  return cell;
}

var foods = map(lambda(i) { return drop(FOOD); }, range(1, 5));

foodDistance(cell) { return min(map(lambda(food) { return distance(cell, food); }, foods)); }

// Whether the current search enters this cell for the first time.
visit(cell) {
  if (!isFree(cell) || visited[cell.y][cell.x] == search)
    return false;
  visited[cell.y][cell.x] = search;
  return true;
}

// The number of free cells that can be reached from a start, up to a limit.
room(start, limit) {
  search++;
  visit(start);
  var pending = Stack(), count = 0;
  pending.push(start);
  while (!pending.isEmpty() && count < limit) {
    var cell = pending.pop();
    count++;
    for (var d = 0; d < 4; d++) {
      var next = step(cell, DIRECTIONS[d]);
      if (visit(next))
        pending.push(next);
    }
  }
  return count;
}

Snake(name) {
  var body = Queue();
  var head, growth;
  var eaten = 0, deaths = 0, longest = 0;

  spawn() {
    head = drop(BODY);
    body.put(head);
    growth = 3;
  }

  // The free neighbour of the head with the lowest cost, or null.
  cheapest(cost) {
    var best = null, lowest = 0;
    for (var d = 0; d < 4; d++) {
      var next = step(head, DIRECTIONS[d]);
      if (!isFree(next))
        continue;
      var price = cost(next);
      if (best == null || price < lowest) {
        best = next;
        lowest = price;
      }
    }
    return best;
  }

  shrink() {
    var tail = body.get();
    board[tail.y][tail.x] = EMPTY;
  }

  moveTo(next) {
    if (next == null) {
      while (!body.isEmpty())
        shrink();
      deaths++;
      spawn();
      return;
    }
    var fed = board[next.y][next.x] == FOOD;
    head = next;
    board[head.y][head.x] = BODY;
    body.put(head);
    if (fed) {
      eaten++;
      growth += 2;
      foods = map(lambda(food) { return distance(food, head) == 0 ? drop(FOOD) : food; }, foods);
    }
    if (growth > 0)
      growth--;
    else
      shrink();
    if (body.size() > longest)
      longest = body.size();
  }

  spawn();
  return this;
}

Greedy(name) {
  choose() { return cheapest(foodDistance); }
  return this -> Snake(name);
}

Careful(name) {
  choose() {
    var wanted = body.size() + 4;
    return cheapest(lambda(cell) { return foodDistance(cell) - 100 * room(cell, wanted); });
  }
  return this -> Snake(name);
}

Seeker(name) {
  choose() {
    search++;
    var frontier = Queue();
    frontier.put({cell: head, first: null});
    while (!frontier.isEmpty()) {
      var path = frontier.get();
      if (board[path.cell.y][path.cell.x] == FOOD)
        return path.first;
      for (var d = 0; d < 4; d++) {
        var next = step(path.cell, DIRECTIONS[d]);
        if (visit(next))
          frontier.put({cell: next, first: path.first == null ? next : path.first});
      }
    }
    return cheapest(lambda(cell) { return -room(cell, 200); });
  }
  return this -> Snake(name);
}

var snakes = [Greedy("adder"), Careful("boa"), Seeker("cobra"), Greedy("krait"), Careful("mamba"), Seeker("viper")];
for (var tick = 0; tick < N; tick++)
  for (var i = 0; i < length(snakes); i++) {
    var snake = snakes[i];
    snake.moveTo(snake.choose());
    mix(snake.head.y * WIDTH + snake.head.x);
  }

for (var i = 0; i < length(snakes); i++)
  print(snakes[i].name + " " + snakes[i].eaten + " " + snakes[i].deaths + " " + snakes[i].longest);
print(search + " " + check);
