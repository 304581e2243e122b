// A Set tells environments, arrays and methods apart by identity, whatever they hold.
var a = {x: 1}, b = {x: 1}, list = [1];
var s = toSet([a, b, a, list, [1], "text", 7]);
print(s.size());
a.x = 2;
list[0] = 5;
print([s.contains(a), s.contains(list), s.contains({x: 1})]);
s.remove(a);
print([s.contains(a), s.contains(b), s.size(), length(s.toArray())]);

Counter() {
  next() {}
  return this;
}
var one = Counter(), other = Counter();
var methods = toSet([one.next, one.next, other.next, sqrt, sqrt]);
var third = Counter();
print([methods.size(), methods.contains(one.next), methods.contains(third.next)]);
