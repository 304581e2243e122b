-- Traces rays through mirrored spheres on a chequered floor.
local N = 22

local WIDTH, HEIGHT, MAX_DEPTH, EPSILON = 96, 72, 3, 0.0001

local floor, sqrt = math.floor, math.sqrt

local seed = 101

local function rand(n)
  seed = (seed * 1664525 + 1013904223) % 4294967296
  return floor(seed / 256) % n
end

local Vector = {}
Vector.__index = Vector

local function vector(x, y, z) return setmetatable({x = x, y = y, z = z}, Vector) end

function Vector:plus(v) return vector(self.x + v.x, self.y + v.y, self.z + v.z) end
function Vector:minus(v) return vector(self.x - v.x, self.y - v.y, self.z - v.z) end
function Vector:times(k) return vector(self.x * k, self.y * k, self.z * k) end
function Vector:tint(v) return vector(self.x * v.x, self.y * v.y, self.z * v.z) end
function Vector:dot(v) return self.x * v.x + self.y * v.y + self.z * v.z end
function Vector:cross(v)
  return vector(self.y * v.z - self.z * v.y, self.z * v.x - self.x * v.z, self.x * v.y - self.y * v.x)
end
function Vector:norm() return sqrt(self:dot(self)) end
function Vector:unit() return self:times(1 / self:norm()) end

local UP, AMBIENT, SKY = vector(0, 1, 0), vector(0.1, 0.1, 0.1), vector(0.3, 0.5, 0.9)

local Shape = {}
Shape.__index = Shape

function Shape:colorAt() return self.color end

local Sphere = setmetatable({}, Shape)
Sphere.__index = Sphere

function Sphere.new(center, radius, color, mirror)
  return setmetatable({center = center, radius = radius, color = color, mirror = mirror}, Sphere)
end

function Sphere:intersect(ray)
  local offset = self.center:minus(ray.origin)
  local along = offset:dot(ray.direction)
  local square = self.radius * self.radius - offset:dot(offset) + along * along
  if square < 0 then return -1 end
  return along - sqrt(square)
end

function Sphere:normalAt(point) return point:minus(self.center):unit() end

local Ground = setmetatable({}, Shape)
Ground.__index = Ground

function Ground.new(dark) return setmetatable({dark = dark, color = vector(1, 1, 1), mirror = 0.25}, Ground) end

function Ground:intersect(ray)
  if ray.direction.y > -EPSILON then return -1 end
  return -ray.origin.y / ray.direction.y
end

function Ground:normalAt() return UP end

function Ground:colorAt(point) return (floor(point.x) + floor(point.z)) % 2 == 0 and self.color or self.dark end

local shapes = {Ground.new(vector(0.2, 0.2, 0.3))}
for i = 0, 8 do
  local radius = 0.5 + rand(50) / 100
  local paint = vector(rand(100) / 100, rand(100) / 100, rand(100) / 100)
  local center = vector(i % 3 * 3 - 3, radius, floor(i / 3) * 3 - 3)
  shapes[#shapes + 1] = Sphere.new(center, radius, paint, i % 2 == 0 and 0.5 or 0)
end

local lights = {
  {position = vector(-6, 8, -5), color = vector(0.7, 0.6, 0.5)},
  {position = vector(7, 5, -2), color = vector(0.3, 0.3, 0.5)},
}
local rays, shadows = 0, 0

local function nearestHit(ray)
  rays = rays + 1
  local hit
  for i = 1, #shapes do
    local distance = shapes[i]:intersect(ray)
    if distance > EPSILON and (not hit or distance < hit.distance) then
      hit = {shape = shapes[i], distance = distance}
    end
  end
  return hit
end

local function trace(ray, depth)
  local hit = nearestHit(ray)
  if not hit then return SKY end
  local shape, point = hit.shape, ray.origin:plus(ray.direction:times(hit.distance))
  local normal, light = shape:normalAt(point), AMBIENT
  for _, lamp in ipairs(lights) do
    local toLight = lamp.position:minus(point)
    local direction = toLight:unit()
    local facing = normal:dot(direction)
    if facing > 0 then
      local blocker = nearestHit({origin = point, direction = direction})
      if blocker and blocker.distance < toLight:norm() then
        shadows = shadows + 1
      else
        light = light:plus(lamp.color:times(facing))
      end
    end
  end
  local color = shape:colorAt(point):tint(light)
  if shape.mirror > 0 and depth < MAX_DEPTH then
    local bounce = ray.direction:minus(normal:times(2 * normal:dot(ray.direction)))
    local seen = trace({origin = point, direction = bounce}, depth + 1)
    color = color:times(1 - shape.mirror):plus(seen:times(shape.mirror))
  end
  return color
end

local function toByte(level) return level >= 1 and 255 or floor(level * 255) end

local check = 0
for frame = 0, N - 1 do
  local eye = vector(frame % 40 * 0.3 - 6.1, 4, -9)
  local forward = UP:minus(eye):unit()
  local right = UP:cross(forward):unit()
  local above = forward:cross(right)
  for row = 0, HEIGHT - 1 do
    for col = 0, WIDTH - 1 do
      local u, v = (col + 0.5 - WIDTH / 2) / WIDTH, (HEIGHT / 2 - row - 0.5) / WIDTH
      local direction = forward:plus(right:times(u)):plus(above:times(v)):unit()
      local color = trace({origin = eye, direction = direction}, 0)
      local pixel = toByte(color.x) * 65536 + toByte(color.y) * 256 + toByte(color.z)
      check = (check * 31 + pixel) % 1000003
    end
  end
end
print(rays)
print(shadows)
print(check)
