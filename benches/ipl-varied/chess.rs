//! A chess move generator. Plays random games and counts the positions two moves ahead.

use std::collections::HashMap;

const N: i32 = 9;

struct Random(u32);

impl Random {
    /// A pseudo-random integer from 0 to `n - 1`.
    fn below(&mut self, n: usize) -> usize {
        self.0 = self.0.wrapping_mul(1664525).wrapping_add(1013904223);
        (self.0 >> 8) as usize % n
    }
}

type Steps = &'static [(i32, i32)];

const STRAIGHT: Steps = &[(1, 0), (0, 1), (-1, 0), (0, -1)];
const DIAGONAL: Steps = &[(1, 1), (-1, 1), (-1, -1), (1, -1)];
const AROUND: Steps = &[
    (1, 0),
    (0, 1),
    (-1, 0),
    (0, -1),
    (1, 1),
    (-1, 1),
    (-1, -1),
    (1, -1),
];
const JUMPS: Steps = &[
    (1, 2),
    (2, 1),
    (2, -1),
    (1, -2),
    (-1, -2),
    (-2, -1),
    (-2, 1),
    (-1, 2),
];
const PROMOTIONS: [&str; 4] = ["queen", "rook", "bishop", "knight"];

fn inside(x: i32, y: i32) -> bool {
    (0..8).contains(&x) && (0..8).contains(&y)
}

#[derive(Clone, Copy)]
struct Piece {
    kind: &'static str,
    white: bool,
    x: i32,
    y: i32,
    moves: i32,
}

/// Pieces are named by their index in `Game::pieces`.
#[derive(Clone, Copy)]
struct Move {
    piece: usize,
    x: i32,
    y: i32,
    taken: Option<usize>,
    promotion: Option<&'static str>,
    rook: Option<usize>,
}

impl Move {
    fn new(piece: usize, x: i32, y: i32, taken: Option<usize>) -> Self {
        Self {
            piece,
            x,
            y,
            taken,
            promotion: None,
            rook: None,
        }
    }
}

struct Before {
    played: Move,
    x: i32,
    y: i32,
    passing: Option<i32>,
}

#[derive(Default)]
struct Game {
    steps: HashMap<&'static str, Steps>,
    pieces: Vec<Piece>,
    board: [[Option<usize>; 8]; 8],
    white_to_move: bool,
    passing: Option<i32>,
    white_king: usize,
    black_king: usize,
    history: Vec<Before>,
}

fn add_pawn_move(moves: &mut Vec<Move>, step: Move) {
    if step.y == 0 || step.y == 7 {
        moves.extend(PROMOTIONS.map(|kind| Move {
            promotion: Some(kind),
            ..step
        }));
    } else {
        moves.push(step);
    }
}

impl Game {
    fn new(layout: &str) -> Self {
        let kinds = HashMap::from([
            ('p', "pawn"),
            ('n', "knight"),
            ('b', "bishop"),
            ('r', "rook"),
            ('q', "queen"),
            ('k', "king"),
        ]);
        let steps = HashMap::from([
            ("knight", JUMPS),
            ("bishop", DIAGONAL),
            ("rook", STRAIGHT),
            ("queen", AROUND),
            ("king", AROUND),
        ]);
        let mut game = Self {
            steps,
            white_to_move: true,
            ..Self::default()
        };
        for (i, letter) in (0..).zip(layout.chars()) {
            let id = game.pieces.len();
            match letter {
                '.' => continue,
                'K' => game.white_king = id,
                'k' => game.black_king = id,
                _ => {}
            }
            game.pieces.push(Piece {
                kind: kinds[&letter.to_ascii_lowercase()],
                white: letter < 'a',
                x: i % 8,
                y: i / 8,
                moves: 0,
            });
            game.set(i % 8, i / 8, Some(id));
        }
        game
    }

    fn at(&self, x: i32, y: i32) -> Option<usize> {
        self.board[y as usize][x as usize]
    }

    fn set(&mut self, x: i32, y: i32, piece: Option<usize>) {
        self.board[y as usize][x as usize] = piece;
    }

    fn holds(&self, x: i32, y: i32, kind: &str, white: bool) -> bool {
        inside(x, y)
            && self
                .at(x, y)
                .is_some_and(|id| self.pieces[id].white == white && self.pieces[id].kind == kind)
    }

    fn attacked(&self, x: i32, y: i32, by_white: bool) -> bool {
        let behind = if by_white { y + 1 } else { y - 1 };
        if self.holds(x - 1, behind, "pawn", by_white)
            || self.holds(x + 1, behind, "pawn", by_white)
        {
            return true;
        }
        for (d, (&(dx, dy), &(jx, jy))) in AROUND.iter().zip(JUMPS).enumerate() {
            if self.holds(x + jx, y + jy, "knight", by_white)
                || self.holds(x + dx, y + dy, "king", by_white)
            {
                return true;
            }
            let (mut tx, mut ty) = (x + dx, y + dy);
            while inside(tx, ty) && self.at(tx, ty).is_none() {
                tx += dx;
                ty += dy;
            }
            let slider = if d < 4 { "rook" } else { "bishop" };
            if self.holds(tx, ty, "queen", by_white) || self.holds(tx, ty, slider, by_white) {
                return true;
            }
        }
        false
    }

    fn place(&mut self, id: usize, x: i32, y: i32) {
        self.set(self.pieces[id].x, self.pieces[id].y, None);
        self.set(x, y, Some(id));
        self.pieces[id].x = x;
        self.pieces[id].y = y;
    }

