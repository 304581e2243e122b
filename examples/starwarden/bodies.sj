// Body, which everything that flies is built on, and the simplest of those things.
//
// `return this -> Body(...)` is inheritance: it returns a copy of this object whose parent is
// a new Body, so its methods see x, y and move() as their own. The battle calls update() and
// draw() on each body, and forgets it once `alive` is false.

// (x, y) is the centre.
Body(x, y, radius) {
  var alive = true;
  var age = 0;

  move(dx, dy) {
    x += dx;
    y += dy;
    age++;
    if (x < -8 || x > FIELD_WIDTH || y < -24 || y > FIELD_HEIGHT + 8) alive = false;
  }

  fly(angle, speed) {
    move(cos(angle) * speed, sin(angle) * speed);
  }

  angleTo(other) {
    return atan2(other.y - y, other.x - x);
  }

  touches(other) {
    var dx = other.x - x, dy = other.y - y, reach = radius + other.radius;
    return alive && other.alive && dx * dx + dy * dy < reach * reach;
  }

  return this;
}

// The player's fire. More guns make it wider and stronger.
Shot(startX, startY, guns) {
  final damage = 1 + guns;

  update() {
    move(0, -11);
    if (y < 22) alive = false; // Enemies get to enter before they can be hit.
  }

  draw() { drawLarge(SHOT + guns - 1, x, y); }

  return this -> Body(startX, startY, 2 + guns * 2);
}

// The enemies' fire.
Bullet(startX, startY, angle, speed) {
  update() { fly(angle, speed); }
  draw() { drawSmall(BULLET + age / 2 % 2, x, y); }

  return this -> Body(startX, startY, 2);
}

Blast(startX, startY) {
  update() {
    move(0, 0.5);
    if (age == BLAST_STEPS) alive = false;
  }

  draw() { drawLarge(BLAST + age, x, y); }

  return this -> Body(startX, startY, 0);
}

// `kind` is its image: POWER_UP, SHIELD_UP or NOVA_UP.
Pickup(startX, startY, kind) {
  update() { move(cos(age / 4.0), 1.5); }
  draw() { drawSmall(kind, x, y); }

  return this -> Body(startX, startY, 11);
}
