-- Makes sudoku puzzles, with a backtracking solver to keep each answer unique.
local N = 110

local ALL_DIGITS = 0x3fe

local floor = math.floor
local band, bor, bxor, bnot, lshift = bit.band, bit.bor, bit.bxor, bit.bnot, bit.lshift

local seed = 201

local function rand(n)
  seed = (seed * 1664525 + 1013904223) % 4294967296
  return floor(seed / 256) % n
end

local function shuffled(count)
  local items = {}
  for i = 1, count do items[i] = i end
  for i = count, 2, -1 do
    local j = rand(i) + 1
    items[i], items[j] = items[j], items[i]
  end
  return items
end

local function countBits(mask)
  local count = 0
  while mask ~= 0 do count, mask = count + 1, band(mask, mask - 1) end
  return count
end

local guesses = 0

local Cell = {}
Cell.__index = Cell

function Cell:options() return band(ALL_DIGITS, bnot(bor(self.row.used, self.column.used, self.box.used))) end

function Cell:toggle(digit)
  local flag = lshift(1, digit)
  self.row.used = bxor(self.row.used, flag)
  self.column.used = bxor(self.column.used, flag)
  self.box.used = bxor(self.box.used, flag)
end

function Cell:place(digit)
  self.digit = digit
  self:toggle(digit)
end

function Cell:erase()
  self:toggle(self.digit)
  self.digit = 0
end

local Grid = {}
Grid.__index = Grid

function Grid.new()
  local rows, columns, boxes, cells = {}, {}, {}, {}
  for i = 0, 8 do rows[i], columns[i], boxes[i] = {used = 0}, {used = 0}, {used = 0} end
  for i = 0, 80 do
    local box = boxes[floor(i / 27) * 3 + floor(i % 9 / 3)]
    cells[i + 1] = setmetatable({digit = 0, row = rows[floor(i / 9)], column = columns[i % 9], box = box}, Cell)
  end
  return setmetatable({cells = cells}, Grid)
end

function Grid:tightest()
  local best, fewest = nil, 10
  for i = 1, 81 do
    local cell = self.cells[i]
    if cell.digit == 0 then
      local count = countBits(cell:options())
      if count <= 1 then return cell end
      if count < fewest then best, fewest = cell, count end
    end
  end
  return best
end

function Grid:fill()
  local cell = self:tightest()
  if not cell then return true end
  for _, digit in ipairs(shuffled(9)) do
    if band(cell:options(), lshift(1, digit)) ~= 0 then
      cell:place(digit)
      if self:fill() then return true end
      cell:erase()
    end
  end
  return false
end

function Grid:countAnswers(limit)
  local cell = self:tightest()
  if not cell then return 1 end
  local found, open = 0, cell:options()
  for digit = 1, 9 do
    if band(open, lshift(1, digit)) ~= 0 then
      guesses = guesses + 1
      cell:place(digit)
      found = found + self:countAnswers(limit - found)
      cell:erase()
      if found >= limit then break end
    end
  end
  return found
end

function Grid:toText()
  local parts = {}
  for i, cell in ipairs(self.cells) do parts[i] = cell.digit == 0 and "." or cell.digit end
  return table.concat(parts)
end

local clues, check = 0, 0
for _ = 1, N do
  local grid = Grid.new()
  grid:fill()
  for _, at in ipairs(shuffled(81)) do
    local cell = grid.cells[at]
    local digit = cell.digit
    cell:erase()
    if grid:countAnswers(2) > 1 then
      cell:place(digit)
      clues = clues + 1
    end
  end
  local text = grid:toText()
  for i = 1, #text do check = (check * 31 + text:byte(i)) % 1000003 end
end
print(clues)
print(guesses)
print(check)
