-- Whole numbers of any size, used for pi, a factorial and a Fibonacci number.
local N = 10

local BASE = 10000

local floor, max = math.floor, math.max
local newTable = require("table.new")

local Big = {}
Big.__index = Big

function Big.new(digits, used)
  while used > 0 and digits[used] == 0 do used = used - 1 end
  return setmetatable({digits = digits, used = used}, Big)
end

function Big.from(n) return Big.new({n % BASE, floor(n / BASE) % BASE, floor(n / BASE / BASE)}, 3) end

function Big:digit(i) return i <= self.used and self.digits[i] or 0 end
function Big:isZero() return self.used == 0 end

function Big:plus(other)
  local count = max(self.used, other.used) + 1
  local result, carry = newTable(count, 0), 0
  for i = 1, count do
    carry = carry + self:digit(i) + other:digit(i)
    result[i], carry = carry % BASE, floor(carry / BASE)
  end
  return Big.new(result, count)
end

function Big:minus(other)
  local result, borrow = newTable(self.used, 0), 0
  for i = 1, self.used do
    local difference = self.digits[i] - other:digit(i) - borrow
    borrow = difference < 0 and 1 or 0
    result[i] = difference + borrow * BASE
  end
  return Big.new(result, self.used)
end

function Big:times(other)
  if type(other) == "number" then other = Big.from(other) end
  local digits, used, count = self.digits, self.used, self.used + other.used
  local result = newTable(count, 0)
  for i = 1, count do result[i] = 0 end
  for i = 1, other.used do
    local carry, factor = 0, other.digits[i]
    for j = 1, used do
      carry = carry + result[i + j - 1] + factor * digits[j]
      result[i + j - 1], carry = carry % BASE, floor(carry / BASE)
    end
    result[i + used] = carry
  end
  return Big.new(result, count)
end

function Big:over(divisor)
  local result, rest = newTable(self.used, 0), 0
  for i = self.used, 1, -1 do
    rest = rest * BASE + self.digits[i]
    result[i], rest = floor(rest / divisor), rest % divisor
  end
  return Big.new(result, self.used)
end

function Big:toText()
  local groups = {self:digit(max(self.used, 1))}
  for i = self.used - 1, 1, -1 do groups[#groups + 1] = ("%04d"):format(self.digits[i]) end
  return table.concat(groups)
end

local function power(base, exponent)
  if exponent == 0 then return Big.from(1) end
  local half = power(base, floor(exponent / 2))
  local square = half:times(half)
  return exponent % 2 == 0 and square or square:times(base)
end

local function arccot(x, scale)
  local term = scale:over(x)
  local total, k = term, 1
  while not term:isZero() do
    term = term:over(x * x)
    local part = term:over(2 * k + 1)
    total, k = k % 2 == 1 and total:minus(part) or total:plus(part), k + 1
  end
  return total
end

local function pi(places)
  local scale = power(10, places + 5)
  return arccot(5, scale):times(16):minus(arccot(239, scale):times(4)):over(100000)
end

local function factorial(n)
  local product = Big.from(1)
  for k = 1, n do product = product:times(k) end
  return product
end

local function fibonacci(n)
  if n == 0 then return Big.from(0), Big.from(1) end
  local a, b = fibonacci(floor(n / 2))
  local even, odd = a:times(b:times(2):minus(a)), a:times(a):plus(b:times(b))
  if n % 2 == 0 then return even, odd end
  return odd, even:plus(odd)
end

local written, checks = 0, {0, 0, 0}
for i = 0, N - 1 do
  for r, result in ipairs({pi(1500 + i), factorial(1500 + i), (fibonacci(20000 + i))}) do
    local text = result:toText()
    written = written + #text
    for at = 1, #text do checks[r] = (checks[r] * 31 + text:byte(at) - 48) % 1000003 end
  end
end
print(written)
print(table.concat(checks, "\n"))
