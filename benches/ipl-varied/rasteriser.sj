// Draws two spinning, linked rings into a frame buffer: 4 x 4 matrices, smooth
// shading, back-face culling and a depth buffer. N is the number of frames.
final N = 300;

final WIDTH = 200, HEIGHT = 150;
final FOCUS = 210;
final AROUND = 24, ACROSS = 12;
final PI = 3.141592653589793;
final LIGHT = [0.48, 0.6, -0.64];

// Rounded, so that the picture is the same with any maths library.
sine(degrees) { return round(sin(degrees * PI / 180) * 4096) / 4096; }
cosine(degrees) { return sine(degrees + 90); }

translation(x, y, z) {
  return [[1, 0, 0, x], [0, 1, 0, y], [0, 0, 1, z], [0, 0, 0, 1]];
}

rotationX(degrees) {
  var s = sine(degrees), c = cosine(degrees);
  return [[1, 0, 0, 0], [0, c, -s, 0], [0, s, c, 0], [0, 0, 0, 1]];
}

rotationY(degrees) {
  var s = sine(degrees), c = cosine(degrees);
  return [[c, 0, s, 0], [0, 1, 0, 0], [-s, 0, c, 0], [0, 0, 0, 1]];
}

multiply(a, b) {
  var result = new array[4][4];
  for (var row = 0; row < 4; row++)
    for (var col = 0; col < 4; col++) {
      result[row][col] = 0;
      for (var k = 0; k < 4; k++)
        result[row][col] += a[row][k] * b[k][col];
    }
  return result;
}

dot(a, b) { return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]; }

// w is 1 for a point and 0 for a direction.
transform(m, v, w) {
  return [dot(m[0], v) + m[0][3] * w, dot(m[1], v) + m[1][3] * w, dot(m[2], v) + m[2][3] * w];
}

makeRing(radius, thickness) {
  var vertices = new array[AROUND * ACROSS];
  var faces = Queue();
  index(i, j) { return i % AROUND * ACROSS + j % ACROSS; }
  for (var i = 0; i < AROUND; i++)
    for (var j = 0; j < ACROSS; j++) {
      var u = i * 360 / AROUND, v = j * 360 / ACROSS;
      var reach = radius + thickness * cosine(v);
      vertices[index(i, j)] = {
        position: [reach * cosine(u), thickness * sine(v), reach * sine(u)],
        normal: [cosine(v) * cosine(u), sine(v), cosine(v) * sine(u)]
      };
      faces.put([index(i, j), index(i, j + 1), index(i + 1, j)]);
      faces.put([index(i + 1, j), index(i, j + 1), index(i + 1, j + 1)]);
    }
  return {vertices: vertices, faces: toArray(faces)};
}

// Twice the area of a triangle, and negative if it is wound the other way.
edge(a, b, x, y) { return (b.x - a.x) * (y - a.y) - (b.y - a.y) * (x - a.x); }

clamp(value, low, high) { return value < low ? low : (value > high ? high : value); }

Canvas(width, height) {
  var pixels = new array[width * height];
  // One over the depth, so 0 is infinitely far.
  var nearness = new array[width * height];
  var drawn = 0, plotted = 0;

  clear() {
    for (var i = 0; i < width * height; i++) {
      pixels[i] = 0;
      nearness[i] = 0;
    }
  }

  triangle(a, b, c, color) {
    var area = edge(a, b, c.x, c.y);
    if (area <= 0)
      return;
    drawn++;
    var left = clamp(min([a.x, b.x, c.x]), 0, width - 1) | 0;
    var right = clamp(max([a.x, b.x, c.x]), 0, width - 1) | 0;
    var top = clamp(min([a.y, b.y, c.y]), 0, height - 1) | 0;
    var bottom = clamp(max([a.y, b.y, c.y]), 0, height - 1) | 0;
    for (var y = top; y <= bottom; y++)
      for (var x = left; x <= right; x++) {
        var wa = edge(b, c, x + 0.5, y + 0.5);
        var wb = edge(c, a, x + 0.5, y + 0.5);
        var wc = area - wa - wb;
        if (wa < 0 || wb < 0 || wc < 0)
          continue;
        var near = (wa * a.near + wb * b.near + wc * c.near) / area;
        var at = y * width + x;
        if (near > nearness[at]) {
          var shade = (wa * a.shade + wb * b.shade + wc * c.shade) / area;
          nearness[at] = near;
          pixels[at] = color.red * shade << 16 | color.green * shade << 8 | color.blue * shade;
          plotted++;
        }
      }
  }

  drawMesh(mesh, matrix, color) {
    var points = map(lambda(vertex) {
      var p = transform(matrix, vertex.position, 1);
      var facing = dot(transform(matrix, vertex.normal, 0), LIGHT);
      return {
        x: width / 2 + FOCUS * p[0] / p[2],
        y: height / 2 - FOCUS * p[1] / p[2],
        near: 1 / p[2],
        shade: clamp(facing, 0, 1) * 0.8 + 0.2
      };
    }, mesh.vertices);
    for (var i = 0; i < length(mesh.faces); i++) {
      var face = mesh.faces[i];
      triangle(points[face[0]], points[face[1]], points[face[2]], color);
    }
  }

  return this;
}

var ring = makeRing(2, 0.7);
var canvas = Canvas(WIDTH, HEIGHT);
var check = 0;
for (var frame = 0; frame < N; frame++) {
  var view = reducef(multiply, [translation(0, 0, 9), rotationX(frame * 2), rotationY(frame * 3)]);
  canvas.clear();
  canvas.drawMesh(ring, multiply(view, translation(-1, 0, 0)), {red: 255, green: 200, blue: 40});
  canvas.drawMesh(ring, reducef(multiply, [view, translation(1, 0, 0), rotationX(90)]), {red: 90, green: 160, blue: 255});
  for (var i = frame % 7; i < WIDTH * HEIGHT; i += 7)
    check = (check * 31 + canvas.pixels[i]) % 1000003;
}
print(canvas.drawn);
print(canvas.plotted);
print(check);
