//! The update loop of a maze game, without the drawing.

mod random;

use random::Random;

const N: i32 = 200000;

const COLS: usize = 40;
const ROWS: usize = 30;
const TILE_SHIFT: i32 = 3;
const BODY: i32 = 6;
const MONSTERS: usize = 48;
const SHOTS: usize = 4;
const SIGHT: i32 = 64;
const DIRECTIONS: [(i32, i32); 4] = [(1, 0), (0, 1), (-1, 0), (0, -1)];

#[derive(Clone, Copy, PartialEq)]
enum Tile {
    Floor,
    Wall,
    Coin,
}

#[derive(Clone, Copy, PartialEq)]
enum State {
    Idle,
    Patrol,
    Chase,
    Flee,
    Dead,
}

#[derive(Clone, Copy, Default)]
struct Body {
    x: i32,
    y: i32,
    dir: usize,
}

impl Body {
    fn touches(&self, other: &Body) -> bool {
        (self.x - other.x).abs() < BODY && (self.y - other.y).abs() < BODY
    }

    fn direction_to(&self, other: &Body) -> usize {
        let (dx, dy) = (other.x - self.x, other.y - self.y);
        match dx.abs() > dy.abs() {
            true if dx > 0 => 0,
            true => 2,
            false if dy > 0 => 1,
            false => 3,
        }
    }
}

struct Level {
    random: Random,
    tiles: [[Tile; COLS]; ROWS],
    coins: i32,
    kills: i32,
    bites: i32,
}

impl Level {
    fn new(mut random: Random) -> Level {
        let mut tiles = [[Tile::Wall; COLS]; ROWS];
        for row in &mut tiles[1..ROWS - 1] {
            for tile in &mut row[1..COLS - 1] {
                if random.below(100) >= 12 {
                    *tile = if random.below(4) == 0 {
                        Tile::Coin
                    } else {
                        Tile::Floor
                    };
                }
            }
        }
        Level {
            random,
            tiles,
            coins: 0,
            kills: 0,
            bites: 0,
        }
    }

    fn tile(&mut self, x: i32, y: i32) -> &mut Tile {
        &mut self.tiles[(y >> TILE_SHIFT) as usize][(x >> TILE_SHIFT) as usize]
    }

    fn place(&mut self, body: &mut Body) {
        loop {
            body.x = self.random.below(COLS as i32) << TILE_SHIFT;
            body.y = self.random.below(ROWS as i32) << TILE_SHIFT;
            if *self.tile(body.x, body.y) != Tile::Wall {
                return;
            }
        }
    }

    fn try_move(&mut self, body: &mut Body, speed: i32) -> bool {
        let (dx, dy) = DIRECTIONS[body.dir];
        let (x, y) = (body.x + dx * speed, body.y + dy * speed);
        let corners = [(0, 0), (BODY - 1, 0), (0, BODY - 1), (BODY - 1, BODY - 1)];
        let is_free = corners
            .iter()
            .all(|(dx, dy)| *self.tile(x + dx, y + dy) != Tile::Wall);
        if is_free {
            (body.x, body.y) = (x, y);
        }
        is_free
    }

    fn update_hero(&mut self, hero: &mut Body) {
        if !self.try_move(hero, 2) || self.random.below(32) == 0 {
            hero.dir = self.random.index(4);
        }
        let tile = self.tile(hero.x + BODY / 2, hero.y + BODY / 2);
        if *tile == Tile::Coin {
            *tile = Tile::Floor;
            self.coins += 1;
        }
    }

    /// Returns false when the shot is spent.
    fn update_shot(&mut self, shot: &mut Body, monsters: &mut [Monster]) -> bool {
        if !self.try_move(shot, 4) {
            return false;
        }
        let is_hit = |m: &&mut Monster| m.state != State::Dead && shot.touches(&m.body);
        let Some(monster) = monsters.iter_mut().find(is_hit) else {
            return true;
        };
        monster.health -= 1;
        if monster.health == 0 {
            self.kills += 1;
            monster.enter(State::Dead, 120);
        } else {
            monster.enter(State::Flee, 40);
        }
        false
    }

    fn drop_coin(&mut self) {
        let tile = &mut self.tiles[self.random.index(ROWS)][self.random.index(COLS)];
        if *tile == Tile::Floor {
            *tile = Tile::Coin;
        }
    }
}

struct Monster {
    body: Body,
    state: State,
    timer: i32,
    health: i32,
}

impl Monster {
    fn new(level: &mut Level) -> Monster {
        let timer = 1 + level.random.below(30);
        let mut body = Body::default();
        level.place(&mut body);
        Monster {
            body,
            state: State::Idle,
            timer,
            health: 2,
        }
    }

    fn enter(&mut self, state: State, frames: i32) {
        (self.state, self.timer) = (state, frames);
    }

    fn update(&mut self, level: &mut Level, hero: &Body) {
        let body = &mut self.body;
        let distance = (hero.x - body.x).abs() + (hero.y - body.y).abs();
        self.timer -= 1;
        match self.state {
            State::Idle if self.timer == 0 => {
                body.dir = level.random.index(4);
                self.enter(State::Patrol, 60 + level.random.below(60));
            }
            State::Patrol => {
                if !level.try_move(body, 1) {
                    body.dir = level.random.index(4);
                }
                if distance < SIGHT {
                    self.enter(State::Chase, 90);
                } else if self.timer == 0 {
                    self.enter(State::Idle, 20);
                }
            }
            State::Chase => {
                body.dir = body.direction_to(hero);
                if !level.try_move(body, 1) {
                    body.dir = (body.dir + 1) % 4;
                    level.try_move(body, 1);
                }
                if body.touches(hero) {
                    level.bites += 1;
                    self.enter(State::Flee, 60);
                } else if self.timer == 0 || distance > 2 * SIGHT {
                    self.enter(State::Idle, 30);
                }
            }
            State::Flee => {
                body.dir = hero.direction_to(body);
                level.try_move(body, 2);
                if self.timer == 0 {
                    self.enter(State::Idle, 10);
                }
            }
            State::Dead if self.timer == 0 => {
                self.health = 2;
                level.place(body);
                self.enter(State::Idle, 30);
            }
            State::Idle | State::Dead => {}
        }
    }
}

fn main() {
    let level = &mut Level::new(Random(10));
    let mut hero = Body::default();
    level.place(&mut hero);
    let mut monsters: Vec<Monster> = (0..MONSTERS).map(|_| Monster::new(level)).collect();
    let mut shots: [Option<Body>; SHOTS] = [None; SHOTS];
    for frame in 0..N {
        level.update_hero(&mut hero);
        if frame % 12 == 0
            && let Some(free) = shots.iter_mut().find(|shot| shot.is_none())
        {
            *free = Some(hero);
        }
        for shot in &mut shots {
            shot.take_if(|shot| !level.update_shot(shot, &mut monsters));
        }
        for monster in &mut monsters {
            monster.update(level, &hero);
        }
        if frame % 16 == 0 {
            level.drop_coin();
        }
    }
    let check = monsters.iter().fold(0, |check, m| {
        (check * 31 + m.body.x * 1000 + m.body.y + m.state as i32) % 1000003
    });
    println!("{}\n{}\n{}\n{check}", level.coins, level.kills, level.bites);
}