    fn play(&mut self, played: Move) {
        let Piece { kind, x, y, .. } = self.pieces[played.piece];
        self.history.push(Before {
            played,
            x,
            y,
            passing: self.passing,
        });
        self.passing = (kind == "pawn" && (played.y - y).abs() == 2).then_some(played.x);
        if let Some(taken) = played.taken {
            self.set(self.pieces[taken].x, self.pieces[taken].y, None);
        }
        if let Some(rook) = played.rook {
            self.place(rook, (x + played.x) / 2, played.y);
        }
        if let Some(kind) = played.promotion {
            self.pieces[played.piece].kind = kind;
        }
        self.place(played.piece, played.x, played.y);
        self.pieces[played.piece].moves += 1;
        self.white_to_move = !self.white_to_move;
    }

    fn undo(&mut self) {
        let before = self.history.pop().expect("a move was played");
        let played = before.played;
        self.place(played.piece, before.x, before.y);
        self.pieces[played.piece].moves -= 1;
        if played.promotion.is_some() {
            self.pieces[played.piece].kind = "pawn";
        }
        if let Some(rook) = played.rook {
            self.place(rook, if played.x == 6 { 7 } else { 0 }, played.y);
        }
        if let Some(taken) = played.taken {
            self.set(self.pieces[taken].x, self.pieces[taken].y, Some(taken));
        }
        self.passing = before.passing;
        self.white_to_move = !self.white_to_move;
    }

    fn add_pawn_moves(&self, moves: &mut Vec<Move>, id: usize) {
        let pawn = &self.pieces[id];
        let (forward, home, passing_row) = if pawn.white { (-1, 6, 3) } else { (1, 1, 4) };
        let y = pawn.y + forward;
        if self.at(pawn.x, y).is_none() {
            add_pawn_move(moves, Move::new(id, pawn.x, y, None));
            if pawn.y == home && self.at(pawn.x, y + forward).is_none() {
                add_pawn_move(moves, Move::new(id, pawn.x, y + forward, None));
            }
        }
        for x in [pawn.x - 1, pawn.x + 1] {
            if !inside(x, y) {
                continue;
            }
            let other = self.at(x, y);
            if other.is_some_and(|other| self.pieces[other].white != pawn.white) {
                add_pawn_move(moves, Move::new(id, x, y, other));
            } else if self.passing == Some(x) && pawn.y == passing_row {
                add_pawn_move(moves, Move::new(id, x, y, self.at(x, pawn.y)));
            }
        }
    }

    fn add_castling(&self, moves: &mut Vec<Move>, king: usize, corner: i32, dx: i32) {
        let Piece { y, white, .. } = self.pieces[king];
        let rook = self.at(corner, y);
        if self.holds(corner, y, "rook", white)
            && rook.is_some_and(|rook| self.pieces[rook].moves == 0)
            && (corner.min(4) + 1..corner.max(4)).all(|x| self.at(x, y).is_none())
            && !self.attacked(4, y, !white)
            && !self.attacked(4 + dx, y, !white)
        {
            moves.push(Move {
                rook,
                ..Move::new(king, 4 + 2 * dx, y, None)
            });
        }
    }

    fn add_piece_moves(&self, moves: &mut Vec<Move>, id: usize) {
        let piece = &self.pieces[id];
        let slides = piece.kind != "knight" && piece.kind != "king";
        for &(dx, dy) in self.steps[piece.kind] {
            let (mut x, mut y) = (piece.x + dx, piece.y + dy);
            while inside(x, y) {
                let other = self.at(x, y);
                if other.is_none_or(|other| self.pieces[other].white != piece.white) {
                    moves.push(Move::new(id, x, y, other));
                }
                if other.is_some() || !slides {
                    break;
                }
                x += dx;
                y += dy;
            }
        }
    }

    fn legal_moves(&mut self) -> Vec<Move> {
        let mut moves = Vec::new();
        let king = if self.white_to_move {
            self.white_king
        } else {
            self.black_king
        };
        for &id in self.board.iter().flatten().flatten() {
            if self.pieces[id].white != self.white_to_move {
                continue;
            }
            if self.pieces[id].kind == "pawn" {
                self.add_pawn_moves(&mut moves, id);
            } else {
                self.add_piece_moves(&mut moves, id);
            }
        }
        if self.pieces[king].moves == 0 {
            self.add_castling(&mut moves, king, 7, 1);
            self.add_castling(&mut moves, king, 0, -1);
        }
        moves.retain(|&tried| {
            self.play(tried);
            let safe = !self.attacked(self.pieces[king].x, self.pieces[king].y, self.white_to_move);
            self.undo();
            safe
        });
        moves
    }
}

fn count_positions(game: &mut Game, depth: i32) -> usize {
    let moves = game.legal_moves();
    if depth == 1 {
        return moves.len();
    }
    let mut count = 0;
    for tried in moves {
        game.play(tried);
        count += count_positions(game, depth - 1);
        game.undo();
    }
    count
}

const OPENING: &str = "rnbqkbnrpppppppp................................PPPPPPPPRNBQKBNR";
const MIDDLE: &str = "r...k..rp.ppqpb.bn..pnp....PN....p..P.....N..Q.pPPPBBPPPR...K..R";

fn main() {
    let mut random = Random(402);
    let (mut positions, mut captures, mut check) = (0, 0, 0);
    for number in 0..N {
        let mut game = Game::new(if number % 2 == 0 { OPENING } else { MIDDLE });
        for _ in 0..100 {
            let moves = game.legal_moves();
            if moves.is_empty() {
                break;
            }
            positions += count_positions(&mut game, 2);
            let chosen = moves[random.below(moves.len())];
            if chosen.taken.is_some() {
                captures += 1;
            }
            check = (check * 31 + chosen.y * 8 + chosen.x) % 1000003;
            game.play(chosen);
        }
    }
    println!("{}", count_positions(&mut Game::new(MIDDLE), 3));
    println!("{positions} {captures}\n{check}");
}
