-- A template engine with loops, conditions, dotted paths and filters renders the web pages of made-up guilds.
local N = 6000

local floor, concat = math.floor, table.concat

local seed = 403

local function rand(n)
  seed = (seed * 1664525 + 1013904223) % 4294967296
  return floor(seed / 256) % n
end

local function split(text, separator)
  local parts = {}
  for part in text:gmatch("[^" .. separator .. "]+") do parts[#parts + 1] = part end
  return parts
end

local ENTITIES = {["<"] = "&lt;", [">"] = "&gt;", ["&"] = "&amp;"}

local filters = {
  upper = string.upper,
  escape = function(text) return (text:gsub("[<>&]", ENTITIES)) end,
  money = function(cents) return floor(cents / 100) .. (cents % 100 < 10 and ".0" or ".") .. cents % 100 end,
  count = function(items) return #items end,
}

local function lookUp(path, scope)
  local value = scope
  for i = 1, #path do
    if type(value) ~= "table" then return nil end
    value = value[path[i]]
  end
  return value
end

local function renderAll(nodes, scope)
  local parts = {}
  for i = 1, #nodes do parts[i] = nodes[i]:render(scope) end
  return concat(parts)
end

local function class()
  local new = {}
  new.__index = new
  return new
end

local Text, Field, Condition, Loop, Parser = class(), class(), class(), class(), class()

function Text.new(text) return setmetatable({text = text}, Text) end

function Text:render() return self.text end

function Field.new(words) return setmetatable({words = words, path = split(words[1], ".")}, Field) end

function Field:render(scope)
  local value = lookUp(self.path, scope)
  if value == nil then return "" end
  for i = 2, #self.words do value = filters[self.words[i]](value) end
  return tostring(value)
end

function Condition.new(path, body, otherwise)
  return setmetatable({path = path, body = body, otherwise = otherwise}, Condition)
end

-- Every record has a name, which tells it from an empty list.
function Condition:render(scope)
  local value = lookUp(self.path, scope)
  local empty = not value or type(value) == "table" and value[1] == nil and value.name == nil
  return renderAll(empty and self.otherwise or self.body, scope)
end

function Loop.new(name, path, body) return setmetatable({name = name, path = path, body = body}, Loop) end

function Loop:render(scope)
  local items, parts, inherit = lookUp(self.path, scope), {}, {__index = scope}
  for i = 1, #items do
    parts[i] = renderAll(self.body, setmetatable({index = i, more = i < #items, [self.name] = items[i]}, inherit))
  end
  return concat(parts)
end

function Parser.new(template) return setmetatable({template = template, position = 1}, Parser) end

function Parser:readUntil(stop)
  local start = self.position
  local found = self.template:find(stop, start, true) or #self.template + 1
  self.position = found + 1
  return self.template:sub(start, found - 1)
end

function Parser:block()
  local nodes = {}
  while self.position <= #self.template do
    local text = self:readUntil("{")
    if text ~= "" then nodes[#nodes + 1] = Text.new(text) end
    if self.position > #self.template then break end
    local words = split(self:readUntil("}"), " ")
    if words[1] == "end" or words[1] == "else" then
      self.closer = words[1]
      break
    elseif words[1] == "for" then
      nodes[#nodes + 1] = Loop.new(words[2], split(words[4], "."), self:block())
    elseif words[1] == "if" then
      local body = self:block()
      nodes[#nodes + 1] = Condition.new(split(words[2], "."), body, self.closer == "else" and self:block() or {})
    else
      nodes[#nodes + 1] = Field.new(words)
    end
  end
  return nodes
end

local PAGE = "<h1>{guild.name upper escape}</h1><p>{guild.members count} members in {realm}</p>\n" ..
  "{for member in guild.members}<h2>{index}. {member.name escape}{if member.online} (online){end}</h2>\n" ..
  "<p>Level {member.level} of {guild.name escape}{if member.pet}, with {member.pet.name upper}{end}</p>\n" ..
  "{if member.items}<p>{for item in member.items}{item.amount} x {item.name escape} at {item.price money} {currency}" ..
  "{if more}, {else}.{end}{end}</p>{else}<p>Nothing for sale.</p>{end}\n{end}<hr>Page {number}\n"
local SYLLABLES = {"ka", "lor", "mi", "dun", "the", "ra", "vos", "el", "gri", "an", " & ", "<o>"}

local function makeName()
  local name = ""
  for _ = 1, 2 + rand(3) do name = name .. SYLLABLES[rand(#SYLLABLES) + 1] end
  return name
end

local function makeList(count, make)
  local list = {}
  for i = 1, count do list[i] = make() end
  return list
end

local function makeItem() return {name = makeName(), amount = 1 + rand(20), price = rand(50000)} end

local function makeMember()
  local member = {name = makeName(), level = 1 + rand(60), online = rand(3) == 0, items = makeList(rand(5), makeItem)}
  if rand(4) == 0 then member.pet = {name = makeName()} end
  return member
end

local site = {__index = {realm = "Eastmarch", currency = "gold"}}
local nodes, letters, check = nil, 0, 0
for number = 0, N - 1 do
  if number % 20 == 0 then nodes = Parser.new(PAGE):block() end
  local guild = {name = makeName(), members = makeList(3 + rand(8), makeMember)}
  local page = renderAll(nodes, setmetatable({guild = guild, number = number}, site))
  letters = letters + #page
  for i = 1, #page, 7 do check = (check * 31 + page:byte(i)) % 1000003 end
end
print(letters)
print(check)
