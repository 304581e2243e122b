// Three cache policies serve the same requests for a game's files: least
// recently used, second chance, and a small cache in front of a large one.
// N is the number of requests.
final N = 140000;

final FOLDERS = ["tiles", "sprites", "sounds", "maps"];
final FILES = 3000;

var seed = 306;

// A pseudo-random integer from 0 to n - 1.
rand(n) {
  seed = seed * 1664525 + 1013904223;
  return (seed >>> 8) % n;
}

Disk() {
  var bytesRead = 0;

  fetch(path) {
    var hash = 7;
    for (var i = 0; i < length(path); i++)
      hash = (hash * 31 + charAt(path, i)) % 65521;
    var asset = {path: path, bytes: 1 + hash % 64, stamp: hash};
    bytesRead += asset.bytes;
    return asset;
  }

  return this;
}

// What every policy has: entries by path, a budget of bytes, and counts.
Cache(budget) {
  var entries = {};
  var used = 0;
  var hits = 0, evictions = 0;

  // The entry, or null.
  lookUp(path) {
    if (!hasName(path, entries))
      return null;
    hits++;
    return entries[path];
  }

  admit(entry) {
    entries[entry.asset.path] = entry;
    used += entry.asset.bytes;
  }

  evict(entry) {
    removeName(entry.asset.path, entries);
    used -= entry.asset.bytes;
    evictions++;
  }

  isOverBudget() { return used > budget; }

  return this;
}

LeastRecent(limit, backing) {
  var newest = null, oldest = null;

  unlink(entry) {
    if (entry.newer == null)
      newest = entry.older;
    else
      entry.newer.older = entry.older;
    if (entry.older == null)
      oldest = entry.newer;
    else
      entry.older.newer = entry.newer;
  }

  pushNewest(entry) {
    entry.newer = null;
    entry.older = newest;
    if (newest == null)
      oldest = entry;
    else
      newest.newer = entry;
    newest = entry;
  }

  fetch(path) {
    var entry = lookUp(path);
    if (entry != null)
      unlink(entry);
    else {
      entry = {asset: backing.fetch(path), newer: null, older: null};
      admit(entry);
    }
    pushNewest(entry);
    while (isOverBudget()) {
      evict(oldest);
      unlink(oldest);
    }
    return entry.asset;
  }

  return this -> Cache(limit);
}

SecondChance(limit, backing) {
  var line = Queue();

  fetch(path) {
    var entry = lookUp(path);
    if (entry != null) {
      entry.touched = true;
      return entry.asset;
    }
    entry = {asset: backing.fetch(path), touched: false};
    admit(entry);
    line.put(entry);
    while (isOverBudget()) {
      var candidate = line.get();
      if (candidate.touched) {
        candidate.touched = false;
        line.put(candidate);
      } else
        evict(candidate);
    }
    return entry.asset;
  }

  return this -> Cache(limit);
}

// Most requests are for the few files near the player, who moves on slowly.
nextPath(time) {
  var file = rand(10) < 8 ? (time / 500 + rand(1 + rand(150))) % FILES : rand(FILES);
  return FOLDERS[rand(length(FOLDERS))] + "/" + file + ".dat";
}

var disk = Disk();
var large = SecondChance(60000, disk);
var caches = [LeastRecent(20000, disk), SecondChance(20000, disk), LeastRecent(3000, large)];
var check = 0;
for (var time = 0; time < N; time++) {
  var path = nextPath(time);
  for (var i = 0; i < length(caches); i++)
    check = (check * 31 + caches[i].fetch(path).stamp) % 1000003;
}

var all = append(caches, [large]);
for (var i = 0; i < length(all); i++)
  print(all[i].hits + " " + all[i].evictions + " " + length(getNames(all[i].entries)));
print(disk.bytesRead);
print(check);
