// Voters rank the candidates nearest to their opinions, and the ballots are counted by plurality,
// Borda, instant runoff, Schulze and the single transferable vote. N is the number of elections.
final N = 200;

var seed = 810;

// A pseudo-random integer from 0 to n - 1.
rand(n) {
  seed = seed * 1664525 + 1013904223;
  return (seed >>> 8) % n;
}

var check = 0;
mix(value) { check = (check * 31 + value) % 1000003; }

final NAMES = ["Alba", "Bruno", "Carmen", "Diego", "Elena", "Felix", "Gloria", "Hugo"];
final VOTERS = 500, SEATS = 3;

opinion() { return {economy: rand(101) + rand(101), society: rand(101) + rand(101)}; }

// A ballot lists three or more names, the favourite first.
vote(candidates) {
  var voter = opinion();
  var rated = map(lambda(candidate) {
    var de = candidate.stand.economy - voter.economy, ds = candidate.stand.society - voter.society;
    return {name: candidate.name, dislike: de * de + ds * ds - candidate.charm};
  }, candidates);
  var ranked = sortc(rated, lambda(a, b) { return a.dislike < b.dislike; });
  var ballot = new array[3 + rand(length(candidates) - 2)];
  for (var i = 0; i < length(ballot); i++)
    ballot[i] = ranked[i].name;
  return ballot;
}

// A number for each name. Ties go to the earlier name.
Tally(names) {
  var votes = {};
  for (var i = 0; i < length(names); i++)
    votes[names[i]] = 0;

  add(name, amount) { votes[name] += amount; }
  leader() { return reducef(lambda(a, b) { return votes[b] > votes[a] ? b : a; }, names); }
  trailer() { return reducef(lambda(a, b) { return votes[b] < votes[a] ? b : a; }, names); }

  return this;
}

// The first name on a ballot that is still running, or null.
favourite(ballot, running) {
  for (var i = 0; i < length(ballot); i++)
    if (running.contains(ballot[i]))
      return ballot[i];
  return null;
}

plurality(ballots) {
  var tally = Tally(NAMES);
  for (var i = 0; i < length(ballots); i++)
    tally.add(ballots[i][0], 1);
  return tally.leader();
}

borda(ballots) {
  var tally = Tally(NAMES);
  for (var i = 0; i < length(ballots); i++)
    for (var place = 0; place < length(ballots[i]); place++)
      tally.add(ballots[i][place], length(NAMES) - place);
  return tally.leader();
}

runoff(ballots) {
  var running = toSet(NAMES);
  while (true) {
    var tally = Tally(toArray(running)), counted = 0;
    for (var i = 0; i < length(ballots); i++) {
      var name = favourite(ballots[i], running);
      if (name != null) {
        tally.add(name, 1);
        counted++;
      }
    }
    if (2 * tally.votes[tally.leader()] > counted)
      return tally.leader();
    running.remove(tally.trailer());
  }
}

var numberOf = {};
for (var i = 0; i < length(NAMES); i++)
  numberOf[NAMES[i]] = i;

// The winner beats the most rivals along the strongest chains of pairwise victories.
schulze(ballots) {
  var n = length(NAMES);
  var prefer = new array[n][n], path = new array[n][n];
  for (var a = 0; a < n; a++)
    for (var b = 0; b < n; b++)
      prefer[a][b] = 0;
  var places = new array[n];
  for (var i = 0; i < length(ballots); i++) {
    for (var a = 0; a < n; a++)
      places[a] = n;
    for (var place = 0; place < length(ballots[i]); place++)
      places[numberOf[ballots[i][place]]] = place;
    for (var a = 0; a < n; a++)
      for (var b = 0; b < n; b++)
        if (places[a] < places[b])
          prefer[a][b]++;
  }
  for (var a = 0; a < n; a++)
    for (var b = 0; b < n; b++)
      path[a][b] = prefer[a][b] > prefer[b][a] ? prefer[a][b] : 0;
  for (var via = 0; via < n; via++)
    for (var a = 0; a < n; a++)
      for (var b = 0; b < n; b++)
        path[a][b] = max([path[a][b], min([path[a][via], path[via][b]])]);
  var tally = Tally(NAMES);
  for (var a = 0; a < n; a++)
    for (var b = 0; b < n; b++)
      if (path[a][b] > path[b][a])
        tally.add(NAMES[a], 1);
  return tally.leader();
}

// Fills the seats; what a winner has beyond the quota passes on at a lower weight.
transferable(ballots) {
  var running = toSet(NAMES), elected = Queue();
  var papers = map(lambda(ballot) { return {ballot: ballot, weight: 1.0, holder: null}; }, ballots);
  var quota = length(ballots) / (SEATS + 1) + 1;
  while (elected.size() < SEATS) {
    var tally = Tally(toArray(running));
    for (var i = 0; i < length(papers); i++) {
      var paper = papers[i];
      paper.holder = favourite(paper.ballot, running);
      if (paper.holder != null)
        tally.add(paper.holder, paper.weight);
    }
    var best = tally.leader(), votes = tally.votes[best];
    if (votes >= quota || running.size() + elected.size() <= SEATS) {
      var surplus = votes > quota ? (votes - quota) / votes : 0.0;
      for (var i = 0; i < length(papers); i++)
        if (papers[i].holder == best)
          papers[i].weight *= surplus;
      elected.put(best);
      running.remove(best);
    } else {
      running.remove(tally.trailer());
    }
  }
  return toArray(elected);
}

final RULES = {borda: borda, plurality: plurality, runoff: runoff};
final RULE_NAMES = getNames(RULES);
var agreement = Tally(RULE_NAMES), seats = Tally(NAMES);

for (var n = 0; n < N; n++) {
  var candidates = map(lambda(name) { return {name: name, stand: opinion(), charm: rand(800)}; }, NAMES);
  var ballots = map(lambda(i) { return vote(candidates); }, range(1, VOTERS));
  var fairest = schulze(ballots);
  for (var i = 0; i < length(RULE_NAMES); i++) {
    var winner = RULES[RULE_NAMES[i]](ballots);
    if (winner == fairest)
      agreement.add(RULE_NAMES[i], 1);
    mix(numberOf[winner]);
  }
  var council = transferable(ballots);
  for (var i = 0; i < SEATS; i++) {
    seats.add(council[i], 1);
    mix(numberOf[council[i]]);
  }
}

for (var i = 0; i < length(RULE_NAMES); i++)
  print(RULE_NAMES[i] + " " + agreement.votes[RULE_NAMES[i]]);
print(seats.leader() + " " + seats.votes[seats.leader()]);
print(check);
