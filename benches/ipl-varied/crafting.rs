//! A village economy: gatherers and crafters keep inventories, follow recipes, and trade in daily
//! auctions.

use std::collections::HashMap;

const N: i32 = 1600;

struct Random(u32);

impl Random {
    /// A pseudo-random integer from 0 to `n - 1`.
    fn below(&mut self, n: usize) -> usize {
        self.0 = self.0.wrapping_mul(1664525).wrapping_add(1013904223);
        (self.0 >> 8) as usize % n
    }
}

type Item = &'static str;
type Needs = &'static [(Item, i32)];

#[derive(Clone, Copy)]
struct Recipe {
    makes: i32,
    needs: Needs,
}

const RECIPES: [(Item, i32, Needs); 11] = [
    ("wood", 4, &[]),
    ("ore", 3, &[]),
    ("wheat", 6, &[]),
    ("hide", 2, &[]),
    ("coal", 3, &[("wood", 2)]),
    ("plank", 2, &[("wood", 2)]),
    ("iron", 2, &[("ore", 3), ("coal", 1)]),
    ("flour", 4, &[("wheat", 4)]),
    ("bread", 8, &[("flour", 2), ("coal", 1)]),
    ("tool", 2, &[("iron", 1), ("plank", 1)]),
    ("shield", 1, &[("plank", 2), ("iron", 1), ("hide", 2)]),
];

#[derive(Default)]
struct Inventory {
    items: HashMap<Item, i32>,
}

impl Inventory {
    fn count(&self, item: Item) -> i32 {
        self.items.get(item).copied().unwrap_or(0)
    }

    fn add(&mut self, item: Item, amount: i32) {
        *self.items.entry(item).or_insert(0) += amount;
    }

    fn take(&mut self, item: Item, amount: i32) {
        let left = self.items.get_mut(item).expect("the item is in stock");
        *left -= amount;
        if *left == 0 {
            self.items.remove(item);
        }
    }
}

/// `who` is an index into the village.
struct Order {
    who: usize,
    amount: i32,
    limit: f64,
    serial: i32,
}

struct Market {
    item: Item,
    price: f64,
    bids: Vec<Order>,
    asks: Vec<Order>,
}

impl Market {
    fn settle(&mut self, village: &mut [Villager], trades: &mut i32) {
        let (buyers, sellers) = (&mut self.bids, &mut self.asks);
        buyers.sort_by(|a, b| b.limit.total_cmp(&a.limit).then(a.serial.cmp(&b.serial)));
        sellers.sort_by(|a, b| a.limit.total_cmp(&b.limit).then(a.serial.cmp(&b.serial)));
        let demand: i32 = buyers.iter().map(|bid| bid.amount).sum();
        let supply: i32 = sellers.iter().map(|ask| ask.amount).sum();
        let (mut b, mut s) = (0, 0);
        while b < buyers.len() && s < sellers.len() && buyers[b].limit >= sellers[s].limit {
            let (bid, ask) = (&mut buyers[b], &mut sellers[s]);
            let amount = bid.amount.min(ask.amount);
            let cost = f64::from(amount) * (bid.limit + ask.limit) / 2.0;
            village[ask.who].bag.take(self.item, amount);
            village[ask.who].gold += cost;
            village[bid.who].bag.add(self.item, amount);
            village[bid.who].gold -= cost;
            *trades += 1;
            bid.amount -= amount;
            ask.amount -= amount;
            if bid.amount == 0 {
                b += 1;
            }
            if ask.amount == 0 {
                s += 1;
            }
        }
        self.price *= 1.0 + 0.05 * f64::from(demand - supply) / f64::from(demand + supply + 1);
        self.price = self.price.clamp(1.0, 200.0);
        buyers.clear();
        sellers.clear();
    }
}

struct Economy {
    random: Random,
    goods: Vec<Item>,
    recipes: HashMap<Item, Recipe>,
    markets: HashMap<Item, Market>,
    crafted: i32,
    retrained: i32,
    serial: i32,
}

impl Economy {
    fn post(&mut self, item: Item, who: usize, amount: i32, buying: bool) {
        let market = self.markets.get_mut(item).expect("every good has a market");
        let (orders, lowest) = if buying {
            (&mut market.bids, 90)
        } else {
            (&mut market.asks, 80)
        };
        let limit = market.price * (lowest + self.random.below(30)) as f64 / 100.0;
        self.serial += 1;
        orders.push(Order {
            who,
            amount,
            limit,
            serial: self.serial,
        });
    }

    fn profit(&self, item: Item) -> f64 {
        let recipe = self.recipes[item];
        let worth = |item, amount| f64::from(amount) * self.markets[item].price;
        recipe
            .needs
            .iter()
            .fold(worth(item, recipe.makes), |left, &(part, amount)| {
                left - worth(part, amount)
            })
    }
}

