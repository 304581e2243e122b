// A fountain of sparks in a linked list, pulled by a magnet and counted into
// the cells of a screen. Numbers start as integers and become floats, as they
// do in most games. N is the number of frames.
final N = 40000;

final WIDTH = 256, HEIGHT = 192;
final SPARKS_PER_FRAME = 8;
final GRAVITY = 0.125;
final BOUNCE = -0.6;

var seed = 18;

// A pseudo-random integer from 0 to n - 1.
rand(n) {
  seed = seed * 1664525 + 1013904223;
  return (seed >>> 8) % n;
}

var magnet = {x: 0, y: 60};
var screen = new array[HEIGHT / 8][WIDTH / 8];
var sparks = null;
var bounces = 0;

Spark(x, y, next) {
  var vx = 0, vy = 0;
  var life = 40 + rand(60);

  push(ax, ay) {
    vx += ax;
    vy += ay;
  }

  // Returns false when the spark has gone out.
  move() {
    var dx = magnet.x - x;
    var dy = magnet.y - y;
    var distance = sqrt(dx * dx + dy * dy) + 16;
    push(dx / distance / 10, dy / distance / 10 + GRAVITY);
    x += vx;
    y += vy;
    if (y >= HEIGHT) {
      y = HEIGHT - 1;
      vy *= BOUNCE;
      bounces++;
    }
    life--;
    return life > 0 && x >= 0 && x < WIDTH && y >= 0;
  }

  return this;
}

for (var row = 0; row < HEIGHT / 8; row++)
  for (var col = 0; col < WIDTH / 8; col++)
    screen[row][col] = 0;

for (var frame = 0; frame < N; frame++) {
  magnet.x = frame % WIDTH;
  for (var i = 0; i < SPARKS_PER_FRAME; i++) {
    sparks = Spark(WIDTH / 2, HEIGHT - 20, sparks);
    sparks.push((rand(200) - 100) / 80.0, -1 - rand(4));
  }
  var previous = null;
  for (var spark = sparks; spark != null; spark = spark.next)
    if (spark.move()) {
      screen[spark.y / 8][spark.x / 8]++;
      previous = spark;
    } else if (previous == null)
      sparks = spark.next;
    else
      previous.next = spark.next;
}

var check = 0;
for (var row = 0; row < HEIGHT / 8; row++)
  for (var col = 0; col < WIDTH / 8; col++)
    check = (check * 31 + screen[row][col]) % 1000003;
print(bounces);
print(check);
