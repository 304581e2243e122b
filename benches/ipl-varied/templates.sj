// A template engine with loops, conditions, dotted paths and filters renders
// the web pages of made-up guilds. N is the number of pages.
final N = 6000;

var seed = 403;

// A pseudo-random integer from 0 to n - 1.
rand(n) {
  seed = seed * 1664525 + 1013904223;
  return (seed >>> 8) % n;
}

split(text, separator) {
  var parts = Queue();
  var part = "";
  for (var i = 0; i < length(text); i++) {
    if (charAt(text, i) == separator) {
      parts.put(part);
      part = "";
    } else
      part = appendChar(part, charAt(text, i));
  }
  parts.put(part);
  return toArray(parts);
}

var filters = {
  upper: lambda(text) {
    var result = "";
    for (var i = 0; i < length(text); i++) {
      var c = charAt(text, i);
      result = appendChar(result, c >= 'a' && c <= 'z' ? c - 32 : c);
    }
    return result;
  },
  escape: lambda(text) {
    var result = "";
    for (var i = 0; i < length(text); i++) {
      switch (charAt(text, i)) {
        case '<': result += "&lt;"; break;
        case '>': result += "&gt;"; break;
        case '&': result += "&amp;"; break;
        default: result = appendChar(result, charAt(text, i));
      }
    }
    return result;
  },
  money: lambda(cents) { return cents / 100 + (cents % 100 < 10 ? ".0" : ".") + cents % 100; },
  count: lambda(items) { return length(items); }
};

// The value at a path such as ["member", "pet", "name"], or null.
lookUp(path, scope) {
  var value = scope;
  for (var i = 0; i < length(path); i++) {
    if (!isEnv(value) || !hasName(path[i], value))
      return null;
    value = value[path[i]];
  }
  return value;
}

renderAll(nodes, scope) {
  var text = "";
  for (var i = 0; i < length(nodes); i++)
    text += nodes[i].render(scope);
  return text;
}

Text(text) {
  render(scope) { return text; }
  return this;
}

// words is the path, and then the names of the filters.
Field(words) {
  var path = split(words[0], '.');
  render(scope) {
    var value = lookUp(path, scope);
    if (value == null)
      return "";
    for (var i = 1; i < length(words); i++)
      value = filters[words[i]](value);
    return "" + value;
  }
  return this;
}

Condition(path, body, otherwise) {
  render(scope) {
    var value = lookUp(path, scope);
    var empty = value == null || isBoolean(value) && !value || isArray(value) && length(value) == 0;
    return renderAll(empty ? otherwise : body, scope);
  }
  return this;
}

Loop(name, path, body) {
  render(scope) {
    var items = lookUp(path, scope);
    var text = "";
    for (var i = 0; i < length(items); i++) {
      var inner = {index: i + 1, more: i < length(items) - 1};
      inner[name] = items[i];
      text += renderAll(body, inner -> scope);
    }
    return text;
  }
  return this;
}

Parser(template) {
  var position = 0;
  var closer = null;  // The tag that ended the last block.

  readUntil(stop) {
    var text = "";
    while (position < length(template) && charAt(template, position) != stop)
      text = appendChar(text, charAt(template, position++));
    position++;
    return text;
  }

  block() {
    var nodes = Queue();
    while (position < length(template)) {
      var text = readUntil('{');
      if (text != "")
        nodes.put(Text(text));
      if (position >= length(template))
        break;
      var words = split(readUntil('}'), ' ');
      if (words[0] == "end" || words[0] == "else") {
        closer = words[0];
        break;
      } else if (words[0] == "for")
        nodes.put(Loop(words[1], split(words[3], '.'), block()));
      else if (words[0] == "if") {
        var body = block();
        nodes.put(Condition(split(words[1], '.'), body, closer == "else" ? block() : []));
      } else
        nodes.put(Field(words));
    }
    return toArray(nodes);
  }

  return this;
}

final PAGE = "<h1>{guild.name upper escape}</h1><p>{guild.members count} members in {realm}</p>\n" +
  "{for member in guild.members}<h2>{index}. {member.name escape}{if member.online} (online){end}</h2>\n" +
  "<p>Level {member.level} of {guild.name escape}{if member.pet}, with {member.pet.name upper}{end}</p>\n" +
  "{if member.items}<p>{for item in member.items}{item.amount} x {item.name escape} at {item.price money} {currency}" +
  "{if more}, {else}.{end}{end}</p>{else}<p>Nothing for sale.</p>{end}\n{end}<hr>Page {number}\n";
final SYLLABLES = ["ka", "lor", "mi", "dun", "the", "ra", "vos", "el", "gri", "an", " & ", "<o>"];

makeName() {
  var name = "";
  for (var left = 2 + rand(3); left > 0; left--)
    name += SYLLABLES[rand(length(SYLLABLES))];
  return name;
}

makeList(count, make) {
  var list = new array[count];
  for (var i = 0; i < count; i++)
    list[i] = make();
  return list;
}

makeItem() { return {name: makeName(), amount: 1 + rand(20), price: rand(50000)}; }

makeMember() {
  var member = {name: makeName(), level: 1 + rand(60), online: rand(3) == 0, items: makeList(rand(5), makeItem)};
  if (rand(4) == 0)
    member["pet"] = {name: makeName()};
  return member;
}

var site = {realm: "Eastmarch", currency: "gold"};
var nodes, letters = 0, check = 0;
for (var number = 0; number < N; number++) {
  // The template is reloaded from time to time.
  if (number % 20 == 0)
    nodes = Parser(PAGE).block();
  var guild = {name: makeName(), members: makeList(3 + rand(8), makeMember)};
  var page = renderAll(nodes, {guild: guild, number: number} -> site);
  letters += length(page);
  for (var i = 0; i < length(page); i += 7)
    check = (check * 31 + charAt(page, i)) % 1000003;
}
print(letters);
print(check);
