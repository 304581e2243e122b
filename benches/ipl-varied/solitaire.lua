-- Klondike solitaire played by a list of rules: the first rule that finds a move makes it, until
-- the game is won or stuck.
local N = 2800

local floor, min, remove = math.floor, math.min, table.remove

local ACE, KING = 1, 13
local SUITS = {"clubs", "diamonds", "hearts", "spades"}

local seed = 5252

local function rand(n)
  seed = (seed * 1664525 + 1013904223) % 4294967296
  return floor(seed / 4096) % n
end

local DECK = {}
for _, suit in ipairs(SUITS) do
  for rank = ACE, KING do DECK[#DECK + 1] = {suit = suit, rank = rank, red = suit == "diamonds" or suit == "hearts"} end
end

local function shuffled()
  local cards = {unpack(DECK)}
  for i = #cards, 2, -1 do
    local j = rand(i) + 1
    cards[i], cards[j] = cards[j], cards[i]
  end
  return cards
end

local function accepts(column, card)
  local top = column[#column]
  if not top then return card.rank == KING end
  return top.red ~= card.red and top.rank == card.rank + 1
end

local function turnUp(column)
  if column.hidden > 0 and column.hidden == #column then column.hidden = column.hidden - 1 end
end

local function moveRun(from, to, index)
  for i = index, #from do to[#to + 1], from[i] = from[i], nil end
end

local Game = {}
Game.__index = Game

function Game.new(drawSize)
  local cards, stock, homes, columns = shuffled(), {}, {}, {}
  for i = #cards, 1, -1 do stock[#stock + 1] = cards[i] end
  for _, suit in ipairs(SUITS) do homes[suit] = {} end
  for i = 1, 7 do
    columns[i] = {hidden = i - 1}
    for j = 1, i do columns[i][j] = remove(stock) end
  end
  return setmetatable({drawSize = drawSize, stock = stock, waste = {}, homes = homes, columns = columns, idlePasses = 0}, Game)
end

function Game:columnFor(card)
  for _, column in ipairs(self.columns) do
    if accepts(column, card) then return column end
  end
end

function Game:fitsHome(card) return card.rank == #self.homes[card.suit] + 1 end

function Game:sendHome(pile, highest)
  local card = pile[#pile]
  if not card or card.rank > highest or not self:fitsHome(card) then return false end
  self.homes[card.suit][card.rank] = remove(pile)
  return true
end

function Game:anyHome(highest)
  for _, column in ipairs(self.columns) do
    if self:sendHome(column, highest) then
      turnUp(column)
      return true
    end
  end
  return self:sendHome(self.waste, highest)
end

function Game:safeHome()
  local lowest = KING
  for _, suit in ipairs(SUITS) do lowest = min(lowest, #self.homes[suit]) end
  return self:anyHome(lowest + 2)
end

function Game:uncover()
  local from, to
  for _, column in ipairs(self.columns) do
    if #column > 0 and (not from or column.hidden > from.hidden) then
      local base = column[column.hidden + 1]
      local target = (base.rank ~= KING or column.hidden > 0) and self:columnFor(base)
      if target then from, to = column, target end
    end
  end
  if not from then return false end
  moveRun(from, to, from.hidden + 1)
  turnUp(from)
  return true
end

function Game:playWaste()
  local target = #self.waste > 0 and self:columnFor(self.waste[#self.waste])
  if not target then return false end
  target[#target + 1] = remove(self.waste)
  return true
end

function Game:splitRun()
  for _, column in ipairs(self.columns) do
    for j = column.hidden + 1, #column - 1 do
      local target = self:fitsHome(column[j]) and self:columnFor(column[j + 1])
      if target then
        moveRun(column, target, j + 1)
        self:sendHome(column, KING)
        turnUp(column)
        return true
      end
    end
  end
  return false
end

function Game:draw()
  local stock, waste = self.stock, self.waste
  if #stock == 0 then
    self.idlePasses = self.idlePasses + 1
    if #waste == 0 or self.idlePasses > 2 then return false end
    for i = 1, #waste do stock[i] = remove(waste) end
  end
  for _ = 1, min(self.drawSize, #stock) do waste[#waste + 1] = remove(stock) end
  return true
end

local RULES = {
  {name = "safe", bold = false, attempt = Game.safeHome},
  {name = "uncover", bold = false, attempt = Game.uncover},
  {name = "waste", bold = false, attempt = Game.playWaste},
  {name = "home", bold = true, attempt = function(game) return game:anyHome(KING) end},
  {name = "split", bold = true, attempt = Game.splitRun},
}

function Game:move()
  local desperate = self.idlePasses > 0 or #self.stock == 0 and #self.waste == 0
  for _, rule in ipairs(RULES) do
    if (desperate or not rule.bold) and rule.attempt(self) then
      self.idlePasses = 0
      return rule.name
    end
  end
  return self:draw() and "draw" or nil
end

local moves, wins, check = {safe = 0, uncover = 0, waste = 0, home = 0, split = 0, draw = 0}, 0, 0
for deal = 0, N - 1 do
  local game, score = Game.new(deal % 2 == 0 and 1 or 3), 0
  for name in Game.move, game do moves[name] = moves[name] + 1 end
  for _, suit in ipairs(SUITS) do score = score + #game.homes[suit] end
  if score == #DECK then wins = wins + 1 end
  check = (check * 31 + score) % 1000003
end
local counts = {}
for name, count in pairs(moves) do counts[#counts + 1] = name .. "=" .. count end
table.sort(counts)
print(wins .. " of " .. N)
print("moves " .. table.concat(counts, " "))
print(check)
