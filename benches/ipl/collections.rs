//! Sets, queues and stacks, exploring networks of friends.

mod random;

use random::Random;
use std::collections::{HashSet, VecDeque};

const N: i32 = 1500;

const PEOPLE: usize = 300;
const FRIENDSHIPS: usize = 400;

type People = HashSet<usize>;

fn make_network(random: &mut Random) -> Vec<People> {
    let mut friends = vec![People::new(); PEOPLE];
    for _ in 0..FRIENDSHIPS {
        let (a, b) = (random.index(PEOPLE), random.index(PEOPLE));
        friends[a].insert(b);
        friends[b].insert(a);
    }
    friends
}

fn circle(friends: &[People], person: usize, introductions: i32) -> People {
    let mut known = People::from([person]);
    let mut waiting = VecDeque::from([(person, introductions)]);
    while let Some((next, left)) = waiting.pop_front() {
        if left > 0 {
            for &other in &friends[next] {
                if known.insert(other) {
                    waiting.push_back((other, left - 1));
                }
            }
        }
    }
    known
}

fn group_sizes(friends: &[People]) -> Vec<i32> {
    let mut unseen: People = (0..PEOPLE).collect();
    let mut sizes = Vec::new();
    for first in 0..PEOPLE {
        let mut count = 0;
        let mut pending = vec![first];
        while let Some(person) = pending.pop() {
            if unseen.remove(&person) {
                count += 1;
                pending.extend(&friends[person]);
            }
        }
        if count > 0 {
            sizes.push(count);
        }
    }
    sizes
}

fn main() {
    let random = &mut Random(15);
    let (mut groups, mut largest, mut shared, mut check) = (0, 0, 0, 0);
    for _ in 0..N {
        let friends = make_network(random);
        let sizes = group_sizes(&friends);
        groups += sizes.len();
        largest += sizes.iter().max().unwrap_or(&0);
        for _ in 0..5 {
            let mine = circle(&friends, random.index(PEOPLE), 4);
            let yours = circle(&friends, random.index(PEOPLE), 4);
            let ours = &mine & &yours;
            shared += ours.len();
            check = (check * 31 + ours.iter().sum::<usize>()) % 1000003;
        }
    }
    println!("{groups}\n{largest}\n{shared}\n{check}");
}
