// A parent that lies within its child is still an environment of its own.
Animal(legs) {
  var name = "animal";
  sound() { return "..."; }
  describe() { return name + " " + legs + " " + sound(); }
  later() { return lambda() { return ++legs; }; }
  return this;
}
Dog() {
  var name = "dog";
  sound() { return "woof"; }
  return this -> Animal(4);
}
Puppy(age) {
  grow() { legs += age; return name; }
  return this -> Dog();
}
Bird() {
  describe() { return "bird " + legs; }
  return this -> Animal(2);
}
var zoo = [Animal(6), Dog(), Puppy(1), Bird()];
print(zoo[2].grow());
for (var i = 0; i < length(zoo); i++) {
  var count = zoo[i].later();
  print(zoo[i].name + " " + zoo[i].sound() + " " + count() + " " + zoo[i].describe());
}
print(zoo[2]);

// This parent becomes a value, and is not its child.
Part() {
  var kind = "part";
  own() { return super; }
  return this;
}
Wheel() {
  var kind = "wheel";
  return this -> Part();
}
var wheel = Wheel(), parts = [wheel, wheel.own()];
print(parts[0].kind + " " + parts[1].kind + " " + (parts[0] == parts[1]));

// Nor is one that something else has kept.
var last = null;
Counter() {
  var count = 0;
  last = this;
  return this;
}
Named() { return this -> Counter(); }
var named = Named();
named.count++;
print(last.count);
