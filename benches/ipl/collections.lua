-- Sets, queues and stacks, exploring networks of friends.
local N = 1500

local PEOPLE, FRIENDSHIPS = 300, 400

local floor = math.floor

local seed = 15

local function rand(n)
  seed = (seed * 1664525 + 1013904223) % 4294967296
  return floor(seed / 256) % n
end

local function makeNetwork()
  local friends = {}
  for person = 0, PEOPLE - 1 do friends[person] = {} end
  for _ = 1, FRIENDSHIPS do
    local a, b = rand(PEOPLE), rand(PEOPLE)
    friends[a][b] = true
    friends[b][a] = true
  end
  return friends
end

local function circle(friends, person, introductions)
  local known, waiting = {[person] = true}, {{person = person, left = introductions}}
  for _, next in ipairs(waiting) do
    if next.left > 0 then
      for other in pairs(friends[next.person]) do
        if not known[other] then
          known[other] = true
          waiting[#waiting + 1] = {person = other, left = next.left - 1}
        end
      end
    end
  end
  return known
end

local function groupSizes(friends)
  local unseen, sizes = {}, {}
  for person = 0, PEOPLE - 1 do unseen[person] = true end
  for first = 0, PEOPLE - 1 do
    local count, pending, top = 0, {first}, 1
    while top > 0 do
      local person = pending[top]
      top = top - 1
      if unseen[person] then
        unseen[person] = nil
        count = count + 1
        for other in pairs(friends[person]) do
          top = top + 1
          pending[top] = other
        end
      end
    end
    if count > 0 then sizes[#sizes + 1] = count end
  end
  return sizes
end

local groups, largest, shared, check = 0, 0, 0, 0
for _ = 1, N do
  local friends = makeNetwork()
  local sizes = groupSizes(friends)
  groups = groups + #sizes
  largest = largest + math.max(unpack(sizes))
  for _ = 1, 5 do
    local mine = circle(friends, rand(PEOPLE), 4)
    local yours = circle(friends, rand(PEOPLE), 4)
    local ours, total = {}, 0
    for person in pairs(mine) do ours[person] = yours[person] end
    for person in pairs(ours) do shared, total = shared + 1, total + person end
    check = (check * 31 + total) % 1000003
  end
end
print(groups)
print(largest)
print(shared)
print(check)
