// The library's Set, Queue and Stack, exploring networks of friends.
// N is the number of networks.
final N = 1500;

final PEOPLE = 300;
final FRIENDSHIPS = 400;

var seed = 15;

// A pseudo-random integer from 0 to n - 1.
rand(n) {
  seed = seed * 1664525 + 1013904223;
  return (seed >>> 8) % n;
}

makeNetwork() {
  var friends = map(lambda(person) { return Set(); }, range(1, PEOPLE));
  for (var i = 0; i < FRIENDSHIPS; i++) {
    var a = rand(PEOPLE);
    var b = rand(PEOPLE);
    friends[a].put(b);
    friends[b].put(a);
  }
  return friends;
}

// Everyone within so many introductions of a person.
circle(friends, person, introductions) {
  var known = toSet([person]);
  var waiting = Queue();
  waiting.put({person: person, left: introductions});
  while (!waiting.isEmpty()) {
    var next = waiting.get();
    if (next.left == 0)
      continue;
    var others = toArray(friends[next.person]);
    for (var i = 0; i < length(others); i++)
      if (!known.contains(others[i])) {
        known.put(others[i]);
        waiting.put({person: others[i], left: next.left - 1});
      }
  }
  return known;
}

// The sizes of the groups that have no friend outside.
groupSizes(friends) {
  var unseen = toSet(range(0, PEOPLE - 1));
  var sizes = Queue();
  for (var first = 0; first < PEOPLE; first++) {
    var count = 0;
    var pending = Stack();
    pending.push(first);
    while (!pending.isEmpty()) {
      var person = pending.pop();
      if (unseen.contains(person)) {
        unseen.remove(person);
        count++;
        pending.putAll(friends[person]);
      }
    }
    if (count > 0)
      sizes.put(count);
  }
  return sizes;
}

var groups = 0;
var largest = 0;
var shared = 0;
var check = 0;
for (var i = 0; i < N; i++) {
  var friends = makeNetwork();
  var sizes = groupSizes(friends);
  groups += size(sizes);
  largest += max(sizes);
  for (var pair = 0; pair < 5; pair++) {
    var mine = circle(friends, rand(PEOPLE), 4);
    var yours = circle(friends, rand(PEOPLE), 4);
    var ours = filter(lambda(person) { return yours.contains(person); }, mine);
    shared += size(ours);
    check = (check * 31 + sum(ours)) % 1000003;
  }
}
print(groups);
print(largest);
print(shared);
print(check);
