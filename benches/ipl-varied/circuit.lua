-- An event-driven simulation of logic gates, wired up as a multiplier that feeds an accumulator.
local N = 6000

local BITS = 10
local WIDE = 2 * BITS

local floor, band, bor, lshift, rshift = math.floor, bit.band, bit.bor, bit.lshift, bit.rshift

local seed = 408

local function rand(n)
  seed = (seed * 1664525 + 1013904223) % 4294967296
  return floor(seed / 256) % n
end

-- A queue, which settle reads from the front and then empties.
local pending, tail = {}, 0
local parts, evaluations, toggles = 0, 0, 0

local function schedule(part)
  if not part.queued then
    part.queued, tail = true, tail + 1
    pending[tail] = part
  end
end

local function settle()
  local head = 1
  while head <= tail do
    local part = pending[head]
    part.queued = false
    part:evaluate()
    head, evaluations = head + 1, evaluations + 1
  end
  tail = 0
end

local function class()
  local new = {}
  new.__index = new
  return new
end

local Wire, Gate, Selector, FlipFlop = class(), class(), class(), class()

function Wire.new() return setmetatable({high = false, readers = {}}, Wire) end

function Wire:drive(level)
  if level == self.high then return end
  self.high, toggles = level, toggles + 1
  local readers = self.readers
  for i = 1, #readers do schedule(readers[i]) end
end

local function newPart(kind, fields, output)
  fields.output, fields.queued, parts = output, false, parts + 1
  return setmetatable(fields, kind)
end

function Gate.new(rule, a, b) return newPart(Gate, {rule = rule, a = a, b = b}, Wire.new()) end

function Gate:evaluate() self.output:drive(self.rule(self.a.high, self.b.high)) end

function Selector.new(choice, whenLow, whenHigh)
  return newPart(Selector, {choice = choice, whenLow = whenLow, whenHigh = whenHigh}, Wire.new())
end

function Selector:evaluate() self.output:drive((self.choice.high and self.whenHigh or self.whenLow).high) end

function FlipFlop.new(clock, data, shown) return newPart(FlipFlop, {clock = clock, data = data, stored = false}, shown) end

function FlipFlop:evaluate()
  if self.clock.high then self.stored = self.data.high else self.output:drive(self.stored) end
end

local function connect(part, inputs)
  for _, input in ipairs(inputs) do input.readers[#input.readers + 1] = part end
  schedule(part)
  return part.output
end

local RULES = {
  ["and"] = function(a, b) return a and b end,
  ["or"] = function(a, b) return a or b end,
  xor = function(a, b) return a ~= b end,
  nand = function(a, b) return not (a and b) end,
}

local function gate(kind, a, b) return connect(Gate.new(RULES[kind], a, b), {a, b}) end

local function bus(width)
  local wires = {}
  for i = 1, width do wires[i] = Wire.new() end
  return wires
end

local function write(wires, number)
  for i = 1, #wires do wires[i]:drive(band(rshift(number, i - 1), 1) == 1) end
end

local function read(wires)
  local number = 0
  for i = 1, #wires do
    if wires[i].high then number = bor(number, lshift(1, i - 1)) end
  end
  return number
end

local ground = Wire.new()

local function fullAdder(a, b, carry)
  local half = gate("xor", a, b)
  return gate("xor", half, carry), gate("nand", gate("nand", a, b), gate("nand", half, carry))
end

local function adder(xs, ys, shift)
  local result, carry = {unpack(xs, 1, shift)}, ground
  for i = shift + 1, #xs do result[i], carry = fullAdder(xs[i], ys[i - shift] or ground, carry) end
  return result
end

local function multiplier(xs, ys)
  local product = bus(WIDE)
  for i, y in ipairs(ys) do
    local row = {}
    for j, x in ipairs(xs) do row[j] = gate("and", x, y) end
    product = adder(product, row, i - 1)
  end
  return product
end

local function chain(kind, wires)
  local result = wires[1]
  for i = 2, #wires do result = gate(kind, result, wires[i]) end
  return result
end

local clock, restart = Wire.new(), Wire.new()
local left, right, total = bus(BITS), bus(BITS), bus(WIDE)
local product = multiplier(left, right)
local added = adder(total, product, 0)
for i = 1, WIDE do
  local data = connect(Selector.new(restart, added[i], product[i]), {restart, added[i], product[i]})
  connect(FlipFlop.new(clock, data, total[i]), {clock, data})
end
local parity, nonzero = chain("xor", total), chain("or", product)

local expected, faults, check = 0, 0, 0
for _ = 1, N do
  local x, y = rand(lshift(1, BITS)), rand(lshift(1, BITS))
  write(left, x)
  write(right, y)
  restart:drive(rand(16) == 0)
  settle()
  clock:drive(true)
  settle()
  clock:drive(false)
  settle()
  expected = ((restart.high and 0 or expected) + x * y) % lshift(1, WIDE)
  if read(total) ~= expected then faults = faults + 1 end
  check = (check * 31 + read(total) + read({parity, nonzero})) % 1000003
end
print(parts .. " " .. faults)
print(evaluations .. " " .. toggles)
print(check)
