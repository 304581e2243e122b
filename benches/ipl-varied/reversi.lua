-- Two computer players meet at Reversi, each with an alpha-beta search.
local N = 22

local SIZE, EMPTY, BLACK, WHITE, DEPTH, OPENING, INFINITY = 8, 0, 1, -1, 3, 8, 1000000

local DIRECTIONS = {{-1, -1}, {-1, 0}, {-1, 1}, {0, -1}, {0, 1}, {1, -1}, {1, 0}, {1, 1}}
local WEIGHTS = {
  {90, -20, 10, 5, 5, 10, -20, 90},
  {-20, -40, -2, -2, -2, -2, -40, -20},
  {10, -2, 3, 1, 1, 3, -2, 10},
  {5, -2, 1, 0, 0, 1, -2, 5},
  {5, -2, 1, 0, 0, 1, -2, 5},
  {10, -2, 3, 1, 1, 3, -2, 10},
  {-20, -40, -2, -2, -2, -2, -40, -20},
  {90, -20, 10, 5, 5, 10, -20, 90},
}

local floor = math.floor

local seed = 102

local function rand(n)
  seed = (seed * 1664525 + 1013904223) % 4294967296
  return floor(seed / 256) % n
end

local Board = {}
Board.__index = Board

function Board.new()
  local cells = {}
  for row = 1, SIZE do
    cells[row] = {}
    for col = 1, SIZE do cells[row][col] = EMPTY end
  end
  cells[4][4], cells[5][5], cells[4][5], cells[5][4] = WHITE, WHITE, BLACK, BLACK
  return setmetatable({cells = cells}, Board)
end

function Board:captures(row, col, direction, player)
  local cells, count, r, c = self.cells, 0, row + direction[1], col + direction[2]
  while r >= 1 and r <= SIZE and c >= 1 and c <= SIZE and cells[r][c] ~= EMPTY do
    if cells[r][c] == player then return count end
    count, r, c = count + 1, r + direction[1], c + direction[2]
  end
  return 0
end

function Board:isLegal(row, col, player)
  if self.cells[row][col] ~= EMPTY then return false end
  for d = 1, #DIRECTIONS do
    if self:captures(row, col, DIRECTIONS[d], player) > 0 then return true end
  end
  return false
end

function Board:legalMoves(player)
  local moves = {}
  for row = 1, SIZE do
    for col = 1, SIZE do
      if self:isLegal(row, col, player) then moves[#moves + 1] = {row = row, col = col} end
    end
  end
  return moves
end

function Board:play(move, player)
  local turned = {}
  for _, direction in ipairs(DIRECTIONS) do
    for k = self:captures(move.row, move.col, direction, player), 1, -1 do
      local row, col = move.row + k * direction[1], move.col + k * direction[2]
      self.cells[row][col] = player
      turned[#turned + 1] = {row = row, col = col}
    end
  end
  self.cells[move.row][move.col] = player
  return turned
end

function Board:undo(move, turned)
  local cells = self.cells
  cells[move.row][move.col] = EMPTY
  for _, square in ipairs(turned) do cells[square.row][square.col] = -cells[square.row][square.col] end
end

function Board:evaluate(player)
  local score = 0
  for row = 1, SIZE do
    for col = 1, SIZE do score = score + self.cells[row][col] * WEIGHTS[row][col] end
  end
  return score * player
end

function Board:lead(player)
  local total = 0
  for _, row in ipairs(self.cells) do
    for _, cell in ipairs(row) do total = total + cell end
  end
  return total * player
end

local nodes = 0

local function search(board, player, depth, alpha, beta, passed)
  nodes = nodes + 1
  if depth == 0 then return board:evaluate(player) end
  local moves = board:legalMoves(player)
  if #moves == 0 then
    if passed then return board:lead(player) * 1000 end
    return -search(board, -player, depth, -beta, -alpha, true)
  end
  local best
  for _, move in ipairs(moves) do
    if alpha >= beta then break end
    local turned = board:play(move, player)
    local score = -search(board, -player, depth - 1, -beta, -alpha, false)
    board:undo(move, turned)
    if score > alpha then alpha, best = score, move end
  end
  return alpha, best
end

local blackWins, check = 0, 0
for _ = 1, N do
  local board, player, passes, turn = Board.new(), BLACK, 0, 0
  while passes < 2 do
    local move
    if turn < OPENING then
      local moves = board:legalMoves(player)
      if #moves > 0 then move = moves[rand(#moves) + 1] end
    else
      move = select(2, search(board, player, DEPTH, -INFINITY, INFINITY, false))
    end
    if move then
      passes = 0
      board:play(move, player)
      check = (check * 31 + (move.row - 1) * SIZE + move.col - 1) % 1000003
    else
      passes = passes + 1
    end
    player, turn = -player, turn + 1
  end
  if board:lead(BLACK) > 0 then blackWins = blackWins + 1 end
end
print(nodes)
print(blackWins)
print(check)
