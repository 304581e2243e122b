-- A league of card duels: players summon minions and cast spells, and each loser swaps one card of its deck.
local N = 12000

local seed = 611

local function rand(n)
  seed = (seed * 1664525 + 1013904223) % 4294967296
  return math.floor(seed / 256) % n
end

local function class(parent)
  local new = setmetatable({}, parent)
  new.__index = new
  return new
end

local Minion = class(nil)
Minion.guards = false

function Minion:new(attack, health) return setmetatable({attack = attack, health = health}, self) end

function Minion:hurt(amount) self.health = self.health - amount end

function Minion:strike(target) target:hurt(self.attack) end

function Minion:upkeep() end

local Knight = class(Minion)
Knight.guards = true

function Knight:new(attack, health) return setmetatable({attack = attack, health = health, shielded = true}, self) end

function Knight:hurt(amount)
  if self.shielded then self.shielded = false else self.health = self.health - amount end
end

local Vampire = class(Minion)

function Vampire:strike(target, owner)
  target:hurt(self.attack)
  owner:heal(self.attack)
end

local Troll = class(Minion)

function Troll:new(attack, health) return setmetatable({attack = attack, health = health, toughness = health}, self) end

function Troll:upkeep()
  if self.health < self.toughness then self.health = self.health + 1 else self.attack = self.attack + 1 end
end

local function card(name, cost, play) return {name = name, cost = cost, play = play} end

local function creature(name, cost, Kind, power, toughness)
  return card(name, cost, function(me) me.board[#me.board + 1] = Kind:new(power, toughness) end)
end

local CARDS = {
  creature("rat", 1, Minion, 1, 2),
  creature("wolf", 2, Minion, 3, 2),
  creature("giant", 7, Minion, 8, 8),
  creature("squire", 2, Knight, 1, 3),
  creature("paladin", 5, Knight, 4, 5),
  creature("bat", 2, Vampire, 2, 2),
  creature("count", 6, Vampire, 5, 6),
  creature("troll", 4, Troll, 3, 5),
  card("bolt", 2, function(_, foe) foe:hurt(4) end),
  card("potion", 1, function(me) me:heal(5) end),
  card("study", 3, function(me) me:draw(); me:draw() end),
  card("storm", 5, function(_, foe) for _, minion in ipairs(foe.board) do minion:hurt(3) end end),
  card("rally", 3, function(me) for _, minion in ipairs(me.board) do minion.attack = minion.attack + 2 end end),
}
local played = {}
for _, each in ipairs(CARDS) do played[each.name] = 0 end

local function shuffled(cards)
  local result = {unpack(cards)}
  for i = #result, 2, -1 do
    local j = rand(i) + 1
    result[i], result[j] = result[j], result[i]
  end
  return result
end

local function dearer(a, b) return a.cost > b.cost or a.cost == b.cost and a.name < b.name end

local Player = class(nil)

function Player.new(cards)
  return setmetatable({life = 30, mana = 0, fatigue = 0, deck = shuffled(cards), hand = {}, board = {}}, Player)
end

function Player:hurt(amount) self.life = self.life - amount end

function Player:heal(amount) self.life = math.min(self.life + amount, 30) end

function Player:bury()
  local board = self.board
  for i = #board, 1, -1 do
    if board[i].health <= 0 then table.remove(board, i) end
  end
end

function Player:draw()
  if #self.deck == 0 then
    self.fatigue = self.fatigue + 1
    self:hurt(self.fatigue)
  else
    self.hand[#self.hand + 1] = table.remove(self.deck, 1)
  end
end

function Player:defender(attacker)
  local best
  for _, minion in ipairs(self.board) do
    if minion.guards then return minion end
    if minion.health <= attacker.attack and (not best or minion.attack > best.attack) then best = minion end
  end
  return best
end

function Player:takeTurn(foe)
  if self.mana < 10 then self.mana = self.mana + 1 end
  self:draw()
  for _, minion in ipairs(self.board) do
    minion:upkeep()
    local target = foe:defender(minion)
    if target then
      minion:strike(target, self)
      target:strike(minion, foe)
      foe:bury()
    else
      minion:strike(foe, self)
    end
  end
  self:bury()
  local left, choices = self.mana, self.hand
  table.sort(choices, dearer)
  self.hand = {}
  for _, choice in ipairs(choices) do
    if choice.cost <= left then
      left = left - choice.cost
      played[choice.name] = played[choice.name] + 1
      choice.play(self, foe)
    else
      self.hand[#self.hand + 1] = choice
    end
  end
  foe:bury()
end

local turns, check = 0, 0

local function duel(first, second)
  local a = Player.new(first)
  local b = Player.new(second)
  for _ = 1, 3 do
    a:draw()
    b:draw()
  end
  b:draw()
  local mover, other = a, b
  while a.life > 0 and b.life > 0 do
    mover:takeTurn(other)
    mover, other, turns = other, mover, turns + 1
  end
  check = (check * 31 + a.life + 2 * b.life + 1000) % 1000003
  return a.life > 0
end

local function anyCard() return CARDS[rand(#CARDS) + 1] end

local league = {}
for i = 1, 12 do
  league[i] = {wins = 0, cards = {}}
  for j = 1, 24 do league[i].cards[j] = anyCard() end
end
for game = 0, N - 1 do
  local winner, loser = league[game % 12 + 1], league[(game + 1 + rand(11)) % 12 + 1]
  if not duel(winner.cards, loser.cards) then winner, loser = loser, winner end
  winner.wins = winner.wins + 1
  local slot = rand(24) + 1
  loser.cards[slot] = anyCard()
end

local wins, counts = {}, {}
for i, team in ipairs(league) do wins[i] = team.wins end
for name, count in pairs(played) do counts[#counts + 1] = name .. "=" .. count end
table.sort(counts)
print("wins " .. table.concat(wins, " "))
print("played " .. table.concat(counts, " "))
print(turns .. " " .. check)
