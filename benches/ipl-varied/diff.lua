-- A line diff: finds the longest common subsequence of two revisions, writes a patch, and applies it.
local N = 450
local CONTEXT = 2

local insert, max, min = table.insert, math.max, math.min

local seed = 587

local function rand(n)
  seed = (seed * 1664525 + 1013904223) % 4294967296
  return math.floor(seed / 4096) % n
end

local WORDS = {"count", "total", "index", "name", "left", "right", "value", "buffer", "width", "node"}

local function word() return WORDS[rand(#WORDS) + 1] end

local function randomLine()
  local kind = rand(8)
  if kind == 0 then return "}" end
  if kind == 1 then return "" end
  if kind == 2 then return "if (" .. word() .. " < " .. rand(100) .. ") {" end
  if kind == 3 then return "  return " .. word() .. ";" end
  if kind == 4 then return "  update(" .. word() .. ", " .. word() .. ");" end
  return "  " .. word() .. " = " .. word() .. " + " .. rand(100) .. ";"
end

local function joinLines(lines) return table.concat(lines, "\n") .. "\n" end

local function splitLines(text)
  local lines = {}
  for line in text:gmatch("([^\n]*)\n") do insert(lines, line) end
  return lines
end

local function revise(lines)
  local result, i = {}, 1
  while i <= #lines do
    local roll = rand(60)
    if roll == 0 then
      i = i + rand(3)
    elseif roll == 1 then
      insert(result, randomLine())
    else
      if roll == 2 then
        for _ = 1, rand(#lines < 250 and 8 or 3) do insert(result, randomLine()) end
      end
      insert(result, lines[i])
    end
    i = i + 1
  end
  return result
end

local function diff(a, b)
  local n, m, common = #a, #b, {}
  for i = 1, n + 1 do
    local row = {}
    for j = 1, m + 1 do row[j] = 0 end
    common[i] = row
  end
  for i = n, 1, -1 do
    local row, below = common[i], common[i + 1]
    for j = m, 1, -1 do row[j] = a[i] == b[j] and below[j + 1] + 1 or max(below[j], row[j + 1]) end
  end
  local edits, i, j = {}, 1, 1
  while i <= n or j <= m do
    if a[i] == b[j] then
      insert(edits, {sign = " ", line = a[i], at = i})
      i, j = i + 1, j + 1
    elseif j > m or i <= n and common[i + 1][j] >= common[i][j + 1] then
      insert(edits, {sign = "-", line = a[i], at = i})
      i = i + 1
    else
      insert(edits, {sign = "+", line = b[j], at = i})
      j = j + 1
    end
  end
  return edits
end

local hunks = 0

local function unified(edits)
  local patch, inHunk = {}, false
  for i, edit in ipairs(edits) do
    local shown = false
    for k = max(1, i - CONTEXT), min(i + CONTEXT, #edits) do
      if edits[k].sign ~= " " then shown = true end
    end
    if shown and not inHunk then
      insert(patch, "@@ " .. edit.at .. "\n")
      hunks = hunks + 1
    end
    if shown then insert(patch, edit.sign .. edit.line .. "\n") end
    inHunk = shown
  end
  return table.concat(patch)
end

local function applyPatch(old, patch)
  local result, at = {}, 1
  local function copyUpTo(last)
    while at <= last do
      insert(result, old[at])
      at = at + 1
    end
  end
  for _, line in ipairs(splitLines(patch)) do
    local sign = line:sub(1, 1)
    if sign == "@" then
      copyUpTo(tonumber(line:sub(4)) - 1)
    else
      local body = line:sub(2)
      if sign ~= "+" then
        if old[at] ~= body then error("the patch does not fit at line " .. at) end
        at = at + 1
      end
      if sign ~= "-" then insert(result, body) end
    end
  end
  copyUpTo(#old)
  return result
end

local function countSign(edits, sign)
  local count = 0
  for _, edit in ipairs(edits) do
    if edit.sign == sign then count = count + 1 end
  end
  return count
end

local file, added, removed, restored, check = {}, 0, 0, 0, 0
for i = 1, 250 do file[i] = randomLine() end
for _ = 1, N do
  local text = joinLines(revise(file))
  local edits = diff(file, splitLines(text))
  local patch = unified(edits)
  added, removed = added + countSign(edits, "+"), removed + countSign(edits, "-")
  for i = 1, #patch do check = (check * 31 + patch:byte(i)) % 1000003 end
  file = applyPatch(file, patch)
  if joinLines(file) == text then restored = restored + 1 end
end
print("added " .. added .. " removed " .. removed .. " hunks " .. hunks)
print("restored " .. restored .. " lines " .. #file)
print(check)
