-- The lifts of an office tower, second by second: a dispatcher gives each call to the best placed lift.
local N = 22

local FLOORS, DAY, UP, DOWN = 24, 36000, 1, -1

local seed = 1853

local function rand(n)
  seed = (seed * 1664525 + 1013904223) % 4294967296
  return math.floor(seed / 256) % n
end

local now, check = 0, 0

local Tally, Lift = {}, {}
Tally.__index, Lift.__index = Tally, Lift

function Tally.new() return setmetatable({count = 0, total = 0, worst = 0}, Tally) end

function Tally:add(seconds)
  self.count, self.total, self.worst = self.count + 1, self.total + seconds, math.max(self.worst, seconds)
end

function Tally:describe()
  return ("%d people, mean %d, worst %d"):format(self.count, math.floor(self.total / self.count), self.worst)
end

local waits = Tally.new()
local journeys = {arriving = Tally.new(), leaving = Tally.new(), visiting = Tally.new()}

local calls = {}
for level = 0, FLOORS - 1 do
  for _, way in ipairs({UP, DOWN}) do calls[#calls + 1] = {level = level, way = way, people = {}, lift = false} end
end

local function callAt(level, way) return calls[2 * level + (way == UP and 1 or 2)] end

function Lift.new(capacity, pace)
  return setmetatable({
    capacity = capacity, pace = pace, level = 0, way = UP, state = "idle", timer = 0, riders = {}, travelled = 0, stops = 0,
  }, Lift)
end

function Lift:answers(at, towards) return callAt(at, towards).lift == self end

function Lift:hasLeavers()
  for _, person in ipairs(self.riders) do
    if person.to == self.level then return true end
  end
  return false
end

function Lift:workAhead()
  if #self.riders > 0 then return true end
  for at = self.level + self.way, self.way == UP and FLOORS - 1 or 0, self.way do
    if self:answers(at, UP) or self:answers(at, DOWN) then return true end
  end
  return false
end

function Lift:cost(call)
  local distance = math.abs(call.level - self.level)
  if self.state ~= "idle" and (call.way ~= self.way or (call.level - self.level) * self.way < 0) then
    distance = 2 * FLOORS - distance
  end
  return distance * self.pace + 4 * #self.riders + (#self.riders == self.capacity and 100 or 0)
end

function Lift:open()
  local riders, timer = {}, 4
  for _, person in ipairs(self.riders) do
    if person.to == self.level then
      journeys[person.purpose]:add(now - person.since)
      check = (check * 31 + now - person.since + self.level) % 1000003
      timer = timer + 1
    else
      riders[#riders + 1] = person
    end
  end
  local call = callAt(self.level, self.way)
  while #call.people > 0 and #riders < self.capacity do
    local person = table.remove(call.people, 1)
    waits:add(now - person.since)
    riders[#riders + 1] = person
    timer = timer + 1
  end
  call.lift = false
  self.state, self.timer, self.stops, self.riders = "open", timer, self.stops + 1, riders
end

function Lift:decide()
  if self:hasLeavers() or self:answers(self.level, self.way) and #self.riders < self.capacity then
    self:open()
  elseif self:workAhead() then
    self.state, self.timer = "moving", self.pace
  else
    self.state, self.way = "idle", -self.way
  end
end

function Lift:tick()
  if self.timer > 0 then
    self.timer = self.timer - 1
    if self.timer > 0 then return end
  end
  if self.state == "moving" then self.level, self.travelled = self.level + self.way, self.travelled + 1 end
  self:decide()
end

local lifts = {Lift.new(8, 2), Lift.new(8, 2), Lift.new(12, 3), Lift.new(12, 3), Lift.new(6, 1), Lift.new(20, 4)}

local function dispatch(call)
  local best = lifts[1]
  for i = 2, #lifts do
    if lifts[i]:cost(call) < best:cost(call) then best = lifts[i] end
  end
  call.lift = best
end

local TRAFFIC = {
  {rate = 22, arriving = 85, leaving = 5},
  {rate = 12, arriving = 20, leaving = 15},
  {rate = 20, arriving = 40, leaving = 45},
  {rate = 12, arriving = 15, leaving = 20},
  {rate = 26, arriving = 5, leaving = 85},
}

local function appear(purpose, from, to)
  if from ~= to then table.insert(callAt(from, to > from and UP or DOWN).people, {purpose = purpose, to = to, since = now}) end
end

while now < N * DAY do
  local traffic = TRAFFIC[math.floor(now % DAY * #TRAFFIC / DAY) + 1]
  if rand(100) < traffic.rate then
    local office = 1 + rand(FLOORS - 1)
    local kind = rand(100)
    if kind < traffic.arriving then
      appear("arriving", 0, office)
    elseif kind < traffic.arriving + traffic.leaving then
      appear("leaving", office, 0)
    else
      appear("visiting", office, 1 + rand(FLOORS - 1))
    end
  end
  if now % 3 == 0 then
    for _, call in ipairs(calls) do
      if not call.lift and #call.people > 0 then dispatch(call) end
    end
  end
  for _, lift in ipairs(lifts) do lift:tick() end
  now = now + 1
end

print("waiting: " .. waits:describe())
for _, purpose in ipairs({"arriving", "leaving", "visiting"}) do print(purpose .. ": " .. journeys[purpose]:describe()) end
local travelled, stops = 0, 0
for _, lift in ipairs(lifts) do travelled, stops = travelled + lift.travelled, stops + lift.stops end
print(travelled .. " " .. stops)
print(check)
