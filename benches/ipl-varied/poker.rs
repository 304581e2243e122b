//! Four kinds of player at a table of Texas hold'em.

use std::cmp::Reverse;

const N: i32 = 37000;

const ACE: i32 = 14;
const ANTE: i32 = 1;
const BET: i32 = 4;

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

#[derive(Clone, Copy)]
struct Card {
    rank: i32,
    suit: usize,
}

struct Deck {
    cards: Vec<Card>,
    left: usize,
}

impl Deck {
    fn new() -> Self {
        let cards = (0..4).flat_map(|suit| (2..=ACE).map(move |rank| Card { rank, suit }));
        Self {
            cards: cards.collect(),
            left: 0,
        }
    }

    fn gather(&mut self) {
        self.left = self.cards.len();
    }

    fn deal(&mut self, random: &mut Random, count: usize) -> Vec<Card> {
        let draw = |_| {
            let at = random.index(self.left);
            self.left -= 1;
            self.cards.swap(at, self.left);
            self.cards[self.left]
        };
        (0..count).map(draw).collect()
    }
}

fn ranks_of(cards: &[Card]) -> Vec<i32> {
    cards.iter().map(|card| card.rank).collect()
}

fn straight_top(ranks: &[i32]) -> Option<i32> {
    let mut run = 1;
    for pair in ranks.windows(2) {
        match pair[0] - pair[1] {
            0 => {}
            1 => run += 1,
            _ => run = 1,
        }
        if run == 5 || run == 4 && pair[1] == 2 && ranks[0] == ACE {
            return Some(pair[1] + run - 1);
        }
    }
    None
}

#[derive(Default)]
struct Hand {
    kind: usize,
    score: i32,
}

fn hand(kind: usize, ranks: &[i32]) -> Hand {
    let score = (0..5).fold(kind as i32, |score, i| {
        score * 15 + ranks.get(i).unwrap_or(&0)
    });
    Hand { kind, score }
}

fn evaluate(mut cards: Vec<Card>) -> Hand {
    cards.sort_by_key(|card| Reverse(card.rank));
    let mut by_suit = [0; 4];
    for card in &cards {
        by_suit[card.suit] += 1;
    }
    if let Some(suit) = by_suit.iter().position(|&count| count >= 5) {
        cards.retain(|card| card.suit == suit);
        let suited = ranks_of(&cards);
        return match straight_top(&suited) {
            Some(high) => hand(8, &[high]),
            None => hand(5, &suited),
        };
    }
    let mut groups: Vec<_> = cards
        .chunk_by(|a, b| a.rank == b.rank)
        .map(|group| (group.len(), group[0].rank))
        .collect();
    groups.sort_by_key(|&group| Reverse(group));
    let ranks: Vec<_> = groups.iter().map(|group| group.1).collect();
    let kicker = |used: usize| ranks[used..].iter().copied().fold(0, i32::max);
    match (groups[0].0, groups[1].0, straight_top(&ranks_of(&cards))) {
        (4, ..) => hand(7, &[ranks[0], kicker(1)]),
        (3, 2.., _) => hand(6, &ranks[..2]),
        (.., Some(top)) => hand(4, &[top]),
        (3, ..) => hand(3, &ranks[..3]),
        (2, 2, _) => hand(2, &[ranks[0], ranks[1], kicker(2)]),
        (2, ..) => hand(1, &ranks[..4]),
        _ => hand(0, &ranks),
    }
}

enum Style {
    Plain,
    Careful(i32),
    Bluffer(i32),
    Dreamer,
}

use Style::{Bluffer, Careful, Dreamer, Plain};

struct Player {
    style: Style,
    chips: i32,
    hole: Vec<Card>,
    best: Hand,
}

impl Player {
    fn new(style: Style) -> Self {
        Self {
            style,
            chips: 0,
            hole: Vec::new(),
            best: Hand::default(),
        }
    }

    fn plays_hole(&self, random: &mut Random) -> bool {
        let (a, b) = (self.hole[0], self.hole[1]);
        match self.style {
            Careful(threshold) => a.rank == b.rank || a.rank + b.rank >= threshold,
            Dreamer => a.suit == b.suit || random.below(3) == 0,
            _ => true,
        }
    }

    fn plays_river(&self, random: &mut Random) -> bool {
        match self.style {
            Careful(_) => self.best.kind >= 1,
            Bluffer(percent) => self.best.kind >= 2 || random.below(100) < percent,
            _ => true,
        }
    }

    fn pay(&mut self, amount: i32) -> i32 {
        self.chips -= amount;
        amount
    }
}

fn main() {
    let random = &mut Random(304);
    let mut players = [Plain, Careful(18), Bluffer(30), Dreamer, Careful(22)].map(Player::new);
    let mut deck = Deck::new();
    let mut winning_hands = [0; 9];
    let mut pot = 0;
    for _ in 0..N {
        deck.gather();
        for player in &mut players {
            player.hole = deck.deal(random, 2);
            pot += player.pay(ANTE);
        }
        let mut staying: Vec<_> = players
            .iter_mut()
            .filter(|player| player.plays_hole(random))
            .collect();
        let board = deck.deal(random, 5);
        for player in &mut staying {
            pot += player.pay(BET);
            player.best = evaluate([&player.hole[..], &board].concat());
        }
        staying.retain(|player| player.plays_river(random));
        for player in &mut staying {
            pot += player.pay(2 * BET);
        }
        let highest = staying.iter().map(|player| player.best.score).max();
        staying.retain(|player| Some(player.best.score) == highest);
        let winners = staying.len() as i32;
        for winner in &mut staying {
            winner.chips += pot / winners;
        }
        pot %= winners;
        winning_hands[staying[0].best.kind] += 1;
    }
    for player in &players {
        println!("{}", player.chips);
    }
    let check = winning_hands
        .iter()
        .fold(0, |hash, count| (hash * 31 + count) % 1000003);
    println!("{check}");
}
