//! Klondike solitaire played by a list of rules: the first rule that finds a move makes it, until
//! the game is won or stuck.

use std::collections::BTreeMap;

const N: usize = 2800;

const KING: usize = 13;
const CARDS: usize = 52;

const SEED: u32 = 5252;

struct Random(u32);

impl Random {
    /// A pseudo-random integer from 0 to `n - 1`.
    fn below(&mut self, n: usize) -> usize {
        self.0 = self.0.wrapping_mul(1664525).wrapping_add(1013904223);
        (self.0 >> 12) as usize % n
    }
}

/// The suits are clubs, diamonds, hearts and spades, in that order.
#[derive(Clone, Copy)]
struct Card {
    suit: usize,
    rank: usize,
    red: bool,
}

fn shuffled(random: &mut Random) -> Vec<Card> {
    let mut cards: Vec<Card> = (0..CARDS)
        .map(|i| Card {
            suit: i / KING,
            rank: i % KING + 1,
            red: matches!(i / KING, 1 | 2),
        })
        .collect();
    for i in (1..CARDS).rev() {
        cards.swap(i, random.below(i + 1));
    }
    cards
}

#[derive(Default)]
struct Homes([Vec<Card>; 4]);

impl Homes {
    fn accepts(&self, card: Card) -> bool {
        card.rank == self.0[card.suit].len() + 1
    }

    fn take_from(&mut self, pile: &mut Vec<Card>, highest: usize) -> bool {
        let Some(card) = pile.pop_if(|card| card.rank <= highest && self.accepts(*card)) else {
            return false;
        };
        self.0[card.suit].push(card);
        true
    }

    fn counts(&self) -> impl Iterator<Item = usize> {
        self.0.iter().map(Vec::len)
    }
}

struct Column {
    cards: Vec<Card>,
    hidden: usize,
}

impl Column {
    fn accepts(&self, card: Card) -> bool {
        match self.cards.last() {
            None => card.rank == KING,
            Some(top) => top.red != card.red && top.rank == card.rank + 1,
        }
    }

    fn turn_up(&mut self) {
        if self.hidden > 0 && self.hidden == self.cards.len() {
            self.hidden -= 1;
        }
    }
}

/// A name, whether the rule is bold, and the attempt to move by it.
type Rule = (&'static str, bool, fn(&mut Game) -> bool);

const RULES: [Rule; 5] = [
    ("safe", false, Game::safe_home),
    ("uncover", false, Game::uncover),
    ("waste", false, Game::play_waste),
    ("home", true, |game| game.any_home(KING)),
    ("split", true, Game::split_run),
];

struct Game {
    draw_size: usize,
    stock: Vec<Card>,
    waste: Vec<Card>,
    homes: Homes,
    columns: Vec<Column>,
    idle_passes: u32,
}

impl Game {
    fn new(draw_size: usize, random: &mut Random) -> Game {
        let mut cards = shuffled(random).into_iter();
        let columns = (0..7)
            .map(|hidden| Column {
                cards: cards.by_ref().take(hidden + 1).collect(),
                hidden,
            })
            .collect();
        Game {
            draw_size,
            stock: cards.rev().collect(),
            waste: Vec::new(),
            homes: Homes::default(),
            columns,
            idle_passes: 0,
        }
    }

    fn column_for(&self, card: Card) -> Option<usize> {
        self.columns.iter().position(|column| column.accepts(card))
    }

    fn move_run(&mut self, from: usize, to: usize, index: usize) {
        let [from, to] = self
            .columns
            .get_disjoint_mut([from, to])
            .expect("two columns");
        to.cards.extend(from.cards.drain(index..));
    }

    fn any_home(&mut self, highest: usize) -> bool {
        for column in &mut self.columns {
            if self.homes.take_from(&mut column.cards, highest) {
                column.turn_up();
                return true;
            }
        }
        self.homes.take_from(&mut self.waste, highest)
    }

    fn safe_home(&mut self) -> bool {
        let lowest = self.homes.counts().fold(KING, usize::min);
        self.any_home(lowest + 2)
    }

    fn uncover(&mut self) -> bool {
        let mut best = None;
        for (from, column) in self.columns.iter().enumerate() {
            if column.cards.is_empty() || best.is_some_and(|(_, _, hidden)| column.hidden <= hidden)
            {
                continue;
            }
            let base = column.cards[column.hidden];
            if (base.rank != KING || column.hidden > 0)
                && let Some(to) = self.column_for(base)
            {
                best = Some((from, to, column.hidden));
            }
        }
        let Some((from, to, hidden)) = best else {
            return false;
        };
        self.move_run(from, to, hidden);
        self.columns[from].turn_up();
        true
    }

    fn play_waste(&mut self) -> bool {
        let Some(to) = self.waste.last().and_then(|&card| self.column_for(card)) else {
            return false;
        };
        self.columns[to].cards.extend(self.waste.pop());
        true
    }

    fn split_run(&mut self) -> bool {
        for from in 0..self.columns.len() {
            for j in self.columns[from].hidden + 1..self.columns[from].cards.len() {
                let cards = &self.columns[from].cards;
                if self.homes.accepts(cards[j - 1])
                    && let Some(to) = self.column_for(cards[j])
                {
                    self.move_run(from, to, j);
                    self.homes.take_from(&mut self.columns[from].cards, KING);
                    self.columns[from].turn_up();
                    return true;
                }
            }
        }
        false
    }

    fn draw(&mut self) -> bool {
        if self.stock.is_empty() {
            self.idle_passes += 1;
            if self.waste.is_empty() || self.idle_passes > 2 {
                return false;
            }
            self.stock.extend(self.waste.drain(..).rev());
        }
        let rest = self.stock.len().saturating_sub(self.draw_size);
        self.waste.extend(self.stock.drain(rest..).rev());
        true
    }

    fn make_move(&mut self) -> Option<&'static str> {
        let desperate = self.idle_passes > 0 || self.stock.is_empty() && self.waste.is_empty();
        for (name, bold, attempt) in RULES {
            if (desperate || !bold) && attempt(self) {
                self.idle_passes = 0;
                return Some(name);
            }
        }
        self.draw().then_some("draw")
    }
}

fn main() {
    let mut random = Random(SEED);
    let (mut moves, mut wins, mut check) = (BTreeMap::new(), 0, 0);
    for deal in 0..N {
        let mut game = Game::new(if deal % 2 == 0 { 1 } else { 3 }, &mut random);
        while let Some(name) = game.make_move() {
            *moves.entry(name).or_insert(0) += 1;
        }
        let score: usize = game.homes.counts().sum();
        if score == CARDS {
            wins += 1;
        }
        check = (check * 31 + score) % 1000003;
    }
    let counts: Vec<String> = moves
        .iter()
        .map(|(name, count)| format!("{name}={count}"))
        .collect();
    println!("{wins} of {N}\nmoves {}\n{check}", counts.join(" "));
}
