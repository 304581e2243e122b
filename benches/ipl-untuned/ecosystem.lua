-- Predators and prey on a meadow that wraps around: rabbits graze and flee, foxes hunt.
local N = 800

local floor = math.floor

local seed = 844

local function rand(n)
  seed = (seed * 1664525 + 1013904223) % 4294967296
  return floor(seed / 256) % n
end

local check = 0

local function mix(value) check = (check * 31 + value) % 1000003 end

local min, max = math.min, math.max

local SIDE = 48
local STEPS = {{1, 0}, {1, 1}, {0, 1}, {-1, 1}, {-1, 0}, {-1, -1}, {0, -1}, {1, -1}}

local meadow = {}
for y = 0, SIDE - 1 do
  meadow[y] = {}
  for x = 0, SIDE - 1 do
    meadow[y][x] = {x = x, y = y, grass = rand(10) / 2, fertility = 0.04 + rand(10) / 100, animal = false}
  end
end

local newborn = {}
local births = {rabbit = 0, fox = 0}
local deaths = {eaten = 0, hunger = 0, age = 0}

local function near(patch, dx, dy) return meadow[(patch.y + dy) % SIDE][(patch.x + dx) % SIDE] end
local function sign(n) return n > 0 and 1 or n < 0 and -1 or 0 end

local function settle(animal)
  animal.patch.animal = animal
  births[animal.species] = births[animal.species] + 1
  newborn[#newborn + 1] = animal
end

local Animal = {}
Animal.__index = Animal

local function species(name)
  local new = setmetatable({species = name}, Animal)
  new.__index = new
  return new
end

function Animal:new(patch, energy, sight)
  return setmetatable({patch = patch, energy = energy, sight = sight, age = 0, alive = true}, self)
end

function Animal:die(cause)
  self.alive = false
  self.patch.animal = false
  deaths[cause] = deaths[cause] + 1
end

function Animal:moveTo(target)
  if not target or target.animal then return end
  target.animal = self
  self.patch.animal = false
  self.patch = target
end

function Animal:bestPatch(score)
  local best, highest, first = nil, -1, rand(8)
  for i = 0, 7 do
    local way = STEPS[(first + i) % 8 + 1]
    local other = near(self.patch, way[1], way[2])
    if not other.animal and score(other) > highest then best, highest = other, score(other) end
  end
  return best
end

local function nothing() return 0 end
local function grassOf(patch) return patch.grass end

function Animal:anyPatch() return self:bestPatch(nothing) end

function Animal:spot(wanted)
  local found
  for dy = -self.sight, self.sight do
    for dx = -self.sight, self.sight do
      local other = near(self.patch, dx, dy).animal
      if other and other.species == wanted and (not found or dx * dx + dy * dy < found.far) then
        found = {dx = dx, dy = dy, far = dx * dx + dy * dy}
      end
    end
  end
  return found
end

function Animal:breed(kind)
  local nest = self:anyPatch()
  if not nest then return end
  self.energy = self.energy / 2
  local keenness = rand(8) == 0 and max(1, min(self.sight + rand(3) - 1, 4)) or self.sight
  settle(kind:new(nest, self.energy, keenness))
end

function Animal:grow(upkeep, lifespan)
  self.energy = self.energy - (upkeep + 0.05 * self.sight)
  self.age = self.age + 1
  if self.energy <= 0 then
    self:die("hunger")
  elseif self.age > lifespan then
    self:die("age")
  end
end

local Rabbit, Fox = species("rabbit"), species("fox")

function Rabbit:live()
  local fox = self:spot("fox")
  if fox then
    self:moveTo(near(self.patch, -sign(fox.dx), -sign(fox.dy)))
  elseif self.patch.grass < 1 then
    self:moveTo(self:bestPatch(grassOf))
  end
  local bite = min(self.patch.grass, 1.5)
  self.patch.grass = self.patch.grass - bite
  self.energy = self.energy + bite
  if self.energy > 12 and self.age > 4 then self:breed(Rabbit) end
  self:grow(0.5, 60)
end

function Fox:live()
  local prey = self.energy < 40 and self:spot("rabbit")
  if prey then
    local target = near(self.patch, sign(prey.dx), sign(prey.dy))
    if prey.far <= 2 and rand(3) ~= 0 then
      self.energy = self.energy + (6 + target.animal.energy / 2)
      target.animal:die("eaten")
    end
    self:moveTo(target)
  else
    self:moveTo(self:anyPatch())
  end
  if self.energy > 32 and self.age > 12 then self:breed(Fox) end
  self:grow(0.6, 90)
end

local function arrive(kind, count)
  for _ = 1, count do
    local patch = meadow[rand(SIDE)][rand(SIDE)]
    if not patch.animal then settle(kind:new(patch, 10, 2)) end
  end
end

local animals = {}

local function population(name)
  local count = 0
  for _, animal in ipairs(animals) do
    if animal.species == name then count = count + 1 end
  end
  return count
end

arrive(Rabbit, 300)
arrive(Fox, 20)
for day = 0, N - 1 do
  for y = 0, SIDE - 1 do
    for x = 0, SIDE - 1 do
      local patch = meadow[y][x]
      patch.grass = patch.grass + patch.fertility * (1 + patch.grass) * (1 - patch.grass / 5)
    end
  end
  for _, animal in ipairs(animals) do
    if animal.alive then animal:live() end
  end
  if day % 20 == 0 then
    arrive(Rabbit, 4)
    arrive(Fox, 2)
  end
  local living = {}
  for _, group in ipairs({animals, newborn}) do
    for _, animal in ipairs(group) do
      if animal.alive then living[#living + 1] = animal end
    end
  end
  animals, newborn = living, {}
  mix(#animals * 100 + population("fox"))
end

local total = 0
for _, animal in ipairs(animals) do total = total + animal.energy * animal.sight end
print(births.rabbit .. " " .. births.fox)
print(deaths.eaten .. " " .. deaths.hunger .. " " .. deaths.age)
print(population("rabbit") .. " " .. population("fox"))
print(floor(total))
print(check)
