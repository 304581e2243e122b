zeros(n) {
  var a = new array[n];
  for (var i = 0; i < n; i++)
    a[i] = 0;
  return a;
}

var words = ["ant", "bee", "ant"], counts = {}, waiting = Queue();
var lengths = zeros(3), shares = zeros(3);
for (var i = 0; i < 3; i++) {
  if (!hasName(words[i], counts))
    counts[words[i]] = 0;
  counts[words[i]]++;
  lengths[i] = length(words[i]);
  shares[i] = lengths[i] / 9.0;
  waiting.put({x: i, y: 2 * i});
}
print(sum(map(lambda(share) { return share * 2; }, shares)));
print(counts["ant"] + waiting.get().y);
