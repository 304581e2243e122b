-- Makes up nested documents, prints them as JSON, parses the text again and
-- walks the result.
local N = 1900

local KEYS = {"id", "name", "level", "items", "owner", "tags", "position", "score", "notes", "active"}
local WORDS = {"sword", "red potion", 'the "old" key', "line\nbreak", "saves\\slot", "shield", "map of the north"}

local floor, byte, char, concat = math.floor, string.byte, string.char, table.concat

local NULL, List = {}, {}
local SPACE, QUOTE, BACKSLASH, NEWLINE, COMMA, COLON, MINUS, ZERO, NINE = byte(' "\\\n,:-09', 1, -1)
local OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT, LETTER_T, LETTER_F, LETTER_N = byte("[]{}tfn", 1, -1)

local seed = 103

local function rand(n)
  seed = (seed * 1664525 + 1013904223) % 4294967296
  return floor(seed / 256) % n
end

local function invent(depth)
  local kind = depth == 4 and 6 + rand(2) or rand(depth == 0 and 6 or 11)
  if kind < 2 then return rand(20000) - 5000 end
  if kind < 4 then return WORDS[rand(#WORDS) + 1] end
  if kind == 4 then return rand(3) == 0 end
  if kind == 5 then return NULL end
  if kind % 2 == 0 then
    local list = setmetatable({}, List)
    for i = 1, rand(7) do list[i] = invent(depth - 1) end
    return list
  end
  local object = {}
  for _ = 1, 2 + rand(5) do
    local key = KEYS[rand(#KEYS) + 1]
    object[key] = invent(depth - 1)
  end
  return object
end

local ESCAPES = {["\n"] = "\\n", ['"'] = '\\"', ["\\"] = "\\\\"}

local function quote(text) return '"' .. text:gsub('[\n"\\]', ESCAPES) .. '"' end

local function stringify(value)
  if value == NULL then return "null" end
  if type(value) == "string" then return quote(value) end
  if type(value) ~= "table" then return tostring(value) end
  local parts = {}
  if getmetatable(value) == List then
    for i = 1, #value do parts[i] = stringify(value[i]) end
    return "[" .. concat(parts, ", ") .. "]"
  end
  for key in pairs(value) do parts[#parts + 1] = key end
  table.sort(parts)
  for i, key in ipairs(parts) do parts[i] = quote(key) .. ": " .. stringify(value[key]) end
  return "{" .. concat(parts, ", ") .. "}"
end

local Parser = {}
Parser.__index = Parser

function Parser.new(text) return setmetatable({text = text, position = 1}, Parser) end

function Parser:peek() return byte(self.text, self.position) or -1 end

function Parser:take()
  self.position = self.position + 1
  return byte(self.text, self.position - 1)
end

function Parser:skipSpaces()
  while self:peek() == SPACE do self.position = self.position + 1 end
end

function Parser:accept(c)
  self:skipSpaces()
  if self:peek() ~= c then return false end
  self.position = self.position + 1
  return true
end

function Parser:expect(c)
  if not self:accept(c) then error("unexpected character at " .. self.position) end
end

function Parser:keyword(word, value)
  for i = 1, #word do self:expect(byte(word, i)) end
  return value
end

function Parser:parseString()
  self:expect(QUOTE)
  local codes = {}
  while self:peek() ~= QUOTE do
    local c = self:take()
    if c == BACKSLASH then
      c = self:take()
      if c == LETTER_N then c = NEWLINE end
    end
    codes[#codes + 1] = c
  end
  self.position = self.position + 1
  return char(unpack(codes))
end

function Parser:parseValue()
  self:skipSpaces()
  local c = self:peek()
  if c == QUOTE then return self:parseString() end
  if c == LETTER_T then return self:keyword("true", true) end
  if c == LETTER_F then return self:keyword("false", false) end
  if c == LETTER_N then return self:keyword("null", NULL) end
  if self:accept(OPEN_LIST) then
    local items = setmetatable({}, List)
    while not self:accept(CLOSE_LIST) do
      if #items > 0 then self:expect(COMMA) end
      items[#items + 1] = self:parseValue()
    end
    return items
  end
  if self:accept(OPEN_OBJECT) then
    local object = {}
    if self:accept(CLOSE_OBJECT) then return object end
    repeat
      local key = self:parseString()
      self:expect(COLON)
      object[key] = self:parseValue()
    until not self:accept(COMMA)
    self:expect(CLOSE_OBJECT)
    return object
  end
  local sign, number = self:accept(MINUS) and -1 or 1, 0
  while self:peek() >= ZERO and self:peek() <= NINE do number = number * 10 + self:take() - ZERO end
  return sign * number
end

local stats = {numbers = 0, letters = 0, flags = 0}

local function walk(value)
  local kind = type(value)
  if kind == "number" then
    stats.numbers = (stats.numbers + value + 5000) % 1000003
  elseif kind == "string" then
    stats.letters = stats.letters + #value
  elseif kind == "boolean" then
    stats.flags = stats.flags + (value and 1 or 0)
  elseif value ~= NULL then
    for _, child in pairs(value) do walk(child) end
  end
end

local characters, unchanged = 0, 0
for _ = 1, N do
  local text = stringify(invent(4))
  local parsed = Parser.new(text):parseValue()
  walk(parsed)
  characters = characters + #text
  if stringify(parsed) == text then unchanged = unchanged + 1 end
end
print(characters)
print(unchanged)
print(stats.numbers)
print(stats.letters)
print(stats.flags)
