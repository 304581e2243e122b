// K-means clustering: it scales a noisy data set, seeds centres far apart, tries several cluster
// counts, and keeps the one with the best silhouette.
'use strict';
const N = 9;

const POINTS = 1500, FEATURES = 5, MAX_ROUNDS = 40;

let seed = 1957;

function rand(n) {
  seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
  return (seed >>> 12) % n;
}

const uniform = () => rand(100000) / 100000;
const noise = () => (uniform() + uniform() + uniform() - 1.5) * 2;
const sum = values => values.reduce((a, b) => a + b, 0);

function build(count, valueAt) {
  const values = [];
  for (let i = 0; i < count; i++) values.push(valueAt(i));
  return values;
}

function distance2(a, b) {
  let total = 0;
  for (let i = 0; i < a.length; i++) {
    const difference = a[i] - b[i];
    total += difference * difference;
  }
  return total;
}

function makeData(sourceCount) {
  const sources = build(sourceCount, () => ({ centre: build(FEATURES, () => uniform() * 10), spread: 0.7 + uniform() }));
  return build(POINTS, () => {
    const origin = rand(sourceCount);
    const { centre, spread } = sources[origin];
    return { at: centre.map((x, f) => (x + noise() * spread) * (f + 1)), origin };
  });
}

function standardize(points) {
  for (let f = 0; f < FEATURES; f++) {
    const column = points.map(point => point.at[f]);
    const mean = sum(column) / POINTS;
    const deviation = Math.sqrt(sum(column.map(x => (x - mean) * (x - mean))) / POINTS);
    for (let i = 0; i < POINTS; i++) points[i].at[f] = (column[i] - mean) / deviation;
  }
}

class Cluster {
  constructor(centre) {
    this.centre = centre;
    this.totals = new Array(FEATURES).fill(0);
    this.members = 0;
  }
  add(at) {
    for (let f = 0; f < FEATURES; f++) this.totals[f] += at[f];
    this.members++;
  }
  recentre() {
    if (this.members > 0) this.centre = this.totals.map(total => total / this.members);
    this.totals.fill(0);
    this.members = 0;
  }
}

let rounds = 0;

class Model {
  constructor(points, k) {
    this.points = points;
    this.clusters = [];
    this.labels = new Array(POINTS).fill(-1);
    this.seedCentres(k);
    for (let i = 0; i < MAX_ROUNDS; i++) if (this.improve() === 0) break;
    this.score = this.silhouette();
  }
  nearest(at, skip) {
    let index = -1, distance = Infinity;
    for (let c = 0; c < this.clusters.length; c++) {
      if (c === skip) continue;
      const d = distance2(at, this.clusters[c].centre);
      if (d < distance) {
        index = c;
        distance = d;
      }
    }
    return { index, distance };
  }
  seedCentres(k) {
    const { points, clusters } = this;
    clusters.push(new Cluster(points[rand(POINTS)].at));
    while (clusters.length < k) {
      const weights = points.map(point => this.nearest(point.at, -1).distance);
      let left = uniform() * sum(weights), i = 0;
      while (i < POINTS - 1 && left >= weights[i]) left -= weights[i++];
      clusters.push(new Cluster(points[i].at));
    }
  }
  improve() {
    const { points, clusters, labels } = this;
    let moved = 0;
    for (let i = 0; i < POINTS; i++) {
      const label = this.nearest(points[i].at, -1).index;
      if (label !== labels[i]) moved++;
      labels[i] = label;
      clusters[label].add(points[i].at);
    }
    for (const cluster of clusters) cluster.recentre();
    rounds++;
    return moved;
  }
  silhouette() {
    const { points, clusters, labels } = this;
    let total = 0;
    for (let i = 0; i < POINTS; i++) {
      const own = Math.sqrt(distance2(points[i].at, clusters[labels[i]].centre));
      const other = Math.sqrt(this.nearest(points[i].at, labels[i]).distance);
      total += (other - own) / Math.max(own, other);
    }
    return total / POINTS;
  }
  purity(sourceCount) {
    const votes = this.clusters.map(() => new Array(sourceCount).fill(0));
    this.points.forEach((point, i) => votes[this.labels[i]][point.origin]++);
    return sum(votes.map(counts => Math.max(...counts)));
  }
}

let exact = 0, pure = 0, check = 0;
for (let run = 0; run < N; run++) {
  const sourceCount = 4 + rand(6);
  const points = makeData(sourceCount);
  standardize(points);
  const best = build(8, i => new Model(points, i + 3)).reduce((a, b) => b.score > a.score ? b : a);
  if (best.clusters.length === sourceCount) exact++;
  pure += best.purity(sourceCount);
  check = (check * 31 + (best.score * 1000000 | 0)) % 1000003;
}
console.log(`${exact} of ${N}\n${rounds} ${pure}\n${check}`);
