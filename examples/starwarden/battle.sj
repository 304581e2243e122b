// The scene in which the game is played. It owns the bodies and decides what hits what.

Battle() {
  final MAX_SCORE = 999999;
  final player = Player();
  final shots = Queue(), enemies = Queue(), bullets = Queue(), pickups = Queue(), blasts = Queue();
  var score = 0, sector = 0, gifts = 0;
  var streak = 0; // Kills since the player was last hit.
  var plan = null;

  nextSector() {
    paintPlanet(sector);
    resetSky(FIELD_COLUMNS, sector % 2 == 0 ? 15 : 1, 13);
    plan = Sector(++sector);
    playSong(BATTLE_SONG);
  }

  bulletSpeed() { return min([2 + sector * 0.35, 4.5]); }

  award(points) { score = min([score + points, MAX_SCORE]); }

  multiplier() { return min([1 + streak / 15, 5]); }

  awardKill(points) {
    award(points * multiplier());
    streak++;
  }

  explode(x, y, count) {
    blasts.put(Blast(x, y));
    for (var i = 1; i < count; i++)
      blasts.put(Blast(x + (random(13) - 6) * count / 2, y + (random(13) - 6) * count / 2));
  }

  // Gifts lean towards what the player lacks.
  dropGift(x, y) {
    var kind = player.guns < 3 ? POWER_UP : NOVA_UP;
    if (++gifts % 2 == 0 && player.hull < 3) kind = SHIELD_UP;
    pickups.put(Pickup(x, y, kind));
  }

  // Wipes out every bullet and damages every enemy.
  nova() {
    bullets.removeAll();
    each(toArray(enemies), lambda(enemy) { if (enemy.alive) enemy.hurt(20); });
    glare = 28;
    playEffect(CRASH);
  }

  // Calls `act` for each body of a group that touches the given one.
  whenTouching(body, group, act) {
    each(toArray(group), lambda(other) { if (body.touches(other)) act(other); });
  }

  collide() {
    each(toArray(shots), lambda(shot) {
      whenTouching(shot, enemies, lambda(enemy) {
        shot.alive = false;
        enemy.hurt(shot.damage);
      });
    });
    whenTouching(player, enemies, lambda(enemy) { player.hurt(); });
    whenTouching(player, bullets, lambda(bullet) { player.hurt(); });
    whenTouching(player, pickups, player.collect);
  }

  // Moves and draws everything. What is drawn first is in front.
  advance() {
    var groups = [bullets, pickups, blasts, enemies, shots];
    each(mappend(toArray, groups), lambda(body) { if (body.alive) body.update(); });
    if (player.alive) collide();
    if (player.alive) player.draw();
    each(groups, lambda(group) {
      var living = filter(lambda(body) { return body.alive; }, toArray(group));
      group.removeAll();
      group.putAll(living);
      each(living, lambda(body) { body.draw(); });
    });
    drawPanel(score, multiplier(), player, plan.progress());
  }

  update() {
    if (plan.isOver) nextSector();
    plan.update();
    player.update();
    advance();
    if (!player.alive) scene = GameOver();
  }

  nextSector();
  return this;
}
