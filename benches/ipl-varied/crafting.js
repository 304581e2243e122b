// A village economy: gatherers and crafters keep inventories, follow recipes, and trade in daily auctions.
'use strict';
const N = 1600;

let seed = 407;

function rand(n) {
  seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
  return (seed >>> 8) % n;
}

const need = (item, amount) => ({ item, amount });

const RECIPES = {
  wood: { makes: 4, needs: [] },
  ore: { makes: 3, needs: [] },
  wheat: { makes: 6, needs: [] },
  hide: { makes: 2, needs: [] },
  coal: { makes: 3, needs: [need('wood', 2)] },
  plank: { makes: 2, needs: [need('wood', 2)] },
  iron: { makes: 2, needs: [need('ore', 3), need('coal', 1)] },
  flour: { makes: 4, needs: [need('wheat', 4)] },
  bread: { makes: 8, needs: [need('flour', 2), need('coal', 1)] },
  tool: { makes: 2, needs: [need('iron', 1), need('plank', 1)] },
  shield: { makes: 1, needs: [need('plank', 2), need('iron', 1), need('hide', 2)] },
};
const GOODS = Object.keys(RECIPES).sort();

let trades = 0, crafted = 0, retrained = 0, serial = 0;

class Inventory {
  constructor() {
    this.items = new Map();
  }
  count(item) {
    return this.items.get(item) ?? 0;
  }
  add(item, amount) {
    this.items.set(item, this.count(item) + amount);
  }
  take(item, amount) {
    const left = this.items.get(item) - amount;
    if (left === 0) this.items.delete(item);
    else this.items.set(item, left);
  }
}

const order = (who, amount, limit) => ({ who, amount, limit, serial: serial++ });
const totalAmount = orders => orders.reduce((total, { amount }) => total + amount, 0);

class Market {
  constructor(item) {
    this.item = item;
    this.price = 10;
    this.bids = [];
    this.asks = [];
  }
  buy(who, amount) {
    this.bids.push(order(who, amount, this.price * (90 + rand(30)) / 100));
  }
  sell(who, amount) {
    this.asks.push(order(who, amount, this.price * (80 + rand(30)) / 100));
  }
  settle() {
    const buyers = this.bids.sort((a, b) => b.limit - a.limit || a.serial - b.serial);
    const sellers = this.asks.sort((a, b) => a.limit - b.limit || a.serial - b.serial);
    const demand = totalAmount(buyers), supply = totalAmount(sellers);
    let b = 0, s = 0;
    while (b < buyers.length && s < sellers.length && buyers[b].limit >= sellers[s].limit) {
      const bid = buyers[b], ask = sellers[s];
      const amount = Math.min(bid.amount, ask.amount), cost = amount * (bid.limit + ask.limit) / 2;
      ask.who.bag.take(this.item, amount);
      ask.who.gold += cost;
      bid.who.bag.add(this.item, amount);
      bid.who.gold -= cost;
      trades++;
      bid.amount -= amount;
      ask.amount -= amount;
      if (bid.amount === 0) b++;
      if (ask.amount === 0) s++;
    }
    this.price *= 1 + 0.05 * (demand - supply) / (demand + supply + 1);
    this.price = Math.max(1, Math.min(this.price, 200));
    this.bids = [];
    this.asks = [];
  }
}

const markets = {};
for (const item of GOODS) markets[item] = new Market(item);

function profit(item) {
  const recipe = RECIPES[item];
  return recipe.needs.reduce((left, part) => left - part.amount * markets[part.item].price, recipe.makes * markets[item].price);
}

class Villager {
  constructor(purse) {
    this.bag = new Inventory();
    this.gold = purse;
  }
  stockUp(item, wanted) {
    const missing = wanted - this.bag.count(item);
    if (missing > 0 && this.gold > missing * markets[item].price) markets[item].buy(this, missing);
  }
  useUp(item) {
    if (this.bag.count(item) === 0) return false;
    this.bag.take(item, 1);
    return true;
  }
}

class Crafter extends Villager {
  constructor(trade) {
    super(200);
    this.trade = trade;
  }
  craft() {
    const { makes, needs } = RECIPES[this.trade];
    for (const part of needs) if (this.bag.count(part.item) < part.amount) return;
    for (const part of needs) this.bag.take(part.item, part.amount);
    this.bag.add(this.trade, makes);
    crafted++;
  }
  live() {
    this.gold += 2 - this.gold / 100;
    let shifts = this.useUp('bread') ? 2 : 1;
    if (rand(6) === 0 && this.useUp('tool')) shifts += 2;
    for (; shifts > 0 && this.bag.count(this.trade) < 12; shifts--) this.craft();
    if (rand(25) === 0) {
      const other = GOODS[rand(GOODS.length)];
      if (profit(other) > profit(this.trade)) {
        this.trade = other;
        retrained++;
      }
    }
    for (const part of RECIPES[this.trade].needs) this.stockUp(part.item, 2 * part.amount);
    if (this.trade !== 'bread') this.stockUp('bread', 2);
    if (this.trade !== 'tool') this.stockUp('tool', 1);
    const stock = this.bag.count(this.trade);
    if (stock > 0) markets[this.trade].sell(this, stock);
  }
}

class Guard extends Villager {
  constructor(wage) {
    super(100);
    this.wage = wage;
  }
  live() {
    this.gold += this.wage - this.gold / 100;
    this.useUp('bread');
    if (rand(5) === 0) this.useUp('shield');
    this.stockUp('bread', 3);
    this.stockUp('shield', 2);
  }
}

function main() {
  const village = [];
  for (let i = 1; i <= 160; i++) village.push(i % 8 === 0 ? new Guard(20 + rand(20)) : new Crafter(GOODS[i % GOODS.length]));
  let check = 0, stock = 0;
  for (let day = 0; day < N; day++) {
    for (const villager of village) villager.live();
    for (const item of GOODS) {
      markets[item].settle();
      check = (check * 31 + (markets[item].price * 100 | 0)) % 1000003;
    }
  }
  for (const villager of village) for (const amount of villager.bag.items.values()) stock += amount;
  const richest = Math.max(...village.map(villager => villager.gold));
  console.log(`${trades} ${crafted} ${retrained}\n${stock}\n${richest | 0}\n${check}`);
}

main();
