// Creatures whose states are objects, with timers that call back and messages between them.
'use strict';
const N = 300000;

const WIDTH = 256, HEIGHT = 192, CREATURES = 32;
const HIT = 0, NOISE = 1;
const DX = [1, 0, -1, 0];
const DY = [0, 1, 0, -1];

let seed = 11;

function rand(n) {
  seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
  return (seed >>> 8) % n;
}

const creatures = [];
let transitions = 0, landed = 0, deaths = 0;

const sign = n => (n < 0 ? -1 : n > 0 ? 1 : 0);
const clamp = (n, limit) => (n < 0 ? 0 : n > limit ? limit : n);

class Timer {
  constructor() {
    this.now = 0;
    this.first = null;
    this.last = null;
  }
  after(frames, action) {
    const event = { due: this.now + frames, action, next: null };
    if (this.first === null) this.first = event;
    else this.last.next = event;
    this.last = event;
  }
  tick() {
    this.now++;
    while (this.first !== null && this.first.due <= this.now) {
      const event = this.first;
      this.first = event.next;
      event.action();
    }
  }
  cancel() { this.first = null; }
}

class State {
  enter() {}
  leave() {}
  act() {}
  handle() { return false; }
}

class Creature {
  constructor(x, y) {
    this.x = x;
    this.y = y;
    this.state = new State();
    this.timer = new Timer();
  }
  goTo(next) {
    this.state.leave(this);
    this.timer.cancel();
    this.state = next;
    transitions++;
    next.enter(this);
  }
  move(dx, dy) {
    this.x = clamp(this.x + dx, WIDTH - 1);
    this.y = clamp(this.y + dy, HEIGHT - 1);
  }
  strike(victim) {
    if (victim.receive({ kind: HIT, sender: this, damage: 1 + rand(3) })) landed++;
  }
  update() {
    this.timer.tick();
    this.state.act(this);
  }
  receive(message) { return this.state.handle(this, message); }
}

class Guard extends Creature {
  constructor(x, y) {
    super(x, y);
    this.health = 8;
    this.speed = 1;
    this.goTo(new Patrolling());
  }
  takeHit(message) {
    if (message.kind !== HIT) return false;
    this.goTo(new Hurt(message.damage));
    return true;
  }
}

class Patrolling extends State {
  constructor() {
    super();
    this.dir = rand(4);
  }
  enter(me) { me.timer.after(20 + rand(40), () => me.goTo(new Patrolling())); }
  act(me) { me.move(DX[this.dir], DY[this.dir]); }
  handle(me, message) {
    if (message.kind !== NOISE) return me.takeHit(message);
    me.goTo(new Chasing(message.sender));
    return true;
  }
}

class Chasing extends State {
  constructor(target) {
    super();
    this.target = target;
  }
  enter(me) {
    me.timer.after(10, () => { me.speed = 2; });
    me.timer.after(60, () => me.goTo(new Patrolling()));
  }
  leave(me) { me.speed = 1; }
  act(me) {
    const dx = this.target.x - me.x, dy = this.target.y - me.y;
    me.move(sign(dx) * me.speed, sign(dy) * me.speed);
    if (dx * dx + dy * dy < 64) me.strike(this.target);
  }
  handle(me, message) { return me.takeHit(message); }
}

class Hurt extends State {
  constructor(damage) {
    super();
    this.damage = damage;
  }
  enter(me) {
    me.health -= this.damage;
    me.timer.after(this.damage * 4, () => me.goTo(me.health > 0 ? new Patrolling() : new Dead()));
  }
}

class Dead extends State {
  enter(me) {
    deaths++;
    me.timer.after(30, () => {
      me.health = 8;
      me.x = rand(WIDTH);
      me.y = rand(HEIGHT);
      me.goTo(new Patrolling());
    });
  }
}

class Bat extends Creature {
  constructor(x, y) {
    super(x, y);
    this.goTo(new Sleeping());
  }
}

class Sleeping extends State {
  enter(me) { me.timer.after(10 + rand(30), () => me.goTo(new Flying(rand(5) - 2, rand(5) - 2))); }
  handle(me, { sender }) {
    me.goTo(new Flying(me.x < sender.x ? -3 : 3, me.y < sender.y ? -3 : 3));
    return true;
  }
}

class Flying extends State {
  constructor(dx, dy) {
    super();
    this.dx = dx;
    this.dy = dy;
  }
  enter(me) {
    me.timer.after(25, () => {
      creatures[rand(CREATURES)].receive({ kind: NOISE, sender: me, damage: 0 });
      me.goTo(new Sleeping());
    });
  }
  act(me) {
    me.move(this.dx, this.dy);
    if (rand(32) === 0) me.strike(creatures[rand(CREATURES)]);
  }
  handle(me, message) {
    if (message.kind === HIT) {
      this.dx = 0 - this.dx;
      this.dy = 0 - this.dy;
    }
    return false;
  }
}

function main() {
  for (let i = 0; i < CREATURES; i++) {
    const Kind = i % 3 === 0 ? Bat : Guard;
    creatures.push(new Kind(rand(WIDTH), rand(HEIGHT)));
  }
  for (let frame = 0; frame < N; frame++) {
    for (const creature of creatures) creature.update();
  }
  const check = creatures.reduce((hash, c) => (hash * 31 + c.x * 1000 + c.y) % 1000003, 0);
  console.log([transitions, landed, deaths, check].join('\n'));
}

main();
