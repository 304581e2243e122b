// K-means clustering: it scales a noisy data set, seeds centres far apart, tries several cluster
// counts, and keeps the one with the best silhouette. N is the number of data sets.
final N = 9;

final POINTS = 1500, FEATURES = 5, MAX_ROUNDS = 40;

var seed = 1957;

// A pseudo-random integer from 0 to n - 1.
rand(n) {
  seed = seed * 1664525 + 1013904223;
  return (seed >>> 12) % n;
}

uniform() { return rand(100000) / 100000.0; }

// Roughly normal, with a mean of 0 and a deviation of 1.
noise() { return (uniform() + uniform() + uniform() - 1.5) * 2; }

vector(valueAt) { return map(valueAt, range(0, FEATURES - 1)); }

distance2(a, b) {
  var total = 0.0;
  for (var i = 0; i < length(a); i++) {
    var difference = a[i] - b[i];
    total += difference * difference;
  }
  return total;
}

// Points scattered around some hidden sources. Each feature has its own unit.
makeData(sourceCount) {
  var sources = map(lambda(i) {
    return {centre: vector(lambda(f) { return uniform() * 10; }), spread: 0.7 + uniform()};
  }, range(1, sourceCount));
  return map(lambda(i) {
    var origin = rand(sourceCount);
    var from = sources[origin];
    return {at: vector(lambda(f) { return (from.centre[f] + noise() * from.spread) * (f + 1); }), origin: origin};
  }, range(1, POINTS));
}

standardize(points) {
  for (var f = 0; f < FEATURES; f++) {
    var column = map(lambda(point) { return point.at[f]; }, points);
    var mean = sum(column) / POINTS;
    var deviation = sqrt(sum(map(lambda(x) { return (x - mean) * (x - mean); }, column)) / POINTS);
    for (var i = 0; i < POINTS; i++)
      points[i].at[f] = (column[i] - mean) / deviation;
  }
}

Cluster(centre) {
  var totals = vector(lambda(f) { return 0.0; }), members = 0;

  add(at) {
    for (var f = 0; f < FEATURES; f++)
      totals[f] += at[f];
    members++;
  }

  recentre() {
    if (members > 0)
      centre = map(lambda(total) { return total / members; }, totals);
    totals = vector(lambda(f) { return 0.0; });
    members = 0;
  }

  return this;
}

var rounds = 0;

Model(points, k) {
  var clusters = new array[k];
  var labels = map(lambda(point) { return -1; }, points);

  // The closest of the first `count` clusters, leaving out `skip`.
  nearest(at, count, skip) {
    var best = -1, least = 1.0e30;
    for (var c = 0; c < count; c++) {
      if (c == skip)
        continue;
      var d = distance2(at, clusters[c].centre);
      if (d < least) {
        best = c;
        least = d;
      }
    }
    return {index: best, distance: least};
  }

  // A point's chance to be the next centre grows with its distance from the others.
  seedCentres() {
    clusters[0] = Cluster(points[rand(POINTS)].at);
    for (var c = 1; c < k; c++) {
      var weights = map(lambda(point) { return nearest(point.at, c, -1).distance; }, points);
      var left = uniform() * sum(weights), i = 0;
      while (i < POINTS - 1 && left >= weights[i])
        left -= weights[i++];
      clusters[c] = Cluster(points[i].at);
    }
  }

  improve() {
    var moved = 0;
    for (var i = 0; i < POINTS; i++) {
      var label = nearest(points[i].at, k, -1).index;
      if (label != labels[i])
        moved++;
      labels[i] = label;
      clusters[label].add(points[i].at);
    }
    for (var c = 0; c < k; c++)
      clusters[c].recentre();
    rounds++;
    return moved;
  }

  silhouette() {
    var total = 0.0;
    for (var i = 0; i < POINTS; i++) {
      var own = sqrt(distance2(points[i].at, clusters[labels[i]].centre));
      var other = sqrt(nearest(points[i].at, k, labels[i]).distance);
      total += (other - own) / max([own, other]);
    }
    return total / POINTS;
  }

  // How many points come from their cluster's commonest source.
  purity(sourceCount) {
    var votes = map(lambda(cluster) { return map(lambda(i) { return 0; }, range(1, sourceCount)); }, clusters);
    for (var i = 0; i < POINTS; i++)
      votes[labels[i]][points[i].origin]++;
    return sum(map(max, votes));
  }

  seedCentres();
  for (var i = 0; i < MAX_ROUNDS; i++)
    if (improve() == 0)
      break;
  final score = silhouette();
  return this;
}

var exact = 0, pure = 0, check = 0;
for (var run = 0; run < N; run++) {
  var sourceCount = 4 + rand(6);
  var points = makeData(sourceCount);
  standardize(points);
  var models = map(lambda(k) { return Model(points, k); }, range(3, 10));
  var best = reducef(lambda(a, b) { return b.score > a.score ? b : a; }, models);
  if (best.k == sourceCount)
    exact++;
  pure += best.purity(sourceCount);
  check = (check * 31 + (best.score * 1000000 | 0)) % 1000003;
}
print(exact + " of " + N);
print(rounds + " " + pure);
print(check);
