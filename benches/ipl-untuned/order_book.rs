//! A stock exchange: traders send orders to a matching engine with price and time priority.

use std::cell::Cell;
use std::collections::{BTreeMap, HashMap, VecDeque};
use std::rc::Rc;

const N: i32 = 12000;
const SEED: u32 = 811;

struct Random(u32);

impl Random {
    /// A pseudo-random integer from 0 to `n - 1`.
    fn below(&mut self, n: i32) -> i32 {
        self.0 = self.0.wrapping_mul(1664525).wrapping_add(1013904223);
        (self.0 >> 8) as i32 % n
    }
}

struct Checksum(i32);

impl Checksum {
    fn mix(&mut self, value: i32) {
        self.0 = (self.0 * 31 + value) % 1000003;
    }
}

const SYMBOLS: [&str; 6] = ["ACME", "BOLT", "CORN", "DYNA", "ECHO", "FUEL"];

#[derive(Clone, Copy, PartialEq)]
enum Direction {
    Buy,
    Sell,
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Market,
    Limit,
    Immediate,
}

struct Order {
    id: String,
    account: usize,
    price: i32,
    shares: Cell<i32>,
}

/// The orders at each price, oldest first; the best price has the lowest key.
#[derive(Default)]
struct Side {
    levels: BTreeMap<i32, VecDeque<Rc<Order>>>,
}

impl Side {
    fn best(&mut self) -> Option<Rc<Order>> {
        loop {
            let mut level = self.levels.first_entry()?;
            while let Some(order) = level.get().front() {
                if order.shares.get() > 0 {
                    return Some(Rc::clone(order));
                }
                level.get_mut().pop_front();
            }
            level.remove();
        }
    }
}

struct Book {
    bids: Side,
    asks: Side,
    last: i32,
    average: f64,
    volume: i32,
}

#[derive(Default)]
struct Account {
    cash: i32,
    holdings: [i32; SYMBOLS.len()],
    open: VecDeque<String>,
}

struct Exchange {
    books: Vec<Book>,
    accounts: Vec<Account>,
    resting: HashMap<String, Rc<Order>>,
    next_id: i32,
    trades: i32,
    cancelled: i32,
    check: Checksum,
}

impl Exchange {
    fn execute(&mut self, symbol: usize, buyer: usize, seller: usize, shares: i32, price: i32) {
        self.accounts[buyer].cash -= shares * price;
        self.accounts[buyer].holdings[symbol] += shares;
        self.accounts[seller].cash += shares * price;
        self.accounts[seller].holdings[symbol] -= shares;
        let book = &mut self.books[symbol];
        book.last = price;
        book.average += (f64::from(price) - book.average) / 16.0;
        book.volume += shares;
        self.trades += 1;
        self.check.mix(price + shares);
    }

    fn submit(
        &mut self,
        symbol: usize,
        account: usize,
        direction: Direction,
        kind: Kind,
        price: i32,
        mut shares: i32,
    ) {
        let id = self.next_id;
        self.next_id += 1;
        let buying = direction == Direction::Buy;
        while shares > 0 {
            let book = &mut self.books[symbol];
            let opposite = if buying {
                &mut book.asks
            } else {
                &mut book.bids
            };
            let Some(other) = opposite.best() else { break };
            let too_far = if buying {
                other.price > price
            } else {
                other.price < price
            };
            if kind != Kind::Market && too_far {
                break;
            }
            let filled = shares.min(other.shares.get());
            if buying {
                self.execute(symbol, account, other.account, filled, other.price);
            } else {
                self.execute(symbol, other.account, account, filled, other.price);
            }
            shares -= filled;
            other.shares.set(other.shares.get() - filled);
            if other.shares.get() == 0 {
                self.resting.remove(&other.id);
            }
        }
        if shares > 0 && kind == Kind::Limit {
            let order = Rc::new(Order {
                id: format!("o{id}"),
                account,
                price,
                shares: Cell::new(shares),
            });
            let book = &mut self.books[symbol];
            let (own, key) = if buying {
                (&mut book.bids, -price)
            } else {
                (&mut book.asks, price)
            };
            own.levels
                .entry(key)
                .or_default()
                .push_back(Rc::clone(&order));
            self.accounts[account].open.push_back(order.id.clone());
            self.resting.insert(order.id.clone(), order);
        }
    }

