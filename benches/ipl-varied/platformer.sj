// A computer player runs through generated levels of a tile platformer, among
// walkers, hoppers, turrets and their bullets. N is the number of levels.
final N = 24;

final TILE = 16;
final COLUMNS = 240;
final ROWS = 15;
final GRAVITY = 0.35;

var seed = 401;

// A pseudo-random integer from 0 to n - 1.
rand(n) {
  seed = seed * 1664525 + 1013904223;
  return (seed >>> 8) % n;
}

final AIR = {solid: false, grip: 0.05};
final COIN = {solid: false, grip: 0.05};
final ROCK = {solid: true, grip: 0.3};
final ICE = {solid: true, grip: 0.04};

var tiles = new array[ROWS][COLUMNS];
var actors, player;
var spawned = Queue();
var coins = 0, stomps = 0, hurts = 0, shots = 0;

tileAt(x, y) {
  if (x < 0 || x >= COLUMNS * TILE || y >= ROWS * TILE)
    return ROCK;
  return y < 0 ? AIR : tiles[y / TILE][x / TILE];
}

Body(x, y, width, height) {
  var vx = 0, vy = 0;
  var onGround = false, bumped = false, alive = true;

  blocked() {
    var right = x + width - 0.01, bottom = y + height - 0.01;
    return tileAt(x, y).solid || tileAt(right, y).solid || tileAt(x, bottom).solid || tileAt(right, bottom).solid;
  }

  move() {
    x += vx;
    bumped = blocked();
    if (bumped)
      x -= vx;
    vy += GRAVITY;
    if (vy > 7)
      vy = 7;
    y += vy;
    onGround = false;
    if (blocked()) {
      onGround = vy > 0;
      y = onGround ? floor((y + height) / TILE) * TILE - height : y - vy;
      vy = 0;
    }
  }

  touches(other) {
    return x < other.x + other.width && other.x < x + width && y < other.y + other.height && other.y < y + height;
  }

  return this;
}

Walker(left, top) {
  var heading = -1;
  update() {
    vx = heading * 0.6;
    move();
    var ahead = heading > 0 ? x + width + 1 : x - 1;
    if (bumped || onGround && !tileAt(ahead, y + height + 1).solid)
      heading = -heading;
  }
  return this -> Body(left, top, 14, 14);
}

Hopper(left, top) {
  var rest = 0;
  update() {
    if (onGround) {
      vx *= 0.8;
      if (--rest <= 0) {
        vx = player.x < x ? -1.25 : 1.25;
        vy = -3 - rand(3);
        rest = 20 + rand(40);
      }
    }
    move();
  }
  return this -> Body(left, top, 12, 12);
}

Bullet(left, top, dx, dy) {
  var age = 0;
  update() {
    x += dx;
    y += dy;
    if (++age > 120 || blocked())
      alive = false;
  }
  return this -> Body(left, top, 4, 4);
}

Turret(left, top) {
  var reload = 0;
  update() {
    move();
    var dx = player.x - x, dy = player.y - y;
    var distance = sqrt(dx * dx + dy * dy);
    if (--reload <= 0 && distance > 20 && distance < 300) {
      spawned.put(Bullet(x + 6, y, 3 * dx / distance, 3 * dy / distance));
      shots++;
      reload = 25;
    }
  }
  return this -> Body(left, top, 16, 16);
}

Player() {
  var shield = 0;
  update() {
    vx += (2.2 - vx) * tileAt(x + width / 2, y + height + 1).grip;
    if (onGround && (bumped || rand(40) == 0))
      vy = -6.5;
    move();
    if (tileAt(x + 6, y + 7) == COIN) {
      tiles[(y + 7) / TILE][(x + 6) / TILE] = AIR;
      coins++;
    }
    shield--;
  }
  meet(enemy) {
    if (vy > 1) {
      enemy.alive = false;
      vy = -4;
      stomps++;
    } else if (shield <= 0) {
      vx = -2;
      shield = 60;
      hurts++;
    }
  }
  return this -> Body(TILE, 0, 12, 14);
}

buildLevel() {
  var enemies = Queue();
  var kinds = [Walker, Walker, Hopper, Turret];
  var ground = 11, surface = ROCK;
  for (var column = 0; column < COLUMNS; column++) {
    if (column % 4 == 0) {
      ground += rand(5) - 2;
      ground = max([6, min([ground, ROWS - 1])]);
      surface = rand(4) == 0 ? ICE : ROCK;
    }
    for (var row = 0; row < ROWS; row++)
      tiles[row][column] = row < ground ? AIR : surface;
    if (rand(3) == 0)
      tiles[ground - 1 - rand(3)][column] = COIN;
    if (column > 8 && rand(4) == 0)
      enemies.put(kinds[rand(4)](column * TILE, (ground - 2) * TILE));
  }
  return toArray(enemies);
}

var frames = 0, check = 0;
for (var level = 0; level < N; level++) {
  actors = buildLevel();
  player = Player();
  for (var time = 0; time < 3000 && player.x < (COLUMNS - 2) * TILE; time++) {
    player.update();
    for (var i = 0; i < length(actors); i++) {
      actors[i].update();
      if (actors[i].touches(player))
        player.meet(actors[i]);
    }
    actors = append(filter(lambda(actor) { return actor.alive; }, actors), spawned);
    spawned.removeAll();
    frames++;
  }
  for (var i = 0; i < length(actors); i++)
    check = (check * 31 + (actors[i].x | 0) + (actors[i].y | 0)) % 1000003;
}
print(frames);
print(coins + " " + stomps + " " + hurts + " " + shots);
print(check);
