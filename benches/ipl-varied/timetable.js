// A school timetable solver: places each lesson, evicting those in its way, then moves lessons to cut gaps and repeats.
'use strict';
const N = 100;

const DAYS = 5, PERIODS = 7, SLOTS = DAYS * PERIODS, FORMS = 16, MOVES = 20000;

let seed = 1975;

function rand(n) {
  seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
  return (seed >>> 8) % n;
}

const SUBJECTS = [
  { name: 'maths', hours: 5, staff: 3, room: null },
  { name: 'english', hours: 5, staff: 3, room: null },
  { name: 'science', hours: 4, staff: 2, room: 'lab' },
  { name: 'history', hours: 3, staff: 2, room: null },
  { name: 'french', hours: 3, staff: 2, room: null },
  { name: 'sport', hours: 2, staff: 2, room: 'gym' },
  { name: 'art', hours: 2, staff: 1, room: 'studio' },
  { name: 'music', hours: 2, staff: 1, room: 'hall' },
];

class Diary {
  constructor() {
    this.booked = new Array(SLOTS).fill(null);
  }
  gaps(day) {
    let first = -1, last = -1, count = 0;
    for (let period = 0; period < PERIODS; period++) {
      if (this.booked[day * PERIODS + period] !== null) {
        if (first < 0) first = period;
        last = period;
        count++;
      }
    }
    return count === 0 ? 0 : last - first + 1 - count;
  }
  penalty() {
    return 0;
  }
}

class Teacher extends Diary {
  constructor(dayOff) {
    super();
    this.dayOff = dayOff;
  }
  penalty(day) {
    let cost = this.gaps(day);
    if (day === this.dayOff) {
      for (let period = 0; period < PERIODS; period++) if (this.booked[day * PERIODS + period] !== null) cost += 2;
    }
    return cost;
  }
}

class Form extends Diary {
  penalty(day) {
    const { booked } = this;
    let cost = 3 * this.gaps(day);
    for (let slot = day * PERIODS; slot < (day + 1) * PERIODS; slot++) {
      if (booked[slot] === null) continue;
      for (let earlier = day * PERIODS; earlier < slot; earlier++) {
        if (booked[earlier] !== null && booked[earlier].subject === booked[slot].subject) cost += 2;
      }
    }
    return cost;
  }
}

class Lesson {
  constructor(subject, diaries) {
    this.subject = subject;
    this.diaries = diaries;
    this.slot = -1;
    this.evictions = 0;
  }
  book(at) {
    this.slot = at;
    for (const diary of this.diaries) diary.booked[at] = this;
  }
  cancel() {
    for (const diary of this.diaries) diary.booked[this.slot] = null;
  }
  resistance(at) {
    let total = 0;
    for (const { booked } of this.diaries) if (booked[at] !== null) total += 1 + booked[at].evictions;
    return total;
  }
  penalty(day) {
    return this.diaries.reduce((total, diary) => total + diary.penalty(day), 0);
  }
}

class School {
  constructor() {
    this.diaries = new Map();
    this.lessons = [];
    this.evicted = 0;
    this.moved = 0;
    for (let form = 0; form < FORMS; form++) {
      for (const { name, hours, staff, room } of SUBJECTS) {
        const group = form % staff;
        const needs = [this.diary(`form${form}`, () => new Form()), this.diary(name + group, () => new Teacher(rand(DAYS)))];
        if (room !== null) needs.push(this.diary(room + group, () => new Diary()));
        for (let hour = 0; hour < hours; hour++) this.lessons.push(new Lesson(name, needs));
      }
    }
  }
  diary(name, make) {
    if (!this.diaries.has(name)) this.diaries.set(name, make());
    return this.diaries.get(name);
  }
  place() {
    const waiting = this.lessons.slice();
    for (const lesson of waiting) {
      const start = rand(SLOTS);
      let best = start, least = lesson.resistance(start);
      for (let i = 1; i < SLOTS && least > 0; i++) {
        const slot = (start + i) % SLOTS, cost = lesson.resistance(slot);
        if (cost < least) {
          best = slot;
          least = cost;
        }
      }
      for (const diary of lesson.diaries) {
        const other = diary.booked[best];
        if (other !== null) {
          other.cancel();
          other.evictions++;
          waiting.push(other);
          this.evicted++;
        }
      }
      lesson.book(best);
    }
  }
  improve() {
    for (let move = 0; move < MOVES; move++) {
      const lesson = this.lessons[rand(this.lessons.length)], from = lesson.slot, to = rand(SLOTS);
      if (lesson.resistance(to) > 0) continue;
      const fromDay = Math.floor(from / PERIODS), toDay = Math.floor(to / PERIODS);
      const before = lesson.penalty(fromDay) + lesson.penalty(toDay);
      lesson.cancel();
      lesson.book(to);
      const after = lesson.penalty(fromDay) + lesson.penalty(toDay);
      if (after - before <= Math.floor(3 * (MOVES - 1 - move) / MOVES)) {
        this.moved++;
      } else {
        lesson.cancel();
        lesson.book(from);
      }
    }
  }
  penalty() {
    let total = 0;
    for (const diary of this.diaries.values()) for (let day = 0; day < DAYS; day++) total += diary.penalty(day);
    return total;
  }
}

function main() {
  let rough = 0, polished = 0, evicted = 0, moved = 0, check = 0;
  for (let i = 0; i < N; i++) {
    const school = new School();
    school.place();
    rough += school.penalty();
    school.improve();
    polished += school.penalty();
    evicted += school.evicted;
    moved += school.moved;
    for (const lesson of school.lessons) check = (check * 31 + lesson.slot) % 1000003;
  }
  console.log(`${rough} ${polished}\n${evicted} ${moved}\n${check}`);
}

main();