    fn drop_stale(&mut self, account: usize, patience: usize) {
        let open = &mut self.accounts[account].open;
        for id in open.drain(..open.len().saturating_sub(patience)) {
            if let Some(order) = self.resting.remove(&id) {
                order.shares.set(0);
                self.cancelled += 1;
            }
        }
    }
}

enum Trader {
    MarketMaker { spread: i32 },
    Follower { threshold: f64 },
    Casual,
}

impl Trader {
    fn patience(&self) -> usize {
        match self {
            Self::MarketMaker { .. } => 16,
            Self::Follower { .. } => 0,
            Self::Casual => 8,
        }
    }

    fn act(&self, me: usize, exchange: &mut Exchange, random: &mut Random) {
        use Direction::{Buy, Sell};
        let symbol = random.below(SYMBOLS.len() as i32) as usize;
        let Book { last, average, .. } = exchange.books[symbol];
        let held = exchange.accounts[me].holdings[symbol];
        match *self {
            Self::MarketMaker { spread } => {
                let middle = (last * 7 + 1000) / 8 - held / 200;
                exchange.submit(symbol, me, Buy, Kind::Limit, middle - spread, 50);
                exchange.submit(symbol, me, Sell, Kind::Limit, middle + spread, 50);
            }
            Self::Follower { threshold } => {
                let trend = f64::from(last) - average;
                if trend > threshold && held < 500 {
                    exchange.submit(symbol, me, Buy, Kind::Immediate, last + 3, 30);
                } else if trend < -threshold && held > -500 {
                    exchange.submit(symbol, me, Sell, Kind::Immediate, last - 3, 30);
                }
            }
            Self::Casual => {
                let direction = if random.below(2) == 0 { Buy } else { Sell };
                let kind = if random.below(5) == 0 {
                    Kind::Market
                } else {
                    Kind::Limit
                };
                let price = last + random.below(21) - 10;
                exchange.submit(symbol, me, direction, kind, price, 1 + random.below(60));
            }
        }
    }
}

fn main() {
    let mut random = Random(SEED);
    let traders: Vec<Trader> = (1..=40)
        .map(|i| match i % 5 {
            0 => Trader::MarketMaker {
                spread: 2 + random.below(4),
            },
            1 => Trader::Follower {
                threshold: f64::from(1 + random.below(3)),
            },
            _ => Trader::Casual,
        })
        .collect();
    let mut exchange = Exchange {
        books: SYMBOLS
            .iter()
            .map(|_| Book {
                bids: Side::default(),
                asks: Side::default(),
                last: 1000,
                average: 1000.0,
                volume: 0,
            })
            .collect(),
        accounts: traders.iter().map(|_| Account::default()).collect(),
        resting: HashMap::new(),
        next_id: 0,
        trades: 0,
        cancelled: 0,
        check: Checksum(0),
    };
    for _ in 0..N {
        for (me, trader) in traders.iter().enumerate() {
            trader.act(me, &mut exchange, &mut random);
            exchange.drop_stale(me, trader.patience());
        }
    }
    println!(
        "{} {} {} {}",
        exchange.next_id,
        exchange.trades,
        exchange.cancelled,
        exchange.resting.len()
    );
    for (symbol, book) in SYMBOLS.iter().zip(&exchange.books) {
        println!("{symbol} {} {}", book.last, book.volume);
    }
    let richest = exchange.accounts.iter().map(|account| account.cash).max();
    println!("{}\n{}", richest.unwrap_or(0), exchange.check.0);
}
