-- Island maps by constraint propagation: the most constrained cell picks a tile, and its
-- neighbours lose the tiles whose edges no longer fit.
local N = 11

local floor, min, max = math.floor, math.min, math.max

local WIDTH, HEIGHT = 24, 16
local TERRAIN, WEIGHTS = {"~", ".", ",", "T", "^"}, {30, 4, 40, 25, 12}
local DX, DY, OPPOSITE = {0, 1, 0, -1}, {-1, 0, 1, 0}, {3, 4, 1, 2}

local seed = 4242

local function rand(n)
  seed = (seed * 1664525 + 1013904223) % 4294967296
  return floor(seed / 4096) % n
end

local function edge(a, b) return TERRAIN[a] .. TERRAIN[b] end

local function makeTile(nw, ne, sw, se)
  local lowest, highest = min(nw, ne, sw, se), max(nw, ne, sw, se)
  return {edges = {edge(nw, ne), edge(ne, se), edge(sw, se), edge(nw, sw)}, lowest = lowest, weight = lowest == highest and WEIGHTS[nw] or 2}
end

local TILES = {}
for low = 1, #TERRAIN do
  for bits = 0, low < #TERRAIN and 14 or 0 do
    if bits ~= 6 and bits ~= 9 then
      TILES[#TILES + 1] = makeTile(low + bits % 2, low + floor(bits / 2) % 2, low + floor(bits / 4) % 2, low + floor(bits / 8))
    end
  end
end

local choices, narrowings, restarts = 0, 0, 0

local function weightedChoice(tiles)
  local total = 0
  for _, tile in ipairs(tiles) do total = total + tile.weight end
  local left = rand(total)
  for _, tile in ipairs(tiles) do
    left = left - tile.weight
    if left < 0 then return tile end
  end
end

local Wave = {}
Wave.__index = Wave

function Wave.new()
  local cells = {}
  for y = 0, HEIGHT - 1 do
    for x = 0, WIDTH - 1 do cells[#cells + 1] = {x = x, y = y, options = TILES, queued = false, seen = false} end
  end
  return setmetatable({cells = cells, changed = {}, failed = false}, Wave)
end

function Wave:neighbour(cell, side)
  local x, y = cell.x + DX[side], cell.y + DY[side]
  return x >= 0 and y >= 0 and x < WIDTH and y < HEIGHT and self.cells[y * WIDTH + x + 1]
end

local function hasEdge(tile, edges, side) return edges[tile.edges[side]] end

local function isPeak(tile) return tile.lowest == #TERRAIN end

function Wave:restrict(cell, allowed, wanted, side)
  local options, kept = cell.options, {}
  for i = 1, #options do
    if allowed(options[i], wanted, side) then kept[#kept + 1] = options[i] end
  end
  if #kept == #options then return end
  cell.options, narrowings = kept, narrowings + 1
  if #kept == 0 then
    self.failed = true
  elseif not cell.queued then
    cell.queued, self.changed[#self.changed + 1] = true, cell
  end
end

function Wave:propagate()
  while not self.failed and #self.changed > 0 do
    local cell = table.remove(self.changed)
    cell.queued = false
    for side = 1, 4 do
      local other = self:neighbour(cell, side)
      if other then
        local offered = {}
        for _, tile in ipairs(cell.options) do offered[tile.edges[side]] = true end
        self:restrict(other, hasEdge, offered, OPPOSITE[side])
      end
    end
  end
end

function Wave:mostConstrained()
  local cells = self.cells
  local best, start = nil, rand(#cells)
  for i = 0, #cells - 1 do
    local cell = cells[(start + i) % #cells + 1]
    if #cell.options > 1 and (not best or #cell.options < #best.options) then best = cell end
  end
  return best
end

function Wave:collapse()
  local sea = {["~~"] = true}
  for _, cell in ipairs(self.cells) do
    for side = 1, 4 do
      if not self:neighbour(cell, side) then self:restrict(cell, hasEdge, sea, side) end
    end
  end
  for _ = 1, 2 do self:restrict(self.cells[(3 + rand(HEIGHT - 6)) * WIDTH + 4 + rand(WIDTH - 6)], isPeak) end
  while true do
    self:propagate()
    if self.failed then return false end
    local cell = self:mostConstrained()
    if not cell then return true end
    self:restrict(cell, rawequal, weightedChoice(cell.options))
    choices = choices + 1
  end
end

function Wave:flood(cell)
  if not cell or cell.seen or cell.options[1].lowest == 1 then return 0 end
  cell.seen = true
  local area = 1
  for side = 1, 4 do area = area + self:flood(self:neighbour(cell, side)) end
  return area
end

function Wave:row(y)
  local parts = {}
  for x = 1, WIDTH do parts[x] = self.cells[y * WIDTH + x].options[1].edges[1] end
  return table.concat(parts)
end

local islands, largest, check, middle = 0, 0, 0, ""
for _ = 1, N do
  local wave, widest = Wave.new(), 0
  while not wave:collapse() do wave, restarts = Wave.new(), restarts + 1 end
  for _, cell in ipairs(wave.cells) do
    local area = wave:flood(cell)
    if area > 0 then islands, widest = islands + 1, max(widest, area) end
  end
  largest = largest + widest
  for y = 0, HEIGHT - 1 do
    local text = wave:row(y)
    for j = 1, #text do check = (check * 31 + text:byte(j)) % 1000003 end
  end
  middle = wave:row(HEIGHT / 2)
end
print(choices .. " " .. narrowings .. " " .. restarts)
print(islands .. " " .. largest)
print(middle)
print(check)
