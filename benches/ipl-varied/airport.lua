-- A discrete-event simulation of passengers who queue their way through an airport.
local N = 130000

local floor, max = math.floor, math.max

local seed = 106

local function rand(n)
  seed = (seed * 1664525 + 1013904223) % 4294967296
  return floor(seed / 256) % n
end

local function about(minutes) return minutes * (rand(1000) + rand(1000) + 1) / 1000 end

local now, lostSales, missed, totalTime, entered = 0, 0, 0, 0, 0

local function earlier(a, b) return a.time < b.time or a.time == b.time and a.serial < b.serial end

local Agenda = {}
Agenda.__index = Agenda

function Agenda.new() return setmetatable({heap = {}, count = 0, serial = 0}, Agenda) end

function Agenda:after(delay, action)
  local heap, event = self.heap, {time = now + delay, serial = self.serial, action = action}
  self.serial, self.count = self.serial + 1, self.count + 1
  local i = self.count
  while i > 1 and earlier(event, heap[floor(i / 2)]) do
    heap[i] = heap[floor(i / 2)]
    i = floor(i / 2)
  end
  heap[i] = event
end

function Agenda:take()
  if self.count == 0 then return nil end
  local heap = self.heap
  local first, last, count, i = heap[1], heap[self.count], self.count - 1, 1
  self.count = count
  while 2 * i <= count do
    local child = 2 * i
    if child < count and earlier(heap[child + 1], heap[child]) then child = child + 1 end
    if not earlier(heap[child], last) then break end
    heap[i] = heap[child]
    i = child
  end
  heap[i] = last
  return first
end

local agenda, stations = Agenda.new(), {}

local function walk(passenger, name)
  if name then
    agenda:after(about(passenger.pace), function() stations[name]:arrive(passenger) end)
  else
    totalTime = totalTime + (now - passenger.enteredAt)
    if now > passenger.departure then missed = missed + 1 end
  end
end

local Station = {}
Station.__index = Station

function Station.new(desks, minutes, route)
  return setmetatable({desks = desks, minutes = minutes, route = route, line = {},
    busy = 0, served = 0, longest = 0, waited = 0}, Station)
end

function Station:serve(passenger)
  self.busy, self.waited = self.busy + 1, self.waited + (now - passenger.queuedAt)
  agenda:after(about(self.minutes), function()
    self.busy, self.served = self.busy - 1, self.served + 1
    if #self.line > 0 then self:serve(table.remove(self.line, 1)) end
    walk(passenger, self.route(passenger))
  end)
end

function Station:arrive(passenger)
  passenger.queuedAt = now
  if self.busy < self.desks then
    self:serve(passenger)
  else
    self.line[#self.line + 1] = passenger
    self.longest = max(self.longest, #self.line)
  end
end

local Shop = setmetatable({}, Station)
Shop.__index = Shop

function Shop.new(tills, patience, onward)
  local shop = Station.new(tills, 4, function() return onward end)
  shop.patience, shop.onward = patience, onward
  return setmetatable(shop, Shop)
end

function Shop:arrive(passenger)
  if #self.line >= self.patience then
    lostSales = lostSales + 1
    walk(passenger, self.onward)
  else
    Station.arrive(self, passenger)
  end
end

local function afterChecks(passenger) return passenger.departure - now > 40 and "cafe" or "gate" end

stations.checkIn = Station.new(8, 3, function() return "security" end)
stations.security = Station.new(5, 1.1, function(passenger)
  if rand(10) == 0 then return "search" end
  return passenger.abroad and "passports" or afterChecks(passenger)
end)
stations.search = Station.new(2, 4, function() return "security" end)
stations.passports = Station.new(3, 2, afterChecks)
stations.cafe = Shop.new(6, 5, "gate")
stations.gate = Station.new(2, 0.45, function() return nil end)

local function enter()
  local passenger = {enteredAt = now, queuedAt = 0, departure = now + 30 + rand(60), pace = 2 + rand(3), abroad = rand(3) == 0}
  walk(passenger, rand(5) < 3 and "checkIn" or "security")
  entered = entered + 1
  if entered < N then agenda:after(about(0.26), enter) end
end

local events = 0
enter()
for event in Agenda.take, agenda do
  now, events = event.time, events + 1
  event.action()
end

local names, check = {}, 0
for name in pairs(stations) do names[#names + 1] = name end
table.sort(names)
for _, name in ipairs(names) do
  local station = stations[name]
  check = (check * 31 + station.served + station.longest + floor(station.waited)) % 1000003
end
print(events)
print(missed)
print(lostSales)
print(floor(totalTime))
print(check)
