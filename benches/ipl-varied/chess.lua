-- A chess move generator. Plays random games and counts the positions two moves ahead.
local N = 9

local floor, abs = math.floor, math.abs

local seed = 402

local function rand(n)
  seed = (seed * 1664525 + 1013904223) % 4294967296
  return floor(seed / 256) % n
end

local STRAIGHT = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}}
local DIAGONAL = {{1, 1}, {-1, 1}, {-1, -1}, {1, -1}}
local AROUND = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}, {1, 1}, {-1, 1}, {-1, -1}, {1, -1}}
local JUMPS = {{1, 2}, {2, 1}, {2, -1}, {1, -2}, {-1, -2}, {-2, -1}, {-2, 1}, {-1, 2}}
local STEPS = {knight = JUMPS, bishop = DIAGONAL, rook = STRAIGHT, queen = AROUND, king = AROUND}
local KINDS = {p = "pawn", n = "knight", b = "bishop", r = "rook", q = "queen", k = "king"}
local PROMOTIONS = {"queen", "rook", "bishop", "knight"}

local function inside(x, y) return x >= 1 and x <= 8 and y >= 1 and y <= 8 end

local Game = {}
Game.__index = Game

-- Squares count from 1, and an empty one holds false.
function Game.new(layout)
  local self = setmetatable({board = {}, whiteToMove = true, passing = false, history = {}}, Game)
  for y = 1, 8 do
    self.board[y] = {}
    for x = 1, 8 do
      local letter = layout:sub(y * 8 - 8 + x, y * 8 - 8 + x)
      local piece = letter ~= "." and {kind = KINDS[letter:lower()], white = letter < "a", x = x, y = y, moves = 0}
      if letter == "K" then self.whiteKing = piece end
      if letter == "k" then self.blackKing = piece end
      self.board[y][x] = piece
    end
  end
  return self
end

function Game:holds(x, y, kind, white)
  local piece = inside(x, y) and self.board[y][x]
  return piece and piece.white == white and piece.kind == kind
end

function Game:attacked(x, y, byWhite)
  local behind = byWhite and y + 1 or y - 1
  if self:holds(x - 1, behind, "pawn", byWhite) or self:holds(x + 1, behind, "pawn", byWhite) then return true end
  for d = 1, 8 do
    local dx, dy = AROUND[d][1], AROUND[d][2]
    if self:holds(x + JUMPS[d][1], y + JUMPS[d][2], "knight", byWhite) or self:holds(x + dx, y + dy, "king", byWhite) then
      return true
    end
    local tx, ty = x + dx, y + dy
    while inside(tx, ty) and not self.board[ty][tx] do tx, ty = tx + dx, ty + dy end
    if self:holds(tx, ty, "queen", byWhite) or self:holds(tx, ty, d <= 4 and "rook" or "bishop", byWhite) then
      return true
    end
  end
  return false
end

function Game:place(piece, x, y)
  self.board[piece.y][piece.x] = false
  self.board[y][x] = piece
  piece.x, piece.y = x, y
end

