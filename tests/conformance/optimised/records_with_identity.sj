// An object that is compared, changed or used as a key is never replaced by a copy.
Same(n) { return this; }
Member(n) { return this; }
Label(n) { return this; }
Key(n) { return this; }
Bound(n) { get() { return n; } return this; }
Changed(n) { return this; }
Grown(n) { return this; }
pair(object) { return [object, object]; }
test() {
  var same = Same(1), member = Member(2), label = Label(3), key = Key(4), bound = Bound(5);
  var both = [same, same];
  print(both[0] == both[1]);
  print([contains([member], member), size(toSet([member, member, Member(2)]))]);
  switch (label) { case Label(3): print("a copy"); break; case label: print("itself"); }
  var table = {};
  table[key] = 1;
  table[Key(4)] = 2;
  print([table[key], length(getNames(table)), bound.get == bound.get]);
  var changed = Changed(6), grown = Grown(7);
  var held = [changed], other = [grown];
  held[0].n = 60;
  other[0]["k" + grown.n] = 70;
  print([changed.n, grown.k7]);
}
test();
