// A loop that fills an array spares it its gaps, unless anything could meet one.
var n = 3;
var up = new array[n], down = new array[n + 1], grid = new array[2][n];
for (var i = 0; i < n; i++) up[i] = i * 0.5;
for (var i = length(down) - 1; i >= 0; i--) down[i] = i;
for (var r = 0; r < 2; r++)
  for (var c = 0; c < length(grid[r]); c++) grid[r][c] = r > c;
print([up, down, grid]);

var skipped = new array[n];
for (var i = 0; i < n; i++) { if (i == 1) continue; skipped[i] = i; }
var jumped = new array[n];
for (var i = 0; i < n; i++) { jumped[i] = i; i++; }
var chosen = new array[n];
for (var i = 0; i < n; i++) if (i > 0) chosen[i] = i;
var diagonal = new array[2][2];
for (var r = 0; r < 2; r++) for (var c = 0; c < 2; c++) diagonal[r][r] = 1;
print([skipped, jumped, chosen, diagonal]);

shrink() { return --n; }
var cut = new array[n];
for (var i = 0; i < n; i++) cut[i] = shrink();
print(cut);

look() { print(seen); return 1; }
var seen = new array[2];
for (var i = 0; i < 2; i++) seen[i] = look();
