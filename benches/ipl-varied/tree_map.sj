// An ordered map on an AVL tree, used as a price list keyed by numbers and as a
// word index keyed by strings. N is the number of operations on the price list.
final N = 260000;

var seed = 1962;

// A pseudo-random integer from 0 to n - 1.
rand(n) {
  seed = seed * 1664525 + 1013904223;
  return (seed >>> 8) % n;
}

// compare(a, b) is negative, zero or positive as a is before, equal to or after b.
TreeMap(compare) {
  var root = null;
  var rotations = 0;

  heightOf(node) { return node == null ? 0 : node.height; }
  countOf(node) { return node == null ? 0 : node.count; }

  refresh(node) {
    var left = heightOf(node.left), right = heightOf(node.right);
    node.height = 1 + (left > right ? left : right);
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

  insert(node, key, value) {
    if (node == null)
      return {key: key, value: value, left: null, right: null, height: 1, count: 1};
    var order = compare(key, node.key);
    if (order < 0)
      node.left = insert(node.left, key, value);
    else if (order > 0)
      node.right = insert(node.right, key, value);
    else
      node.value = value;
    return balance(node);
  }

  erase(node, key) {
    if (node == null)
      return null;
    var order = compare(key, node.key);
    if (order < 0) {
      node.left = erase(node.left, key);
    } else if (order > 0) {
      node.right = erase(node.right, key);
    } else {
      if (node.left == null) return node.right;
      if (node.right == null) return node.left;
      var next = node.right;
      while (next.left != null)
        next = next.left;
      node.key = next.key;
      node.value = next.value;
      node.right = erase(node.right, next.key);
    }
    return balance(node);
  }

  walk(node, low, high, visit) {
    if (node == null)
      return;
    var above = compare(node.key, low) >= 0, below = compare(node.key, high) <= 0;
    if (above) walk(node.left, low, high, visit);
    if (above && below) visit(node.key, node.value);
    if (below) walk(node.right, low, high, visit);
  }

  get(key, otherwise) {
    var node = root;
    while (node != null) {
      var order = compare(key, node.key);
      if (order == 0)
        return node.value;
      node = order < 0 ? node.left : node.right;
    }
    return otherwise;
  }

  // The number of keys before this one.
  rank(key) {
    var node = root, before = 0;
    while (node != null) {
      if (compare(key, node.key) <= 0) {
        node = node.left;
      } else {
        before += countOf(node.left) + 1;
        node = node.right;
      }
    }
    return before;
  }

  put(key, value) { root = insert(root, key, value); }
  remove(key) { root = erase(root, key); }
  between(low, high, visit) { walk(root, low, high, visit); }
  describe() { return countOf(root) + " keys, height " + heightOf(root) + ", " + rotations + " rotations"; }

  return this;
}

var check = 0;
mix(value) { check = (check * 31 + value) % 1000003; }

var prices = TreeMap(lambda(a, b) { return a - b; });
for (var i = 0; i < N; i++) {
  var key = rand(30000);
  switch (rand(8)) {
    case 0: case 1: case 2:
      prices.put(key, rand(1000));
      break;
    case 3: case 4:
      prices.remove(key);
      break;
    case 5:
      mix(prices.get(key, 0));
      break;
    case 6:
      mix(prices.rank(key));
      break;
    default:
      prices.between(key, key + 20, lambda(item, price) { mix(item + price); });
  }
}
print(prices.describe());
print(check);

final SYLLABLES = ["ka", "lo", "mi", "ne", "su", "ta", "ri", "po", "an", "el", "or", "vu"];

var words = TreeMap(lambda(a, b) { return a < b ? -1 : (a == b ? 0 : 1); });
for (var i = 0; i < N / 5; i++) {
  var word = "";
  for (var left = 2 + rand(3); left > 0; left--)
    word += SYLLABLES[rand(length(SYLLABLES))];
  if (rand(10) == 0)
    words.remove(word);
  else
    words.put(word, words.get(word, 0) + 1);
}
var commonest = "", most = 0;
words.between("a", "z", lambda(word, count) {
  mix(count * length(word));
  if (count > most) {
    commonest = word;
    most = count;
  }
});
print(words.describe());
print(commonest + " " + most + " " + words.rank(commonest));
print(check);
