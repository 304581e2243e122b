// Dynamic programming on text: mends typing mistakes by edit distance, compares
// the result with the original by longest common subsequence, and breaks it
// into even lines with a memoised search. N is the number of pages.
final N = 83;

final VOCABULARY = 150, PAGE_WORDS = 250;
final LINE_WIDTH = 48;
final SYLLABLES = ["ka", "lo", "mi", "ren", "tu", "sha", "vor", "e", "din", "qua", "bel", "os"];

var seed = 305;

// A pseudo-random integer from 0 to n - 1.
rand(n) {
  seed = seed * 1664525 + 1013904223;
  return (seed >>> 8) % n;
}

least(a, b) { return a < b ? a : b; }

makeWord(i) {
  var word = "";
  for (var count = 2 + rand(3); count > 0; count--)
    word += SYLLABLES[rand(length(SYLLABLES))];
  return word;
}

// Drops, changes or doubles a letter now and then.
mistype(word) {
  var typed = "";
  for (var i = 0; i < length(word); i++) {
    var c = charAt(word, i);
    switch (rand(50)) {
      case 0:
        break;
      case 1:
        typed = appendChar(typed, 'a' + rand(26));
        break;
      case 2:
        typed = appendChar(typed, c);
      default:
        typed = appendChar(typed, c);
    }
  }
  return typed;
}

editDistance(a, b) {
  var previous = range(0, length(b));
  for (var i = 1; i <= length(a); i++) {
    var current = new array[length(b) + 1];
    current[0] = i;
    for (var j = 1; j <= length(b); j++) {
      var change = charAt(a, i - 1) == charAt(b, j - 1) ? 0 : 1;
      current[j] = least(previous[j - 1] + change, least(previous[j], current[j - 1]) + 1);
    }
    previous = current;
  }
  return previous[length(b)];
}

var dictionary = map(makeWord, range(1, VOCABULARY));
var known = toSet(dictionary);

// The nearest word within two edits, or null.
suggest(word) {
  if (known.contains(word))
    return word;
  var best = null;
  var nearest = 3;
  for (var i = 0; i < length(dictionary); i++) {
    var gap = length(dictionary[i]) - length(word);
    if (gap >= nearest || -gap >= nearest)
      continue;
    var distance = editDistance(word, dictionary[i]);
    if (distance < nearest) {
      nearest = distance;
      best = dictionary[i];
    }
  }
  return best;
}

diff(before, after) {
  var n = length(before), m = length(after);
  var common = new array[n + 1][m + 1];
  for (var i = n; i >= 0; i--)
    for (var j = m; j >= 0; j--)
      if (i == n || j == m)
        common[i][j] = 0;
      else if (before[i] == after[j])
        common[i][j] = common[i + 1][j + 1] + 1;
      else
        common[i][j] = common[i + 1][j] >= common[i][j + 1] ? common[i + 1][j] : common[i][j + 1];
  var changes = Queue();
  var i = 0, j = 0;
  while (i < n || j < m)
    if (i < n && j < m && before[i] == after[j]) {
      i++;
      j++;
    } else if (j == m || i < n && common[i + 1][j] >= common[i][j + 1])
      changes.put("-" + before[i++]);
    else
      changes.put("+" + after[j++]);
  return toArray(changes);
}

// The lines with the least sum of squared gaps. The last line's gap is free.
wrap(words) {
  var memo = {};

  layout(first) {
    if (first == length(words))
      return {cost: 0, end: first, rest: null};
    if (hasName("" + first, memo))
      return memo[first];
    var best = null;
    var width = -1;
    for (var end = first + 1; end <= length(words); end++) {
      width += length(words[end - 1]) + 1;
      if (width > LINE_WIDTH)
        break;
      var rest = layout(end);
      var gap = end == length(words) ? 0 : LINE_WIDTH - width;
      if (best == null || gap * gap + rest.cost < best.cost)
        best = {cost: gap * gap + rest.cost, end: end, rest: rest};
    }
    memo[first] = best;
    return best;
  }

  var lines = Queue();
  var at = 0;
  for (var plan = layout(0); plan.rest != null; plan = plan.rest) {
    var line = words[at++];
    while (at < plan.end)
      line += " " + words[at++];
    lines.put(line);
  }
  return toArray(lines);
}

hashText(hash, text) {
  for (var i = 0; i < length(text); i++)
    hash = (hash * 31 + charAt(text, i)) % 1000003;
  return (hash + length(text)) % 1000003;
}

var changeCount = 0, lineCount = 0, check = 0;
for (var page = 0; page < N; page++) {
  var original = map(lambda(i) { return dictionary[rand(VOCABULARY)]; }, range(1, PAGE_WORDS));
  var mended = filter(lambda(word) { return word != null; }, map(suggest, map(mistype, original)));
  var changes = diff(original, mended);
  var lines = wrap(mended);
  changeCount += length(changes);
  lineCount += length(lines);
  check = reduce(hashText, append(changes, lines), check);
}
print(changeCount);
print(lineCount);
print(check);
