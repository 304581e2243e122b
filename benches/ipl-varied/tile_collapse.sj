// Island maps by constraint propagation: the most constrained cell picks a tile, and its
// neighbours lose the tiles whose edges no longer fit. N is the number of maps.
final N = 11;

final WIDTH = 24, HEIGHT = 16;
final TERRAIN = "~.,T^", WEIGHTS = [30, 4, 40, 25, 12];
final DX = [0, 1, 0, -1], DY = [-1, 0, 1, 0];

var seed = 4242;

// A pseudo-random integer from 0 to n - 1.
rand(n) {
  seed = seed * 1664525 + 1013904223;
  return (seed >>> 12) % n;
}

// A tile has a terrain at each corner. Its edges are north, east, south and west.
Tile(nw, ne, sw, se) {
  edge(a, b) { return appendChar(appendChar("", charAt(TERRAIN, a)), charAt(TERRAIN, b)); }
  final edges = [edge(nw, ne), edge(ne, se), edge(sw, se), edge(nw, sw)];
  final lowest = min([nw, ne, sw, se]), highest = max([nw, ne, sw, se]);
  final weight = lowest == highest ? WEIGHTS[nw] : 2;
  return this;
}

// Every mix of two neighbouring terrains, except the chequered ones.
makeTiles() {
  var tiles = Queue();
  for (var low = 0; low < length(TERRAIN); low++)
    for (var bits = 0; bits < (low < length(TERRAIN) - 1 ? 15 : 1); bits++)
      if (bits != 6 && bits != 9)
        tiles.put(Tile(low + (bits & 1), low + (bits >> 1 & 1), low + (bits >> 2 & 1), low + (bits >> 3)));
  return tiles.toArray();
}

final TILES = makeTiles();
var choices = 0, narrowings = 0, restarts = 0;

weightedChoice(tiles) {
  var left = rand(sum(map(lambda(tile) { return tile.weight; }, tiles)));
  for (var i = 0; ; i++) {
    left -= tiles[i].weight;
    if (left < 0)
      return tiles[i];
  }
}

Wave() {
  final cells = map(lambda(i) {
    return {x: i % WIDTH, y: i / WIDTH, options: TILES, queued: false, seen: false};
  }, range(0, WIDTH * HEIGHT - 1));
  var changed = Stack(), failed = false;

  neighbour(cell, side) {
    var x = cell.x + DX[side], y = cell.y + DY[side];
    return x < 0 || y < 0 || x >= WIDTH || y >= HEIGHT ? null : cells[y * WIDTH + x];
  }

  restrict(cell, allowed) {
    var kept = filter(allowed, cell.options);
    if (length(kept) == length(cell.options))
      return;
    cell.options = kept;
    narrowings++;
    if (length(kept) == 0)
      failed = true;
    else if (!cell.queued) {
      cell.queued = true;
      changed.push(cell);
    }
  }

  propagate() {
    while (!failed && !changed.isEmpty()) {
      var cell = changed.pop();
      cell.queued = false;
      for (var side = 0; side < 4; side++) {
        var other = neighbour(cell, side);
        if (other == null)
          continue;
        var offered = toSet(map(lambda(tile) { return tile.edges[side]; }, cell.options));
        restrict(other, lambda(tile) { return offered.contains(tile.edges[(side + 2) % 4]); });
      }
    }
  }

  // An undecided cell with the fewest options, or null.
  mostConstrained() {
    var best = null, start = rand(length(cells));
    for (var i = 0; i < length(cells); i++) {
      var cell = cells[(start + i) % length(cells)];
      if (length(cell.options) > 1 && (best == null || length(cell.options) < length(best.options)))
        best = cell;
    }
    return best;
  }

  // The map has sea all round it and two peaks, which may not fit.
  collapse() {
    for (var i = 0; i < length(cells); i++)
      for (var side = 0; side < 4; side++)
        if (neighbour(cells[i], side) == null)
          restrict(cells[i], lambda(tile) { return tile.edges[side] == "~~"; });
    for (var i = 0; i < 2; i++)
      restrict(cells[(3 + rand(HEIGHT - 6)) * WIDTH + 3 + rand(WIDTH - 6)], lambda(tile) { return tile.lowest == 4; });
    while (true) {
      propagate();
      if (failed)
        return false;
      var cell = mostConstrained();
      if (cell == null)
        return true;
      var chosen = weightedChoice(cell.options);
      restrict(cell, lambda(tile) { return tile == chosen; });
      choices++;
    }
  }

  // The number of dry cells joined to this one that are not counted yet.
  flood(cell) {
    if (cell == null || cell.seen || cell.options[0].lowest == 0)
      return 0;
    cell.seen = true;
    var area = 1;
    for (var side = 0; side < 4; side++)
      area += flood(neighbour(cell, side));
    return area;
  }

  row(y) {
    var text = "";
    for (var x = 0; x < WIDTH; x++)
      text += cells[y * WIDTH + x].options[0].edges[0];
    return text;
  }

  return this;
}

var islands = 0, largest = 0, check = 0, middle = "";
for (var i = 0; i < N; i++) {
  var wave = Wave();
  while (!wave.collapse()) {
    wave = Wave();
    restarts++;
  }
  var areas = filter(lambda(area) { return area > 0; }, map(wave.flood, wave.cells));
  islands += length(areas);
  largest += max(areas);
  for (var y = 0; y < HEIGHT; y++) {
    var text = wave.row(y);
    for (var j = 0; j < length(text); j++)
      check = (check * 31 + charAt(text, j)) % 1000003;
  }
  middle = wave.row(HEIGHT / 2);
}
print(choices + " " + narrowings + " " + restarts);
print(islands + " " + largest);
print(middle);
print(check);
