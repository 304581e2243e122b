-- Warm smoke rises from chimneys in a closed box, by Stam's stable fluids.
local N = 280

local WIDTH, HEIGHT, DT = 64, 48, 0.2

local floor, min, max = math.floor, math.min, math.max

local seed = 404

local function rand(n)
  seed = (seed * 1664525 + 1013904223) % 4294967296
  return floor(seed / 256) % n
end

local function clamp(value, low, high) return max(low, min(value, high)) end

local Field = {}
Field.__index = Field

function Field.new(sideSign, endSign)
  local self = setmetatable({sideSign = sideSign, endSign = endSign, cells = {}}, Field)
  for y = 0, HEIGHT + 1 do self.cells[y] = {} end
  self:clear()
  return self
end

function Field:clear()
  for y = 0, HEIGHT + 1 do
    for x = 0, WIDTH + 1 do self.cells[y][x] = 0 end
  end
end

function Field:mirror()
  local cells = self.cells
  for y = 1, HEIGHT do
    cells[y][0] = self.sideSign * cells[y][1]
    cells[y][WIDTH + 1] = self.sideSign * cells[y][WIDTH]
  end
  for x = 0, WIDTH + 1 do
    cells[0][x] = self.endSign * cells[1][x]
    cells[HEIGHT + 1][x] = self.endSign * cells[HEIGHT][x]
  end
end

function Field:sample(x, y)
  x, y = clamp(x, 0.5, WIDTH + 0.5), clamp(y, 0.5, HEIGHT + 0.5)
  local cells, left, top = self.cells, floor(x), floor(y)
  local s, t = x - left, y - top
  return (1 - t) * ((1 - s) * cells[top][left] + s * cells[top][left + 1])
    + t * ((1 - s) * cells[top + 1][left] + s * cells[top + 1][left + 1])
end

function Field:total()
  local result = 0
  for y = 1, HEIGHT do
    for x = 1, WIDTH do result = result + self.cells[y][x] * self.cells[y][x] end
  end
  return result
end

local function relax(field, known, weight, divisor, rounds)
  local c = field.cells
  for _ = 1, rounds do
    for y = 1, HEIGHT do
      for x = 1, WIDTH do
        c[y][x] = (known.cells[y][x] + weight * (c[y][x - 1] + c[y][x + 1] + c[y - 1][x] + c[y + 1][x])) / divisor
      end
    end
    field:mirror()
  end
end

local function diffused(field, rate)
  local result = Field.new(field.sideSign, field.endSign)
  relax(result, field, rate * DT, 1 + 4 * rate * DT, 3)
  return result
end

local u, v, smoke, heat = Field.new(-1, 1), Field.new(1, -1), Field.new(1, 1), Field.new(1, 1)
local pressure, divergence = Field.new(1, 1), Field.new(1, 1)

local function carried(field, keep)
  local result = Field.new(field.sideSign, field.endSign)
  for y = 1, HEIGHT do
    for x = 1, WIDTH do result.cells[y][x] = keep * field:sample(x - DT * u.cells[y][x], y - DT * v.cells[y][x]) end
  end
  result:mirror()
  return result
end

local function project()
  for y = 1, HEIGHT do
    for x = 1, WIDTH do
      divergence.cells[y][x] = -0.5 * (u.cells[y][x + 1] - u.cells[y][x - 1] + v.cells[y + 1][x] - v.cells[y - 1][x])
    end
  end
  pressure:clear()
  relax(pressure, divergence, 1, 4, 12)
  local p = pressure.cells
  for y = 1, HEIGHT do
    for x = 1, WIDTH do
      u.cells[y][x] = u.cells[y][x] - 0.5 * (p[y][x + 1] - p[y][x - 1])
      v.cells[y][x] = v.cells[y][x] - 0.5 * (p[y + 1][x] - p[y - 1][x])
    end
  end
  u:mirror()
  v:mirror()
end

local chimneys = {{x = 12, y = 44, power = 3}, {x = 33, y = 40, power = 1.5}, {x = 50, y = 45, power = 2}}
local ashes = {}
for i = 1, 400 do ashes[i] = {x = 1 + rand(WIDTH), y = 1 + rand(HEIGHT)} end

for _ = 1, N do
  for _, chimney in ipairs(chimneys) do
    local x, y = chimney.x, chimney.y
    smoke.cells[y][x] = smoke.cells[y][x] + 10
    heat.cells[y][x] = heat.cells[y][x] + chimney.power
    u.cells[y][x] = u.cells[y][x] + (rand(21) - 10) / 4
  end
  for y = 1, HEIGHT do
    for x = 1, WIDTH do v.cells[y][x] = v.cells[y][x] + DT * (0.02 * smoke.cells[y][x] - heat.cells[y][x]) end
  end
  u, v = carried(u, 0.999), carried(v, 0.999)
  project()
  smoke = carried(diffused(smoke, 0.05), 0.995)
  heat = carried(diffused(heat, 0.2), 0.98)
  for _, ash in ipairs(ashes) do
    ash.x = clamp(ash.x + DT * u:sample(ash.x, ash.y), 1, WIDTH)
    ash.y = clamp(ash.y + DT * v:sample(ash.x, ash.y) + 0.01, 1, HEIGHT)
  end
end

local check = 0
for _, ash in ipairs(ashes) do check = (check * 31 + floor(ash.x * 10) + floor(ash.y * 10)) % 1000003 end
print(floor(smoke:total()))
print(floor(heat:total() * 100))
print(floor((u:total() + v:total()) * 100))
print(check)
