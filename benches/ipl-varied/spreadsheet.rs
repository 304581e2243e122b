//! A spreadsheet that recalculates only the cells that an edit reaches.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

const N: i32 = 37000;

const ROWS: i32 = 200;
const GROUP: i32 = 20;

struct Random(u32);

impl Random {
    /// A pseudo-random integer from 0 to `n - 1`.
    fn below(&mut self, n: i32) -> i32 {
        self.0 = self.0.wrapping_mul(1664525).wrapping_add(1013904223);
        (self.0 >> 8) as i32 % n
    }
}

#[derive(Clone, Default)]
enum Value {
    #[default]
    Blank,
    Number(f64),
    Text(String),
}

use Value::{Blank, Number, Text};

impl Value {
    fn number(self) -> Option<f64> {
        match self {
            Number(number) => Some(number),
            _ => None,
        }
    }
}

type Formula = Rc<dyn Fn(&mut Sheet) -> Value>;

#[derive(Default)]
struct Cell {
    value: Value,
    formula: Option<Formula>,
    stale: bool,
    readers: HashSet<usize>,
}

#[derive(Default)]
struct Sheet {
    names: HashMap<String, usize>,
    cells: Vec<Cell>,
    reader: Option<usize>,
    evaluations: i32,
}

impl Sheet {
    fn cell_at(&mut self, name: &str) -> usize {
        if let Some(&at) = self.names.get(name) {
            return at;
        }
        self.names.insert(name.to_string(), self.cells.len());
        self.cells.push(Cell::default());
        self.cells.len() - 1
    }

    fn invalidate(&mut self, at: usize) {
        let affected: Vec<_> = self.cells[at].readers.drain().collect();
        for reader in affected {
            if !self.cells[reader].stale {
                self.cells[reader].stale = true;
                self.invalidate(reader);
            }
        }
    }

    fn store(&mut self, name: &str, value: Value, formula: Option<Formula>) {
        let at = self.cell_at(name);
        let cell = &mut self.cells[at];
        cell.stale = formula.is_some();
        (cell.value, cell.formula) = (value, formula);
        self.invalidate(at);
    }

    fn set(&mut self, name: &str, value: Value) {
        self.store(name, value, None);
    }

    fn define(&mut self, name: &str, formula: Formula) {
        self.store(name, Blank, Some(formula));
    }

    fn get(&mut self, name: &str) -> Value {
        let at = self.cell_at(name);
        let cell = &mut self.cells[at];
        if let Some(reader) = self.reader {
            cell.readers.insert(reader);
        }
        if cell.stale
            && let Some(formula) = cell.formula.clone()
        {
            let outer = self.reader.replace(at);
            self.cells[at].value = formula(self);
            self.cells[at].stale = false;
            self.reader = outer;
            self.evaluations += 1;
        }
        self.cells[at].value.clone()
    }

    fn numbers(&mut self, column: char, first: i32, last: i32) -> Vec<f64> {
        (first..=last)
            .filter_map(|row| self.get(&name(column, row)).number())
            .collect()
    }
}

fn name(column: char, row: i32) -> String {
    format!("{column}{row}")
}

fn product(a: String, b: String) -> Formula {
    Rc::new(move |sheet| match (sheet.get(&a), sheet.get(&b)) {
        (Blank, _) | (_, Blank) => Blank,
        (Number(x), Number(y)) => Number(x * y),
        _ => Text("#VALUE".into()),
    })
}

fn discounted(name: String, limit: f64) -> Formula {
    Rc::new(move |sheet| match sheet.get(&name) {
        Number(amount) if amount > limit => {
            Number(amount * (1.0 - sheet.get("H1").number().unwrap_or(0.0)))
        }
        other => other,
    })
}

fn label(name: String) -> Formula {
    Rc::new(move |sheet| match sheet.get(&name) {
        Number(amount) => Text(format!("${}", amount as i32)),
        _ => Text(format!("check {name}")),
    })
}

fn summary(operation: fn(&[f64]) -> f64, column: char, first: i32, last: i32) -> Formula {
    Rc::new(move |sheet| {
        let values = sheet.numbers(column, first, last);
        if values.is_empty() {
            Text("#EMPTY".into())
        } else {
            Number(operation(&values))
        }
    })
}

fn sum(values: &[f64]) -> f64 {
    values.iter().sum()
}

fn average(values: &[f64]) -> f64 {
    sum(values) / values.len() as f64
}

fn max(values: &[f64]) -> f64 {
    values.iter().copied().fold(f64::MIN, f64::max)
}

fn quantity(random: &mut Random) -> Value {
    Number(f64::from(1 + random.below(20)))
}

fn price(random: &mut Random) -> Value {
    Number(f64::from(random.below(400)) / 4.0)
}

fn main() {
    let random = &mut Random(204);
    let mut sheet = Sheet::default();
    sheet.set("H1", Number(0.125));
    for row in 1..=ROWS {
        sheet.set(&name('A', row), quantity(random));
        sheet.set(&name('B', row), price(random));
        sheet.define(&name('C', row), product(name('A', row), name('B', row)));
        sheet.define(&name('D', row), discounted(name('C', row), 500.0));
        sheet.define(&name('E', row), label(name('D', row)));
    }
    for group in 1..=ROWS / GROUP {
        let (first, last) = ((group - 1) * GROUP + 1, group * GROUP);
        sheet.define(&name('F', group), summary(sum, 'D', first, last));
        sheet.define(&name('G', group), summary(average, 'A', first, last));
    }
    sheet.define("H2", summary(sum, 'F', 1, ROWS / GROUP));
    sheet.define("H3", summary(max, 'G', 1, ROWS / GROUP));

    let (mut check, mut letters) = (0, 0);
    for _ in 0..N {
        let row = 1 + random.below(ROWS);
        match random.below(100) {
            0 => sheet.set("H1", Number(f64::from(random.below(5)) / 16.0)),
            1..5 => sheet.set(&name('A', row), Blank),
            5..9 => sheet.set(&name('B', row), Text("ask".into())),
            9..55 => sheet.set(&name('A', row), quantity(random)),
            _ => sheet.set(&name('B', row), price(random)),
        }
        for shown in [&name('D', row), &name('E', row), "H2", "H3"] {
            match sheet.get(shown) {
                Number(value) => check = (check * 31 + (value * 100.0) as i32) % 1000003,
                Text(text) => letters += text.len(),
                Blank => {}
            }
        }
    }
    println!("{}\n{letters}\n{check}", sheet.evaluations);
}
