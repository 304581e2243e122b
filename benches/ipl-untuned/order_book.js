// A stock exchange: traders send orders to a matching engine with price and time priority.
'use strict';
const N = 12000;

let seed = 811;

function rand(n) {
  seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
  return (seed >>> 8) % n;
}

let check = 0;

function mix(value) {
  check = (check * 31 + value) % 1000003;
}

const SYMBOLS = ['ACME', 'BOLT', 'CORN', 'DYNA', 'ECHO', 'FUEL'];
let nextId = 0, trades = 0, cancelled = 0;
const resting = new Map();

class Level {
  constructor(price, next) {
    this.price = price;
    this.next = next;
    this.first = null;
    this.waiting = [];
  }
  front() {
    while (this.first === null || this.first.shares === 0) {
      if (this.waiting.length === 0) return null;
      this.first = this.waiting.shift();
    }
    return this.first;
  }
}

class Side {
  constructor(better) {
    this.better = better;
    this.top = null;
  }
  add(order) {
    let before = null, level = this.top;
    while (level !== null && this.better(level.price, order.price)) {
      before = level;
      level = level.next;
    }
    if (level === null || level.price !== order.price) {
      level = new Level(order.price, level);
      if (before === null) this.top = level;
      else before.next = level;
    }
    level.waiting.push(order);
  }
  best() {
    while (this.top !== null) {
      const order = this.top.front();
      if (order !== null) return order;
      this.top = this.top.next;
    }
    return null;
  }
}

class Book {
  constructor(symbol) {
    this.symbol = symbol;
    this.bids = new Side((a, b) => a > b);
    this.asks = new Side((a, b) => a < b);
    this.last = 1000;
    this.average = 1000;
    this.volume = 0;
  }
  execute(buyer, seller, shares, price) {
    buyer.cash -= shares * price;
    buyer.holdings[this.symbol] += shares;
    seller.cash += shares * price;
    seller.holdings[this.symbol] -= shares;
    this.last = price;
    this.average += (price - this.average) / 16;
    this.volume += shares;
    trades++;
    mix(price + shares);
  }
  submit(account, side, kind, price, shares) {
    const id = nextId++;
    const buying = side === 'buy';
    const opposite = buying ? this.asks : this.bids;
    while (shares > 0) {
      const other = opposite.best();
      if (other === null || (kind !== 'market' && (buying ? other.price > price : other.price < price))) break;
      const filled = Math.min(shares, other.shares);
      if (buying) this.execute(account, other.account, filled, other.price);
      else this.execute(other.account, account, filled, other.price);
      shares -= filled;
      other.shares -= filled;
      if (other.shares === 0) resting.delete(other.id);
    }
    if (shares > 0 && kind === 'limit') {
      const order = { id: 'o' + id, account, price, shares };
      (buying ? this.bids : this.asks).add(order);
      resting.set(order.id, order);
      account.open.push(order.id);
    }
  }
}

function cancel(id) {
  const order = resting.get(id);
  if (order) {
    order.shares = 0;
    resting.delete(id);
    cancelled++;
  }
}

const books = new Map(SYMBOLS.map((symbol) => [symbol, new Book(symbol)]));

class Trader {
  constructor(patience) {
    this.patience = patience;
    this.account = { cash: 0, holdings: {}, open: [] };
    for (const symbol of SYMBOLS) this.account.holdings[symbol] = 0;
  }
  pickBook() {
    return books.get(SYMBOLS[rand(SYMBOLS.length)]);
  }
  dropStale() {
    while (this.account.open.length > this.patience) cancel(this.account.open.shift());
  }
}

class MarketMaker extends Trader {
  constructor(spread) {
    super(16);
    this.spread = spread;
  }
  act() {
    const book = this.pickBook();
    const middle = Math.trunc((book.last * 7 + 1000) / 8) - Math.trunc(this.account.holdings[book.symbol] / 200);
    book.submit(this.account, 'buy', 'limit', middle - this.spread, 50);
    book.submit(this.account, 'sell', 'limit', middle + this.spread, 50);
  }
}

class Follower extends Trader {
  constructor(threshold) {
    super(0);
    this.threshold = threshold;
  }
  act() {
    const book = this.pickBook();
    const trend = book.last - book.average, held = this.account.holdings[book.symbol];
    if (trend > this.threshold && held < 500) book.submit(this.account, 'buy', 'immediate', book.last + 3, 30);
    else if (trend < -this.threshold && held > -500) book.submit(this.account, 'sell', 'immediate', book.last - 3, 30);
  }
}

class Casual extends Trader {
  constructor() {
    super(8);
  }
  act() {
    const book = this.pickBook();
    const side = rand(2) === 0 ? 'buy' : 'sell';
    const kind = rand(5) === 0 ? 'market' : 'limit';
    book.submit(this.account, side, kind, book.last + rand(21) - 10, 1 + rand(60));
  }
}

const traders = [];
for (let i = 1; i <= 40; i++) {
  if (i % 5 === 0) traders.push(new MarketMaker(2 + rand(4)));
  else traders.push(i % 5 === 1 ? new Follower(1 + rand(3)) : new Casual());
}

for (let turn = 0; turn < N; turn++) {
  for (const trader of traders) {
    trader.act();
    trader.dropStale();
  }
}

console.log(`${nextId} ${trades} ${cancelled} ${resting.size}`);
for (const book of books.values()) console.log(`${book.symbol} ${book.last} ${book.volume}`);
console.log(`${Math.max(...traders.map((trader) => trader.account.cash))}`);
console.log(`${check}`);
