//! A bank's double-entry ledger, with monthly interest, fees, statements and a spending report.

use std::collections::HashMap;
use std::fmt::Write;

const N: i32 = 35;
const CUSTOMERS: usize = 120;

struct Random(u32);

impl Random {
    /// A pseudo-random integer from 0 to `n - 1`.
    fn below(&mut self, n: usize) -> usize {
        self.0 = self.0.wrapping_mul(1664525).wrapping_add(1013904223);
        (self.0 >> 12) as usize % n
    }
}

const SHOPS: [&str; 8] = [
    "groceries",
    "fuel",
    "books",
    "travel",
    "clothes",
    "dining",
    "repairs",
    "health",
];

type Memo = &'static str;

fn money(cents: i32) -> String {
    let sign = if cents < 0 { "-" } else { "" };
    format!("{sign}{}.{:02}", cents.abs() / 100, cents.abs() % 100)
}

#[derive(Clone, Copy)]
enum Kind {
    Plain,
    Current { number: usize, overdraft: i32 },
    Savings { rate: f64, withdrawals: i32 },
    Card { number: usize, credit: i32 },
}

struct Entry {
    day: i32,
    amount: i32,
    memo: Memo,
}

struct Account {
    kind: Kind,
    balance: i32,
    opening: i32,
    entries: Vec<Entry>,
}

impl Account {
    fn allows(&mut self, amount: i32) -> bool {
        match &mut self.kind {
            Kind::Plain => amount <= self.balance,
            Kind::Current { overdraft, .. } => amount <= self.balance + *overdraft,
            Kind::Savings { withdrawals, .. } => {
                *withdrawals += 1;
                *withdrawals <= 2 && amount <= self.balance
            }
            Kind::Card { credit, .. } => amount <= self.balance + *credit,
        }
    }

    fn statement(&mut self, id: &str) -> String {
        let mut text = format!("{id} opening {}\n", money(self.opening));
        for Entry { day, amount, memo } in self.entries.drain(..) {
            self.opening += amount;
            let (amount, running) = (money(amount), money(self.opening));
            writeln!(text, "{day:2} {memo:10}{amount:>10}{running:>12}").expect("a string grows");
        }
        text
    }
}

struct Posting {
    from: String,
    to: String,
    amount: i32,
    memo: Memo,
}

#[derive(Default)]
struct Bank {
    accounts: HashMap<String, Account>,
    journal: Vec<Posting>,
    today: i32,
    posted: i32,
    declined: i32,
}

impl Bank {
    fn open(&mut self, id: String, kind: Kind) {
        self.accounts.insert(
            id,
            Account {
                kind,
                balance: 0,
                opening: 0,
                entries: Vec::new(),
            },
        );
    }

    fn account(&mut self, id: &str) -> &mut Account {
        self.accounts.get_mut(id).expect("the account is open")
    }

    fn post(&mut self, from: String, to: String, amount: i32, memo: Memo) {
        let day = self.today;
        for (id, amount) in [(&from, -amount), (&to, amount)] {
            let account = self.account(id);
            account.balance += amount;
            account.entries.push(Entry { day, amount, memo });
        }
        self.journal.push(Posting {
            from,
            to,
            amount,
            memo,
        });
        self.posted += 1;
    }

    fn pay(&mut self, from: String, to: String, amount: i32, memo: Memo) {
        if self.account(&from).allows(amount) {
            self.post(from, to, amount, memo);
        } else {
            self.declined += 1;
        }
    }

    fn close_month(&mut self, id: &str) {
        let account = self.account(id);
        let balance = account.balance;
        match account.kind {
            Kind::Current { .. } if balance < 0 => self.post(id.into(), "BANK".into(), 1500, "fee"),
            Kind::Current { number, .. } if balance > 100000 => {
                self.post(
                    id.into(),
                    format!("SAV-{number}"),
                    balance - 100000,
                    "sweep",
                );
            }
            Kind::Savings { rate, .. } => {
                account.kind = Kind::Savings {
                    rate,
                    withdrawals: 0,
                };
                let interest = (f64::from(balance) * rate / 12.0).round() as i32;
                if interest > 0 {
                    self.post("BANK".into(), id.into(), interest, "interest");
                }
            }
            Kind::Card { number, .. } if balance < 0 => {
                let interest = (f64::from(-balance) * 0.015).round() as i32;
                self.post(id.into(), "BANK".into(), interest, "interest");
                let half = (interest - balance) / 2;
                self.pay(format!("CUR-{number}"), id.into(), half, "repayment");
            }
            _ => {}
        }
    }

