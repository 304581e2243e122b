// Three cache policies serve the same requests for a game's files.
'use strict';
const N = 140000;

const FOLDERS = ['tiles', 'sprites', 'sounds', 'maps'], FILES = 3000;

let seed = 306;

function rand(n) {
  seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
  return (seed >>> 8) % n;
}

class Disk {
  constructor() { this.bytesRead = 0; }
  fetch(path) {
    let hash = 7;
    for (let i = 0; i < path.length; i++) hash = (hash * 31 + path.charCodeAt(i)) % 65521;
    const asset = { path, bytes: 1 + hash % 64, stamp: hash };
    this.bytesRead += asset.bytes;
    return asset;
  }
}

class Cache {
  constructor(budget, backing) {
    this.budget = budget;
    this.backing = backing;
    this.entries = new Map();
    this.used = 0;
    this.hits = 0;
    this.evictions = 0;
  }
  lookUp(path) {
    const entry = this.entries.get(path);
    if (entry) this.hits++;
    return entry;
  }
  admit(entry) {
    this.entries.set(entry.asset.path, entry);
    this.used += entry.asset.bytes;
  }
  evict(entry) {
    this.entries.delete(entry.asset.path);
    this.used -= entry.asset.bytes;
    this.evictions++;
  }
  isOverBudget() { return this.used > this.budget; }
}

class LeastRecent extends Cache {
  newest = null;
  oldest = null;
  unlink(entry) {
    if (entry.newer === null) this.newest = entry.older;
    else entry.newer.older = entry.older;
    if (entry.older === null) this.oldest = entry.newer;
    else entry.older.newer = entry.newer;
  }
  pushNewest(entry) {
    entry.newer = null;
    entry.older = this.newest;
    if (this.newest === null) this.oldest = entry;
    else this.newest.newer = entry;
    this.newest = entry;
  }
  fetch(path) {
    let entry = this.lookUp(path);
    if (entry) this.unlink(entry);
    else this.admit(entry = { asset: this.backing.fetch(path), newer: null, older: null });
    this.pushNewest(entry);
    while (this.isOverBudget()) {
      this.evict(this.oldest);
      this.unlink(this.oldest);
    }
    return entry.asset;
  }
}

class SecondChance extends Cache {
  line = [];
  fetch(path) {
    let entry = this.lookUp(path);
    if (entry) {
      entry.touched = true;
      return entry.asset;
    }
    entry = { asset: this.backing.fetch(path), touched: false };
    this.admit(entry);
    this.line.push(entry);
    while (this.isOverBudget()) {
      const candidate = this.line.shift();
      if (candidate.touched) {
        candidate.touched = false;
        this.line.push(candidate);
      } else this.evict(candidate);
    }
    return entry.asset;
  }
}

function nextPath(time) {
  const file = rand(10) < 8 ? (Math.floor(time / 500) + rand(1 + rand(150))) % FILES : rand(FILES);
  return `${FOLDERS[rand(FOLDERS.length)]}/${file}.dat`;
}

function main() {
  const disk = new Disk(), large = new SecondChance(60000, disk);
  const caches = [new LeastRecent(20000, disk), new SecondChance(20000, disk), new LeastRecent(3000, large)];
  let check = 0;
  for (let time = 0; time < N; time++) {
    const path = nextPath(time);
    for (const cache of caches) check = (check * 31 + cache.fetch(path).stamp) % 1000003;
  }
  const lines = [...caches, large].map(cache => `${cache.hits} ${cache.evictions} ${cache.entries.size}`);
  console.log([...lines, disk.bytesRead, check].join('\n'));
}

main();
