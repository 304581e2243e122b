-- A stack machine that branches on its opcodes, counting the steps of Collatz sequences.
local N = 60000

local PUSH, LOAD, STORE, ADD, MULTIPLY, DIVIDE, REMAINDER = 0, 1, 2, 3, 4, 5, 6
local LESS, JUMP, JUMP_IF_ZERO, CALL, RETURN, HALT = 7, 8, 9, 10, 11, 12

local COLLATZ = {
  [0] = PUSH, 0, STORE, 1,
  PUSH, 1, LOAD, 0, LESS, JUMP_IF_ZERO, 24,
  CALL, 27, STORE, 0, LOAD, 1, PUSH, 1, ADD, STORE, 1, JUMP, 4,
  LOAD, 1, HALT,
  LOAD, 0, PUSH, 2, REMAINDER, JUMP_IF_ZERO, 43,
  LOAD, 0, PUSH, 3, MULTIPLY, PUSH, 1, ADD, RETURN,
  LOAD, 0, PUSH, 2, DIVIDE, RETURN,
}

local floor = math.floor

local seed = 14

local function rand(n)
  seed = (seed * 1664525 + 1013904223) % 4294967296
  return floor(seed / 256) % n
end

local Machine = {}
Machine.__index = Machine

function Machine:push(value)
  self.top = self.top + 1
  self.stack[self.top] = value
end

function Machine:pop()
  self.top = self.top - 1
  return self.stack[self.top + 1]
end

function Machine:run(input)
  local code, returns, variables = self.code, self.returns, self.variables
  local pc, depth = 0, 0
  variables[0] = input
  while true do
    self.executed = self.executed + 1
    local op = code[pc]
    pc = pc + 1
    if op == PUSH then
      self:push(code[pc])
      pc = pc + 1
    elseif op == LOAD then
      self:push(variables[code[pc]])
      pc = pc + 1
    elseif op == STORE then
      variables[code[pc]] = self:pop()
      pc = pc + 1
    elseif op == ADD then
      self:push(self:pop() + self:pop())
    elseif op == MULTIPLY then
      self:push(self:pop() * self:pop())
    elseif op == DIVIDE then
      local right = self:pop()
      self:push(floor(self:pop() / right))
    elseif op == REMAINDER then
      local right = self:pop()
      self:push(self:pop() % right)
    elseif op == LESS then
      local right = self:pop()
      self:push(self:pop() < right and 1 or 0)
    elseif op == JUMP then
      pc = code[pc]
    elseif op == JUMP_IF_ZERO then
      pc = self:pop() == 0 and code[pc] or pc + 1
    elseif op == CALL then
      depth = depth + 1
      returns[depth] = pc + 1
      pc = code[pc]
    elseif op == RETURN then
      pc = returns[depth]
      depth = depth - 1
    elseif op == HALT then
      return self:pop()
    else
      error("bad opcode at " .. pc - 1)
    end
  end
end

local machine = setmetatable({code = COLLATZ, stack = {}, returns = {}, variables = {[0] = 0, 0},
                              top = 0, executed = 0}, Machine)
local longest, check = 0, 0
for _ = 1, N do
  local steps = machine:run(1 + rand(10000))
  longest = math.max(longest, steps)
  check = (check * 31 + steps) % 1000003
end
print(machine.executed)
print(longest)
print(check)
