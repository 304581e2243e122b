// Compresses made-up prose with LZ77 and then a Huffman code, and expands it
// again. N is the number of texts.
final N = 42;

final TEXT_SIZE = 20000;
final HASH_SIZE = 4096, MAX_TRIES = 16;
final MIN_MATCH = 3, MAX_MATCH = 34, DISTANCE_BITS = 12;
// The symbols are the 256 bytes, and then the lengths of matches.
final SYMBOLS = 256 + MAX_MATCH - MIN_MATCH + 1;
final WORDS = ["the", "dragon", "sleeps", "under", "a", "mountain", "of", "gold", "and", "nobody", "knows",
  "where", "brave", "knights", "ride", "through", "dark", "forests", "to", "find", "it"];

var seed = 104;

// A pseudo-random integer from 0 to n - 1.
rand(n) {
  seed = seed * 1664525 + 1013904223;
  return (seed >>> 8) % n;
}

filled(count, value) {
  var result = new array[count];
  for (var i = 0; i < count; i++)
    result[i] = value;
  return result;
}

makeText() {
  var bytes = new array[TEXT_SIZE];
  var at = 0;
  while (at < TEXT_SIZE) {
    var word = rand(9) == 0 ? rand(1000) + ". " : WORDS[rand(length(WORDS))] + " ";
    for (var i = 0; i < length(word) && at < TEXT_SIZE; i++)
      bytes[at++] = charAt(word, i);
  }
  return bytes;
}

BitStream(capacity) {
  var bytes = filled(capacity, 0);
  var written = 0, consumed = 0;

  write(value, count) {
    for (var i = count - 1; i >= 0; i--) {
      bytes[written >> 3] |= (value >> i & 1) << (written & 7);
      written++;
    }
  }

  read(count) {
    var value = 0;
    for (var i = 0; i < count; i++) {
      value = value << 1 | bytes[consumed >> 3] >> (consumed & 7) & 1;
      consumed++;
    }
    return value;
  }

  return this;
}

findMatches(data) {
  var tokens = Queue();
  var latest = filled(HASH_SIZE, -1);
  var earlier = filled(length(data), -1);
  var next = 0;
  for (var at = 0; at < length(data); at++) {
    if (at + MIN_MATCH <= length(data)) {
      var hash = (data[at] * 961 + data[at + 1] * 31 + data[at + 2]) % HASH_SIZE;
      earlier[at] = latest[hash];
      latest[hash] = at;
    }
    if (at < next)
      continue;
    var best = 0, distance = 0;
    var from = earlier[at];
    for (var tries = 0; tries < MAX_TRIES && from != -1 && at - from < 1 << DISTANCE_BITS; tries++) {
      var run = 0;
      while (run < MAX_MATCH && at + run < length(data) && data[from + run] == data[at + run])
        run++;
      if (run > best) {
        best = run;
        distance = at - from;
      }
      from = earlier[from];
    }
    if (best >= MIN_MATCH) {
      tokens.put({symbol: 256 + best - MIN_MATCH, distance: distance});
      next = at + best;
    } else
      tokens.put({symbol: data[at], distance: 0});
  }
  return toArray(tokens);
}

buildTree(tokens) {
  var counts = filled(SYMBOLS, 0);
  for (var i = 0; i < length(tokens); i++)
    counts[tokens[i].symbol]++;
  var used = filter(lambda(symbol) { return counts[symbol] > 0; }, range(0, SYMBOLS - 1));
  var nodes = map(lambda(symbol) { return {weight: counts[symbol], symbol: symbol, left: null, right: null}; }, used);
  while (length(nodes) > 1) {
    nodes = sortc(nodes, lambda(a, b) { return a.weight < b.weight || a.weight == b.weight && a.symbol < b.symbol; });
    var rest = new array[length(nodes) - 1];
    rest[0] = {weight: nodes[0].weight + nodes[1].weight, symbol: nodes[0].symbol, left: nodes[0], right: nodes[1]};
    arrayCopy(nodes, 2, rest, 1, length(nodes) - 2);
    nodes = rest;
  }
  return nodes[0];
}

assignCodes(node, bits, count, codes) {
  if (node.left == null)
    codes[node.symbol] = {bits: bits, count: count};
  else {
    assignCodes(node.left, bits * 2, count + 1, codes);
    assignCodes(node.right, bits * 2 + 1, count + 1, codes);
  }
}

encode(tokens, tree) {
  var codes = new array[SYMBOLS];
  assignCodes(tree, 0, 0, codes);
  var stream = BitStream(TEXT_SIZE);
  for (var i = 0; i < length(tokens); i++) {
    var code = codes[tokens[i].symbol];
    stream.write(code.bits, code.count);
    if (tokens[i].symbol >= 256)
      stream.write(tokens[i].distance, DISTANCE_BITS);
  }
  return stream;
}

decode(stream, tree) {
  var data = new array[TEXT_SIZE];
  var at = 0;
  while (at < TEXT_SIZE) {
    var node = tree;
    while (node.left != null)
      node = stream.read(1) == 0 ? node.left : node.right;
    if (node.symbol < 256)
      data[at++] = node.symbol;
    else {
      var distance = stream.read(DISTANCE_BITS);
      for (var run = node.symbol - 256 + MIN_MATCH; run > 0; run--) {
        data[at] = data[at - distance];
        at++;
      }
    }
  }
  return data;
}

var tokenCount = 0, bitCount = 0, wrong = 0, check = 0;
for (var i = 0; i < N; i++) {
  var text = makeText();
  var tokens = findMatches(text);
  var tree = buildTree(tokens);
  var stream = encode(tokens, tree);
  var copy = decode(stream, tree);
  for (var at = 0; at < TEXT_SIZE; at++)
    if (copy[at] != text[at])
      wrong++;
  tokenCount += length(tokens);
  bitCount += stream.written;
  check = reduce(lambda(hash, byte) { return (hash * 31 + byte) % 1000003; }, stream.bytes, check);
}
print(tokenCount);
print(bitCount);
print(wrong);
print(check);
