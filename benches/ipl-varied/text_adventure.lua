-- A text adventure: a parser turns sentences into actions in a maze of rooms, and a bot plays it
-- by reading the replies.
local N = 160

local floor, insert, remove = math.floor, table.insert, table.remove

local SIDE, TURNS = 5, 400
local COLOURS = {"red", "green", "blue", "black", "white"}
local PLACES = {"cellar", "hall", "library", "kitchen", "crypt", "gallery", "attic"}
local DIRECTIONS = {"north", "south", "east", "west"}
local SYNONYMS = {get = "take", grab = "take", walk = "go", l = "look", i = "inventory", unlock = "open", devour = "eat"}
local FILLERS = {the = true, a = true, to = true, please = true, around = true}

local seed = 1977

local function rand(n)
  seed = (seed * 1664525 + 1013904223) % 4294967296
  return floor(seed / 4096) % n
end

local function pick(items) return items[rand(#items) + 1] end

local function join(words) return #words == 0 and "nothing" or table.concat(words, ", ") end

local function list(things)
  local names = {}
  for i, thing in ipairs(things) do names[i] = thing.name end
  return join(names)
end

local function indexOf(items, wanted)
  for i = 1, #items do
    if items[i] == wanted then return i end
  end
end

local function split(text)
  local words = {}
  for word in text:lower():gmatch("[a-z]+") do words[#words + 1] = word end
  return words
end

local function find(words, things)
  for i, thing in ipairs(things) do
    local fits = #words > 0
    for _, word in ipairs(words) do fits = fits and (word == thing.noun or word == thing.colour) end
    if fits then return thing, i end
  end
end

local function class(parent)
  local new = setmetatable({}, parent)
  new.__index = new
  return new
end

local Thing = class(nil)

function Thing.new(kind, noun)
  local colour = pick(COLOURS)
  return setmetatable({noun = noun, colour = colour, name = colour .. " " .. noun, portable = true}, kind)
end

function Thing:eat() return "The " .. self.name .. " is not food." end

function Thing:open() return "The " .. self.name .. " does not open." end

local Food = class(Thing)

function Food:eat(game)
  remove(game.bag, indexOf(game.bag, self))
  game.score = game.score + 2
  return "You eat the " .. self.name .. "."
end

local Chest = class(Thing)

function Chest.new(gold)
  local self = Thing.new(Chest, "chest")
  self.gold, self.portable = gold, false
  return self
end

function Chest:open(game)
  if self.gold == 0 then return "It is empty." end
  if not find({self.colour, "key"}, game.bag) then return "You need the " .. self.colour .. " key." end
  local reply = "You find " .. self.gold .. " coins!"
  game.score, self.gold = game.score + self.gold, 0
  return reply
end

local function makeThing()
  local kind = rand(5)
  if kind == 0 then return Chest.new(10 + rand(40)) end
  if kind == 1 then return Thing.new(Food, pick({"apple", "cheese"})) end
  return Thing.new(Thing, kind == 2 and pick({"book", "candle", "rope"}) or "key")
end

local verbs = {}

function verbs.look(game)
  local here, exits = game.here, {}
  for way in pairs(here.exits) do exits[#exits + 1] = way end
  table.sort(exits)
  return "You are in the " .. here.name .. ". You see " .. list(here.things) .. ". Exits: " .. join(exits) .. "."
end

function verbs.inventory(game) return "You carry " .. list(game.bag) .. "." end

function verbs.go(game, words)
  local room = #words == 1 and game.here.exits[words[1]]
  if not room then return "You cannot go that way." end
  game.here = room
  return verbs.look(game)
end

function verbs.take(game, words)
  local thing, i = find(words, game.here.things)
  if not thing then return "You see no such thing." end
  if not thing.portable then return "The " .. thing.name .. " is too heavy." end
  if #game.bag >= 6 then return "Your hands are full." end
  insert(game.bag, remove(game.here.things, i))
  return "Taken."
end

function verbs.drop(game, words)
  local thing, i = find(words, game.bag)
  if not thing then return "You do not have that." end
  insert(game.here.things, remove(game.bag, i))
  return "Dropped."
end

function verbs.eat(game, words)
  local thing = find(words, game.bag)
  return thing and thing:eat(game) or "You do not have that."
end

function verbs.open(game, words)
  local thing = find(words, game.here.things)
  return thing and thing:open(game) or "You see no such thing."
end

local function newGame()
  local rooms = {}
  for i = 1, SIDE * SIDE do
    rooms[i] = {name = pick(PLACES), exits = {}, things = {}}
    for j = 1, 1 + rand(3) do rooms[i].things[j] = makeThing() end
  end
  for i, room in ipairs(rooms) do
    if i % SIDE ~= 1 and (i <= SIDE or rand(3) > 0) then room.exits.west, rooms[i - 1].exits.east = rooms[i - 1], room end
    if i > SIDE then room.exits.north, rooms[i - SIDE].exits.south = rooms[i - SIDE], room end
  end
  return {here = rooms[1], bag = {}, score = 0}
end

local function perform(game, sentence)
  local words = {}
  for _, word in ipairs(split(sentence)) do
    if not FILLERS[word] then words[#words + 1] = word end
  end
  local verb = remove(words, 1)
  verb = SYNONYMS[verb] or verb
  return verbs[verb] and verbs[verb](game, words) or "I do not know how to " .. verb .. "."
end

local function newBot()
  local plans = {}
  return function(reply)
    local words, things, exits = split(reply), {}, {}
    for i, word in ipairs(words) do
      if indexOf(COLOURS, word) then insert(things, word .. " " .. words[i + 1])
      elseif indexOf(DIRECTIONS, word) then insert(exits, word) end
    end
    if indexOf(words, "full") then return "I" end
    if indexOf(words, "carry") and #things > 0 then return pick({"Drop the ", "Drop ", "Devour the ", "Eat "}) .. pick(things) end
    if #exits > 0 then
      if indexOf(words, "chest") then insert(plans, pick({"Open the chest", "Please unlock the chest"})) end
      if #things > 0 then insert(plans, pick({"Take the ", "Get ", "Grab a ", "Open the ", "Polish the "}) .. pick(things)) end
      insert(plans, pick({"Go ", "Walk to the "}) .. (rand(10) == 0 and "north" or pick(exits)))
    end
    return remove(plans, 1) or pick({"Look around", "L"})
  end
end

local points, letters, check = 0, 0, 0
for _ = 1, N do
  local game, bot, reply = newGame(), newBot(), "Welcome!"
  for _ = 1, TURNS do
    reply = perform(game, bot(reply))
    letters = letters + #reply
    check = (check * 31 + reply:byte(floor(#reply / 2) + 1)) % 1000003
  end
  points = points + game.score
end
print(points .. " points")
print(letters .. " letters")
print(check)
