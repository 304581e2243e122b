// The lifts of an office tower, second by second: people queue on the landings, and
// a dispatcher gives each call to the best placed lift. N is the number of days.
final N = 22;

final FLOORS = 24, DAY = 36000, UP = 1, DOWN = -1;

var seed = 1853;

// A pseudo-random integer from 0 to n - 1.
rand(n) {
  seed = seed * 1664525 + 1013904223;
  return (seed >>> 8) % n;
}

abs(n) { return n < 0 ? -n : n; }

var now = 0, check = 0;

Tally() {
  var count = 0, total = 0, worst = 0;
  add(seconds) {
    count++;
    total += seconds;
    if (seconds > worst)
      worst = seconds;
  }
  describe() { return count + " people, mean " + total / count + ", worst " + worst; }
  return this;
}

var waits = Tally();
var journeys = {arriving: Tally(), leaving: Tally(), visiting: Tally()};

// The people who wait on one floor to go one way, and the lift that is sent for them.
Call(level, way) {
  var people = Queue(), lift = null;
  return this;
}

var calls = mappend(lambda(level) { return [Call(level, UP), Call(level, DOWN)]; }, range(0, FLOORS - 1));

callAt(level, way) { return calls[2 * level + (way == UP ? 0 : 1)]; }

Lift(capacity, pace) {
  var me = this;
  var level = 0, way = UP, state = "idle", timer = 0;
  var riders = Queue();
  var travelled = 0, stops = 0;

  answers(at, towards) { return callAt(at, towards).lift == me; }
  leaversAt(at) { return filter(lambda(person) { return person.to == at; }, riders); }

  workAhead() {
    if (!riders.isEmpty())
      return true;
    for (var at = level + way; at >= 0 && at < FLOORS; at += way)
      if (answers(at, UP) || answers(at, DOWN))
        return true;
    return false;
  }

  // A guess at the seconds that it needs to answer a call.
  cost(call) {
    var distance = abs(call.level - level);
    if (state != "idle" && (call.way != way || (call.level - level) * way < 0))
      distance = 2 * FLOORS - distance;
    return distance * pace + 4 * riders.size() + (riders.size() == capacity ? 100 : 0);
  }

  open(leavers) {
    state = "open";
    timer = 4 + leavers.size();
    stops++;
    riders = filter(lambda(person) { return person.to != level; }, riders);
    while (!leavers.isEmpty()) {
      var person = leavers.get();
      journeys[person.purpose].add(now - person.since);
      check = (check * 31 + now - person.since + level) % 1000003;
    }
    var call = callAt(level, way);
    while (!call.people.isEmpty() && riders.size() < capacity) {
      var person = call.people.get();
      waits.add(now - person.since);
      riders.put(person);
      timer++;
    }
    call.lift = null;
  }

  decide() {
    var leavers = leaversAt(level);
    if (!leavers.isEmpty() || answers(level, way) && riders.size() < capacity) {
      open(leavers);
    } else if (workAhead()) {
      state = "moving";
      timer = pace;
    } else {
      state = "idle";
      way = -way;
    }
  }

  tick() {
    if (timer > 0 && --timer > 0)
      return;
    if (state == "moving") {
      level += way;
      travelled++;
    }
    decide();
  }

  return this;
}

var lifts = [Lift(8, 2), Lift(8, 2), Lift(12, 3), Lift(12, 3), Lift(6, 1), Lift(20, 4)];

dispatch(call) {
  call.lift = reducef(lambda(best, lift) { return lift.cost(call) < best.cost(call) ? lift : best; }, lifts);
}

// Per part of the day: people per 100 seconds, and the percentages who arrive and leave.
final TRAFFIC = [
  {rate: 22, arriving: 85, leaving: 5},
  {rate: 12, arriving: 20, leaving: 15},
  {rate: 20, arriving: 40, leaving: 45},
  {rate: 12, arriving: 15, leaving: 20},
  {rate: 26, arriving: 5, leaving: 85}
];

appear(purpose, from, to) {
  if (from != to)
    callAt(from, to > from ? UP : DOWN).people.put({purpose: purpose, to: to, since: now});
}

for (now = 0; now < N * DAY; now++) {
  var traffic = TRAFFIC[now % DAY * length(TRAFFIC) / DAY];
  if (rand(100) < traffic.rate) {
    var office = 1 + rand(FLOORS - 1), kind = rand(100);
    if (kind < traffic.arriving)
      appear("arriving", 0, office);
    else if (kind < traffic.arriving + traffic.leaving)
      appear("leaving", office, 0);
    else
      appear("visiting", office, 1 + rand(FLOORS - 1));
  }
  if (now % 3 == 0)
    for (var i = 0; i < length(calls); i++)
      if (calls[i].lift == null && !calls[i].people.isEmpty())
        dispatch(calls[i]);
  for (var i = 0; i < length(lifts); i++)
    lifts[i].tick();
}

print("waiting: " + waits.describe());
var purposes = getNames(journeys);
for (var i = 0; i < length(purposes); i++)
  print(purposes[i] + ": " + journeys[purposes[i]].describe());
print(sum(map(lambda(lift) { return lift.travelled; }, lifts)) + " " + sum(map(lambda(lift) { return lift.stops; }, lifts)));
print(check);
