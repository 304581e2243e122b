-- Makes up formulas as text, splits them into tokens, parses them into trees,
-- evaluates them and writes them out again.
local N = 100000

local NAMES = {"width", "height", "x", "y", "speed"}
local OPERATORS = {"+", "-", "*"}
local MODULUS = 10007

local byte, sub = string.byte, string.sub
local floor = math.floor

local seed = 17

local function rand(n)
  seed = (seed * 1664525 + 1013904223) % 4294967296
  return floor(seed / 256) % n
end

local function formula(depth)
  local kind = rand(depth == 0 and 2 or 8)
  if kind == 0 then return tostring(rand(1000)) end
  if kind == 1 then return NAMES[rand(#NAMES) + 1] end
  if kind == 2 then return "(" .. formula(depth - 1) .. ")" end
  return formula(depth - 1) .. " " .. OPERATORS[rand(3) + 1] .. " " .. formula(depth - 1)
end

local function isDigit(c) return c >= 48 and c <= 57 end
local function isLetter(c) return c >= 97 and c <= 122 end

local Parser = {}
Parser.__index = Parser

function Parser:takeWhile(test)
  local text, position = self.text, self.position
  while position <= #text and test(byte(text, position)) do position = position + 1 end
  self.word = sub(text, self.position, position - 1)
  self.position = position
end

function Parser:advance()
  local text = self.text
  while byte(text, self.position) == 32 do self.position = self.position + 1 end
  local c = byte(text, self.position)
  if not c then
    self.kind = "end"
  elseif isDigit(c) then
    self.kind = "number"
    self:takeWhile(isDigit)
  elseif isLetter(c) then
    self.kind = "name"
    self:takeWhile(isLetter)
  else
    self.kind = string.char(c)
    self.position = self.position + 1
  end
end

function Parser:factor()
  local tree = self.word
  if self.kind == "number" then
    tree = tonumber(self.word)
  elseif self.kind == "(" then
    self:advance()
    tree = self:expression()
  end
  self:advance()
  return tree
end

function Parser:term()
  local tree = self:factor()
  while self.kind == "*" do
    self:advance()
    tree = {operator = "*", left = tree, right = self:factor()}
  end
  return tree
end

function Parser:expression()
  local tree = self:term()
  while self.kind == "+" or self.kind == "-" do
    local operator = self.kind
    self:advance()
    tree = {operator = operator, left = tree, right = self:term()}
  end
  return tree
end

local function parse(text)
  local parser = setmetatable({text = text, position = 1, kind = "start", word = ""}, Parser)
  parser:advance()
  return parser:expression()
end

local function evaluate(tree, variables)
  if type(tree) == "number" then return tree end
  if type(tree) == "string" then return variables[tree] end
  local left, right = evaluate(tree.left, variables), evaluate(tree.right, variables)
  if tree.operator == "+" then return (left + right) % MODULUS end
  if tree.operator == "-" then return (left - right) % MODULUS end
  return left * right % MODULUS
end

local function toPostfix(tree)
  if type(tree) ~= "table" then return tostring(tree) end
  return toPostfix(tree.left) .. " " .. toPostfix(tree.right) .. " " .. tree.operator
end

local variables = {width = 256, height = 192, x = 0, y = 0, speed = 3}
local letters, check = 0, 0
for _ = 1, N do
  local tree = parse(formula(5))
  variables.x = evaluate(tree, variables)
  variables.y = evaluate(tree, variables)
  letters = letters + #toPostfix(tree)
  check = (check * 31 + variables.y) % 1000003
end
print(letters)
print(check)
