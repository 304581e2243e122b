-- Draws two spinning, linked rings into a frame buffer.
local N = 300

local WIDTH, HEIGHT, FOCUS, AROUND, ACROSS = 200, 150, 210, 24, 12
local LIGHT = {0.48, 0.6, -0.64}

local floor, min, max = math.floor, math.min, math.max

local function sine(degrees) return floor(math.sin(degrees * math.pi / 180) * 4096 + 0.5) / 4096 end
local function cosine(degrees) return sine(degrees + 90) end

local function translation(x, y, z) return {{1, 0, 0, x}, {0, 1, 0, y}, {0, 0, 1, z}, {0, 0, 0, 1}} end

local function rotationX(degrees)
  local s, c = sine(degrees), cosine(degrees)
  return {{1, 0, 0, 0}, {0, c, -s, 0}, {0, s, c, 0}, {0, 0, 0, 1}}
end

local function rotationY(degrees)
  local s, c = sine(degrees), cosine(degrees)
  return {{c, 0, s, 0}, {0, 1, 0, 0}, {-s, 0, c, 0}, {0, 0, 0, 1}}
end

local function multiply(a, b)
  local result = {{}, {}, {}, {}}
  for row = 1, 4 do
    for col = 1, 4 do
      local total = 0
      for k = 1, 4 do total = total + a[row][k] * b[k][col] end
      result[row][col] = total
    end
  end
  return result
end

local function dot(a, b) return a[1] * b[1] + a[2] * b[2] + a[3] * b[3] end

local function transform(m, v, w)
  return {dot(m[1], v) + m[1][4] * w, dot(m[2], v) + m[2][4] * w, dot(m[3], v) + m[3][4] * w}
end

local function makeRing(radius, thickness)
  local vertices, faces = {}, {}
  local function index(i, j) return i % AROUND * ACROSS + j % ACROSS + 1 end
  for i = 0, AROUND - 1 do
    for j = 0, ACROSS - 1 do
      local u, v = i * 360 / AROUND, j * 360 / ACROSS
      local reach = radius + thickness * cosine(v)
      vertices[index(i, j)] = {
        position = {reach * cosine(u), thickness * sine(v), reach * sine(u)},
        normal = {cosine(v) * cosine(u), sine(v), cosine(v) * sine(u)},
      }
      faces[#faces + 1] = {index(i, j), index(i, j + 1), index(i + 1, j)}
      faces[#faces + 1] = {index(i + 1, j), index(i, j + 1), index(i + 1, j + 1)}
    end
  end
  return {vertices = vertices, faces = faces}
end

local function edge(a, b, x, y) return (b.x - a.x) * (y - a.y) - (b.y - a.y) * (x - a.x) end
local function clamp(value, low, high) return max(low, min(high, value)) end

local Canvas = {}
Canvas.__index = Canvas

function Canvas.new(width, height)
  return setmetatable({width = width, height = height, pixels = {}, nearness = {}, drawn = 0, plotted = 0}, Canvas)
end

function Canvas:clear()
  for i = 1, self.width * self.height do self.pixels[i], self.nearness[i] = 0, 0 end
end

function Canvas:triangle(a, b, c, color)
  local area = edge(a, b, c.x, c.y)
  if area <= 0 then return end
  self.drawn = self.drawn + 1
  local width, height, pixels, nearness = self.width, self.height, self.pixels, self.nearness
  local left, right = floor(clamp(min(a.x, b.x, c.x), 0, width - 1)), floor(clamp(max(a.x, b.x, c.x), 0, width - 1))
  local top, bottom = floor(clamp(min(a.y, b.y, c.y), 0, height - 1)), floor(clamp(max(a.y, b.y, c.y), 0, height - 1))
  for y = top, bottom do
    for x = left, right do
      local wa, wb = edge(b, c, x + 0.5, y + 0.5), edge(c, a, x + 0.5, y + 0.5)
      local wc = area - wa - wb
      if wa >= 0 and wb >= 0 and wc >= 0 then
        local near, at = (wa * a.near + wb * b.near + wc * c.near) / area, y * width + x + 1
        if near > nearness[at] then
          local shade = (wa * a.shade + wb * b.shade + wc * c.shade) / area
          nearness[at] = near
          pixels[at] = floor(color.red * shade) * 65536 + floor(color.green * shade) * 256 + floor(color.blue * shade)
          self.plotted = self.plotted + 1
        end
      end
    end
  end
end

function Canvas:drawMesh(mesh, matrix, color)
  local points = {}
  for i, vertex in ipairs(mesh.vertices) do
    local p, facing = transform(matrix, vertex.position, 1), dot(transform(matrix, vertex.normal, 0), LIGHT)
    points[i] = {
      x = self.width / 2 + FOCUS * p[1] / p[3],
      y = self.height / 2 - FOCUS * p[2] / p[3],
      near = 1 / p[3],
      shade = clamp(facing, 0, 1) * 0.8 + 0.2,
    }
  end
  for _, face in ipairs(mesh.faces) do self:triangle(points[face[1]], points[face[2]], points[face[3]], color) end
end

local ring, canvas, check = makeRing(2, 0.7), Canvas.new(WIDTH, HEIGHT), 0
for frame = 0, N - 1 do
  local view = multiply(multiply(translation(0, 0, 9), rotationX(frame * 2)), rotationY(frame * 3))
  canvas:clear()
  canvas:drawMesh(ring, multiply(view, translation(-1, 0, 0)), {red = 255, green = 200, blue = 40})
  canvas:drawMesh(ring, multiply(multiply(view, translation(1, 0, 0)), rotationX(90)), {red = 90, green = 160, blue = 255})
  for i = frame % 7 + 1, WIDTH * HEIGHT, 7 do check = (check * 31 + canvas.pixels[i]) % 1000003 end
end
print(canvas.drawn)
print(canvas.plotted)
print(check)
