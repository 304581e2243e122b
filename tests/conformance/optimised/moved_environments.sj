// "->" may reuse an environment only if nothing else can still see it.
var seen;
Base(name) { who() { return name; } return this; }
Alone(n) { get() { return who() + n; } return this -> Base("alone"); }
Watched(n) { seen = this; return this -> Base("watched"); }
Captured(n) { var bump = [lambda() { return ++n; }]; return this -> Base("captured"); }
print(Alone(1).get());
var watched = Watched(2);
watched.n = 3;
print([seen.n, hasName("who", seen), watched.who()]);
var captured = Captured(4);
print([apply(captured.bump[0], []), captured.n]);
var first = {a: 1}, second = first -> {b: 2};
second.a = 5;
print([first.a, hasName("b", first), second.b]);
