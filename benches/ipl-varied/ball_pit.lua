-- Balls and balloons bounce off each other and off pegs, with a spatial hash.
local N = 400

local WIDTH, HEIGHT, CELL, BALLS, PEGS, GRAVITY, BOUNCE = 640, 480, 20, 500, 40, 0.05, 0.9

local floor, sqrt = math.floor, math.sqrt

local seed = 203

local function rand(n)
  seed = (seed * 1664525 + 1013904223) % 4294967296
  return floor(seed / 256) % n
end

local Body = {}
Body.__index = Body

function Body.new(class, x, y, radius, lightness)
  return setmetatable({x = x, y = y, radius = radius, lightness = lightness, vx = 0, vy = 0, hits = 0}, class)
end

function Body:update() end

function Body:shove(nx, ny, distance, impulse)
  local lightness = self.lightness
  self.x, self.y = self.x + nx * distance * lightness, self.y + ny * distance * lightness
  self.vx, self.vy = self.vx + nx * impulse * lightness, self.vy + ny * impulse * lightness
  self.hits = self.hits + 1
end

function Body:move()
  local radius = self.radius
  self.x, self.y = self.x + self.vx, self.y + self.vy
  if self.x < radius then
    self.x, self.vx = radius, -self.vx * BOUNCE
  elseif self.x > WIDTH - radius then
    self.x, self.vx = WIDTH - radius, -self.vx * BOUNCE
  end
  if self.y < radius then
    self.y, self.vy = radius, -self.vy * BOUNCE
  elseif self.y > HEIGHT - radius then
    self.y, self.vy = HEIGHT - radius, -2 - rand(4)
  end
end

local Ball = setmetatable({}, Body)
Ball.__index = Ball

function Ball.new(r) return Body.new(Ball, rand(WIDTH), rand(HEIGHT), r, 16 / (r * r)) end

function Ball:update()
  self.vy = self.vy + GRAVITY
  self:move()
end

local Balloon = setmetatable({}, Body)
Balloon.__index = Balloon

function Balloon.new()
  local balloon = Body.new(Balloon, rand(WIDTH), rand(HEIGHT), 9, 2)
  balloon.age = 0
  return balloon
end

function Balloon:update()
  self.age = self.age + 1
  self.vx = self.vx * 0.98 + (floor(self.age / 60) % 2 == 0 and 0.03 or -0.03)
  self.vy = self.vy * 0.98 - GRAVITY / 2
  self:move()
end

local SpatialHash = {}
SpatialHash.__index = SpatialHash

function SpatialHash.new() return setmetatable({buckets = {}}, SpatialHash) end

function SpatialHash:add(body)
  local key = floor(body.x / CELL) .. "," .. floor(body.y / CELL)
  local bucket = self.buckets[key]
  if bucket then bucket[#bucket + 1] = body else self.buckets[key] = {body} end
end

function SpatialHash:near(body)
  local found, col, row = {}, floor(body.x / CELL), floor(body.y / CELL)
  for c = col - 1, col + 1 do
    for r = row - 1, row + 1 do
      local bucket = self.buckets[c .. "," .. r]
      if bucket then
        for i = 1, #bucket do found[#found + 1] = bucket[i] end
      end
    end
  end
  return found
end

local function touch(a, b)
  local dx, dy, reach = b.x - a.x, b.y - a.y, a.radius + b.radius
  local square = dx * dx + dy * dy
  if square >= reach * reach or square == 0 or a.lightness + b.lightness == 0 then return nil end
  local distance = sqrt(square)
  return {a = a, b = b, nx = dx / distance, ny = dy / distance, depth = reach - distance}
end

local function resolve(contact)
  local a, b, nx, ny = contact.a, contact.b, contact.nx, contact.ny
  local total, closing = a.lightness + b.lightness, (a.vx - b.vx) * nx + (a.vy - b.vy) * ny
  local impulse = closing > 0 and (1 + BOUNCE) * closing / total or 0
  a:shove(-nx, -ny, contact.depth / total, impulse)
  b:shove(nx, ny, contact.depth / total, impulse)
end

local bodies = {}
for i = 0, PEGS - 1 do bodies[i + 1] = Body.new(Body, 50 + i % 10 * 60, 120 + floor(i / 10) * 80, 10, 0) end
for i = PEGS, PEGS + BALLS - 1 do bodies[i + 1] = i % 10 == 0 and Balloon.new() or Ball.new(4 + rand(5)) end

local tested, collisions = 0, 0
for _ = 1, N do
  local grid, contacts = SpatialHash.new(), {}
  for _, body in ipairs(bodies) do
    body:update()
    for _, other in ipairs(grid:near(body)) do
      tested = tested + 1
      local contact = touch(body, other)
      if contact then contacts[#contacts + 1] = contact end
    end
    grid:add(body)
  end
  collisions = collisions + #contacts
  for _, contact in ipairs(contacts) do resolve(contact) end
end

local check = 0
for _, body in ipairs(bodies) do check = (check * 31 + floor(body.x + body.y + 100) + body.hits) % 1000003 end
print(tested)
print(collisions)
print(check)
