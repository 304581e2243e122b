-- Four kinds of player at a table of Texas hold'em.
local N = 37000

local SUITS = {"clubs", "diamonds", "hearts", "spades"}
local HANDS = {[0] = "high card", "pair", "two pair", "three of a kind", "straight", "flush", "full house",
  "four of a kind", "straight flush"}
local ACE, ANTE, BET = 14, 1, 4

local floor, max = math.floor, math.max

local seed = 304

local function rand(n)
  seed = (seed * 1664525 + 1013904223) % 4294967296
  return floor(seed / 256) % n
end

local function filter(items, test)
  local kept = {}
  for i = 1, #items do
    if test(items[i]) then kept[#kept + 1] = items[i] end
  end
  return kept
end

local Deck = {}
Deck.__index = Deck

function Deck.new()
  local cards = {}
  for _, suit in ipairs(SUITS) do
    for rank = 2, ACE do cards[#cards + 1] = {rank = rank, suit = suit} end
  end
  return setmetatable({cards = cards, left = 0}, Deck)
end

function Deck:gather() self.left = #self.cards end

function Deck:deal(count)
  local cards, dealt = self.cards, {}
  for i = 1, count do
    local at, last = rand(self.left) + 1, self.left
    cards[at], cards[last] = cards[last], cards[at]
    dealt[i], self.left = cards[last], last - 1
  end
  return dealt
end

local function ranksOf(cards)
  local ranks = {}
  for i = 1, #cards do ranks[i] = cards[i].rank end
  return ranks
end

local function straightTop(ranks)
  local run = 1
  for i = 2, #ranks do
    if ranks[i] == ranks[i - 1] - 1 then run = run + 1 elseif ranks[i] ~= ranks[i - 1] then run = 1 end
    if run == 5 or run == 4 and ranks[i] == 2 and ranks[1] == ACE then return ranks[i] + run - 1 end
  end
end

local function hand(kind, ranks, count)
  local score = kind
  for i = 1, 5 do score = score * 15 + (i <= count and ranks[i] or 0) end
  return {kind = kind, name = HANDS[kind], score = score}
end

local function higher(a, b) return a.rank > b.rank end
local function larger(a, b) return a.count > b.count or a.count == b.count and a.rank > b.rank end

local function evaluate(cards)
  table.sort(cards, higher)
  local bySuit, groups = {clubs = 0, diamonds = 0, hearts = 0, spades = 0}, {}
  local flushSuit, group
  for _, card in ipairs(cards) do
    bySuit[card.suit] = bySuit[card.suit] + 1
    if bySuit[card.suit] == 5 then flushSuit = card.suit end
    if not group or group.rank ~= card.rank then
      group = {rank = card.rank, count = 0}
      groups[#groups + 1] = group
    end
    group.count = group.count + 1
  end
  if flushSuit then
    local suit = flushSuit
    local suited = ranksOf(filter(cards, function(card) return card.suit == suit end))
    local high = straightTop(suited)
    return high and hand(8, {high}, 1) or hand(5, suited, 5)
  end
  table.sort(groups, larger)
  local ranks = ranksOf(groups)
  if groups[1].count == 4 then return hand(7, {ranks[1], max(unpack(ranks, 2))}, 2) end
  if groups[1].count == 3 and groups[2].count >= 2 then return hand(6, ranks, 2) end
  local top = straightTop(ranksOf(cards))
  if top then return hand(4, {top}, 1) end
  if groups[1].count == 3 then return hand(3, ranks, 3) end
  if groups[2].count == 2 then return hand(2, {ranks[1], ranks[2], max(unpack(ranks, 3))}, 3) end
  return groups[1].count == 2 and hand(1, ranks, 4) or hand(0, ranks, 5)
end

local Player = {}
Player.__index = Player

function Player:new(fields)
  fields.chips = 0
  return setmetatable(fields, self)
end

function Player:playsHole() return true end
function Player:playsRiver() return true end

function Player:pay(amount)
  self.chips = self.chips - amount
  return amount
end

local Careful, Bluffer, Dreamer = setmetatable({}, Player), setmetatable({}, Player), setmetatable({}, Player)
Careful.__index, Bluffer.__index, Dreamer.__index = Careful, Bluffer, Dreamer

function Careful:playsHole()
  local a, b = self.hole[1].rank, self.hole[2].rank
  return a == b or a + b >= self.threshold
end

function Careful:playsRiver() return self.best.kind >= 1 end
function Bluffer:playsRiver() return self.best.kind >= 2 or rand(100) < self.percent end
function Dreamer:playsHole() return self.hole[1].suit == self.hole[2].suit or rand(3) == 0 end

local players = {Player:new({}), Careful:new({threshold = 18}), Bluffer:new({percent = 30}), Dreamer:new({}),
  Careful:new({threshold = 22})}
local deck, winningHands, pot = Deck.new(), {}, 0
for kind = 0, #HANDS do winningHands[HANDS[kind]] = 0 end

for _ = 1, N do
  deck:gather()
  for _, player in ipairs(players) do
    player.hole = deck:deal(2)
    pot = pot + player:pay(ANTE)
  end
  local staying = filter(players, function(player) return player:playsHole() end)
  local board = deck:deal(5)
  for _, player in ipairs(staying) do
    pot = pot + player:pay(BET)
    player.best = evaluate({player.hole[1], player.hole[2], unpack(board)})
  end
  staying = filter(staying, function(player) return player:playsRiver() end)
  local highest = 0
  for _, player in ipairs(staying) do pot, highest = pot + player:pay(2 * BET), max(highest, player.best.score) end
  local winners = filter(staying, function(player) return player.best.score == highest end)
  for _, winner in ipairs(winners) do winner.chips = winner.chips + floor(pot / #winners) end
  pot = pot % #winners
  local name = winners[1].best.name
  winningHands[name] = winningHands[name] + 1
end

local check = 0
for kind = 0, #HANDS do check = (check * 31 + winningHands[HANDS[kind]]) % 1000003 end
for _, player in ipairs(players) do print(player.chips) end
print(check)
