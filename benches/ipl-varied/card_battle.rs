//! A league of card duels: players summon minions and cast spells, and each loser swaps one card
//! of its deck.

use std::collections::{HashMap, VecDeque};

const N: usize = 12000;

struct Random(u32);

impl Random {
    /// A pseudo-random integer from 0 to `n - 1`.
    fn below(&mut self, n: usize) -> usize {
        self.0 = self.0.wrapping_mul(1664525).wrapping_add(1013904223);
        (self.0 >> 8) as usize % n
    }
}

#[derive(Clone, Copy)]
enum Kind {
    Plain,
    Knight { shielded: bool },
    Vampire,
    Troll { toughness: i32 },
}

struct Minion {
    kind: Kind,
    attack: i32,
    health: i32,
}

impl Minion {
    fn hurt(&mut self, amount: i32) {
        match &mut self.kind {
            Kind::Knight { shielded } if *shielded => *shielded = false,
            _ => self.health -= amount,
        }
    }

    /// The life that its owner gains when it strikes.
    fn drain(&self) -> i32 {
        if matches!(self.kind, Kind::Vampire) {
            self.attack
        } else {
            0
        }
    }

    fn upkeep(&mut self) {
        if let Kind::Troll { toughness } = self.kind {
            if self.health < toughness {
                self.health += 1;
            } else {
                self.attack += 1;
            }
        }
    }
}

struct Card {
    name: &'static str,
    cost: i32,
    play: fn(&mut Player, &mut Player),
}

const fn card(name: &'static str, cost: i32, play: fn(&mut Player, &mut Player)) -> Card {
    Card { name, cost, play }
}

const KNIGHT: Kind = Kind::Knight { shielded: true };

static CARDS: [Card; 13] = [
    card("rat", 1, |me, _| me.summon(Kind::Plain, 1, 2)),
    card("wolf", 2, |me, _| me.summon(Kind::Plain, 3, 2)),
    card("giant", 7, |me, _| me.summon(Kind::Plain, 8, 8)),
    card("squire", 2, |me, _| me.summon(KNIGHT, 1, 3)),
    card("paladin", 5, |me, _| me.summon(KNIGHT, 4, 5)),
    card("bat", 2, |me, _| me.summon(Kind::Vampire, 2, 2)),
    card("count", 6, |me, _| me.summon(Kind::Vampire, 5, 6)),
    card("troll", 4, |me, _| {
        me.summon(Kind::Troll { toughness: 5 }, 3, 5)
    }),
    card("bolt", 2, |_, foe| foe.life -= 4),
    card("potion", 1, |me, _| heal(&mut me.life, 5)),
    card("study", 3, |me, _| me.draw(2)),
    card("storm", 5, |_, foe| {
        foe.board.iter_mut().for_each(|minion| minion.hurt(3))
    }),
    card("rally", 3, |me, _| {
        me.board.iter_mut().for_each(|minion| minion.attack += 2)
    }),
];

fn heal(life: &mut i32, amount: i32) {
    *life = (*life + amount).min(30);
}

struct Player {
    life: i32,
    mana: i32,
    fatigue: i32,
    deck: VecDeque<&'static Card>,
    hand: Vec<&'static Card>,
    board: Vec<Minion>,
}

impl Player {
    fn new(cards: &[&'static Card], random: &mut Random) -> Self {
        let mut deck = cards.to_vec();
        for i in (1..deck.len()).rev() {
            deck.swap(i, random.below(i + 1));
        }
        Player {
            life: 30,
            mana: 0,
            fatigue: 0,
            deck: deck.into(),
            hand: Vec::new(),
            board: Vec::new(),
        }
    }

    fn summon(&mut self, kind: Kind, attack: i32, health: i32) {
        self.board.push(Minion {
            kind,
            attack,
            health,
        });
    }

    fn bury(&mut self) {
        self.board.retain(|minion| minion.health > 0);
    }

    fn draw(&mut self, count: usize) {
        for _ in 0..count {
            if let Some(card) = self.deck.pop_front() {
                self.hand.push(card);
            } else {
                self.fatigue += 1;
                self.life -= self.fatigue;
            }
        }
    }

    /// The first guard, else the strongest minion that `attack` kills.
    fn defender(&mut self, attack: i32) -> Option<&mut Minion> {
        let mut best: Option<&mut Minion> = None;
        for minion in &mut self.board {
            if matches!(minion.kind, Kind::Knight { .. }) {
                return Some(minion);
            }
            if minion.health <= attack
                && best.as_ref().is_none_or(|best| minion.attack > best.attack)
            {
                best = Some(minion);
            }
        }
        best
    }

    fn take_turn(&mut self, foe: &mut Player, played: &mut HashMap<&'static str, i32>) {
        self.mana = (self.mana + 1).min(10);
        self.draw(1);
        for minion in &mut self.board {
            minion.upkeep();
            heal(&mut self.life, minion.drain());
            if let Some(target) = foe.defender(minion.attack) {
                target.hurt(minion.attack);
                minion.hurt(target.attack);
                let drained = target.drain();
                heal(&mut foe.life, drained);
                foe.bury();
            } else {
                foe.life -= minion.attack;
            }
        }
        self.bury();
        let mut left = self.mana;
        let mut choices = std::mem::take(&mut self.hand);
        choices.sort_by_key(|card| (-card.cost, card.name));
        for choice in choices {
            if choice.cost <= left {
                left -= choice.cost;
                *played.entry(choice.name).or_insert(0) += 1;
                (choice.play)(self, foe);
            } else {
                self.hand.push(choice);
            }
        }
        foe.bury();
    }
}

fn any_card(random: &mut Random) -> &'static Card {
    &CARDS[random.below(CARDS.len())]
}

fn main() {
    let mut random = Random(611);
    let mut played: HashMap<_, _> = CARDS.iter().map(|card| (card.name, 0)).collect();
    let mut decks: Vec<Vec<_>> = (0..12)
        .map(|_| (0..24).map(|_| any_card(&mut random)).collect())
        .collect();
    let mut wins = [0; 12];
    let (mut turns, mut check) = (0, 0);
    for game in 0..N {
        let (home, away) = (game % 12, (game + 1 + random.below(11)) % 12);
        let mut a = Player::new(&decks[home], &mut random);
        let mut b = Player::new(&decks[away], &mut random);
        a.draw(3);
        b.draw(4);
        let (mut mover, mut other) = (&mut a, &mut b);
        while mover.life > 0 && other.life > 0 {
            mover.take_turn(other, &mut played);
            (mover, other) = (other, mover);
            turns += 1;
        }
        check = (check * 31 + a.life + 2 * b.life + 1000) % 1000003;
        let (winner, loser) = if a.life > 0 {
            (home, away)
        } else {
            (away, home)
        };
        wins[winner] += 1;
        let slot = random.below(24);
        decks[loser][slot] = any_card(&mut random);
    }
    let mut counts: Vec<_> = played
        .iter()
        .map(|(name, count)| format!("{name}={count}"))
        .collect();
    counts.sort();
    println!("wins {}", wins.map(|count| count.to_string()).join(" "));
    println!("played {}", counts.join(" "));
    println!("{turns} {check}");
}
