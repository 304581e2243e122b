-- A leaderboard kept in an AVL tree that counts its nodes.
local N = 160000

local PLAYERS = 20000

local floor, max = math.floor, math.max

local seed = 105

local function rand(n)
  seed = (seed * 1664525 + 1013904223) % 4294967296
  return floor(seed / 256) % n
end

local function heightOf(node) return node and node.height or 0 end
local function countOf(node) return node and node.count or 0 end

local function refresh(node)
  node.height = 1 + max(heightOf(node.left), heightOf(node.right))
  node.count = 1 + countOf(node.left) + countOf(node.right)
  return node
end

local Tree = {}
Tree.__index = Tree

function Tree.new(compare) return setmetatable({compare = compare, root = false, rotations = 0}, Tree) end

function Tree:rotateLeft(node)
  local top = node.right
  node.right = top.left
  top.left = refresh(node)
  self.rotations = self.rotations + 1
  return refresh(top)
end

function Tree:rotateRight(node)
  local top = node.left
  node.left = top.right
  top.right = refresh(node)
  self.rotations = self.rotations + 1
  return refresh(top)
end

function Tree:balance(node)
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

function Tree:insertInto(node, item)
  if not node then return {item = item, left = false, right = false, height = 1, count = 1} end
  if self.compare(item, node.item) < 0 then
    node.left = self:insertInto(node.left, item)
  else
    node.right = self:insertInto(node.right, item)
  end
  return self:balance(node)
end

function Tree:removeFrom(node, item)
  if not node then return false end
  local order = self.compare(item, node.item)
  if order < 0 then
    node.left = self:removeFrom(node.left, item)
  elseif order > 0 then
    node.right = self:removeFrom(node.right, item)
  elseif not (node.left and node.right) then
    return node.left or node.right
  else
    local next = node.right
    while next.left do next = next.left end
    node.item = next.item
    node.right = self:removeFrom(node.right, next.item)
  end
  return self:balance(node)
end

function Tree:insert(item) self.root = self:insertInto(self.root, item) end
function Tree:remove(item) self.root = self:removeFrom(self.root, item) end

function Tree:rankOf(item)
  local rank, node = 0, self.root
  while node do
    local order = self.compare(item, node.item)
    if order == 0 then return rank + countOf(node.left) end
    if order < 0 then node = node.left else rank, node = rank + countOf(node.left) + 1, node.right end
  end
end

function Tree:itemAt(rank)
  local node = self.root
  while node do
    local before = countOf(node.left)
    if rank == before then return node.item end
    if rank < before then node = node.left else rank, node = rank - before - 1, node.right end
  end
end

local function visit(node, action)
  if node then
    visit(node.left, action)
    action(node.item)
    visit(node.right, action)
  end
end

function Tree:forEach(action) visit(self.root, action) end

local board = Tree.new(function(a, b) return a.score ~= b.score and b.score - a.score or a.id - b.id end)
local players = {}
for i = 1, PLAYERS do players[i] = {id = i - 1, score = 0} end
local misses, check = 0, 0

local function note(value) check = (check * 31 + value) % 1000003 end

for i = 1, N do
  local player = players[rand(PLAYERS) + 1]
  local request = rand(10)
  if request < 5 then
    board:remove(player)
    player.score = player.score + rand(500)
    board:insert(player)
  elseif request == 5 then
    board:remove(player)
  elseif request < 8 then
    local rank = board:rankOf(player)
    if rank then note(rank) else misses = misses + 1 end
  else
    local found = board:itemAt(rand(PLAYERS))
    if found then note(found.id) else misses = misses + 1 end
  end
  if i % 20000 == 0 then board:forEach(function(entry) note(entry.score) end) end
end
print(countOf(board.root))
print(board.rotations)
print(misses)
print(check)
