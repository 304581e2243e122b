// Strings, a queue, a dictionary and sorting: the commonest words of a rhyme.

final RHYME = `[
  the wheels on the bus go round and round
  round and round round and round
  the wheels on the bus go round and round
  all through the town
]`;

split(text) {
  var words = Queue(), word = "";
  for (var i = 0; i < length(text); i++) {
    if (charAt(text, i) > ' ') {
      word = appendChar(word, charAt(text, i));
    } else if (word != "") {
      words.put(word);
      word = "";
    }
  }
  return words;
}

var counts = {};
for (var words = split(RHYME); !words.isEmpty(); ) {
  var word = words.get();
  if (hasName(word, counts)) counts[word]++;
  else counts[word] = 1;
}

var ranking = sortc(getNames(counts), lambda(a, b) { return counts[a] > counts[b]; });
for (var i = 0; i < 3; i++) print(ranking[i] + ": " + counts[ranking[i]]);
