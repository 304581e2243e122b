-- Hand-written sorts: quicksort on numbers, and a merge sort that is given
-- its comparison, on a table of high scores.
local N = 500

local NUMBERS, PLAYERS = 5000, 1000

local floor = math.floor

local seed = 16

local function rand(n)
  seed = (seed * 1664525 + 1013904223) % 4294967296
  return floor(seed / 256) % n
end

local function insertionSort(a, lo, hi)
  for i = lo + 1, hi do
    local value, j = a[i], i
    while j > lo and a[j - 1] > value do
      a[j] = a[j - 1]
      j = j - 1
    end
    a[j] = value
  end
end

local function quickSort(a, lo, hi)
  if hi - lo < 8 then return insertionSort(a, lo, hi) end
  local pivot, i, j = a[floor((lo + hi) / 2)], lo, hi
  while i <= j do
    while a[i] < pivot do i = i + 1 end
    while a[j] > pivot do j = j - 1 end
    if i <= j then
      a[i], a[j] = a[j], a[i]
      i, j = i + 1, j - 1
    end
  end
  quickSort(a, lo, j)
  quickSort(a, i, hi)
end

local function mergeSort(a, before)
  local n = #a
  if n < 2 then return a end
  local half = floor(n / 2)
  local left = mergeSort(table.move(a, 1, half, 1, {}), before)
  local right = mergeSort(table.move(a, half + 1, n, 1, {}), before)
  local merged, i, j = {}, 1, 1
  for k = 1, n do
    if i > half or (j <= n - half and before(right[j], left[i])) then
      merged[k], j = right[j], j + 1
    else
      merged[k], i = left[i], i + 1
    end
  end
  return merged
end

local function initials() return string.char(65 + rand(26), 65 + rand(26), 65 + rand(26)) end

local medians, check = 0, 0
for _ = 1, N do
  local numbers = {}
  for i = 1, NUMBERS do numbers[i] = rand(100000) end
  quickSort(numbers, 1, NUMBERS)
  medians = medians + numbers[NUMBERS / 2 + 1]

  local scores = {}
  for i = 1, PLAYERS do scores[i] = {id = i - 1, name = initials(), score = rand(200)} end
  scores = mergeSort(scores, function(a, b) return a.name < b.name end)
  scores = mergeSort(scores, function(a, b) return a.score > b.score end)
  for i = 1, PLAYERS do check = (check * 31 + scores[i].id) % 1000003 end
end
print(medians)
print(check)
