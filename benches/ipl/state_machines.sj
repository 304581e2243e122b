// Creatures whose states are objects ("this -> State() -> super"), with timers
// that call back and messages between them. N is the number of frames.
final N = 300000;

final WIDTH = 256, HEIGHT = 192;
final CREATURES = 32;
final HIT = 0, NOISE = 1;
final DX = [1, 0, -1, 0];
final DY = [0, 1, 0, -1];

var seed = 11;

// A pseudo-random integer from 0 to n - 1.
rand(n) {
  seed = seed * 1664525 + 1013904223;
  return (seed >>> 8) % n;
}

var creatures = new array[CREATURES];
var transitions = 0;
var landed = 0;
var deaths = 0;

sign(n) {
  return n < 0 ? -1 : (n > 0 ? 1 : 0);
}

clamp(n, limit) {
  return n < 0 ? 0 : (n > limit ? limit : n);
}

Hit(sender, damage) {
  var kind = HIT;
  return this;
}

Noise(sender) {
  var kind = NOISE;
  return this;
}

// Actions must be added in the order in which they are due.
Timer() {
  var now = 0;
  var first = null, last = null;

  after(frames, action) {
    var event = {due: now + frames, action: action, next: null};
    if (first == null)
      first = event;
    else
      last.next = event;
    last = event;
  }

  tick() {
    now++;
    while (first != null && first.due <= now) {
      var event = first;
      first = event.next;
      event.action();
    }
  }

  cancel() {
    first = null;
  }

  return this;
}

State() {
  enter() {}
  leave() {}
  act() {}
  handle(message) { return false; }
  return this;
}

Creature(x, y) {
  var me = null;
  var state = State();
  var timer = Timer();

  goTo(next) {
    state.leave();
    timer.cancel();
    state = next;
    transitions++;
    state.enter();
  }

  move(dx, dy) {
    x = clamp(x + dx, WIDTH - 1);
    y = clamp(y + dy, HEIGHT - 1);
  }

  strike(victim) {
    if (victim.receive(Hit(me, 1 + rand(3))))
      landed++;
  }

  update() {
    timer.tick();
    state.act();
  }

  receive(message) {
    return state.handle(message);
  }

  return this;
}

Guard(startX, startY) {
  var health = 8;
  var speed = 1;

  takeHit(message) {
    if (message.kind != HIT)
      return false;
    goTo(Hurt(message.damage));
    return true;
  }

  Patrolling() {
    var dir = rand(4);

    enter() {
      timer.after(20 + rand(40), lambda() { goTo(Patrolling()); });
    }

    act() {
      move(DX[dir], DY[dir]);
    }

    handle(message) {
      switch (message.kind) {
        case NOISE:
          goTo(Chasing(message.sender));
          return true;
        default:
          return takeHit(message);
      }
    }

    return this -> State() -> super;
  }

  Chasing(target) {
    enter() {
      timer.after(10, lambda() { speed = 2; });
      timer.after(60, lambda() { goTo(Patrolling()); });
    }

    leave() {
      speed = 1;
    }

    act() {
      var dx = target.x - x;
      var dy = target.y - y;
      move(sign(dx) * speed, sign(dy) * speed);
      if (dx * dx + dy * dy < 64)
        strike(target);
    }

    handle(message) {
      return takeHit(message);
    }

    return this -> State() -> super;
  }

  Hurt(damage) {
    enter() {
      health -= damage;
      timer.after(damage * 4, lambda() { goTo(health > 0 ? Patrolling() : Dead()); });
    }

    return this -> State() -> super;
  }

  Dead() {
    enter() {
      deaths++;
      timer.after(30, lambda() {
        health = 8;
        x = rand(WIDTH);
        y = rand(HEIGHT);
        goTo(Patrolling());
      });
    }

    return this -> State() -> super;
  }

  start(self) {
    me = self;
    goTo(Patrolling());
  }

  return this -> Creature(startX, startY);
}

Bat(startX, startY) {
  Sleeping() {
    enter() {
      timer.after(10 + rand(30), lambda() { goTo(Flying(rand(5) - 2, rand(5) - 2)); });
    }

    handle(message) {
      var sender = message.sender;
      goTo(Flying(x < sender.x ? -3 : 3, y < sender.y ? -3 : 3));
      return true;
    }

    return this -> State() -> super;
  }

  Flying(dx, dy) {
    enter() {
      timer.after(25, lambda() {
        creatures[rand(CREATURES)].receive(Noise(me));
        goTo(Sleeping());
      });
    }

    act() {
      move(dx, dy);
      if (rand(32) == 0)
        strike(creatures[rand(CREATURES)]);
    }

    handle(message) {
      if (message.kind == HIT) {
        dx = -dx;
        dy = -dy;
      }
      return false;
    }

    return this -> State() -> super;
  }

  start(self) {
    me = self;
    goTo(Sleeping());
  }

  return this -> Creature(startX, startY);
}

for (var i = 0; i < CREATURES; i++) {
  var Kind = i % 3 == 0 ? Bat : Guard;
  creatures[i] = Kind(rand(WIDTH), rand(HEIGHT));
  creatures[i].start(creatures[i]);
}

for (var frame = 0; frame < N; frame++)
  for (var i = 0; i < CREATURES; i++)
    creatures[i].update();

var check = 0;
for (var i = 0; i < CREATURES; i++)
  check = (check * 31 + creatures[i].x * 1000 + creatures[i].y) % 1000003;
print(transitions);
print(landed);
print(deaths);
print(check);
