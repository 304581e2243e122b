// Four kinds of player at a table of Texas hold'em, with one round of betting
// before the flop and one after the river. N is the number of deals.
final N = 37000;

final SUITS = ["clubs", "diamonds", "hearts", "spades"];
final HANDS = ["high card", "pair", "two pair", "three of a kind", "straight", "flush", "full house",
  "four of a kind", "straight flush"];
final ACE = 14;
final ANTE = 1, BET = 4;

var seed = 304;

// A pseudo-random integer from 0 to n - 1.
rand(n) {
  seed = seed * 1664525 + 1013904223;
  return (seed >>> 8) % n;
}

Deck() {
  var cards = mappend(lambda(suit) {
    return map(lambda(rank) { return {rank: rank, suit: suit}; }, range(2, ACE));
  }, SUITS);
  var left = 0;

  gather() { left = length(cards); }

  deal(count) {
    var dealt = new array[count];
    for (var i = 0; i < count; i++) {
      var at = rand(left--);
      dealt[i] = cards[at];
      cards[at] = cards[left];
      cards[left] = dealt[i];
    }
    return dealt;
  }

  return this;
}

ranksOf(cards) { return map(lambda(card) { return card.rank; }, cards); }

// The top of the best straight among ranks in falling order, or -1.
straightTop(ranks) {
  var run = 1;
  for (var i = 1; i < length(ranks); i++) {
    if (ranks[i] == ranks[i - 1] - 1)
      run++;
    else if (ranks[i] != ranks[i - 1])
      run = 1;
    if (run == 5 || run == 4 && ranks[i] == 2 && ranks[0] == ACE)
      return ranks[i] + run - 1;
  }
  return -1;
}

// The first count ranks break ties.
hand(kind, ranks, count) {
  var score = kind;
  for (var i = 0; i < 5; i++)
    score = score * 15 + (i < count ? ranks[i] : 0);
  return {kind: kind, name: HANDS[kind], score: score};
}

evaluate(seven) {
  var cards = sortc(seven, lambda(a, b) { return a.rank > b.rank; });
  var bySuit = {clubs: 0, diamonds: 0, hearts: 0, spades: 0};
  var flushSuit = null;
  var found = Queue();
  var group = null;
  for (var i = 0; i < length(cards); i++) {
    if (++bySuit[cards[i].suit] == 5)
      flushSuit = cards[i].suit;
    if (group == null || group.rank != cards[i].rank) {
      group = {rank: cards[i].rank, count: 0};
      found.put(group);
    }
    group.count++;
  }
  // Seven cards with a flush cannot hold a full house or four of a kind.
  if (flushSuit != null) {
    var suited = ranksOf(filter(lambda(card) { return card.suit == flushSuit; }, cards));
    var high = straightTop(suited);
    return high != -1 ? hand(8, [high], 1) : hand(5, suited, 5);
  }
  var groups = sortc(toArray(found), lambda(a, b) { return a.count > b.count || a.count == b.count && a.rank > b.rank; });
  var ranks = ranksOf(groups);
  kicker(used) { return max(filter(lambda(rank) { return !contains(used, rank); }, ranks)); }
  if (groups[0].count == 4)
    return hand(7, [ranks[0], kicker([ranks[0]])], 2);
  if (groups[0].count == 3 && groups[1].count >= 2)
    return hand(6, ranks, 2);
  var top = straightTop(ranksOf(cards));
  if (top != -1)
    return hand(4, [top], 1);
  if (groups[0].count == 3)
    return hand(3, ranks, 3);
  if (groups[1].count == 2)
    return hand(2, [ranks[0], ranks[1], kicker([ranks[0], ranks[1]])], 3);
  return groups[0].count == 2 ? hand(1, ranks, 4) : hand(0, ranks, 5);
}

Player() {
  var chips = 0;
  var hole = null, best = null;
  playsHole() { return true; }
  playsRiver() { return true; }
  pay(amount) {
    chips -= amount;
    return amount;
  }
  return this;
}

Careful(threshold) {
  playsHole() { return hole[0].rank == hole[1].rank || sum(ranksOf(hole)) >= threshold; }
  playsRiver() { return best.kind >= 1; }
  return this -> Player();
}

Bluffer(percent) {
  playsRiver() { return best.kind >= 2 || rand(100) < percent; }
  return this -> Player();
}

Dreamer() {
  playsHole() { return hole[0].suit == hole[1].suit || rand(3) == 0; }
  return this -> Player();
}

var players = [Player(), Careful(18), Bluffer(30), Dreamer(), Careful(22)];
var deck = Deck();
var winningHands = {};
for (var i = 0; i < length(HANDS); i++)
  winningHands[HANDS[i]] = 0;

// What a split pot leaves over stays for the next deal.
var pot = 0;
for (var deal = 0; deal < N; deal++) {
  deck.gather();
  for (var i = 0; i < length(players); i++) {
    players[i].hole = deck.deal(2);
    pot += players[i].pay(ANTE);
  }
  var staying = filter(lambda(player) { return player.playsHole(); }, players);
  var board = deck.deal(5);
  for (var i = 0; i < length(staying); i++) {
    pot += staying[i].pay(BET);
    staying[i].best = evaluate(append(staying[i].hole, board));
  }
  staying = filter(lambda(player) { return player.playsRiver(); }, staying);
  pot += sum(map(lambda(player) { return player.pay(2 * BET); }, staying));
  var highest = max(map(lambda(player) { return player.best.score; }, staying));
  var winners = filter(lambda(player) { return player.best.score == highest; }, staying);
  for (var i = 0; i < length(winners); i++)
    winners[i].chips += pot / length(winners);
  pot %= length(winners);
  winningHands[winners[0].best.name]++;
}

for (var i = 0; i < length(players); i++)
  print(players[i].chips);
print(reduce(lambda(hash, name) { return (hash * 31 + winningHands[name]) % 1000003; }, HANDS, 0));
