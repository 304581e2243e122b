-- Tower defence: waves of creeps walk a winding road while archers, cannons and frost towers shoot at them.
local N = 12

local seed = 511

local function rand(n)
  seed = (seed * 1664525 + 1013904223) % 4294967296
  return math.floor(seed / 4096) % n
end

local function point(x, y) return {x = x, y = y} end

local function distance(a, b)
  local dx, dy = a.x - b.x, a.y - b.y
  return math.sqrt(dx * dx + dy * dy)
end

local function approach(a, b, step)
  local d = distance(a, b)
  if d <= step then
    a.x, a.y = b.x, b.y
    return true
  end
  a.x, a.y = a.x + (b.x - a.x) * step / d, a.y + (b.y - a.y) * step / d
  return false
end

local ROAD = {point(0, 10), point(80, 15), point(85, 40), point(15, 45), point(20, 75), point(100, 85)}

local creeps, towers, shots = {}, {}, {}
local gold, kills, leaks, fired = 0, 0, 0, 0

local function class(parent)
  local new = setmetatable({}, parent)
  new.__index = new
  return new
end

local Creep = class(nil)

function Creep.new(kind, health, speed, bounty)
  return setmetatable({health = health, speed = speed, bounty = bounty, at = point(ROAD[1].x, ROAD[1].y),
    leg = 2, walked = 0, chill = 0, alive = true}, kind)
end

function Creep:hurt(damage)
  self.health = self.health - damage
  if self.alive and self.health <= 0 then self.alive, gold, kills = false, gold + self.bounty, kills + 1 end
end

function Creep:update()
  local step = self.speed
  if self.chill > 0 then self.chill, step = self.chill - 1, step * 0.5 end
  self.walked = self.walked + step
  if approach(self.at, ROAD[self.leg], step) then
    self.leg = self.leg + 1
    if self.leg > #ROAD then self.alive, leaks = false, leaks + 1 end
  end
end

local Runner, Knight, Troll = class(Creep), class(Creep), class(Creep)

function Runner.new(wave) return Creep.new(Runner, 20 + 9 * wave, 1.5, 2) end

function Knight.new(wave)
  local self = Creep.new(Knight, 40 + 14 * wave, 0.8, 4)
  self.armour = 2 + math.floor(wave / 4)
  return self
end

function Knight:hurt(damage) Creep.hurt(self, math.max(1, damage - self.armour)) end

function Troll.new(wave)
  local self = Creep.new(Troll, 60 + 22 * wave, 0.6, 5)
  self.full = self.health
  return self
end

function Troll:update()
  if self.health < self.full then self.health = self.health + 1 end
  Creep.update(self)
end

local function within(centre, radius)
  local near = {}
  for _, creep in ipairs(creeps) do
    if creep.alive and distance(creep.at, centre) <= radius then near[#near + 1] = creep end
  end
  return near
end

local Tower = class(nil)

function Tower.new(kind, at, reach, reload)
  return setmetatable({at = at, reach = reach, reload = reload, level = 1, wait = 0}, kind)
end

function Tower:update()
  if self.wait > 0 then
    self.wait = self.wait - 1
    return
  end
  local near = within(self.at, self.reach + self.level)
  local target = near[1]
  if not target then return end
  for i = 2, #near do
    if near[i].walked > target.walked then target = near[i] end
  end
  shots[#shots + 1] = {at = point(self.at.x, self.at.y), target = target, tower = self}
  self.wait, fired = self.reload, fired + 1
end

local Archer, Cannon, Frost = class(Tower), class(Tower), class(Tower)

function Archer.new(site) return Tower.new(Archer, site, 18, 5) end

function Archer:hit(creep) creep:hurt(6 + 3 * self.level) end

function Cannon.new(site) return Tower.new(Cannon, site, 15, 18) end

function Cannon:hit(creep)
  for _, caught in ipairs(within(creep.at, 6)) do caught:hurt(10 + 6 * self.level) end
end

function Frost.new(site) return Tower.new(Frost, site, 14, 8) end

function Frost:hit(creep)
  creep.chill = 15 + 5 * self.level
  creep:hurt(2)
end

local CREEP_KINDS = {Runner, Runner, Knight, Troll}
local TOWER_KINDS = {Archer, Archer, Cannon, Frost}

local function spend()
  while gold >= 50 do
    if #towers < 6 or #towers < 24 and rand(2) == 0 then
      local kind = TOWER_KINDS[rand(4) + 1]
      towers[#towers + 1] = kind.new(point(10 + rand(80), 10 + rand(80)))
    else
      local tower = towers[rand(#towers) + 1]
      tower.level = tower.level + 1
    end
    gold = gold - 50
  end
end

local function tick()
  for _, creep in ipairs(creeps) do creep:update() end
  for _, tower in ipairs(towers) do tower:update() end
  local flying, living = {}, {}
  for _, shot in ipairs(shots) do
    if approach(shot.at, shot.target.at, 4) then shot.tower:hit(shot.target) else flying[#flying + 1] = shot end
  end
  for _, creep in ipairs(creeps) do
    if creep.alive then living[#living + 1] = creep end
  end
  shots, creeps = flying, living
end

local ticks, check = 0, 0
for _ = 1, N do
  towers, gold = {}, 700
  for wave = 1, 20 do
    spend()
    local waiting, time = 10 + 2 * wave, 0
    while waiting > 0 or #creeps > 0 do
      if waiting > 0 and time % 4 == 0 then
        creeps[#creeps + 1] = CREEP_KINDS[rand(4) + 1].new(wave)
        waiting = waiting - 1
      end
      tick()
      ticks, time = ticks + 1, time + 1
    end
    shots = {}
    check = (check * 31 + gold + leaks) % 1000003
  end
end
print("kills " .. kills .. " leaks " .. leaks)
print("shots " .. fired .. " ticks " .. ticks)
print(check)
