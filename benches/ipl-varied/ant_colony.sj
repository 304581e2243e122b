// An ant colony forages among rocks: ants lay and follow two scent trails that spread and fade,
// and the food they bring home hatches new ants. N is the number of ticks.
final N = 6000;

final WIDTH = 64, HEIGHT = 48, NEST_X = 32, NEST_Y = 24, MAX_ANTS = 300;
final DX = [1, 1, 0, -1, -1, -1, 0, 1], DY = [0, 1, 1, 1, 0, -1, -1, -1];

var seed = 2718;

// A pseudo-random integer from 0 to n - 1.
rand(n) {
  seed = seed * 1664525 + 1013904223;
  return (seed >>> 12) % n;
}

grid(value) {
  var rows = new array[HEIGHT][WIDTH];
  for (var y = 0; y < HEIGHT; y++)
    for (var x = 0; x < WIDTH; x++)
      rows[y][x] = value;
  return rows;
}

var rock = grid(false), food = grid(0);
var store = 0, delivered = 0, hatched = 0, died = 0;

atNest(x, y) { return (x - NEST_X) * (x - NEST_X) + (y - NEST_Y) * (y - NEST_Y) <= 5; }

Scent(keep) {
  var level = grid(0.0), spare = grid(0.0);

  mark(x, y, strength) {
    if (level[y][x] < strength)
      level[y][x] = strength;
  }

  spread() {
    for (var y = 1; y < HEIGHT - 1; y++)
      for (var x = 1; x < WIDTH - 1; x++) {
        var around = level[y - 1][x] + level[y + 1][x] + level[y][x - 1] + level[y][x + 1];
        var mixed = (level[y][x] * 0.96 + around * 0.01) * keep;
        spare[y][x] = rock[y][x] || mixed < 0.001 ? 0.0 : mixed;
      }
    var old = level;
    level = spare;
    spare = old;
  }

  total() { return sum(map(sum, level)); }
  return this;
}

final homeScent = Scent(0.995), foodScent = Scent(0.97);

// An ant ignores the trails once in `whim` steps.
Ant(whim) {
  var x = NEST_X, y = NEST_Y, heading = rand(8);
  var life = 600 + rand(600), strength = 100.0;
  var act;

  // Steps ahead, left or right, wherever the scent is strongest.
  follow(scent) {
    var best = -1, strongest = -1.0, wander = rand(whim) == 0;
    for (var turn = -1; turn <= 1; turn++) {
      var way = (heading + turn + 8) % 8;
      var nx = x + DX[way], ny = y + DY[way];
      if (rock[ny][nx])
        continue;
      var pull = (wander ? 0 : scent.level[ny][nx]) + rand(turn == 0 ? 300 : 100) * 0.0001;
      if (pull > strongest) {
        best = way;
        strongest = pull;
      }
    }
    if (best < 0) {
      heading = rand(8);
      return;
    }
    heading = best;
    x += DX[best];
    y += DY[best];
    strength *= 0.95;
  }

  turnBack(next) {
    heading = (heading + 4) % 8;
    strength = 100.0;
    act = next;
  }

  search() {
    if (atNest(x, y))
      strength = 100.0;
    homeScent.mark(x, y, strength);
    follow(foodScent);
    if (food[y][x] > 0) {
      food[y][x]--;
      turnBack(carry);
    }
  }

  carry() {
    foodScent.mark(x, y, strength);
    follow(homeScent);
    if (atNest(x, y)) {
      store++;
      delivered++;
      turnBack(search);
    }
  }

  act = search;
  return this;
}

// Calls paint on a square somewhere inside the border.
patch(side, paint) {
  var left = 1 + rand(WIDTH - side - 1), top = 1 + rand(HEIGHT - side - 1);
  for (var y = top; y < top + side; y++)
    for (var x = left; x < left + side; x++)
      if (!atNest(x, y))
        paint(x, y);
}

for (var y = 0; y < HEIGHT; y++)
  for (var x = 0; x < WIDTH; x++)
    rock[y][x] = x == 0 || y == 0 || x == WIDTH - 1 || y == HEIGHT - 1;
for (var i = 0; i < 24; i++)
  patch(2 + rand(3), lambda(x, y) { rock[y][x] = true; });

var ants = Queue(), check = 0;
for (var tick = 0; tick < N; tick++) {
  if (tick % 50 == 0)
    patch(3, lambda(x, y) { if (!rock[y][x]) food[y][x] += 20; });
  if (ants.size() < 100 || store >= 8 && ants.size() < MAX_ANTS) {
    store = max([0, store - 8]);
    ants.put(Ant(++hatched % 5 == 0 ? 2 : 12));
  }
  for (var left = ants.size(); left > 0; left--) {
    var ant = ants.get();
    ant.act();
    if (--ant.life > 0)
      ants.put(ant);
    else
      died++;
  }
  if (tick % 4 == 0) {
    homeScent.spread();
    foodScent.spread();
  }
  if (tick % 100 == 0)
    check = reduce(lambda(hash, ant) { return (hash * 31 + ant.y * WIDTH + ant.x) % 1000003; }, ants, check);
}
print(delivered + " " + hatched + " " + died);
print(sum(map(sum, food)));
print((homeScent.total() | 0) + " " + (foodScent.total() | 0));
print(check);
