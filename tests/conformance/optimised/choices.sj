// Calls that may reach one of a few methods.
Animal(name) {
  speak(times) { return name + " is quiet"; }
  rest() { print(name + " rests"); }
  return this;
}
Dog() {
  speak(times) { return times * 2; }
  return this -> Animal("dog");
}
Puppy() {
  rest() { print("puppy plays"); return 1; }
  return this -> Dog();
}

// The nearest definition wins, also in copies with other parents.
var animals = [Animal("cat"), Dog(), Puppy(), {} -> Puppy(), Dog() -> Puppy()];
for (var i = 0; i < length(animals); i++) {
  print(animals[i].speak(i % 2 == 0 ? i : i + 0.5));
  animals[i].rest();
}

// The method is found before its arguments run, and they run in order.
var pet = animals[0], n = 1;
print(pet.speak(length([pet = animals[1]])));
print(pet.speak(n++ + n));

// Closures, a predefined method and null at one call.
pair(a, b) { return [a, b]; }
var text = "a";
var steps = [pair, lambda(a, b) { return a + b + n; }, append, null];
for (var i = 0; i < length(steps); i++)
  if (steps[i] != null)
    print(i == 2 ? steps[i]([1], [2]) : steps[i](text, text += "b"));

// Recursion that passes through a choice.
Leaf() { depth() { return 0; } return this; }
Branch(child) { depth() { return 1 + child.depth(); } return this; }
var tree = Leaf();
for (var i = 0; i < 1000; i++) tree = Branch(tree);
print(tree.depth());

// A string constant as a key of environments with different shapes.
var tables = [{a: 1, b: 2}, {b: 3}, {c: 4}];
lookUp(table, key) { return hasName(key, table) ? table[key] : -1; }
for (var i = 0; i < 6; i++) print(lookUp(tables[i % 3], "b") + " " + lookUp(tables[i % 3], "c"));
