-- A school timetable solver: places each lesson, evicting those in its way, then moves lessons to cut gaps and repeats.
local N = 100

local floor = math.floor

local DAYS, PERIODS, FORMS, MOVES = 5, 7, 16, 20000
local SLOTS = DAYS * PERIODS

local seed = 1975

local function rand(n)
  seed = (seed * 1664525 + 1013904223) % 4294967296
  return math.floor(seed / 256) % n
end

local SUBJECTS = {
  {name = "maths", hours = 5, staff = 3},
  {name = "english", hours = 5, staff = 3},
  {name = "science", hours = 4, staff = 2, room = "lab"},
  {name = "history", hours = 3, staff = 2},
  {name = "french", hours = 3, staff = 2},
  {name = "sport", hours = 2, staff = 2, room = "gym"},
  {name = "art", hours = 2, staff = 1, room = "studio"},
  {name = "music", hours = 2, staff = 1, room = "hall"},
}

local function class(parent)
  local new = setmetatable({}, parent)
  new.__index = new
  return new
end

local Diary = class(nil)

function Diary:new()
  local booked = {}
  for slot = 0, SLOTS - 1 do booked[slot] = false end
  return setmetatable({booked = booked}, self)
end

function Diary:gaps(day)
  local first, last, count = -1, -1, 0
  for period = 0, PERIODS - 1 do
    if self.booked[day * PERIODS + period] then
      if first < 0 then first = period end
      last, count = period, count + 1
    end
  end
  return count == 0 and 0 or last - first + 1 - count
end

function Diary:penalty() return 0 end

local Teacher = class(Diary)

function Teacher:new()
  local teacher = Diary.new(self)
  teacher.dayOff = rand(DAYS)
  return teacher
end

function Teacher:penalty(day)
  local cost = self:gaps(day)
  if day == self.dayOff then
    for period = 0, PERIODS - 1 do
      if self.booked[day * PERIODS + period] then cost = cost + 2 end
    end
  end
  return cost
end

local Form = class(Diary)

function Form:penalty(day)
  local booked, cost = self.booked, 3 * self:gaps(day)
  for slot = day * PERIODS, (day + 1) * PERIODS - 1 do
    if booked[slot] then
      for earlier = day * PERIODS, slot - 1 do
        if booked[earlier] and booked[earlier].subject == booked[slot].subject then cost = cost + 2 end
      end
    end
  end
  return cost
end

local Lesson = class(nil)

function Lesson.new(subject, diaries) return setmetatable({subject = subject, diaries = diaries, slot = -1, evictions = 0}, Lesson) end

function Lesson:book(at)
  self.slot = at
  for _, diary in ipairs(self.diaries) do diary.booked[at] = self end
end

function Lesson:cancel()
  for _, diary in ipairs(self.diaries) do diary.booked[self.slot] = false end
end

function Lesson:resistance(at)
  local total = 0
  for _, diary in ipairs(self.diaries) do
    if diary.booked[at] then total = total + 1 + diary.booked[at].evictions end
  end
  return total
end

function Lesson:penalty(day)
  local total = 0
  for _, diary in ipairs(self.diaries) do total = total + diary:penalty(day) end
  return total
end

local School = class(nil)

function School.new()
  local self = setmetatable({diaries = {}, lessons = {}, evicted = 0, moved = 0}, School)
  for form = 0, FORMS - 1 do
    for _, subject in ipairs(SUBJECTS) do
      local group = form % subject.staff
      local needs = {self:diary("form" .. form, Form), self:diary(subject.name .. group, Teacher)}
      if subject.room then needs[3] = self:diary(subject.room .. group, Diary) end
      for _ = 1, subject.hours do table.insert(self.lessons, Lesson.new(subject.name, needs)) end
    end
  end
  return self
end

function School:diary(name, Kind)
  self.diaries[name] = self.diaries[name] or Kind:new()
  return self.diaries[name]
end

function School:place()
  local waiting = {unpack(self.lessons)}
  for _, lesson in ipairs(waiting) do
    local start = rand(SLOTS)
    local best, least = start, lesson:resistance(start)
    for i = 1, SLOTS - 1 do
      if least == 0 then break end
      local slot = (start + i) % SLOTS
      local cost = lesson:resistance(slot)
      if cost < least then best, least = slot, cost end
    end
    for _, diary in ipairs(lesson.diaries) do
      local other = diary.booked[best]
      if other then
        other:cancel()
        other.evictions, self.evicted = other.evictions + 1, self.evicted + 1
        waiting[#waiting + 1] = other
      end
    end
    lesson:book(best)
  end
end

function School:improve()
  for move = 1, MOVES do
    local lesson = self.lessons[rand(#self.lessons) + 1]
    local from, to = lesson.slot, rand(SLOTS)
    if lesson:resistance(to) == 0 then
      local fromDay, toDay = floor(from / PERIODS), floor(to / PERIODS)
      local before = lesson:penalty(fromDay) + lesson:penalty(toDay)
      lesson:cancel()
      lesson:book(to)
      local after = lesson:penalty(fromDay) + lesson:penalty(toDay)
      if after - before <= floor(3 * (MOVES - move) / MOVES) then
        self.moved = self.moved + 1
      else
        lesson:cancel()
        lesson:book(from)
      end
    end
  end
end

function School:penalty()
  local total = 0
  for _, diary in pairs(self.diaries) do
    for day = 0, DAYS - 1 do total = total + diary:penalty(day) end
  end
  return total
end

local rough, polished, evicted, moved, check = 0, 0, 0, 0, 0
for _ = 1, N do
  local school = School.new()
  school:place()
  rough = rough + school:penalty()
  school:improve()
  polished, evicted, moved = polished + school:penalty(), evicted + school.evicted, moved + school.moved
  for _, lesson in ipairs(school.lessons) do check = (check * 31 + lesson.slot) % 1000003 end
end
print(rough .. " " .. polished)
print(evicted .. " " .. moved)
print(check)
