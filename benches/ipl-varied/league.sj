// A football league of two divisions: clubs pick their teams, play home and away minute by
// minute, and go up or down by the tables. N is the number of seasons.
final N = 55;

final CLUBS = 16;
final TOWNS = ["Ash", "Brook", "Carl", "Dun", "Elm", "Fair", "Glen", "Hart"], ENDINGS = ["ford", "ton", "bury", "field"];
final SYLLABLES = ["ba", "ro", "mi", "del", "san", "ko", "ti", "var", "nu", "les", "go", "ri"];
final FORMATION = {keeper: 1, defender: 4, midfielder: 4, forward: 2};
final ROLES = getNames(FORMATION);

var seed = 1888;

// A pseudo-random integer from 0 to n - 1.
rand(n) {
  seed = seed * 1664525 + 1013904223;
  return (seed >>> 12) % n;
}

pick(items) { return items[rand(length(items))]; }

Player(role) {
  var name = pick(SYLLABLES) + pick(SYLLABLES) + pick(SYLLABLES);
  var age = 18 + rand(14), skill = 40 + rand(45), fitness = 100, injured = 0;
  rating() { return injured > 0 ? 0 : skill * fitness / 100; }
  return this;
}

Club(name) {
  var squad = mappend(lambda(role) {
    return map(lambda(i) { return Player(role); }, range(0, FORMATION[role]));
  }, ROLES);
  var won = 0, drawn = 0, lost = 0, scored = 0, conceded = 0;

  points() { return 3 * won + drawn; }

  // The best players for each role.
  pickTeam() {
    var ranked = sortc(squad, lambda(a, b) { return a.rating() > b.rating(); });
    var team = {};
    for (var i = 0; i < length(ROLES); i++) {
      var role = ROLES[i];
      team[role] = new array[FORMATION[role]];
      arrayCopy(filter(lambda(player) { return player.role == role; }, ranked), 0, team[role], 0, FORMATION[role]);
    }
    return team;
  }

  record(team, ours, theirs) {
    scored += ours;
    conceded += theirs;
    if (ours > theirs) won++;
    else if (ours == theirs) drawn++;
    else lost++;
    for (var i = 0; i < length(squad); i++) {
      var player = squad[i];
      if (player.injured > 0)
        player.injured--;
      if (contains(team[player.role], player)) {
        player.fitness = max([50, player.fitness - rand(8)]);
        if (rand(60) == 0)
          player.injured = 1 + rand(6);
      } else
        player.fitness = min([100, player.fitness + 15]);
    }
  }

  summerBreak() {
    won = drawn = lost = scored = conceded = 0;
    for (var i = 0; i < length(squad); i++) {
      var player = squad[i];
      player.skill += ++player.age < 28 ? rand(4) : -rand(4);
      player.fitness = 100;
      if (player.age > 34)
        squad[i] = Player(player.role);
    }
  }

  return this;
}

strength(players) { return sum(map(lambda(player) { return player.rating(); }, players)); }

Side(club, bonus) {
  var team = club.pickTeam(), goals = 0;
  var midfield = strength(team.midfielder) + bonus, attack = strength(team.forward), defence = strength(team.defender);
  return this;
}

playMatch(homeClub, awayClub, scorers) {
  var home = Side(homeClub, 40), away = Side(awayClub, 10);
  for (var minute = 0; minute < 90; minute++) {
    var us = rand(home.midfield + away.midfield) < home.midfield ? home : away;
    var them = us == home ? away : home;
    if (rand(us.attack + 2 * them.defence + 1) >= us.attack)
      continue;
    var shooter = pick(rand(3) == 0 ? us.team.midfielder : us.team.forward);
    if (rand(6 * them.team.keeper[0].rating() + 100) < shooter.rating()) {
      us.goals++;
      var key = shooter.name + " of " + us.club.name;
      var before = hasName(key, scorers) ? scorers[key] : 0;
      scorers[key] = before + 1;
    }
  }
  homeClub.record(home.team, home.goals, away.goals);
  awayClub.record(away.team, away.goals, home.goals);
}

above(a, b) {
  if (a.points() != b.points())
    return a.points() > b.points();
  if (a.scored - a.conceded != b.scored - b.conceded)
    return a.scored - a.conceded > b.scored - b.conceded;
  return a.name < b.name;
}

pad(value, width) {
  var text = "" + value;
  while (length(text) < width)
    text = " " + text;
  return text;
}

row(club) {
  return pad(club.name, 11) + pad(club.won, 3) + pad(club.drawn, 3) + pad(club.lost, 3) +
    pad(club.scored + ":" + club.conceded, 8) + pad(club.points(), 4);
}

var check = 0, bestScorer = "", bestGoals = 0;

publish(line) {
  for (var i = 0; i < length(line); i++)
    check = (check * 31 + charAt(line, i)) % 1000003;
}

// Plays the fixtures by the circle method, and gives the final table.
playSeason(clubs) {
  var scorers = {}, table = clubs;
  for (var week = 0; week < 2 * (CLUBS - 1); week++) {
    for (var i = 0; i < CLUBS / 2; i++) {
      var a = clubs[(week + i) % (CLUBS - 1)];
      var b = clubs[i == 0 ? CLUBS - 1 : (week + CLUBS - 1 - i) % (CLUBS - 1)];
      if (week % 2 == 0) playMatch(a, b, scorers);
      else playMatch(b, a, scorers);
    }
    table = sortc(table, above);
    publish(row(table[0]));
  }
  for (var i = 0; i < CLUBS; i++)
    publish(pad(i + 1, 2) + row(table[i]));
  var names = getNames(scorers);
  for (var i = 0; i < length(names); i++)
    if (scorers[names[i]] > bestGoals) {
      bestScorer = names[i];
      bestGoals = scorers[bestScorer];
    }
  return table;
}

clubNumber(i) { return Club(TOWNS[i % length(TOWNS)] + ENDINGS[i / length(TOWNS)]); }
var upper = map(clubNumber, range(0, CLUBS - 1)), lower = map(clubNumber, range(CLUBS, 2 * CLUBS - 1));
var champion = "";
for (var season = 0; season < N; season++) {
  upper = playSeason(upper);
  lower = playSeason(lower);
  champion = row(upper[0]);
  for (var i = 0; i < 3; i++) {
    var relegated = upper[CLUBS - 1 - i];
    upper[CLUBS - 1 - i] = lower[i];
    lower[i] = relegated;
  }
  for (var i = 0; i < CLUBS; i++) {
    upper[i].summerBreak();
    lower[i].summerBreak();
  }
}
print(champion);
print(bestScorer + " " + bestGoals);
print(check);
