// Small objects that never change are structs until they are stored.
var scale = 2;
Point(x, y) {
  var area = x * y;
  plus(other) { return Point(x + other.x, y + other.y); }
  scaled() { return Point(x * scale, y * scale); }
  twice() { return plus(scaled()); }
  reader() { return lambda() { return x; }; }
  larger(other) { return area > other.area ? Point(x, y) : other; }
  return this;
}
var kept = new array[2];
keep(p) { kept[1] = p; return p.y; }
walk(steps) {
  var p;
  p = Point(1, 1);
  for (var i = 0; i < steps; i++)
    p = i % 2 == 0 ? p.plus(Point(i, 1)) : p.twice();
  kept[0] = p;
  return p;
}
var end = walk(4);
print([end.x, end.y, end.area, kept[0].plus(end).x, keep(end), kept[1].twice().y]);
var seven = Point(7, 8);
var read = seven.reader();
var bound = end.plus;
print([read(), bound(Point(1, 2)).y, Point(1, 2).larger(end).x, end.scale]);

Child(z) { sum() { return z + twice().x; } return this -> Point(z, 1); }
print(Child(3).sum());

add(a, b) { return {y: a.y + b.y, x: a.x + b.x}; }
half(a) { return {x: a.x / 2.0, y: a.y / 2}; }
flags(a) { return {x: a.x > 1, y: a.y > 1}; }
literals() {
  var sum = {x: 1, y: 3};
  for (var i = 0; i < 3; i++)
    sum = half(add(sum, {x: i, y: 4}));
  return [sum.x, sum.y, flags(sum).x, flags(sum).y];
}
print(literals());
