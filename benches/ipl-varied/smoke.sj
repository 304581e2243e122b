// Warm smoke rises from chimneys in a closed box, by Stam's stable fluids:
// diffusion, advection and a pressure solver on grids. N is the number of steps.
final N = 280;

final WIDTH = 64;
final HEIGHT = 48;
final DT = 0.2;

var seed = 404;

// A pseudo-random integer from 0 to n - 1.
rand(n) {
  seed = seed * 1664525 + 1013904223;
  return (seed >>> 8) % n;
}

clamp(value, low, high) {
  return value < low ? low : (value > high ? high : value);
}

// A grid with a border. The border mirrors its neighbours, times these signs.
Field(sideSign, endSign) {
  var cells = new array[HEIGHT + 2][WIDTH + 2];

  clear() {
    for (var y = 0; y < HEIGHT + 2; y++)
      for (var x = 0; x < WIDTH + 2; x++)
        cells[y][x] = 0;
  }

  mirror() {
    for (var y = 1; y <= HEIGHT; y++) {
      cells[y][0] = sideSign * cells[y][1];
      cells[y][WIDTH + 1] = sideSign * cells[y][WIDTH];
    }
    for (var x = 0; x < WIDTH + 2; x++) {
      cells[0][x] = endSign * cells[1][x];
      cells[HEIGHT + 1][x] = endSign * cells[HEIGHT][x];
    }
  }

  sample(x, y) {
    x = clamp(x, 0.5, WIDTH + 0.5);
    y = clamp(y, 0.5, HEIGHT + 0.5);
    var left = floor(x), top = floor(y);
    var s = x - left, t = y - top;
    return (1 - t) * ((1 - s) * cells[top][left] + s * cells[top][left + 1]) +
      t * ((1 - s) * cells[top + 1][left] + s * cells[top + 1][left + 1]);
  }

  total() {
    var result = 0;
    for (var y = 1; y <= HEIGHT; y++)
      for (var x = 1; x <= WIDTH; x++)
        result += cells[y][x] * cells[y][x];
    return result;
  }

  clear();
  return this;
}

// Gauss-Seidel relaxation of: divisor * cell - weight * neighbours = known.
relax(field, known, weight, divisor, rounds) {
  var c = field.cells;
  for (var i = 0; i < rounds; i++) {
    for (var y = 1; y <= HEIGHT; y++)
      for (var x = 1; x <= WIDTH; x++)
        c[y][x] = (known.cells[y][x] + weight * (c[y][x - 1] + c[y][x + 1] + c[y - 1][x] + c[y + 1][x])) / divisor;
    field.mirror();
  }
}

diffused(field, rate) {
  var result = Field(field.sideSign, field.endSign);
  relax(result, field, rate * DT, 1 + 4 * rate * DT, 3);
  return result;
}

var u = Field(-1, 1), v = Field(1, -1);
var smoke = Field(1, 1), heat = Field(1, 1);
var pressure = Field(1, 1), divergence = Field(1, 1);

carried(field, keep) {
  var result = Field(field.sideSign, field.endSign);
  for (var y = 1; y <= HEIGHT; y++)
    for (var x = 1; x <= WIDTH; x++)
      result.cells[y][x] = keep * field.sample(x - DT * u.cells[y][x], y - DT * v.cells[y][x]);
  result.mirror();
  return result;
}

// Takes the part out of the flow that would compress the air.
project() {
  for (var y = 1; y <= HEIGHT; y++)
    for (var x = 1; x <= WIDTH; x++)
      divergence.cells[y][x] = -0.5 * (u.cells[y][x + 1] - u.cells[y][x - 1] + v.cells[y + 1][x] - v.cells[y - 1][x]);
  pressure.clear();
  relax(pressure, divergence, 1, 4, 12);
  var p = pressure.cells;
  for (var y = 1; y <= HEIGHT; y++)
    for (var x = 1; x <= WIDTH; x++) {
      u.cells[y][x] -= 0.5 * (p[y][x + 1] - p[y][x - 1]);
      v.cells[y][x] -= 0.5 * (p[y + 1][x] - p[y - 1][x]);
    }
  u.mirror();
  v.mirror();
}

var chimneys = [{x: 12, y: 44, power: 3}, {x: 33, y: 40, power: 1.5}, {x: 50, y: 45, power: 2}];
var ashes = map(lambda(i) { return {x: 1 + rand(WIDTH), y: 1 + rand(HEIGHT)}; }, range(1, 400));

for (var step = 0; step < N; step++) {
  for (var i = 0; i < length(chimneys); i++) {
    var chimney = chimneys[i];
    smoke.cells[chimney.y][chimney.x] += 10;
    heat.cells[chimney.y][chimney.x] += chimney.power;
    u.cells[chimney.y][chimney.x] += (rand(21) - 10) / 4.0;
  }
  for (var y = 1; y <= HEIGHT; y++)
    for (var x = 1; x <= WIDTH; x++)
      v.cells[y][x] += DT * (0.02 * smoke.cells[y][x] - heat.cells[y][x]);
  var newU = carried(u, 0.999);
  v = carried(v, 0.999);
  u = newU;
  project();
  smoke = carried(diffused(smoke, 0.05), 0.995);
  heat = carried(diffused(heat, 0.2), 0.98);
  for (var i = 0; i < length(ashes); i++) {
    var ash = ashes[i];
    ash.x = clamp(ash.x + DT * u.sample(ash.x, ash.y), 1, WIDTH);
    ash.y = clamp(ash.y + DT * v.sample(ash.x, ash.y) + 0.01, 1, HEIGHT);
  }
}

print(smoke.total() | 0);
print(heat.total() * 100 | 0);
print((u.total() + v.total()) * 100 | 0);
print(reduce(lambda(hash, ash) { return (hash * 31 + (ash.x * 10 | 0) + (ash.y * 10 | 0)) % 1000003; }, ashes, 0));
