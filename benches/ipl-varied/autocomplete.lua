-- A chat box suggests words from a trie as they are typed, learns which are common, and forgets the others.
local N = 24000

local SUGGESTIONS = 3

local floor, sub = math.floor, string.sub

local seed = 406

local function rand(n)
  seed = (seed * 1664525 + 1013904223) % 4294967296
  return floor(seed / 256) % n
end

local nodesMade = 0

local Node = {}
Node.__index = Node

function Node.new()
  nodesMade = nodesMade + 1
  return setmetatable({children = {}, letters = "", count = 0, best = 0}, Node)
end

function Node:grow(letter)
  if not self.children[letter] then
    self.children[letter] = Node.new()
    self.letters = self.letters .. letter
  end
  return self.children[letter]
end

local Trie = {}
Trie.__index = Trie

function Trie.new() return setmetatable({root = Node.new(), words = 0}, Trie) end

function Trie:learn(word)
  local path, node = {}, self.root
  for i = 1, #word do
    node = node:grow(sub(word, i, i))
    path[i] = node
  end
  if node.count == 0 then self.words = self.words + 1 end
  node.count = node.count + 1
  for i = #path, 1, -1 do
    if path[i].best < node.count then path[i].best = node.count end
  end
end

local function collect(node, text, found)
  if node.count > 0 and (not found[SUGGESTIONS] or node.count > found[SUGGESTIONS].count) then
    local at = SUGGESTIONS
    while at > 1 and (not found[at - 1] or found[at - 1].count < node.count) do
      found[at] = found[at - 1]
      at = at - 1
    end
    found[at] = {word = text, count = node.count}
  end
  for i = 1, #node.letters do
    local letter = sub(node.letters, i, i)
    local child = node.children[letter]
    if not found[SUGGESTIONS] or child.best > found[SUGGESTIONS].count then collect(child, text .. letter, found) end
  end
end

function Trie:suggest(prefix)
  local node = self.root
  for i = 1, #prefix do
    node = node.children[sub(prefix, i, i)]
    if not node then return {} end
  end
  local found, words = {}, {}
  for i = 1, SUGGESTIONS do found[i] = false end
  collect(node, prefix, found)
  for i = 1, SUGGESTIONS do
    if found[i] then words[#words + 1] = found[i].word end
  end
  return words
end

function Trie:fade(node)
  if node.count == 1 then self.words = self.words - 1 end
  node.count = floor(node.count / 2)
  node.best = node.count
  local kept = ""
  for i = 1, #node.letters do
    local letter = sub(node.letters, i, i)
    local child = node.children[letter]
    self:fade(child)
    if child.best == 0 then
      node.children[letter] = nil
    else
      kept = kept .. letter
      if child.best > node.best then node.best = child.best end
    end
  end
  node.letters = kept
end

local ONSETS = {"b", "br", "c", "ch", "d", "f", "g", "l", "m", "n", "p", "r", "s", "st", "t", "w"}
local VOWELS = {"a", "e", "i", "o", "u", "ea"}
local ENDINGS = {"", "", "s", "ed", "ing", "er"}

local function pick(items) return items[rand(#items) + 1] end

local function makeWord()
  local word = ""
  for _ = 1, 1 + rand(3) do word = word .. pick(ONSETS) .. pick(VOWELS) end
  return word .. pick(ONSETS) .. pick(ENDINGS)
end

local function contains(items, value)
  for i = 1, #items do
    if items[i] == value then return true end
  end
  return false
end

local vocabulary = {}
for i = 1, 6000 do vocabulary[i] = makeWord() end

local trie, keys, saved, check = Trie.new(), 0, 0, 0
for n = 1, N do
  local word, typed = vocabulary[rand(1 + rand(1 + rand(#vocabulary))) + 1], ""
  while typed ~= word do
    typed, keys = typed .. sub(word, #typed + 1, #typed + 1), keys + 1
    local offers = trie:suggest(typed)
    for i = 1, #offers do check = (check * 31 + #offers[i]) % 1000003 end
    if contains(offers, word) then
      saved = saved + #word - #typed
      break
    end
  end
  trie:learn(word)
  if n % 10 == 0 then
    local at = rand(#vocabulary) + 1
    vocabulary[at] = makeWord()
  end
  if n % 5000 == 0 then trie:fade(trie.root) end
end
print(keys .. " " .. saved)
print(trie.words .. " " .. nodesMade)
print(check)
