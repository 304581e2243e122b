-- A bank's double-entry ledger, with monthly interest, fees, statements and a spending report.
local N = 35
local CUSTOMERS = 120

local floor, format, insert = math.floor, string.format, table.insert

local seed = 593

local function rand(n)
  seed = (seed * 1664525 + 1013904223) % 4294967296
  return math.floor(seed / 4096) % n
end

local SHOPS = {"groceries", "fuel", "books", "travel", "clothes", "dining", "repairs", "health"}

local function money(cents)
  if cents < 0 then return "-" .. money(-cents) end
  return format("%d.%02d", floor(cents / 100), cents % 100)
end

local accounts, journal = {}, {}
local today, posted, declined = 0, 0, 0

local function post(from, to, amount, memo)
  accounts[from]:record(-amount, memo)
  accounts[to]:record(amount, memo)
  insert(journal, {from = from, to = to, amount = amount, memo = memo})
  posted = posted + 1
end

local function pay(from, to, amount, memo)
  if accounts[from]:allows(amount) then post(from, to, amount, memo) else declined = declined + 1 end
end

local function class(parent)
  local new = setmetatable({}, parent)
  new.__index = new
  return new
end

local Account = class(nil)

function Account:new(id, fields)
  fields.id, fields.balance, fields.opening, fields.entries = id, 0, 0, {}
  return setmetatable(fields, self)
end

function Account:allows(amount) return amount <= self.balance end

function Account:closeMonth() end

function Account:record(amount, memo)
  self.balance = self.balance + amount
  insert(self.entries, {day = today, amount = amount, memo = memo})
end

function Account:statement()
  local lines = {self.id .. " opening " .. money(self.opening) .. "\n"}
  for _, entry in ipairs(self.entries) do
    self.opening = self.opening + entry.amount
    insert(lines, format("%2d %-10s%10s%12s\n", entry.day, entry.memo, money(entry.amount), money(self.opening)))
  end
  self.entries = {}
  return table.concat(lines)
end

local Current, Savings, Card = class(Account), class(Account), class(Account)

function Current:allows(amount) return amount <= self.balance + self.overdraft end

function Current:closeMonth()
  if self.balance < 0 then
    post(self.id, "BANK", 1500, "fee")
  elseif self.balance > 100000 then
    post(self.id, "SAV-" .. self.number, self.balance - 100000, "sweep")
  end
end

function Savings:allows(amount)
  self.withdrawals = self.withdrawals + 1
  return self.withdrawals <= 2 and Account.allows(self, amount)
end

function Savings:closeMonth()
  local interest = floor(self.balance * self.rate / 12 + 0.5)
  if interest > 0 then post("BANK", self.id, interest, "interest") end
  self.withdrawals = 0
end

function Card:allows(amount) return amount <= self.balance + self.credit end

function Card:closeMonth()
  if self.balance >= 0 then return end
  post(self.id, "BANK", floor(-self.balance * 0.015 + 0.5), "interest")
  pay("CUR-" .. self.number, self.id, floor(-self.balance / 2), "repayment")
end

local books = {}

local function open(account)
  accounts[account.id] = account
  insert(books, account)
end

open(Account:new("BANK", {}))
open(Account:new("WORLD", {}))
for i = 0, CUSTOMERS - 1 do
  open(Current:new("CUR-" .. i, {number = i, overdraft = 10000 * rand(6)}))
  open(Savings:new("SAV-" .. i, {rate = (1 + rand(4)) / 100, withdrawals = 0}))
  open(Card:new("CRD-" .. i, {number = i, credit = 50000 + 25000 * rand(5)}))
end
table.sort(books, function(a, b) return a.id < b.id end)

local function transact()
  local who, roll = rand(CUSTOMERS), rand(10)
  if roll < 7 then
    pay((roll < 4 and "CUR-" or "CRD-") .. who, "WORLD", 200 + rand(20000), SHOPS[rand(#SHOPS) + 1])
  elseif roll < 9 then
    pay("CUR-" .. who, "CUR-" .. rand(CUSTOMERS), 500 + rand(10000), "transfer")
  else
    pay("SAV-" .. who, "CUR-" .. who, 5000 + rand(30000), "withdrawal")
  end
end

local function topThree(keyOf)
  local totals, keys, parts = {}, {}, {}
  for _, entry in ipairs(journal) do
    if entry.to == "WORLD" then
      local key = keyOf(entry)
      totals[key] = (totals[key] or 0) + entry.amount
    end
  end
  for key in pairs(totals) do insert(keys, key) end
  table.sort(keys, function(a, b) return totals[a] > totals[b] or totals[a] == totals[b] and a < b end)
  for i = 1, 3 do parts[i] = keys[i] .. " " .. money(totals[keys[i]]) end
  return table.concat(parts, ", ")
end

local printed, check, report = 0, 0, ""

local function file(text)
  printed = printed + #text
  for i = 1, #text do check = (check * 31 + text:byte(i)) % 1000003 end
end

for _ = 1, N do
  today = 1
  for i = 0, CUSTOMERS - 1 do post("WORLD", "CUR-" .. i, 90000 + 500 * i, "wages") end
  for day = 1, 30 do
    today = day
    for _ = 1, 80 do transact() end
  end
  for _, account in ipairs(books) do account:closeMonth() end
  for _, account in ipairs(books) do file(account:statement()) end
  report = topThree(function(entry) return entry.memo end) .. "\n" .. topThree(function(entry) return entry.from end)
  file(report)
  journal = {}
end

local trial = 0
for _, account in ipairs(books) do trial = trial + account.balance end
print(format("posted %d declined %d printed %d", posted, declined, printed))
print("bank " .. money(accounts.BANK.balance) .. " trial balance " .. money(trial))
print(report)
print(check)
