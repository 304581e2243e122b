-- A* with a binary heap across rough ground, and a flood fill with a queue.
local N = 3000

local COLS, ROWS, WALL, FAR = 64, 48, 0, 1000000
local DX = {1, 0, -1, 0}
local DY = {0, 1, 0, -1}

local abs = math.abs
local floor = math.floor

local seed = 13

local function rand(n)
  seed = (seed * 1664525 + 1013904223) % 4294967296
  return floor(seed / 256) % n
end

local function grid(value)
  local cells = {}
  for y = 1, ROWS do
    local row = {}
    for x = 1, COLS do row[x] = value end
    cells[y] = row
  end
  return cells
end

local ground = grid(WALL)
for y = 1, ROWS do
  for x = 1, COLS do ground[y][x] = rand(5) end
end

local function isOpen(x, y)
  return x >= 1 and x <= COLS and y >= 1 and y <= ROWS and ground[y][x] ~= WALL
end

local function randomSpot()
  while true do
    local spot = {x = rand(COLS) + 1, y = rand(ROWS) + 1}
    if isOpen(spot.x, spot.y) then return spot end
  end
end

local Heap = {}
Heap.__index = Heap

function Heap:add(item)
  local items, i = self.items, self.count + 1
  self.count = i
  while i > 1 and items[floor(i / 2)].priority > item.priority do
    items[i] = items[floor(i / 2)]
    i = floor(i / 2)
  end
  items[i] = item
end

function Heap:take()
  local items, count = self.items, self.count - 1
  local top, item = items[1], items[count + 1]
  self.count = count
  local i = 1
  while 2 * i <= count do
    local child = 2 * i
    if child < count and items[child + 1].priority < items[child].priority then child = child + 1 end
    if items[child].priority >= item.priority then break end
    items[i] = items[child]
    i = child
  end
  items[i] = item
  return top
end

local function cheapest(from, to)
  local best, open = grid(FAR), setmetatable({items = {}, count = 0}, Heap)
  best[from.y][from.x] = 0
  open:add({x = from.x, y = from.y, cost = 0, priority = 0})
  while open.count > 0 do
    local node = open:take()
    if node.x == to.x and node.y == to.y then return node.cost end
    if node.cost <= best[node.y][node.x] then
      for d = 1, 4 do
        local x, y = node.x + DX[d], node.y + DY[d]
        if isOpen(x, y) then
          local cost = node.cost + ground[y][x]
          if cost < best[y][x] then
            best[y][x] = cost
            open:add({x = x, y = y, cost = cost, priority = cost + abs(to.x - x) + abs(to.y - y)})
          end
        end
      end
    end
  end
  return -1
end

local function reachable(from, steps)
  local seen, queue, head, tail = grid(false), {{from.x, from.y, steps}}, 1, 1
  seen[from.y][from.x] = true
  while head <= tail do
    local cell = queue[head]
    head = head + 1
    if cell[3] > 0 then
      for d = 1, 4 do
        local x, y = cell[1] + DX[d], cell[2] + DY[d]
        if isOpen(x, y) and not seen[y][x] then
          seen[y][x] = true
          tail = tail + 1
          queue[tail] = {x, y, cell[3] - 1}
        end
      end
    end
  end
  return tail
end

local costs, blocked, cells = 0, 0, 0
for _ = 1, N do
  local from = randomSpot()
  local cost = cheapest(from, randomSpot())
  if cost < 0 then blocked = blocked + 1 else costs = costs + cost end
  cells = cells + reachable(from, 20)
end
print(costs)
print(blocked)
print(cells)