#[derive(Clone, Copy)]
enum Job {
    Crafter(Item),
    Guard(f64),
}

struct Villager {
    id: usize,
    bag: Inventory,
    gold: f64,
    job: Job,
}

impl Villager {
    fn stock_up(&self, item: Item, wanted: i32, economy: &mut Economy) {
        let missing = wanted - self.bag.count(item);
        if missing > 0 && self.gold > f64::from(missing) * economy.markets[item].price {
            economy.post(item, self.id, missing, true);
        }
    }

    fn use_up(&mut self, item: Item) -> bool {
        let has = self.bag.count(item) > 0;
        if has {
            self.bag.take(item, 1);
        }
        has
    }

    fn craft(&mut self, trade: Item, economy: &mut Economy) {
        let Recipe { makes, needs } = economy.recipes[trade];
        if needs
            .iter()
            .any(|&(item, amount)| self.bag.count(item) < amount)
        {
            return;
        }
        for &(item, amount) in needs {
            self.bag.take(item, amount);
        }
        self.bag.add(trade, makes);
        economy.crafted += 1;
    }

    fn live_as_crafter(&mut self, mut trade: Item, economy: &mut Economy) {
        self.gold += 2.0 - self.gold / 100.0;
        let mut shifts = if self.use_up("bread") { 2 } else { 1 };
        if economy.random.below(6) == 0 && self.use_up("tool") {
            shifts += 2;
        }
        while shifts > 0 && self.bag.count(trade) < 12 {
            self.craft(trade, economy);
            shifts -= 1;
        }
        if economy.random.below(25) == 0 {
            let other = economy.goods[economy.random.below(economy.goods.len())];
            if economy.profit(other) > economy.profit(trade) {
                trade = other;
                self.job = Job::Crafter(other);
                economy.retrained += 1;
            }
        }
        for &(item, amount) in economy.recipes[trade].needs {
            self.stock_up(item, 2 * amount, economy);
        }
        if trade != "bread" {
            self.stock_up("bread", 2, economy);
        }
        if trade != "tool" {
            self.stock_up("tool", 1, economy);
        }
        let stock = self.bag.count(trade);
        if stock > 0 {
            economy.post(trade, self.id, stock, false);
        }
    }

    fn live_as_guard(&mut self, wage: f64, economy: &mut Economy) {
        self.gold += wage - self.gold / 100.0;
        self.use_up("bread");
        if economy.random.below(5) == 0 {
            self.use_up("shield");
        }
        self.stock_up("bread", 3, economy);
        self.stock_up("shield", 2, economy);
    }
}

fn main() {
    let recipes =
        HashMap::from(RECIPES.map(|(item, makes, needs)| (item, Recipe { makes, needs })));
    let mut goods: Vec<Item> = recipes.keys().copied().collect();
    goods.sort();
    let markets = goods
        .iter()
        .map(|&item| {
            (
                item,
                Market {
                    item,
                    price: 10.0,
                    bids: Vec::new(),
                    asks: Vec::new(),
                },
            )
        })
        .collect();
    let mut economy = Economy {
        random: Random(407),
        goods,
        recipes,
        markets,
        crafted: 0,
        retrained: 0,
        serial: 0,
    };
    let mut village = Vec::new();
    for i in 1..=160 {
        let (job, gold) = if i % 8 == 0 {
            (Job::Guard((20 + economy.random.below(20)) as f64), 100.0)
        } else {
            (Job::Crafter(economy.goods[i % economy.goods.len()]), 200.0)
        };
        village.push(Villager {
            id: i - 1,
            bag: Inventory::default(),
            gold,
            job,
        });
    }
    let (mut trades, mut check) = (0, 0);
    for _ in 0..N {
        for villager in &mut village {
            match villager.job {
                Job::Crafter(trade) => villager.live_as_crafter(trade, &mut economy),
                Job::Guard(wage) => villager.live_as_guard(wage, &mut economy),
            }
        }
        for item in &economy.goods {
            let market = economy
                .markets
                .get_mut(item)
                .expect("every good has a market");
            market.settle(&mut village, &mut trades);
            check = (check * 31 + (market.price * 100.0) as i32) % 1000003;
        }
    }
    let stock: i32 = village
        .iter()
        .flat_map(|villager| villager.bag.items.values())
        .sum();
    let richest = village
        .iter()
        .map(|villager| villager.gold)
        .fold(f64::MIN, f64::max);
    println!("{trades} {} {}", economy.crafted, economy.retrained);
    println!("{stock}\n{}\n{check}", richest as i32);
}
