// Paints noisy grey pictures and runs them through chains of filters.
'use strict';
const N = 18;

let seed = 899;

function rand(n) {
  seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
  return (seed >>> 8) % n;
}

let check = 0;

function mix(value) {
  check = (check * 31 + value) % 1000003;
}

const WIDTH = 160, HEIGHT = 120;

const clamp = (value, low, high) => (value < low ? low : value > high ? high : value);
const sum = (values) => values.reduce((a, b) => a + b, 0);

class Picture {
  constructor(width, height) {
    this.width = width;
    this.height = height;
    this.pixels = new Uint8Array(width * height);
  }
  get(x, y) {
    return this.pixels[clamp(y, 0, this.height - 1) * this.width + clamp(x, 0, this.width - 1)];
  }
  set(x, y, value) {
    this.pixels[y * this.width + x] = clamp(value, 0, 255);
  }
}

function render(shade) {
  const image = new Picture(WIDTH, HEIGHT);
  for (let y = 0; y < HEIGHT; y++) {
    for (let x = 0; x < WIDTH; x++) image.set(x, y, shade(x, y));
  }
  return image;
}

function paint() {
  const discs = Array.from({ length: 6 }, () => ({ x: rand(WIDTH), y: rand(HEIGHT), radius: 8 + rand(25), grey: rand(256) }));
  return render((x, y) => {
    let grey = 40 + ((x + y) >> 1);
    for (const disc of discs) {
      const dx = x - disc.x, dy = y - disc.y;
      if (dx * dx + dy * dy < disc.radius * disc.radius) grey = disc.grey;
    }
    return rand(60) === 0 ? 255 : grey + rand(21) - 10;
  });
}

function weigh(image, x, y, kernel) {
  const rows = kernel.length, columns = kernel[0].length;
  let total = 0;
  for (let j = 0; j < rows; j++) {
    for (let i = 0; i < columns; i++) total += kernel[j][i] * image.get(x + i - (columns >> 1), y + j - (rows >> 1));
  }
  return total;
}

function convolution(kernel) {
  const divisor = sum(kernel.map(sum));
  return (image) => render((x, y) => (weigh(image, x, y, kernel) / divisor) | 0);
}

const chain = (filters) => (image) => filters.reduce((result, next) => next(result), image);

const blur = chain([convolution([[1, 4, 6, 4, 1]]), convolution([[1], [4], [6], [4], [1]])]);
const sharpen = convolution([[0, -1, 0], [-1, 6, -1], [0, -1, 0]]);

const SOBEL_X = [[-1, 0, 1], [-2, 0, 2], [-1, 0, 1]];
const SOBEL_Y = [[-1, -2, -1], [0, 0, 0], [1, 2, 1]];

const edges = (image) => render((x, y) => {
  const gx = weigh(image, x, y, SOBEL_X), gy = weigh(image, x, y, SOBEL_Y);
  return Math.sqrt(gx * gx + gy * gy) | 0;
});

function median(image) {
  const window = new Uint8Array(9);
  return render((x, y) => {
    for (let n = 0; n < 9; n++) {
      const value = image.get(x + (n % 3) - 1, y + ((n / 3) | 0) - 1);
      let place = n;
      for (; place > 0 && window[place - 1] > value; place--) window[place] = window[place - 1];
      window[place] = value;
    }
    return window[4];
  });
}

function equalise(image) {
  const counts = new Int32Array(256);
  for (const grey of image.pixels) counts[grey]++;
  for (let grey = 1; grey < 256; grey++) counts[grey] += counts[grey - 1];
  return render((x, y) => (counts[image.get(x, y)] * 255 / (WIDTH * HEIGHT)) | 0);
}

const threshold = (level) => (image) => render((x, y) => (image.get(x, y) > level ? 255 : 0));

const BAYER = [[0, 8, 2, 10], [12, 4, 14, 6], [3, 11, 1, 9], [15, 7, 13, 5]];

const orderedDither = (image) => render((x, y) => (image.get(x, y) > BAYER[y & 3][x & 3] * 16 + 8 ? 255 : 0));

function diffuse(image) {
  const errors = Array.from({ length: HEIGHT + 1 }, () => new Float64Array(WIDTH + 2));
  return render((x, y) => {
    const wanted = image.get(x, y) + errors[y][x + 1];
    const shown = wanted < 128 ? 0 : 255;
    const share = (wanted - shown) / 16;
    errors[y][x + 2] += 7 * share;
    errors[y + 1][x] += 3 * share;
    errors[y + 1][x + 1] += 5 * share;
    errors[y + 1][x + 2] += share;
    return shown;
  });
}

const effects = [
  { name: 'outline', run: chain([blur, edges, threshold(60)]), light: 0 },
  { name: 'newspaper', run: chain([median, equalise, orderedDither]), light: 0 },
  { name: 'engraving', run: chain([sharpen, diffuse]), light: 0 },
];

for (let n = 0; n < N; n++) {
  const picture = paint();
  for (const effect of effects) {
    const { pixels } = effect.run(picture);
    effect.light += sum(pixels) / 255;
    for (let i = 0; i < pixels.length; i++) mix(pixels[i]);
  }
}
for (const effect of effects) console.log(`${effect.name} ${effect.light}`);
console.log(`${check}`);
