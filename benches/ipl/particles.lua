-- A fountain of sparks in a linked list, pulled by a magnet and counted into
-- the cells of a screen.
local N = 40000

local WIDTH, HEIGHT, SPARKS_PER_FRAME = 256, 192, 8
local GRAVITY, BOUNCE = 0.125, -0.6

local sqrt = math.sqrt
local floor = math.floor

local seed = 18

local function rand(n)
  seed = (seed * 1664525 + 1013904223) % 4294967296
  return floor(seed / 256) % n
end

local magnet = {x = 0, y = 60}
local bounces = 0

local Spark = {}
Spark.__index = Spark

function Spark.new(x, y, next)
  return setmetatable({x = x, y = y, next = next, vx = 0, vy = 0, life = 40 + rand(60)}, Spark)
end

function Spark:push(ax, ay) self.vx, self.vy = self.vx + ax, self.vy + ay end

function Spark:move()
  local dx, dy = magnet.x - self.x, magnet.y - self.y
  local distance = sqrt(dx * dx + dy * dy) + 16
  self:push(dx / distance / 10, dy / distance / 10 + GRAVITY)
  self.x, self.y = self.x + self.vx, self.y + self.vy
  if self.y >= HEIGHT then
    self.y, self.vy = HEIGHT - 1, self.vy * BOUNCE
    bounces = bounces + 1
  end
  self.life = self.life - 1
  return self.life > 0 and self.x >= 0 and self.x < WIDTH and self.y >= 0
end

local screen = {}
for row = 1, HEIGHT / 8 do
  screen[row] = {}
  for col = 1, WIDTH / 8 do screen[row][col] = 0 end
end

local sparks = false
for frame = 0, N - 1 do
  magnet.x = frame % WIDTH
  for _ = 1, SPARKS_PER_FRAME do
    sparks = Spark.new(WIDTH / 2, HEIGHT - 20, sparks)
    sparks:push((rand(200) - 100) / 80, -1 - rand(4))
  end
  local previous, spark = false, sparks
  while spark do
    if spark:move() then
      local row, col = screen[floor(spark.y / 8) + 1], floor(spark.x / 8) + 1
      row[col] = row[col] + 1
      previous = spark
    elseif previous then
      previous.next = spark.next
    else
      sparks = spark.next
    end
    spark = spark.next
  end
end

local check = 0
for _, row in ipairs(screen) do
  for _, count in ipairs(row) do check = (check * 31 + count) % 1000003 end
end
print(bounces)
print(check)
