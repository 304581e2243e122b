//! Two computer players meet at Reversi, each with an alpha-beta search.

const N: i32 = 22;

const SIZE: i32 = 8;
const EMPTY: i32 = 0;
const BLACK: i32 = 1;
const WHITE: i32 = -1;
const DEPTH: i32 = 3;
const OPENING: i32 = 8;
const INFINITY: i32 = 1000000;

type Square = (i32, i32);

const DIRECTIONS: [Square; 8] = [
    (-1, -1),
    (-1, 0),
    (-1, 1),
    (0, -1),
    (0, 1),
    (1, -1),
    (1, 0),
    (1, 1),
];
const WEIGHTS: [[i32; 8]; 8] = [
    [90, -20, 10, 5, 5, 10, -20, 90],
    [-20, -40, -2, -2, -2, -2, -40, -20],
    [10, -2, 3, 1, 1, 3, -2, 10],
    [5, -2, 1, 0, 0, 1, -2, 5],
    [5, -2, 1, 0, 0, 1, -2, 5],
    [10, -2, 3, 1, 1, 3, -2, 10],
    [-20, -40, -2, -2, -2, -2, -40, -20],
    [90, -20, 10, 5, 5, 10, -20, 90],
];

struct Random(u32);

impl Random {
    /// A pseudo-random integer from 0 to `n - 1`.
    fn below(&mut self, n: i32) -> i32 {
        self.0 = self.0.wrapping_mul(1664525).wrapping_add(1013904223);
        (self.0 >> 8) as i32 % n
    }

    fn index(&mut self, length: usize) -> usize {
        self.below(length as i32) as usize
    }
}

struct Board {
    cells: [[i32; 8]; 8],
}

impl Board {
    fn new() -> Self {
        let mut cells = [[EMPTY; 8]; 8];
        (cells[3][3], cells[4][4]) = (WHITE, WHITE);
        (cells[3][4], cells[4][3]) = (BLACK, BLACK);
        Self { cells }
    }

    fn get(&self, (row, col): Square) -> i32 {
        self.cells[row as usize][col as usize]
    }

    fn set(&mut self, (row, col): Square, disc: i32) {
        self.cells[row as usize][col as usize] = disc;
    }

    fn captures(&self, (row, col): Square, (dr, dc): Square, player: i32) -> i32 {
        let (mut count, mut r, mut c) = (0, row + dr, col + dc);
        while (0..SIZE).contains(&r) && (0..SIZE).contains(&c) && self.get((r, c)) != EMPTY {
            if self.get((r, c)) == player {
                return count;
            }
            count += 1;
            r += dr;
            c += dc;
        }
        0
    }

    fn is_legal(&self, square: Square, player: i32) -> bool {
        self.get(square) == EMPTY
            && DIRECTIONS
                .iter()
                .any(|&direction| self.captures(square, direction, player) > 0)
    }

    fn legal_moves(&self, player: i32) -> Vec<Square> {
        let mut moves = Vec::new();
        for row in 0..SIZE {
            for col in 0..SIZE {
                if self.is_legal((row, col), player) {
                    moves.push((row, col));
                }
            }
        }
        moves
    }

    fn play(&mut self, at: Square, player: i32) -> Vec<Square> {
        let mut turned = Vec::new();
        for direction in DIRECTIONS {
            for k in 1..=self.captures(at, direction, player) {
                let square = (at.0 + k * direction.0, at.1 + k * direction.1);
                self.set(square, player);
                turned.push(square);
            }
        }
        self.set(at, player);
        turned
    }

    fn undo(&mut self, at: Square, turned: &[Square]) {
        self.set(at, EMPTY);
        for &square in turned {
            self.set(square, -self.get(square));
        }
    }

    fn evaluate(&self, player: i32) -> i32 {
        let pairs = self.cells.as_flattened().iter().zip(WEIGHTS.as_flattened());
        pairs.map(|(disc, weight)| disc * weight).sum::<i32>() * player
    }

    fn lead(&self, player: i32) -> i32 {
        self.cells.as_flattened().iter().sum::<i32>() * player
    }
}

fn search(
    board: &mut Board,
    player: i32,
    depth: i32,
    mut alpha: i32,
    beta: i32,
    passed: bool,
    nodes: &mut i32,
) -> (i32, Option<Square>) {
    *nodes += 1;
    if depth == 0 {
        return (board.evaluate(player), None);
    }
    let moves = board.legal_moves(player);
    if moves.is_empty() {
        if passed {
            return (board.lead(player) * 1000, None);
        }
        return (
            -search(board, -player, depth, -beta, -alpha, true, nodes).0,
            None,
        );
    }
    let mut best = None;
    for at in moves {
        if alpha >= beta {
            break;
        }
        let turned = board.play(at, player);
        let score = -search(board, -player, depth - 1, -beta, -alpha, false, nodes).0;
        board.undo(at, &turned);
        if score > alpha {
            alpha = score;
            best = Some(at);
        }
    }
    (alpha, best)
}

fn main() {
    let mut random = Random(102);
    let (mut nodes, mut black_wins, mut check) = (0, 0, 0);
    for _ in 0..N {
        let mut board = Board::new();
        let (mut player, mut passes, mut turn) = (BLACK, 0, 0);
        while passes < 2 {
            let chosen = if turn < OPENING {
                let moves = board.legal_moves(player);
                (!moves.is_empty()).then(|| moves[random.index(moves.len())])
            } else {
                search(
                    &mut board, player, DEPTH, -INFINITY, INFINITY, false, &mut nodes,
                )
                .1
            };
            if let Some(at) = chosen {
                passes = 0;
                board.play(at, player);
                check = (check * 31 + at.0 * SIZE + at.1) % 1000003;
            } else {
                passes += 1;
            }
            player = -player;
            turn += 1;
        }
        if board.lead(BLACK) > 0 {
            black_wins += 1;
        }
    }
    println!("{nodes}\n{black_wins}\n{check}");
}
