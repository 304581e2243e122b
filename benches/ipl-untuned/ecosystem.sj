// Predators and prey on a meadow that wraps around: rabbits graze and flee, foxes hunt,
// and both pass their sight on to their young with small changes. N is the number of days.
final N = 800;

var seed = 844;

// A pseudo-random integer from 0 to n - 1.
rand(n) {
  seed = seed * 1664525 + 1013904223;
  return (seed >>> 8) % n;
}

var check = 0;
mix(value) { check = (check * 31 + value) % 1000003; }

final SIDE = 48;
final STEPS = [[1, 0], [1, 1], [0, 1], [-1, 1], [-1, 0], [-1, -1], [0, -1], [1, -1]];

var meadow = new array[SIDE][SIDE];
for (var y = 0; y < SIDE; y++)
  for (var x = 0; x < SIDE; x++)
    meadow[y][x] = {x: x, y: y, grass: rand(10) / 2.0, fertility: 0.04 + rand(10) / 100.0, animal: null};

var newborn = Queue();
var births = {rabbit: 0, fox: 0};
var deaths = {eaten: 0, hunger: 0, age: 0};

near(patch, dx, dy) { return meadow[(patch.y + dy + SIDE) % SIDE][(patch.x + dx + SIDE) % SIDE]; }
sign(n) { return n > 0 ? 1 : (n < 0 ? -1 : 0); }

Animal(species, patch, energy, sight) {
  var age = 0, alive = true;

  die(cause) {
    alive = false;
    patch.animal = null;
    deaths[cause]++;
  }

  moveTo(target) {
    if (target == null || target.animal != null)
      return;
    target.animal = patch.animal;
    patch.animal = null;
    patch = target;
  }

  // The empty patch next to this one that scores best, or null.
  bestPatch(score) {
    var best = null, highest = -1;
    var first = rand(8);
    for (var i = 0; i < 8; i++) {
      var way = STEPS[(first + i) % 8];
      var other = near(patch, way[0], way[1]);
      if (other.animal == null && score(other) > highest) {
        best = other;
        highest = score(other);
      }
    }
    return best;
  }

  anyPatch() { return bestPatch(lambda(other) { return 0; }); }

  // The offset of the closest animal of a species in sight, or null.
  spot(wanted) {
    var found = null;
    for (var dy = -sight; dy <= sight; dy++)
      for (var dx = -sight; dx <= sight; dx++) {
        var other = near(patch, dx, dy).animal;
        if (other != null && other.species == wanted && (found == null || dx * dx + dy * dy < found.far))
          found = {dx: dx, dy: dy, far: dx * dx + dy * dy};
      }
    return found;
  }

  breed(make) {
    var nest = anyPatch();
    if (nest == null)
      return;
    energy /= 2;
    var keenness = rand(8) == 0 ? max([1, min([sight + rand(3) - 1, 4])]) : sight;
    settle(make(nest, energy, keenness));
  }

  grow(upkeep, lifespan) {
    energy -= upkeep + 0.05 * sight;
    age++;
    if (energy <= 0)
      die("hunger");
    else if (age > lifespan)
      die("age");
  }

  return this;
}

settle(animal) {
  animal.patch.animal = animal;
  births[animal.species]++;
  newborn.put(animal);
}

Rabbit(home, food, eyes) {
  live() {
    var fox = spot("fox");
    if (fox != null)
      moveTo(near(patch, -sign(fox.dx), -sign(fox.dy)));
    else if (patch.grass < 1)
      moveTo(bestPatch(lambda(other) { return other.grass; }));
    var bite = min([patch.grass, 1.5]);
    patch.grass -= bite;
    energy += bite;
    if (energy > 12 && age > 4)
      breed(Rabbit);
    grow(0.5, 60);
  }
  return this -> Animal("rabbit", home, food, eyes);
}

Fox(home, food, eyes) {
  live() {
    var prey = energy < 40 ? spot("rabbit") : null;
    if (prey == null) {
      moveTo(anyPatch());
    } else {
      var target = near(patch, sign(prey.dx), sign(prey.dy));
      if (prey.far <= 2 && rand(3) != 0) {
        energy += 6 + target.animal.energy / 2;
        target.animal.die("eaten");
      }
      moveTo(target);
    }
    if (energy > 32 && age > 12)
      breed(Fox);
    grow(0.6, 90);
  }
  return this -> Animal("fox", home, food, eyes);
}

arrive(make, count) {
  for (var i = 0; i < count; i++) {
    var patch = meadow[rand(SIDE)][rand(SIDE)];
    if (patch.animal == null)
      settle(make(patch, 10.0, 2));
  }
}

var animals = [];
ofSpecies(species) { return filter(lambda(animal) { return animal.species == species; }, animals); }

arrive(Rabbit, 300);
arrive(Fox, 20);
for (var day = 0; day < N; day++) {
  for (var y = 0; y < SIDE; y++)
    for (var x = 0; x < SIDE; x++) {
      var patch = meadow[y][x];
      patch.grass += patch.fertility * (1 + patch.grass) * (1 - patch.grass / 5);
    }
  for (var i = 0; i < length(animals); i++)
    if (animals[i].alive)
      animals[i].live();
  if (day % 20 == 0) {
    arrive(Rabbit, 4);
    arrive(Fox, 2);
  }
  animals = filter(lambda(animal) { return animal.alive; }, append(animals, toArray(newborn)));
  newborn.removeAll();
  mix(length(animals) * 100 + length(ofSpecies("fox")));
}

print(births.rabbit + " " + births.fox);
print(deaths.eaten + " " + deaths.hunger + " " + deaths.age);
print(length(ofSpecies("rabbit")) + " " + length(ofSpecies("fox")));
print(sum(map(lambda(animal) { return animal.energy * animal.sight; }, animals)) | 0);
print(check);
