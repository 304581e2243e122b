// The raiders. Each kind is an Enemy, which is a Body, with an update() of its own.

// `traits` holds image, radius, health, points, and whether it leaves a gift.
Enemy(startX, startY, traits) {
  var image = traits.image, health = traits.health;
  var hitAt = -9;

  // The image to draw now: it is white just after a hit.
  look() { return frame == hitAt ? image + FLASH : image; }

  draw() { drawLarge(look(), x, y); }

  // Fires `count` bullets, `gap` radians apart, around an angle.
  fire(angle, count, gap) {
    var first = angle - gap * (count - 1) / 2;
    for (var i = 0; i < count; i++)
      battle.bullets.put(Bullet(x, y + 4, first + i * gap, battle.bulletSpeed()));
  }

  fireAtPlayer(count, gap) { fire(angleTo(battle.player), count, gap); }

  hurt(damage) {
    if (frame - hitAt > radius / 2) hitAt = frame; // Or a big ship would never stop flashing.
    health -= damage;
    playEffect(health > 0 ? HIT : BOOM);
    if (health > 0) return;
    alive = false;
    battle.explode(x, y, radius / 4);
    battle.awardKill(traits.points);
    if (traits.gift) battle.dropGift(x, y);
  }

  return this -> Body(startX, startY, traits.radius);
}

// Weaves down the field.
Drone(startX) {
  update() {
    move(cos(age / 8.0) * 3, 1.8);
    image = DRONE + age / 4 % 2;
    if (age == 30 && random(8) < battle.sector) fireAtPlayer(1, 0);
  }

  return this -> Enemy(startX, -8, {image: DRONE, radius: 6, health: 2, points: 50, gift: false});
}

// Comes down one side, turns across the field and leaves by the top. `side` is -1 or 1.
Swooper(side) {
  var heading = PI / 2;

  update() {
    if (age > 14 && age <= 78) heading += side * PI / 64;
    fly(heading, 3.6);
    if (age == 28 || age == 56 && battle.sector > 1) fireAtPlayer(1, 0);
  }

  return this -> Enemy(FIELD_WIDTH / 2 + side * 74, -8,
                       {image: SWOOPER, radius: 7, health: 2, points: 80, gift: false});
}

// Slows to a halt, takes aim, and rams.
Diver(startX) {
  var heading = PI / 2;

  update() {
    if (age == 30) heading = angleTo(battle.player);
    fly(heading, age < 30 ? (30 - age) / 8.0 : min([(age - 30) / 2.0, 7]));
  }

  return this -> Enemy(startX, -8, {image: DIVER, radius: 6, health: 4, points: 100, gift: false});
}

// Drifts, and bursts into a ring of bullets unless it is shot in time.
Mine(startX) {
  update() {
    move(0, 1.4);
    image = MINE + age / (age < 55 ? 6 : 2) % 2;
    if (age < 75) return;
    alive = false;
    battle.explode(x, y, 1);
    fire(0, 6, PI / 3);
    playEffect(BOOM);
  }

  return this -> Enemy(startX, -8, {image: MINE, radius: 7, health: 7, points: 150, gift: false});
}

// Stays for a while, firing fans. It is the one that carries gifts.
Gunship(startX) {
  update() {
    move(cos(age / 16.0), age < 30 ? 1.6 : age > 170 ? -1.6 : 0);
    if (age % 40 == 35) fireAtPlayer(battle.sector < 3 ? 3 : 5, 0.35);
  }

  return this -> Enemy(startX, -8, {image: GUNSHIP, radius: 8, health: 18, points: 400, gift: true});
}

// Four sprites big, with three attacks that take turns.
Mothership(fullHealth) {
  update() {
    if (age < 50) move(0, 1.1);
    else move(cos((age - 50) / 28.0) * 2.3, cos(age / 11.0) * 0.8);
    if (age < 50) return;

    var time = (age - 50) % 300, isAngry = health < fullHealth / 2;
    if (time < 90) {
      if (time % 22 == 0) fireAtPlayer(isAngry ? 5 : 3, 0.3);
    } else if (time < 190) {
      if (time % (isAngry ? 4 : 6) == 0) fire(PI / 2 + sin(time / 9.0), 1, 0);
    } else if (time < 270) {
      if (time % 26 == 0) fire(time, isAngry ? 14 : 10, PI / (isAngry ? 7 : 5));
    }
  }

  // This hides Enemy's draw().
  draw() {
    for (var i = 0; i < 4; i++) drawLarge(look() + i, x - 8 + i % 2 * 16, y - 8 + i / 2 * 16);
  }

  healthShare() { return max([health, 0]) / (1.0 * fullHealth); }

  return this -> Enemy(FIELD_WIDTH / 2, -18,
                       {image: BOSS, radius: 16, health: fullHealth, points: 5000, gift: true});
}
