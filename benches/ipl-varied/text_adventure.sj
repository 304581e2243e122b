// A text adventure: a parser turns sentences into actions in a maze of rooms, and a bot plays it
// by reading the replies. N is the number of games.
final N = 160;

final SIDE = 5, TURNS = 400;
final COLOURS = ["red", "green", "blue", "black", "white"];
final PLACES = ["cellar", "hall", "library", "kitchen", "crypt", "gallery", "attic"];
final SYNONYMS = {get: "take", grab: "take", walk: "go", l: "look", i: "inventory", unlock: "open", devour: "eat"};
final FILLERS = toSet(["the", "a", "to", "please", "around"]);

var seed = 1977;

// A pseudo-random integer from 0 to n - 1.
rand(n) {
  seed = seed * 1664525 + 1013904223;
  return (seed >>> 12) % n;
}

pick(items) { return items[rand(length(items))]; }
join(words) { return length(words) == 0 ? "nothing" : reducef(lambda(text, word) { return text + ", " + word; }, words); }

split(text) {
  var words = Queue(), word = "";
  for (var i = 0; i <= length(text); i++) {
    var c = i < length(text) ? charAt(text, i) : ' ';
    if (c >= 'A' && c <= 'Z')
      c += 'a' - 'A';
    if (c >= 'a' && c <= 'z')
      word = appendChar(word, c);
    else if (word != "") {
      words.put(word);
      word = "";
    }
  }
  return words.toArray();
}

Thing(noun) {
  final colour = pick(COLOURS);
  final name = colour + " " + noun;
  var portable = true;
  eat(game) { return "The " + name + " is not food."; }
  open(game) { return "The " + name + " does not open."; }
  return this;
}

Food(noun) {
  eat(game) {
    game.bag = without(game.bag, find([colour, noun], game.bag));
    game.score += 2;
    return "You eat the " + name + ".";
  }
  return this -> Thing(noun);
}

Chest() {
  var gold = 10 + rand(40);
  open(game) {
    if (gold == 0)
      return "It is empty.";
    if (find([colour, "key"], game.bag) == null)
      return "You need the " + colour + " key.";
    var reply = "You find " + gold + " coins!";
    game.score += gold;
    gold = 0;
    return reply;
  }
  var chest = this -> Thing("chest");
  chest.portable = false;
  return chest;
}

// The first thing that all the words describe, or null.
find(words, things) {
  for (var i = 0; i < length(things); i++) {
    var thing = things[i], fits = length(words) > 0;
    for (var j = 0; fits && j < length(words); j++)
      fits = words[j] == thing.noun || words[j] == thing.colour;
    if (fits)
      return thing;
  }
  return null;
}

without(things, gone) { return filter(lambda(thing) { return thing != gone; }, things); }

makeThing(i) {
  switch (rand(5)) {
    case 0: return Chest();
    case 1: return Food(pick(["apple", "cheese"]));
    case 2: return Thing(pick(["book", "candle", "rope"]));
    default: return Thing("key");
  }
}

Game() {
  final game = this;
  final rooms = map(lambda(i) {
    return {name: pick(PLACES), exits: {}, things: map(makeThing, range(0, rand(3)))};
  }, range(1, SIDE * SIDE));
  var here = rooms[0], bag = [], score = 0;

  for (var i = 0; i < length(rooms); i++) {
    if (i % SIDE > 0 && (i < SIDE || rand(3) > 0)) {
      rooms[i].exits["west"] = rooms[i - 1];
      rooms[i - 1].exits["east"] = rooms[i];
    }
    if (i >= SIDE) {
      rooms[i].exits["north"] = rooms[i - SIDE];
      rooms[i - SIDE].exits["south"] = rooms[i];
    }
  }

  list(things) { return join(map(lambda(thing) { return thing.name; }, things)); }
  describe() { return "You are in the " + here.name + ". You see " + list(here.things) + ". Exits: " + join(getNames(here.exits)) + "."; }

  final verbs = {
    look: lambda(words) { return describe(); },
    inventory: lambda(words) { return "You carry " + list(bag) + "."; },
    go: lambda(words) {
      if (length(words) != 1 || !hasName(words[0], here.exits))
        return "You cannot go that way.";
      here = here.exits[words[0]];
      return describe();
    },
    take: lambda(words) {
      var thing = find(words, here.things);
      if (thing == null) return "You see no such thing.";
      if (!thing.portable) return "The " + thing.name + " is too heavy.";
      if (length(bag) >= 6) return "Your hands are full.";
      here.things = without(here.things, thing);
      bag = append(bag, [thing]);
      return "Taken.";
    },
    drop: lambda(words) {
      var thing = find(words, bag);
      if (thing == null) return "You do not have that.";
      bag = without(bag, thing);
      here.things = append(here.things, [thing]);
      return "Dropped.";
    },
    eat: lambda(words) {
      var thing = find(words, bag);
      return thing == null ? "You do not have that." : thing.eat(game);
    },
    open: lambda(words) {
      var thing = find(words, here.things);
      return thing == null ? "You see no such thing." : thing.open(game);
    }
  };

  perform(sentence) {
    var words = toQueue(filter(lambda(word) { return !FILLERS.contains(word); }, split(sentence)));
    var verb = words.get();
    if (hasName(verb, SYNONYMS))
      verb = SYNONYMS[verb];
    return hasName(verb, verbs) ? verbs[verb](words.toArray()) : "I do not know how to " + verb + ".";
  }

  return this;
}

// A bot takes the last reply and gives its next sentence.
Bot() {
  var plans = Queue();
  return lambda(reply) {
    var words = split(reply), things = Queue(), exits = Queue();
    for (var i = 0; i < length(words); i++)
      if (contains(COLOURS, words[i]))
        things.put(words[i] + " " + words[i + 1]);
      else if (contains(["north", "south", "east", "west"], words[i]))
        exits.put(words[i]);
    if (contains(words, "full"))
      return "I";
    if (contains(words, "carry") && !things.isEmpty())
      return pick(["Drop the ", "Drop ", "Devour the ", "Eat "]) + pick(things.toArray());
    if (!exits.isEmpty()) {
      if (contains(words, "chest"))
        plans.put(pick(["Open the chest", "Please unlock the chest"]));
      if (!things.isEmpty())
        plans.put(pick(["Take the ", "Get ", "Grab a ", "Open the ", "Polish the "]) + pick(things.toArray()));
      plans.put(pick(["Go ", "Walk to the "]) + (rand(10) == 0 ? "north" : pick(exits.toArray())));
    }
    return plans.isEmpty() ? pick(["Look around", "L"]) : plans.get();
  };
}

var points = 0, letters = 0, check = 0;
for (var i = 0; i < N; i++) {
  var game = Game(), bot = Bot(), reply = "Welcome!";
  for (var turn = 0; turn < TURNS; turn++) {
    reply = game.perform(bot(reply));
    letters += length(reply);
    check = (check * 31 + charAt(reply, length(reply) / 2)) % 1000003;
  }
  points += game.score;
}
print(points + " points");
print(letters + " letters");
print(check);
