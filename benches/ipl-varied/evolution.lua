-- A genetic algorithm plans the rounds of delivery vans, on islands that swap their best plans.
local N = 420

local CUSTOMERS, CAPACITY, POPULATION, ELITE = 48, 60, 60, 4

local floor, sqrt = math.floor, math.sqrt

local seed = 405

local function rand(n)
  seed = (seed * 1664525 + 1013904223) % 4294967296
  return floor(seed / 256) % n
end

local depot, customers, born = {x = 50, y = 50}, {}, 0
for i = 1, CUSTOMERS do
  customers[i] = {id = i - 1, x = rand(1000) / 10, y = rand(1000) / 10, parcels = 1 + rand(12), due = 60 + rand(200)}
end

local function distance(a, b)
  local dx, dy = a.x - b.x, a.y - b.y
  return sqrt(dx * dx + dy * dy)
end

local function newPlan(stops)
  local cost, vans, here, load, clock = 0, 1, depot, 0, 0
  for i = 1, #stops do
    local stop = stops[i]
    if load + stop.parcels > CAPACITY then
      cost = cost + distance(here, depot)
      here, load, clock, vans = depot, 0, 0, vans + 1
    end
    local leg = distance(here, stop)
    cost, clock = cost + leg, clock + (leg + 2)
    if clock > stop.due then cost = cost + (clock - stop.due) / 2 end
    load, here = load + stop.parcels, stop
  end
  born = born + 1
  return {stops = stops, serial = born, cost = cost + (distance(here, depot) + 25 * vans), vans = vans}
end

local function better(a, b) return a.cost < b.cost or a.cost == b.cost and a.serial < b.serial end

local function swap(stops, i, j) stops[i], stops[j] = stops[j], stops[i] end

local function randomPlan()
  local stops = {unpack(customers)}
  for i = CUSTOMERS, 2, -1 do swap(stops, i, rand(i) + 1) end
  return newPlan(stops)
end

local newTable = require("table.new")

local function cross(mother, father)
  local start = rand(CUSTOMERS)
  local count = 1 + rand(CUSTOMERS - start)
  local child, used, others, found = newTable(CUSTOMERS, 0), {}, {}, 0
  for i = start + 1, start + count do
    child[i] = mother.stops[i]
    used[child[i].id] = true
  end
  for _, stop in ipairs(father.stops) do
    if not used[stop.id] then
      found = found + 1
      others[found] = stop
    end
  end
  for i = 1, start do child[i] = others[i] end
  for i = start + 1, found do child[i + count] = others[i] end
  return child
end

local mutations = {
  swap,
  function(stops, i, j)
    while i < j do
      swap(stops, i, j)
      i, j = i + 1, j - 1
    end
  end,
  function(stops, i, j)
    local moved = stops[i]
    for k = i, j - 1 do stops[k] = stops[k + 1] end
    stops[j] = moved
  end,
}

local Island = {}
Island.__index = Island

function Island.new(mutationPercent)
  local plans = {}
  for i = 1, POPULATION do plans[i] = randomPlan() end
  table.sort(plans, better)
  return setmetatable({mutationPercent = mutationPercent, plans = plans}, Island)
end

function Island:tournament()
  local winner = nil
  for _ = 1, 3 do
    local rival = self.plans[rand(POPULATION) + 1]
    if not winner or better(rival, winner) then winner = rival end
  end
  return winner
end

function Island:breed()
  local plans = {}
  for i = 1, ELITE do plans[i] = self.plans[i] end
  for i = ELITE + 1, POPULATION do
    local stops = cross(self:tournament(), self:tournament())
    while rand(100) < self.mutationPercent do
      local from = rand(CUSTOMERS)
      local to = from + rand(CUSTOMERS - from)
      mutations[rand(#mutations) + 1](stops, from + 1, to + 1)
    end
    plans[i] = newPlan(stops)
  end
  table.sort(plans, better)
  self.plans = plans
end

function Island:meanCost()
  local total = 0
  for _, plan in ipairs(self.plans) do total = total + plan.cost end
  return total / POPULATION
end

local islands, check = {Island.new(20), Island.new(35), Island.new(50), Island.new(65)}, 0
for generation = 1, N do
  for _, island in ipairs(islands) do
    island:breed()
    check = (check * 31 + floor(island:meanCost())) % 1000003
  end
  if generation % 25 == 0 then
    for i = 1, #islands do islands[i % #islands + 1].plans[POPULATION] = islands[i].plans[1] end
  end
end

local best, route = islands[1].plans[1], 0
for _, island in ipairs(islands) do
  if better(island.plans[1], best) then best = island.plans[1] end
end
for _, stop in ipairs(best.stops) do route = (route * 31 + stop.id) % 1000003 end
print(born)
print(floor(best.cost * 100) .. " " .. best.vans)
print(route)
print(check)
