-- A small query engine with filters, computed columns, hash joins, grouping and ordering.
local N = 175

local floor = math.floor

local seed = 877

local function rand(n)
  seed = (seed * 1664525 + 1013904223) % 4294967296
  return floor(seed / 256) % n
end

local check = 0

local function mix(value) check = (check * 31 + value) % 1000003 end

local CITIES = {"Austin", "Bergen", "Cusco", "Delhi", "Essen", "Fez", "Genoa", "Hanoi", "Izmir", "Jaipur"}
local CATEGORIES = {"books", "games", "garden", "music", "sports", "tools", "toys"}
local TIERS = {"basic", "silver", "gold"}

local function pick(options) return options[rand(#options) + 1] end

local function copyInto(target, row)
  for name, value in pairs(row) do target[name] = value end
  return target
end

local function sortedKeys(map)
  local keys = {}
  for key in pairs(map) do keys[#keys + 1] = key end
  table.sort(keys)
  return keys
end

local function partition(rows, keyOf)
  local groups = {}
  for _, row in ipairs(rows) do
    local key = keyOf(row)
    local group = groups[key]
    if group then group[#group + 1] = row else groups[key] = {row} end
  end
  return groups
end

local function joinColumns(row, columns)
  local text = ""
  for _, column in ipairs(columns) do text = text .. row[column] .. "|" end
  return text
end

local function count() return function(rows) return #rows end end

local function total(column)
  return function(rows)
    local sum = 0
    for _, row in ipairs(rows) do sum = sum + row[column] end
    return sum
  end
end

local function highest(column)
  return function(rows)
    local most = -math.huge
    for _, row in ipairs(rows) do most = math.max(most, row[column]) end
    return most
  end
end

local function average(column)
  local sum = total(column)
  return function(rows) return floor(sum(rows) / #rows) end
end

local function distinct(column)
  return function(rows)
    local seen, found = {}, 0
    for _, row in ipairs(rows) do
      if not seen[row[column]] then seen[row[column]], found = true, found + 1 end
    end
    return found
  end
end

local Table = {}
Table.__index = Table

function Table.new(rows) return setmetatable({rows = rows}, Table) end

function Table:where(test)
  local kept = {}
  for _, row in ipairs(self.rows) do
    if test(row) then kept[#kept + 1] = row end
  end
  return Table.new(kept)
end

function Table:extend(column, compute)
  local wider = {}
  for i, row in ipairs(self.rows) do
    wider[i] = copyInto({}, row)
    wider[i][column] = compute(row)
  end
  return Table.new(wider)
end

function Table:join(other, column)
  local index, joined = partition(other.rows, function(row) return row[column] end), {}
  for _, row in ipairs(self.rows) do
    for _, partner in ipairs(index[row[column]] or {}) do joined[#joined + 1] = copyInto(copyInto({}, row), partner) end
  end
  return Table.new(joined)
end

function Table:groupBy(columns, aggregates)
  local groups, results = partition(self.rows, function(row) return joinColumns(row, columns) end), {}
  for i, key in ipairs(sortedKeys(groups)) do
    local members, result = groups[key], {}
    for _, column in ipairs(columns) do result[column] = members[1][column] end
    for name, aggregate in pairs(aggregates) do result[name] = aggregate(members) end
    results[i] = result
  end
  return Table.new(results)
end

function Table:top(limit, column)
  local rows, order, first = self.rows, {}, {}
  for i = 1, #rows do order[i] = i end
  table.sort(order, function(a, b)
    local x, y = rows[a][column], rows[b][column]
    return x > y or x == y and a < b
  end)
  for i = 1, math.min(limit, #rows) do first[i] = rows[order[i]] end
  return Table.new(first)
end

function Table:lines()
  local lines = {}
  for i, row in ipairs(self.rows) do lines[i] = joinColumns(row, sortedKeys(row)) end
  return lines
end

local function generate(size, make)
  local rows = {}
  for id = 1, size do rows[id] = make(id) end
  return Table.new(rows)
end

local customers = generate(300, function(id) return {customer = id, city = pick(CITIES), tier = pick(TIERS)} end)
local products = generate(120, function(id) return {product = id, category = pick(CATEGORIES), price = 5 + rand(200)} end)
local sales = generate(4000, function(id)
  return {sale = id, customer = 1 + rand(300), product = 1 + rand(120), quantity = 1 + rand(9), month = 1 + rand(12)}
end)

local function revenue(row) return row.price * row.quantity end

local REPORTS = {
  function()
    local month = 1 + rand(12)
    return sales:where(function(row) return row.month == month end)
      :join(products, "product"):join(customers, "customer"):extend("revenue", revenue)
      :groupBy({"city", "category"}, {income = total("revenue"), orders = count()})
      :top(10, "income")
  end,
  function()
    local city = pick(CITIES)
    return customers:where(function(row) return row.city == city end)
      :join(sales, "customer"):join(products, "product"):extend("revenue", revenue)
      :groupBy({"customer", "tier"}, {spent = total("revenue"), kinds = distinct("category"), largest = highest("revenue")})
      :where(function(row) return row.kinds >= 4 end)
      :top(5, "spent")
  end,
  function()
    local bulk = 4 + rand(5)
    return sales:where(function(row) return row.quantity >= bulk end)
      :groupBy({"product"}, {buyers = distinct("customer"), usual = average("quantity")})
      :join(products, "product")
      :top(8, "buyers")
  end,
}

local shown = 0
for n = 1, N do
  for _, report in ipairs(REPORTS) do
    local lines = report():lines()
    shown = shown + #lines
    for _, line in ipairs(lines) do
      for j = 1, #line do mix(line:byte(j)) end
    end
    if n == N then print(lines[1]) end
  end
end
print(shown .. " " .. check)
