// Boids: a flock steers by separation, alignment and cohesion and flees from
// hawks. A quadtree, rebuilt every frame, finds neighbours. N is the number of frames.
final N = 280;
final WORLD = 1024.0, SIGHT = 36.0, CROWDED = 12.0, LEAF_SIZE = 6;

var seed = 571;

// A pseudo-random integer from 0 to n - 1.
rand(n) {
  seed = seed * 1664525 + 1013904223;
  return (seed >>> 12) % n;
}

vec(x, y) { return {x: x, y: y}; }
plus(a, b) { return vec(a.x + b.x, a.y + b.y); }
minus(a, b) { return vec(a.x - b.x, a.y - b.y); }
times(a, k) { return vec(a.x * k, a.y * k); }
norm(a) { return sqrt(a.x * a.x + a.y * a.y); }

limit(a, most) {
  var n = norm(a);
  return n > most ? times(a, most / n) : a;
}

wrap(v) {
  if (v < 0)
    return v + WORLD;
  return v >= WORLD ? v - WORLD : v;
}

var nodes = 0, sightings = 0, catches = 0;

// The square that reaches half from (cx, cy) each way.
QuadTree(cx, cy, half) {
  var birds = new array[LEAF_SIZE], count = 0;
  var children = null;
  nodes++;

  insert(bird) {
    if (count < LEAF_SIZE) {
      birds[count++] = bird;
      return;
    }
    if (children == null) {
      var h = half / 2;
      children = [QuadTree(cx - h, cy - h, h), QuadTree(cx + h, cy - h, h),
                  QuadTree(cx - h, cy + h, h), QuadTree(cx + h, cy + h, h)];
    }
    children[(bird.pos.x < cx ? 0 : 1) + (bird.pos.y < cy ? 0 : 2)].insert(bird);
  }

  // Calls visit with each bird nearer to the centre than radius, and its distance.
  query(centre, radius, visit) {
    var reach = half + radius;
    if (centre.x < cx - reach || centre.x > cx + reach || centre.y < cy - reach || centre.y > cy + reach)
      return;
    for (var i = 0; i < count; i++) {
      var d = norm(minus(birds[i].pos, centre));
      if (d < radius)
        visit(birds[i], d);
    }
    if (children != null)
      for (var i = 0; i < 4; i++)
        children[i].query(centre, radius, visit);
  }

  return this;
}

Bird(topSpeed) {
  var pos = vec(rand(10240) / 10.0, rand(10240) / 10.0);
  var vel = vec(rand(41) / 10.0 - 2, rand(41) / 10.0 - 2);
  var force = vec(0.0, 0.0);

  push(direction, weight) { force = plus(force, times(direction, weight)); }

  fly() {
    vel = limit(plus(times(vel, 1.02), limit(force, 0.5)), topSpeed);
    pos = vec(wrap(pos.x + vel.x), wrap(pos.y + vel.y));
    force = vec(0.0, 0.0);
  }

  return this;
}

Boid() {
  steer(tree) {
    var centre = vec(0.0, 0.0), heading = vec(0.0, 0.0), seen = 0;
    tree.query(pos, SIGHT, lambda(other, d) {
      if (d == 0)
        return;
      seen++;
      centre = plus(centre, other.pos);
      heading = plus(heading, other.vel);
      if (d < CROWDED)
        push(minus(pos, other.pos), 1.5 / (d * d));
    });
    if (seen > 0) {
      push(minus(times(centre, 1.0 / seen), pos), 0.004);
      push(minus(times(heading, 1.0 / seen), vel), 0.06);
    }
    sightings += seen;
  }
  return this -> Bird(3.0);
}

// A hawk scares the boids around it and dives at the nearest.
Hawk() {
  var resting = 0;
  steer(tree) {
    var prey = null, nearest = WORLD;
    tree.query(pos, 2 * SIGHT, lambda(boid, d) {
      boid.push(minus(boid.pos, pos), 0.6 / (d + 1));
      if (d < nearest) {
        nearest = d;
        prey = boid;
      }
    });
    if (resting > 0)
      resting--;
    else if (nearest < 4) {
      catches++;
      resting = 30;
    } else if (prey != null)
      push(minus(prey.pos, pos), 0.05);
  }
  return this -> Bird(3.8);
}

var flock = map(lambda(i) { return Boid(); }, range(1, 500));
var everyone = append(flock, map(lambda(i) { return Hawk(); }, range(1, 5)));
for (var frame = 0; frame < N; frame++) {
  var tree = QuadTree(WORLD / 2, WORLD / 2, WORLD / 2);
  for (var i = 0; i < length(flock); i++)
    tree.insert(flock[i]);
  for (var i = 0; i < length(everyone); i++)
    everyone[i].steer(tree);
  for (var i = 0; i < length(everyone); i++)
    everyone[i].fly();
}
print("nodes " + nodes + " sightings " + sightings + " catches " + catches);
print(sum(map(lambda(bird) { return norm(bird.vel); }, flock)) * 1000 | 0);
print(reduce(lambda(h, bird) { return (h * 31 + (bird.pos.x * 100 + bird.pos.y | 0)) % 1000003; }, everyone, 0));
