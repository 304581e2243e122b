// A league of card duels: players summon minions and cast spells, and the loser
// of each duel swaps one card of its deck. N is the number of duels.
final N = 12000;

var seed = 611;

// A pseudo-random integer from 0 to n - 1.
rand(n) {
  seed = seed * 1664525 + 1013904223;
  return (seed >>> 8) % n;
}

Minion(attack, health) {
  var guards = false;
  hurt(amount) { health -= amount; }
  strike(target, owner) { target.hurt(attack); }
  upkeep() {}
  return this;
}

Knight(power, toughness) {
  var guards = true, shielded = true;
  hurt(amount) {
    if (shielded)
      shielded = false;
    else
      health -= amount;
  }
  return this -> Minion(power, toughness);
}

Vampire(power, toughness) {
  strike(target, owner) {
    target.hurt(attack);
    owner.heal(attack);
  }
  return this -> Minion(power, toughness);
}

Troll(power, toughness) {
  upkeep() {
    if (health < toughness)
      health++;
    else
      attack++;
  }
  return this -> Minion(power, toughness);
}

card(name, cost, play) { return {name: name, cost: cost, play: play}; }

creature(name, cost, Kind, power, toughness) {
  return card(name, cost, lambda(me, foe) { me.board.put(Kind(power, toughness)); });
}

final CARDS = [
  creature("rat", 1, Minion, 1, 2),
  creature("wolf", 2, Minion, 3, 2),
  creature("giant", 7, Minion, 8, 8),
  creature("squire", 2, Knight, 1, 3),
  creature("paladin", 5, Knight, 4, 5),
  creature("bat", 2, Vampire, 2, 2),
  creature("count", 6, Vampire, 5, 6),
  creature("troll", 4, Troll, 3, 5),
  card("bolt", 2, lambda(me, foe) { foe.hurt(4); }),
  card("potion", 1, lambda(me, foe) { me.heal(5); }),
  card("study", 3, lambda(me, foe) { me.draw(); me.draw(); }),
  card("storm", 5, lambda(me, foe) { foe.eachMinion(lambda(minion) { minion.hurt(3); }); }),
  card("rally", 3, lambda(me, foe) { me.eachMinion(lambda(minion) { minion.attack += 2; }); })
];

var played = {};
for (var i = 0; i < length(CARDS); i++)
  played[CARDS[i].name] = 0;

shuffled(cards) {
  var result = new array[length(cards)];
  arrayCopy(cards, 0, result, 0, length(cards));
  for (var i = length(result) - 1; i > 0; i--) {
    var j = rand(i + 1), held = result[i];
    result[i] = result[j];
    result[j] = held;
  }
  return result;
}

Player(cards) {
  var me = this;
  var life = 30, mana = 0, fatigue = 0;
  var deck = toQueue(shuffled(cards)), hand = Queue(), board = Queue();

  hurt(amount) { life -= amount; }
  heal(amount) { life = min([life + amount, 30]); }
  bury() { board = filter(lambda(minion) { return minion.health > 0; }, board); }

  draw() {
    if (deck.isEmpty())
      hurt(++fatigue);
    else
      hand.put(deck.get());
  }

  eachMinion(action) {
    var minions = toArray(board);
    for (var i = 0; i < length(minions); i++)
      action(minions[i]);
  }

  // The first guard, else the strongest minion that the attacker can kill, else null.
  defender(attacker) {
    var minions = toArray(board), best = null;
    for (var i = 0; i < length(minions); i++) {
      var minion = minions[i];
      if (minion.guards)
        return minion;
      if (minion.health <= attacker.attack && (best == null || minion.attack > best.attack))
        best = minion;
    }
    return best;
  }

  takeTurn(foe) {
    if (mana < 10) mana++;
    draw();
    eachMinion(lambda(minion) {
      minion.upkeep();
      var target = foe.defender(minion);
      if (target == null) {
        minion.strike(foe, me);
      } else {
        minion.strike(target, me);
        target.strike(minion, foe);
        foe.bury();
      }
    });
    bury();
    var left = mana;
    var choices = sortc(toArray(hand), lambda(a, b) { return a.cost > b.cost || a.cost == b.cost && a.name < b.name; });
    hand.removeAll();
    for (var i = 0; i < length(choices); i++) {
      var choice = choices[i];
      if (choice.cost <= left) {
        left -= choice.cost;
        played[choice.name]++;
        choice.play(me, foe);
      } else {
        hand.put(choice);
      }
    }
    foe.bury();
  }

  return this;
}

var turns = 0, check = 0;

// Whether the deck that moves first wins.
duel(first, second) {
  var a = Player(first), b = Player(second);
  for (var i = 0; i < 3; i++) {
    a.draw();
    b.draw();
  }
  b.draw();
  for (var turn = 0; a.life > 0 && b.life > 0; turn++) {
    if (turn % 2 == 0)
      a.takeTurn(b);
    else
      b.takeTurn(a);
    turns++;
  }
  check = (check * 31 + a.life + 2 * b.life + 1000) % 1000003;
  return a.life > 0;
}

anyCard() { return CARDS[rand(length(CARDS))]; }

var league = map(lambda(i) { return {wins: 0, cards: map(lambda(j) { return anyCard(); }, range(1, 24))}; }, range(1, 12));
for (var game = 0; game < N; game++) {
  var home = league[game % 12], away = league[(game + 1 + rand(11)) % 12];
  var homeWins = duel(home.cards, away.cards);
  var winner = homeWins ? home : away, loser = homeWins ? away : home;
  winner.wins++;
  var slot = rand(24);
  loser.cards[slot] = anyCard();
}
print(reduce(lambda(text, team) { return text + " " + team.wins; }, league, "wins"));
print(reduce(lambda(text, name) { return text + " " + name + "=" + played[name]; }, getNames(played), "played"));
print(turns + " " + check);
