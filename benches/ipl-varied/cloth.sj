// A cloth of particles and threads hangs from pins in gusts of wind, while a ball
// swings through it and tears it. N is the number of frames.
final N = 420;

final COLUMNS = 32, ROWS = 24, SPACING = 0.25;
final DT = 0.016, DAMPING = 0.99, PASSES = 4, TEAR = 1.9, GROUND = -6.5;

var seed = 1967;

// A pseudo-random integer from 0 to n - 1.
rand(n) {
  seed = seed * 1664525 + 1013904223;
  return (seed >>> 8) % n;
}

// A pseudo-random number from -1 to 1.
jitter() { return rand(2001) / 1000.0 - 1; }

vector(x, y, z) { return {x: x, y: y, z: z}; }
plus(a, b) { return vector(a.x + b.x, a.y + b.y, a.z + b.z); }
minus(a, b) { return vector(a.x - b.x, a.y - b.y, a.z - b.z); }
times(a, k) { return vector(a.x * k, a.y * k, a.z * k); }
dot(a, b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
cross(a, b) { return vector(a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x); }
norm(a) { return sqrt(dot(a, a)); }

final GRAVITY = vector(0.0, -9.8, 0.0);

Particle(position, pinned) {
  var previous = position, force = GRAVITY;

  push(extra) { force = plus(force, extra); }

  shift(offset) {
    if (!pinned)
      position = plus(position, offset);
  }

  // One step of Verlet integration.
  advance() {
    var velocity = times(minus(position, previous), DAMPING);
    previous = position;
    shift(plus(velocity, times(force, DT * DT)));
    force = GRAVITY;
  }

  return this;
}

Thread(a, b, stiffness) {
  var rest = norm(minus(b.position, a.position));
  var torn = false;

  relax() {
    var delta = minus(b.position, a.position);
    var distance = norm(delta);
    if (distance > rest * TEAR) {
      torn = true;
    } else if (distance > 0.000001) {
      var offset = times(delta, stiffness * 0.5 * (distance - rest) / distance);
      a.shift(offset);
      b.shift(times(offset, -1));
    }
  }

  return this;
}

Ball(radius) {
  var centre = vector(4.0, -4.0, 3.0), speed = vector(1.5, 0.0, 0.0);
  var anchor = vector(4.0, -4.0, 0.0);
  var touches = 0;

  advance() {
    speed = plus(speed, times(minus(anchor, centre), 0.8 * DT));
    centre = plus(centre, times(speed, DT));
  }

  repel(particle) {
    var away = minus(particle.position, centre);
    var distance = norm(away);
    if (distance < radius) {
      particle.shift(times(away, (radius - distance) / distance));
      touches++;
    }
  }

  return this;
}

Cloth() {
  var particles = new array[ROWS * COLUMNS];
  var woven = Queue();

  at(row, column) { return particles[row * COLUMNS + column]; }

  for (var row = 0; row < ROWS; row++)
    for (var column = 0; column < COLUMNS; column++) {
      var place = vector(column * SPACING, -row * SPACING, 0.01 * jitter());
      var particle = Particle(place, row == 0 && column % 2 == 0);
      particles[row * COLUMNS + column] = particle;
      if (column > 0) woven.put(Thread(at(row, column - 1), particle, 1.0));
      if (row > 0) woven.put(Thread(at(row - 1, column), particle, 1.0));
      if (row > 0 && column > 0) woven.put(Thread(at(row - 1, column - 1), particle, 0.5));
    }
  var threads = toArray(woven);

  // The wind presses on each patch along its normal.
  blow(wind) {
    for (var row = 1; row < ROWS; row++)
      for (var column = 1; column < COLUMNS; column++) {
        var corner = at(row, column);
        var normal = cross(minus(at(row - 1, column).position, corner.position), minus(at(row, column - 1).position, corner.position));
        corner.push(times(normal, dot(normal, wind) / (dot(normal, normal) + 0.0001)));
      }
  }

  step(wind, ball) {
    blow(wind);
    for (var i = 0; i < length(particles); i++)
      particles[i].advance();
    for (var pass = 0; pass < PASSES; pass++)
      for (var i = 0; i < length(threads); i++)
        threads[i].relax();
    threads = filter(lambda(thread) { return !thread.torn; }, threads);
    for (var i = 0; i < length(particles); i++) {
      var particle = particles[i];
      ball.repel(particle);
      if (particle.position.y < GROUND)
        particle.shift(vector(0.0, GROUND - particle.position.y, 0.0));
    }
  }

  centre() {
    var total = reduce(lambda(sofar, particle) { return plus(sofar, particle.position); }, particles, vector(0.0, 0.0, 0.0));
    return times(total, 1.0 / length(particles));
  }

  return this;
}

thousandths(value) { return floor(value * 1000) | 0; }

var cloth = Cloth(), ball = Ball(1.2);
var wind = vector(0.0, 0.0, 0.0), check = 0;
for (var frame = 0; frame < N; frame++) {
  wind = plus(times(wind, 0.98), vector(0.3 * jitter(), 0.0, 0.6 * jitter()));
  ball.advance();
  cloth.step(wind, ball);
  if (frame % 10 == 0)
    check = (check * 31 + thousandths(norm(cloth.centre()))) % 1000003;
}
var centre = cloth.centre();
print(length(cloth.threads) + " " + ball.touches);
print(thousandths(centre.x) + " " + thousandths(centre.y) + " " + thousandths(centre.z));
print(check);
