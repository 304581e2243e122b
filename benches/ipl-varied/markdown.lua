-- Markdown to HTML: writes random documents, parses them into blocks, and renders emphasis, code and links.
local N = 1400

local concat = table.concat

local seed = 2004

local function rand(n)
  seed = (seed * 1664525 + 1013904223) % 4294967296
  return math.floor(seed / 256) % n
end

local ENTITIES = {["&"] = "&amp;", ["<"] = "&lt;", [">"] = "&gt;"}

local function escape(text) return (text:gsub("[&<>]", ENTITIES)) end

local function startsWith(text, prefix) return text:sub(1, #prefix) == prefix end

local used = {}

local function tag(name, content)
  used[name] = (used[name] or 0) + 1
  return "<" .. name .. ">" .. content .. "</" .. name .. ">"
end

local function inline(text)
  local html, plain, i = "", 1, 1
  while i <= #text do
    local c, span, after = text:sub(i, i), nil, i + 1
    if c == "`" then
      local stop = text:find("`", i + 1, true)
      if stop then span, after = tag("code", escape(text:sub(i + 1, stop - 1))), stop + 1 end
    elseif c == "*" or c == "_" then
      local mark = text:sub(i, i + 1) == "**" and "**" or c
      local stop = text:find(mark, i + #mark, true)
      if stop then
        span, after = tag(mark == "**" and "strong" or "em", inline(text:sub(i + #mark, stop - 1))), stop + #mark
      end
    elseif c == "[" then
      local middle = text:find("](", i, true)
      local stop = middle and text:find(")", middle, true)
      if stop then
        span = '<a href="' .. text:sub(middle + 2, stop - 1) .. '">' .. inline(text:sub(i + 1, middle - 1)) .. "</a>"
        after = stop + 1
      end
    end
    if span then html, plain = html .. escape(text:sub(plain, i - 1)) .. span, after end
    i = after
  end
  return html .. escape(text:sub(plain))
end

local function renderAll(blocks)
  local parts = {}
  for i, block in ipairs(blocks) do parts[i] = block:render() end
  return concat(parts, "\n")
end

local Text, Code, Group = {}, {}, {}
Text.__index, Code.__index, Group.__index = Text, Code, Group

function Text.new(name, text) return setmetatable({name = name, text = text}, Text) end

function Text:render() return tag(self.name, inline(self.text)) end

function Code.new(lines) return setmetatable({lines = lines}, Code) end

function Code:render() return tag("pre", escape(concat(self.lines, "\n"))) end

function Group.new(name, blocks) return setmetatable({name = name, blocks = blocks}, Group) end

function Group:render() return tag(self.name, "\n" .. renderAll(self.blocks) .. "\n") end

local function parse(lines)
  local blocks, at = {}, 1
  local function take(prefix)
    local taken = {}
    while at <= #lines and lines[at] ~= "" and startsWith(lines[at], prefix) do
      taken[#taken + 1] = lines[at]:sub(#prefix + 1)
      at = at + 1
    end
    return taken
  end
  while at <= #lines do
    local line = lines[at]
    if line == "" then
      at = at + 1
    elseif startsWith(line, "#") then
      local space = line:find(" ", 1, true)
      blocks[#blocks + 1] = Text.new("h" .. space - 1, line:sub(space + 1))
      at = at + 1
    elseif startsWith(line, "> ") then
      blocks[#blocks + 1] = Group.new("blockquote", parse(take("> ")))
    elseif startsWith(line, "- ") then
      local items = {}
      for i, item in ipairs(take("- ")) do items[i] = Text.new("li", item) end
      blocks[#blocks + 1] = Group.new("ul", items)
    elseif startsWith(line, "    ") then
      blocks[#blocks + 1] = Code.new(take("    "))
    else
      blocks[#blocks + 1] = Text.new("p", concat(take(""), " "))
    end
  end
  return blocks
end

local WORDS = {"the", "sprite", "moves", "across", "a", "screen", "while", "tiles", "scroll", "x<y", "R&D", "score", "of", "player", "2*3", "level"}
local PREFIXES = {"", "", "", "- ", "    ", "> ", "> - ", "> > "}
local HEADINGS = {"# ", "## ", "### "}

local function word() return WORDS[rand(#WORDS) + 1] end

local function phrase(count)
  local parts = {word()}
  for i = 2, count do
    local style = rand(20)
    if style == 0 then
      parts[i] = "**" .. phrase(2) .. "**"
    elseif style == 1 then
      parts[i] = "_" .. phrase(3) .. "_"
    elseif style == 2 then
      parts[i] = "`" .. word() .. "`"
    elseif style == 3 then
      parts[i] = "[" .. phrase(2) .. "](page" .. rand(100) .. ".html)"
    else
      parts[i] = word()
    end
  end
  return concat(parts, " ")
end

local function document()
  local lines = {}
  for i = 0, 15 do
    if i % 4 == 0 then lines[#lines + 1] = HEADINGS[rand(3) + 1] .. phrase(4) end
    local prefix = PREFIXES[rand(#PREFIXES) + 1]
    for _ = 1, 1 + rand(4) do lines[#lines + 1] = prefix .. phrase(4 + rand(8)) end
    lines[#lines + 1] = ""
  end
  return concat(lines, "\n") .. "\n"
end

local read, written, check = 0, 0, 0
for _ = 1, N do
  local text, lines = document(), {}
  for line in text:gmatch("([^\n]*)\n") do lines[#lines + 1] = line end
  local html = renderAll(parse(lines))
  read, written = read + #text, written + #html
  for j = 1, #html do check = (check * 31 + html:byte(j)) % 1000003 end
end
local counts = {}
for name, count in pairs(used) do counts[#counts + 1] = name .. "=" .. count end
table.sort(counts)
print(concat(counts, " "))
print(read .. " " .. written)
print(check)
