//! Pancake flipping (fannkuch) on consecutive permutations of a shuffled deck.

mod random;

use random::Random;

const N: i32 = 3600000;

const CARDS: usize = 11;

type Deck = [usize; CARDS];

/// Steps to the next permutation in dictionary order; the last wraps around.
fn next_permutation(deck: &mut Deck) {
    let Some(i) = (0..CARDS - 1).rfind(|&i| deck[i] < deck[i + 1]) else {
        return deck.reverse();
    };
    let mut j = CARDS - 1;
    while deck[j] < deck[i] {
        j -= 1;
    }
    deck.swap(i, j);
    deck[i + 1..].reverse();
}

fn count_flips(mut work: Deck) -> i32 {
    work.reverse();
    let mut flips = 0;
    while work[0] != 0 {
        let top = work[0];
        work[..=top].reverse();
        flips += 1;
    }
    flips
}

fn main() {
    let mut random = Random(5);
    let mut deck: Deck = std::array::from_fn(|card| card);
    for i in (1..CARDS).rev() {
        deck.swap(i, random.index(i + 1));
    }
    let (mut most, mut total, mut alternating) = (0, 0, 0);
    for p in 0..N {
        let flips = count_flips(deck);
        most = flips.max(most);
        total += flips;
        alternating += if p % 2 == 0 { flips } else { -flips };
        next_permutation(&mut deck);
    }
    println!("{most}\n{total}\n{alternating}");
}
