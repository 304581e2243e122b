-- K-means clustering: it scales a noisy data set, seeds centres far apart, tries several cluster
-- counts, and keeps the one with the best silhouette.
local N = 9

local floor, sqrt, max = math.floor, math.sqrt, math.max

local POINTS, FEATURES, MAX_ROUNDS = 1500, 5, 40

local seed = 1957

local function rand(n)
  seed = (seed * 1664525 + 1013904223) % 4294967296
  return floor(seed / 4096) % n
end

local function uniform() return rand(100000) / 100000 end

local function noise() return (uniform() + uniform() + uniform() - 1.5) * 2 end

local function filled(count, value)
  local values = {}
  for i = 1, count do values[i] = value end
  return values
end

local function distance2(a, b)
  local total = 0
  for i = 1, #a do
    local difference = a[i] - b[i]
    total = total + difference * difference
  end
  return total
end

local function makeData(sourceCount)
  local sources, points = {}, {}
  for i = 1, sourceCount do
    local centre = {}
    for f = 1, FEATURES do centre[f] = uniform() * 10 end
    sources[i] = {centre = centre, spread = 0.7 + uniform()}
  end
  for i = 1, POINTS do
    local origin, at = rand(sourceCount) + 1, {}
    local from = sources[origin]
    for f = 1, FEATURES do at[f] = (from.centre[f] + noise() * from.spread) * f end
    points[i] = {at = at, origin = origin}
  end
  return points
end

local function standardize(points)
  for f = 1, FEATURES do
    local total, squares = 0, 0
    for _, point in ipairs(points) do total = total + point.at[f] end
    local mean = total / POINTS
    for _, point in ipairs(points) do squares = squares + (point.at[f] - mean) * (point.at[f] - mean) end
    local deviation = sqrt(squares / POINTS)
    for _, point in ipairs(points) do point.at[f] = (point.at[f] - mean) / deviation end
  end
end

local Cluster = {}
Cluster.__index = Cluster

function Cluster.new(centre) return setmetatable({centre = centre, totals = filled(FEATURES, 0), members = 0}, Cluster) end

function Cluster:add(at)
  local totals = self.totals
  for f = 1, FEATURES do totals[f] = totals[f] + at[f] end
  self.members = self.members + 1
end

function Cluster:recentre()
  if self.members > 0 then
    self.centre = {}
    for f = 1, FEATURES do self.centre[f] = self.totals[f] / self.members end
  end
  self.totals, self.members = filled(FEATURES, 0), 0
end

local rounds = 0

local Model = {}
Model.__index = Model

function Model.new(points, k)
  local self = setmetatable({points = points, clusters = {}, labels = filled(POINTS, 0), score = 0}, Model)
  self:seedCentres(k)
  for _ = 1, MAX_ROUNDS do
    if self:improve() == 0 then break end
  end
  self.score = self:silhouette()
  return self
end

function Model:nearest(at, skip)
  local clusters, best, least = self.clusters, 0, math.huge
  for c = 1, #clusters do
    if c ~= skip then
      local d = distance2(at, clusters[c].centre)
      if d < least then best, least = c, d end
    end
  end
  return best, least
end

function Model:seedCentres(k)
  local points = self.points
  self.clusters[1] = Cluster.new(points[rand(POINTS) + 1].at)
  for c = 2, k do
    local weights, total = {}, 0
    for i = 1, POINTS do
      local _, weight = self:nearest(points[i].at, 0)
      weights[i], total = weight, total + weight
    end
    local left, i = uniform() * total, 1
    while i < POINTS and left >= weights[i] do left, i = left - weights[i], i + 1 end
    self.clusters[c] = Cluster.new(points[i].at)
  end
end

function Model:improve()
  local points, clusters, labels, moved = self.points, self.clusters, self.labels, 0
  for i = 1, POINTS do
    local label = self:nearest(points[i].at, 0)
    if label ~= labels[i] then moved = moved + 1 end
    labels[i] = label
    clusters[label]:add(points[i].at)
  end
  for _, cluster in ipairs(clusters) do cluster:recentre() end
  rounds = rounds + 1
  return moved
end

function Model:silhouette()
  local total = 0
  for i, point in ipairs(self.points) do
    local _, least = self:nearest(point.at, self.labels[i])
    local own, other = sqrt(distance2(point.at, self.clusters[self.labels[i]].centre)), sqrt(least)
    total = total + (other - own) / max(own, other)
  end
  return total / POINTS
end

function Model:purity(sourceCount)
  local votes, total = {}, 0
  for c = 1, #self.clusters do votes[c] = filled(sourceCount, 0) end
  for i, point in ipairs(self.points) do
    local counts = votes[self.labels[i]]
    counts[point.origin] = counts[point.origin] + 1
  end
  for _, counts in ipairs(votes) do total = total + max(unpack(counts)) end
  return total
end

local exact, pure, check = 0, 0, 0
for _ = 1, N do
  local sourceCount = 4 + rand(6)
  local points, best = makeData(sourceCount), nil
  standardize(points)
  for k = 3, 10 do
    local model = Model.new(points, k)
    if not best or model.score > best.score then best = model end
  end
  if #best.clusters == sourceCount then exact = exact + 1 end
  pure = pure + best:purity(sourceCount)
  check = (check * 31 + floor(best.score * 1000000)) % 1000003
end
print(exact .. " of " .. N)
print(rounds .. " " .. pure)
print(check)
