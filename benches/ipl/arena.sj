// Duels between monsters that inherit through up to five "->" steps, carry
// weapons and raise events by name. N is the number of duels.
final N = 500000;

final CHAMPIONS = 64;

var seed = 12;

// A pseudo-random integer from 0 to n - 1.
rand(n) {
  seed = seed * 1664525 + 1013904223;
  return (seed >>> 8) % n;
}

var bloodshed = 0;
var treasury = 0;
var chiefsSlain = 0;

Weapon(sides) {
  die() {
    return 1 + rand(sides);
  }

  roll() {
    return die();
  }

  return this;
}

Sword() {
  roll() {
    return die() + die();
  }

  return this -> Weapon(4);
}

MagicSword(charges) {
  roll() {
    if (charges == 0)
      return die();
    charges--;
    return 6 + die();
  }

  return this -> Sword();
}

Events() {
  var listeners = {};

  on(name, callback) {
    var others = hasName(name, listeners) ? listeners[name] : null;
    listeners[name] = {callback: callback, next: others};
  }

  emit(name, value) {
    if (hasName(name, listeners))
      for (var l = listeners[name]; l != null; l = l.next)
        l.callback(value);
  }

  return this;
}

Actor(health) {
  var fullHealth = health;

  isAlive() {
    return health > 0;
  }

  heal(points) {
    health += points;
    if (health > fullHealth)
      health = fullHealth;
  }

  hurt(points) {
    health -= points;
    emit("hurt", points);
    if (!isAlive())
      emit("died", -health);
  }

  return this -> Events();
}

Fighter(points, strength) {
  var weapon = null;
  var armour = 0;

  defend(damage) {
    hurt(damage > armour ? damage - armour : 1);
  }

  attack(foe) {
    if (foe.isAlive())
      foe.defend(strength + weapon.roll());
  }

  return this -> Actor(points);
}

Monster(level) {
  var gold = level * 3;

  prepare() {}

  takeTurn(foe) {
    attack(foe);
  }

  return this -> Fighter(20 + level * 6, level);
}

Goblin(rank) {
  var potions = 1;

  takeTurn(foe) {
    if (potions > 0 && health * 3 < fullHealth) {
      potions--;
      heal(12);
    } else
      attack(foe);
  }

  return this -> Monster(rank);
}

GoblinChief(rank) {
  prepare() {
    armour = 2;
    potions = 2;
    on("died", lambda(overkill) { chiefsSlain++; });
  }

  return this -> Goblin(rank + 1);
}

Troll(rank) {
  var rage = 0;

  prepare() {
    on("hurt", lambda(points) { rage += points; });
  }

  takeTurn(foe) {
    heal(1);
    attack(foe);
    if (rage > 15) {
      rage = 0;
      attack(foe);
    }
  }

  return this -> Monster(rank);
}

final KINDS = [Monster, Goblin, GoblinChief, Troll];

randomWeapon() {
  switch (rand(3)) {
    case 0:
      return Weapon(6);
    case 1:
      return Sword();
    default:
      return MagicSword(3);
  }
}

spawn() {
  var Kind = KINDS[rand(length(KINDS))];
  var monster = Kind(1 + rand(4));
  monster.weapon = randomWeapon();
  monster.on("hurt", lambda(points) { bloodshed += points; });
  monster.on("died", lambda(overkill) { treasury += monster.gold + overkill; });
  monster.prepare();
  return monster;
}

var champions = new array[CHAMPIONS];
for (var i = 0; i < CHAMPIONS; i++)
  champions[i] = spawn();

var upsets = 0;
for (var i = 0; i < N; i++) {
  var challenger = spawn();
  var champion = champions[i % CHAMPIONS];
  while (challenger.isAlive() && champion.isAlive()) {
    challenger.takeTurn(champion);
    if (champion.isAlive())
      champion.takeTurn(challenger);
  }
  if (challenger.isAlive()) {
    champions[i % CHAMPIONS] = challenger;
    upsets++;
  }
  champions[i % CHAMPIONS].heal(25);
}
print(upsets);
print(bloodshed);
print(treasury);
print(chiefsSlain);
