//! Hand-written sorts: quicksort on numbers, and a merge sort that is given its comparison, on a
//! table of high scores.

mod random;

use random::Random;

const N: i32 = 500;

const NUMBERS: usize = 5000;
const PLAYERS: i32 = 1000;

struct Player {
    id: i32,
    name: String,
    score: i32,
}

fn insertion_sort(a: &mut [i32]) {
    for i in 1..a.len() {
        let (value, mut j) = (a[i], i);
        while j > 0 && a[j - 1] > value {
            a[j] = a[j - 1];
            j -= 1;
        }
        a[j] = value;
    }
}

fn quick_sort(a: &mut [i32]) {
    if a.len() <= 8 {
        return insertion_sort(a);
    }
    let pivot = a[(a.len() - 1) / 2];
    let (mut start, mut end) = (0, a.len());
    while start < end {
        while a[start] < pivot {
            start += 1;
        }
        while a[end - 1] > pivot {
            end -= 1;
        }
        if start < end {
            a.swap(start, end - 1);
            (start, end) = (start + 1, end - 1);
        }
    }
    quick_sort(&mut a[..end]);
    quick_sort(&mut a[start..]);
}

fn merge_sort<T: Copy>(a: &[T], before: &impl Fn(T, T) -> bool) -> Vec<T> {
    if a.len() < 2 {
        return a.to_vec();
    }
    let (left, right) = a.split_at(a.len() / 2);
    let (left, right) = (merge_sort(left, before), merge_sort(right, before));
    let mut merged = Vec::with_capacity(a.len());
    let (mut i, mut j) = (0, 0);
    while merged.len() < a.len() {
        if i == left.len() || (j < right.len() && before(right[j], left[i])) {
            merged.push(right[j]);
            j += 1;
        } else {
            merged.push(left[i]);
            i += 1;
        }
    }
    merged
}

fn main() {
    let mut random = Random(16);
    let (mut medians, mut check) = (0, 0);
    for _ in 0..N {
        let mut numbers: Vec<i32> = (0..NUMBERS).map(|_| random.below(100000)).collect();
        quick_sort(&mut numbers);
        medians += numbers[NUMBERS / 2];

        let player = |id| Player {
            id,
            name: (0..3)
                .map(|_| char::from(b'A' + random.below(26) as u8))
                .collect(),
            score: random.below(200),
        };
        let players: Vec<Player> = (0..PLAYERS).map(player).collect();
        let table: Vec<&Player> = players.iter().collect();
        let table = merge_sort(&table, &|a, b| a.name < b.name);
        for player in merge_sort(&table, &|a, b| a.score > b.score) {
            check = (check * 31 + player.id) % 1000003;
        }
    }
    println!("{medians}\n{check}");
}
