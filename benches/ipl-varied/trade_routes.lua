-- Kruskal's, Tarjan's and Edmonds and Karp's algorithms on towns and one-way roads.
local N = 120

local TOWNS, ROADS = 500, 2000

local floor, min = math.floor, math.min

local seed = 205

local function rand(n)
  seed = (seed * 1664525 + 1013904223) % 4294967296
  return floor(seed / 256) % n
end

local Road = {}
Road.__index = Road

function Road.new(from, to, cost, capacity)
  return setmetatable({from = from, to = to, cost = cost, capacity = capacity, flow = 0, reverse = false}, Road)
end

function Road:spare() return self.capacity - self.flow end

local function makeMap()
  local towns, roads = {}, {}
  for id = 1, TOWNS do
    towns[id] = {id = id, roads = {}, leader = false, order = -1, low = -1, pending = false, cameBy = false}
  end
  for i = 1, ROADS do
    local at = rand(TOWNS)
    local from, to = towns[at + 1], towns[(rand(7) == 0 and rand(TOWNS) or (at + 1 + rand(20)) % TOWNS) + 1]
    local road = Road.new(from, to, rand(1000) * ROADS + i - 1, 1 + rand(30))
    road.reverse = Road.new(to, from, 0, 0)
    road.reverse.reverse = road
    from.roads[#from.roads + 1] = road
    to.roads[#to.roads + 1] = road.reverse
    roads[i] = road
  end
  return {towns = towns, roads = roads}
end

local function leaderOf(town)
  if not town.leader then return town end
  town.leader = leaderOf(town.leader)
  return town.leader
end

local function spanningCost(world)
  local total, roads = 0, {}
  for i, road in ipairs(world.roads) do roads[i] = road end
  table.sort(roads, function(a, b) return a.cost < b.cost end)
  for _, road in ipairs(roads) do
    local a, b = leaderOf(road.from), leaderOf(road.to)
    if a ~= b then a.leader, total = b, total + floor(road.cost / ROADS) end
  end
  return total
end

local function regionSizes(world)
  local sizes, path, visits = {}, {}, 0
  local function visit(town)
    town.order, town.low, town.pending, visits = visits, visits, true, visits + 1
    path[#path + 1] = town
    for _, road in ipairs(town.roads) do
      if road.capacity > 0 then
        local next = road.to
        if next.order == -1 then visit(next) end
        if next.pending and next.low < town.low then town.low = next.low end
      end
    end
    if town.low == town.order then
      local count = 0
      repeat
        local member = table.remove(path)
        member.pending, count = false, count + 1
      until member == town
      sizes[#sizes + 1] = count
    end
  end
  for _, town in ipairs(world.towns) do
    if town.order == -1 then visit(town) end
  end
  return sizes
end

local function findRoute(world, start, goal)
  for _, town in ipairs(world.towns) do town.cameBy = false end
  local frontier, head, tail = {start}, 1, 1
  while head <= tail and not goal.cameBy do
    for _, road in ipairs(frontier[head].roads) do
      if road:spare() > 0 and not road.to.cameBy and road.to ~= start then
        road.to.cameBy, tail = road, tail + 1
        frontier[tail] = road.to
      end
    end
    head = head + 1
  end
  if not goal.cameBy then return nil end
  local route, town = {}, goal
  while town ~= start do route[#route + 1], town = town.cameBy, town.cameBy.from end
  return route
end

local function greatestFlow(world, start, goal)
  for _, road in ipairs(world.roads) do road.flow, road.reverse.flow = 0, 0 end
  local total = 0
  while true do
    local route, amount = findRoute(world, start, goal), math.huge
    if not route then return total end
    for _, road in ipairs(route) do amount = min(amount, road:spare()) end
    for _, road in ipairs(route) do road.flow, road.reverse.flow = road.flow + amount, road.reverse.flow - amount end
    total = total + amount
  end
end

local cost, regions, largest, flow = 0, 0, 0, 0
for _ = 1, N do
  local world = makeMap()
  cost = cost + spanningCost(world)
  local sizes = regionSizes(world)
  regions, largest = regions + #sizes, largest + math.max(unpack(sizes))
  for trip = 1, 4 do flow = flow + greatestFlow(world, world.towns[trip], world.towns[TOWNS / 2 + rand(100) + 1]) end
end
print(cost)
print(regions)
print(largest)
print(flow)
