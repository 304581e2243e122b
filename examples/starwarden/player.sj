// The player's ship. Only its cockpit can be hit, so near misses are misses.

Player() {
  final SPEED = 4, FULL = 3;
  var hull = FULL, guns = 1, novas = 1;
  var reloading = 0, invulnerable = 0; // Frames left.

  axis(less, more) {
    return (isButtonDown(held, more) ? 1 : 0) - (isButtonDown(held, less) ? 1 : 0);
  }

  update() {
    var dx = axis(LEFT, RIGHT), dy = axis(UP, DOWN);
    var speed = dx != 0 && dy != 0 ? SPEED * 0.75 : SPEED;
    x = clamp(x + dx * speed, 8, FIELD_WIDTH - 8);
    y = clamp(y + dy * speed, 40, FIELD_HEIGHT - 12);
    invulnerable--;

    if (--reloading <= 0 && isButtonDown(held, SPACE)) {
      reloading = 4;
      battle.shots.put(Shot(x, y, guns));
      playEffect(FIRE);
    }
    if (novas > 0 && isButtonDown(pressed, ENTER)) {
      novas--;
      battle.nova();
    }
  }

  draw() {
    if (invulnerable <= 0 || frame % 4 < 2) drawShip(x, y);
  }

  hurt() {
    if (invulnerable > 0) return;
    invulnerable = 50;
    battle.streak = 0;
    guns = max([guns - 1, 1]);
    alive = --hull > 0;
    battle.explode(x, y, alive ? 2 : 6);
    glare = 14;
    playEffect(CRASH);
  }

  collect(pickup) {
    pickup.alive = false;
    switch (pickup.kind) {
      case POWER_UP: guns = min([guns + 1, FULL]); break;
      case SHIELD_UP: hull = min([hull + 1, FULL]); break;
      case NOVA_UP: novas = min([novas + 1, FULL]); break;
    }
    battle.award(200);
    playEffect(COLLECT);
  }

  return this -> Body(FIELD_WIDTH / 2, FIELD_HEIGHT - 24, 2);
}
