-- Markov text: a chain over letters invents names, and a chain over words learns a tale and retells it.
local N = 85

local seed = 541

local function rand(n)
  seed = (seed * 1664525 + 1013904223) % 4294967296
  return math.floor(seed / 4096) % n
end

local TALE = [[
  The old miller walked down to the river and looked at the grey water.
  In the morning the king sent a letter to the miller and a horse to the queen.
  A fox ran out of the forest and into the garden of the king.
  The queen looked at the letter and said that the road to the sea was long.
  When the rain came the river rose over the road and into the mill.
  The young sailor said that the sea was cold and that the night was long.
  Nobody in the village knew where the fox had hidden the golden key.
  At night the miller and the sailor sat by the fire and spoke of the war.
  The horse was old and the cart was heavy but the village was near.
  She opened the door of the tower with the key and walked into the dark.
  He knew that the king had a garden by the sea and a tower in the forest.
  When the morning came the sailor walked out of the village with a heavy heart.
]]
local NAMES = {"alden", "marina", "roland", "isolde", "corin", "belinda", "anders", "rosalind",
  "martin", "elinor", "lorena", "denholm"}

local function split(text) return text:lower():gsub("%.", " ."):gmatch("%S+") end

local function capitalize(word) return word:sub(1, 1):upper() .. word:sub(2) end

local Tally = {}
Tally.__index = Tally

function Tally.new() return setmetatable({counts = {}, seen = {}, total = 0}, Tally) end

function Tally:add(token)
  local count = self.counts[token]
  if not count then self.seen[#self.seen + 1] = token end
  self.counts[token], self.total = (count or 0) + 1, self.total + 1
end

function Tally:draw()
  local roll = rand(self.total)
  for _, token in ipairs(self.seen) do
    roll = roll - self.counts[token]
    if roll < 0 then return token end
  end
end

local Chain = {}
Chain.__index = Chain

function Chain.new() return setmetatable({table = {}, states = 0, first = ".", second = "."}, Chain) end

function Chain:tally(context)
  local tally = self.table[context]
  if not tally then
    tally = Tally.new()
    self.table[context], self.states = tally, self.states + 1
  end
  return tally
end

function Chain:learn(token)
  self:tally(self.first .. " " .. self.second):add(token)
  self:tally(self.second):add(token)
  self.first, self.second = token == "." and "." or self.second, token
end

function Chain:invent()
  local tokens, a, b = {}, ".", "."
  while true do
    local tally = self.table[a .. " " .. b]
    if not tally or rand(5) == 0 then tally = self.table[b] end
    a, b = b, tally:draw()
    if b == "." then return tokens end
    tokens[#tokens + 1] = b
  end
end

local letters = Chain.new()
for _, name in ipairs(NAMES) do
  for letter in (name .. "."):gmatch(".") do letters:learn(letter) end
end

local function sentence(chain)
  local words = chain:invent()
  words[1] = capitalize(words[1])
  for i = 2, #words do
    if (words[i] == "king" or words[i] == "queen") and rand(4) == 0 then
      words[i] = words[i] .. " " .. capitalize(table.concat(letters:invent()))
    end
  end
  return table.concat(words, " ") .. "."
end

local usage = Tally.new()
local states, fresh, check, last = 0, 0, 0, ""
for _ = 1, N do
  local chain, told, text = Chain.new(), {}, TALE
  for _ = 1, 5 do
    for word in split(text) do
      chain:learn(word)
      usage:add(word)
    end
    local sentences = {}
    for i = 1, 60 do
      last = sentence(chain)
      if not told[last] then told[last], fresh = true, fresh + 1 end
      sentences[i] = last
    end
    text = table.concat(sentences, " ") .. " "
    for i = 1, #text do check = (check * 31 + text:byte(i)) % 1000003 end
  end
  states = states + chain.states
end

local ranked, counts = usage.seen, usage.counts
table.sort(ranked, function(a, b) return counts[a] > counts[b] or counts[a] == counts[b] and a < b end)
print(("words %d distinct %d states %d sentences %d"):format(usage.total, #ranked, states, fresh))
for i = 1, 4 do print(ranked[i] .. " " .. counts[ranked[i]]) end
print(last)
print(check)
