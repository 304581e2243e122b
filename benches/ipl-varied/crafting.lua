-- A village economy: gatherers and crafters keep inventories, follow recipes, and trade in daily auctions.
local N = 1600

local floor, min, max = math.floor, math.min, math.max

local seed = 407

local function rand(n)
  seed = (seed * 1664525 + 1013904223) % 4294967296
  return floor(seed / 256) % n
end

local function need(item, amount) return {item = item, amount = amount} end

local RECIPES = {
  wood = {makes = 4, needs = {}},
  ore = {makes = 3, needs = {}},
  wheat = {makes = 6, needs = {}},
  hide = {makes = 2, needs = {}},
  coal = {makes = 3, needs = {need("wood", 2)}},
  plank = {makes = 2, needs = {need("wood", 2)}},
  iron = {makes = 2, needs = {need("ore", 3), need("coal", 1)}},
  flour = {makes = 4, needs = {need("wheat", 4)}},
  bread = {makes = 8, needs = {need("flour", 2), need("coal", 1)}},
  tool = {makes = 2, needs = {need("iron", 1), need("plank", 1)}},
  shield = {makes = 1, needs = {need("plank", 2), need("iron", 1), need("hide", 2)}},
}
local GOODS = {}
for item in pairs(RECIPES) do GOODS[#GOODS + 1] = item end
table.sort(GOODS)

local trades, crafted, retrained, serial = 0, 0, 0, 0

local function class(parent)
  local new = setmetatable({}, parent)
  new.__index = new
  return new
end

local Inventory = class(nil)

function Inventory.new() return setmetatable({items = {}}, Inventory) end

function Inventory:count(item) return self.items[item] or 0 end

function Inventory:add(item, amount) self.items[item] = self:count(item) + amount end

function Inventory:take(item, amount)
  local left = self.items[item] - amount
  self.items[item] = left ~= 0 and left or nil
end

local function order(who, amount, limit)
  serial = serial + 1
  return {who = who, amount = amount, limit = limit, serial = serial}
end

local function totalAmount(orders)
  local total = 0
  for i = 1, #orders do total = total + orders[i].amount end
  return total
end

local function higher(a, b) return a.limit > b.limit or a.limit == b.limit and a.serial < b.serial end

local function lower(a, b) return a.limit < b.limit or a.limit == b.limit and a.serial < b.serial end

local Market = class(nil)

function Market.new(item) return setmetatable({item = item, price = 10, bids = {}, asks = {}}, Market) end

function Market:buy(who, amount) self.bids[#self.bids + 1] = order(who, amount, self.price * (90 + rand(30)) / 100) end

function Market:sell(who, amount) self.asks[#self.asks + 1] = order(who, amount, self.price * (80 + rand(30)) / 100) end

function Market:settle()
  local buyers, sellers = self.bids, self.asks
  table.sort(buyers, higher)
  table.sort(sellers, lower)
  local demand, supply, b, s = totalAmount(buyers), totalAmount(sellers), 1, 1
  while b <= #buyers and s <= #sellers and buyers[b].limit >= sellers[s].limit do
    local bid, ask = buyers[b], sellers[s]
    local amount = min(bid.amount, ask.amount)
    local cost = amount * (bid.limit + ask.limit) / 2
    ask.who.bag:take(self.item, amount)
    ask.who.gold = ask.who.gold + cost
    bid.who.bag:add(self.item, amount)
    bid.who.gold = bid.who.gold - cost
    trades, bid.amount, ask.amount = trades + 1, bid.amount - amount, ask.amount - amount
    if bid.amount == 0 then b = b + 1 end
    if ask.amount == 0 then s = s + 1 end
  end
  self.price = max(1, min(self.price * (1 + 0.05 * (demand - supply) / (demand + supply + 1)), 200))
  self.bids, self.asks = {}, {}
end

local markets = {}
for _, item in ipairs(GOODS) do markets[item] = Market.new(item) end

local function profit(item)
  local recipe = RECIPES[item]
  local left = recipe.makes * markets[item].price
  for _, part in ipairs(recipe.needs) do left = left - part.amount * markets[part.item].price end
  return left
end

local Villager = class(nil)

function Villager.new(kind, purse) return setmetatable({bag = Inventory.new(), gold = purse}, kind) end

function Villager:stockUp(item, wanted)
  local missing = wanted - self.bag:count(item)
  if missing > 0 and self.gold > missing * markets[item].price then markets[item]:buy(self, missing) end
end

function Villager:useUp(item)
  if self.bag:count(item) == 0 then return false end
  self.bag:take(item, 1)
  return true
end

local Crafter = class(Villager)

function Crafter.new(trade)
  local self = Villager.new(Crafter, 200)
  self.trade = trade
  return self
end

function Crafter:craft()
  local recipe = RECIPES[self.trade]
  for _, part in ipairs(recipe.needs) do
    if self.bag:count(part.item) < part.amount then return end
  end
  for _, part in ipairs(recipe.needs) do self.bag:take(part.item, part.amount) end
  self.bag:add(self.trade, recipe.makes)
  crafted = crafted + 1
end

function Crafter:live()
  self.gold = self.gold + (2 - self.gold / 100)
  local shifts = self:useUp("bread") and 2 or 1
  if rand(6) == 0 and self:useUp("tool") then shifts = shifts + 2 end
  while shifts > 0 and self.bag:count(self.trade) < 12 do
    self:craft()
    shifts = shifts - 1
  end
  if rand(25) == 0 then
    local other = GOODS[rand(#GOODS) + 1]
    if profit(other) > profit(self.trade) then self.trade, retrained = other, retrained + 1 end
  end
  for _, part in ipairs(RECIPES[self.trade].needs) do self:stockUp(part.item, 2 * part.amount) end
  if self.trade ~= "bread" then self:stockUp("bread", 2) end
  if self.trade ~= "tool" then self:stockUp("tool", 1) end
  local stock = self.bag:count(self.trade)
  if stock > 0 then markets[self.trade]:sell(self, stock) end
end

local Guard = class(Villager)

function Guard.new(wage)
  local self = Villager.new(Guard, 100)
  self.wage = wage
  return self
end

function Guard:live()
  self.gold = self.gold + (self.wage - self.gold / 100)
  self:useUp("bread")
  if rand(5) == 0 then self:useUp("shield") end
  self:stockUp("bread", 3)
  self:stockUp("shield", 2)
end

local village, check = {}, 0
for i = 1, 160 do village[i] = i % 8 == 0 and Guard.new(20 + rand(20)) or Crafter.new(GOODS[i % #GOODS + 1]) end
for _ = 1, N do
  for i = 1, #village do village[i]:live() end
  for _, item in ipairs(GOODS) do
    markets[item]:settle()
    check = (check * 31 + floor(markets[item].price * 100)) % 1000003
  end
end

local stock, richest = 0, -math.huge
for _, villager in ipairs(village) do
  for _, item in ipairs(GOODS) do stock = stock + villager.bag:count(item) end
  richest = max(richest, villager.gold)
end
print(trades .. " " .. crafted .. " " .. retrained)
print(stock)
print(floor(richest))
print(check)
