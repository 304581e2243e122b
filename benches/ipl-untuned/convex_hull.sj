// Plane geometry on clouds of points: convex hulls by monotone chain and by quickhull,
// onion layers, and a Delaunay triangulation by Bowyer-Watson. N is the number of clouds.
final N = 110;

var seed = 855;

// A pseudo-random integer from 0 to n - 1.
rand(n) {
  seed = seed * 1664525 + 1013904223;
  return (seed >>> 8) % n;
}

var check = 0;
mix(value) { check = (check * 31 + value) % 1000003; }

final POINTS = 250;

point(id, x, y) { return {id: id, x: x, y: y}; }
unit() { return rand(1000000) / 500000.0 - 1; }

// Twice the signed area of a triangle: positive when it turns left.
cross(a, b, c) { return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x); }
squared(a, b) { return (a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y); }

final SHAPES = [
  lambda(id) { return point(id, 100 * unit(), 100 * unit()); },
  lambda(id) { return point(id, 40 * (unit() + unit() + unit()), 40 * (unit() + unit() + unit())); },
  lambda(id) {
    var x = unit(), y = unit();
    var scale = (90 + 10 * unit()) / sqrt(x * x + y * y);
    return point(id, x * scale, y * scale);
  }
];

// The hull of points that are sorted from left to right, counterclockwise.
monotoneChain(points) {
  var n = length(points), top = 0;
  var chain = new array[2 * n];
  for (var i = 0; i < n; i++) {
    while (top >= 2 && cross(chain[top - 2], chain[top - 1], points[i]) <= 0)
      top--;
    chain[top++] = points[i];
  }
  var lower = top;
  for (var i = n - 2; i >= 0; i--) {
    while (top > lower && cross(chain[top - 2], chain[top - 1], points[i]) <= 0)
      top--;
    chain[top++] = points[i];
  }
  var hull = new array[top - 1];
  arrayCopy(chain, 0, hull, 0, top - 1);
  return hull;
}

// The corners of the hull from a up to, but without, b.
hullSide(a, b, points) {
  var outside = filter(lambda(p) { return cross(a, b, p) < 0; }, points);
  if (length(outside) == 0)
    return [a];
  var farthest = reducef(lambda(p, q) { return cross(a, b, q) < cross(a, b, p) ? q : p; }, outside);
  return append(hullSide(a, farthest, outside), hullSide(farthest, b, outside));
}

quickhull(points) {
  var left = points[0], right = points[length(points) - 1];
  return append(hullSide(left, right, points), hullSide(right, left, points));
}

area(polygon) {
  var total = 0;
  for (var i = 2; i < length(polygon); i++)
    total += cross(polygon[0], polygon[i - 1], polygon[i]);
  return total / 2;
}

// The number of hulls that can be peeled off the points.
onionLayers(points) {
  var layers = 0;
  while (length(points) >= 3) {
    var peeled = toSet(map(lambda(p) { return p.id; }, monotoneChain(points)));
    points = filter(lambda(p) { return !peeled.contains(p.id); }, points);
    layers++;
  }
  return layers;
}

Triangle(a, b, c) {
  var d = 2 * cross(a, b, c);
  var ab = squared(a, b), ac = squared(a, c);
  var centre = point(0, a.x + ((c.y - a.y) * ab - (b.y - a.y) * ac) / d, a.y + ((b.x - a.x) * ac - (c.x - a.x) * ab) / d);
  var reach = squared(centre, a);

  encircles(p) { return squared(centre, p) < reach; }
  edges() { return [{from: a, to: b}, {from: b, to: c}, {from: c, to: a}]; }
  isInner() { return a.id >= 0 && b.id >= 0 && c.id >= 0; }
  perimeter() { return sqrt(ab) + sqrt(ac) + sqrt(squared(b, c)); }

  return this;
}

hasReverse(edge, edges) {
  for (var i = 0; i < length(edges); i++)
    if (edges[i].from == edge.to && edges[i].to == edge.from)
      return true;
  return false;
}

// Adds the points one by one to a huge triangle; each replaces the triangles whose circles hold it.
triangulate(points) {
  var mesh = [Triangle(point(-1, -9000.0, -5000.0), point(-2, 9000.0, -5000.0), point(-3, 0.0, 9000.0))];
  for (var i = 0; i < length(points); i++) {
    var p = points[i];
    var kept = Queue(), broken = Queue();
    for (var t = 0; t < length(mesh); t++) {
      if (mesh[t].encircles(p))
        broken.putAll(mesh[t].edges());
      else
        kept.put(mesh[t]);
    }
    var edges = toArray(broken);
    for (var e = 0; e < length(edges); e++)
      if (!hasReverse(edges[e], edges))
        kept.put(Triangle(edges[e].from, edges[e].to, p));
    mesh = toArray(kept);
  }
  return filter(lambda(triangle) { return triangle.isInner(); }, mesh);
}

var corners = 0, agreed = 0, layers = 0, triangles = 0, covered = 0;
for (var n = 0; n < N; n++) {
  var cloud = map(SHAPES[n % length(SHAPES)], range(0, POINTS - 1));
  var sorted = sortc(cloud, lambda(a, b) { return a.x < b.x || a.x == b.x && a.y < b.y; });
  var hull = monotoneChain(sorted);
  corners += length(hull);
  covered += area(hull);
  if (area(quickhull(sorted)) == area(hull))
    agreed++;
  layers += onionLayers(sorted);
  var mesh = triangulate(cloud);
  triangles += length(mesh);
  mix(sum(map(lambda(triangle) { return triangle.perimeter(); }, mesh)) | 0);
}
print(corners + " " + agreed + " " + layers + " " + triangles);
print(covered | 0);
print(check);
