//! A small query engine with filters, computed columns, hash joins, grouping and ordering.

use std::cmp::Reverse;
use std::collections::{BTreeMap, HashMap, HashSet};

const N: usize = 175;
const SEED: u32 = 877;

struct Random(u32);

impl Random {
    /// A pseudo-random integer from 0 to `n - 1`.
    fn below(&mut self, n: usize) -> usize {
        self.0 = self.0.wrapping_mul(1664525).wrapping_add(1013904223);
        (self.0 >> 8) as usize % n
    }
}

struct Checksum(usize);

impl Checksum {
    fn mix(&mut self, value: usize) {
        self.0 = (self.0 * 31 + value) % 1000003;
    }
}

const CITIES: [&str; 10] = [
    "Austin", "Bergen", "Cusco", "Delhi", "Essen", "Fez", "Genoa", "Hanoi", "Izmir", "Jaipur",
];
const CATEGORIES: [&str; 7] = [
    "books", "games", "garden", "music", "sports", "tools", "toys",
];
const TIERS: [&str; 3] = ["basic", "silver", "gold"];

type Name = &'static str;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Value {
    Number(usize),
    Text(Name),
}

use Value::{Number, Text};

type Row = BTreeMap<Name, Value>;

fn number(row: &Row, column: Name) -> usize {
    match row[column] {
        Number(n) => n,
        Text(_) => panic!("{column} holds text"),
    }
}

fn pick(options: &[Name], random: &mut Random) -> Value {
    Text(options[random.below(options.len())])
}

fn join_values<'a>(values: impl Iterator<Item = &'a Value>) -> String {
    let mut text = String::new();
    for value in values {
        match value {
            Number(n) => text += &n.to_string(),
            Text(word) => text += word,
        }
        text.push('|');
    }
    text
}

enum Aggregate {
    Count,
    Total(Name),
    Highest(Name),
    Average(Name),
    Distinct(Name),
}

use Aggregate::{Average, Count, Distinct, Highest, Total};

impl Aggregate {
    fn of(&self, rows: &[&Row]) -> usize {
        match *self {
            Count => rows.len(),
            Total(column) => rows.iter().map(|row| number(row, column)).sum(),
            Highest(column) => rows
                .iter()
                .map(|row| number(row, column))
                .max()
                .unwrap_or(0),
            Average(column) => Total(column).of(rows) / rows.len(),
            Distinct(column) => rows
                .iter()
                .map(|row| row[column])
                .collect::<HashSet<_>>()
                .len(),
        }
    }
}

struct Table(Vec<Row>);

impl Table {
    fn generate(rows: usize, make: impl FnMut(usize) -> Row) -> Table {
        Table((1..=rows).map(make).collect())
    }

    fn filter(&self, test: impl Fn(&Row) -> bool) -> Table {
        Table(self.0.iter().filter(|row| test(row)).cloned().collect())
    }

    fn extend(mut self, column: Name, compute: impl Fn(&Row) -> usize) -> Table {
        for row in &mut self.0 {
            row.insert(column, Number(compute(row)));
        }
        self
    }

    fn join(&self, other: &Table, column: Name) -> Table {
        let mut index: HashMap<Value, Vec<&Row>> = HashMap::new();
        for row in &other.0 {
            index.entry(row[column]).or_default().push(row);
        }
        let mut joined = Vec::new();
        for row in &self.0 {
            for &partner in index.get(&row[column]).into_iter().flatten() {
                let mut both = row.clone();
                both.extend(partner);
                joined.push(both);
            }
        }
        Table(joined)
    }

    fn group_by(&self, columns: &[Name], aggregates: &[(Name, Aggregate)]) -> Table {
        let mut groups: BTreeMap<String, Vec<&Row>> = BTreeMap::new();
        for row in &self.0 {
            let key = join_values(columns.iter().map(|column| &row[column]));
            groups.entry(key).or_default().push(row);
        }
        let results = groups.values().map(|members| {
            let keys = columns.iter().map(|&column| (column, members[0][column]));
            let values = aggregates
                .iter()
                .map(|(name, aggregate)| (*name, Number(aggregate.of(members))));
            keys.chain(values).collect()
        });
        Table(results.collect())
    }

    fn top(mut self, limit: usize, column: Name) -> Table {
        self.0.sort_by_key(|row| Reverse(number(row, column)));
        self.0.truncate(limit);
        self
    }
}

fn revenue(row: &Row) -> usize {
    number(row, "price") * number(row, "quantity")
}

fn main() {
    let mut random = Random(SEED);
    let mut check = Checksum(0);
    let customers = Table::generate(300, |id| {
        Row::from([
            ("customer", Number(id)),
            ("city", pick(&CITIES, &mut random)),
            ("tier", pick(&TIERS, &mut random)),
        ])
    });
    let products = Table::generate(120, |id| {
        Row::from([
            ("product", Number(id)),
            ("category", pick(&CATEGORIES, &mut random)),
            ("price", Number(5 + random.below(200))),
        ])
    });
    let sales = Table::generate(4000, |id| {
        Row::from([
            ("sale", Number(id)),
            ("customer", Number(1 + random.below(300))),
            ("product", Number(1 + random.below(120))),
            ("quantity", Number(1 + random.below(9))),
            ("month", Number(1 + random.below(12))),
        ])
    });
    let mut shown = 0;
    for n in 1..=N {
        let month = 1 + random.below(12);
        let markets = sales
            .filter(|row| number(row, "month") == month)
            .join(&products, "product")
            .join(&customers, "customer")
            .extend("revenue", revenue)
            .group_by(
                &["city", "category"],
                &[("income", Total("revenue")), ("orders", Count)],
            )
            .top(10, "income");
        let city = pick(&CITIES, &mut random);
        let regulars = customers
            .filter(|row| row["city"] == city)
            .join(&sales, "customer")
            .join(&products, "product")
            .extend("revenue", revenue)
            .group_by(
                &["customer", "tier"],
                &[
                    ("spent", Total("revenue")),
                    ("kinds", Distinct("category")),
                    ("largest", Highest("revenue")),
                ],
            )
            .filter(|row| number(row, "kinds") >= 4)
            .top(5, "spent");
        let bulk = 4 + random.below(5);
        let staples = sales
            .filter(|row| number(row, "quantity") >= bulk)
            .group_by(
                &["product"],
                &[
                    ("buyers", Distinct("customer")),
                    ("usual", Average("quantity")),
                ],
            )
            .join(&products, "product")
            .top(8, "buyers");
        for report in [markets, regulars, staples] {
            let lines: Vec<String> = report
                .0
                .iter()
                .map(|row| join_values(row.values()))
                .collect();
            shown += lines.len();
            for letter in lines.iter().flat_map(|line| line.bytes()) {
                check.mix(letter.into());
            }
            if n == N {
                println!("{}", lines[0]);
            }
        }
    }
    println!("{shown} {}", check.0);
}
