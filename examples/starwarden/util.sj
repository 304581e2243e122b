// Small helpers that know nothing of the game.

final PI = 3.14159265;

clamp(value, low, high) {
  return value < low ? low : value > high ? high : value;
}

// The bit operators drop a number's fraction.
whole(number) {
  return number | 0;
}

each(list, visit) {
  for (var i = 0; i < length(list); i++) visit(list[i]);
}

padded(number, digits) {
  var text = "" + number;
  while (length(text) < digits) text = "0" + text;
  return text;
}

// Splits text at spaces and line ends.
words(text) {
  var found = Queue(), word = "";
  for (var i = 0; i <= length(text); i++) {
    if (i < length(text) && charAt(text, i) > ' ') {
      word = appendChar(word, charAt(text, i));
    } else if (word != "") {
      found.put(word);
      word = "";
    }
  }
  return toArray(found);
}
