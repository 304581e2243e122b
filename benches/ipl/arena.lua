-- Duels between monsters that inherit through up to five steps, carry weapons
-- and raise events by name.
local N = 500000

local CHAMPIONS = 64

local floor = math.floor

local seed = 12

local function rand(n)
  seed = (seed * 1664525 + 1013904223) % 4294967296
  return floor(seed / 256) % n
end

local bloodshed, treasury, chiefsSlain = 0, 0, 0

local function class(parent)
  local c = setmetatable({}, parent)
  c.__index = c
  return c
end

local Weapon = class()

function Weapon:die() return 1 + rand(self.sides) end
function Weapon:roll() return self:die() end

local Sword = class(Weapon)

function Sword:roll() return self:die() + self:die() end

local MagicSword = class(Sword)

function MagicSword:roll()
  if self.charges == 0 then return self:die() end
  self.charges = self.charges - 1
  return 6 + self:die()
end

local Events = class()

function Events:on(name, callback)
  self.listeners[name] = {callback = callback, next = self.listeners[name]}
end
function Events:emit(name, value)
  local l = self.listeners[name]
  while l do
    l.callback(value)
    l = l.next
  end
end

local Actor = class(Events)

function Actor:isAlive() return self.health > 0 end
function Actor:heal(points) self.health = math.min(self.health + points, self.fullHealth) end
function Actor:hurt(points)
  self.health = self.health - points
  self:emit("hurt", points)
  if not self:isAlive() then self:emit("died", -self.health) end
end

local Fighter = class(Actor)

function Fighter:defend(damage) self:hurt(math.max(damage - self.armour, 1)) end
function Fighter:attack(foe)
  if foe:isAlive() then foe:defend(self.strength + self.weapon:roll()) end
end

local Monster = class(Fighter)

function Monster.new(level)
  local health = 20 + level * 6
  return setmetatable({listeners = {}, health = health, fullHealth = health, strength = level,
                       weapon = false, armour = 0, gold = level * 3}, Monster)
end
function Monster:prepare() end
function Monster:takeTurn(foe) self:attack(foe) end

local Goblin = class(Monster)

function Goblin.new(rank)
  local goblin = setmetatable(Monster.new(rank), Goblin)
  goblin.potions = 1
  return goblin
end
function Goblin:takeTurn(foe)
  if self.potions > 0 and self.health * 3 < self.fullHealth then
    self.potions = self.potions - 1
    self:heal(12)
  else
    self:attack(foe)
  end
end

local GoblinChief = class(Goblin)

function GoblinChief.new(rank) return setmetatable(Goblin.new(rank + 1), GoblinChief) end
function GoblinChief:prepare()
  self.armour, self.potions = 2, 2
  self:on("died", function() chiefsSlain = chiefsSlain + 1 end)
end

local Troll = class(Monster)

function Troll.new(rank)
  local troll = setmetatable(Monster.new(rank), Troll)
  troll.rage = 0
  return troll
end
function Troll:prepare() self:on("hurt", function(points) self.rage = self.rage + points end) end
function Troll:takeTurn(foe)
  self:heal(1)
  self:attack(foe)
  if self.rage > 15 then
    self.rage = 0
    self:attack(foe)
  end
end

local KINDS = {Monster, Goblin, GoblinChief, Troll}

local function randomWeapon()
  local kind = rand(3)
  if kind == 0 then return setmetatable({sides = 6}, Weapon) end
  if kind == 1 then return setmetatable({sides = 4}, Sword) end
  return setmetatable({sides = 4, charges = 3}, MagicSword)
end

local function spawn()
  local Kind = KINDS[rand(#KINDS) + 1]
  local monster = Kind.new(1 + rand(4))
  monster.weapon = randomWeapon()
  monster:on("hurt", function(points) bloodshed = bloodshed + points end)
  monster:on("died", function(overkill) treasury = treasury + monster.gold + overkill end)
  monster:prepare()
  return monster
end

local champions = {}
for i = 1, CHAMPIONS do champions[i] = spawn() end

local upsets = 0
for i = 0, N - 1 do
  local slot = i % CHAMPIONS + 1
  local challenger, champion = spawn(), champions[slot]
  while challenger:isAlive() and champion:isAlive() do
    challenger:takeTurn(champion)
    if champion:isAlive() then champion:takeTurn(challenger) end
  end
  if challenger:isAlive() then
    champions[slot] = challenger
    upsets = upsets + 1
  end
  champions[slot]:heal(25)
end
print(upsets)
print(bloodshed)
print(treasury)
print(chiefsSlain)
