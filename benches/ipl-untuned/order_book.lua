-- A stock exchange: traders send orders to a matching engine with price and time priority.
local N = 12000

local floor = math.floor

local seed = 811

local function rand(n)
  seed = (seed * 1664525 + 1013904223) % 4294967296
  return floor(seed / 256) % n
end

local check = 0

local function mix(value) check = (check * 31 + value) % 1000003 end

local SYMBOLS = {"ACME", "BOLT", "CORN", "DYNA", "ECHO", "FUEL"}
local nextId, trades, cancelled = 0, 0, 0
local resting = {}

local function trunc(x) return x < 0 and math.ceil(x) or floor(x) end

local function class(parent)
  local new = setmetatable({}, parent)
  new.__index = new
  return new
end

local Level = class(nil)

function Level.new(price, next) return setmetatable({price = price, next = next, waiting = {}}, Level) end

function Level:front()
  while not self.first or self.first.shares == 0 do
    if #self.waiting == 0 then return nil end
    self.first = table.remove(self.waiting, 1)
  end
  return self.first
end

local Side = class(nil)

function Side.new(better) return setmetatable({better = better}, Side) end

function Side:add(order)
  local before, level = nil, self.top
  while level and self.better(level.price, order.price) do
    before, level = level, level.next
  end
  if not level or level.price ~= order.price then
    level = Level.new(order.price, level)
    if before then before.next = level else self.top = level end
  end
  level.waiting[#level.waiting + 1] = order
end

function Side:best()
  while self.top do
    local order = self.top:front()
    if order then return order end
    self.top = self.top.next
  end
  return nil
end

local Book = class(nil)

local function higher(a, b) return a > b end
local function lower(a, b) return a < b end

function Book.new(symbol)
  return setmetatable({
    symbol = symbol, bids = Side.new(higher), asks = Side.new(lower), last = 1000, average = 1000, volume = 0,
  }, Book)
end

function Book:execute(buyer, seller, shares, price)
  local symbol = self.symbol
  buyer.cash = buyer.cash - shares * price
  buyer.holdings[symbol] = buyer.holdings[symbol] + shares
  seller.cash = seller.cash + shares * price
  seller.holdings[symbol] = seller.holdings[symbol] - shares
  self.last = price
  self.average = self.average + (price - self.average) / 16
  self.volume = self.volume + shares
  trades = trades + 1
  mix(price + shares)
end

function Book:submit(account, side, kind, price, shares)
  local id = nextId
  nextId = nextId + 1
  local buying = side == "buy"
  local opposite = buying and self.asks or self.bids
  while shares > 0 do
    local other = opposite:best()
    if not other then break end
    if kind ~= "market" and (buying and other.price > price or not buying and other.price < price) then break end
    local filled = math.min(shares, other.shares)
    if buying then
      self:execute(account, other.account, filled, other.price)
    else
      self:execute(other.account, account, filled, other.price)
    end
    shares = shares - filled
    other.shares = other.shares - filled
    if other.shares == 0 then resting[other.id] = nil end
  end
  if shares > 0 and kind == "limit" then
    local order = {id = "o" .. id, account = account, price = price, shares = shares}
    local own = buying and self.bids or self.asks
    own:add(order)
    resting[order.id] = order
    account.open[#account.open + 1] = order.id
  end
end

local function cancel(id)
  local order = resting[id]
  if order then
    order.shares = 0
    resting[id] = nil
    cancelled = cancelled + 1
  end
end

local books = {}
for _, symbol in ipairs(SYMBOLS) do books[symbol] = Book.new(symbol) end

local Trader = class(nil)

function Trader.new(kind, patience, self)
  self.patience = patience
  self.account = {cash = 0, holdings = {}, open = {}}
  for _, symbol in ipairs(SYMBOLS) do self.account.holdings[symbol] = 0 end
  return setmetatable(self, kind)
end

function Trader:pickBook() return books[SYMBOLS[rand(#SYMBOLS) + 1]] end

function Trader:dropStale()
  local open = self.account.open
  while #open > self.patience do cancel(table.remove(open, 1)) end
end

local MarketMaker, Follower, Casual = class(Trader), class(Trader), class(Trader)

function MarketMaker:act()
  local book = self:pickBook()
  local middle = floor((book.last * 7 + 1000) / 8) - trunc(self.account.holdings[book.symbol] / 200)
  book:submit(self.account, "buy", "limit", middle - self.spread, 50)
  book:submit(self.account, "sell", "limit", middle + self.spread, 50)
end

function Follower:act()
  local book = self:pickBook()
  local trend, held = book.last - book.average, self.account.holdings[book.symbol]
  if trend > self.threshold and held < 500 then
    book:submit(self.account, "buy", "immediate", book.last + 3, 30)
  elseif trend < -self.threshold and held > -500 then
    book:submit(self.account, "sell", "immediate", book.last - 3, 30)
  end
end

function Casual:act()
  local book = self:pickBook()
  local side = rand(2) == 0 and "buy" or "sell"
  local kind = rand(5) == 0 and "market" or "limit"
  book:submit(self.account, side, kind, book.last + rand(21) - 10, 1 + rand(60))
end

local traders = {}
for i = 1, 40 do
  if i % 5 == 0 then
    traders[i] = Trader.new(MarketMaker, 16, {spread = 2 + rand(4)})
  elseif i % 5 == 1 then
    traders[i] = Trader.new(Follower, 0, {threshold = 1 + rand(3)})
  else
    traders[i] = Trader.new(Casual, 8, {})
  end
end

for _ = 1, N do
  for _, trader in ipairs(traders) do
    trader:act()
    trader:dropStale()
  end
end

local open, richest = 0, -math.huge
for _ in pairs(resting) do open = open + 1 end
for _, trader in ipairs(traders) do richest = math.max(richest, trader.account.cash) end
print(nextId .. " " .. trades .. " " .. cancelled .. " " .. open)
for _, symbol in ipairs(SYMBOLS) do print(symbol .. " " .. books[symbol].last .. " " .. books[symbol].volume) end
print(richest)
print(check)
