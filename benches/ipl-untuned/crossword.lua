-- Fills crossword grids from a list of invented words by backtracking.
local N = 2700

local floor = math.floor

local seed = 833

local function rand(n)
  seed = (seed * 1664525 + 1013904223) % 4294967296
  return floor(seed / 256) % n
end

local check = 0

local function mix(value) check = (check * 31 + value) % 1000003 end

local VOWELS, CONSONANTS = "aaeeeiou", "bcddghllmnnprrssttt"
local BUDGET = 150
local DOT = ("."):byte()
local LAYOUTS = {
  {"...#...", "...#...", ".......", "##...##", ".......", "...#...", "...#..."},
  {".....#...", ".#.#.#.#.", ".........", ".#.#.#.#.", "...#.....", "#.#.#.#.#", ".....#..."},
  {"....#....", ".##...##.", "....#....", ".#.###.#.", "....#....", ".##...##.", "....#...."},
  {"#....#", "......", "..##..", "...#..", "#....#"},
}

local function inventWord(letters)
  local word, vowel = "", rand(3) == 0
  while #word < letters do
    local from = vowel and VOWELS or CONSONANTS
    local i = rand(#from) + 1
    word = word .. from:sub(i, i)
    if rand(6) ~= 0 then vowel = not vowel end
  end
  return word
end

local function fits(word, pattern)
  for i = 1, #pattern do
    local letter = pattern:byte(i)
    if letter ~= DOT and letter ~= word:byte(i) then return false end
  end
  return true
end

local Dictionary = {}
Dictionary.__index = Dictionary

function Dictionary.new(count)
  local known, words, byLength = {}, {}, {}
  while #words < count do
    local word = inventWord(3 + rand(7))
    if not known[word] then
      known[word] = true
      words[#words + 1] = word
    end
  end
  table.sort(words)
  for n = 1, 9 do byLength[n] = {} end
  for _, word in ipairs(words) do table.insert(byLength[#word], word) end
  return setmetatable({byLength = byLength, cache = {}}, Dictionary)
end

function Dictionary:matching(pattern)
  local words = self.cache[pattern]
  if not words then
    words = {}
    for _, word in ipairs(self.byLength[#pattern]) do
      if fits(word, pattern) then words[#words + 1] = word end
    end
    self.cache[pattern] = words
  end
  return words
end

local Slot = {}
Slot.__index = Slot

function Slot:pattern()
  local text = ""
  for _, cell in ipairs(self.cells) do text = text .. cell.letter end
  return text
end

function Slot:write(text)
  for i, cell in ipairs(self.cells) do cell.letter = text:sub(i, i) end
end

local function addSlots(slots, line)
  local run = {}
  for i = 1, #line + 1 do
    if line[i] and line[i].letter ~= "#" then
      run[#run + 1] = line[i]
    else
      if #run >= 3 then slots[#slots + 1] = setmetatable({cells = run, filled = false}, Slot) end
      run = {}
    end
  end
end

local Puzzle = {}
Puzzle.__index = Puzzle

function Puzzle.new(layout, dictionary)
  local grid, slots = {}, {}
  for r, row in ipairs(layout) do
    grid[r] = {}
    for c = 1, #row do grid[r][c] = {letter = row:sub(c, c)} end
    addSlots(slots, grid[r])
  end
  for c = 1, #grid[1] do
    local column = {}
    for r, row in ipairs(grid) do column[r] = row[c] end
    addSlots(slots, column)
  end
  return setmetatable({slots = slots, dictionary = dictionary, used = {}, tries = 0}, Puzzle)
end

function Puzzle:solve()
  local slot, options
  for _, other in ipairs(self.slots) do
    if not other.filled then
      local words = self.dictionary:matching(other:pattern())
      if not slot or #words < #options then slot, options = other, words end
    end
  end
  if not slot then return true end
  if #options == 0 then return false end
  local before, start = slot:pattern(), rand(#options)
  slot.filled = true
  for i = 0, #options - 1 do
    if self.tries >= BUDGET then break end
    local word = options[(start + i) % #options + 1]
    if not self.used[word] then
      self.tries = self.tries + 1
      slot:write(word)
      self.used[word] = true
      if self:solve() then return true end
      self.used[word] = nil
    end
  end
  slot:write(before)
  slot.filled = false
  return false
end

local dictionary = Dictionary.new(2500)
local solved, tries, sample = 0, 0, ""
for n = 0, N - 1 do
  local puzzle = Puzzle.new(LAYOUTS[n % #LAYOUTS + 1], dictionary)
  if puzzle:solve() then
    solved = solved + 1
    local words = {}
    for i, slot in ipairs(puzzle.slots) do words[i] = slot:pattern() end
    sample = table.concat(words, " ")
    for i = 1, #sample do mix(sample:byte(i)) end
  end
  tries = tries + puzzle.tries
end
local patterns = 0
for _ in pairs(dictionary.cache) do patterns = patterns + 1 end
print(solved .. " " .. tries .. " " .. patterns)
print(sample)
print(check)
