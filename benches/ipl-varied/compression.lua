-- Compresses made-up prose with LZ77 and then a Huffman code, and expands it again.
local N = 42

local TEXT_SIZE, HASH_SIZE, MAX_TRIES = 20000, 4096, 16
local MIN_MATCH, MAX_MATCH, DISTANCE_BITS = 3, 34, 12
local SYMBOLS = 256 + MAX_MATCH - MIN_MATCH + 1
local WORDS = {"the", "dragon", "sleeps", "under", "a", "mountain", "of", "gold", "and", "nobody", "knows",
  "where", "brave", "knights", "ride", "through", "dark", "forests", "to", "find", "it"}

local floor, min = math.floor, math.min
local band, bor, lshift, rshift = bit.band, bit.bor, bit.lshift, bit.rshift

local seed = 104

local function rand(n)
  seed = (seed * 1664525 + 1013904223) % 4294967296
  return floor(seed / 256) % n
end

-- A table indexed from 0.
local function filled(count, value)
  local result = {}
  for i = 0, count - 1 do result[i] = value end
  return result
end

local function makeText()
  local bytes, at = {}, 0
  while at < TEXT_SIZE do
    local word = rand(9) == 0 and rand(1000) .. ". " or WORDS[rand(#WORDS) + 1] .. " "
    for i = 1, min(#word, TEXT_SIZE - at) do
      at = at + 1
      bytes[at] = word:byte(i)
    end
  end
  return bytes
end

local BitStream = {}
BitStream.__index = BitStream

function BitStream.new(capacity)
  return setmetatable({bytes = filled(capacity, 0), written = 0, consumed = 0}, BitStream)
end

function BitStream:write(value, count)
  for i = count - 1, 0, -1 do
    local at = rshift(self.written, 3)
    self.bytes[at] = bor(self.bytes[at], lshift(band(rshift(value, i), 1), band(self.written, 7)))
    self.written = self.written + 1
  end
end

function BitStream:read(count)
  local value = 0
  for _ = 1, count do
    value = bor(lshift(value, 1), band(rshift(self.bytes[rshift(self.consumed, 3)], band(self.consumed, 7)), 1))
    self.consumed = self.consumed + 1
  end
  return value
end

local function findMatches(data)
  local size = #data
  local tokens, latest, earlier, next = {}, filled(HASH_SIZE, -1), filled(size + 1, -1), 1
  for at = 1, size do
    if at + MIN_MATCH - 1 <= size then
      local hash = (data[at] * 961 + data[at + 1] * 31 + data[at + 2]) % HASH_SIZE
      earlier[at], latest[hash] = latest[hash], at
    end
    if at >= next then
      local best, distance, from = 0, 0, earlier[at]
      for _ = 1, MAX_TRIES do
        if from == -1 or at - from >= lshift(1, DISTANCE_BITS) then break end
        local run = 0
        while run < MAX_MATCH and at + run <= size and data[from + run] == data[at + run] do run = run + 1 end
        if run > best then best, distance = run, at - from end
        from = earlier[from]
      end
      if best >= MIN_MATCH then
        tokens[#tokens + 1] = {symbol = 256 + best - MIN_MATCH, distance = distance}
        next = at + best
      else
        tokens[#tokens + 1] = {symbol = data[at], distance = 0}
      end
    end
  end
  return tokens
end

local function lighter(a, b) return a.weight < b.weight or a.weight == b.weight and a.symbol < b.symbol end

local function buildTree(tokens)
  local counts, nodes = filled(SYMBOLS, 0), {}
  for _, token in ipairs(tokens) do counts[token.symbol] = counts[token.symbol] + 1 end
  for symbol = 0, SYMBOLS - 1 do
    if counts[symbol] > 0 then nodes[#nodes + 1] = {weight = counts[symbol], symbol = symbol} end
  end
  while #nodes > 1 do
    table.sort(nodes, lighter)
    local left = table.remove(nodes, 1)
    nodes[1] = {weight = left.weight + nodes[1].weight, symbol = left.symbol, left = left, right = nodes[1]}
  end
  return nodes[1]
end

local function assignCodes(node, bits, count, codes)
  if node.left then
    assignCodes(node.left, bits * 2, count + 1, codes)
    assignCodes(node.right, bits * 2 + 1, count + 1, codes)
  else
    codes[node.symbol] = {bits = bits, count = count}
  end
end

local function encode(tokens, tree)
  local codes, stream = {}, BitStream.new(TEXT_SIZE)
  assignCodes(tree, 0, 0, codes)
  for _, token in ipairs(tokens) do
    local code = codes[token.symbol]
    stream:write(code.bits, code.count)
    if token.symbol >= 256 then stream:write(token.distance, DISTANCE_BITS) end
  end
  return stream
end

local function decode(stream, tree)
  local data, at = {}, 1
  while at <= TEXT_SIZE do
    local node = tree
    while node.left do node = stream:read(1) == 0 and node.left or node.right end
    if node.symbol < 256 then
      data[at], at = node.symbol, at + 1
    else
      local distance = stream:read(DISTANCE_BITS)
      for _ = 1, node.symbol - 256 + MIN_MATCH do
        data[at] = data[at - distance]
        at = at + 1
      end
    end
  end
  return data
end

local tokenCount, bitCount, wrong, check = 0, 0, 0, 0
for _ = 1, N do
  local text = makeText()
  local tokens = findMatches(text)
  local tree = buildTree(tokens)
  local stream = encode(tokens, tree)
  local copy = decode(stream, tree)
  for at = 1, TEXT_SIZE do
    if copy[at] ~= text[at] then wrong = wrong + 1 end
  end
  tokenCount, bitCount = tokenCount + #tokens, bitCount + stream.written
  for at = 0, TEXT_SIZE - 1 do check = (check * 31 + stream.bytes[at]) % 1000003 end
end
print(tokenCount)
print(bitCount)
print(wrong)
print(check)
