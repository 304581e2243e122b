-- A football league of two divisions: clubs pick their teams, play home and away minute by
-- minute, and go up or down by the tables.
local N = 55

local floor, min, max = math.floor, math.min, math.max

local CLUBS = 16
local TOWNS, ENDINGS = {"Ash", "Brook", "Carl", "Dun", "Elm", "Fair", "Glen", "Hart"}, {"ford", "ton", "bury", "field"}
local SYLLABLES = {"ba", "ro", "mi", "del", "san", "ko", "ti", "var", "nu", "les", "go", "ri"}
local FORMATION = {keeper = 1, defender = 4, midfielder = 4, forward = 2}
local ROLES = {"defender", "forward", "keeper", "midfielder"}

local seed = 1888

local function rand(n)
  seed = (seed * 1664525 + 1013904223) % 4294967296
  return floor(seed / 4096) % n
end

local function pick(items) return items[rand(#items) + 1] end

local function contains(items, wanted)
  for i = 1, #items do
    if items[i] == wanted then return true end
  end
  return false
end

local Player = {}
Player.__index = Player

function Player.new(role, shirt)
  local name = pick(SYLLABLES) .. pick(SYLLABLES) .. pick(SYLLABLES)
  return setmetatable({role = role, shirt = shirt, name = name, age = 18 + rand(14), skill = 40 + rand(45), fitness = 100, injured = 0}, Player)
end

function Player:rating() return self.injured > 0 and 0 or floor(self.skill * self.fitness / 100) end

local function better(a, b)
  local ours, theirs = a:rating(), b:rating()
  return ours > theirs or ours == theirs and a.shirt < b.shirt
end

local Club = {}
Club.__index = Club

function Club.new(name)
  local squad = {}
  for _, role in ipairs(ROLES) do
    for _ = 0, FORMATION[role] do squad[#squad + 1] = Player.new(role, #squad + 1) end
  end
  return setmetatable({name = name, squad = squad, won = 0, drawn = 0, lost = 0, scored = 0, conceded = 0}, Club)
end

function Club:points() return 3 * self.won + self.drawn end

function Club:pickTeam()
  local ranked, team = {unpack(self.squad)}, {}
  table.sort(ranked, better)
  for _, role in ipairs(ROLES) do
    local line = {}
    for _, player in ipairs(ranked) do
      if player.role == role and #line < FORMATION[role] then line[#line + 1] = player end
    end
    team[role] = line
  end
  return team
end

function Club:record(team, ours, theirs)
  self.scored, self.conceded = self.scored + ours, self.conceded + theirs
  if ours > theirs then self.won = self.won + 1
  elseif ours == theirs then self.drawn = self.drawn + 1
  else self.lost = self.lost + 1 end
  for _, player in ipairs(self.squad) do
    if player.injured > 0 then player.injured = player.injured - 1 end
    if contains(team[player.role], player) then
      player.fitness = max(50, player.fitness - rand(8))
      if rand(60) == 0 then player.injured = 1 + rand(6) end
    else
      player.fitness = min(100, player.fitness + 15)
    end
  end
end

function Club:summerBreak()
  self.won, self.drawn, self.lost, self.scored, self.conceded = 0, 0, 0, 0, 0
  for i, player in ipairs(self.squad) do
    player.age, player.fitness = player.age + 1, 100
    player.skill = player.skill + (player.age < 28 and rand(4) or -rand(4))
    if player.age > 34 then self.squad[i] = Player.new(player.role, i) end
  end
end

local function strength(players)
  local total = 0
  for i = 1, #players do total = total + players[i]:rating() end
  return total
end

local function side(club, bonus)
  local team = club:pickTeam()
  return {club = club, team = team, goals = 0, midfield = strength(team.midfielder) + bonus,
    attack = strength(team.forward), defence = strength(team.defender)}
end

local function playMatch(homeClub, awayClub, scorers)
  local home, away = side(homeClub, 40), side(awayClub, 10)
  for _ = 1, 90 do
    local us, them = away, home
    if rand(home.midfield + away.midfield) < home.midfield then us, them = home, away end
    if rand(us.attack + 2 * them.defence + 1) < us.attack then
      local shooter = pick(rand(3) == 0 and us.team.midfielder or us.team.forward)
      if rand(6 * them.team.keeper[1]:rating() + 100) < shooter:rating() then
        local key = shooter.name .. " of " .. us.club.name
        us.goals, scorers[key] = us.goals + 1, (scorers[key] or 0) + 1
      end
    end
  end
  homeClub:record(home.team, home.goals, away.goals)
  awayClub:record(away.team, away.goals, home.goals)
end

local function above(a, b)
  if a:points() ~= b:points() then return a:points() > b:points() end
  if a.scored - a.conceded ~= b.scored - b.conceded then return a.scored - a.conceded > b.scored - b.conceded end
  return a.name < b.name
end

local function row(club)
  return ("%11s%3d%3d%3d%8s%4d"):format(club.name, club.won, club.drawn, club.lost, club.scored .. ":" .. club.conceded, club:points())
end

local check, bestScorer, bestGoals = 0, "", 0

local function publish(line)
  for i = 1, #line do check = (check * 31 + line:byte(i)) % 1000003 end
end

local function playSeason(clubs)
  local scorers, standings = {}, {unpack(clubs)}
  for week = 0, 2 * (CLUBS - 1) - 1 do
    for i = 0, CLUBS / 2 - 1 do
      local a, b = clubs[(week + i) % (CLUBS - 1) + 1], clubs[i == 0 and CLUBS or (week - i) % (CLUBS - 1) + 1]
      if week % 2 == 0 then playMatch(a, b, scorers) else playMatch(b, a, scorers) end
    end
    table.sort(standings, above)
    publish(row(standings[1]))
  end
  for i, club in ipairs(standings) do publish(("%2d%s"):format(i, row(club))) end
  local names = {}
  for name in pairs(scorers) do names[#names + 1] = name end
  table.sort(names)
  for _, name in ipairs(names) do
    if scorers[name] > bestGoals then bestScorer, bestGoals = name, scorers[name] end
  end
  return standings
end

local upper, lower, champion = {}, {}, ""
for _, ending in ipairs(ENDINGS) do
  for _, town in ipairs(TOWNS) do table.insert(#upper < CLUBS and upper or lower, Club.new(town .. ending)) end
end
for _ = 1, N do
  upper = playSeason(upper)
  lower = playSeason(lower)
  champion = row(upper[1])
  for i = 1, 3 do upper[CLUBS + 1 - i], lower[i] = lower[i], upper[CLUBS + 1 - i] end
  for i = 1, CLUBS do
    upper[i]:summerBreak()
    lower[i]:summerBreak()
  end
end
print(champion)
print(bestScorer .. " " .. bestGoals)
print(check)
