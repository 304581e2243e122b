-- Generates, lights and draws the levels of a roguelike.
local N = 1000

local WIDTH, HEIGHT, MIN_AREA, TORCH_REACH = 72, 40, 8, 6

local ROCK, FLOOR = {glyph = "#", opaque = true}, {glyph = ".", opaque = false}
local CORRIDOR, PILLAR = {glyph = ",", opaque = false}, {glyph = "O", opaque = true}

local LOOT = {
  {glyph = "$", chance = 50, worth = 10},
  {glyph = "!", chance = 25, worth = 35, heals = 20},
  {glyph = "?", chance = 15, worth = 60, spell = "blink"},
  {glyph = "/", chance = 10, worth = 150, damage = 7},
}

local floor, abs, min, max = math.floor, math.abs, math.min, math.max

local seed = 302

local function rand(n)
  seed = (seed * 1664525 + 1013904223) % 4294967296
  return floor(seed / 256) % n
end

local function between(low, high) return low + rand(high - low + 1) end
local function sign(n) return max(-1, min(1, n)) end

local Rect = {}
Rect.__index = Rect

function Rect.new(x, y, w, h) return setmetatable({x = x, y = y, w = w, h = h}, Rect) end
function Rect:center() return {x = self.x + floor(self.w / 2), y = self.y + floor(self.h / 2)} end
function Rect:anywhere() return {x = self.x + rand(self.w), y = self.y + rand(self.h)} end

local function pickLoot()
  local roll = rand(100)
  for _, item in ipairs(LOOT) do
    if roll < item.chance then return item end
    roll = roll - item.chance
  end
end

local Level = {}
Level.__index = Level

function Level.new()
  local tiles = {}
  for y = 1, HEIGHT do
    local row = {}
    for x = 1, WIDTH do row[x] = {terrain = ROCK, item = false, light = 0} end
    tiles[y] = row
  end
  return setmetatable({tiles = tiles, rooms = {}, treasure = 0}, Level)
end

function Level:tileAt(point) return self.tiles[point.y][point.x] end

function Level:digRoom(area)
  local w, h = between(4, area.w - 2), between(4, area.h - 2)
  local room = Rect.new(area.x + between(1, area.w - w - 1), area.y + between(1, area.h - h - 1), w, h)
  for y = room.y, room.y + h - 1 do
    for x = room.x, room.x + w - 1 do self.tiles[y][x].terrain = rand(25) == 0 and PILLAR or FLOOR end
  end
  self.rooms[#self.rooms + 1] = room
  return room
end

function Level:digCorridor(from, to)
  while from.x ~= to.x or from.y ~= to.y do
    if from.x ~= to.x then from.x = from.x + sign(to.x - from.x) else from.y = from.y + sign(to.y - from.y) end
    local tile = self:tileAt(from)
    if tile.terrain == ROCK then tile.terrain = CORRIDOR end
  end
end

function Level:split(area)
  local x, y, w, h = area.x, area.y, area.w, area.h
  local first, second
  if w >= 2 * MIN_AREA and w >= h then
    local cut = between(MIN_AREA, w - MIN_AREA)
    first = self:split(Rect.new(x, y, cut, h))
    second = self:split(Rect.new(x + cut, y, w - cut, h))
  elseif h >= 2 * MIN_AREA then
    local cut = between(MIN_AREA, h - MIN_AREA)
    first = self:split(Rect.new(x, y, w, cut))
    second = self:split(Rect.new(x, y + cut, w, h - cut))
  else
    return self:digRoom(area)
  end
  self:digCorridor(first:center(), second:center())
  return rand(2) == 0 and first or second
end

function Level:canSee(from, toX, toY)
  local x, y = from.x, from.y
  local dx, dy, stepX, stepY = abs(toX - x), -abs(toY - y), sign(toX - x), sign(toY - y)
  local slack = dx + dy
  while x ~= toX or y ~= toY do
    if self.tiles[y][x].terrain.opaque then return false end
    local twice = 2 * slack
    if twice >= dy then slack, x = slack + dy, x + stepX end
    if twice <= dx then slack, y = slack + dx, y + stepY end
  end
  return true
end

function Level:lightTorch(at)
  for y = max(1, at.y - TORCH_REACH), min(HEIGHT, at.y + TORCH_REACH) do
    for x = max(1, at.x - TORCH_REACH), min(WIDTH, at.x + TORCH_REACH) do
      local square = (x - at.x) * (x - at.x) + (y - at.y) * (y - at.y)
      if square <= TORCH_REACH * TORCH_REACH and self:canSee(at, x, y) then
        local tile = self.tiles[y][x]
        tile.light = tile.light + 4 / (4 + square)
      end
    end
  end
end

function Level:furnish(room)
  for _ = 1, rand(4) do
    local tile = self:tileAt(room:anywhere())
    if tile.terrain == FLOOR and not tile.item then
      tile.item = pickLoot()
      self.treasure = self.treasure + tile.item.worth
    end
  end
  self:lightTorch(room:anywhere())
end

function Level:draw()
  local lines, glyphs = {}, {}
  for y, row in ipairs(self.tiles) do
    for x, tile in ipairs(row) do glyphs[x] = tile.light < 0.15 and " " or (tile.item or tile.terrain).glyph end
    lines[y] = table.concat(glyphs)
  end
  return lines
end

local roomCount, treasure, check = 0, 0, 0
for _ = 1, N do
  local level = Level.new()
  level:split(Rect.new(1, 1, WIDTH, HEIGHT))
  roomCount = roomCount + #level.rooms
  for _, room in ipairs(level.rooms) do level:furnish(room) end
  treasure = treasure + level.treasure
  for _, line in ipairs(level:draw()) do
    for x = 1, WIDTH do check = (check * 31 + line:byte(x)) % 1000003 end
  end
end
print(roomCount)
print(treasure)
print(check)
