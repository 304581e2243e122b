//! Falling blocks played by the computer, which rates every move of the current and the held piece.

const N: usize = 5000;
const WIDTH: usize = 10;
const HEIGHT: usize = 20;
const POINTS: [usize; 5] = [0, 40, 100, 300, 1200];

struct Random(u32);

impl Random {
    /// A pseudo-random integer from 0 to `n - 1`.
    fn below(&mut self, n: usize) -> usize {
        self.0 = self.0.wrapping_mul(1664525).wrapping_add(1013904223);
        (self.0 >> 12) as usize % n
    }
}

struct Shape {
    cells: Vec<(usize, usize)>,
    width: usize,
    height: usize,
}

impl Shape {
    fn new(cells: Vec<(usize, usize)>) -> Self {
        let width = cells.iter().map(|cell| cell.0 + 1).max().unwrap_or(0);
        let height = cells.iter().map(|cell| cell.1 + 1).max().unwrap_or(0);
        Shape {
            cells,
            width,
            height,
        }
    }

    fn turned(&self) -> Self {
        let cells = self.cells.iter().map(|&(x, y)| (y, self.width - 1 - x));
        Shape::new(cells.collect())
    }
}

struct Piece {
    colour: u8,
    shapes: Vec<Shape>,
}

impl Piece {
    fn new(colour: u8, turns: usize, picture: &[&str]) -> Self {
        let cells = picture
            .iter()
            .enumerate()
            .flat_map(|(y, line)| line.match_indices('#').map(move |(x, _)| (x, y)))
            .collect();
        let shapes = std::iter::successors(Some(Shape::new(cells)), |shape| Some(shape.turned()))
            .take(turns)
            .collect();
        Piece { colour, shapes }
    }
}

#[derive(Clone, Default)]
struct Well {
    rows: [[u8; WIDTH]; HEIGHT],
}

impl Well {
    fn fits(&self, shape: &Shape, x: usize, y: usize) -> bool {
        shape
            .cells
            .iter()
            .all(|&(dx, dy)| self.rows[y + dy][x + dx] == 0)
    }

    /// Drops the shape from the top, and returns the number of rows it clears.
    fn drop_shape(&mut self, shape: &Shape, x: usize, colour: u8) -> usize {
        let (mut y, mut cleared) = (HEIGHT - shape.height, 0);
        while y > 0 && self.fits(shape, x, y - 1) {
            y -= 1;
        }
        for &(dx, dy) in &shape.cells {
            self.rows[y + dy][x + dx] = colour;
        }
        for row in (y..y + shape.height).rev() {
            if !self.rows[row].contains(&0) {
                self.rows.copy_within(row + 1.., row);
                self.rows[HEIGHT - 1] = [0; WIDTH];
                cleared += 1;
            }
        }
        cleared
    }

    fn raise(&mut self, gap: usize) {
        self.rows.copy_within(..HEIGHT - 1, 1);
        self.rows[0] = [8; WIDTH];
        self.rows[0][gap] = 0;
    }

    fn rating(&self) -> f64 {
        let (mut total, mut holes, mut bumps, mut previous) = (0, 0, 0, 0);
        for x in 0..WIDTH {
            let top = self
                .rows
                .iter()
                .rposition(|row| row[x] != 0)
                .map_or(0, |y| y + 1);
            holes += self.rows[..top].iter().filter(|row| row[x] == 0).count();
            if x > 0 {
                bumps += top.abs_diff(previous);
            }
            total += top;
            previous = top;
        }
        -0.51 * total as f64 - 0.36 * holes as f64 - 0.18 * bumps as f64
    }
}

fn deal<'a>(bag: &mut Vec<&'a Piece>, pieces: &'a [Piece], random: &mut Random) -> &'a Piece {
    if bag.is_empty() {
        let mut order: Vec<&Piece> = pieces.iter().collect();
        while !order.is_empty() {
            bag.push(order.swap_remove(random.below(order.len())));
        }
    }
    bag.pop().expect("the bag is refilled")
}

struct Move<'a> {
    piece: &'a Piece,
    shape: &'a Shape,
    x: usize,
    value: f64,
}

fn best_move<'a>(well: &Well, pieces: [&'a Piece; 2], tried: &mut usize) -> Option<Move<'a>> {
    let mut best: Option<Move> = None;
    for piece in pieces {
        for shape in &piece.shapes {
            for x in 0..=WIDTH - shape.width {
                if !well.fits(shape, x, HEIGHT - shape.height) {
                    continue;
                }
                let mut trial = well.clone();
                let value = 0.76 * trial.drop_shape(shape, x, piece.colour) as f64 + trial.rating();
                *tried += 1;
                if best.as_ref().is_none_or(|best| value > best.value) {
                    best = Some(Move {
                        piece,
                        shape,
                        x,
                        value,
                    });
                }
            }
        }
    }
    best
}

fn main() {
    let pieces = [
        Piece::new(1, 2, &["####"]),
        Piece::new(2, 1, &["##", "##"]),
        Piece::new(3, 4, &["###", ".#."]),
        Piece::new(4, 2, &["##.", ".##"]),
        Piece::new(5, 2, &[".##", "##."]),
        Piece::new(6, 4, &["###", "#.."]),
        Piece::new(7, 4, &["###", "..#"]),
    ];
    let (mut random, mut bag, mut well) = (Random(557), Vec::new(), Well::default());
    let mut held = deal(&mut bag, &pieces, &mut random);
    let (mut games, mut lines, mut score, mut tried, mut check) = (1, 0, 0, 0, 0);
    for n in 1..=N {
        let piece = deal(&mut bag, &pieces, &mut random);
        let Some(best) = best_move(&well, [piece, held], &mut tried) else {
            well = Well::default();
            games += 1;
            continue;
        };
        if best.piece.colour != piece.colour {
            held = piece;
        }
        let cleared = well.drop_shape(best.shape, best.x, best.piece.colour);
        lines += cleared;
        score += POINTS[cleared];
        if n % 8 == 0 {
            well.raise(random.below(WIDTH));
        }
        let colours: u8 = well.rows[2].iter().sum();
        check = (check * 31 + best.x + usize::from(colours)) % 1000003;
    }
    println!("games {games} lines {lines} score {score}\ntried {tried}\n{check}");
}