function Game:play(move)
  local piece = move.piece
  self.history[#self.history + 1] = {move = move, x = piece.x, y = piece.y, passing = self.passing}
  self.passing = piece.kind == "pawn" and abs(move.y - piece.y) == 2 and move.x
  if move.taken then self.board[move.taken.y][move.taken.x] = false end
  if move.rook then self:place(move.rook, (piece.x + move.x) / 2, move.y) end
  if move.promotion then piece.kind = move.promotion end
  self:place(piece, move.x, move.y)
  piece.moves = piece.moves + 1
  self.whiteToMove = not self.whiteToMove
end

function Game:undo()
  local before = table.remove(self.history)
  local move = before.move
  self:place(move.piece, before.x, before.y)
  move.piece.moves = move.piece.moves - 1
  if move.promotion then move.piece.kind = "pawn" end
  if move.rook then self:place(move.rook, move.x == 7 and 8 or 1, move.y) end
  if move.taken then self.board[move.taken.y][move.taken.x] = move.taken end
  self.passing = before.passing
  self.whiteToMove = not self.whiteToMove
end

local function addPawnMove(moves, pawn, x, y, taken)
  if y == 1 or y == 8 then
    for i = 1, #PROMOTIONS do
      moves[#moves + 1] = {piece = pawn, x = x, y = y, taken = taken, promotion = PROMOTIONS[i]}
    end
  else
    moves[#moves + 1] = {piece = pawn, x = x, y = y, taken = taken}
  end
end

function Game:addPawnMoves(moves, pawn)
  local board, forward = self.board, pawn.white and -1 or 1
  local y = pawn.y + forward
  if not board[y][pawn.x] then
    addPawnMove(moves, pawn, pawn.x, y, false)
    if pawn.y == (pawn.white and 7 or 2) and not board[y + forward][pawn.x] then
      addPawnMove(moves, pawn, pawn.x, y + forward, false)
    end
  end
  for x = pawn.x - 1, pawn.x + 1, 2 do
    if inside(x, y) then
      if board[y][x] and board[y][x].white ~= pawn.white then
        addPawnMove(moves, pawn, x, y, board[y][x])
      elseif self.passing == x and pawn.y == (pawn.white and 4 or 5) then
        addPawnMove(moves, pawn, x, y, board[pawn.y][x])
      end
    end
  end
end

function Game:addCastling(moves, king, corner, dx)
  local y, row = king.y, self.board[king.y]
  if not self:holds(corner, y, "rook", king.white) or row[corner].moves > 0 then return end
  for x = 5 + dx, corner - dx, dx do
    if row[x] then return end
  end
  if not self:attacked(5, y, not king.white) and not self:attacked(5 + dx, y, not king.white) then
    moves[#moves + 1] = {piece = king, x = 5 + 2 * dx, y = y, rook = row[corner]}
  end
end

function Game:addPieceMoves(moves, piece)
  local steps, slides = STEPS[piece.kind], piece.kind ~= "knight" and piece.kind ~= "king"
  for d = 1, #steps do
    local dx, dy = steps[d][1], steps[d][2]
    local x, y = piece.x + dx, piece.y + dy
    while inside(x, y) do
      local other = self.board[y][x]
      if not other or other.white ~= piece.white then moves[#moves + 1] = {piece = piece, x = x, y = y, taken = other} end
      if other or not slides then break end
      x, y = x + dx, y + dy
    end
  end
end

function Game:legalMoves()
  local moves, king = {}, self.whiteToMove and self.whiteKing or self.blackKing
  for y = 1, 8 do
    for x = 1, 8 do
      local piece = self.board[y][x]
      if piece and piece.white == self.whiteToMove then
        if piece.kind == "pawn" then self:addPawnMoves(moves, piece) else self:addPieceMoves(moves, piece) end
      end
    end
  end
  if king.moves == 0 then
    self:addCastling(moves, king, 8, 1)
    self:addCastling(moves, king, 1, -1)
  end
  local legal = {}
  for i = 1, #moves do
    self:play(moves[i])
    if not self:attacked(king.x, king.y, self.whiteToMove) then legal[#legal + 1] = moves[i] end
    self:undo()
  end
  return legal
end

local function countPositions(game, depth)
  local moves = game:legalMoves()
  if depth == 1 then return #moves end
  local count = 0
  for i = 1, #moves do
    game:play(moves[i])
    count = count + countPositions(game, depth - 1)
    game:undo()
  end
  return count
end

local OPENING = "rnbqkbnrpppppppp................................PPPPPPPPRNBQKBNR"
local MIDDLE = "r...k..rp.ppqpb.bn..pnp....PN....p..P.....N..Q.pPPPBBPPPR...K..R"

local positions, captures, check = 0, 0, 0
for number = 0, N - 1 do
  local game = Game.new(number % 2 == 0 and OPENING or MIDDLE)
  for _ = 1, 100 do
    local moves = game:legalMoves()
    if #moves == 0 then break end
    positions = positions + countPositions(game, 2)
    local move = moves[rand(#moves) + 1]
    if move.taken then captures = captures + 1 end
    check = (check * 31 + (move.y - 1) * 8 + move.x - 1) % 1000003
    game:play(move)
  end
end
print(countPositions(Game.new(MIDDLE), 3))
print(positions .. " " .. captures)
print(check)
