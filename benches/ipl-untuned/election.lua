-- Ranked ballots counted by plurality, Borda, instant runoff, Schulze and the single transferable vote.
local N = 200

local floor = math.floor

local seed = 810

local function rand(n)
  seed = (seed * 1664525 + 1013904223) % 4294967296
  return floor(seed / 256) % n
end

local check = 0

local function mix(value) check = (check * 31 + value) % 1000003 end

local NAMES = {"Alba", "Bruno", "Carmen", "Diego", "Elena", "Felix", "Gloria", "Hugo"}
local VOTERS, SEATS = 500, 3

local numberOf = {}
for i, name in ipairs(NAMES) do numberOf[name] = i end

local function opinion() return {economy = rand(101) + rand(101), society = rand(101) + rand(101)} end

local function byDislike(a, b) return a.dislike < b.dislike or a.dislike == b.dislike and a.name < b.name end

local function vote(candidates)
  local voter, rated, ballot = opinion(), {}, {}
  for i, candidate in ipairs(candidates) do
    local de, ds = candidate.stand.economy - voter.economy, candidate.stand.society - voter.society
    rated[i] = {name = candidate.name, dislike = de * de + ds * ds - candidate.charm}
  end
  table.sort(rated, byDislike)
  for i = 1, 3 + rand(#candidates - 2) do ballot[i] = rated[i].name end
  return ballot
end

local Tally = {}
Tally.__index = Tally

function Tally.new(names)
  local votes = {}
  for _, name in ipairs(names) do votes[name] = 0 end
  return setmetatable({names = names, votes = votes}, Tally)
end

function Tally:add(name, amount) self.votes[name] = self.votes[name] + amount end

function Tally:leader()
  local best = self.names[1]
  for _, name in ipairs(self.names) do
    if self.votes[name] > self.votes[best] then best = name end
  end
  return best
end

function Tally:trailer()
  local worst = self.names[1]
  for _, name in ipairs(self.names) do
    if self.votes[name] < self.votes[worst] then worst = name end
  end
  return worst
end

local function everyone()
  local running = {}
  for _, name in ipairs(NAMES) do running[name] = true end
  return running
end

local function listed(running)
  local names = {}
  for _, name in ipairs(NAMES) do
    if running[name] then names[#names + 1] = name end
  end
  return names
end

local function favourite(ballot, running)
  for _, name in ipairs(ballot) do
    if running[name] then return name end
  end
  return nil
end

local function plurality(ballots)
  local tally = Tally.new(NAMES)
  for _, ballot in ipairs(ballots) do tally:add(ballot[1], 1) end
  return tally:leader()
end

local function borda(ballots)
  local tally = Tally.new(NAMES)
  for _, ballot in ipairs(ballots) do
    for place, name in ipairs(ballot) do tally:add(name, #NAMES - place + 1) end
  end
  return tally:leader()
end

local function runoff(ballots)
  local running = everyone()
  while true do
    local tally, counted = Tally.new(listed(running)), 0
    for _, ballot in ipairs(ballots) do
      local name = favourite(ballot, running)
      if name then
        tally:add(name, 1)
        counted = counted + 1
      end
    end
    if 2 * tally.votes[tally:leader()] > counted then return tally:leader() end
    running[tally:trailer()] = nil
  end
end

local function schulze(ballots)
  local n, prefer, path, places = #NAMES, {}, {}, {}
  for a = 1, n do
    prefer[a], path[a] = {}, {}
    for b = 1, n do prefer[a][b] = 0 end
  end
  for _, ballot in ipairs(ballots) do
    for a = 1, n do places[a] = n + 1 end
    for place, name in ipairs(ballot) do places[numberOf[name]] = place end
    for a = 1, n do
      for b = 1, n do
        if places[a] < places[b] then prefer[a][b] = prefer[a][b] + 1 end
      end
    end
  end
  for a = 1, n do
    for b = 1, n do path[a][b] = prefer[a][b] > prefer[b][a] and prefer[a][b] or 0 end
  end
  for via = 1, n do
    for a = 1, n do
      for b = 1, n do path[a][b] = math.max(path[a][b], math.min(path[a][via], path[via][b])) end
    end
  end
  local tally = Tally.new(NAMES)
  for a = 1, n do
    for b = 1, n do
      if path[a][b] > path[b][a] then tally:add(NAMES[a], 1) end
    end
  end
  return tally:leader()
end

local function transferable(ballots)
  local running, elected, papers = everyone(), {}, {}
  for i, ballot in ipairs(ballots) do papers[i] = {ballot = ballot, weight = 1, holder = false} end
  local quota = floor(#ballots / (SEATS + 1)) + 1
  while #elected < SEATS do
    local tally = Tally.new(listed(running))
    for _, paper in ipairs(papers) do
      paper.holder = favourite(paper.ballot, running)
      if paper.holder then tally:add(paper.holder, paper.weight) end
    end
    local best = tally:leader()
    local votes = tally.votes[best]
    if votes >= quota or #tally.names + #elected <= SEATS then
      local surplus = votes > quota and (votes - quota) / votes or 0
      for _, paper in ipairs(papers) do
        if paper.holder == best then paper.weight = paper.weight * surplus end
      end
      elected[#elected + 1] = best
      running[best] = nil
    else
      running[tally:trailer()] = nil
    end
  end
  return elected
end

local RULES = {borda = borda, plurality = plurality, runoff = runoff}
local RULE_NAMES = {"borda", "plurality", "runoff"}
local agreement, seats = Tally.new(RULE_NAMES), Tally.new(NAMES)

for _ = 1, N do
  local candidates, ballots = {}, {}
  for i, name in ipairs(NAMES) do candidates[i] = {name = name, stand = opinion(), charm = rand(800)} end
  for i = 1, VOTERS do ballots[i] = vote(candidates) end
  local fairest = schulze(ballots)
  for _, rule in ipairs(RULE_NAMES) do
    local winner = RULES[rule](ballots)
    if winner == fairest then agreement:add(rule, 1) end
    mix(numberOf[winner] - 1)
  end
  for _, member in ipairs(transferable(ballots)) do
    seats:add(member, 1)
    mix(numberOf[member] - 1)
  end
end

for _, rule in ipairs(RULE_NAMES) do print(rule .. " " .. agreement.votes[rule]) end
print(seats:leader() .. " " .. seats.votes[seats:leader()])
print(check)
