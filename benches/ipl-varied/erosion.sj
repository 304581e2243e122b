// Terrain erosion: raises fractal hills, then lets raindrops carry soil downhill and
// steep slopes crumble. N is the number of seasons, each of 1000 drops.
final N = 60;

final SIDE = 129, DROPS = 1000, LIFETIME = 40, RADIUS = 2;
final INERTIA = 0.1, CAPACITY = 4.0, DISSOLVING = 0.1, SETTLING = 0.3, EVAPORATION = 0.03, TALUS = 0.7;

var seed = 1788;

// A pseudo-random integer from 0 to n - 1.
rand(n) {
  seed = seed * 1664525 + 1013904223;
  return (seed >>> 8) % n;
}

// A pseudo-random number from 0 up to 1.
uniform() { return rand(65536) / 65536.0; }

lesser(a, b) { return a < b ? a : b; }
greater(a, b) { return a > b ? a : b; }

var height = new array[SIDE][SIDE];
var eroded = 0.0, crumbled = 0.0, steps = 0;

inside(x, y) { return x >= 0 && y >= 0 && x < SIDE && y < SIDE; }

final SIDES = [[1, 0], [0, 1], [-1, 0], [0, -1]];
final CORNERS = [[1, 1], [-1, 1], [-1, -1], [1, -1]];

// Sets a point to the mean of those around it, plus noise.
displace(x, y, offsets, reach) {
  var total = 0.0, count = 0;
  for (var i = 0; i < length(offsets); i++) {
    var nx = x + offsets[i][0] * reach, ny = y + offsets[i][1] * reach;
    if (inside(nx, ny)) {
      total += height[ny][nx];
      count++;
    }
  }
  height[y][x] = total / count + (uniform() - 0.5) * reach * 1.5;
}

// The diamond-square method.
raiseHills() {
  for (var y = 0; y < SIDE; y += SIDE - 1)
    for (var x = 0; x < SIDE; x += SIDE - 1)
      height[y][x] = 100 + 40 * uniform();
  for (var reach = SIDE / 2; reach > 0; reach /= 2) {
    for (var y = reach; y < SIDE; y += 2 * reach)
      for (var x = reach; x < SIDE; x += 2 * reach)
        displace(x, y, CORNERS, reach);
    for (var y = 0; y < SIDE; y += reach)
      for (var x = (y + reach) % (2 * reach); x < SIDE; x += 2 * reach)
        displace(x, y, SIDES, reach);
  }
}

// The cells that a drop wears away, with weights that add up to 1.
makeBrush() {
  var cells = Queue(), total = 0.0;
  for (var dy = -RADIUS; dy <= RADIUS; dy++)
    for (var dx = -RADIUS; dx <= RADIUS; dx++) {
      var weight = RADIUS + 0.1 - sqrt(dx * dx + dy * dy);
      if (weight > 0) {
        cells.put({dx: dx, dy: dy, weight: weight});
        total += weight;
      }
    }
  return map(lambda(cell) { return {dx: cell.dx, dy: cell.dy, weight: cell.weight / total}; }, toArray(cells));
}

final BRUSH = makeBrush();

// The height and the slope at a point between cells.
survey(x, y) {
  var column = floor(x), row = floor(y);
  var u = x - column, v = y - row;
  var nw = height[row][column], ne = height[row][column + 1];
  var sw = height[row + 1][column], se = height[row + 1][column + 1];
  return {
    level: (nw * (1 - u) + ne * u) * (1 - v) + (sw * (1 - u) + se * u) * v,
    slopeX: (ne - nw) * (1 - v) + (se - sw) * v,
    slopeY: (sw - nw) * (1 - u) + (se - ne) * u
  };
}

deposit(x, y, amount) {
  var column = floor(x), row = floor(y);
  var u = x - column, v = y - row;
  height[row][column] += amount * (1 - u) * (1 - v);
  height[row][column + 1] += amount * u * (1 - v);
  height[row + 1][column] += amount * (1 - u) * v;
  height[row + 1][column + 1] += amount * u * v;
}

wear(x, y, amount) {
  for (var i = 0; i < length(BRUSH); i++) {
    var column = floor(x) + BRUSH[i].dx, row = floor(y) + BRUSH[i].dy;
    if (inside(column, row))
      height[row][column] -= amount * BRUSH[i].weight;
  }
  eroded += amount;
}

rain(x, y) {
  var dx = 0.0, dy = 0.0, speed = 1.0, water = 1.0, soil = 0.0;
  for (var age = 0; age < LIFETIME; age++) {
    var here = survey(x, y);
    dx = dx * INERTIA - here.slopeX * (1 - INERTIA);
    dy = dy * INERTIA - here.slopeY * (1 - INERTIA);
    var stride = sqrt(dx * dx + dy * dy);
    if (stride < 0.000001)
      break;
    dx /= stride;
    dy /= stride;
    if (x + dx < 0 || y + dy < 0 || x + dx >= SIDE - 1 || y + dy >= SIDE - 1)
      break;
    var there = survey(x + dx, y + dy);
    var fall = here.level - there.level;
    var room = greater(fall, 0.01) * speed * water * CAPACITY;
    if (fall < 0 || soil > room) {
      var amount = fall < 0 ? lesser(-fall, soil) : (soil - room) * SETTLING;
      deposit(x, y, amount);
      soil -= amount;
    } else {
      var amount = lesser((room - soil) * DISSOLVING, fall) * 0.1;
      wear(x, y, amount);
      soil += amount;
    }
    speed = sqrt(greater(speed * speed + fall, 0.0));
    water *= 1 - EVAPORATION;
    x += dx;
    y += dy;
    steps++;
  }
  deposit(x, y, soil);
}

// Soil slides from each cell to its lowest neighbour where the slope is too steep.
crumble() {
  for (var y = 1; y < SIDE - 1; y++)
    for (var x = 1; x < SIDE - 1; x++) {
      var steepest = TALUS, side = null;
      for (var i = 0; i < length(SIDES); i++) {
        var fall = height[y][x] - height[y + SIDES[i][1]][x + SIDES[i][0]];
        if (fall > steepest) {
          steepest = fall;
          side = SIDES[i];
        }
      }
      if (side != null) {
        var amount = (steepest - TALUS) * 0.25;
        height[y][x] -= amount;
        height[y + side[1]][x + side[0]] += amount;
        crumbled += amount;
      }
    }
}

raiseHills();
for (var season = 0; season < N; season++) {
  for (var i = 0; i < DROPS; i++)
    rain(uniform() * (SIDE - 1), uniform() * (SIDE - 1));
  crumble();
}

var check = 0;
for (var y = 0; y < SIDE; y++)
  for (var x = 0; x < SIDE; x++)
    check = (check * 31 + (height[y][x] * 1000 | 0)) % 1000003;
print(steps + " " + (eroded | 0) + " " + (crumbled | 0));
print((min(map(min, height)) * 1000 | 0) + " " + (max(map(max, height)) * 1000 | 0));
print(check);
