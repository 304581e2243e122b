//! A computer player runs through generated levels of a tile platformer.

const N: i32 = 24;

const TILE: f64 = 16.0;
const COLUMNS: usize = 240;
const ROWS: usize = 15;
const GRAVITY: f64 = 0.35;

struct Random(u32);

impl Random {
    /// A pseudo-random integer from 0 to `n - 1`.
    fn below(&mut self, n: i32) -> i32 {
        self.0 = self.0.wrapping_mul(1664525).wrapping_add(1013904223);
        (self.0 >> 8) as i32 % n
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Tile {
    Air,
    Coin,
    Rock,
    Ice,
}

impl Tile {
    fn solid(self) -> bool {
        matches!(self, Tile::Rock | Tile::Ice)
    }

    fn grip(self) -> f64 {
        match self {
            Tile::Air | Tile::Coin => 0.05,
            Tile::Rock => 0.3,
            Tile::Ice => 0.04,
        }
    }
}

struct World {
    random: Random,
    tiles: Vec<Vec<Tile>>,
    spawned: Vec<Actor>,
    coins: i32,
    stomps: i32,
    hurts: i32,
    shots: i32,
}

impl World {
    fn tile_at(&self, x: f64, y: f64) -> Tile {
        if x < 0.0 || x >= COLUMNS as f64 * TILE || y >= ROWS as f64 * TILE {
            Tile::Rock
        } else if y < 0.0 {
            Tile::Air
        } else {
            self.tiles[(y / TILE) as usize][(x / TILE) as usize]
        }
    }

    fn build_level(&mut self) -> Vec<Actor> {
        let mut enemies = Vec::new();
        let (mut ground, mut surface) = (11, Tile::Rock);
        for column in 0..COLUMNS {
            if column % 4 == 0 {
                ground = (ground + self.random.below(5) - 2).clamp(6, ROWS as i32 - 1);
                surface = if self.random.below(4) == 0 {
                    Tile::Ice
                } else {
                    Tile::Rock
                };
            }
            for (row, tiles) in self.tiles.iter_mut().enumerate() {
                tiles[column] = if row < ground as usize {
                    Tile::Air
                } else {
                    surface
                };
            }
            if self.random.below(3) == 0 {
                self.tiles[(ground - 1 - self.random.below(3)) as usize][column] = Tile::Coin;
            }
            if column > 8 && self.random.below(4) == 0 {
                let (kind, side) = match self.random.below(4) {
                    0 | 1 => (Kind::Walker { heading: -1.0 }, 14.0),
                    2 => (Kind::Hopper { rest: 0 }, 12.0),
                    _ => (Kind::Turret { reload: 0 }, 16.0),
                };
                let body = Body::new(
                    column as f64 * TILE,
                    f64::from(ground - 2) * TILE,
                    side,
                    side,
                );
                enemies.push(Actor { body, kind });
            }
        }
        enemies
    }
}

#[derive(Default)]
struct Body {
    x: f64,
    y: f64,
    width: f64,
    height: f64,
    vx: f64,
    vy: f64,
    on_ground: bool,
    bumped: bool,
    alive: bool,
}

impl Body {
    fn new(x: f64, y: f64, width: f64, height: f64) -> Self {
        Self {
            x,
            y,
            width,
            height,
            alive: true,
            ..Self::default()
        }
    }

    fn blocked(&self, world: &World) -> bool {
        let (right, bottom) = (self.x + self.width - 0.01, self.y + self.height - 0.01);
        world.tile_at(self.x, self.y).solid()
            || world.tile_at(right, self.y).solid()
            || world.tile_at(self.x, bottom).solid()
            || world.tile_at(right, bottom).solid()
    }

    fn advance(&mut self, world: &World) {
        self.x += self.vx;
        self.bumped = self.blocked(world);
        if self.bumped {
            self.x -= self.vx;
        }
        self.vy = (self.vy + GRAVITY).min(7.0);
        self.y += self.vy;
        self.on_ground = false;
        if self.blocked(world) {
            self.on_ground = self.vy > 0.0;
            self.y = if self.on_ground {
                ((self.y + self.height) / TILE).floor() * TILE - self.height
            } else {
                self.y - self.vy
            };
            self.vy = 0.0;
        }
    }

    fn touches(&self, other: &Body) -> bool {
        self.x < other.x + other.width
            && other.x < self.x + self.width
            && self.y < other.y + other.height
            && other.y < self.y + self.height
    }
}

enum Kind {
    Walker { heading: f64 },
    Hopper { rest: i32 },
    Bullet { dx: f64, dy: f64, age: i32 },
    Turret { reload: i32 },
}

struct Actor {
    body: Body,
    kind: Kind,
}

impl Actor {
    fn update(&mut self, world: &mut World, player: &Body) {
        let body = &mut self.body;
        match &mut self.kind {
            Kind::Walker { heading } => {
                body.vx = *heading * 0.6;
                body.advance(world);
                let ahead = if *heading > 0.0 {
                    body.x + body.width + 1.0
                } else {
                    body.x - 1.0
                };
                if body.bumped
                    || body.on_ground && !world.tile_at(ahead, body.y + body.height + 1.0).solid()
                {
                    *heading = -*heading;
                }
            }
            Kind::Hopper { rest } => {
                if body.on_ground {
                    body.vx *= 0.8;
                    *rest -= 1;
                    if *rest <= 0 {
                        body.vx = if player.x < body.x { -1.25 } else { 1.25 };
                        body.vy = f64::from(-3 - world.random.below(3));
                        *rest = 20 + world.random.below(40);
                    }
                }
                body.advance(world);
            }
            Kind::Bullet { dx, dy, age } => {
                body.x += *dx;
                body.y += *dy;
                *age += 1;
                if *age > 120 || body.blocked(world) {
                    body.alive = false;
                }
            }
            Kind::Turret { reload } => {
                body.advance(world);
                let (dx, dy) = (player.x - body.x, player.y - body.y);
                let distance = (dx * dx + dy * dy).sqrt();
                *reload -= 1;
                if *reload <= 0 && distance > 20.0 && distance < 300.0 {
                    world.spawned.push(Actor {
                        body: Body::new(body.x + 6.0, body.y, 4.0, 4.0),
                        kind: Kind::Bullet {
                            dx: 3.0 * dx / distance,
                            dy: 3.0 * dy / distance,
                            age: 0,
                        },
                    });
                    world.shots += 1;
                    *reload = 25;
                }
            }
        }
    }
}

struct Player {
    body: Body,
    shield: i32,
}

impl Player {
    fn update(&mut self, world: &mut World) {
        let body = &mut self.body;
        let under = world.tile_at(body.x + body.width / 2.0, body.y + body.height + 1.0);
        body.vx += (2.2 - body.vx) * under.grip();
        if body.on_ground && (body.bumped || world.random.below(40) == 0) {
            body.vy = -6.5;
        }
        body.advance(world);
        let (x, y) = (body.x + 6.0, body.y + 7.0);
        if world.tile_at(x, y) == Tile::Coin {
            world.tiles[(y / TILE) as usize][(x / TILE) as usize] = Tile::Air;
            world.coins += 1;
        }
        self.shield -= 1;
    }

    fn meet(&mut self, enemy: &mut Body, world: &mut World) {
        if self.body.vy > 1.0 {
            enemy.alive = false;
            self.body.vy = -4.0;
            world.stomps += 1;
        } else if self.shield <= 0 {
            self.body.vx = -2.0;
            self.shield = 60;
            world.hurts += 1;
        }
    }
}

fn main() {
    let mut world = World {
        random: Random(401),
        tiles: vec![vec![Tile::Air; COLUMNS]; ROWS],
        spawned: Vec::new(),
        coins: 0,
        stomps: 0,
        hurts: 0,
        shots: 0,
    };
    let (mut frames, mut check) = (0, 0);
    for _ in 0..N {
        let mut actors = world.build_level();
        let mut player = Player {
            body: Body::new(TILE, 0.0, 12.0, 14.0),
            shield: 0,
        };
        let mut time = 0;
        while time < 3000 && player.body.x < (COLUMNS - 2) as f64 * TILE {
            player.update(&mut world);
            for actor in &mut actors {
                actor.update(&mut world, &player.body);
                if actor.body.touches(&player.body) {
                    player.meet(&mut actor.body, &mut world);
                }
            }
            actors.retain(|actor| actor.body.alive);
            actors.append(&mut world.spawned);
            time += 1;
            frames += 1;
        }
        for actor in &actors {
            check = (check * 31 + actor.body.x as i32 + actor.body.y as i32) % 1000003;
        }
    }
    println!("{frames}");
    println!(
        "{} {} {} {}",
        world.coins, world.stomps, world.hurts, world.shots
    );
    println!("{check}");
}
