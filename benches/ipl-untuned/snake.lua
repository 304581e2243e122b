-- Bots play snake on one board: greedy, careful and path-seeking ones.
local N = 16000

local floor = math.floor

local seed = 822

local function rand(n)
  seed = (seed * 1664525 + 1013904223) % 4294967296
  return floor(seed / 256) % n
end

local check = 0

local function mix(value) check = (check * 31 + value) % 1000003 end

local abs, min, max = math.abs, math.min, math.max

local WIDTH, HEIGHT = 32, 24
local EMPTY, FOOD, BODY, WALL = 0, 1, 2, 3
local DIRECTIONS = {{x = 1, y = 0}, {x = 0, y = 1}, {x = -1, y = 0}, {x = 0, y = -1}}

local board, visited, search = {}, {}, 0
for y = 1, HEIGHT do
  board[y], visited[y] = {}, {}
  for x = 1, WIDTH do
    board[y][x] = (x == 1 or y == 1 or x == WIDTH or y == HEIGHT) and WALL or EMPTY
    visited[y][x] = 0
  end
end

local function step(from, direction) return {x = from.x + direction.x, y = from.y + direction.y} end
local function isFree(cell) return board[cell.y][cell.x] < BODY end
local function distance(a, b) return abs(a.x - b.x) + abs(a.y - b.y) end

local function drop(what)
  local cell
  repeat
    cell = {x = rand(WIDTH) + 1, y = rand(HEIGHT) + 1}
  until board[cell.y][cell.x] == EMPTY
  board[cell.y][cell.x] = what
  return cell
end

local foods = {}
for i = 1, 5 do foods[i] = drop(FOOD) end

local function foodDistance(cell)
  local nearest = math.huge
  for _, food in ipairs(foods) do nearest = min(nearest, distance(cell, food)) end
  return nearest
end

local function visit(cell)
  if not isFree(cell) or visited[cell.y][cell.x] == search then return false end
  visited[cell.y][cell.x] = search
  return true
end

local function room(start, limit)
  search = search + 1
  visit(start)
  local pending, count = {start}, 0
  while #pending > 0 and count < limit do
    local cell = table.remove(pending)
    count = count + 1
    for d = 1, 4 do
      local next = step(cell, DIRECTIONS[d])
      if visit(next) then pending[#pending + 1] = next end
    end
  end
  return count
end

local function class(parent)
  local new = setmetatable({}, parent)
  new.__index = new
  return new
end

local Snake = class(nil)

function Snake:new(name)
  local snake = setmetatable({name = name, body = {}, eaten = 0, deaths = 0, longest = 0}, self)
  snake:spawn()
  return snake
end

function Snake:spawn()
  self.head = drop(BODY)
  self.body[1] = self.head
  self.growth = 3
end

function Snake:cheapest(cost)
  local best, lowest = nil, 0
  for d = 1, 4 do
    local next = step(self.head, DIRECTIONS[d])
    if isFree(next) then
      local price = cost(next)
      if not best or price < lowest then best, lowest = next, price end
    end
  end
  return best
end

function Snake:shrink()
  local tail = table.remove(self.body, 1)
  board[tail.y][tail.x] = EMPTY
end

function Snake:moveTo(next)
  if not next then
    while #self.body > 0 do self:shrink() end
    self.deaths = self.deaths + 1
    self:spawn()
    return
  end
  local fed = board[next.y][next.x] == FOOD
  self.head = next
  board[next.y][next.x] = BODY
  self.body[#self.body + 1] = next
  if fed then
    self.eaten = self.eaten + 1
    self.growth = self.growth + 2
    for i, food in ipairs(foods) do
      if distance(food, next) == 0 then foods[i] = drop(FOOD) end
    end
  end
  if self.growth > 0 then self.growth = self.growth - 1 else self:shrink() end
  self.longest = max(self.longest, #self.body)
end

local Greedy, Careful, Seeker = class(Snake), class(Snake), class(Snake)

function Greedy:choose() return self:cheapest(foodDistance) end

function Careful:choose()
  local wanted = #self.body + 4
  return self:cheapest(function(cell) return foodDistance(cell) - 100 * room(cell, wanted) end)
end

function Seeker:choose()
  search = search + 1
  local frontier, i = {{cell = self.head}}, 1
  while frontier[i] do
    local path = frontier[i]
    i = i + 1
    if board[path.cell.y][path.cell.x] == FOOD then return path.first end
    for d = 1, 4 do
      local next = step(path.cell, DIRECTIONS[d])
      if visit(next) then frontier[#frontier + 1] = {cell = next, first = path.first or next} end
    end
  end
  return self:cheapest(function(cell) return -room(cell, 200) end)
end

local snakes = {
  Greedy:new("adder"), Careful:new("boa"), Seeker:new("cobra"),
  Greedy:new("krait"), Careful:new("mamba"), Seeker:new("viper"),
}
for _ = 1, N do
  for _, snake in ipairs(snakes) do
    snake:moveTo(snake:choose())
    mix((snake.head.y - 1) * WIDTH + snake.head.x - 1)
  end
end

for _, snake in ipairs(snakes) do
  print(snake.name .. " " .. snake.eaten .. " " .. snake.deaths .. " " .. snake.longest)
end
print(search .. " " .. check)
