-- A bot plays a match-three game: it tries every swap on a copy of the board and follows the cascades.
local N = 3200

local floor = math.floor

local seed = 866

local function rand(n)
  seed = (seed * 1664525 + 1013904223) % 4294967296
  return floor(seed / 256) % n
end

local check = 0

local function mix(value) check = (check * 31 + value) % 1000003 end

local SIZE, COLOURS = 8, 6

local function gem(colour, bomb) return {colour = colour, bomb = bomb} end

local function emptyGrid()
  local cells = {}
  for r = 1, SIZE do
    cells[r] = {}
    for c = 1, SIZE do cells[r][c] = false end
  end
  return cells
end

local Board = {}
Board.__index = Board

function Board.new(supply) return setmetatable({supply = supply, cells = emptyGrid(), cascades = 0, blasts = 0}, Board) end

function Board:copyFrom(other)
  for r = 1, SIZE do
    local from, to = other.cells[r], self.cells[r]
    for c = 1, SIZE do to[c] = from[c] end
  end
end

function Board:swap(move)
  local a, b = self.cells[move.r], self.cells[move.r + move.dr]
  a[move.c], b[move.c + move.dc] = b[move.c + move.dc], a[move.c]
end

function Board:colourAt(r, c)
  local row = self.cells[r]
  local cell = row and row[c]
  return cell and cell.colour or -1
end

function Board:reach(r, c, dr, dc, colour)
  local count = 0
  while self:colourAt(r + dr * (count + 1), c + dc * (count + 1)) == colour do count = count + 1 end
  return count
end

function Board:inRun(r, c)
  local colour = self:colourAt(r, c)
  return self:reach(r, c, 0, -1, colour) + self:reach(r, c, 0, 1, colour) >= 2
    or self:reach(r, c, -1, 0, colour) + self:reach(r, c, 1, 0, colour) >= 2
end

function Board:isLegal(move)
  self:swap(move)
  local legal = self:inRun(move.r, move.c) or self:inRun(move.r + move.dr, move.c + move.dc)
  self:swap(move)
  return legal
end

function Board:findRuns()
  local runs = {}
  for r = 1, SIZE do
    for c = 1, SIZE do
      local colour = self:colourAt(r, c)
      if colour >= 0 then
        for dr = 0, 1 do
          local dc = 1 - dr
          if self:colourAt(r - dr, c - dc) ~= colour then
            local count = 1 + self:reach(r, c, dr, dc, colour)
            if count >= 3 then runs[#runs + 1] = {r = r, c = c, dr = dr, dc = dc, count = count, colour = colour} end
          end
        end
      end
    end
  end
  return runs
end

function Board:crush(r, c)
  if self:colourAt(r, c) < 0 then return 0 end
  local bomb, gone = self.cells[r][c].bomb, 1
  self.cells[r][c] = false
  if bomb then
    self.blasts = self.blasts + 1
    for dr = -1, 1 do
      for dc = -1, 1 do gone = gone + self:crush(r + dr, c + dc) end
    end
  end
  return gone
end

function Board:fall()
  local cells = self.cells
  for c = 1, SIZE do
    local bottom = SIZE
    for r = SIZE, 1, -1 do
      if cells[r][c] then
        cells[bottom][c] = cells[r][c]
        bottom = bottom - 1
      end
    end
    for r = bottom, 1, -1 do cells[r][c] = self.supply() end
  end
end

function Board:resolve()
  local points, chain, runs = 0, 0, self:findRuns()
  while #runs > 0 do
    chain = chain + 1
    for _, run in ipairs(runs) do
      for k = 0, run.count - 1 do points = points + 10 * chain * self:crush(run.r + k * run.dr, run.c + k * run.dc) end
    end
    for _, run in ipairs(runs) do
      if run.count > 3 then self.cells[run.r][run.c] = gem(run.colour, true) end
    end
    self:fall()
    runs = self:findRuns()
  end
  if chain > 1 then self.cascades = self.cascades + chain - 1 end
  return points
end

function Board:deal()
  self.cells = emptyGrid()
  self:fall()
  self:resolve()
end

local MOVES = {}
for r = 1, SIZE do
  for c = 1, SIZE do
    if c < SIZE then MOVES[#MOVES + 1] = {r = r, c = c, dr = 0, dc = 1} end
    if r < SIZE then MOVES[#MOVES + 1] = {r = r, c = c, dr = 1, dc = 0} end
  end
end

local board = Board.new(function() return gem(rand(COLOURS), false) end)
local scratch = Board.new(function() return false end)

local function bestMove()
  local best, highest = nil, 0
  for _, move in ipairs(MOVES) do
    if board:isLegal(move) then
      scratch:copyFrom(board)
      scratch:swap(move)
      local worth = scratch:resolve() + move.r
      if worth > highest then best, highest = move, worth end
    end
  end
  return best
end

local score, record, deals = 0, 0, 1
board:deal()
for _ = 1, N do
  local move = bestMove()
  if move then
    board:swap(move)
    local points = board:resolve()
    score = score + points
    record = math.max(record, points)
    mix(points + (move.r - 1) * SIZE + move.c - 1)
  else
    board:deal()
    deals = deals + 1
  end
end
print(score .. " " .. record .. " " .. deals)
print(board.cascades .. " " .. board.blasts .. " " .. scratch.cascades .. " " .. scratch.blasts)
print(check)
