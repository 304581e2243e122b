-- A computer player runs through generated levels of a tile platformer.
local N = 24

local TILE, COLUMNS, ROWS, GRAVITY = 16, 240, 15, 0.35

local floor, sqrt, min, max, modf = math.floor, math.sqrt, math.min, math.max, math.modf

local seed = 401

local function rand(n)
  seed = (seed * 1664525 + 1013904223) % 4294967296
  return floor(seed / 256) % n
end

local AIR = {solid = false, grip = 0.05}
local COIN = {solid = false, grip = 0.05}
local ROCK = {solid = true, grip = 0.3}
local ICE = {solid = true, grip = 0.04}

local tiles, spawned, player = {}, {}, nil
for row = 1, ROWS do tiles[row] = {} end
local coins, stomps, hurts, shots = 0, 0, 0, 0

local function tileAt(x, y)
  if x < 0 or x >= COLUMNS * TILE or y >= ROWS * TILE then return ROCK end
  if y < 0 then return AIR end
  return tiles[floor(y / TILE) + 1][floor(x / TILE) + 1]
end

local function class(parent)
  local new = setmetatable({}, parent)
  new.__index = new
  return new
end

local Body = class(nil)

function Body.new(kind, x, y, width, height)
  return setmetatable({x = x, y = y, width = width, height = height, vx = 0, vy = 0,
    onGround = false, bumped = false, alive = true}, kind)
end

function Body:blocked()
  local x, y = self.x, self.y
  local right, bottom = x + self.width - 0.01, y + self.height - 0.01
  return tileAt(x, y).solid or tileAt(right, y).solid or tileAt(x, bottom).solid or tileAt(right, bottom).solid
end

function Body:move()
  self.x = self.x + self.vx
  self.bumped = self:blocked()
  if self.bumped then self.x = self.x - self.vx end
  self.vy = min(self.vy + GRAVITY, 7)
  self.y = self.y + self.vy
  self.onGround = false
  if self:blocked() then
    self.onGround = self.vy > 0
    self.y = self.onGround and floor((self.y + self.height) / TILE) * TILE - self.height or self.y - self.vy
    self.vy = 0
  end
end

function Body:touches(other)
  return self.x < other.x + other.width and other.x < self.x + self.width
    and self.y < other.y + other.height and other.y < self.y + self.height
end

local Walker = class(Body)

function Walker.new(left, top)
  local self = Body.new(Walker, left, top, 14, 14)
  self.heading = -1
  return self
end

function Walker:update()
  self.vx = self.heading * 0.6
  self:move()
  local ahead = self.heading > 0 and self.x + self.width + 1 or self.x - 1
  if self.bumped or self.onGround and not tileAt(ahead, self.y + self.height + 1).solid then
    self.heading = -self.heading
  end
end

local Hopper = class(Body)

function Hopper.new(left, top)
  local self = Body.new(Hopper, left, top, 12, 12)
  self.rest = 0
  return self
end

function Hopper:update()
  if self.onGround then
    self.vx, self.rest = self.vx * 0.8, self.rest - 1
    if self.rest <= 0 then
      self.vx = player.x < self.x and -1.25 or 1.25
      self.vy = -3 - rand(3)
      self.rest = 20 + rand(40)
    end
  end
  self:move()
end

local Bullet = class(Body)

function Bullet.new(left, top, dx, dy)
  local self = Body.new(Bullet, left, top, 4, 4)
  self.dx, self.dy, self.age = dx, dy, 0
  return self
end

function Bullet:update()
  self.x, self.y, self.age = self.x + self.dx, self.y + self.dy, self.age + 1
  if self.age > 120 or self:blocked() then self.alive = false end
end

local Turret = class(Body)

function Turret.new(left, top)
  local self = Body.new(Turret, left, top, 16, 16)
  self.reload = 0
  return self
end

function Turret:update()
  self:move()
  local dx, dy = player.x - self.x, player.y - self.y
  local distance = sqrt(dx * dx + dy * dy)
  self.reload = self.reload - 1
  if self.reload <= 0 and distance > 20 and distance < 300 then
    spawned[#spawned + 1] = Bullet.new(self.x + 6, self.y, 3 * dx / distance, 3 * dy / distance)
    shots, self.reload = shots + 1, 25
  end
end

local Player = class(Body)

function Player.new()
  local self = Body.new(Player, TILE, 0, 12, 14)
  self.shield = 0
  return self
end

function Player:update()
  self.vx = self.vx + (2.2 - self.vx) * tileAt(self.x + self.width / 2, self.y + self.height + 1).grip
  if self.onGround and (self.bumped or rand(40) == 0) then self.vy = -6.5 end
  self:move()
  if tileAt(self.x + 6, self.y + 7) == COIN then
    tiles[floor((self.y + 7) / TILE) + 1][floor((self.x + 6) / TILE) + 1] = AIR
    coins = coins + 1
  end
  self.shield = self.shield - 1
end

function Player:meet(enemy)
  if self.vy > 1 then
    enemy.alive, self.vy, stomps = false, -4, stomps + 1
  elseif self.shield <= 0 then
    self.vx, self.shield, hurts = -2, 60, hurts + 1
  end
end

local function buildLevel()
  local enemies, kinds = {}, {Walker, Walker, Hopper, Turret}
  local ground, surface = 11, ROCK
  for column = 0, COLUMNS - 1 do
    if column % 4 == 0 then
      ground = max(6, min(ground + rand(5) - 2, ROWS - 1))
      surface = rand(4) == 0 and ICE or ROCK
    end
    for row = 1, ROWS do tiles[row][column + 1] = row <= ground and AIR or surface end
    if rand(3) == 0 then tiles[ground - rand(3)][column + 1] = COIN end
    if column > 8 and rand(4) == 0 then
      enemies[#enemies + 1] = kinds[rand(4) + 1].new(column * TILE, (ground - 2) * TILE)
    end
  end
  return enemies
end

local frames, check = 0, 0
for _ = 1, N do
  local actors, time = buildLevel(), 0
  player = Player.new()
  while time < 3000 and player.x < (COLUMNS - 2) * TILE do
    player:update()
    for i = 1, #actors do
      local actor = actors[i]
      actor:update()
      if actor:touches(player) then player:meet(actor) end
    end
    local living, count = {}, 0
    for i = 1, #actors do
      if actors[i].alive then
        count = count + 1
        living[count] = actors[i]
      end
    end
    for i = 1, #spawned do living[count + i], spawned[i] = spawned[i], nil end
    actors, time, frames = living, time + 1, frames + 1
  end
  for _, actor in ipairs(actors) do check = (check * 31 + modf(actor.x) + modf(actor.y)) % 1000003 end
end
print(frames)
print(coins .. " " .. stomps .. " " .. hurts .. " " .. shots)
print(check)
