// Members and elements are used where they lie only while nothing can move them.
var grid = [[1, 2], [3, 4]], other = [[5, 6], [7, 8]], hero = {at: {x: 1}, bag: [10, 20]};
swap() { var old = grid; grid = other; other = old; return 1; }
replaceRow() { grid[0] = [0, 0]; return 1; }
test() {
  print([grid[swap()][0], grid[0][swap()], grid[0][replaceRow()], grid[0][1]]);
  var row = grid[1];
  grid[1][0] = swap();
  grid[1][1] += swap() + grid[1][0];
  print([row, other[1]]);
  hero.bag[hero.at.x]++;
  hero.at.x += hero.bag[1];
  hero.bag[0] = hero.at.x = 2;
  print([hero.bag, hero.at.x, length(hero.bag), hero.at == null]);
  var i = 0;
  hero.bag[i++] += i;
  print([hero.bag, i]);
}
test();
