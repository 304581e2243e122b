-- A two-pass assembler and its CPU. The assembly program sorts a table and finds common divisors,
-- and is rebuilt with new constants for each run.
local N = 4000

local floor = math.floor
local band, bor, lshift, rshift, arshift = bit.band, bit.bor, bit.lshift, bit.rshift, bit.arshift

local PROGRAM = [[

        li r1, SEED
        li r3, COUNT
fill:   li r4, 75           ; r1 steps through the random numbers
        mul r1, r4
        li r4, 32749
        mod r1, r4
        st r1, r2, table
        addi r2, 1
        blt r2, r3, fill
        li r2, 1
outer:  ld r4, r2, table    ; insertion sort
        mov r1, r2
inner:  ld r5, r1, table - 1
        blt r5, r4, place
        st r5, r1, table
        addi r1, -1
        blt r0, r1, inner
place:  st r4, r1, table
        addi r2, 1
        blt r2, r3, outer
pairs:  ld r4, r2, table - 1
        ld r5, r3, table - 1
        call gcd
        out r4
        addi r2, -1
        blt r0, r2, pairs
        halt
gcd:    beq r5, r0, done    ; leaves the divisor in r4
        mod r4, r5
        mov r6, r4
        mov r4, r5
        mov r5, r6
        jmp gcd
done:   ret
table:  .space COUNT + 1
]]

local HALT, LI, MOV, ADDI, MUL, MOD, LD, ST = 0, 1, 2, 3, 4, 5, 6, 7
local JMP, BEQ, BLT, CALL, RET, OUT = 8, 9, 10, 11, 12, 13

local function form(code, registers, value) return {code = code, registers = registers, value = value} end

local FORMS = {
  halt = form(HALT, 0, false), li = form(LI, 1, true), mov = form(MOV, 2, false), addi = form(ADDI, 1, true),
  mul = form(MUL, 2, false), mod = form(MOD, 2, false), ld = form(LD, 2, true), st = form(ST, 2, true),
  jmp = form(JMP, 0, true), beq = form(BEQ, 2, true), blt = form(BLT, 2, true), call = form(CALL, 0, true),
  ret = form(RET, 0, false), out = form(OUT, 1, false),
}

local seed = 6502

local function rand(n)
  seed = (seed * 1664525 + 1013904223) % 4294967296
  return floor(seed / 4096) % n
end

local NEWLINE, SPACE, COMMA, DOT, SEMICOLON = ("\n ,.;"):byte(1, 5)

local function isDigit(c) return c >= 48 and c <= 57 end

local function isWordChar(c) return isDigit(c) or c >= 97 and c <= 122 or c >= 65 and c <= 90 or c == DOT end

local function tokenize(text)
  local lines, tokens, start, comment = {}, {}, 1, false
  for i = 1, #text do
    local c = text:byte(i)
    if comment or not isWordChar(c) then
      if start < i then tokens[#tokens + 1] = text:sub(start, i - 1) end
      start = i + 1
      if c == NEWLINE then
        if #tokens > 0 then lines[#lines + 1] = tokens end
        tokens, comment = {}, false
      elseif c == SEMICOLON then
        comment = true
      elseif not comment and c ~= SPACE and c ~= COMMA then
        tokens[#tokens + 1] = text:sub(i, i)
      end
    end
  end
  return lines
end

local function evaluate(tokens, from, symbols)
  local total, sign = 0, 1
  for i = from, #tokens do
    local token = tokens[i]
    if token == "+" or token == "-" then
      sign = token == "+" and 1 or -1
    elseif isDigit(token:byte(1)) then
      total = total + sign * tonumber(token)
    else
      total = total + sign * (symbols[token] or error("unknown symbol " .. token))
    end
  end
  return total
end

local function assemble(text)
  local symbols, pending, address = {}, {}, 0
  for _, tokens in ipairs(tokenize(text)) do
    local at = 1
    if tokens[2] == ":" then symbols[tokens[1]], at = address, 3 end
    if tokens[at] == ".equ" then
      symbols[tokens[at + 1]] = evaluate(tokens, at + 2, symbols)
    elseif tokens[at] == ".space" then
      address = address + evaluate(tokens, at + 1, symbols)
    else
      pending[#pending + 1] = {shape = FORMS[tokens[at]], tokens = tokens, at = at + 1, address = address}
      address = address + 1
    end
  end
  local image = {}
  for i = 1, address do image[i] = 0 end
  for _, line in ipairs(pending) do
    local shape = line.shape
    local word = lshift(shape.code, 24)
    for i = 0, shape.registers - 1 do word = bor(word, lshift(line.tokens[line.at + i]:byte(2) - 48, 20 - 4 * i)) end
    if shape.value then word = bor(word, band(evaluate(line.tokens, line.at + shape.registers, symbols), 0xffff)) end
    image[line.address + 1] = word
  end
  return image
end

local Cpu = {}
Cpu.__index = Cpu

function Cpu.new(memory)
  return setmetatable({memory = memory, r = {0, 0, 0, 0, 0, 0, 0, 0}, returns = {}, pc = 0, cycles = 0, output = 0, halted = false}, Cpu)
end

function Cpu:step()
  local memory, r = self.memory, self.r
  self.pc, self.cycles = self.pc + 1, self.cycles + 1
  local word = memory[self.pc]
  local op, a, b = rshift(word, 24), band(rshift(word, 20), 15) + 1, band(rshift(word, 16), 15) + 1
  local value = arshift(lshift(word, 16), 16)
  if op == HALT then self.halted = true
  elseif op == LI then r[a] = value
  elseif op == MOV then r[a] = r[b]
  elseif op == ADDI then r[a] = r[a] + value
  elseif op == MUL then r[a] = r[a] * r[b]
  elseif op == MOD then r[a] = r[a] % r[b]
  elseif op == LD then r[a] = memory[r[b] + value + 1]
  elseif op == ST then memory[r[b] + value + 1] = r[a]
  elseif op == JMP then self.pc = value
  elseif op == BEQ then if r[a] == r[b] then self.pc = value end
  elseif op == BLT then if r[a] < r[b] then self.pc = value end
  elseif op == CALL then self.returns[#self.returns + 1], self.pc = self.pc, value
  elseif op == RET then self.pc = table.remove(self.returns)
  elseif op == OUT then self.output = (self.output * 31 + r[a]) % 1000003
  else error("bad instruction at " .. self.pc - 1) end
end

local words, cycles, check = 0, 0, 0
for _ = 1, N do
  local cpu = Cpu.new(assemble((".equ SEED, %d\n.equ COUNT, %d\n%s"):format(1 + rand(30000), 16 + rand(48), PROGRAM)))
  while not cpu.halted do cpu:step() end
  words, cycles, check = words + #cpu.memory, cycles + cpu.cycles, (check * 31 + cpu.output) % 1000003
end
print(words .. " words")
print(cycles .. " cycles")
print(check)
