// Draws two spinning, linked rings into a frame buffer.
'use strict';
const N = 300;

const WIDTH = 200, HEIGHT = 150, FOCUS = 210, AROUND = 24, ACROSS = 12;
const LIGHT = [0.48, 0.6, -0.64];

const sine = degrees => Math.round(Math.sin(degrees * Math.PI / 180) * 4096) / 4096;
const cosine = degrees => sine(degrees + 90);

const translation = (x, y, z) => [[1, 0, 0, x], [0, 1, 0, y], [0, 0, 1, z], [0, 0, 0, 1]];

function rotationX(degrees) {
  const s = sine(degrees), c = cosine(degrees);
  return [[1, 0, 0, 0], [0, c, -s, 0], [0, s, c, 0], [0, 0, 0, 1]];
}

function rotationY(degrees) {
  const s = sine(degrees), c = cosine(degrees);
  return [[c, 0, s, 0], [0, 1, 0, 0], [-s, 0, c, 0], [0, 0, 0, 1]];
}

const multiply = (a, b) => a.map(row => row.map((_, col) => row.reduce((total, v, k) => total + v * b[k][col], 0)));
const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const transform = (m, v, w) => [dot(m[0], v) + m[0][3] * w, dot(m[1], v) + m[1][3] * w, dot(m[2], v) + m[2][3] * w];

function makeRing(radius, thickness) {
  const vertices = [], faces = [], index = (i, j) => i % AROUND * ACROSS + j % ACROSS;
  for (let i = 0; i < AROUND; i++) {
    for (let j = 0; j < ACROSS; j++) {
      const u = i * 360 / AROUND, v = j * 360 / ACROSS, reach = radius + thickness * cosine(v);
      vertices.push({
        position: [reach * cosine(u), thickness * sine(v), reach * sine(u)],
        normal: [cosine(v) * cosine(u), sine(v), cosine(v) * sine(u)],
      });
      faces.push([index(i, j), index(i, j + 1), index(i + 1, j)], [index(i + 1, j), index(i, j + 1), index(i + 1, j + 1)]);
    }
  }
  return { vertices, faces };
}

const edge = (a, b, x, y) => (b.x - a.x) * (y - a.y) - (b.y - a.y) * (x - a.x);
const clamp = (value, low, high) => (value < low ? low : value > high ? high : value);

class Canvas {
  constructor(width, height) {
    this.width = width;
    this.height = height;
    this.pixels = new Int32Array(width * height);
    this.nearness = new Float64Array(width * height);
    this.drawn = 0;
    this.plotted = 0;
  }
  clear() {
    this.pixels.fill(0);
    this.nearness.fill(0);
  }
  triangle(a, b, c, color) {
    const { width, height, pixels, nearness } = this, area = edge(a, b, c.x, c.y);
    if (area <= 0) return;
    this.drawn++;
    const left = clamp(Math.min(a.x, b.x, c.x), 0, width - 1) | 0, right = clamp(Math.max(a.x, b.x, c.x), 0, width - 1) | 0;
    const top = clamp(Math.min(a.y, b.y, c.y), 0, height - 1) | 0, bottom = clamp(Math.max(a.y, b.y, c.y), 0, height - 1) | 0;
    for (let y = top; y <= bottom; y++) {
      for (let x = left; x <= right; x++) {
        const wa = edge(b, c, x + 0.5, y + 0.5), wb = edge(c, a, x + 0.5, y + 0.5), wc = area - wa - wb;
        if (wa < 0 || wb < 0 || wc < 0) continue;
        const near = (wa * a.near + wb * b.near + wc * c.near) / area, at = y * width + x;
        if (near > nearness[at]) {
          const shade = (wa * a.shade + wb * b.shade + wc * c.shade) / area;
          nearness[at] = near;
          pixels[at] = color.red * shade << 16 | color.green * shade << 8 | color.blue * shade;
          this.plotted++;
        }
      }
    }
  }
  drawMesh(mesh, matrix, color) {
    const points = mesh.vertices.map(vertex => {
      const p = transform(matrix, vertex.position, 1), facing = dot(transform(matrix, vertex.normal, 0), LIGHT);
      return {
        x: this.width / 2 + FOCUS * p[0] / p[2],
        y: this.height / 2 - FOCUS * p[1] / p[2],
        near: 1 / p[2],
        shade: clamp(facing, 0, 1) * 0.8 + 0.2,
      };
    });
    for (const face of mesh.faces) this.triangle(points[face[0]], points[face[1]], points[face[2]], color);
  }
}

function main() {
  const ring = makeRing(2, 0.7), canvas = new Canvas(WIDTH, HEIGHT);
  let check = 0;
  for (let frame = 0; frame < N; frame++) {
    const view = [translation(0, 0, 9), rotationX(frame * 2), rotationY(frame * 3)].reduce(multiply);
    canvas.clear();
    canvas.drawMesh(ring, multiply(view, translation(-1, 0, 0)), { red: 255, green: 200, blue: 40 });
    canvas.drawMesh(ring, [view, translation(1, 0, 0), rotationX(90)].reduce(multiply), { red: 90, green: 160, blue: 255 });
    for (let i = frame % 7; i < WIDTH * HEIGHT; i += 7) check = (check * 31 + canvas.pixels[i]) % 1000003;
  }
  console.log([canvas.drawn, canvas.plotted, check].join('\n'));
}

main();