    fn transact(&mut self, random: &mut Random) {
        let (who, roll) = (random.below(CUSTOMERS), random.below(10));
        let (from, to, amount, memo) = match roll {
            0..7 => (
                format!("{}-{who}", if roll < 4 { "CUR" } else { "CRD" }),
                "WORLD".into(),
                200 + random.below(20000),
                SHOPS[random.below(SHOPS.len())],
            ),
            7..9 => (
                format!("CUR-{who}"),
                format!("CUR-{}", random.below(CUSTOMERS)),
                500 + random.below(10000),
                "transfer",
            ),
            _ => (
                format!("SAV-{who}"),
                format!("CUR-{who}"),
                5000 + random.below(30000),
                "withdrawal",
            ),
        };
        self.pay(from, to, amount as i32, memo);
    }

    fn top_three(&self, key_of: impl Fn(&Posting) -> &str) -> String {
        let mut totals: HashMap<&str, i32> = HashMap::new();
        for posting in self.journal.iter().filter(|posting| posting.to == "WORLD") {
            *totals.entry(key_of(posting)).or_default() += posting.amount;
        }
        let mut ranked: Vec<_> = totals.into_iter().collect();
        ranked.sort_by(|a, b| b.1.cmp(&a.1).then(a.0.cmp(b.0)));
        let parts: Vec<String> = ranked[..3]
            .iter()
            .map(|&(key, total)| format!("{key} {}", money(total)))
            .collect();
        parts.join(", ")
    }
}

fn main() {
    let (mut random, mut bank) = (Random(593), Bank::default());
    bank.open("BANK".into(), Kind::Plain);
    bank.open("WORLD".into(), Kind::Plain);
    for number in 0..CUSTOMERS {
        let overdraft = 10000 * random.below(6) as i32;
        let rate = (1 + random.below(4)) as f64 / 100.0;
        let credit = 50000 + 25000 * random.below(5) as i32;
        bank.open(format!("CUR-{number}"), Kind::Current { number, overdraft });
        bank.open(
            format!("SAV-{number}"),
            Kind::Savings {
                rate,
                withdrawals: 0,
            },
        );
        bank.open(format!("CRD-{number}"), Kind::Card { number, credit });
    }
    let mut ids: Vec<String> = bank.accounts.keys().cloned().collect();
    ids.sort();
    let (mut printed, mut check, mut report) = (0, 0, String::new());
    let mut file = |text: &str| {
        printed += text.len();
        for byte in text.bytes() {
            check = (check * 31 + i32::from(byte)) % 1000003;
        }
    };
    for _ in 0..N {
        bank.today = 1;
        for i in 0..CUSTOMERS {
            let wages = 90000 + 500 * i as i32;
            bank.post("WORLD".into(), format!("CUR-{i}"), wages, "wages");
        }
        for day in 1..=30 {
            bank.today = day;
            for _ in 0..80 {
                bank.transact(&mut random);
            }
        }
        for id in &ids {
            bank.close_month(id);
        }
        for id in &ids {
            file(&bank.account(id).statement(id));
        }
        report = bank.top_three(|posting| posting.memo)
            + "\n"
            + &bank.top_three(|posting| &posting.from);
        file(&report);
        bank.journal.clear();
    }
    let trial = bank.accounts.values().map(|account| account.balance).sum();
    println!(
        "posted {} declined {} printed {printed}",
        bank.posted, bank.declined
    );
    println!(
        "bank {} trial balance {}",
        money(bank.accounts["BANK"].balance),
        money(trial)
    );
    println!("{report}\n{check}");
}
