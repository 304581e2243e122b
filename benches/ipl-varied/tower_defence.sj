// Tower defence: waves of creeps walk a winding road while archers, cannons and
// frost towers shoot at them, and bounties pay for new towers and upgrades.
// N is the number of games, each of 20 waves.
final N = 12;

var seed = 511;

// A pseudo-random integer from 0 to n - 1.
rand(n) {
  seed = seed * 1664525 + 1013904223;
  return (seed >>> 12) % n;
}

point(x, y) { return {x: x, y: y}; }

distance(a, b) {
  var dx = a.x - b.x, dy = a.y - b.y;
  return sqrt(dx * dx + dy * dy);
}

// Moves a towards b, and tells whether it arrives.
approach(a, b, step) {
  var d = distance(a, b);
  if (d <= step) {
    a.x = b.x;
    a.y = b.y;
    return true;
  }
  a.x += (b.x - a.x) * step / d;
  a.y += (b.y - a.y) * step / d;
  return false;
}

final ROAD = [point(0, 10), point(80, 15), point(85, 40), point(15, 45), point(20, 75), point(100, 85)];

var creeps = [], towers = [], shots = Queue();
var gold = 0, kills = 0, leaks = 0, fired = 0;

Creep(health, speed, bounty) {
  var at = point(ROAD[0].x, ROAD[0].y);
  var leg = 1, walked = 0, chill = 0, alive = true;

  hurt(damage) {
    health -= damage;
    if (alive && health <= 0) {
      alive = false;
      gold += bounty;
      kills++;
    }
  }

  update() {
    var step = speed;
    if (chill > 0) {
      chill--;
      step *= 0.5;
    }
    walked += step;
    if (approach(at, ROAD[leg], step) && ++leg == length(ROAD)) {
      alive = false;
      leaks++;
    }
  }

  return this;
}

Runner(wave) { return Creep(20 + 9 * wave, 1.5, 2); }

Knight(wave) {
  final armour = 2 + wave / 4;
  final base = Creep(40 + 14 * wave, 0.8, 4);
  hurt(damage) { base.hurt(max([1, damage - armour])); }
  return this -> base;
}

Troll(wave) {
  final full = 60 + 22 * wave;
  final base = Creep(full, 0.6, 5);
  update() {
    if (health < full)
      health++;
    base.update();
  }
  return this -> base;
}

within(centre, radius) {
  return filter(lambda(creep) { return creep.alive && distance(creep.at, centre) <= radius; }, creeps);
}

Tower(at, reach, reload) {
  var level = 1, wait = 0;

  // Fires at the creep in reach that is furthest along the road.
  guard(onHit) {
    if (wait > 0) {
      wait--;
      return;
    }
    var near = within(at, reach + level);
    if (length(near) == 0)
      return;
    var target = reducef(lambda(a, b) { return b.walked > a.walked ? b : a; }, near);
    shots.put({at: point(at.x, at.y), target: target, onHit: onHit});
    wait = reload;
    fired++;
  }

  return this;
}

Archer(site) {
  update() { guard(lambda(creep) { creep.hurt(6 + 3 * level); }); }
  return this -> Tower(site, 18, 5);
}

Cannon(site) {
  explode(creep) {
    var caught = within(creep.at, 6);
    for (var i = 0; i < length(caught); i++)
      caught[i].hurt(10 + 6 * level);
  }
  update() { guard(explode); }
  return this -> Tower(site, 15, 18);
}

Frost(site) {
  freeze(creep) {
    creep.chill = 15 + 5 * level;
    creep.hurt(2);
  }
  update() { guard(freeze); }
  return this -> Tower(site, 14, 8);
}

final CREEP_KINDS = [Runner, Runner, Knight, Troll];
final TOWER_KINDS = [Archer, Archer, Cannon, Frost];

spend() {
  for (; gold >= 50; gold -= 50) {
    if (length(towers) < 6 || length(towers) < 24 && rand(2) == 0) {
      var build = TOWER_KINDS[rand(4)];
      towers = append(towers, [build(point(10 + rand(80), 10 + rand(80)))]);
    } else
      towers[rand(length(towers))].level++;
  }
}

tick() {
  for (var i = 0; i < length(creeps); i++)
    creeps[i].update();
  for (var i = 0; i < length(towers); i++)
    towers[i].update();
  for (var left = shots.size(); left > 0; left--) {
    var shot = shots.get();
    if (approach(shot.at, shot.target.at, 4))
      shot.onHit(shot.target);
    else
      shots.put(shot);
  }
  creeps = filter(lambda(creep) { return creep.alive; }, creeps);
}

var ticks = 0, check = 0;
for (var game = 0; game < N; game++) {
  towers = [];
  gold = 700;
  for (var wave = 1; wave <= 20; wave++) {
    spend();
    var waiting = 10 + 2 * wave;
    for (var time = 0; waiting > 0 || length(creeps) > 0; time++) {
      if (waiting > 0 && time % 4 == 0) {
        var spawn = CREEP_KINDS[rand(4)];
        creeps = append(creeps, [spawn(wave)]);
        waiting--;
      }
      tick();
      ticks++;
    }
    shots.removeAll();
    check = (check * 31 + gold + leaks) % 1000003;
  }
}
print("kills " + kills + " leaks " + leaks);
print("shots " + fired + " ticks " + ticks);
print(check);
