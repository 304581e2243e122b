// Paints noisy grey pictures and runs them through chains of filters: blur, sharpening,
// median, Sobel edges, equalisation and two kinds of dithering. N is the number of pictures.
final N = 18;

var seed = 899;

// A pseudo-random integer from 0 to n - 1.
rand(n) {
  seed = seed * 1664525 + 1013904223;
  return (seed >>> 8) % n;
}

var check = 0;
mix(value) { check = (check * 31 + value) % 1000003; }

final WIDTH = 160, HEIGHT = 120;

clamp(value, low, high) {
  if (value < low) return low;
  if (value > high) return high;
  return value;
}

Image(width, height) {
  var pixels = new array[width * height];

  // Outside the image, the nearest pixel of the border counts.
  get(x, y) { return pixels[clamp(y, 0, height - 1) * width + clamp(x, 0, width - 1)]; }
  set(x, y, value) { pixels[y * width + x] = clamp(value, 0, 255); }

  return this;
}

render(shade) {
  var image = Image(WIDTH, HEIGHT);
  for (var y = 0; y < HEIGHT; y++)
    for (var x = 0; x < WIDTH; x++)
      image.set(x, y, shade(x, y));
  return image;
}

// Discs on a gradient, with grain and a few white specks.
paint() {
  var discs = map(lambda(i) { return {x: rand(WIDTH), y: rand(HEIGHT), radius: 8 + rand(25), grey: rand(256)}; }, range(1, 6));
  return render(lambda(x, y) {
    var grey = 40 + (x + y) / 2;
    for (var i = 0; i < length(discs); i++) {
      var dx = x - discs[i].x, dy = y - discs[i].y;
      if (dx * dx + dy * dy < discs[i].radius * discs[i].radius)
        grey = discs[i].grey;
    }
    return rand(60) == 0 ? 255 : grey + rand(21) - 10;
  });
}

weigh(image, x, y, kernel) {
  var rows = length(kernel), columns = length(kernel[0]), total = 0;
  for (var j = 0; j < rows; j++)
    for (var i = 0; i < columns; i++)
      total += kernel[j][i] * image.get(x + i - columns / 2, y + j - rows / 2);
  return total;
}

// A filter is a method that makes one image from another.
convolution(kernel) {
  var divisor = sum(map(sum, kernel));
  return lambda(image) {
    return render(lambda(x, y) { return weigh(image, x, y, kernel) / divisor; });
  };
}

chain(filters) {
  return lambda(image) { return reduce(lambda(result, next) { return next(result); }, filters, image); };
}

final blur = chain([convolution([[1, 4, 6, 4, 1]]), convolution([[1], [4], [6], [4], [1]])]);
final sharpen = convolution([[0, -1, 0], [-1, 6, -1], [0, -1, 0]]);

final SOBEL_X = [[-1, 0, 1], [-2, 0, 2], [-1, 0, 1]];
final SOBEL_Y = [[-1, -2, -1], [0, 0, 0], [1, 2, 1]];

edges(image) {
  return render(lambda(x, y) {
    var gx = weigh(image, x, y, SOBEL_X), gy = weigh(image, x, y, SOBEL_Y);
    return sqrt(gx * gx + gy * gy) | 0;
  });
}

median(image) {
  var window = new array[9];
  return render(lambda(x, y) {
    for (var n = 0; n < 9; n++) {
      var value = image.get(x + n % 3 - 1, y + n / 3 - 1);
      var place = n;
      for (; place > 0 && window[place - 1] > value; place--)
        window[place] = window[place - 1];
      window[place] = value;
    }
    return window[4];
  });
}

equalise(image) {
  var counts = map(lambda(grey) { return 0; }, range(0, 255));
  for (var i = 0; i < length(image.pixels); i++)
    counts[image.pixels[i]]++;
  for (var grey = 1; grey < 256; grey++)
    counts[grey] += counts[grey - 1];
  return render(lambda(x, y) { return counts[image.get(x, y)] * 255 / (WIDTH * HEIGHT); });
}

threshold(level) {
  return lambda(image) { return render(lambda(x, y) { return image.get(x, y) > level ? 255 : 0; }); };
}

final BAYER = [[0, 8, 2, 10], [12, 4, 14, 6], [3, 11, 1, 9], [15, 7, 13, 5]];

orderedDither(image) {
  return render(lambda(x, y) { return image.get(x, y) > BAYER[y & 3][x & 3] * 16 + 8 ? 255 : 0; });
}

// Floyd-Steinberg: each pixel hands its rounding error to the neighbours still to come.
diffuse(image) {
  var errors = new array[HEIGHT + 1][WIDTH + 2];
  for (var y = 0; y <= HEIGHT; y++)
    for (var x = 0; x < WIDTH + 2; x++)
      errors[y][x] = 0.0;
  return render(lambda(x, y) {
    var wanted = image.get(x, y) + errors[y][x + 1];
    var shown = wanted < 128 ? 0 : 255;
    var share = (wanted - shown) / 16;
    errors[y][x + 2] += 7 * share;
    errors[y + 1][x] += 3 * share;
    errors[y + 1][x + 1] += 5 * share;
    errors[y + 1][x + 2] += share;
    return shown;
  });
}

var effects = [
  {name: "outline", run: chain([blur, edges, threshold(60)]), light: 0},
  {name: "newspaper", run: chain([median, equalise, orderedDither]), light: 0},
  {name: "engraving", run: chain([sharpen, diffuse]), light: 0}
];

for (var n = 0; n < N; n++) {
  var picture = paint();
  for (var e = 0; e < length(effects); e++) {
    var pixels = effects[e].run(picture).pixels;
    effects[e].light += sum(pixels) / 255;
    for (var i = 0; i < length(pixels); i++)
      mix(pixels[i]);
  }
}
for (var e = 0; e < length(effects); e++)
  print(effects[e].name + " " + effects[e].light);
print(check);
