-- Plans the cheapest road network between towns three ways, then measures the longest drive along it.
local N = 50
local SIDE = 40
local TOWNS = SIDE * SIDE

local floor, insert = math.floor, table.insert

local seed = 563

local function rand(n)
  seed = (seed * 1664525 + 1013904223) % 4294967296
  return math.floor(seed / 4096) % n
end

local function survey()
  local towns, roads = {}, {}
  for i = 0, TOWNS - 1 do towns[i + 1] = {x = i % SIDE * 100 + rand(90), y = floor(i / SIDE) * 100 + rand(90)} end
  local function join(a, b)
    local dx, dy = towns[a].x - towns[b].x, towns[a].y - towns[b].y
    insert(roads, {id = #roads, a = a, b = b, cost = floor(math.sqrt(dx * dx + dy * dy)) + rand(40)})
  end
  for i = 1, TOWNS do
    local east, south = i % SIDE ~= 0, i + SIDE <= TOWNS
    if east then join(i, i + 1) end
    if south then join(i, i + SIDE) end
    if east and south then join(i, i + SIDE + 1) end
    if rand(4) == 0 then join(i, rand(TOWNS) + 1) end
  end
  return roads
end

local function cheaper(p, q) return p.cost < q.cost or p.cost == q.cost and p.id < q.id end

local function junctions(roads)
  local at = {}
  for i = 1, TOWNS do at[i] = {} end
  for _, road in ipairs(roads) do
    insert(at[road.a], road)
    insert(at[road.b], road)
  end
  return at
end

local DisjointSets = {}
DisjointSets.__index = DisjointSets

function DisjointSets.new(count)
  local parent, weight = {}, {}
  for i = 1, count do parent[i], weight[i] = i, 1 end
  return setmetatable({count = count, parent = parent, weight = weight}, DisjointSets)
end

function DisjointSets:find(i)
  local parent = self.parent
  if parent[i] ~= i then parent[i] = self:find(parent[i]) end
  return parent[i]
end

function DisjointSets:unite(a, b)
  a, b = self:find(a), self:find(b)
  if a == b then return false end
  if self.weight[a] < self.weight[b] then a, b = b, a end
  self.parent[b], self.weight[a], self.count = a, self.weight[a] + self.weight[b], self.count - 1
  return true
end

local Heap = {}
Heap.__index = Heap

function Heap.new(before) return setmetatable({items = {}, count = 0, before = before}, Heap) end

function Heap:push(item)
  self.count = self.count + 1
  local items, i = self.items, self.count
  while i > 1 and self.before(item, items[floor(i / 2)]) do
    items[i] = items[floor(i / 2)]
    i = floor(i / 2)
  end
  items[i] = item
end

function Heap:pop()
  local items, before, count = self.items, self.before, self.count - 1
  local first, item, i = items[1], items[count + 1], 1
  while 2 * i <= count do
    local child = 2 * i
    if child < count and before(items[child + 1], items[child]) then child = child + 1 end
    if not before(items[child], item) then break end
    items[i] = items[child]
    i = child
  end
  items[i], self.count = item, count
  return first
end

local function kruskal(roads)
  local sets, sorted, tree = DisjointSets.new(TOWNS), {}, {}
  for i, road in ipairs(roads) do sorted[i] = road end
  table.sort(sorted, cheaper)
  for _, road in ipairs(sorted) do
    if sets:unite(road.a, road.b) then insert(tree, road) end
  end
  return tree
end

local function prim(roads)
  local at, reached, frontier, tree = junctions(roads), {}, Heap.new(cheaper), {}
  local function reach(town)
    reached[town] = true
    for _, road in ipairs(at[town]) do
      if not reached[road.a + road.b - town] then frontier:push(road) end
    end
  end
  reach(1)
  while frontier.count > 0 do
    local road = frontier:pop()
    if not (reached[road.a] and reached[road.b]) then
      insert(tree, road)
      reach(reached[road.a] and road.b or road.a)
    end
  end
  return tree
end

local function boruvka(roads)
  local sets, tree = DisjointSets.new(TOWNS), {}
  while sets.count > 1 do
    local best = {}
    for _, road in ipairs(roads) do
      local a, b = sets:find(road.a), sets:find(road.b)
      if a ~= b then
        if not best[a] or cheaper(road, best[a]) then best[a] = road end
        if not best[b] or cheaper(road, best[b]) then best[b] = road end
      end
    end
    for i = 1, TOWNS do
      local road = best[i]
      if road and sets:unite(road.a, road.b) then insert(tree, road) end
    end
  end
  return tree
end

local function farthest(at, start)
  local best = {town = start, from = 0, cost = 0}
  local todo = {best}
  while #todo > 0 do
    local stop = table.remove(todo)
    if stop.cost > best.cost then best = stop end
    for _, road in ipairs(at[stop.town]) do
      local town = road.a + road.b - stop.town
      if town ~= stop.from then insert(todo, {town = town, from = stop.town, cost = stop.cost + road.cost}) end
    end
  end
  return best
end

local costs, drives, check = {0, 0, 0}, 0, 0
for _ = 1, N do
  local roads = survey()
  local trees = {kruskal(roads), prim(roads), boruvka(roads)}
  for i, tree in ipairs(trees) do
    for _, road in ipairs(tree) do costs[i], check = costs[i] + road.cost, (check * 31 + road.id) % 1000003 end
  end
  local at = junctions(trees[1])
  drives = drives + farthest(at, farthest(at, 1).town).cost
end
print(("kruskal %d prim %d boruvka %d"):format(unpack(costs)))
print("drives " .. drives)
print(check)
