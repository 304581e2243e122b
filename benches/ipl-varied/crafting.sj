// A village economy: gatherers and crafters keep inventories, follow recipes,
// and trade in a daily auction for each good. N is the number of days.
final N = 1600;

var seed = 407;

// A pseudo-random integer from 0 to n - 1.
rand(n) {
  seed = seed * 1664525 + 1013904223;
  return (seed >>> 8) % n;
}

need(item, amount) { return {item: item, amount: amount}; }

final RECIPES = {
  wood: {makes: 4, needs: []},
  ore: {makes: 3, needs: []},
  wheat: {makes: 6, needs: []},
  hide: {makes: 2, needs: []},
  coal: {makes: 3, needs: [need("wood", 2)]},
  plank: {makes: 2, needs: [need("wood", 2)]},
  iron: {makes: 2, needs: [need("ore", 3), need("coal", 1)]},
  flour: {makes: 4, needs: [need("wheat", 4)]},
  bread: {makes: 8, needs: [need("flour", 2), need("coal", 1)]},
  tool: {makes: 2, needs: [need("iron", 1), need("plank", 1)]},
  shield: {makes: 1, needs: [need("plank", 2), need("iron", 1), need("hide", 2)]}
};
final GOODS = getNames(RECIPES);

var trades = 0, crafted = 0, retrained = 0, serial = 0;

Inventory() {
  var items = {};
  count(item) { return hasName(item, items) ? items[item] : 0; }
  add(item, amount) {
    if (hasName(item, items))
      items[item] += amount;
    else
      items[item] = amount;
  }
  take(item, amount) {
    items[item] -= amount;
    if (items[item] == 0)
      removeName(item, items);
  }
  return this;
}

Market(item) {
  var price = 10;
  var bids = Queue(), asks = Queue();

  order(who, amount, limit) { return {who: who, amount: amount, limit: limit, serial: serial++}; }
  buy(who, amount) { bids.put(order(who, amount, price * (90 + rand(30)) / 100.0)); }
  sell(who, amount) { asks.put(order(who, amount, price * (80 + rand(30)) / 100.0)); }

  // Matches the highest bids with the lowest asks, and moves the price towards balance.
  settle() {
    var buyers = sortc(toArray(bids), lambda(a, b) { return a.limit > b.limit || a.limit == b.limit && a.serial < b.serial; });
    var sellers = sortc(toArray(asks), lambda(a, b) { return a.limit < b.limit || a.limit == b.limit && a.serial < b.serial; });
    var demand = sum(map(lambda(bid) { return bid.amount; }, buyers));
    var supply = sum(map(lambda(ask) { return ask.amount; }, sellers));
    var b = 0, s = 0;
    while (b < length(buyers) && s < length(sellers) && buyers[b].limit >= sellers[s].limit) {
      var bid = buyers[b], ask = sellers[s];
      var amount = min([bid.amount, ask.amount]);
      var cost = amount * (bid.limit + ask.limit) / 2;
      ask.who.bag.take(item, amount);
      ask.who.gold += cost;
      bid.who.bag.add(item, amount);
      bid.who.gold -= cost;
      trades++;
      bid.amount -= amount;
      ask.amount -= amount;
      if (bid.amount == 0) b++;
      if (ask.amount == 0) s++;
    }
    price *= 1 + 0.05 * (demand - supply) / (demand + supply + 1);
    price = max([1, min([price, 200])]);
    bids.removeAll();
    asks.removeAll();
  }

  return this;
}

var markets = {};
for (var i = 0; i < length(GOODS); i++)
  markets[GOODS[i]] = Market(GOODS[i]);

profit(item) {
  var recipe = RECIPES[item];
  return reduce(lambda(left, part) { return left - part.amount * markets[part.item].price; },
    recipe.needs, recipe.makes * markets[item].price);
}

Villager(purse) {
  var bag = Inventory();
  var gold = purse;

  stockUp(item, wanted) {
    var missing = wanted - bag.count(item);
    if (missing > 0 && gold > missing * markets[item].price)
      markets[item].buy(me, missing);
  }

  useUp(item) {
    if (bag.count(item) == 0)
      return false;
    bag.take(item, 1);
    return true;
  }

  var me = this;
  return this;
}

Crafter(trade) {
  craft() {
    var needs = RECIPES[trade].needs;
    for (var i = 0; i < length(needs); i++)
      if (bag.count(needs[i].item) < needs[i].amount)
        return;
    for (var i = 0; i < length(needs); i++)
      bag.take(needs[i].item, needs[i].amount);
    bag.add(trade, RECIPES[trade].makes);
    crafted++;
  }

  live() {
    gold += 2 - gold / 100.0;
    var shifts = useUp("bread") ? 2 : 1;
    if (rand(6) == 0 && useUp("tool"))
      shifts += 2;
    for (; shifts > 0 && bag.count(trade) < 12; shifts--)
      craft();
    if (rand(25) == 0) {
      var other = GOODS[rand(length(GOODS))];
      if (profit(other) > profit(trade)) {
        trade = other;
        retrained++;
      }
    }
    var needs = RECIPES[trade].needs;
    for (var i = 0; i < length(needs); i++)
      stockUp(needs[i].item, 2 * needs[i].amount);
    if (trade != "bread") stockUp("bread", 2);
    if (trade != "tool") stockUp("tool", 1);
    if (bag.count(trade) > 0)
      markets[trade].sell(me, bag.count(trade));
  }

  return this -> Villager(200);
}

Guard(wage) {
  live() {
    gold += wage - gold / 100.0;
    useUp("bread");
    if (rand(5) == 0)
      useUp("shield");
    stockUp("bread", 3);
    stockUp("shield", 2);
  }
  return this -> Villager(100);
}

var village = map(lambda(i) { return i % 8 == 0 ? Guard(20 + rand(20)) : Crafter(GOODS[i % length(GOODS)]); }, range(1, 160));
var check = 0;
for (var day = 0; day < N; day++) {
  for (var i = 0; i < length(village); i++)
    village[i].live();
  for (var i = 0; i < length(GOODS); i++) {
    markets[GOODS[i]].settle();
    check = (check * 31 + (markets[GOODS[i]].price * 100 | 0)) % 1000003;
  }
}
print(trades + " " + crafted + " " + retrained);
print(sum(map(lambda(villager) { return sum(getValues(villager.bag.items)); }, village)));
print(max(map(lambda(villager) { return villager.gold; }, village)) | 0);
print(check);
