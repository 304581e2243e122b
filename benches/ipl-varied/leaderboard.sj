// A leaderboard kept in an AVL tree that counts its nodes, so that it can give
// a player's rank and the player at a rank. N is the number of requests.
final N = 160000;

final PLAYERS = 20000;

var seed = 105;

// A pseudo-random integer from 0 to n - 1.
rand(n) {
  seed = seed * 1664525 + 1013904223;
  return (seed >>> 8) % n;
}

Node(item) {
  var left = null, right = null;
  var height = 1, count = 1;
  return this;
}

heightOf(node) { return node == null ? 0 : node.height; }
countOf(node) { return node == null ? 0 : node.count; }

// compare(a, b) is below, at or above 0.
Tree(compare) {
  var root = null;
  var rotations = 0;

  refresh(node) {
    var a = heightOf(node.left), b = heightOf(node.right);
    node.height = 1 + (a > b ? a : b);
    node.count = 1 + countOf(node.left) + countOf(node.right);
    return node;
  }

  rotateLeft(node) {
    var top = node.right;
    node.right = top.left;
    top.left = refresh(node);
    rotations++;
    return refresh(top);
  }

  rotateRight(node) {
    var top = node.left;
    node.left = top.right;
    top.right = refresh(node);
    rotations++;
    return refresh(top);
  }

  balance(node) {
    var lean = heightOf(node.left) - heightOf(node.right);
    if (lean > 1) {
      if (heightOf(node.left.left) < heightOf(node.left.right))
        node.left = rotateLeft(node.left);
      return rotateRight(node);
    }
    if (lean < -1) {
      if (heightOf(node.right.right) < heightOf(node.right.left))
        node.right = rotateRight(node.right);
      return rotateLeft(node);
    }
    return refresh(node);
  }

  insertInto(node, item) {
    if (node == null)
      return Node(item);
    if (compare(item, node.item) < 0)
      node.left = insertInto(node.left, item);
    else
      node.right = insertInto(node.right, item);
    return balance(node);
  }

  removeFrom(node, item) {
    if (node == null)
      return null;
    var order = compare(item, node.item);
    if (order < 0)
      node.left = removeFrom(node.left, item);
    else if (order > 0)
      node.right = removeFrom(node.right, item);
    else if (node.left == null)
      return node.right;
    else if (node.right == null)
      return node.left;
    else {
      var next = node.right;
      while (next.left != null)
        next = next.left;
      node.item = next.item;
      node.right = removeFrom(node.right, next.item);
    }
    return balance(node);
  }

  insert(item) { root = insertInto(root, item); }
  remove(item) { root = removeFrom(root, item); }

  // How many items come before this one, or -1 if it is not in the tree.
  rankOf(item) {
    var rank = 0;
    var node = root;
    while (node != null) {
      var order = compare(item, node.item);
      if (order == 0)
        return rank + countOf(node.left);
      if (order < 0)
        node = node.left;
      else {
        rank += countOf(node.left) + 1;
        node = node.right;
      }
    }
    return -1;
  }

  // The item at a rank, or null if there are too few.
  itemAt(rank) {
    var node = root;
    while (node != null) {
      var before = countOf(node.left);
      if (rank == before)
        return node.item;
      if (rank < before)
        node = node.left;
      else {
        rank -= before + 1;
        node = node.right;
      }
    }
    return null;
  }

  visit(node, action) {
    if (node != null) {
      visit(node.left, action);
      action(node.item);
      visit(node.right, action);
    }
  }

  forEach(action) { visit(root, action); }

  return this;
}

var board = Tree(lambda(a, b) { return a.score != b.score ? b.score - a.score : a.id - b.id; });
var players = map(lambda(id) { return {id: id, score: 0}; }, range(0, PLAYERS - 1));
var misses = 0;
var check = 0;

note(value) { check = (check * 31 + value) % 1000003; }

for (var i = 1; i <= N; i++) {
  var player = players[rand(PLAYERS)];
  var request = rand(10);
  if (request < 5) {
    board.remove(player);
    player.score += rand(500);
    board.insert(player);
  } else if (request == 5)
    board.remove(player);
  else if (request < 8) {
    var rank = board.rankOf(player);
    if (rank == -1)
      misses++;
    else
      note(rank);
  } else {
    var found = board.itemAt(rand(PLAYERS));
    if (found == null)
      misses++;
    else
      note(found.id);
  }
  if (i % 20000 == 0)
    board.forEach(lambda(entry) { note(entry.score); });
}
print(countOf(board.root));
print(board.rotations);
print(misses);
print(check);
