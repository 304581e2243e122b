// A stock exchange: market makers, trend followers and casual traders send orders to a
// matching engine with price and time priority. N is the number of trading rounds.
final N = 12000;

var seed = 811;

// A pseudo-random integer from 0 to n - 1.
rand(n) {
  seed = seed * 1664525 + 1013904223;
  return (seed >>> 8) % n;
}

var check = 0;
mix(value) { check = (check * 31 + value) % 1000003; }

final SYMBOLS = ["ACME", "BOLT", "CORN", "DYNA", "ECHO", "FUEL"];
var nextId = 0, trades = 0, cancelled = 0;
var resting = {};

// The orders at one price, oldest first.
Level(price, next) {
  var first = null;
  var waiting = Queue();

  // The oldest order that still has shares, or null.
  front() {
    while (first == null || first.shares == 0) {
      if (waiting.isEmpty())
        return null;
      first = waiting.get();
    }
    return first;
  }

  return this;
}

// One side of a book: a list of levels, best price first.
Side(better) {
  var top = null;

  add(order) {
    var before = null, level = top;
    while (level != null && better(level.price, order.price)) {
      before = level;
      level = level.next;
    }
    if (level == null || level.price != order.price) {
      level = Level(order.price, level);
      if (before == null)
        top = level;
      else
        before.next = level;
    }
    level.waiting.put(order);
  }

  best() {
    while (top != null) {
      var order = top.front();
      if (order != null)
        return order;
      top = top.next;
    }
    return null;
  }

  return this;
}

Book(symbol) {
  var bids = Side(lambda(a, b) { return a > b; });
  var asks = Side(lambda(a, b) { return a < b; });
  var last = 1000, average = 1000.0, volume = 0;

  execute(buyer, seller, shares, price) {
    buyer.cash -= shares * price;
    buyer.holdings[symbol] += shares;
    seller.cash += shares * price;
    seller.holdings[symbol] -= shares;
    last = price;
    average += (price - average) / 16;
    volume += shares;
    trades++;
    mix(price + shares);
  }

  // Trades what it can; the rest stays in the book if the order is a limit order.
  submit(account, side, kind, price, shares) {
    var id = nextId++;
    var buying = side == "buy";
    var opposite = buying ? asks : bids;
    while (shares > 0) {
      var other = opposite.best();
      if (other == null || kind != "market" && (buying ? other.price > price : other.price < price))
        break;
      var filled = min([shares, other.shares]);
      if (buying)
        execute(account, other.account, filled, other.price);
      else
        execute(other.account, account, filled, other.price);
      shares -= filled;
      other.shares -= filled;
      if (other.shares == 0)
        removeName(other.id, resting);
    }
    if (shares > 0 && kind == "limit") {
      var order = {id: "o" + id, account: account, price: price, shares: shares};
      var own = buying ? bids : asks;
      own.add(order);
      resting[order.id] = order;
      account.open.put(order.id);
    }
  }

  return this;
}

cancel(id) {
  if (hasName(id, resting)) {
    resting[id].shares = 0;
    removeName(id, resting);
    cancelled++;
  }
}

var books = {};
for (var i = 0; i < length(SYMBOLS); i++)
  books[SYMBOLS[i]] = Book(SYMBOLS[i]);

Trader(patience) {
  var account = {cash: 0, holdings: {}, open: Queue()};
  for (var i = 0; i < length(SYMBOLS); i++)
    account.holdings[SYMBOLS[i]] = 0;

  pickBook() { return books[SYMBOLS[rand(length(SYMBOLS))]]; }

  dropStale() {
    while (account.open.size() > patience)
      cancel(account.open.get());
  }

  return this;
}

MarketMaker(spread) {
  act() {
    var book = pickBook();
    var middle = (book.last * 7 + 1000) / 8 - account.holdings[book.symbol] / 200;
    book.submit(account, "buy", "limit", middle - spread, 50);
    book.submit(account, "sell", "limit", middle + spread, 50);
  }
  return this -> Trader(16);
}

Follower(threshold) {
  act() {
    var book = pickBook();
    var trend = book.last - book.average, held = account.holdings[book.symbol];
    if (trend > threshold && held < 500)
      book.submit(account, "buy", "immediate", book.last + 3, 30);
    else if (trend < -threshold && held > -500)
      book.submit(account, "sell", "immediate", book.last - 3, 30);
  }
  return this -> Trader(0);
}

Casual() {
  act() {
    var book = pickBook();
    var side = rand(2) == 0 ? "buy" : "sell";
    var kind = rand(5) == 0 ? "market" : "limit";
    book.submit(account, side, kind, book.last + rand(21) - 10, 1 + rand(60));
  }
  return this -> Trader(8);
}

var traders = map(lambda(i) {
  if (i % 5 == 0) return MarketMaker(2 + rand(4));
  return i % 5 == 1 ? Follower(1 + rand(3)) : Casual();
}, range(1, 40));

for (var turn = 0; turn < N; turn++)
  for (var i = 0; i < length(traders); i++) {
    traders[i].act();
    traders[i].dropStale();
  }

print(nextId + " " + trades + " " + cancelled + " " + length(getNames(resting)));
for (var i = 0; i < length(SYMBOLS); i++) {
  var book = books[SYMBOLS[i]];
  print(book.symbol + " " + book.last + " " + book.volume);
}
print(max(map(lambda(trader) { return trader.account.cash; }, traders)));
print(check);
