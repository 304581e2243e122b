-- Boids: a flock steers by its neighbours, which a quadtree finds, and flees from hawks.
local N = 280
local WORLD, SIGHT, CROWDED, LEAF_SIZE = 1024, 36, 12, 6

local seed = 571

local function rand(n)
  seed = (seed * 1664525 + 1013904223) % 4294967296
  return math.floor(seed / 4096) % n
end

local function vec(x, y) return {x = x, y = y} end
local function plus(a, b) return vec(a.x + b.x, a.y + b.y) end
local function minus(a, b) return vec(a.x - b.x, a.y - b.y) end
local function times(a, k) return vec(a.x * k, a.y * k) end
local function norm(a) return math.sqrt(a.x * a.x + a.y * a.y) end

local function limit(a, most)
  local n = norm(a)
  return n > most and times(a, most / n) or a
end

local function wrap(v) return v < 0 and v + WORLD or v >= WORLD and v - WORLD or v end

local function class(parent)
  local new = setmetatable({}, parent)
  new.__index = new
  return new
end

local nodes, sightings, catches = 0, 0, 0

local QuadTree = class(nil)

function QuadTree.new(cx, cy, half)
  nodes = nodes + 1
  return setmetatable({cx = cx, cy = cy, half = half, birds = {}, children = false}, QuadTree)
end

function QuadTree:insert(bird)
  if #self.birds < LEAF_SIZE then
    self.birds[#self.birds + 1] = bird
    return
  end
  local cx, cy, h = self.cx, self.cy, self.half / 2
  self.children = self.children or {QuadTree.new(cx - h, cy - h, h), QuadTree.new(cx + h, cy - h, h),
    QuadTree.new(cx - h, cy + h, h), QuadTree.new(cx + h, cy + h, h)}
  self.children[(bird.pos.x < cx and 1 or 2) + (bird.pos.y < cy and 0 or 2)]:insert(bird)
end

function QuadTree:query(centre, radius, visit)
  local cx, cy, reach = self.cx, self.cy, self.half + radius
  if centre.x < cx - reach or centre.x > cx + reach or centre.y < cy - reach or centre.y > cy + reach then return end
  for _, bird in ipairs(self.birds) do
    local d = norm(minus(bird.pos, centre))
    if d < radius then visit(bird, d) end
  end
  if self.children then
    for i = 1, 4 do self.children[i]:query(centre, radius, visit) end
  end
end

local Bird = class(nil)

function Bird.new(kind, topSpeed)
  local pos = vec(rand(10240) / 10, rand(10240) / 10)
  local vel = vec(rand(41) / 10 - 2, rand(41) / 10 - 2)
  return setmetatable({topSpeed = topSpeed, pos = pos, vel = vel, force = vec(0, 0)}, kind)
end

function Bird:push(direction, weight) self.force = plus(self.force, times(direction, weight)) end

function Bird:fly()
  self.vel = limit(plus(times(self.vel, 1.02), limit(self.force, 0.5)), self.topSpeed)
  self.pos = vec(wrap(self.pos.x + self.vel.x), wrap(self.pos.y + self.vel.y))
  self.force = vec(0, 0)
end

local Boid = class(Bird)

function Boid.new() return Bird.new(Boid, 3) end

function Boid:steer(tree)
  local centre, heading, seen = vec(0, 0), vec(0, 0), 0
  tree:query(self.pos, SIGHT, function(other, d)
    if d == 0 then return end
    seen, centre, heading = seen + 1, plus(centre, other.pos), plus(heading, other.vel)
    if d < CROWDED then self:push(minus(self.pos, other.pos), 1.5 / (d * d)) end
  end)
  if seen > 0 then
    self:push(minus(times(centre, 1 / seen), self.pos), 0.004)
    self:push(minus(times(heading, 1 / seen), self.vel), 0.06)
  end
  sightings = sightings + seen
end

local Hawk = class(Bird)

function Hawk.new()
  local self = Bird.new(Hawk, 3.8)
  self.resting = 0
  return self
end

function Hawk:steer(tree)
  local prey, nearest = nil, WORLD
  tree:query(self.pos, 2 * SIGHT, function(boid, d)
    boid:push(minus(boid.pos, self.pos), 0.6 / (d + 1))
    if d < nearest then prey, nearest = boid, d end
  end)
  if self.resting > 0 then
    self.resting = self.resting - 1
  elseif nearest < 4 then
    catches, self.resting = catches + 1, 30
  elseif prey then
    self:push(minus(prey.pos, self.pos), 0.05)
  end
end

local flock, everyone = {}, {}
for i = 1, 500 do
  flock[i] = Boid.new()
  everyone[i] = flock[i]
end
for _ = 1, 5 do everyone[#everyone + 1] = Hawk.new() end
for _ = 1, N do
  local tree = QuadTree.new(WORLD / 2, WORLD / 2, WORLD / 2)
  for _, boid in ipairs(flock) do tree:insert(boid) end
  for _, bird in ipairs(everyone) do bird:steer(tree) end
  for _, bird in ipairs(everyone) do bird:fly() end
end

local speed, check = 0, 0
for _, boid in ipairs(flock) do speed = speed + norm(boid.vel) end
for _, bird in ipairs(everyone) do check = (check * 31 + math.floor(bird.pos.x * 100 + bird.pos.y)) % 1000003 end
print("nodes " .. nodes .. " sightings " .. sightings .. " catches " .. catches)
print(math.floor(speed * 1000))
print(check)
