// A chat box suggests words from a trie as they are typed, learns which are
// common, and forgets those that go out of use. N is the number of words typed.
final N = 24000;

final SUGGESTIONS = 3;

var seed = 406;

// A pseudo-random integer from 0 to n - 1.
rand(n) {
  seed = seed * 1664525 + 1013904223;
  return (seed >>> 8) % n;
}

var nodesMade = 0;

// letters lists the children's names. best is the highest count from here down.
Node() {
  var children = {};
  var letters = "";
  var count = 0, best = 0;
  nodesMade++;

  child(letter) { return hasName(letter, children) ? children[letter] : null; }

  grow(letter) {
    if (!hasName(letter, children)) {
      children[letter] = Node();
      letters += letter;
    }
    return children[letter];
  }

  return this;
}

letterAt(text, i) { return appendChar("", charAt(text, i)); }

Trie() {
  var root = Node();
  var words = 0;

  learn(word) {
    var path = Stack();
    var node = root;
    for (var i = 0; i < length(word); i++) {
      node = node.grow(letterAt(word, i));
      path.push(node);
    }
    if (node.count++ == 0)
      words++;
    while (!path.isEmpty()) {
      var above = path.pop();
      if (above.best < node.count)
        above.best = node.count;
    }
  }

  // Keeps the commonest words under node in found, commonest first.
  collect(node, text, found) {
    var last = SUGGESTIONS - 1;
    if (node.count > 0 && (found[last] == null || node.count > found[last].count)) {
      var at = last;
      for (; at > 0 && (found[at - 1] == null || found[at - 1].count < node.count); at--)
        found[at] = found[at - 1];
      found[at] = {word: text, count: node.count};
    }
    for (var i = 0; i < length(node.letters); i++) {
      var letter = letterAt(node.letters, i);
      var next = node.children[letter];
      if (found[last] == null || next.best > found[last].count)
        collect(next, text + letter, found);
    }
  }

  suggest(prefix) {
    var node = root;
    for (var i = 0; i < length(prefix) && node != null; i++)
      node = node.child(letterAt(prefix, i));
    if (node == null)
      return [];
    var found = new array[SUGGESTIONS];
    for (var i = 0; i < SUGGESTIONS; i++)
      found[i] = null;
    collect(node, prefix, found);
    return map(lambda(entry) { return entry.word; }, filter(lambda(entry) { return entry != null; }, found));
  }

  // Halves every count, and drops the branches that are left with no word.
  fade(node) {
    if (node.count == 1)
      words--;
    node.count /= 2;
    node.best = node.count;
    var kept = "";
    for (var i = 0; i < length(node.letters); i++) {
      var letter = letterAt(node.letters, i);
      var next = node.children[letter];
      fade(next);
      if (next.best == 0)
        removeName(letter, node.children);
      else {
        kept += letter;
        if (next.best > node.best)
          node.best = next.best;
      }
    }
    node.letters = kept;
  }

  return this;
}

final ONSETS = ["b", "br", "c", "ch", "d", "f", "g", "l", "m", "n", "p", "r", "s", "st", "t", "w"];
final VOWELS = ["a", "e", "i", "o", "u", "ea"];
final ENDINGS = ["", "", "s", "ed", "ing", "er"];

pick(items) { return items[rand(length(items))]; }

makeWord() {
  var word = "";
  for (var left = 1 + rand(3); left > 0; left--)
    word += pick(ONSETS) + pick(VOWELS);
  return word + pick(ONSETS) + pick(ENDINGS);
}

var vocabulary = new array[6000];
for (var i = 0; i < length(vocabulary); i++)
  vocabulary[i] = makeWord();

var trie = Trie();
var keys = 0, saved = 0, check = 0;
for (var n = 1; n <= N; n++) {
  var word = vocabulary[rand(1 + rand(1 + rand(length(vocabulary))))];
  var typed = "";
  while (typed != word) {
    typed += letterAt(word, length(typed));
    keys++;
    var offers = trie.suggest(typed);
    for (var i = 0; i < length(offers); i++)
      check = (check * 31 + length(offers[i])) % 1000003;
    if (contains(offers, word)) {
      saved += length(word) - length(typed);
      break;
    }
  }
  trie.learn(word);
  if (n % 10 == 0)
    vocabulary[rand(length(vocabulary))] = makeWord();
  if (n % 5000 == 0)
    trie.fade(trie.root);
}
print(keys + " " + saved);
print(trie.words + " " + nodesMade);
print(check);
