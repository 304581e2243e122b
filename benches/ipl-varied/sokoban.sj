// A Sokoban solver: makes random rooms, and searches each breadth first for the
// solution with the fewest pushes. N is the number of rooms.
final N = 60;

final WIDTH = 9, HEIGHT = 8, CELLS = WIDTH * HEIGHT, BOXES = 3;
final STEPS = [-WIDTH, 1, WIDTH, -1];
final LETTERS = ["U", "R", "D", "L"];

var seed = 1982;

// A pseudo-random integer from 0 to n - 1.
rand(n) {
  seed = seed * 1664525 + 1013904223;
  return (seed >>> 8) % n;
}

filled(value) {
  var cells = new array[CELLS];
  for (var i = 0; i < CELLS; i++)
    cells[i] = value;
  return cells;
}

Room() {
  var wall = filled(false), goal = filled(false), live = filled(false);
  var boxes = new array[BOXES];

  // A random cell that is no wall and passes the test.
  pick(test) {
    var cell;
    do {
      cell = rand(CELLS);
    } while (wall[cell] || !test(cell));
    return cell;
  }

  // Marks the cells from which a lone box can be pushed to this one.
  markLive(cell) {
    live[cell] = true;
    for (var d = 0; d < 4; d++) {
      var from = cell + STEPS[d];
      if (!wall[from] && !live[from] && !wall[from + STEPS[d]])
        markLive(from);
    }
  }

  for (var cell = 0; cell < CELLS; cell++) {
    var x = cell % WIDTH, y = cell / WIDTH;
    wall[cell] = x == 0 || y == 0 || x == WIDTH - 1 || y == HEIGHT - 1 || rand(8) == 0;
  }
  for (var i = 0; i < BOXES; i++) {
    var cell = pick(lambda(c) { return !goal[c]; });
    goal[cell] = true;
    markLive(cell);
  }
  var taken = filled(false);
  for (var i = 0; i < BOXES; i++) {
    boxes[i] = pick(lambda(c) { return live[c] && !taken[c]; });
    taken[boxes[i]] = true;
  }
  var player = pick(lambda(c) { return !taken[c]; });
  return this;
}

Solver(room) {
  var seen = Set(), open = Queue();
  var expanded = 0;

  // The cells that the player can walk to, and the lowest of them.
  explore(start, blocked) {
    var reached = filled(false), lowest = start;
    var pending = Stack();
    reached[start] = true;
    pending.push(start);
    while (!pending.isEmpty()) {
      var cell = pending.pop();
      if (cell < lowest)
        lowest = cell;
      for (var d = 0; d < 4; d++) {
        var next = cell + STEPS[d];
        if (!reached[next] && !blocked[next]) {
          reached[next] = true;
          pending.push(next);
        }
      }
    }
    return {reached: reached, lowest: lowest};
  }

  // Whether a box off its goal is part of a solid square of four.
  jammed(cell, blocked) {
    if (room.goal[cell])
      return false;
    for (var d = 0; d < 4; d++) {
      var a = STEPS[d], b = STEPS[(d + 1) % 4];
      if (blocked[cell + a] && blocked[cell + b] && blocked[cell + a + b])
        return true;
    }
    return false;
  }

  solved(boxes) {
    for (var i = 0; i < BOXES; i++)
      if (!room.goal[boxes[i]])
        return false;
    return true;
  }

  pushes(state) { return state.parent == null ? "" : pushes(state.parent) + state.letter; }

  expand(state) {
    var blocked = new array[CELLS];
    arrayCopy(room.wall, 0, blocked, 0, CELLS);
    for (var i = 0; i < BOXES; i++)
      blocked[state.boxes[i]] = true;
    var area = explore(state.player, blocked);
    var key = reduce(lambda(text, box) { return text + "," + box; }, state.boxes, "" + area.lowest);
    if (seen.contains(key))
      return;
    seen.put(key);
    expanded++;
    for (var i = 0; i < BOXES; i++) {
      var box = state.boxes[i];
      blocked[box] = false;
      for (var d = 0; d < 4; d++) {
        var to = box + STEPS[d];
        if (!area.reached[box - STEPS[d]] || blocked[to] || !room.live[to] || jammed(to, blocked))
          continue;
        var moved = map(lambda(other) { return other == box ? to : other; }, state.boxes);
        open.put({boxes: sort(moved), player: box, parent: state, letter: LETTERS[d]});
      }
      blocked[box] = true;
    }
  }

  // The directions of the pushes, or null if the room has no solution.
  solve() {
    open.put({boxes: sort(room.boxes), player: room.player, parent: null, letter: ""});
    while (!open.isEmpty()) {
      var state = open.get();
      if (solved(state.boxes))
        return pushes(state);
      expand(state);
    }
    return null;
  }

  return this;
}

var solvable = 0, states = 0, check = 0, longest = "";
for (var i = 0; i < N; i++) {
  var solver = Solver(Room());
  var solution = solver.solve();
  states += solver.expanded;
  if (solution == null)
    continue;
  solvable++;
  if (length(solution) > length(longest))
    longest = solution;
  for (var j = 0; j < length(solution); j++)
    check = (check * 31 + charAt(solution, j)) % 1000003;
}
print(solvable + " " + states);
print(longest);
print(check);
