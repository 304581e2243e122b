-- Falling blocks played by the computer, which rates every move of the current and the held piece.
local N = 5000
local WIDTH, HEIGHT = 10, 20
local POINTS = {[0] = 0, 40, 100, 300, 1200}

local seed = 557

local function rand(n)
  seed = (seed * 1664525 + 1013904223) % 4294967296
  return math.floor(seed / 4096) % n
end

local function makeShape(cells)
  local width, height = 0, 0
  for _, cell in ipairs(cells) do width, height = math.max(width, cell.x + 1), math.max(height, cell.y + 1) end
  return {cells = cells, width = width, height = height}
end

local function turned(shape)
  local cells = {}
  for i, cell in ipairs(shape.cells) do cells[i] = {x = cell.y, y = shape.width - 1 - cell.x} end
  return makeShape(cells)
end

local function makePiece(colour, turns, picture)
  local cells = {}
  for y, line in ipairs(picture) do
    for x in line:gmatch("()#") do cells[#cells + 1] = {x = x - 1, y = y - 1} end
  end
  local shapes = {makeShape(cells)}
  for i = 2, turns do shapes[i] = turned(shapes[i - 1]) end
  return {colour = colour, shapes = shapes}
end

local PIECES = {
  makePiece(1, 2, {"####"}), makePiece(2, 1, {"##", "##"}), makePiece(3, 4, {"###", ".#."}),
  makePiece(4, 2, {"##.", ".##"}), makePiece(5, 2, {".##", "##."}),
  makePiece(6, 4, {"###", "#.."}), makePiece(7, 4, {"###", "..#"}),
}

local function filledRow(colour)
  local row = {}
  for x = 1, WIDTH do row[x] = colour end
  return row
end

local function isFull(row)
  for x = 1, WIDTH do
    if row[x] == 0 then return false end
  end
  return true
end

local Well = {}
Well.__index = Well

function Well.new()
  local rows = {}
  for y = 1, HEIGHT do rows[y] = filledRow(0) end
  return setmetatable({rows = rows}, Well)
end

function Well:copy()
  local rows = {}
  for y = 1, HEIGHT do rows[y] = {unpack(self.rows[y])} end
  return setmetatable({rows = rows}, Well)
end

function Well:fits(shape, x, y)
  for _, cell in ipairs(shape.cells) do
    if self.rows[y + cell.y][x + cell.x] ~= 0 then return false end
  end
  return true
end

function Well:drop(shape, x, colour)
  local rows, y, cleared = self.rows, HEIGHT - shape.height + 1, 0
  while y > 1 and self:fits(shape, x, y - 1) do y = y - 1 end
  for _, cell in ipairs(shape.cells) do rows[y + cell.y][x + cell.x] = colour end
  for row = y + shape.height - 1, y, -1 do
    if isFull(rows[row]) then
      table.remove(rows, row)
      rows[HEIGHT], cleared = filledRow(0), cleared + 1
    end
  end
  return cleared
end

function Well:raise(gap)
  table.remove(self.rows)
  table.insert(self.rows, 1, filledRow(8))
  self.rows[1][gap] = 0
end

function Well:rating()
  local rows, total, holes, bumps, previous = self.rows, 0, 0, 0, 0
  for x = 1, WIDTH do
    local top = HEIGHT
    while top > 0 and rows[top][x] == 0 do top = top - 1 end
    for y = 1, top do
      if rows[y][x] == 0 then holes = holes + 1 end
    end
    if x > 1 then bumps = bumps + math.abs(top - previous) end
    total, previous = total + top, top
  end
  return -0.51 * total - 0.36 * holes - 0.18 * bumps
end

local bag = {}

local function deal()
  if #bag == 0 then
    local order = {unpack(PIECES)}
    for i = 7, 1, -1 do
      local j = rand(i) + 1
      bag[#bag + 1] = order[j]
      order[j] = order[i]
    end
  end
  return table.remove(bag)
end

local tried = 0

local function improve(best, well, piece)
  for _, shape in ipairs(piece.shapes) do
    for x = 1, WIDTH - shape.width + 1 do
      if well:fits(shape, x, HEIGHT - shape.height + 1) then
        local trial = well:copy()
        local value = 0.76 * trial:drop(shape, x, piece.colour) + trial:rating()
        tried = tried + 1
        if not best or value > best.value then best = {piece = piece, shape = shape, x = x, value = value} end
      end
    end
  end
  return best
end

local well, held = Well.new(), deal()
local games, lines, score, check = 1, 0, 0, 0
for n = 1, N do
  local piece = deal()
  local move = improve(improve(nil, well, piece), well, held)
  if move then
    if move.piece ~= piece then held = piece end
    local cleared = well:drop(move.shape, move.x, move.piece.colour)
    lines, score = lines + cleared, score + POINTS[cleared]
    if n % 8 == 0 then well:raise(rand(WIDTH) + 1) end
    local colours = 0
    for _, colour in ipairs(well.rows[3]) do colours = colours + colour end
    check = (check * 31 + move.x - 1 + colours) % 1000003
  else
    well, games = Well.new(), games + 1
  end
end
print("games " .. games .. " lines " .. lines .. " score " .. score)
print("tried " .. tried)
print(check)
