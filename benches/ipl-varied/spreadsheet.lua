-- A spreadsheet that recalculates only the cells that an edit reaches.
local N = 37000

local ROWS, GROUP = 200, 20

local floor = math.floor

local seed = 204

local function rand(n)
  seed = (seed * 1664525 + 1013904223) % 4294967296
  return floor(seed / 256) % n
end

local evaluations = 0

local function isNumber(value) return type(value) == "number" end

local function invalidate(cell)
  local affected = cell.readers
  cell.readers = {}
  for _, reader in ipairs(affected) do
    if not reader.stale then
      reader.stale = true
      invalidate(reader)
    end
  end
end

local Sheet = {}
Sheet.__index = Sheet

function Sheet.new() return setmetatable({cells = {}, reader = false}, Sheet) end

function Sheet:cellAt(name)
  local cell = self.cells[name]
  if not cell then
    cell = {stale = false, readers = {}}
    self.cells[name] = cell
  end
  return cell
end

function Sheet:set(name, content)
  local cell = self:cellAt(name)
  cell.stale = type(content) == "function"
  if cell.stale then cell.formula = content else cell.formula, cell.value = nil, content end
  invalidate(cell)
end

function Sheet:get(name)
  local cell, outer = self:cellAt(name), self.reader
  if outer and not cell.readers[outer] then
    cell.readers[outer] = true
    cell.readers[#cell.readers + 1] = outer
  end
  if cell.stale then
    self.reader = cell
    cell.value = cell.formula()
    cell.stale, self.reader = false, outer
    evaluations = evaluations + 1
  end
  return cell.value
end

function Sheet:numbers(column, first, last)
  local values = {}
  for row = first, last do
    local value = self:get(column .. row)
    if isNumber(value) then values[#values + 1] = value end
  end
  return values
end

local sheet = Sheet.new()

local function product(a, b)
  return function()
    local x, y = sheet:get(a), sheet:get(b)
    if x == nil or y == nil then return nil end
    return isNumber(x) and isNumber(y) and x * y or "#VALUE"
  end
end

local function discounted(name, limit)
  return function()
    local amount = sheet:get(name)
    return isNumber(amount) and amount > limit and amount * (1 - sheet:get("H1")) or amount
  end
end

local function label(name)
  return function()
    local amount = sheet:get(name)
    return isNumber(amount) and "$" .. floor(amount) or "check " .. name
  end
end

local function summary(operation, column, first, last)
  return function()
    local values = sheet:numbers(column, first, last)
    return #values == 0 and "#EMPTY" or operation(values)
  end
end

local function sum(values)
  local total = 0
  for i = 1, #values do total = total + values[i] end
  return total
end

local function average(values) return sum(values) / #values end
local function max(values) return math.max(unpack(values)) end

sheet:set("H1", 0.125)
for row = 1, ROWS do
  sheet:set("A" .. row, 1 + rand(20))
  sheet:set("B" .. row, rand(400) / 4)
  sheet:set("C" .. row, product("A" .. row, "B" .. row))
  sheet:set("D" .. row, discounted("C" .. row, 500))
  sheet:set("E" .. row, label("D" .. row))
end
for group = 1, ROWS / GROUP do
  sheet:set("F" .. group, summary(sum, "D", (group - 1) * GROUP + 1, group * GROUP))
  sheet:set("G" .. group, summary(average, "A", (group - 1) * GROUP + 1, group * GROUP))
end
sheet:set("H2", summary(sum, "F", 1, ROWS / GROUP))
sheet:set("H3", summary(max, "G", 1, ROWS / GROUP))

local check, letters = 0, 0

local function show(name)
  local value = sheet:get(name)
  if isNumber(value) then
    check = (check * 31 + floor(value * 100)) % 1000003
  elseif value then
    letters = letters + #value
  end
end

for _ = 1, N do
  local row = 1 + rand(ROWS)
  local kind = rand(100)
  if kind == 0 then
    sheet:set("H1", rand(5) / 16)
  elseif kind < 5 then
    sheet:set("A" .. row, nil)
  elseif kind < 9 then
    sheet:set("B" .. row, "ask")
  elseif kind < 55 then
    sheet:set("A" .. row, 1 + rand(20))
  else
    sheet:set("B" .. row, rand(400) / 4)
  end
  show("D" .. row)
  show("E" .. row)
  show("H2")
  show("H3")
end
print(evaluations)
print(letters)
print(check)
