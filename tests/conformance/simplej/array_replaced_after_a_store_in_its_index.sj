// The index stores into the array, and the right side then replaces it.
f(cells) {
  var first = cells;
  cells[(cells[random(1)] = length(cells) + 1) & 1] = length(cells = [7, 8, 9, 10, 11]);
  print(first[0] + " " + first[1] + " " + cells[0]);
}
f([1, 2]);
