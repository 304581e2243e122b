// Makes up nested documents, prints them as JSON, parses the text again and
// walks the result. N is the number of documents.
final N = 1900;

final KEYS = ["id", "name", "level", "items", "owner", "tags", "position", "score", "notes", "active"];
final WORDS = ["sword", "red potion", "the \"old\" key", "line\nbreak", "saves\\slot", "shield", "map of the north"];

var seed = 103;

// A pseudo-random integer from 0 to n - 1.
rand(n) {
  seed = seed * 1664525 + 1013904223;
  return (seed >>> 8) % n;
}

invent(depth) {
  var kind = depth == 4 ? 6 + rand(2) : rand(depth == 0 ? 6 : 11);
  if (kind < 2)
    return rand(20000) - 5000;
  if (kind < 4)
    return WORDS[rand(length(WORDS))];
  if (kind == 4)
    return rand(3) == 0;
  if (kind == 5)
    return null;
  if (kind % 2 == 0) {
    var list = new array[rand(7)];
    for (var i = 0; i < length(list); i++)
      list[i] = invent(depth - 1);
    return list;
  }
  var object = {};
  for (var count = 2 + rand(5); count > 0; count--) {
    var key = KEYS[rand(length(KEYS))];
    object[key] = invent(depth - 1);
  }
  return object;
}

quote(text) {
  var result = "\"";
  for (var i = 0; i < length(text); i++) {
    var c = charAt(text, i);
    if (c == '\n')
      result += "\\n";
    else if (c == '\"' || c == '\\')
      result = appendChar(result + "\\", c);
    else
      result = appendChar(result, c);
  }
  return result + "\"";
}

join(parts) {
  var result = "";
  for (var i = 0; i < length(parts); i++)
    result += (i > 0 ? ", " : "") + parts[i];
  return result;
}

stringify(value) {
  if (value == null)
    return "null";
  if (isString(value))
    return quote(value);
  if (isArray(value))
    return "[" + join(map(stringify, value)) + "]";
  if (isEnv(value)) {
    var members = map(lambda(key) { return quote(key) + ": " + stringify(value[key]); }, getNames(value));
    return "{" + join(members) + "}";
  }
  return "" + value;
}

Parser(text) {
  var position = 0;

  // The next character, or -1 at the end.
  peek() { return position < length(text) ? charAt(text, position) : -1; }

  skipSpaces() {
    while (peek() == ' ')
      position++;
  }

  accept(c) {
    skipSpaces();
    if (peek() != c)
      return false;
    position++;
    return true;
  }

  expect(c) {
    if (!accept(c))
      error("unexpected character at " + position);
  }

  keyword(word, value) {
    for (var i = 0; i < length(word); i++)
      expect(charAt(word, i));
    return value;
  }

  parseString() {
    expect('\"');
    var result = "";
    while (peek() != '\"') {
      var c = charAt(text, position++);
      if (c == '\\') {
        c = charAt(text, position++);
        if (c == 'n')
          c = '\n';
      }
      result = appendChar(result, c);
    }
    position++;
    return result;
  }

  parseValue() {
    skipSpaces();
    switch (peek()) {
      case '\"': return parseString();
      case 't': return keyword("true", true);
      case 'f': return keyword("false", false);
      case 'n': return keyword("null", null);
    }
    if (accept('[')) {
      var items = Queue();
      while (!accept(']')) {
        if (!items.isEmpty())
          expect(',');
        items.put(parseValue());
      }
      return toArray(items);
    }
    if (accept('{')) {
      var object = {};
      if (accept('}'))
        return object;
      do {
        var key = parseString();
        expect(':');
        object[key] = parseValue();
      } while (accept(','));
      expect('}');
      return object;
    }
    var sign = accept('-') ? -1 : 1;
    var number = 0;
    while (peek() >= '0' && peek() <= '9')
      number = number * 10 + charAt(text, position++) - '0';
    return sign * number;
  }

  return this;
}

var stats = {numbers: 0, letters: 0, flags: 0};

walk(value) {
  if (isNumber(value))
    stats.numbers = (stats.numbers + value + 5000) % 1000003;
  else if (isString(value))
    stats.letters += length(value);
  else if (isBoolean(value))
    stats.flags += value ? 1 : 0;
  else if (value != null) {
    var children = isArray(value) ? value : getValues(value);
    for (var i = 0; i < length(children); i++)
      walk(children[i]);
  }
}

var characters = 0;
var unchanged = 0;
for (var i = 0; i < N; i++) {
  var text = stringify(invent(4));
  var parsed = Parser(text).parseValue();
  walk(parsed);
  characters += length(text);
  if (stringify(parsed) == text)
    unchanged++;
}
print(characters);
print(unchanged);
print(stats.numbers);
print(stats.letters);
print(stats.flags);
