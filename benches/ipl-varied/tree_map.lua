-- An ordered map on an AVL tree, used as a price list keyed by numbers and as a word index keyed by strings.
local N = 260000

local seed = 1962

local function rand(n)
  seed = (seed * 1664525 + 1013904223) % 4294967296
  return math.floor(seed / 256) % n
end

local function heightOf(node) return node and node.height or 0 end

local function countOf(node) return node and node.count or 0 end

local function refresh(node)
  node.height = 1 + math.max(heightOf(node.left), heightOf(node.right))
  node.count = 1 + countOf(node.left) + countOf(node.right)
  return node
end

local TreeMap = {}
TreeMap.__index = TreeMap

function TreeMap.new(compare) return setmetatable({compare = compare, rotations = 0}, TreeMap) end

function TreeMap:rotateLeft(node)
  local top = node.right
  node.right = top.left
  top.left = refresh(node)
  self.rotations = self.rotations + 1
  return refresh(top)
end

function TreeMap:rotateRight(node)
  local top = node.left
  node.left = top.right
  top.right = refresh(node)
  self.rotations = self.rotations + 1
  return refresh(top)
end

function TreeMap:balance(node)
  local lean = heightOf(node.left) - heightOf(node.right)
  if lean > 1 then
    if heightOf(node.left.left) < heightOf(node.left.right) then node.left = self:rotateLeft(node.left) end
    return self:rotateRight(node)
  elseif lean < -1 then
    if heightOf(node.right.right) < heightOf(node.right.left) then node.right = self:rotateRight(node.right) end
    return self:rotateLeft(node)
  end
  return refresh(node)
end

function TreeMap:insert(node, key, value)
  if not node then return {key = key, value = value, height = 1, count = 1} end
  local order = self.compare(key, node.key)
  if order < 0 then
    node.left = self:insert(node.left, key, value)
  elseif order > 0 then
    node.right = self:insert(node.right, key, value)
  else
    node.value = value
  end
  return self:balance(node)
end

function TreeMap:erase(node, key)
  if not node then return nil end
  local order = self.compare(key, node.key)
  if order < 0 then
    node.left = self:erase(node.left, key)
  elseif order > 0 then
    node.right = self:erase(node.right, key)
  else
    if not (node.left and node.right) then return node.left or node.right end
    local after = node.right
    while after.left do after = after.left end
    node.key, node.value = after.key, after.value
    node.right = self:erase(node.right, after.key)
  end
  return self:balance(node)
end

function TreeMap:walk(node, low, high, visit)
  if not node then return end
  local above, below = self.compare(node.key, low) >= 0, self.compare(node.key, high) <= 0
  if above then self:walk(node.left, low, high, visit) end
  if above and below then visit(node.key, node.value) end
  if below then self:walk(node.right, low, high, visit) end
end

function TreeMap:get(key)
  local node = self.root
  while node do
    local order = self.compare(key, node.key)
    if order == 0 then return node.value end
    if order < 0 then node = node.left else node = node.right end
  end
end

function TreeMap:rank(key)
  local node, before = self.root, 0
  while node do
    if self.compare(key, node.key) <= 0 then
      node = node.left
    else
      before, node = before + countOf(node.left) + 1, node.right
    end
  end
  return before
end

function TreeMap:put(key, value) self.root = self:insert(self.root, key, value) end

function TreeMap:remove(key) self.root = self:erase(self.root, key) end

function TreeMap:between(low, high, visit) self:walk(self.root, low, high, visit) end

function TreeMap:describe()
  return ("%d keys, height %d, %d rotations"):format(countOf(self.root), heightOf(self.root), self.rotations)
end

local check = 0

local function mix(value) check = (check * 31 + value) % 1000003 end

local function mixEntry(item, price) mix(item + price) end

local prices = TreeMap.new(function(a, b) return a - b end)
for _ = 1, N do
  local key = rand(30000)
  local action = rand(8)
  if action < 3 then
    prices:put(key, rand(1000))
  elseif action < 5 then
    prices:remove(key)
  elseif action == 5 then
    mix(prices:get(key) or 0)
  elseif action == 6 then
    mix(prices:rank(key))
  else
    prices:between(key, key + 20, mixEntry)
  end
end
print(prices:describe())
print(check)

local SYLLABLES = {"ka", "lo", "mi", "ne", "su", "ta", "ri", "po", "an", "el", "or", "vu"}

local words = TreeMap.new(function(a, b) return a < b and -1 or a == b and 0 or 1 end)
for _ = 1, N / 5 do
  local word = ""
  for _ = 1, 2 + rand(3) do word = word .. SYLLABLES[rand(#SYLLABLES) + 1] end
  if rand(10) == 0 then words:remove(word) else words:put(word, (words:get(word) or 0) + 1) end
end
local commonest, most = "", 0
words:between("a", "z", function(word, count)
  mix(count * #word)
  if count > most then commonest, most = word, count end
end)
print(words:describe())
print(commonest .. " " .. most .. " " .. words:rank(commonest))
print(check)
