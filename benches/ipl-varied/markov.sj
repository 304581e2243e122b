// Markov text: a chain over letters invents names, and a chain over words learns
// a tale, retells it, and learns again from the retelling. N is the number of tales.
final N = 85;

var seed = 541;

// A pseudo-random integer from 0 to n - 1.
rand(n) {
  seed = seed * 1664525 + 1013904223;
  return (seed >>> 12) % n;
}

final TALE = `[
  The old miller walked down to the river and looked at the grey water.
  In the morning the king sent a letter to the miller and a horse to the queen.
  A fox ran out of the forest and into the garden of the king.
  The queen looked at the letter and said that the road to the sea was long.
  When the rain came the river rose over the road and into the mill.
  The young sailor said that the sea was cold and that the night was long.
  Nobody in the village knew where the fox had hidden the golden key.
  At night the miller and the sailor sat by the fire and spoke of the war.
  The horse was old and the cart was heavy but the village was near.
  She opened the door of the tower with the key and walked into the dark.
  He knew that the king had a garden by the sea and a tower in the forest.
  When the morning came the sailor walked out of the village with a heavy heart.
]`;
final NAMES = ["alden", "marina", "roland", "isolde", "corin", "belinda", "anders", "rosalind",
  "martin", "elinor", "lorena", "denholm"];

// Lower-case words, with each full stop as a word of its own.
split(text) {
  var words = Queue(), word = "";
  for (var i = 0; i < length(text); i++) {
    var c = charAt(text, i);
    if (c >= 'A' && c <= 'Z')
      c += 'a' - 'A';
    if (c >= 'a' && c <= 'z')
      word = appendChar(word, c);
    else {
      if (word != "")
        words.put(word);
      if (c == '.')
        words.put(".");
      word = "";
    }
  }
  return toArray(words);
}

capitalize(word) {
  var result = appendChar("", charAt(word, 0) - 'a' + 'A');
  for (var i = 1; i < length(word); i++)
    result = appendChar(result, charAt(word, i));
  return result;
}

// Counts tokens, and draws one in proportion to its count.
Tally() {
  var counts = {}, seen = [], total = 0;

  add(token) {
    if (!hasName(token, counts)) {
      counts[token] = 0;
      seen = append(seen, [token]);
    }
    counts[token]++;
    total++;
  }

  draw() {
    var roll = rand(total), i = 0;
    while (roll >= counts[seen[i]])
      roll -= counts[seen[i++]];
    return seen[i];
  }

  return this;
}

// Predicts a token from the two before it, and now and then from just one.
Chain() {
  var table = {};
  var first = ".", second = ".";

  tally(context) {
    if (!hasName(context, table))
      table[context] = Tally();
    return table[context];
  }

  learn(token) {
    tally(first + " " + second).add(token);
    tally(second).add(token);
    first = token == "." ? "." : second;
    second = token;
  }

  // The tokens up to the next full stop.
  invent() {
    var tokens = Queue(), a = ".", b = ".";
    while (true) {
      var context = a + " " + b;
      if (!hasName(context, table) || rand(5) == 0)
        context = b;
      a = b;
      b = table[context].draw();
      if (b == ".")
        return tokens;
      tokens.put(b);
    }
  }

  return this;
}

final letters = Chain();
for (var i = 0; i < length(NAMES); i++) {
  var name = NAMES[i] + ".";
  for (var j = 0; j < length(name); j++)
    letters.learn(appendChar("", charAt(name, j)));
}

inventName() { return capitalize(reducef(lambda(a, b) { return a + b; }, letters.invent())); }

sentence(chain) {
  var words = chain.invent();
  var text = capitalize(words.get());
  while (!words.isEmpty()) {
    var word = words.get();
    text += " " + word;
    if ((word == "king" || word == "queen") && rand(4) == 0)
      text += " " + inventName();
  }
  return text + ".";
}

final usage = Tally();
var states = 0, fresh = 0, check = 0, last = "";
for (var tale = 0; tale < N; tale++) {
  var chain = Chain(), told = Set(), text = TALE;
  for (var telling = 0; telling < 5; telling++) {
    var words = split(text);
    for (var i = 0; i < length(words); i++) {
      chain.learn(words[i]);
      usage.add(words[i]);
    }
    text = "";
    for (var i = 0; i < 60; i++) {
      last = sentence(chain);
      told.put(last);
      text += last + " ";
    }
    for (var i = 0; i < length(text); i++)
      check = (check * 31 + charAt(text, i)) % 1000003;
  }
  states += length(getNames(chain.table));
  fresh += told.size();
}

var ranked = sortc(usage.seen, lambda(a, b) {
  return usage.counts[a] > usage.counts[b] || usage.counts[a] == usage.counts[b] && a < b;
});
print("words " + usage.total + " distinct " + length(ranked) + " states " + states + " sentences " + fresh);
for (var i = 0; i < 4; i++)
  print(ranked[i] + " " + usage.counts[ranked[i]]);
print(last);
print(check);
