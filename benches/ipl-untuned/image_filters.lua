-- Paints noisy grey pictures and runs them through chains of filters.
local N = 18

local floor = math.floor

local seed = 899

local function rand(n)
  seed = (seed * 1664525 + 1013904223) % 4294967296
  return floor(seed / 256) % n
end

local check = 0

local function mix(value) check = (check * 31 + value) % 1000003 end

local min, max, sqrt = math.min, math.max, math.sqrt

local WIDTH, HEIGHT = 160, 120

local function clamp(value, low, high) return max(low, min(value, high)) end

local function sum(values)
  local total = 0
  for i = 1, #values do total = total + values[i] end
  return total
end

local Image = {}
Image.__index = Image

function Image.new(width, height) return setmetatable({width = width, height = height, pixels = {}}, Image) end
function Image:get(x, y) return self.pixels[clamp(y, 0, self.height - 1) * self.width + clamp(x, 0, self.width - 1) + 1] end
function Image:set(x, y, value) self.pixels[y * self.width + x + 1] = clamp(value, 0, 255) end

local function render(shade)
  local image = Image.new(WIDTH, HEIGHT)
  for y = 0, HEIGHT - 1 do
    for x = 0, WIDTH - 1 do image:set(x, y, shade(x, y)) end
  end
  return image
end

local function paint()
  local discs = {}
  for i = 1, 6 do discs[i] = {x = rand(WIDTH), y = rand(HEIGHT), radius = 8 + rand(25), grey = rand(256)} end
  return render(function(x, y)
    local grey = 40 + floor((x + y) / 2)
    for _, disc in ipairs(discs) do
      local dx, dy = x - disc.x, y - disc.y
      if dx * dx + dy * dy < disc.radius * disc.radius then grey = disc.grey end
    end
    return rand(60) == 0 and 255 or grey + rand(21) - 10
  end)
end

local function weigh(image, x, y, kernel)
  local rows, columns, total = #kernel, #kernel[1], 0
  local left, top = x - (columns + 1) / 2, y - (rows + 1) / 2
  for j = 1, rows do
    for i = 1, columns do total = total + kernel[j][i] * image:get(left + i, top + j) end
  end
  return total
end

local function convolution(kernel)
  local divisor = 0
  for _, row in ipairs(kernel) do divisor = divisor + sum(row) end
  return function(image)
    return render(function(x, y) return floor(weigh(image, x, y, kernel) / divisor) end)
  end
end

local function chain(filters)
  return function(image)
    for _, filter in ipairs(filters) do image = filter(image) end
    return image
  end
end

local blur = chain({convolution({{1, 4, 6, 4, 1}}), convolution({{1}, {4}, {6}, {4}, {1}})})
local sharpen = convolution({{0, -1, 0}, {-1, 6, -1}, {0, -1, 0}})

local SOBEL_X = {{-1, 0, 1}, {-2, 0, 2}, {-1, 0, 1}}
local SOBEL_Y = {{-1, -2, -1}, {0, 0, 0}, {1, 2, 1}}

local function edges(image)
  return render(function(x, y)
    local gx, gy = weigh(image, x, y, SOBEL_X), weigh(image, x, y, SOBEL_Y)
    return floor(sqrt(gx * gx + gy * gy))
  end)
end

local function median(image)
  local window = {}
  return render(function(x, y)
    for n = 0, 8 do
      local value, place = image:get(x + n % 3 - 1, y + floor(n / 3) - 1), n + 1
      while place > 1 and window[place - 1] > value do
        window[place] = window[place - 1]
        place = place - 1
      end
      window[place] = value
    end
    return window[5]
  end)
end

local function equalise(image)
  local counts = {}
  for grey = 0, 255 do counts[grey] = 0 end
  for _, grey in ipairs(image.pixels) do counts[grey] = counts[grey] + 1 end
  for grey = 1, 255 do counts[grey] = counts[grey] + counts[grey - 1] end
  return render(function(x, y) return floor(counts[image:get(x, y)] * 255 / (WIDTH * HEIGHT)) end)
end

local function threshold(level)
  return function(image)
    return render(function(x, y) return image:get(x, y) > level and 255 or 0 end)
  end
end

local BAYER = {{0, 8, 2, 10}, {12, 4, 14, 6}, {3, 11, 1, 9}, {15, 7, 13, 5}}

local function orderedDither(image)
  return render(function(x, y) return image:get(x, y) > BAYER[y % 4 + 1][x % 4 + 1] * 16 + 8 and 255 or 0 end)
end

local function diffuse(image)
  local errors = {}
  for y = 0, HEIGHT do
    errors[y] = {}
    for x = 0, WIDTH + 1 do errors[y][x] = 0 end
  end
  return render(function(x, y)
    local here, below = errors[y], errors[y + 1]
    local wanted = image:get(x, y) + here[x + 1]
    local shown = wanted < 128 and 0 or 255
    local share = (wanted - shown) / 16
    here[x + 2] = here[x + 2] + 7 * share
    below[x] = below[x] + 3 * share
    below[x + 1] = below[x + 1] + 5 * share
    below[x + 2] = below[x + 2] + share
    return shown
  end)
end

local effects = {
  {name = "outline", run = chain({blur, edges, threshold(60)}), light = 0},
  {name = "newspaper", run = chain({median, equalise, orderedDither}), light = 0},
  {name = "engraving", run = chain({sharpen, diffuse}), light = 0},
}

for _ = 1, N do
  local picture = paint()
  for _, effect in ipairs(effects) do
    local pixels = effect.run(picture).pixels
    effect.light = effect.light + sum(pixels) / 255
    for i = 1, #pixels do mix(pixels[i]) end
  end
end
for _, effect in ipairs(effects) do print(effect.name .. " " .. effect.light) end
print(check)
