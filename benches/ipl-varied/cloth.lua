-- A cloth of particles and threads hangs from pins in gusts of wind, while a ball swings through it and tears it.
local N = 420

local COLUMNS, ROWS, SPACING = 32, 24, 0.25
local DT, DAMPING, PASSES, TEAR, GROUND = 0.016, 0.99, 4, 1.9, -6.5

local seed = 1967

local function rand(n)
  seed = (seed * 1664525 + 1013904223) % 4294967296
  return math.floor(seed / 256) % n
end

local function jitter() return rand(2001) / 1000 - 1 end

local function vector(x, y, z) return {x = x, y = y, z = z} end
local function plus(a, b) return vector(a.x + b.x, a.y + b.y, a.z + b.z) end
local function minus(a, b) return vector(a.x - b.x, a.y - b.y, a.z - b.z) end
local function times(a, k) return vector(a.x * k, a.y * k, a.z * k) end
local function dot(a, b) return a.x * b.x + a.y * b.y + a.z * b.z end
local function cross(a, b) return vector(a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x) end
local function norm(a) return math.sqrt(dot(a, a)) end

local GRAVITY = vector(0, -9.8, 0)

local Particle, Thread, Ball, Cloth = {}, {}, {}, {}
Particle.__index, Thread.__index, Ball.__index, Cloth.__index = Particle, Thread, Ball, Cloth

function Particle.new(position, pinned)
  return setmetatable({position = position, previous = position, pinned = pinned, force = GRAVITY}, Particle)
end

function Particle:push(extra) self.force = plus(self.force, extra) end

function Particle:shift(offset)
  if not self.pinned then self.position = plus(self.position, offset) end
end

function Particle:advance()
  local velocity = times(minus(self.position, self.previous), DAMPING)
  self.previous = self.position
  self:shift(plus(velocity, times(self.force, DT * DT)))
  self.force = GRAVITY
end

function Thread.new(a, b, stiffness)
  return setmetatable({a = a, b = b, stiffness = stiffness, rest = norm(minus(b.position, a.position)), torn = false}, Thread)
end

function Thread:relax()
  local delta = minus(self.b.position, self.a.position)
  local distance = norm(delta)
  if distance > self.rest * TEAR then
    self.torn = true
  elseif distance > 0.000001 then
    local offset = times(delta, self.stiffness * 0.5 * (distance - self.rest) / distance)
    self.a:shift(offset)
    self.b:shift(times(offset, -1))
  end
end

function Ball.new(radius)
  return setmetatable({radius = radius, centre = vector(4, -4, 3), speed = vector(1.5, 0, 0), anchor = vector(4, -4, 0), touches = 0}, Ball)
end

function Ball:advance()
  self.speed = plus(self.speed, times(minus(self.anchor, self.centre), 0.8 * DT))
  self.centre = plus(self.centre, times(self.speed, DT))
end

function Ball:repel(particle)
  local away = minus(particle.position, self.centre)
  local distance = norm(away)
  if distance < self.radius then
    particle:shift(times(away, (self.radius - distance) / distance))
    self.touches = self.touches + 1
  end
end

function Cloth.new()
  local self = setmetatable({particles = {}, threads = {}}, Cloth)
  for row = 0, ROWS - 1 do
    for column = 0, COLUMNS - 1 do
      local particle = Particle.new(vector(column * SPACING, -row * SPACING, 0.01 * jitter()), row == 0 and column % 2 == 0)
      table.insert(self.particles, particle)
      if column > 0 then table.insert(self.threads, Thread.new(self:at(row, column - 1), particle, 1)) end
      if row > 0 then table.insert(self.threads, Thread.new(self:at(row - 1, column), particle, 1)) end
      if row > 0 and column > 0 then table.insert(self.threads, Thread.new(self:at(row - 1, column - 1), particle, 0.5)) end
    end
  end
  return self
end

function Cloth:at(row, column) return self.particles[row * COLUMNS + column + 1] end

function Cloth:blow(wind)
  for row = 1, ROWS - 1 do
    for column = 1, COLUMNS - 1 do
      local corner = self:at(row, column)
      local normal = cross(minus(self:at(row - 1, column).position, corner.position), minus(self:at(row, column - 1).position, corner.position))
      corner:push(times(normal, dot(normal, wind) / (dot(normal, normal) + 0.0001)))
    end
  end
end

function Cloth:step(wind, ball)
  self:blow(wind)
  for _, particle in ipairs(self.particles) do particle:advance() end
  for _ = 1, PASSES do
    for _, thread in ipairs(self.threads) do thread:relax() end
  end
  local whole = {}
  for _, thread in ipairs(self.threads) do
    if not thread.torn then whole[#whole + 1] = thread end
  end
  self.threads = whole
  for _, particle in ipairs(self.particles) do
    ball:repel(particle)
    if particle.position.y < GROUND then particle:shift(vector(0, GROUND - particle.position.y, 0)) end
  end
end

function Cloth:centre()
  local total = vector(0, 0, 0)
  for _, particle in ipairs(self.particles) do total = plus(total, particle.position) end
  return times(total, 1 / #self.particles)
end

local function thousandths(value) return math.floor(value * 1000) end

local cloth, ball, wind, check = Cloth.new(), Ball.new(1.2), vector(0, 0, 0), 0
for frame = 0, N - 1 do
  wind = plus(times(wind, 0.98), vector(0.3 * jitter(), 0, 0.6 * jitter()))
  ball:advance()
  cloth:step(wind, ball)
  if frame % 10 == 0 then check = (check * 31 + thousandths(norm(cloth:centre()))) % 1000003 end
end
local centre = cloth:centre()
print(#cloth.threads .. " " .. ball.touches)
print(thousandths(centre.x) .. " " .. thousandths(centre.y) .. " " .. thousandths(centre.z))
print(check)
