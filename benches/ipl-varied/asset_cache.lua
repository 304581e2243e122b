-- Three cache policies serve the same requests for a game's files.
local N = 140000

local FOLDERS, FILES = {"tiles", "sprites", "sounds", "maps"}, 3000

local floor = math.floor

local seed = 306

local function rand(n)
  seed = (seed * 1664525 + 1013904223) % 4294967296
  return floor(seed / 256) % n
end

local Disk = {}
Disk.__index = Disk

function Disk.new() return setmetatable({bytesRead = 0}, Disk) end

function Disk:fetch(path)
  local hash = 7
  for i = 1, #path do hash = (hash * 31 + path:byte(i)) % 65521 end
  local asset = {path = path, bytes = 1 + hash % 64, stamp = hash}
  self.bytesRead = self.bytesRead + asset.bytes
  return asset
end

local Cache = {}
Cache.__index = Cache

function Cache.new(class, budget, backing)
  return setmetatable({budget = budget, backing = backing, entries = {}, used = 0, hits = 0, evictions = 0}, class)
end

function Cache:lookUp(path)
  local entry = self.entries[path]
  if entry then self.hits = self.hits + 1 end
  return entry
end

function Cache:admit(entry)
  self.entries[entry.asset.path] = entry
  self.used = self.used + entry.asset.bytes
end

function Cache:evict(entry)
  self.entries[entry.asset.path] = nil
  self.used, self.evictions = self.used - entry.asset.bytes, self.evictions + 1
end

function Cache:isOverBudget() return self.used > self.budget end

local LeastRecent = setmetatable({}, Cache)
LeastRecent.__index = LeastRecent

function LeastRecent.new(budget, backing)
  local cache = Cache.new(LeastRecent, budget, backing)
  cache.newest, cache.oldest = false, false
  return cache
end

function LeastRecent:unlink(entry)
  if entry.newer then entry.newer.older = entry.older else self.newest = entry.older end
  if entry.older then entry.older.newer = entry.newer else self.oldest = entry.newer end
end

function LeastRecent:pushNewest(entry)
  entry.newer, entry.older = false, self.newest
  if self.newest then self.newest.newer = entry else self.oldest = entry end
  self.newest = entry
end

function LeastRecent:fetch(path)
  local entry = self:lookUp(path)
  if entry then
    self:unlink(entry)
  else
    entry = {asset = self.backing:fetch(path), newer = false, older = false}
    self:admit(entry)
  end
  self:pushNewest(entry)
  while self:isOverBudget() do
    self:evict(self.oldest)
    self:unlink(self.oldest)
  end
  return entry.asset
end

local Queue = {}
Queue.__index = Queue

function Queue.new() return setmetatable({items = {}, first = 1, last = 0}, Queue) end

function Queue:put(item)
  self.last = self.last + 1
  self.items[self.last] = item
end

function Queue:get()
  local item = self.items[self.first]
  self.items[self.first] = nil
  self.first = self.first + 1
  return item
end

local SecondChance = setmetatable({}, Cache)
SecondChance.__index = SecondChance

function SecondChance.new(budget, backing)
  local cache = Cache.new(SecondChance, budget, backing)
  cache.line = Queue.new()
  return cache
end

function SecondChance:fetch(path)
  local entry = self:lookUp(path)
  if entry then
    entry.touched = true
    return entry.asset
  end
  entry = {asset = self.backing:fetch(path), touched = false}
  self:admit(entry)
  self.line:put(entry)
  while self:isOverBudget() do
    local candidate = self.line:get()
    if candidate.touched then
      candidate.touched = false
      self.line:put(candidate)
    else
      self:evict(candidate)
    end
  end
  return entry.asset
end

local function nextPath(time)
  local file = rand(10) < 8 and (floor(time / 500) + rand(1 + rand(150))) % FILES or rand(FILES)
  return FOLDERS[rand(#FOLDERS) + 1] .. "/" .. file .. ".dat"
end

local disk = Disk.new()
local large = SecondChance.new(60000, disk)
local caches = {LeastRecent.new(20000, disk), SecondChance.new(20000, disk), LeastRecent.new(3000, large)}
local check = 0
for time = 0, N - 1 do
  local path = nextPath(time)
  for _, cache in ipairs(caches) do check = (check * 31 + cache:fetch(path).stamp) % 1000003 end
end

caches[#caches + 1] = large
for _, cache in ipairs(caches) do
  local count = 0
  for _ in pairs(cache.entries) do count = count + 1 end
  print(cache.hits .. " " .. cache.evictions .. " " .. count)
end
print(disk.bytesRead)
print(check)
