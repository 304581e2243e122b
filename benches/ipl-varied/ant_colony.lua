-- An ant colony forages among rocks: ants lay and follow two scent trails that spread and fade,
-- and the food they bring home hatches new ants.
local N = 6000

local floor, max = math.floor, math.max

local WIDTH, HEIGHT, NEST_X, NEST_Y, MAX_ANTS = 64, 48, 33, 25, 300
local DX, DY = {1, 1, 0, -1, -1, -1, 0, 1}, {0, 1, 1, 1, 0, -1, -1, -1}

local seed = 2718

local function rand(n)
  seed = (seed * 1664525 + 1013904223) % 4294967296
  return floor(seed / 4096) % n
end

local function grid(value)
  local rows = {}
  for y = 1, HEIGHT do
    rows[y] = {}
    for x = 1, WIDTH do rows[y][x] = value end
  end
  return rows
end

local function total(rows)
  local all = 0
  for _, row in ipairs(rows) do
    local sum = 0
    for x = 1, WIDTH do sum = sum + row[x] end
    all = all + sum
  end
  return all
end

local rock, food = grid(false), grid(0)
local store, delivered, hatched, died = 0, 0, 0, 0

local function atNest(x, y) return (x - NEST_X) * (x - NEST_X) + (y - NEST_Y) * (y - NEST_Y) <= 5 end

local Scent = {}
Scent.__index = Scent

function Scent.new(keep) return setmetatable({keep = keep, level = grid(0), spare = grid(0)}, Scent) end

function Scent:mark(x, y, strength)
  if self.level[y][x] < strength then self.level[y][x] = strength end
end

function Scent:spread()
  local level, spare, keep = self.level, self.spare, self.keep
  for y = 2, HEIGHT - 1 do
    for x = 2, WIDTH - 1 do
      local around = level[y - 1][x] + level[y + 1][x] + level[y][x - 1] + level[y][x + 1]
      local mixed = (level[y][x] * 0.96 + around * 0.01) * keep
      spare[y][x] = (rock[y][x] or mixed < 0.001) and 0 or mixed
    end
  end
  self.level, self.spare = spare, level
end

local homeScent, foodScent = Scent.new(0.995), Scent.new(0.97)

local Ant = {}
Ant.__index = Ant

function Ant.new(whim)
  return setmetatable({whim = whim, x = NEST_X, y = NEST_Y, heading = rand(8), life = 600 + rand(600), strength = 100, act = Ant.search}, Ant)
end

function Ant:follow(scent)
  local best, strongest, wander = -1, -1, rand(self.whim) == 0
  for turn = -1, 1 do
    local way = (self.heading + turn) % 8
    local nx, ny = self.x + DX[way + 1], self.y + DY[way + 1]
    if not rock[ny][nx] then
      local pull = (wander and 0 or scent.level[ny][nx]) + rand(turn == 0 and 300 or 100) * 0.0001
      if pull > strongest then best, strongest = way, pull end
    end
  end
  if best < 0 then
    self.heading = rand(8)
    return
  end
  self.heading, self.x, self.y = best, self.x + DX[best + 1], self.y + DY[best + 1]
  self.strength = self.strength * 0.95
end

function Ant:turnBack(act) self.heading, self.strength, self.act = (self.heading + 4) % 8, 100, act end

function Ant:search()
  if atNest(self.x, self.y) then self.strength = 100 end
  homeScent:mark(self.x, self.y, self.strength)
  self:follow(foodScent)
  local row = food[self.y]
  if row[self.x] > 0 then
    row[self.x] = row[self.x] - 1
    self:turnBack(Ant.carry)
  end
end

function Ant:carry()
  foodScent:mark(self.x, self.y, self.strength)
  self:follow(homeScent)
  if atNest(self.x, self.y) then
    store, delivered = store + 1, delivered + 1
    self:turnBack(Ant.search)
  end
end

local function patch(side, paint)
  local left, top = 2 + rand(WIDTH - side - 1), 2 + rand(HEIGHT - side - 1)
  for y = top, top + side - 1 do
    for x = left, left + side - 1 do
      if not atNest(x, y) then paint(x, y) end
    end
  end
end

local function dropRock(x, y) rock[y][x] = true end

local function dropFood(x, y)
  if not rock[y][x] then food[y][x] = food[y][x] + 20 end
end

for y = 1, HEIGHT do
  for x = 1, WIDTH do rock[y][x] = x == 1 or y == 1 or x == WIDTH or y == HEIGHT end
end
for _ = 1, 24 do patch(2 + rand(3), dropRock) end

local ants, check = {}, 0
for tick = 0, N - 1 do
  if tick % 50 == 0 then patch(3, dropFood) end
  if #ants < 100 or store >= 8 and #ants < MAX_ANTS then
    store, hatched = max(0, store - 8), hatched + 1
    ants[#ants + 1] = Ant.new(hatched % 5 == 0 and 2 or 12)
  end
  local alive = 0
  for i = 1, #ants do
    local ant = ants[i]
    ant:act()
    ant.life = ant.life - 1
    if ant.life > 0 then
      alive = alive + 1
      ants[alive] = ant
    else
      died = died + 1
    end
  end
  for i = #ants, alive + 1, -1 do ants[i] = nil end
  if tick % 4 == 0 then
    homeScent:spread()
    foodScent:spread()
  end
  if tick % 100 == 0 then
    for _, ant in ipairs(ants) do check = (check * 31 + (ant.y - 1) * WIDTH + ant.x - 1) % 1000003 end
  end
end
print(delivered .. " " .. hatched .. " " .. died)
print(total(food))
print(floor(total(homeScent.level)) .. " " .. floor(total(foodScent.level)))
print(check)
