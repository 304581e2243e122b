//! Duels between monsters that carry weapons and raise events by name.

mod random;

use random::Random;

const N: usize = 500000;

const CHAMPIONS: usize = 64;

struct World {
    random: Random,
    bloodshed: i32,
    treasury: i32,
    chiefs_slain: i32,
}

enum Weapon {
    Club,
    Sword,
    MagicSword { charges: i32 },
}

impl Weapon {
    fn roll(&mut self, random: &mut Random) -> i32 {
        let mut die = |sides| 1 + random.below(sides);
        match self {
            Weapon::Club => die(6),
            Weapon::Sword => die(4) + die(4),
            Weapon::MagicSword { charges: 0 } => die(4),
            Weapon::MagicSword { charges } => {
                *charges -= 1;
                6 + die(4)
            }
        }
    }
}

type Callback = fn(&mut World, &mut Monster, i32);

struct Monster {
    listeners: Vec<(&'static str, Callback)>,
    health: i32,
    full_health: i32,
    strength: i32,
    weapon: Weapon,
    armour: i32,
    gold: i32,
    potions: i32,
    /// Only a troll has any.
    rage: Option<i32>,
}

impl Monster {
    fn spawn(random: &mut Random) -> Monster {
        let kind = ["monster", "goblin", "chief", "troll"][random.index(4)];
        let level = 1 + random.below(4) + i32::from(kind == "chief");
        let mut monster = Monster {
            listeners: Vec::new(),
            health: 20 + level * 6,
            full_health: 20 + level * 6,
            strength: level,
            weapon: match random.below(3) {
                0 => Weapon::Club,
                1 => Weapon::Sword,
                _ => Weapon::MagicSword { charges: 3 },
            },
            armour: 0,
            gold: level * 3,
            potions: 0,
            rage: None,
        };
        monster.on("hurt", |world, _, points| world.bloodshed += points);
        monster.on("died", |world, me, overkill| {
            world.treasury += me.gold + overkill
        });
        match kind {
            "goblin" => monster.potions = 1,
            "chief" => {
                (monster.armour, monster.potions) = (2, 2);
                monster.on("died", |world, _, _| world.chiefs_slain += 1);
            }
            "troll" => {
                monster.rage = Some(0);
                monster.on("hurt", |_, me, points| {
                    me.rage = me.rage.map(|r| r + points)
                });
            }
            _ => {}
        }
        monster
    }

    fn on(&mut self, name: &'static str, callback: Callback) {
        self.listeners.push((name, callback));
    }

    fn emit(&mut self, world: &mut World, name: &str, value: i32) {
        for index in (0..self.listeners.len()).rev() {
            let (event, callback) = self.listeners[index];
            if event == name {
                callback(world, self, value);
            }
        }
    }

    fn is_alive(&self) -> bool {
        self.health > 0
    }

    fn heal(&mut self, points: i32) {
        self.health = self.full_health.min(self.health + points);
    }

    fn attack(&mut self, world: &mut World, foe: &mut Monster) {
        if foe.is_alive() {
            let damage = self.strength + self.weapon.roll(&mut world.random);
            let points = (damage - foe.armour).max(1);
            foe.health -= points;
            foe.emit(world, "hurt", points);
            if !foe.is_alive() {
                foe.emit(world, "died", -foe.health);
            }
        }
    }

    fn take_turn(&mut self, world: &mut World, foe: &mut Monster) {
        if let Some(rage) = self.rage {
            self.heal(1);
            self.attack(world, foe);
            if rage > 15 {
                self.rage = Some(0);
                self.attack(world, foe);
            }
        } else if self.potions > 0 && self.health * 3 < self.full_health {
            self.potions -= 1;
            self.heal(12);
        } else {
            self.attack(world, foe);
        }
    }
}

fn main() {
    let world = &mut World {
        random: Random(12),
        bloodshed: 0,
        treasury: 0,
        chiefs_slain: 0,
    };
    let mut champions: Vec<Monster> = (0..CHAMPIONS)
        .map(|_| Monster::spawn(&mut world.random))
        .collect();
    let mut upsets = 0;
    for i in 0..N {
        let mut challenger = Monster::spawn(&mut world.random);
        let champion = &mut champions[i % CHAMPIONS];
        while challenger.is_alive() && champion.is_alive() {
            challenger.take_turn(world, champion);
            if champion.is_alive() {
                champion.take_turn(world, &mut challenger);
            }
        }
        if challenger.is_alive() {
            *champion = challenger;
            upsets += 1;
        }
        champion.heal(25);
    }
    println!(
        "{upsets}\n{}\n{}\n{}",
        world.bloodshed, world.treasury, world.chiefs_slain
    );
}
