// A fountain of sparks in a linked list, pulled by a magnet and counted into
// the cells of a screen.
'use strict';
const N = 40000;

const WIDTH = 256, HEIGHT = 192, SPARKS_PER_FRAME = 8;
const GRAVITY = 0.125, BOUNCE = -0.6;

let seed = 18;

function rand(n) {
  seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
  return (seed >>> 8) % n;
}

const magnet = { x: 0, y: 60 };
let bounces = 0;

class Spark {
  constructor(x, y, next) {
    this.x = x;
    this.y = y;
    this.next = next;
    this.vx = 0;
    this.vy = 0;
    this.life = 40 + rand(60);
  }
  push(ax, ay) {
    this.vx += ax;
    this.vy += ay;
  }
  move() {
    const dx = magnet.x - this.x, dy = magnet.y - this.y;
    const distance = Math.sqrt(dx * dx + dy * dy) + 16;
    this.push(dx / distance / 10, dy / distance / 10 + GRAVITY);
    this.x += this.vx;
    this.y += this.vy;
    if (this.y >= HEIGHT) {
      this.y = HEIGHT - 1;
      this.vy *= BOUNCE;
      bounces++;
    }
    this.life--;
    return this.life > 0 && this.x >= 0 && this.x < WIDTH && this.y >= 0;
  }
}

function main() {
  const screen = Array.from({ length: HEIGHT / 8 }, () => new Array(WIDTH / 8).fill(0));
  let sparks = null;
  for (let frame = 0; frame < N; frame++) {
    magnet.x = frame % WIDTH;
    for (let i = 0; i < SPARKS_PER_FRAME; i++) {
      sparks = new Spark(WIDTH / 2, HEIGHT - 20, sparks);
      sparks.push((rand(200) - 100) / 80, -1 - rand(4));
    }
    let previous = null;
    for (let spark = sparks; spark !== null; spark = spark.next) {
      if (spark.move()) {
        screen[(spark.y / 8) | 0][(spark.x / 8) | 0]++;
        previous = spark;
      } else if (previous === null) sparks = spark.next;
      else previous.next = spark.next;
    }
  }
  const check = screen.flat().reduce((hash, count) => (hash * 31 + count) % 1000003, 0);
  console.log([bounces, check].join('\n'));
}

main();
