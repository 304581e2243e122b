//! Generates, lights and draws the levels of a roguelike.

const N: i32 = 1000;

const WIDTH: i32 = 72;
const HEIGHT: i32 = 40;
const MIN_AREA: i32 = 8;
const TORCH_REACH: i32 = 6;

#[derive(Clone, Copy, PartialEq)]
enum Terrain {
    Rock,
    Floor,
    Corridor,
    Pillar,
}

impl Terrain {
    fn glyph(self) -> char {
        match self {
            Self::Rock => '#',
            Self::Floor => '.',
            Self::Corridor => ',',
            Self::Pillar => 'O',
        }
    }

    fn is_opaque(self) -> bool {
        matches!(self, Self::Rock | Self::Pillar)
    }
}

struct Loot {
    glyph: char,
    chance: i32,
    worth: i32,
}

static LOOT: [Loot; 4] = [
    Loot {
        glyph: '$',
        chance: 50,
        worth: 10,
    },
    Loot {
        glyph: '!',
        chance: 25,
        worth: 35,
    },
    Loot {
        glyph: '?',
        chance: 15,
        worth: 60,
    },
    Loot {
        glyph: '/',
        chance: 10,
        worth: 150,
    },
];

struct Random(u32);

impl Random {
    /// A pseudo-random integer from 0 to `n - 1`.
    fn below(&mut self, n: i32) -> i32 {
        self.0 = self.0.wrapping_mul(1664525).wrapping_add(1013904223);
        (self.0 >> 8) as i32 % n
    }
}

fn between(random: &mut Random, low: i32, high: i32) -> i32 {
    low + random.below(high - low + 1)
}

type Point = (i32, i32);

#[derive(Clone, Copy)]
struct Rect {
    x: i32,
    y: i32,
    w: i32,
    h: i32,
}

fn rect(x: i32, y: i32, w: i32, h: i32) -> Rect {
    Rect { x, y, w, h }
}

impl Rect {
    fn center(self) -> Point {
        (self.x + self.w / 2, self.y + self.h / 2)
    }

    fn anywhere(self, random: &mut Random) -> Point {
        (self.x + random.below(self.w), self.y + random.below(self.h))
    }
}

fn pick_loot(random: &mut Random) -> &'static Loot {
    let (mut roll, mut i) = (random.below(100), 0);
    while roll >= LOOT[i].chance {
        roll -= LOOT[i].chance;
        i += 1;
    }
    &LOOT[i]
}

#[derive(Clone)]
struct Tile {
    terrain: Terrain,
    item: Option<&'static Loot>,
    light: f64,
}

struct Level {
    tiles: Vec<Vec<Tile>>,
    rooms: Vec<Rect>,
    treasure: i32,
}

impl Level {
    fn new() -> Self {
        let rock = Tile {
            terrain: Terrain::Rock,
            item: None,
            light: 0.0,
        };
        Self {
            tiles: vec![vec![rock; WIDTH as usize]; HEIGHT as usize],
            rooms: Vec::new(),
            treasure: 0,
        }
    }

    fn tile_at(&mut self, (x, y): Point) -> &mut Tile {
        &mut self.tiles[y as usize][x as usize]
    }

    fn dig_room(&mut self, random: &mut Random, area: Rect) -> Rect {
        let w = between(random, 4, area.w - 2);
        let h = between(random, 4, area.h - 2);
        let left = area.x + between(random, 1, area.w - w - 1);
        let top = area.y + between(random, 1, area.h - h - 1);
        for y in top..top + h {
            for x in left..left + w {
                self.tile_at((x, y)).terrain = match random.below(25) {
                    0 => Terrain::Pillar,
                    _ => Terrain::Floor,
                };
            }
        }
        let room = rect(left, top, w, h);
        self.rooms.push(room);
        room
    }

    fn dig_corridor(&mut self, mut from: Point, to: Point) {
        while from != to {
            if from.0 != to.0 {
                from.0 += (to.0 - from.0).signum();
            } else {
                from.1 += (to.1 - from.1).signum();
            }
            let tile = self.tile_at(from);
            if tile.terrain == Terrain::Rock {
                tile.terrain = Terrain::Corridor;
            }
        }
    }

    fn split(&mut self, random: &mut Random, area: Rect) -> Rect {
        let Rect { x, y, w, h } = area;
        let halves = if w >= 2 * MIN_AREA && w >= h {
            let cut = between(random, MIN_AREA, w - MIN_AREA);
            [rect(x, y, cut, h), rect(x + cut, y, w - cut, h)]
        } else if h >= 2 * MIN_AREA {
            let cut = between(random, MIN_AREA, h - MIN_AREA);
            [rect(x, y, w, cut), rect(x, y + cut, w, h - cut)]
        } else {
            return self.dig_room(random, area);
        };
        let [first, second] = halves.map(|half| self.split(random, half));
        self.dig_corridor(first.center(), second.center());
        if random.below(2) == 0 { first } else { second }
    }

    fn can_see(&self, (mut x, mut y): Point, to: Point) -> bool {
        let (dx, dy) = ((to.0 - x).abs(), -(to.1 - y).abs());
        let (step_x, step_y) = ((to.0 - x).signum(), (to.1 - y).signum());
        let mut slack = dx + dy;
        while (x, y) != to {
            if self.tiles[y as usize][x as usize].terrain.is_opaque() {
                return false;
            }
            let twice = 2 * slack;
            if twice >= dy {
                slack += dy;
                x += step_x;
            }
            if twice <= dx {
                slack += dx;
                y += step_y;
            }
        }
        true
    }

    fn light_torch(&mut self, at: Point) {
        for y in (at.1 - TORCH_REACH).max(0)..(at.1 + TORCH_REACH + 1).min(HEIGHT) {
            for x in (at.0 - TORCH_REACH).max(0)..(at.0 + TORCH_REACH + 1).min(WIDTH) {
                let square = (x - at.0).pow(2) + (y - at.1).pow(2);
                if square <= TORCH_REACH * TORCH_REACH && self.can_see(at, (x, y)) {
                    self.tile_at((x, y)).light += 4.0 / f64::from(4 + square);
                }
            }
        }
    }

    fn furnish(&mut self, random: &mut Random, room: Rect) {
        for _ in 0..random.below(4) {
            let tile = self.tile_at(room.anywhere(random));
            if tile.terrain == Terrain::Floor && tile.item.is_none() {
                let item = pick_loot(random);
                tile.item = Some(item);
                self.treasure += item.worth;
            }
        }
        self.light_torch(room.anywhere(random));
    }

    fn draw(&self) -> Vec<String> {
        let glyph = |tile: &Tile| match tile.item {
            _ if tile.light < 0.15 => ' ',
            Some(item) => item.glyph,
            None => tile.terrain.glyph(),
        };
        self.tiles
            .iter()
            .map(|row| row.iter().map(glyph).collect())
            .collect()
    }
}

fn main() {
    let random = &mut Random(302);
    let (mut room_count, mut treasure, mut check) = (0, 0, 0);
    for _ in 0..N {
        let mut level = Level::new();
        level.split(random, rect(0, 0, WIDTH, HEIGHT));
        room_count += level.rooms.len();
        for room in std::mem::take(&mut level.rooms) {
            level.furnish(random, room);
        }
        treasure += level.treasure;
        for line in level.draw() {
            for c in line.bytes() {
                check = (check * 31 + i32::from(c)) % 1000003;
            }
        }
    }
    println!("{room_count}\n{treasure}\n{check}");
}
