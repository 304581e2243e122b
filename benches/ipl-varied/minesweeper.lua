-- A Minesweeper solver: it plays single clues first, then compares overlapping clues, and guesses
-- the least risky cell when stuck.
local N = 380

local floor, abs, min, max = math.floor, math.abs, math.min, math.max

local WIDTH, HEIGHT, MINES = 30, 16, 85

local seed = 5807

local function rand(n)
  seed = (seed * 1664525 + 1013904223) % 4294967296
  return floor(seed / 4096) % n
end

local easy, compared, guesses = 0, 0, 0

local function isHidden(cell) return not cell.open and not cell.flagged end

local function near(a, b, reach) return abs(a.x - b.x) <= reach and abs(a.y - b.y) <= reach end

local function contains(items, wanted)
  for i = 1, #items do
    if items[i] == wanted then return true end
  end
  return false
end

local function clueAt(cell)
  local cells, mines = {}, cell.count
  for _, other in ipairs(cell.around) do
    if other.flagged then mines = mines - 1 elseif not other.open then cells[#cells + 1] = other end
  end
  return {at = cell, cells = cells, mines = mines}
end

local Game = {}
Game.__index = Game

function Game.new()
  local cells = {}
  for y = 0, HEIGHT - 1 do
    for x = 0, WIDTH - 1 do
      cells[#cells + 1] = {x = x, y = y, mine = false, open = false, flagged = false, count = 0, risk = 0, around = {}}
    end
  end
  for _, cell in ipairs(cells) do
    for y = max(cell.y - 1, 0), min(cell.y + 1, HEIGHT - 1) do
      for x = max(cell.x - 1, 0), min(cell.x + 1, WIDTH - 1) do
        if x ~= cell.x or y ~= cell.y then cell.around[#cell.around + 1] = cells[y * WIDTH + x + 1] end
      end
    end
  end
  local start, laid = cells[HEIGHT / 2 * WIDTH + WIDTH / 2 + 1], 0
  while laid < MINES do
    local cell = cells[rand(#cells) + 1]
    if not cell.mine and not near(cell, start, 1) then
      cell.mine, laid = true, laid + 1
      for _, other in ipairs(cell.around) do other.count = other.count + 1 end
    end
  end
  return setmetatable({cells = cells, start = start, todo = {}, opened = 0, flags = 0, lost = false}, Game)
end

function Game:recheck(cell)
  if cell.open and cell.count > 0 then self.todo[#self.todo + 1] = cell end
end

function Game:reveal(cell)
  if not isHidden(cell) then return end
  if cell.mine then
    self.lost = true
    return
  end
  cell.open, self.opened = true, self.opened + 1
  self:recheck(cell)
  for _, other in ipairs(cell.around) do self:recheck(other) end
  if cell.count == 0 then
    for _, other in ipairs(cell.around) do self:reveal(other) end
  end
end

function Game:flag(cell)
  if cell.flagged then return end
  cell.flagged, self.flags = true, self.flags + 1
  for _, other in ipairs(cell.around) do self:recheck(other) end
end

function Game:playSingles()
  for _, at in ipairs(self.todo) do
    local clue = clueAt(at)
    if #clue.cells > 0 and (clue.mines == 0 or clue.mines == #clue.cells) then
      local action = clue.mines == 0 and self.reveal or self.flag
      for _, cell in ipairs(clue.cells) do action(self, cell) end
      easy = easy + 1
    end
  end
  self.todo = {}
end

function Game:playPairs(clues)
  local before = compared
  for _, a in ipairs(clues) do
    for _, b in ipairs(clues) do
      if a ~= b and near(a.at, b.at, 2) then
        local rest = {}
        for _, cell in ipairs(b.cells) do
          if not contains(a.cells, cell) then rest[#rest + 1] = cell end
        end
        if #rest > 0 and b.mines - a.mines == #rest then
          for _, cell in ipairs(rest) do self:flag(cell) end
          compared = compared + 1
        elseif #rest > 0 and a.mines == b.mines and #b.cells - #rest == #a.cells then
          for _, cell in ipairs(rest) do self:reveal(cell) end
          compared = compared + 1
        end
      end
    end
  end
  return compared > before
end

function Game:guess(clues)
  local hidden = {}
  for _, cell in ipairs(self.cells) do
    if isHidden(cell) then hidden[#hidden + 1], cell.risk = cell, 0 end
  end
  for _, clue in ipairs(clues) do
    local risk = clue.mines / #clue.cells
    for _, cell in ipairs(clue.cells) do cell.risk = max(cell.risk, risk) end
  end
  local average, best, lowest = (MINES - self.flags) / #hidden, nil, math.huge
  for _, cell in ipairs(hidden) do
    local risk = cell.risk > 0 and cell.risk or average
    if risk < lowest then best, lowest = cell, risk end
  end
  self:reveal(best)
  guesses = guesses + 1
end

function Game:play()
  self:reveal(self.start)
  while not self.lost do
    self:playSingles()
    if self.opened == #self.cells - MINES then return true end
    local clues = {}
    for _, cell in ipairs(self.cells) do
      if cell.open and cell.count > 0 then
        local clue = clueAt(cell)
        if #clue.cells > 0 then clues[#clues + 1] = clue end
      end
    end
    if not self:playPairs(clues) then self:guess(clues) end
  end
  return false
end

local wins, check = 0, 0
for _ = 1, N do
  local game = Game.new()
  if game:play() then wins = wins + 1 end
  check = (check * 31 + game.opened * 100 + game.flags) % 1000003
end
print(wins .. " of " .. N)
print(easy .. " " .. compared .. " " .. guesses)
print(check)
