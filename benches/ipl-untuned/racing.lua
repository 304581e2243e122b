-- Cars race on a winding track: drivers steer, brake, overtake and bump, while tyres slide and wear.
local N = 58000

local floor = math.floor

local seed = 888

local function rand(n)
  seed = (seed * 1664525 + 1013904223) % 4294967296
  return floor(seed / 256) % n
end

local check = 0

local function mix(value) check = (check * 31 + value) % 1000003 end

local abs, sqrt, min, max = math.abs, math.sqrt, math.min, math.max

local GATES, HALF_WIDTH, DT = 120, 7, 0.05

local function vec(x, y) return {x = x, y = y} end
local function plus(a, b) return vec(a.x + b.x, a.y + b.y) end
local function minus(a, b) return vec(a.x - b.x, a.y - b.y) end
local function times(a, k) return vec(a.x * k, a.y * k) end
local function dot(a, b) return a.x * b.x + a.y * b.y end
local function left(a) return vec(-a.y, a.x) end
local function norm(a) return sqrt(dot(a, a)) end
local function unit(a) return times(a, 1 / norm(a)) end
local function clamp(x, low, high) return max(low, min(x, high)) end

local function smooth(points)
  local rounded = {}
  for i, a in ipairs(points) do
    local side = minus(points[i % #points + 1], a)
    rounded[2 * i - 1], rounded[2 * i] = plus(a, times(side, 0.25)), plus(a, times(side, 0.75))
  end
  return rounded
end

local CORNERS = {
  vec(0, 0), vec(150, 0), vec(300, 10), vec(380, 80), vec(330, 160), vec(240, 120), vec(190, 190), vec(260, 270),
  vec(180, 340), vec(60, 300), vec(70, 200), vec(-20, 170), vec(-120, 220), vec(-170, 110), vec(-110, 10),
}
local LINE = smooth(smooth(smooth(CORNERS)))

local track = {}
for i, centre in ipairs(LINE) do
  local along = minus(LINE[i % GATES + 1], centre)
  local after = unit(minus(LINE[(i + 1) % GATES + 1], LINE[i % GATES + 1]))
  local ahead = unit(along)
  track[i] = {centre = centre, ahead = ahead, bend = abs(dot(left(ahead), after)) / norm(along)}
end

local function gate(i) return track[i % GATES + 1] end

local cars, bumps = {}, 0

local function class(parent)
  local new = setmetatable({}, parent)
  new.__index = new
  return new
end

local Car = class(nil)

function Car:new(number, power, grip)
  local start, lane = gate(number), number % 2 == 0 and 2.5 or -2.5
  return setmetatable({
    number = number, power = power, grip = grip, passed = number, lane = lane,
    position = plus(start.centre, times(left(start.ahead), lane)), heading = start.ahead, velocity = vec(0, 0),
    tyres = 1, lapStart = 0, bestLap = 99999, offTrack = 0,
  }, self)
end

function Car:follow(offset, daring)
  local speed = norm(self.velocity)
  local target = gate(self.passed + 2 + floor(speed / 20))
  local wanted = unit(minus(plus(target.centre, times(left(target.ahead), offset)), self.position))
  local sharpest = 0.001
  for i = 0, 4 do sharpest = max(sharpest, gate(self.passed + i).bend) end
  local limit = sqrt(daring * self.grip * self.tyres / sharpest)
  return clamp(3 * dot(left(self.heading), wanted), -1, 1), clamp((limit - speed) / 2, -2, 1)
end

function Car:advance(clock, steer, throttle)
  local forward = dot(self.velocity, self.heading)
  local heading = unit(plus(self.heading, times(left(self.heading), steer * clamp(forward / 8, 0.3, 1.5) * DT)))
  self.heading = heading
  local slide = dot(self.velocity, left(heading))
  local hold = clamp(-slide / DT, -self.grip * self.tyres, self.grip * self.tyres)
  local here = gate(self.passed)
  local onTrack = abs(dot(minus(self.position, here.centre), left(here.ahead))) < HALF_WIDTH
  if not onTrack then self.offTrack = self.offTrack + 1 end
  local force = plus(times(heading, throttle * self.power), times(left(heading), hold))
  self.velocity = plus(self.velocity, times(minus(force, times(self.velocity, onTrack and 0.12 or 0.6)), DT))
  self.position = plus(self.position, times(self.velocity, DT))
  self.tyres = max(0.6, self.tyres - abs(hold) * 0.000004)
  while dot(minus(self.position, gate(self.passed + 1).centre), gate(self.passed + 1).ahead) > 0 do
    self.passed = self.passed + 1
    if self.passed % GATES == 0 then
      if self.lapStart > 0 then self.bestLap = min(self.bestLap, clock - self.lapStart) end
      self.lapStart = clock
      if self.tyres < 0.75 then self.tyres, self.velocity = 1, times(self.velocity, 0.2) end
    end
  end
end

local Cruiser, Charger = class(Car), class(Car)

function Cruiser:drive() return self:follow(self.lane, 0.8) end

function Charger:drive()
  for _, car in ipairs(cars) do
    local gap = minus(car.position, self.position)
    local ahead, aside = dot(gap, self.heading), dot(gap, left(self.heading))
    if ahead > 0 and ahead < 18 and abs(aside) < 3 then return self:follow(aside > 0 and -4 or 4, 1) end
  end
  return self:follow(0, 0.9)
end

local function collide(a, b)
  local gap = minus(b.position, a.position)
  if dot(gap, gap) >= 4 then return end
  local normal = unit(gap)
  local apart = times(normal, (2 - norm(gap)) / 2)
  a.position, b.position = minus(a.position, apart), plus(b.position, apart)
  local closing = dot(minus(a.velocity, b.velocity), normal)
  if closing > 0 then
    a.velocity = minus(a.velocity, times(normal, 0.7 * closing))
    b.velocity = plus(b.velocity, times(normal, 0.7 * closing))
    bumps = bumps + 1
  end
end

for id = 0, 11 do
  if id % 3 == 0 then
    cars[id + 1] = Charger:new(id, 9 + rand(30) / 10, 13 + rand(40) / 10)
  else
    cars[id + 1] = Cruiser:new(id, 8 + rand(30) / 10, 14 + rand(40) / 10)
  end
end
for clock = 1, N do
  for _, car in ipairs(cars) do car:advance(clock, car:drive()) end
  for i = 1, #cars do
    for j = i + 1, #cars do collide(cars[i], cars[j]) end
  end
  mix(floor(norm(cars[clock % #cars + 1].velocity) * 100))
end

table.sort(cars, function(a, b) return a.passed > b.passed or a.passed == b.passed and a.number < b.number end)
for i = 1, 3 do print("car " .. cars[i].number .. " " .. floor(cars[i].passed / GATES) .. " " .. cars[i].bestLap) end
local offTrack = 0
for _, car in ipairs(cars) do offTrack = offTrack + car.offTrack end
print(bumps .. " " .. offTrack)
print(check)
