-- A Sokoban solver: makes random rooms, and searches each breadth first for the fewest pushes.
local N = 60

local WIDTH, HEIGHT, BOXES = 9, 8, 3
local CELLS = WIDTH * HEIGHT
local STEPS = {-WIDTH, 1, WIDTH, -1}
local LETTERS = {"U", "R", "D", "L"}

local seed = 1982

local function rand(n)
  seed = (seed * 1664525 + 1013904223) % 4294967296
  return math.floor(seed / 256) % n
end

local function flags()
  local cells = {}
  for i = 1, CELLS do cells[i] = false end
  return cells
end

local function newRoom()
  local wall, goal, live, taken, boxes = {}, flags(), flags(), flags(), {}
  local function pick(test)
    local cell
    repeat cell = rand(CELLS) + 1 until not wall[cell] and test(cell)
    return cell
  end
  local function markLive(cell)
    live[cell] = true
    for _, step in ipairs(STEPS) do
      local from = cell + step
      if not wall[from] and not live[from] and not wall[from + step] then markLive(from) end
    end
  end
  for y = 1, HEIGHT do
    for x = 1, WIDTH do wall[#wall + 1] = x == 1 or y == 1 or x == WIDTH or y == HEIGHT or rand(8) == 0 end
  end
  for _ = 1, BOXES do
    local cell = pick(function(c) return not goal[c] end)
    goal[cell] = true
    markLive(cell)
  end
  for i = 1, BOXES do
    boxes[i] = pick(function(c) return live[c] and not taken[c] end)
    taken[boxes[i]] = true
  end
  table.sort(boxes)
  return {wall = wall, goal = goal, live = live, boxes = boxes, player = pick(function(c) return not taken[c] end)}
end

local function explore(start, blocked)
  local reached, lowest, pending, top = flags(), start, {start}, 1
  reached[start] = true
  while top > 0 do
    local cell = pending[top]
    top = top - 1
    if cell < lowest then lowest = cell end
    for d = 1, 4 do
      local to = cell + STEPS[d]
      if not reached[to] and not blocked[to] then
        reached[to] = true
        top = top + 1
        pending[top] = to
      end
    end
  end
  return reached, lowest
end

local function pushes(state) return state.parent and pushes(state.parent) .. state.letter or "" end

local Solver = {}
Solver.__index = Solver

function Solver.new(room) return setmetatable({room = room, seen = {}, open = {}, expanded = 0}, Solver) end

function Solver:jammed(cell, blocked)
  if self.room.goal[cell] then return false end
  for d = 1, 4 do
    local a, b = STEPS[d], STEPS[d % 4 + 1]
    if blocked[cell + a] and blocked[cell + b] and blocked[cell + a + b] then return true end
  end
  return false
end

function Solver:solved(boxes)
  for i = 1, BOXES do
    if not self.room.goal[boxes[i]] then return false end
  end
  return true
end

function Solver:expand(state)
  local room, boxes, blocked = self.room, state.boxes, {}
  for i = 1, CELLS do blocked[i] = room.wall[i] end
  for i = 1, BOXES do blocked[boxes[i]] = true end
  local reached, lowest = explore(state.player, blocked)
  local key = lowest .. "," .. table.concat(boxes, ",")
  if self.seen[key] then return end
  self.seen[key], self.expanded = true, self.expanded + 1
  for i, box in ipairs(boxes) do
    blocked[box] = false
    for d = 1, 4 do
      local to = box + STEPS[d]
      if reached[box - STEPS[d]] and not blocked[to] and room.live[to] and not self:jammed(to, blocked) then
        local moved = {unpack(boxes)}
        moved[i] = to
        table.sort(moved)
        self.open[#self.open + 1] = {boxes = moved, player = box, parent = state, letter = LETTERS[d]}
      end
    end
    blocked[box] = true
  end
end

function Solver:solve()
  self.open[1] = {boxes = self.room.boxes, player = self.room.player}
  for _, state in ipairs(self.open) do
    if self:solved(state.boxes) then return pushes(state) end
    self:expand(state)
  end
end

local solvable, states, check, longest = 0, 0, 0, ""
for _ = 1, N do
  local solver = Solver.new(newRoom())
  local solution = solver:solve()
  states = states + solver.expanded
  if solution then
    solvable = solvable + 1
    if #solution > #longest then longest = solution end
    for j = 1, #solution do check = (check * 31 + solution:byte(j)) % 1000003 end
  end
end
print(solvable .. " " .. states)
print(longest)
print(check)
