// A discrete-event simulation of passengers who queue their way through an
// airport. Events are callbacks in a heap. N is the number of passengers.
final N = 130000;

var seed = 106;

// A pseudo-random integer from 0 to n - 1.
rand(n) {
  seed = seed * 1664525 + 1013904223;
  return (seed >>> 8) % n;
}

// A time of about this many minutes.
about(minutes) {
  return minutes * (rand(1000) + rand(1000) + 1) / 1000.0;
}

var now = 0;
var events = 0;

Agenda() {
  var heap = new array[4];
  var count = 0;
  var serial = 0;

  earlier(a, b) { return a.time < b.time || a.time == b.time && a.serial < b.serial; }

  after(delay, action) {
    if (count == length(heap)) {
      var bigger = new array[count * 2];
      arrayCopy(heap, 0, bigger, 0, count);
      heap = bigger;
    }
    var event = {time: now + delay, serial: serial++, action: action};
    var i = count++;
    while (i > 0 && earlier(event, heap[(i - 1) / 2])) {
      heap[i] = heap[(i - 1) / 2];
      i = (i - 1) / 2;
    }
    heap[i] = event;
  }

  // The next event, or null if there is none.
  take() {
    if (count == 0)
      return null;
    var first = heap[0];
    var last = heap[--count];
    var i = 0;
    while (2 * i + 1 < count) {
      var child = 2 * i + 1;
      if (child + 1 < count && earlier(heap[child + 1], heap[child]))
        child++;
      if (!earlier(heap[child], last))
        break;
      heap[i] = heap[child];
      i = child;
    }
    heap[i] = last;
    return first;
  }

  return this;
}

var agenda = Agenda();
var stations = {};

// route(passenger) names the next station, or gives null for the plane.
Station(desks, minutes, route) {
  var line = Queue();
  var busy = 0, served = 0, longest = 0;
  var waited = 0;

  serve(passenger) {
    busy++;
    waited += now - passenger.queuedAt;
    agenda.after(about(minutes), lambda() {
      busy--;
      served++;
      if (!line.isEmpty())
        serve(line.get());
      walk(passenger, route(passenger));
    });
  }

  arrive(passenger) {
    passenger.queuedAt = now;
    if (busy < desks)
      serve(passenger);
    else {
      line.put(passenger);
      if (line.size() > longest)
        longest = line.size();
    }
  }

  return this;
}

// A station that passengers walk past when its line is long.
Shop(tills, patience, onward) {
  arrive(passenger) {
    if (line.size() >= patience) {
      lostSales++;
      walk(passenger, onward);
    } else
      counter.arrive(passenger);
  }
  var counter = Station(tills, 4, lambda(passenger) { return onward; });
  return this -> counter;
}

var lostSales = 0, missed = 0;
var totalTime = 0;

walk(passenger, name) {
  if (name == null) {
    totalTime += now - passenger.enteredAt;
    if (now > passenger.departure)
      missed++;
  } else
    agenda.after(about(passenger.pace), lambda() { stations[name].arrive(passenger); });
}

afterChecks(passenger) {
  return passenger.departure - now > 40 ? "cafe" : "gate";
}

stations["checkIn"] = Station(8, 3, lambda(passenger) { return "security"; });
stations["security"] = Station(5, 1.1, lambda(passenger) {
  if (rand(10) == 0)
    return "search";
  return passenger.abroad ? "passports" : afterChecks(passenger);
});
stations["search"] = Station(2, 4, lambda(passenger) { return "security"; });
stations["passports"] = Station(3, 2, afterChecks);
stations["cafe"] = Shop(6, 5, "gate");
stations["gate"] = Station(2, 0.45, lambda(passenger) { return null; });

var entered = 0;

enter() {
  var passenger = {enteredAt: now, queuedAt: 0, departure: now + 30 + rand(60), pace: 2 + rand(3), abroad: rand(3) == 0};
  walk(passenger, rand(5) < 3 ? "checkIn" : "security");
  if (++entered < N)
    agenda.after(about(0.26), enter);
}

enter();
for (var event = agenda.take(); event != null; event = agenda.take()) {
  now = event.time;
  events++;
  event.action();
}

var check = reduce(lambda(hash, station) {
  return (hash * 31 + station.served + station.longest + (station.waited | 0)) % 1000003;
}, getValues(stations), 0);
print(events);
print(missed);
print(lostSales);
print(totalTime | 0);
print(check);
