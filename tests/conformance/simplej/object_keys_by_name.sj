// What `getNames` gives finds the entries again.
var ana = {name: "Ana"}, ben = {name: "Ben"};
var score = {};
score[ana] = 3;
score[ben] = 4;
var total = 0, keys = getNames(score);
for (var i = 0; i < length(keys); i++)
  total += score[keys[i]];
print(total);

// Alike objects have different names, which last and mean the same in any environment.
f() {}
var first = [1], second = [1], other = {};
score = {};
score[first] = "first";
score[second] = "second";
score[f] = "method";
first[0] = 2;
keys = getNames(score);
for (var i = 0; i < length(keys); i++)
  other[keys[i]] = score[keys[i]];
print(other[first] + " " + other[second] + " " + other[f]);
for (var i = 0; i < length(keys); i++) {
  print(hasName(keys[i], score));
  removeName(keys[i], score);
}
print(length(getNames(score)));
