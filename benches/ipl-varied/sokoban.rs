//! A Sokoban solver: makes random rooms, and searches each breadth first for the fewest pushes.

use std::collections::HashSet;

const N: usize = 60;

const WIDTH: usize = 9;
const HEIGHT: usize = 8;
const CELLS: usize = WIDTH * HEIGHT;
const BOXES: usize = 3;
const STEPS: [isize; 4] = [-(WIDTH as isize), 1, WIDTH as isize, -1];
const LETTERS: [char; 4] = ['U', 'R', 'D', 'L'];

struct Random(u32);

impl Random {
    /// A pseudo-random integer from 0 to `n - 1`.
    fn below(&mut self, n: usize) -> usize {
        self.0 = self.0.wrapping_mul(1664525).wrapping_add(1013904223);
        (self.0 >> 8) as usize % n
    }
}

type Flags = [bool; CELLS];

fn step(cell: usize, direction: usize) -> usize {
    cell.wrapping_add_signed(STEPS[direction % 4])
}

struct Room {
    wall: Flags,
    goal: Flags,
    live: Flags,
    boxes: [usize; BOXES],
    player: usize,
}

impl Room {
    fn new(random: &mut Random) -> Self {
        let wall = std::array::from_fn(|cell| {
            let (x, y) = (cell % WIDTH, cell / WIDTH);
            x == 0 || y == 0 || x == WIDTH - 1 || y == HEIGHT - 1 || random.below(8) == 0
        });
        let mut room = Room {
            wall,
            goal: [false; CELLS],
            live: [false; CELLS],
            boxes: [0; BOXES],
            player: 0,
        };
        for _ in 0..BOXES {
            let cell = room.pick(random, |c| !room.goal[c]);
            room.goal[cell] = true;
            room.mark_live(cell);
        }
        for i in 0..BOXES {
            room.boxes[i] = room.pick(random, |c| room.live[c] && !room.boxes.contains(&c));
        }
        room.boxes.sort();
        room.player = room.pick(random, |c| !room.boxes.contains(&c));
        room
    }

    fn pick(&self, random: &mut Random, test: impl Fn(usize) -> bool) -> usize {
        loop {
            let cell = random.below(CELLS);
            if !self.wall[cell] && test(cell) {
                return cell;
            }
        }
    }

    /// Marks the cells from which a lone box can be pushed to this one.
    fn mark_live(&mut self, cell: usize) {
        self.live[cell] = true;
        for d in 0..4 {
            let from = step(cell, d);
            if !self.wall[from] && !self.live[from] && !self.wall[step(from, d)] {
                self.mark_live(from);
            }
        }
    }

    /// Whether a box off its goal is part of a solid square of four.
    fn jammed(&self, cell: usize, blocked: &Flags) -> bool {
        !self.goal[cell]
            && (0..4).any(|d| {
                blocked[step(cell, d)]
                    && blocked[step(cell, d + 1)]
                    && blocked[step(step(cell, d), d + 1)]
            })
    }
}

/// The cells that the player can walk to, and the lowest of them.
fn explore(start: usize, blocked: &Flags) -> (Flags, usize) {
    let (mut reached, mut lowest, mut pending) = ([false; CELLS], start, vec![start]);
    reached[start] = true;
    while let Some(cell) = pending.pop() {
        lowest = lowest.min(cell);
        for d in 0..4 {
            let next = step(cell, d);
            if !reached[next] && !blocked[next] {
                reached[next] = true;
                pending.push(next);
            }
        }
    }
    (reached, lowest)
}

/// `parent` holds an earlier state's index and the push that leads from it.
#[derive(Clone, Copy)]
struct State {
    boxes: [usize; BOXES],
    player: usize,
    parent: Option<(usize, char)>,
}

#[derive(Default)]
struct Solver {
    seen: HashSet<(usize, [usize; BOXES])>,
    states: Vec<State>,
}

impl Solver {
    fn pushes(&self, index: usize) -> String {
        let Some((parent, letter)) = self.states[index].parent else {
            return String::new();
        };
        let mut text = self.pushes(parent);
        text.push(letter);
        text
    }

    fn expand(&mut self, room: &Room, index: usize) {
        let state = self.states[index];
        let mut blocked = room.wall;
        for cell in state.boxes {
            blocked[cell] = true;
        }
        let (reached, lowest) = explore(state.player, &blocked);
        if !self.seen.insert((lowest, state.boxes)) {
            return;
        }
        for (i, cell) in state.boxes.into_iter().enumerate() {
            blocked[cell] = false;
            for (d, letter) in LETTERS.into_iter().enumerate() {
                let to = step(cell, d);
                if !reached[step(cell, d + 2)]
                    || blocked[to]
                    || !room.live[to]
                    || room.jammed(to, &blocked)
                {
                    continue;
                }
                let mut boxes = state.boxes;
                boxes[i] = to;
                boxes.sort();
                self.states.push(State {
                    boxes,
                    player: cell,
                    parent: Some((index, letter)),
                });
            }
            blocked[cell] = true;
        }
    }

    fn solve(&mut self, room: &Room) -> Option<String> {
        self.states.push(State {
            boxes: room.boxes,
            player: room.player,
            parent: None,
        });
        let mut index = 0;
        while !self
            .states
            .get(index)?
            .boxes
            .iter()
            .all(|&cell| room.goal[cell])
        {
            self.expand(room, index);
            index += 1;
        }
        Some(self.pushes(index))
    }
}

fn main() {
    let mut random = Random(1982);
    let (mut solvable, mut states, mut check, mut longest) = (0, 0, 0, String::new());
    for _ in 0..N {
        let mut solver = Solver::default();
        let solution = solver.solve(&Room::new(&mut random));
        states += solver.seen.len();
        let Some(solution) = solution else { continue };
        solvable += 1;
        for letter in solution.bytes() {
            check = (check * 31 + i32::from(letter)) % 1000003;
        }
        if solution.len() > longest.len() {
            longest = solution;
        }
    }
    println!("{solvable} {states}\n{longest}\n{check}");
}
