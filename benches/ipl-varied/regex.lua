-- Compiles regular expressions to automata and searches a made-up log with them.
local N = 30000

local PATTERNS = {
  "[a-z]+@[a-z]+\\.(com|org)",
  "[0-9]+\\.[0-9]+\\.[0-9]+",
  "(error|warn(ing)?) .*disk",
  "0x[0-9a-f]+ [^ ]*e ",
  "(a|e|i|o|u)(r|s|t)+(a|e|i|o|u)",
  "l(o|a)(g|d|ad)(in|ed)? [0-9]",
}
local WORDS = {"error", "warning", "warn", "disk", "full", "login", "loaded", "user", "save", "game", "level", "retry"}

local floor = math.floor

local seed = 202

local function rand(n)
  seed = (seed * 1664525 + 1013904223) % 4294967296
  return floor(seed / 256) % n
end

local function parse(pattern)
  local at, choice = 1, nil
  local function sees(c) return pattern:sub(at, at) == c end
  local function take()
    at = at + 1
    return pattern:byte(at - 1)
  end
  local function eat(c) return sees(c) and take() ~= nil end
  local function atom()
    if eat("(") then
      local inner = choice()
      eat(")")
      return inner
    end
    if eat(".") then return {kind = "set", ranges = {}, negated = true} end
    if eat("[") then
      local negated, ranges = eat("^"), {}
      while not eat("]") do
        local low = take()
        ranges[#ranges + 1] = {low, eat("-") and take() or low}
      end
      return {kind = "set", ranges = ranges, negated = negated}
    end
    eat("\\")
    local c = take()
    return {kind = "set", ranges = {{c, c}}, negated = false}
  end
  local function sequence()
    local node = atom()
    if eat("*") then
      node = {kind = "maybe", body = {kind = "repeat", body = node}}
    elseif eat("+") then
      node = {kind = "repeat", body = node}
    elseif eat("?") then
      node = {kind = "maybe", body = node}
    end
    if at > #pattern or sees("|") or sees(")") then return node end
    return {kind = "then", left = node, right = sequence()}
  end
  function choice()
    local node = sequence()
    return eat("|") and {kind = "or", left = node, right = choice()} or node
  end
  return choice()
end

local function newState(test, next, other) return {test = test, next = next, other = other, visited = -1} end

local function compile(node, next)
  if node.kind == "then" then return compile(node.left, compile(node.right, next)) end
  if node.kind == "or" then return newState(false, compile(node.left, next), compile(node.right, next)) end
  if node.kind == "maybe" then return newState(false, compile(node.body, next), next) end
  if node.kind == "repeat" then
    local loop = newState(false, false, next)
    loop.next = compile(node.body, loop)
    return loop.next
  end
  local ranges, negated = node.ranges, node.negated
  return newState(function(c)
    for i = 1, #ranges do
      if c >= ranges[i][1] and c <= ranges[i][2] then return not negated end
    end
    return negated
  end, next, false)
end

local Regex = {}
Regex.__index = Regex

function Regex.new(pattern)
  local start = compile(parse(pattern), newState(false, false, false))
  return setmetatable({start = start, step = 0, matched = false}, Regex)
end

-- Returns the new number of states in the list.
function Regex:follow(state, into, count)
  if state.visited == self.step then return count end
  state.visited = self.step
  if state.test then
    into[count + 1] = state
    return count + 1
  elseif not state.next then
    self.matched = true
    return count
  end
  return self:follow(state.other, into, self:follow(state.next, into, count))
end

function Regex:search(text)
  local current, following, count = {}, {}, 0
  self.matched, self.step = false, self.step + 1
  for i = 1, #text do
    count = self:follow(self.start, current, count)
    self.step = self.step + 1
    local c, added = text:byte(i), 0
    for k = count, 1, -1 do
      local state = current[k]
      if state.test(c) then added = self:follow(state.next, following, added) end
    end
    if self.matched then return i end
    current, following, count = following, current, added
  end
end

local function word() return WORDS[rand(#WORDS) + 1] end

local function makeLine()
  local parts = {}
  for i = 1, 4 + rand(8) do
    local kind = rand(15)
    if kind == 0 then
      parts[i] = word() .. "@" .. word() .. (rand(3) == 0 and ".net" or ".org")
    elseif kind == 1 then
      parts[i] = rand(10) .. "." .. rand(100) .. (rand(3) == 0 and "" or ".1")
    elseif kind == 2 then
      parts[i] = "0x" .. rand(5000) .. "f"
    else
      parts[i] = word()
    end
  end
  return table.concat(parts, " ") .. " "
end

local regexes, hits, check = {}, {}, 0
for r, pattern in ipairs(PATTERNS) do regexes[r], hits[r] = Regex.new(pattern), 0 end
for _ = 1, N do
  local line = makeLine()
  for r, regex in ipairs(regexes) do
    local last = regex:search(line)
    if last then hits[r], check = hits[r] + 1, (check * 31 + last) % 1000003 end
  end
end
print(table.concat(hits, "\n"))
print(check)
