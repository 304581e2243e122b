// A school timetable solver: places each lesson, evicting those in its way, then moves
// lessons to cut down gaps and repeats. N is the number of schools.
final N = 100;

final DAYS = 5, PERIODS = 7, SLOTS = DAYS * PERIODS, FORMS = 16, MOVES = 20000;

var seed = 1975;

// A pseudo-random integer from 0 to n - 1.
rand(n) {
  seed = seed * 1664525 + 1013904223;
  return (seed >>> 8) % n;
}

final SUBJECTS = [
  {name: "maths", hours: 5, staff: 3, room: null},
  {name: "english", hours: 5, staff: 3, room: null},
  {name: "science", hours: 4, staff: 2, room: "lab"},
  {name: "history", hours: 3, staff: 2, room: null},
  {name: "french", hours: 3, staff: 2, room: null},
  {name: "sport", hours: 2, staff: 2, room: "gym"},
  {name: "art", hours: 2, staff: 1, room: "studio"},
  {name: "music", hours: 2, staff: 1, room: "hall"}
];

// Something that holds one lesson at a time.
Diary() {
  var booked = new array[SLOTS];
  for (var i = 0; i < SLOTS; i++)
    booked[i] = null;

  // The free periods between a day's first and last lessons.
  gaps(day) {
    var first = -1, last = -1, count = 0;
    for (var period = 0; period < PERIODS; period++)
      if (booked[day * PERIODS + period] != null) {
        if (first < 0) first = period;
        last = period;
        count++;
      }
    return count == 0 ? 0 : last - first + 1 - count;
  }

  penalty(day) { return 0; }
  return this;
}

Teacher(dayOff) {
  penalty(day) {
    var cost = gaps(day);
    if (day == dayOff)
      for (var period = 0; period < PERIODS; period++)
        if (booked[day * PERIODS + period] != null)
          cost += 2;
    return cost;
  }
  return this -> Diary();
}

Form() {
  penalty(day) {
    var cost = 3 * gaps(day);
    for (var slot = day * PERIODS; slot < (day + 1) * PERIODS; slot++)
      if (booked[slot] != null)
        for (var earlier = day * PERIODS; earlier < slot; earlier++)
          if (booked[earlier] != null && booked[earlier].subject == booked[slot].subject)
            cost += 2;
    return cost;
  }
  return this -> Diary();
}

Lesson(subject, diaries) {
  var me = this;
  var slot = -1, evictions = 0;

  write(entry) {
    for (var i = 0; i < length(diaries); i++)
      diaries[i].booked[slot] = entry;
  }

  book(at) {
    slot = at;
    write(me);
  }

  cancel() { write(null); }

  // What it costs to evict the lessons in its way: 0 if there are none.
  resistance(at) {
    var total = 0;
    for (var i = 0; i < length(diaries); i++)
      if (diaries[i].booked[at] != null)
        total += 1 + diaries[i].booked[at].evictions;
    return total;
  }

  penalty(day) { return sum(map(lambda(diary) { return diary.penalty(day); }, diaries)); }
  return this;
}

School() {
  var diaries = {}, planned = Queue();
  var evicted = 0, moved = 0;

  diary(name, make) {
    if (!hasName(name, diaries))
      diaries[name] = make();
    return diaries[name];
  }

  for (var form = 0; form < FORMS; form++)
    for (var i = 0; i < length(SUBJECTS); i++) {
      var subject = SUBJECTS[i], group = form % subject.staff;
      var needs = [diary("form" + form, Form), diary(subject.name + group, lambda() { return Teacher(rand(DAYS)); })];
      if (subject.room != null)
        needs = append(needs, [diary(subject.room + group, Diary)]);
      for (var hour = 0; hour < subject.hours; hour++)
        planned.put(Lesson(subject.name, needs));
    }
  var lessons = toArray(planned);

  place() {
    var waiting = toQueue(lessons);
    while (!waiting.isEmpty()) {
      var lesson = waiting.get();
      var start = rand(SLOTS), best = start, least = lesson.resistance(start);
      for (var i = 1; i < SLOTS && least > 0; i++) {
        var slot = (start + i) % SLOTS, cost = lesson.resistance(slot);
        if (cost < least) {
          best = slot;
          least = cost;
        }
      }
      for (var i = 0; i < length(lesson.diaries); i++) {
        var other = lesson.diaries[i].booked[best];
        if (other != null) {
          other.cancel();
          other.evictions++;
          waiting.put(other);
          evicted++;
        }
      }
      lesson.book(best);
    }
  }

  // Keeps each move that adds no more penalty than a slack, which shrinks to 0.
  improve() {
    for (var move = 0; move < MOVES; move++) {
      var lesson = lessons[rand(length(lessons))];
      var from = lesson.slot, to = rand(SLOTS);
      if (lesson.resistance(to) > 0)
        continue;
      var before = lesson.penalty(from / PERIODS) + lesson.penalty(to / PERIODS);
      lesson.cancel();
      lesson.book(to);
      var after = lesson.penalty(from / PERIODS) + lesson.penalty(to / PERIODS);
      if (after - before <= 3 * (MOVES - 1 - move) / MOVES) {
        moved++;
      } else {
        lesson.cancel();
        lesson.book(from);
      }
    }
  }

  penalty() {
    return sum(map(lambda(diary) { return sum(map(diary.penalty, range(0, DAYS - 1))); }, getValues(diaries)));
  }

  return this;
}

var rough = 0, polished = 0, evicted = 0, moved = 0, check = 0;
for (var i = 0; i < N; i++) {
  var school = School();
  school.place();
  rough += school.penalty();
  school.improve();
  polished += school.penalty();
  evicted += school.evicted;
  moved += school.moved;
  check = reduce(lambda(sofar, lesson) { return (sofar * 31 + lesson.slot) % 1000003; }, school.lessons, check);
}
print(rough + " " + polished);
print(evicted + " " + moved);
print(check);
