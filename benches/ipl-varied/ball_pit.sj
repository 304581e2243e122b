// Balls and balloons bounce off each other and off pegs in a box. A spatial
// hash finds the pairs that are close. N is the number of frames.
final N = 400;

final WIDTH = 640, HEIGHT = 480;
final CELL = 20;
final BALLS = 500, PEGS = 40;
final GRAVITY = 0.05;
final BOUNCE = 0.9;

var seed = 203;

// A pseudo-random integer from 0 to n - 1.
rand(n) {
  seed = seed * 1664525 + 1013904223;
  return (seed >>> 8) % n;
}

// lightness is one over the mass, and 0 for a body that never moves.
Body(x, y, radius, lightness) {
  var vx = 0, vy = 0;
  var hits = 0;

  update() {}

  shove(nx, ny, distance, impulse) {
    x += nx * distance * lightness;
    y += ny * distance * lightness;
    vx += nx * impulse * lightness;
    vy += ny * impulse * lightness;
    hits++;
  }

  move() {
    x += vx;
    y += vy;
    if (x < radius) {
      x = radius;
      vx = -vx * BOUNCE;
    } else if (x > WIDTH - radius) {
      x = WIDTH - radius;
      vx = -vx * BOUNCE;
    }
    if (y < radius) {
      y = radius;
      vy = -vy * BOUNCE;
    } else if (y > HEIGHT - radius) {
      y = HEIGHT - radius;
      // The floor is a trampoline.
      vy = -2 - rand(4);
    }
  }

  return this;
}

Ball(r) {
  update() {
    vy += GRAVITY;
    move();
  }
  return this -> Body(rand(WIDTH), rand(HEIGHT), r, 16.0 / (r * r));
}

Balloon() {
  var age = 0;
  update() {
    age++;
    vx = vx * 0.98 + (age / 60 % 2 == 0 ? 0.03 : -0.03);
    vy = vy * 0.98 - GRAVITY / 2;
    move();
  }
  return this -> Body(rand(WIDTH), rand(HEIGHT), 9, 2);
}

SpatialHash() {
  var buckets = {};

  add(body) {
    var key = (body.x / CELL | 0) + "," + (body.y / CELL | 0);
    if (!hasName(key, buckets))
      buckets[key] = Queue();
    buckets[key].put(body);
  }

  near(body) {
    var found = Queue();
    var col = body.x / CELL | 0, row = body.y / CELL | 0;
    for (var c = col - 1; c <= col + 1; c++)
      for (var r = row - 1; r <= row + 1; r++) {
        var key = c + "," + r;
        if (hasName(key, buckets))
          found.putAll(buckets[key]);
      }
    return found;
  }

  return this;
}

// The contact between two bodies, or null if they are apart.
touch(a, b) {
  var dx = b.x - a.x, dy = b.y - a.y;
  var reach = a.radius + b.radius;
  var square = dx * dx + dy * dy;
  if (square >= reach * reach || square == 0 || a.lightness + b.lightness == 0)
    return null;
  var distance = sqrt(square);
  return {a: a, b: b, nx: dx / distance, ny: dy / distance, depth: reach - distance};
}

resolve(contact) {
  var a = contact.a, b = contact.b;
  var total = a.lightness + b.lightness;
  var closing = (a.vx - b.vx) * contact.nx + (a.vy - b.vy) * contact.ny;
  var impulse = 0;
  if (closing > 0)
    impulse = (1 + BOUNCE) * closing / total;
  a.shove(-contact.nx, -contact.ny, contact.depth / total, impulse);
  b.shove(contact.nx, contact.ny, contact.depth / total, impulse);
}

var bodies = new array[PEGS + BALLS];
for (var i = 0; i < PEGS; i++)
  bodies[i] = Body(50 + i % 10 * 60, 120 + i / 10 * 80, 10, 0);
for (var i = PEGS; i < length(bodies); i++)
  bodies[i] = i % 10 == 0 ? Balloon() : Ball(4 + rand(5));

var tested = 0, collisions = 0;
for (var frame = 0; frame < N; frame++) {
  var grid = SpatialHash();
  var contacts = Queue();
  for (var i = 0; i < length(bodies); i++) {
    var body = bodies[i];
    body.update();
    var others = grid.near(body);
    while (!others.isEmpty()) {
      tested++;
      var contact = touch(body, others.get());
      if (contact != null)
        contacts.put(contact);
    }
    grid.add(body);
  }
  collisions += size(contacts);
  while (!contacts.isEmpty())
    resolve(contacts.get());
}

var check = 0;
for (var i = 0; i < length(bodies); i++)
  check = (check * 31 + (bodies[i].x + bodies[i].y + 100 | 0) + bodies[i].hits) % 1000003;
print(tested);
print(collisions);
print(check);
