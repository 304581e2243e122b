//! Predators and prey on a meadow that wraps around: rabbits graze and flee, foxes hunt.

const N: i32 = 800;
const SEED: u32 = 844;

struct Random(u32);

impl Random {
    /// A pseudo-random integer from 0 to `n - 1`.
    fn below(&mut self, n: i32) -> i32 {
        self.0 = self.0.wrapping_mul(1664525).wrapping_add(1013904223);
        (self.0 >> 8) as i32 % n
    }
}

struct Checksum(i32);

impl Checksum {
    fn mix(&mut self, value: i32) {
        self.0 = (self.0 * 31 + value) % 1000003;
    }
}

const SIDE: i32 = 48;
const STEPS: [(i32, i32); 8] = [
    (1, 0),
    (1, 1),
    (0, 1),
    (-1, 1),
    (-1, 0),
    (-1, -1),
    (0, -1),
    (1, -1),
];

#[derive(Clone, Copy, PartialEq)]
enum Species {
    Rabbit,
    Fox,
}

enum Cause {
    Eaten,
    Hunger,
    Age,
}

struct Patch {
    x: i32,
    y: i32,
    grass: f64,
    fertility: f64,
    animal: Option<usize>,
}

#[derive(Clone, Copy)]
struct Animal {
    species: Species,
    patch: usize,
    energy: f64,
    sight: i32,
    age: i32,
    alive: bool,
}

struct World {
    meadow: Vec<Patch>,
    animals: Vec<Animal>,
    births: [i32; 2],
    deaths: [i32; 3],
    random: Random,
}

impl World {
    fn near(&self, me: usize, dx: i32, dy: i32) -> usize {
        let patch = &self.meadow[self.animals[me].patch];
        ((patch.y + dy + SIDE) % SIDE * SIDE + (patch.x + dx + SIDE) % SIDE) as usize
    }

    fn settle(&mut self, species: Species, patch: usize, energy: f64, sight: i32) {
        self.meadow[patch].animal = Some(self.animals.len());
        self.births[species as usize] += 1;
        self.animals.push(Animal {
            species,
            patch,
            energy,
            sight,
            age: 0,
            alive: true,
        });
    }

    fn die(&mut self, me: usize, cause: Cause) {
        self.animals[me].alive = false;
        self.meadow[self.animals[me].patch].animal = None;
        self.deaths[cause as usize] += 1;
    }

    fn move_to(&mut self, me: usize, target: usize) {
        if self.meadow[target].animal.is_none() {
            self.meadow[target].animal = self.meadow[self.animals[me].patch].animal.take();
            self.animals[me].patch = target;
        }
    }

    fn best_patch(&mut self, me: usize, score: impl Fn(&Patch) -> f64) -> Option<usize> {
        let (mut best, mut highest) = (None, -1.0);
        let first = self.random.below(8) as usize;
        for i in 0..8 {
            let (dx, dy) = STEPS[(first + i) % 8];
            let place = self.near(me, dx, dy);
            let other = &self.meadow[place];
            if other.animal.is_none() && score(other) > highest {
                (best, highest) = (Some(place), score(other));
            }
        }
        best
    }

    /// The offset and squared distance of the closest animal of a species in sight.
    fn spot(&self, me: usize, wanted: Species) -> Option<(i32, i32, i32)> {
        let sight = self.animals[me].sight;
        let mut found = None;
        for dy in -sight..=sight {
            for dx in -sight..=sight {
                let other = self.meadow[self.near(me, dx, dy)].animal;
                let far = dx * dx + dy * dy;
                if other.is_some_and(|other| self.animals[other].species == wanted)
                    && found.is_none_or(|(_, _, closest)| far < closest)
                {
                    found = Some((dx, dy, far));
                }
            }
        }
        found
    }

    fn breed(&mut self, me: usize) {
        let Some(nest) = self.best_patch(me, |_| 0.0) else {
            return;
        };
        self.animals[me].energy /= 2.0;
        let Animal {
            species,
            energy,
            mut sight,
            ..
        } = self.animals[me];
        if self.random.below(8) == 0 {
            sight = (sight + self.random.below(3) - 1).clamp(1, 4);
        }
        self.settle(species, nest, energy, sight);
    }

