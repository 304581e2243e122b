// Cars race on a winding track: drivers steer at a point ahead, brake for bends, overtake
// and bump, while tyres slide and wear. N is the number of time steps.
final N = 58000;

var seed = 888;

// A pseudo-random integer from 0 to n - 1.
rand(n) {
  seed = seed * 1664525 + 1013904223;
  return (seed >>> 8) % n;
}

var check = 0;
mix(value) { check = (check * 31 + value) % 1000003; }

final GATES = 120, HALF_WIDTH = 7.0, DT = 0.05;

vec(x, y) { return {x: x, y: y}; }
plus(a, b) { return vec(a.x + b.x, a.y + b.y); }
minus(a, b) { return vec(a.x - b.x, a.y - b.y); }
times(a, k) { return vec(a.x * k, a.y * k); }
dot(a, b) { return a.x * b.x + a.y * b.y; }
left(a) { return vec(-a.y, a.x); }
norm(a) { return sqrt(dot(a, a)); }
unit(a) { return times(a, 1 / norm(a)); }
abs(x) { return x < 0 ? -x : x; }
clamp(x, low, high) { return x < low ? low : (x > high ? high : x); }

// Rounds a closed polygon by cutting its corners.
smooth(points) {
  return mappend(lambda(i) {
    var a = points[i], side = minus(points[(i + 1) % length(points)], a);
    return [plus(a, times(side, 0.25)), plus(a, times(side, 0.75))];
  }, range(0, length(points) - 1));
}

final CORNERS = [
  vec(0, 0), vec(150, 0), vec(300, 10), vec(380, 80), vec(330, 160), vec(240, 120), vec(190, 190), vec(260, 270),
  vec(180, 340), vec(60, 300), vec(70, 200), vec(-20, 170), vec(-120, 220), vec(-170, 110), vec(-110, 10)
];
final LINE = smooth(smooth(smooth(CORNERS)));

var track = map(lambda(i) {
  var along = minus(LINE[(i + 1) % GATES], LINE[i]);
  var after = unit(minus(LINE[(i + 2) % GATES], LINE[(i + 1) % GATES]));
  var ahead = unit(along);
  return {centre: LINE[i], ahead: ahead, bend: abs(dot(left(ahead), after)) / norm(along)};
}, range(0, GATES - 1));

gate(i) { return track[i % GATES]; }

var cars, clock = 0, bumps = 0;

Car(number, power, grip) {
  var passed = number;
  var lane = number % 2 == 0 ? 2.5 : -2.5;
  var position = plus(gate(passed).centre, times(left(gate(passed).ahead), lane));
  var heading = gate(passed).ahead, velocity = vec(0.0, 0.0);
  var tyres = 1.0, lapStart = 0, bestLap = 99999, offTrack = 0;

  // Steers at a lane some gates ahead, at the speed that the coming bends allow.
  follow(offset, daring) {
    var speed = norm(velocity);
    var target = gate(passed + 2 + (speed / 20 | 0));
    var wanted = unit(minus(plus(target.centre, times(left(target.ahead), offset)), position));
    var sharpest = 0.001;
    for (var i = 0; i < 5; i++)
      sharpest = max([sharpest, gate(passed + i).bend]);
    var limit = sqrt(daring * grip * tyres / sharpest);
    return {steer: clamp(3 * dot(left(heading), wanted), -1.0, 1.0), throttle: clamp((limit - speed) / 2, -2.0, 1.0)};
  }

  advance(controls) {
    var forward = dot(velocity, heading);
    heading = unit(plus(heading, times(left(heading), controls.steer * clamp(forward / 8, 0.3, 1.5) * DT)));
    var slide = dot(velocity, left(heading));
    var hold = clamp(-slide / DT, -grip * tyres, grip * tyres);
    var onTrack = abs(dot(minus(position, gate(passed).centre), left(gate(passed).ahead))) < HALF_WIDTH;
    if (!onTrack)
      offTrack++;
    var force = plus(times(heading, controls.throttle * power), times(left(heading), hold));
    velocity = plus(velocity, times(minus(force, times(velocity, onTrack ? 0.12 : 0.6)), DT));
    position = plus(position, times(velocity, DT));
    tyres = max([0.6, tyres - abs(hold) * 0.000004]);
    while (dot(minus(position, gate(passed + 1).centre), gate(passed + 1).ahead) > 0) {
      passed++;
      if (passed % GATES == 0) {
        if (lapStart > 0)
          bestLap = min([bestLap, clock - lapStart]);
        lapStart = clock;
        if (tyres < 0.75) {
          tyres = 1.0;
          velocity = times(velocity, 0.2);
        }
      }
    }
  }

  return this;
}

Cruiser(id) {
  drive() { return follow(lane, 0.8); }
  return this -> Car(id, 8 + rand(30) / 10.0, 14 + rand(40) / 10.0);
}

Charger(id) {
  // Pulls out to the other side of a car that is close ahead.
  drive() {
    for (var i = 0; i < length(cars); i++) {
      var gap = minus(cars[i].position, position);
      var ahead = dot(gap, heading), aside = dot(gap, left(heading));
      if (ahead > 0 && ahead < 18 && abs(aside) < 3)
        return follow(aside > 0 ? -4.0 : 4.0, 1.0);
    }
    return follow(0.0, 0.9);
  }
  return this -> Car(id, 9 + rand(30) / 10.0, 13 + rand(40) / 10.0);
}

collide(a, b) {
  var gap = minus(b.position, a.position);
  if (dot(gap, gap) >= 4)
    return;
  var normal = unit(gap);
  var apart = times(normal, (2 - norm(gap)) / 2);
  a.position = minus(a.position, apart);
  b.position = plus(b.position, apart);
  var closing = dot(minus(a.velocity, b.velocity), normal);
  if (closing > 0) {
    a.velocity = minus(a.velocity, times(normal, 0.7 * closing));
    b.velocity = plus(b.velocity, times(normal, 0.7 * closing));
    bumps++;
  }
}

cars = map(lambda(id) { return id % 3 == 0 ? Charger(id) : Cruiser(id); }, range(0, 11));
for (clock = 1; clock <= N; clock++) {
  for (var i = 0; i < length(cars); i++)
    cars[i].advance(cars[i].drive());
  for (var i = 0; i < length(cars); i++)
    for (var j = i + 1; j < length(cars); j++)
      collide(cars[i], cars[j]);
  mix(norm(cars[clock % length(cars)].velocity) * 100 | 0);
}

var standings = sortc(cars, lambda(a, b) { return a.passed > b.passed; });
for (var i = 0; i < 3; i++)
  print("car " + standings[i].number + " " + standings[i].passed / GATES + " " + standings[i].bestLap);
print(bumps + " " + sum(map(lambda(car) { return car.offTrack; }, cars)));
print(check);
