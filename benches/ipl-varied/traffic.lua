-- City traffic: cars, vans and buses follow each other along a grid of roads, through timed
-- lights, sensor lights and give-way junctions.
local N = 4000

local floor, min = math.floor, math.min

local SIDE, MAX_CARS = 8, 700
local EAST, SOUTH, WEST, NORTH, ARRIVED = 1, 2, 3, 4, 0
local DX, DY = {1, 0, -1, 0}, {0, 1, 0, -1}
local MODELS = {{span = 4, power = 2.5, top = 20}, {span = 4.5, power = 2, top = 17},
  {span = 6, power = 1.5, top = 15}, {span = 12, power = 1, top = 11}}

local seed = 1931

local function rand(n)
  seed = (seed * 1664525 + 1013904223) % 4294967296
  return floor(seed / 4096) % n
end

local clock, driving, trips, tripTime, detours, distance = 0, 0, 0, 0, 0, 0

local function class(parent)
  local new = setmetatable({}, parent)
  new.__index = new
  return new
end

local Car = class(nil)

function Car.new(model, goal)
  return setmetatable({model = model, goal = goal, position = 0, speed = 0, turn = ARRIVED, stopped = 0, started = clock}, Car)
end

function Car:drive(gap, limit)
  local speed = min(self.speed + self.model.power, self.model.top, limit, gap / 2)
  if rand(10) == 0 then speed = speed - 1 end
  if speed < 0 then speed = 0 end
  self.speed = speed
  self.stopped = speed < 0.5 and self.stopped + 1 or 0
  self.position = self.position + speed
  distance = distance + speed
end

local Road = class(nil)

function Road.new(to, heading, metres, limit)
  return setmetatable({to = to, heading = heading, metres = metres, limit = limit, cars = {}, busy = false}, Road)
end

function Road:hasRoom()
  local last = self.cars[#self.cars]
  return not last or last.position > last.model.span + 1
end

function Road:waiting()
  local count = 0
  for _, car in ipairs(self.cars) do
    if car.stopped > 0 then count = count + 1 end
  end
  return count
end

function Road:enter(car)
  car.position, car.turn = 0, self.to:route(car.goal)
  self.cars[#self.cars + 1] = car
end

function Road:step()
  local cars, to, metres = self.cars, self.to, self.metres
  local front = cars[1]
  self.busy = false
  if not front then return end
  if front.stopped > 20 and front.turn ~= ARRIVED then
    front.turn, front.stopped, detours = rand(4) + 1, 0, detours + 1
  end
  local open = to:allows(self.heading) and (front.turn == ARRIVED or to.exits[front.turn]:hasRoom())
  local obstacle = open and metres + 100 or metres
  for i = 1, #cars do
    local car = cars[i]
    car:drive(obstacle - car.position, self.limit)
    obstacle = car.position - car.model.span - 1
  end
  self.busy = front.position > metres - 25 and front.speed > 1
  if open and front.position > metres then
    table.remove(cars, 1)
    if front.turn == ARRIVED then
      driving, trips, tripTime = driving - 1, trips + 1, tripTime + clock - front.started
    else
      to.exits[front.turn]:enter(front)
    end
  end
end

local Junction = class(nil)

function Junction.new(kind, x, y, self)
  self.x, self.y, self.entries, self.exits = x, y, {}, {}
  return setmetatable(self, kind)
end

function Junction:route(goal)
  local dx, dy = (goal.x - self.x) % SIDE, (goal.y - self.y) % SIDE
  if dx == 0 and dy == 0 then return ARRIVED end
  if dy == 0 or dx ~= 0 and rand(2) == 0 then return dx <= SIDE / 2 and EAST or WEST end
  return dy <= SIDE / 2 and SOUTH or NORTH
end

function Junction:update() end

local TimedLights = class(Junction)

function TimedLights:update() self.phase = (self.phase + 1) % (2 * self.period) end

function TimedLights:allows(heading)
  return self.phase % self.period >= 2 and (heading - 1) % 2 == floor(self.phase / self.period)
end

local SensorLights = class(Junction)

function SensorLights:queued(along) return self.entries[along + 1]:waiting() + self.entries[along + 3]:waiting() end

function SensorLights:update()
  self.held = self.held + 1
  if self.held >= 40 or self.held >= 10 and self:queued(1 - self.axis) > self:queued(self.axis) then
    self.axis, self.held = 1 - self.axis, 0
  end
end

function SensorLights:allows(heading) return self.held >= 2 and (heading - 1) % 2 == self.axis end

local GiveWay = class(Junction)

function GiveWay:allows(heading) return heading % 2 == 1 or not (self.entries[EAST].busy or self.entries[WEST].busy) end

local junctions, roads, check = {}, {}, 0
for y = 0, SIDE - 1 do
  for x = 0, SIDE - 1 do
    local kind = rand(3)
    junctions[#junctions + 1] = kind == 0 and Junction.new(TimedLights, x, y, {period = 12 + rand(12), phase = 0})
      or kind == 1 and Junction.new(SensorLights, x, y, {axis = 0, held = 0})
      or Junction.new(GiveWay, x, y, {})
  end
end
for _, from in ipairs(junctions) do
  for heading = 1, 4 do
    local to = junctions[(from.y + DY[heading]) % SIDE * SIDE + (from.x + DX[heading]) % SIDE + 1]
    local road = Road.new(to, heading, 100 + rand(120), heading % 2 == 1 and 16 or 12)
    from.exits[heading], to.entries[heading], roads[#roads + 1] = road, road, road
  end
end

while clock < N do
  for _ = 1, 8 do
    if driving >= MAX_CARS then break end
    local road = roads[rand(#roads) + 1]
    if road:hasRoom() then
      road:enter(Car.new(MODELS[rand(#MODELS) + 1], junctions[rand(#junctions) + 1]))
      driving = driving + 1
    end
  end
  for i = 1, #junctions do junctions[i]:update() end
  for i = 1, #roads do roads[i]:step() end
  if clock % 60 == 0 then
    local waiting = 0
    for i = 1, #roads do waiting = waiting + roads[i]:waiting() end
    check = (check * 31 + waiting) % 1000003
  end
  clock = clock + 1
end
print(trips .. " " .. tripTime .. " " .. detours)
print(floor(distance / 1000))
print(check)