    fn grow(&mut self, me: usize, upkeep: f64, lifespan: i32) {
        let animal = &mut self.animals[me];
        animal.energy -= upkeep + 0.05 * f64::from(animal.sight);
        animal.age += 1;
        if animal.energy <= 0.0 {
            self.die(me, Cause::Hunger);
        } else if animal.age > lifespan {
            self.die(me, Cause::Age);
        }
    }

    fn live_as_rabbit(&mut self, me: usize) {
        if let Some((dx, dy, _)) = self.spot(me, Species::Fox) {
            self.move_to(me, self.near(me, -dx.signum(), -dy.signum()));
        } else if self.meadow[self.animals[me].patch].grass < 1.0
            && let Some(target) = self.best_patch(me, |other| other.grass)
        {
            self.move_to(me, target);
        }
        let rabbit = &mut self.animals[me];
        let patch = &mut self.meadow[rabbit.patch];
        let bite = patch.grass.min(1.5);
        patch.grass -= bite;
        rabbit.energy += bite;
        if rabbit.energy > 12.0 && rabbit.age > 4 {
            self.breed(me);
        }
        self.grow(me, 0.5, 60);
    }

    fn live_as_fox(&mut self, me: usize) {
        if self.animals[me].energy < 40.0
            && let Some((dx, dy, far)) = self.spot(me, Species::Rabbit)
        {
            let target = self.near(me, dx.signum(), dy.signum());
            if far <= 2
                && self.random.below(3) != 0
                && let Some(prey) = self.meadow[target].animal
            {
                self.animals[me].energy += 6.0 + self.animals[prey].energy / 2.0;
                self.die(prey, Cause::Eaten);
            }
            self.move_to(me, target);
        } else if let Some(target) = self.best_patch(me, |_| 0.0) {
            self.move_to(me, target);
        }
        if self.animals[me].energy > 32.0 && self.animals[me].age > 12 {
            self.breed(me);
        }
        self.grow(me, 0.6, 90);
    }

    fn arrive(&mut self, species: Species, count: i32) {
        for _ in 0..count {
            let patch = (self.random.below(SIDE) * SIDE + self.random.below(SIDE)) as usize;
            if self.meadow[patch].animal.is_none() {
                self.settle(species, patch, 10.0, 2);
            }
        }
    }

    fn population(&self, species: Species) -> i32 {
        self.animals
            .iter()
            .filter(|animal| animal.species == species)
            .count() as i32
    }
}

fn main() {
    let mut random = Random(SEED);
    let mut check = Checksum(0);
    let meadow = (0..SIDE * SIDE)
        .map(|i| Patch {
            x: i % SIDE,
            y: i / SIDE,
            grass: f64::from(random.below(10)) / 2.0,
            fertility: 0.04 + f64::from(random.below(10)) / 100.0,
            animal: None,
        })
        .collect();
    let mut world = World {
        meadow,
        animals: Vec::new(),
        births: [0; 2],
        deaths: [0; 3],
        random,
    };
    world.arrive(Species::Rabbit, 300);
    world.arrive(Species::Fox, 20);
    let mut grown = 0;
    for day in 0..N {
        for patch in &mut world.meadow {
            patch.grass += patch.fertility * (1.0 + patch.grass) * (1.0 - patch.grass / 5.0);
        }
        for me in 0..grown {
            if world.animals[me].alive {
                match world.animals[me].species {
                    Species::Rabbit => world.live_as_rabbit(me),
                    Species::Fox => world.live_as_fox(me),
                }
            }
        }
        if day % 20 == 0 {
            world.arrive(Species::Rabbit, 4);
            world.arrive(Species::Fox, 2);
        }
        world.animals.retain(|animal| animal.alive);
        for (me, animal) in world.animals.iter().enumerate() {
            world.meadow[animal.patch].animal = Some(me);
        }
        grown = world.animals.len();
        check.mix(grown as i32 * 100 + world.population(Species::Fox));
    }
    let [rabbits, foxes] = world.births;
    let [eaten, hunger, age] = world.deaths;
    let total: f64 = world
        .animals
        .iter()
        .map(|animal| animal.energy * f64::from(animal.sight))
        .sum();
    println!("{rabbits} {foxes}\n{eaten} {hunger} {age}");
    println!(
        "{} {}",
        world.population(Species::Rabbit),
        world.population(Species::Fox)
    );
    println!("{}\n{}", total as i32, check.0);
}
