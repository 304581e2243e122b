// Predators and prey on a meadow that wraps around: rabbits graze and flee, foxes hunt.
'use strict';
const N = 800;

let seed = 844;

function rand(n) {
  seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
  return (seed >>> 8) % n;
}

let check = 0;

function mix(value) {
  check = (check * 31 + value) % 1000003;
}

const SIDE = 48;
const STEPS = [[1, 0], [1, 1], [0, 1], [-1, 1], [-1, 0], [-1, -1], [0, -1], [1, -1]];

const meadow = Array.from({ length: SIDE }, (_, y) =>
  Array.from({ length: SIDE }, (_, x) => ({ x, y, grass: rand(10) / 2, fertility: 0.04 + rand(10) / 100, animal: null })));

let newborn = [];
const births = { rabbit: 0, fox: 0 };
const deaths = { eaten: 0, hunger: 0, age: 0 };

const near = (patch, dx, dy) => meadow[(patch.y + dy + SIDE) % SIDE][(patch.x + dx + SIDE) % SIDE];

function settle(animal) {
  animal.patch.animal = animal;
  births[animal.species]++;
  newborn.push(animal);
}

class Animal {
  constructor(species, patch, energy, sight) {
    this.species = species;
    this.patch = patch;
    this.energy = energy;
    this.sight = sight;
    this.age = 0;
    this.alive = true;
  }
  die(cause) {
    this.alive = false;
    this.patch.animal = null;
    deaths[cause]++;
  }
  moveTo(target) {
    if (target === null || target.animal !== null) return;
    target.animal = this;
    this.patch.animal = null;
    this.patch = target;
  }
  bestPatch(score) {
    let best = null, highest = -1;
    const first = rand(8);
    for (let i = 0; i < 8; i++) {
      const way = STEPS[(first + i) % 8];
      const other = near(this.patch, way[0], way[1]);
      if (other.animal === null && score(other) > highest) {
        best = other;
        highest = score(other);
      }
    }
    return best;
  }
  anyPatch() {
    return this.bestPatch(() => 0);
  }
  spot(wanted) {
    let found = null;
    for (let dy = -this.sight; dy <= this.sight; dy++) {
      for (let dx = -this.sight; dx <= this.sight; dx++) {
        const other = near(this.patch, dx, dy).animal;
        if (other !== null && other.species === wanted && (found === null || dx * dx + dy * dy < found.far)) {
          found = { dx, dy, far: dx * dx + dy * dy };
        }
      }
    }
    return found;
  }
  breed(Kind) {
    const nest = this.anyPatch();
    if (nest === null) return;
    this.energy /= 2;
    const keenness = rand(8) === 0 ? Math.max(1, Math.min(this.sight + rand(3) - 1, 4)) : this.sight;
    settle(new Kind(nest, this.energy, keenness));
  }
  grow(upkeep, lifespan) {
    this.energy -= upkeep + 0.05 * this.sight;
    this.age++;
    if (this.energy <= 0) this.die('hunger');
    else if (this.age > lifespan) this.die('age');
  }
}

class Rabbit extends Animal {
  constructor(patch, energy, sight) {
    super('rabbit', patch, energy, sight);
  }
  live() {
    const fox = this.spot('fox');
    if (fox !== null) this.moveTo(near(this.patch, -Math.sign(fox.dx), -Math.sign(fox.dy)));
    else if (this.patch.grass < 1) this.moveTo(this.bestPatch((other) => other.grass));
    const bite = Math.min(this.patch.grass, 1.5);
    this.patch.grass -= bite;
    this.energy += bite;
    if (this.energy > 12 && this.age > 4) this.breed(Rabbit);
    this.grow(0.5, 60);
  }
}

class Fox extends Animal {
  constructor(patch, energy, sight) {
    super('fox', patch, energy, sight);
  }
  live() {
    const prey = this.energy < 40 ? this.spot('rabbit') : null;
    if (prey === null) {
      this.moveTo(this.anyPatch());
    } else {
      const target = near(this.patch, Math.sign(prey.dx), Math.sign(prey.dy));
      if (prey.far <= 2 && rand(3) !== 0) {
        this.energy += 6 + target.animal.energy / 2;
        target.animal.die('eaten');
      }
      this.moveTo(target);
    }
    if (this.energy > 32 && this.age > 12) this.breed(Fox);
    this.grow(0.6, 90);
  }
}

function arrive(Kind, count) {
  for (let i = 0; i < count; i++) {
    const patch = meadow[rand(SIDE)][rand(SIDE)];
    if (patch.animal === null) settle(new Kind(patch, 10, 2));
  }
}

let animals = [];
const ofSpecies = (species) => animals.filter((animal) => animal.species === species);

arrive(Rabbit, 300);
arrive(Fox, 20);
for (let day = 0; day < N; day++) {
  for (const row of meadow) {
    for (const patch of row) patch.grass += patch.fertility * (1 + patch.grass) * (1 - patch.grass / 5);
  }
  for (const animal of animals) if (animal.alive) animal.live();
  if (day % 20 === 0) {
    arrive(Rabbit, 4);
    arrive(Fox, 2);
  }
  animals = animals.concat(newborn).filter((animal) => animal.alive);
  newborn = [];
  mix(animals.length * 100 + ofSpecies('fox').length);
}

console.log(`${births.rabbit} ${births.fox}`);
console.log(`${deaths.eaten} ${deaths.hunger} ${deaths.age}`);
console.log(`${ofSpecies('rabbit').length} ${ofSpecies('fox').length}`);
console.log(`${Math.trunc(animals.reduce((total, animal) => total + animal.energy * animal.sight, 0))}`);
console.log(`${check}`);
