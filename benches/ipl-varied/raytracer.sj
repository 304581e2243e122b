// Traces rays through mirrored spheres on a chequered floor, with two lights
// and shadows, from a camera that moves. N is the number of frames.
final N = 22;

final WIDTH = 96, HEIGHT = 72;
final MAX_DEPTH = 3;
final EPSILON = 0.0001;

var seed = 101;

// A pseudo-random integer from 0 to n - 1.
rand(n) {
  seed = seed * 1664525 + 1013904223;
  return (seed >>> 8) % n;
}

Vector(x, y, z) {
  plus(v) { return Vector(x + v.x, y + v.y, z + v.z); }
  minus(v) { return Vector(x - v.x, y - v.y, z - v.z); }
  times(k) { return Vector(x * k, y * k, z * k); }
  tint(v) { return Vector(x * v.x, y * v.y, z * v.z); }
  dot(v) { return x * v.x + y * v.y + z * v.z; }
  cross(v) { return Vector(y * v.z - z * v.y, z * v.x - x * v.z, x * v.y - y * v.x); }
  norm() { return sqrt(x * x + y * y + z * z); }
  unit() { return times(1 / norm()); }
  return this;
}

final UP = Vector(0, 1, 0);
final AMBIENT = Vector(0.1, 0.1, 0.1);
final SKY = Vector(0.3, 0.5, 0.9);

Shape(color, mirror) {
  colorAt(point) { return color; }
  return this;
}

Sphere(center, radius, paint, shine) {
  // The distance along the ray, or -1 for a miss.
  intersect(ray) {
    var offset = center.minus(ray.origin);
    var along = offset.dot(ray.direction);
    var square = radius * radius - offset.dot(offset) + along * along;
    if (square < 0)
      return -1;
    return along - sqrt(square);
  }
  normalAt(point) { return point.minus(center).unit(); }
  return this -> Shape(paint, shine);
}

Ground(dark) {
  intersect(ray) {
    if (ray.direction.y > -EPSILON)
      return -1;
    return -ray.origin.y / ray.direction.y;
  }
  normalAt(point) { return UP; }
  colorAt(point) {
    return (floor(point.x) + floor(point.z)) % 2 == 0 ? color : dark;
  }
  return this -> Shape(Vector(1, 1, 1), 0.25);
}

var shapes = new array[10];
shapes[0] = Ground(Vector(0.2, 0.2, 0.3));
for (var i = 0; i < 9; i++) {
  var radius = 0.5 + rand(50) / 100.0;
  var paint = Vector(rand(100) / 100.0, rand(100) / 100.0, rand(100) / 100.0);
  shapes[i + 1] = Sphere(Vector(i % 3 * 3 - 3, radius, i / 3 * 3 - 3), radius, paint, i % 2 == 0 ? 0.5 : 0);
}

var lights = [
  {position: Vector(-6, 8, -5), color: Vector(0.7, 0.6, 0.5)},
  {position: Vector(7, 5, -2), color: Vector(0.3, 0.3, 0.5)}
];
var rays = 0;
var shadows = 0;

nearestHit(ray) {
  rays++;
  var hit = null;
  for (var i = 0; i < length(shapes); i++) {
    var distance = shapes[i].intersect(ray);
    if (distance > EPSILON && (hit == null || distance < hit.distance))
      hit = {shape: shapes[i], distance: distance};
  }
  return hit;
}

trace(ray, depth) {
  var hit = nearestHit(ray);
  if (hit == null)
    return SKY;
  var shape = hit.shape;
  var point = ray.origin.plus(ray.direction.times(hit.distance));
  var normal = shape.normalAt(point);
  var light = AMBIENT;
  for (var i = 0; i < length(lights); i++) {
    var toLight = lights[i].position.minus(point);
    var direction = toLight.unit();
    var facing = normal.dot(direction);
    if (facing <= 0)
      continue;
    var blocker = nearestHit({origin: point, direction: direction});
    if (blocker != null && blocker.distance < toLight.norm())
      shadows++;
    else
      light = light.plus(lights[i].color.times(facing));
  }
  var color = shape.colorAt(point).tint(light);
  if (shape.mirror > 0 && depth < MAX_DEPTH) {
    var bounce = ray.direction.minus(normal.times(2 * normal.dot(ray.direction)));
    var seen = trace({origin: point, direction: bounce}, depth + 1);
    color = color.times(1 - shape.mirror).plus(seen.times(shape.mirror));
  }
  return color;
}

toByte(level) {
  return level >= 1 ? 255 : (level * 255) | 0;
}

var check = 0;
for (var frame = 0; frame < N; frame++) {
  var eye = Vector(frame % 40 * 0.3 - 6.1, 4, -9);
  var forward = UP.minus(eye).unit();
  var right = UP.cross(forward).unit();
  var above = forward.cross(right);
  for (var row = 0; row < HEIGHT; row++)
    for (var col = 0; col < WIDTH; col++) {
      var u = (col + 0.5 - WIDTH / 2) / WIDTH;
      var v = (HEIGHT / 2 - row - 0.5) / WIDTH;
      var direction = forward.plus(right.times(u)).plus(above.times(v)).unit();
      var color = trace({origin: eye, direction: direction}, 0);
      var pixel = toByte(color.x) << 16 | toByte(color.y) << 8 | toByte(color.z);
      check = (check * 31 + pixel) % 1000003;
    }
}
print(rays);
print(shadows);
print(check);
