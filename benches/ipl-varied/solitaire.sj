// Klondike solitaire played by a list of rules: the first rule that finds a move makes it, until
// the game is won or stuck. N is the number of deals.
final N = 2800;

final ACE = 1, KING = 13;
final SUITS = ["clubs", "diamonds", "hearts", "spades"];

var seed = 5252;

// A pseudo-random integer from 0 to n - 1.
rand(n) {
  seed = seed * 1664525 + 1013904223;
  return (seed >>> 12) % n;
}

final DECK = mappend(lambda(suit) {
  return map(lambda(rank) { return {suit: suit, rank: rank, red: suit == "diamonds" || suit == "hearts"}; }, range(ACE, KING));
}, SUITS);

shuffled() {
  var cards = new array[length(DECK)];
  arrayCopy(DECK, 0, cards, 0, length(DECK));
  for (var i = length(cards) - 1; i > 0; i--) {
    var j = rand(i + 1), card = cards[i];
    cards[i] = cards[j];
    cards[j] = card;
  }
  return cards;
}

Pile() {
  var cards = new array[24], count = 0;
  isEmpty() { return count == 0; }
  top() { return cards[count - 1]; }
  add(card) { cards[count++] = card; }
  take() { return cards[--count]; }

  // Moves the cards from `index` up, keeping their order.
  moveTo(other, index) {
    for (var i = index; i < count; i++)
      other.add(cards[i]);
    count = index;
  }

  return this;
}

Foundation() {
  accepts(card) { return card.rank == count + 1; }
  return this -> Pile();
}

// The lowest `hidden` cards of a column lie face down.
Column(hidden) {
  accepts(card) { return isEmpty() ? card.rank == KING : top().red != card.red && top().rank == card.rank + 1; }
  turnUp() {
    if (hidden > 0 && hidden == count)
      hidden--;
  }
  return this -> Pile();
}

Game(drawSize) {
  final stock = toStack(shuffled()), waste = Pile(), homes = {};
  final columns = map(Column, range(0, 6));
  var idlePasses = 0;

  for (var i = 0; i < length(SUITS); i++)
    homes[SUITS[i]] = Foundation();
  for (var i = 0; i < length(columns); i++)
    for (var j = 0; j <= i; j++)
      columns[i].add(stock.pop());

  columnFor(card) {
    for (var i = 0; i < length(columns); i++)
      if (columns[i].accepts(card))
        return columns[i];
    return null;
  }

  sendHome(pile, highest) {
    if (pile.isEmpty())
      return false;
    var card = pile.top();
    if (card.rank > highest || !homes[card.suit].accepts(card))
      return false;
    homes[card.suit].add(pile.take());
    return true;
  }

  anyHome(highest) {
    for (var i = 0; i < length(columns); i++)
      if (sendHome(columns[i], highest)) {
        columns[i].turnUp();
        return true;
      }
    return sendHome(waste, highest);
  }

  safeHome() { return anyHome(min(map(lambda(home) { return home.count; }, getValues(homes))) + 2); }

  // Moves a whole run, off the column that hides the most cards.
  uncover() {
    var from = null, to = null;
    for (var i = 0; i < length(columns); i++) {
      var column = columns[i];
      if (column.isEmpty() || from != null && column.hidden <= from.hidden)
        continue;
      var base = column.cards[column.hidden];
      var target = base.rank == KING && column.hidden == 0 ? null : columnFor(base);
      if (target != null) {
        from = column;
        to = target;
      }
    }
    if (from == null)
      return false;
    from.moveTo(to, from.hidden);
    from.turnUp();
    return true;
  }

  playWaste() {
    var target = waste.isEmpty() ? null : columnFor(waste.top());
    if (target != null)
      target.add(waste.take());
    return target != null;
  }

  // Splits a run when the card under the split can go home.
  splitRun() {
    for (var i = 0; i < length(columns); i++) {
      var column = columns[i];
      for (var j = column.hidden; j < column.count - 1; j++) {
        var card = column.cards[j];
        var target = homes[card.suit].accepts(card) ? columnFor(column.cards[j + 1]) : null;
        if (target != null) {
          column.moveTo(target, j + 1);
          sendHome(column, KING);
          column.turnUp();
          return true;
        }
      }
    }
    return false;
  }

  draw() {
    if (stock.isEmpty()) {
      if (waste.isEmpty() || ++idlePasses > 2)
        return false;
      while (!waste.isEmpty())
        stock.push(waste.take());
    }
    for (var i = 0; i < drawSize && !stock.isEmpty(); i++)
      waste.add(stock.pop());
    return true;
  }

  // Bold rules wait until the stock has gone round without a move.
  final rules = [
    {name: "safe", bold: false, attempt: safeHome},
    {name: "uncover", bold: false, attempt: uncover},
    {name: "waste", bold: false, attempt: playWaste},
    {name: "home", bold: true, attempt: lambda() { return anyHome(KING); }},
    {name: "split", bold: true, attempt: splitRun}
  ];

  // The name of the move made, or null when there is none.
  move() {
    var desperate = idlePasses > 0 || stock.isEmpty() && waste.isEmpty();
    for (var i = 0; i < length(rules); i++)
      if ((desperate || !rules[i].bold) && rules[i].attempt()) {
        idlePasses = 0;
        return rules[i].name;
      }
    return draw() ? "draw" : null;
  }

  score() { return sum(map(lambda(home) { return home.count; }, getValues(homes))); }
  return this;
}

var moves = {safe: 0, uncover: 0, waste: 0, home: 0, split: 0, draw: 0};
var wins = 0, check = 0;
for (var deal = 0; deal < N; deal++) {
  var game = Game(deal % 2 == 0 ? 1 : 3);
  for (var name = game.move(); name != null; name = game.move())
    moves[name]++;
  if (game.score() == length(DECK))
    wins++;
  check = (check * 31 + game.score()) % 1000003;
}
print(wins + " of " + N);
print(reduce(lambda(text, name) { return text + " " + name + "=" + moves[name]; }, getNames(moves), "moves"));
print(check);
