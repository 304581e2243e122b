// Markdown to HTML: writes random documents, parses them into blocks, and renders
// those with emphasis, code and links. N is the number of documents.
final N = 1400;

var seed = 2004;

// A pseudo-random integer from 0 to n - 1.
rand(n) {
  seed = seed * 1664525 + 1013904223;
  return (seed >>> 8) % n;
}

slice(text, from, to) {
  var part = "";
  for (var i = from; i < to; i++)
    part = appendChar(part, charAt(text, i));
  return part;
}

rest(text, from) { return slice(text, from, length(text)); }

matchesAt(text, at, wanted) {
  if (at + length(wanted) > length(text))
    return false;
  for (var i = 0; i < length(wanted); i++)
    if (charAt(text, at + i) != charAt(wanted, i))
      return false;
  return true;
}

find(text, wanted, from) {
  for (var i = from; i < length(text); i++)
    if (matchesAt(text, i, wanted))
      return i;
  return -1;
}

splitLines(text) {
  var lines = Queue(), start = 0;
  for (var end = find(text, "\n", 0); end >= 0; end = find(text, "\n", start)) {
    lines.put(slice(text, start, end));
    start = end + 1;
  }
  return toArray(lines);
}

escape(text) {
  var html = "";
  for (var i = 0; i < length(text); i++) {
    var c = charAt(text, i);
    switch (c) {
      case '&': html += "&amp;"; break;
      case '<': html += "&lt;"; break;
      case '>': html += "&gt;"; break;
      default: html = appendChar(html, c);
    }
  }
  return html;
}

var used = {};
tag(name, content) {
  var count = hasName(name, used) ? used[name] : 0;
  used[name] = count + 1;
  return "<" + name + ">" + content + "</" + name + ">";
}

// A mark with no partner is plain text.
inline(text) {
  var html = "", plain = 0, i = 0;
  while (i < length(text)) {
    var c = charAt(text, i), span = null, next = i + 1;
    if (c == '`') {
      var end = find(text, "`", i + 1);
      if (end >= 0) {
        span = tag("code", escape(slice(text, i + 1, end)));
        next = end + 1;
      }
    } else if (c == '*' || c == '_') {
      var mark = matchesAt(text, i, "**") ? "**" : appendChar("", c);
      var end = find(text, mark, i + length(mark));
      if (end >= 0) {
        span = tag(mark == "**" ? "strong" : "em", inline(slice(text, i + length(mark), end)));
        next = end + length(mark);
      }
    } else if (c == '[') {
      var middle = find(text, "](", i);
      var end = middle < 0 ? -1 : find(text, ")", middle);
      if (end >= 0) {
        span = "<a href=\"" + slice(text, middle + 2, end) + "\">" + inline(slice(text, i + 1, middle)) + "</a>";
        next = end + 1;
      }
    }
    if (span != null) {
      html += escape(slice(text, plain, i)) + span;
      plain = next;
    }
    i = next;
  }
  return html + escape(rest(text, plain));
}

join(parts, separator) {
  return length(parts) == 0 ? "" : reducef(lambda(a, b) { return a + separator + b; }, parts);
}

renderAll(blocks) { return join(map(lambda(block) { return block.render(); }, blocks), "\n"); }

Text(name, text) {
  render() { return tag(name, inline(text)); }
  return this;
}

Code(lines) {
  render() { return tag("pre", escape(join(lines, "\n"))); }
  return this;
}

Group(name, blocks) {
  render() { return tag(name, "\n" + renderAll(blocks) + "\n"); }
  return this;
}

parse(lines) {
  var blocks = Queue(), at = 0;

  // The next lines that are not blank and start with the prefix, without it.
  take(prefix) {
    var taken = Queue();
    while (at < length(lines) && lines[at] != "" && matchesAt(lines[at], 0, prefix))
      taken.put(rest(lines[at++], length(prefix)));
    return toArray(taken);
  }

  while (at < length(lines)) {
    var line = lines[at];
    if (line == "") {
      at++;
    } else if (matchesAt(line, 0, "#")) {
      var level = find(line, " ", 0);
      blocks.put(Text("h" + level, rest(line, level + 1)));
      at++;
    } else if (matchesAt(line, 0, "> ")) {
      blocks.put(Group("blockquote", parse(take("> "))));
    } else if (matchesAt(line, 0, "- ")) {
      blocks.put(Group("ul", map(lambda(item) { return Text("li", item); }, take("- "))));
    } else if (matchesAt(line, 0, "    ")) {
      blocks.put(Code(take("    ")));
    } else {
      blocks.put(Text("p", join(take(""), " ")));
    }
  }
  return toArray(blocks);
}

final WORDS = ["the", "sprite", "moves", "across", "a", "screen", "while", "tiles", "scroll", "x<y", "R&D", "score", "of", "player", "2*3", "level"];
final PREFIXES = ["", "", "", "- ", "    ", "> ", "> - ", "> > "];
final HEADINGS = ["# ", "## ", "### "];

word() { return WORDS[rand(length(WORDS))]; }

phrase(count) {
  var text = word();
  for (var i = 1; i < count; i++) {
    switch (rand(20)) {
      case 0: text += " **" + phrase(2) + "**"; break;
      case 1: text += " _" + phrase(3) + "_"; break;
      case 2: text += " `" + word() + "`"; break;
      case 3: text += " [" + phrase(2) + "](page" + rand(100) + ".html)"; break;
      default: text += " " + word();
    }
  }
  return text;
}

document() {
  var text = "";
  for (var i = 0; i < 16; i++) {
    if (i % 4 == 0)
      text += HEADINGS[rand(3)] + phrase(4) + "\n";
    var prefix = PREFIXES[rand(length(PREFIXES))];
    for (var left = 1 + rand(4); left > 0; left--)
      text += prefix + phrase(4 + rand(8)) + "\n";
    text += "\n";
  }
  return text;
}

var read = 0, written = 0, check = 0;
for (var i = 0; i < N; i++) {
  var text = document();
  var html = renderAll(parse(splitLines(text)));
  read += length(text);
  written += length(html);
  for (var j = 0; j < length(html); j++)
    check = (check * 31 + charAt(html, j)) % 1000003;
}
print(join(map(lambda(name) { return name + "=" + used[name]; }, getNames(used)), " "));
print(read + " " + written);
print(check);
