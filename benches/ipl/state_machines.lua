-- Creatures whose states are objects, with timers that call back and messages between them.
local N = 300000

local WIDTH, HEIGHT, CREATURES = 256, 192, 32
local HIT, NOISE = 0, 1
local DX = {1, 0, -1, 0}
local DY = {0, 1, 0, -1}

local floor = math.floor

local seed = 11

local function rand(n)
  seed = (seed * 1664525 + 1013904223) % 4294967296
  return floor(seed / 256) % n
end

local creatures = {}
local transitions, landed, deaths = 0, 0, 0

local function sign(n) return n < 0 and -1 or n > 0 and 1 or 0 end
local function clamp(n, limit) return math.max(0, math.min(n, limit)) end

local function class(parent)
  local c = setmetatable({}, parent)
  c.__index = c
  return c
end

local Timer = class()

function Timer:after(frames, action)
  local event = {due = self.now + frames, action = action, next = false}
  if self.first then self.last.next = event else self.first = event end
  self.last = event
end
function Timer:tick()
  self.now = self.now + 1
  while self.first and self.first.due <= self.now do
    local event = self.first
    self.first = event.next
    event.action()
  end
end
function Timer:cancel() self.first = false end

local State = class()

function State:enter() end
function State:leave() end
function State:act() end
function State:handle() return false end

local Creature = class()

function Creature.new(kind, x, y)
  local timer = setmetatable({now = 0, first = false, last = false}, Timer)
  return setmetatable({x = x, y = y, state = State, timer = timer}, kind)
end
function Creature:goTo(next)
  self.state:leave(self)
  self.timer:cancel()
  self.state = next
  transitions = transitions + 1
  next:enter(self)
end
function Creature:move(dx, dy)
  self.x = clamp(self.x + dx, WIDTH - 1)
  self.y = clamp(self.y + dy, HEIGHT - 1)
end
function Creature:strike(victim)
  if victim:receive({kind = HIT, sender = self, damage = 1 + rand(3)}) then landed = landed + 1 end
end
function Creature:update()
  self.timer:tick()
  self.state:act(self)
end
function Creature:receive(message) return self.state:handle(self, message) end

local Guard, Bat = class(Creature), class(Creature)
local Patrolling, Chasing, Hurt, Dead = class(State), class(State), class(State), class(State)
local Sleeping, Flying = class(State), class(State)

function Guard:start()
  self.health, self.speed = 8, 1
  self:goTo(Patrolling.new())
end
function Guard:takeHit(message)
  if message.kind ~= HIT then return false end
  self:goTo(setmetatable({damage = message.damage}, Hurt))
  return true
end

function Patrolling.new() return setmetatable({dir = rand(4) + 1}, Patrolling) end
function Patrolling:enter(me)
  me.timer:after(20 + rand(40), function() me:goTo(Patrolling.new()) end)
end
function Patrolling:act(me) me:move(DX[self.dir], DY[self.dir]) end
function Patrolling:handle(me, message)
  if message.kind ~= NOISE then return me:takeHit(message) end
  me:goTo(setmetatable({target = message.sender}, Chasing))
  return true
end

function Chasing:enter(me)
  me.timer:after(10, function() me.speed = 2 end)
  me.timer:after(60, function() me:goTo(Patrolling.new()) end)
end
function Chasing:leave(me) me.speed = 1 end
function Chasing:act(me)
  local dx, dy = self.target.x - me.x, self.target.y - me.y
  me:move(sign(dx) * me.speed, sign(dy) * me.speed)
  if dx * dx + dy * dy < 64 then me:strike(self.target) end
end
function Chasing:handle(me, message) return me:takeHit(message) end

function Hurt:enter(me)
  me.health = me.health - self.damage
  me.timer:after(self.damage * 4, function()
    me:goTo(me.health > 0 and Patrolling.new() or setmetatable({}, Dead))
  end)
end

function Dead:enter(me)
  deaths = deaths + 1
  me.timer:after(30, function()
    me.health = 8
    me.x = rand(WIDTH)
    me.y = rand(HEIGHT)
    me:goTo(Patrolling.new())
  end)
end

function Bat:start() self:goTo(setmetatable({}, Sleeping)) end

function Sleeping:enter(me)
  me.timer:after(10 + rand(30), function() me:goTo(Flying.new(rand(5) - 2, rand(5) - 2)) end)
end
function Sleeping:handle(me, message)
  local sender = message.sender
  me:goTo(Flying.new(me.x < sender.x and -3 or 3, me.y < sender.y and -3 or 3))
  return true
end

function Flying.new(dx, dy) return setmetatable({dx = dx, dy = dy}, Flying) end
function Flying:enter(me)
  me.timer:after(25, function()
    creatures[rand(CREATURES) + 1]:receive({kind = NOISE, sender = me, damage = 0})
    me:goTo(setmetatable({}, Sleeping))
  end)
end
function Flying:act(me)
  me:move(self.dx, self.dy)
  if rand(32) == 0 then me:strike(creatures[rand(CREATURES) + 1]) end
end
function Flying:handle(_, message)
  if message.kind == HIT then self.dx, self.dy = -self.dx, -self.dy end
  return false
end

for i = 1, CREATURES do
  creatures[i] = Creature.new(i % 3 == 1 and Bat or Guard, rand(WIDTH), rand(HEIGHT))
  creatures[i]:start()
end
for _ = 1, N do
  for i = 1, CREATURES do creatures[i]:update() end
end

local check = 0
for _, c in ipairs(creatures) do check = (check * 31 + c.x * 1000 + c.y) % 1000003 end
print(transitions)
print(landed)
print(deaths)
print(check)
