-- Dynamic programming on text: edit distance, a diff and even line breaks.
local N = 83

local VOCABULARY, PAGE_WORDS, LINE_WIDTH = 150, 250, 48
local SYLLABLES = {"ka", "lo", "mi", "ren", "tu", "sha", "vor", "e", "din", "qua", "bel", "os"}

local floor, min, max, abs, byte = math.floor, math.min, math.max, math.abs, string.byte
local newTable = require("table.new")

local seed = 305

local function rand(n)
  seed = (seed * 1664525 + 1013904223) % 4294967296
  return floor(seed / 256) % n
end

local function makeWord()
  local word = ""
  for _ = 1, 2 + rand(3) do word = word .. SYLLABLES[rand(#SYLLABLES) + 1] end
  return word
end

local function mistype(word)
  local typed = {}
  for i = 1, #word do
    local c, slip = word:sub(i, i), rand(50)
    typed[i] = slip == 0 and "" or slip == 1 and string.char(97 + rand(26)) or slip == 2 and c .. c or c
  end
  return table.concat(typed)
end

local function editDistance(a, b)
  local previous = newTable(#b, 0)
  for j = 0, #b do previous[j] = j end
  for i = 1, #a do
    local current = newTable(#b, 0)
    current[0] = i
    for j = 1, #b do
      local change = byte(a, i) == byte(b, j) and 0 or 1
      current[j] = min(previous[j - 1] + change, min(previous[j], current[j - 1]) + 1)
    end
    previous = current
  end
  return previous[#b]
end

local dictionary, known = {}, {}
for i = 1, VOCABULARY do
  dictionary[i] = makeWord()
  known[dictionary[i]] = true
end

local function suggest(word)
  if known[word] then return word end
  local best, nearest = nil, 3
  for _, entry in ipairs(dictionary) do
    if abs(#entry - #word) < nearest then
      local distance = editDistance(word, entry)
      if distance < nearest then best, nearest = entry, distance end
    end
  end
  return best
end

local function diff(before, after)
  local n, m = #before, #after
  local common = newTable(n + 1, 0)
  for i = n + 1, 1, -1 do
    local row, below = newTable(m + 1, 0), common[i + 1]
    for j = m + 1, 1, -1 do
      if i > n or j > m then
        row[j] = 0
      elseif before[i] == after[j] then
        row[j] = below[j + 1] + 1
      else
        row[j] = max(below[j], row[j + 1])
      end
    end
    common[i] = row
  end
  local changes, i, j = {}, 1, 1
  while i <= n or j <= m do
    if before[i] == after[j] then
      i, j = i + 1, j + 1
    elseif j > m or i <= n and common[i + 1][j] >= common[i][j + 1] then
      changes[#changes + 1], i = "-" .. before[i], i + 1
    else
      changes[#changes + 1], j = "+" .. after[j], j + 1
    end
  end
  return changes
end

local function wrap(words)
  local memo, count = {}, #words
  local function layout(first)
    if first > count then return {cost = 0, last = count} end
    if memo[first] then return memo[first] end
    local best, width = nil, -1
    for last = first, count do
      width = width + #words[last] + 1
      if width > LINE_WIDTH then break end
      local rest, gap = layout(last + 1), last == count and 0 or LINE_WIDTH - width
      local cost = gap * gap + rest.cost
      if not best or cost < best.cost then best = {cost = cost, last = last, rest = rest} end
    end
    memo[first] = best
    return best
  end
  local lines, at, plan = {}, 1, layout(1)
  while plan.rest do
    lines[#lines + 1] = table.concat(words, " ", at, plan.last)
    at, plan = plan.last + 1, plan.rest
  end
  return lines
end

local function hashTexts(hash, texts)
  for _, text in ipairs(texts) do
    for i = 1, #text do hash = (hash * 31 + byte(text, i)) % 1000003 end
    hash = (hash + #text) % 1000003
  end
  return hash
end

local changeCount, lineCount, check = 0, 0, 0
for _ = 1, N do
  local original, mended = {}, {}
  for i = 1, PAGE_WORDS do original[i] = dictionary[rand(VOCABULARY) + 1] end
  for _, word in ipairs(original) do mended[#mended + 1] = suggest(mistype(word)) end
  local changes, lines = diff(original, mended), wrap(mended)
  changeCount, lineCount = changeCount + #changes, lineCount + #lines
  check = hashTexts(hashTexts(check, changes), lines)
end
print(changeCount)
print(lineCount)
print(check)
