-- Terrain erosion: raises fractal hills, then lets raindrops carry soil downhill and steep slopes crumble.
local N = 60

local floor, sqrt, min, max = math.floor, math.sqrt, math.min, math.max

local SIDE, DROPS, LIFETIME, RADIUS = 129, 1000, 40, 2
local INERTIA, CAPACITY, DISSOLVING, SETTLING, EVAPORATION, TALUS = 0.1, 4, 0.1, 0.3, 0.03, 0.7

local seed = 1788

local function rand(n)
  seed = (seed * 1664525 + 1013904223) % 4294967296
  return math.floor(seed / 256) % n
end

local function uniform() return rand(65536) / 65536 end

local height = {}
for y = 0, SIDE - 1 do
  height[y] = {}
  for x = 0, SIDE - 1 do height[y][x] = 0 end
end
local eroded, crumbled, steps = 0, 0, 0

local function inside(x, y) return x >= 0 and y >= 0 and x < SIDE and y < SIDE end

local SIDES = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}}
local CORNERS = {{1, 1}, {-1, 1}, {-1, -1}, {1, -1}}

local function displace(x, y, offsets, reach)
  local total, count = 0, 0
  for _, offset in ipairs(offsets) do
    local nx, ny = x + offset[1] * reach, y + offset[2] * reach
    if inside(nx, ny) then total, count = total + height[ny][nx], count + 1 end
  end
  height[y][x] = total / count + (uniform() - 0.5) * reach * 1.5
end

local function raiseHills()
  for y = 0, SIDE - 1, SIDE - 1 do
    for x = 0, SIDE - 1, SIDE - 1 do height[y][x] = 100 + 40 * uniform() end
  end
  local reach = floor(SIDE / 2)
  while reach > 0 do
    for y = reach, SIDE - 1, 2 * reach do
      for x = reach, SIDE - 1, 2 * reach do displace(x, y, CORNERS, reach) end
    end
    for y = 0, SIDE - 1, reach do
      for x = (y + reach) % (2 * reach), SIDE - 1, 2 * reach do displace(x, y, SIDES, reach) end
    end
    reach = floor(reach / 2)
  end
end

local function makeBrush()
  local cells, total = {}, 0
  for dy = -RADIUS, RADIUS do
    for dx = -RADIUS, RADIUS do
      local weight = RADIUS + 0.1 - sqrt(dx * dx + dy * dy)
      if weight > 0 then
        cells[#cells + 1] = {dx = dx, dy = dy, weight = weight}
        total = total + weight
      end
    end
  end
  for _, cell in ipairs(cells) do cell.weight = cell.weight / total end
  return cells
end

local BRUSH = makeBrush()

local function survey(x, y)
  local column, row = floor(x), floor(y)
  local u, v = x - column, y - row
  local nw, ne, sw, se = height[row][column], height[row][column + 1], height[row + 1][column], height[row + 1][column + 1]
  return (nw * (1 - u) + ne * u) * (1 - v) + (sw * (1 - u) + se * u) * v,
    (ne - nw) * (1 - v) + (se - sw) * v,
    (sw - nw) * (1 - u) + (se - ne) * u
end

local function deposit(x, y, amount)
  local column, row = floor(x), floor(y)
  local u, v, north, south = x - column, y - row, height[row], height[row + 1]
  north[column] = north[column] + amount * (1 - u) * (1 - v)
  north[column + 1] = north[column + 1] + amount * u * (1 - v)
  south[column] = south[column] + amount * (1 - u) * v
  south[column + 1] = south[column + 1] + amount * u * v
end

local function wear(x, y, amount)
  for _, cell in ipairs(BRUSH) do
    local column, row = floor(x) + cell.dx, floor(y) + cell.dy
    if inside(column, row) then height[row][column] = height[row][column] - amount * cell.weight end
  end
  eroded = eroded + amount
end

local function rain(x, y)
  local dx, dy, speed, water, soil = 0, 0, 1, 1, 0
  for _ = 1, LIFETIME do
    local level, slopeX, slopeY = survey(x, y)
    dx, dy = dx * INERTIA - slopeX * (1 - INERTIA), dy * INERTIA - slopeY * (1 - INERTIA)
    local stride = sqrt(dx * dx + dy * dy)
    if stride < 0.000001 then break end
    dx, dy = dx / stride, dy / stride
    if x + dx < 0 or y + dy < 0 or x + dx >= SIDE - 1 or y + dy >= SIDE - 1 then break end
    local fall = level - survey(x + dx, y + dy)
    local room = max(fall, 0.01) * speed * water * CAPACITY
    if fall < 0 or soil > room then
      local amount = fall < 0 and min(-fall, soil) or (soil - room) * SETTLING
      deposit(x, y, amount)
      soil = soil - amount
    else
      local amount = min((room - soil) * DISSOLVING, fall) * 0.1
      wear(x, y, amount)
      soil = soil + amount
    end
    speed, water = sqrt(max(speed * speed + fall, 0)), water * (1 - EVAPORATION)
    x, y, steps = x + dx, y + dy, steps + 1
  end
  deposit(x, y, soil)
end

local function crumble()
  for y = 1, SIDE - 2 do
    for x = 1, SIDE - 2 do
      local steepest, lowest = TALUS, nil
      for _, side in ipairs(SIDES) do
        local fall = height[y][x] - height[y + side[2]][x + side[1]]
        if fall > steepest then steepest, lowest = fall, side end
      end
      if lowest then
        local amount, nx, ny = (steepest - TALUS) * 0.25, x + lowest[1], y + lowest[2]
        height[y][x], height[ny][nx] = height[y][x] - amount, height[ny][nx] + amount
        crumbled = crumbled + amount
      end
    end
  end
end

raiseHills()
for _ = 1, N do
  for _ = 1, DROPS do rain(uniform() * (SIDE - 1), uniform() * (SIDE - 1)) end
  crumble()
end

local check, low, high = 0, math.huge, -math.huge
for y = 0, SIDE - 1 do
  for x = 0, SIDE - 1 do
    local level = height[y][x]
    check, low, high = (check * 31 + floor(level * 1000)) % 1000003, min(low, level), max(high, level)
  end
end
print(steps .. " " .. floor(eroded) .. " " .. floor(crumbled))
print(floor(low * 1000) .. " " .. floor(high * 1000))
print(check)
