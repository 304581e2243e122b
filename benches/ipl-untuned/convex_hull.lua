-- Plane geometry on clouds of points: two convex hulls, onion layers and a Delaunay triangulation.
local N = 110

local floor = math.floor

local seed = 855

local function rand(n)
  seed = (seed * 1664525 + 1013904223) % 4294967296
  return floor(seed / 256) % n
end

local check = 0

local function mix(value) check = (check * 31 + value) % 1000003 end

local sqrt = math.sqrt

local POINTS = 250

local function point(id, x, y) return {id = id, x = x, y = y} end
local function unit() return rand(1000000) / 500000 - 1 end
local function cross(a, b, c) return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x) end
local function squared(a, b) return (a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y) end

local function filter(keep, list)
  local kept = {}
  for _, item in ipairs(list) do
    if keep(item) then kept[#kept + 1] = item end
  end
  return kept
end

local SHAPES = {
  function(id) return point(id, 100 * unit(), 100 * unit()) end,
  function(id) return point(id, 40 * (unit() + unit() + unit()), 40 * (unit() + unit() + unit())) end,
  function(id)
    local x, y = unit(), unit()
    local scale = (90 + 10 * unit()) / sqrt(x * x + y * y)
    return point(id, x * scale, y * scale)
  end,
}

local function extend(chain, p, keep)
  while #chain > keep and cross(chain[#chain - 1], chain[#chain], p) <= 0 do chain[#chain] = nil end
  chain[#chain + 1] = p
end

local function monotoneChain(points)
  local chain = {}
  for _, p in ipairs(points) do extend(chain, p, 1) end
  local lower = #chain
  for i = #points - 1, 1, -1 do extend(chain, points[i], lower) end
  chain[#chain] = nil
  return chain
end

local function hullSide(a, b, points, hull)
  local outside = filter(function(p) return cross(a, b, p) < 0 end, points)
  if #outside == 0 then
    hull[#hull + 1] = a
    return
  end
  local farthest = outside[1]
  for i = 2, #outside do
    if cross(a, b, outside[i]) < cross(a, b, farthest) then farthest = outside[i] end
  end
  hullSide(a, farthest, outside, hull)
  hullSide(farthest, b, outside, hull)
end

local function quickhull(points)
  local left, right, hull = points[1], points[#points], {}
  hullSide(left, right, points, hull)
  hullSide(right, left, points, hull)
  return hull
end

local function area(polygon)
  local total = 0
  for i = 3, #polygon do total = total + cross(polygon[1], polygon[i - 1], polygon[i]) end
  return total / 2
end

local function onionLayers(points)
  local layers = 0
  while #points >= 3 do
    local peeled = {}
    for _, p in ipairs(monotoneChain(points)) do peeled[p.id] = true end
    points = filter(function(p) return not peeled[p.id] end, points)
    layers = layers + 1
  end
  return layers
end

local Triangle = {}
Triangle.__index = Triangle

function Triangle.new(a, b, c)
  local d, ab, ac = 2 * cross(a, b, c), squared(a, b), squared(a, c)
  local centre = point(0, a.x + ((c.y - a.y) * ab - (b.y - a.y) * ac) / d, a.y + ((b.x - a.x) * ac - (c.x - a.x) * ab) / d)
  return setmetatable({a = a, b = b, c = c, centre = centre, reach = squared(centre, a)}, Triangle)
end

function Triangle:encircles(p) return squared(self.centre, p) < self.reach end
function Triangle:isInner() return self.a.id >= 0 and self.b.id >= 0 and self.c.id >= 0 end

function Triangle:addEdges(edges)
  edges[#edges + 1] = {from = self.a, to = self.b}
  edges[#edges + 1] = {from = self.b, to = self.c}
  edges[#edges + 1] = {from = self.c, to = self.a}
end

function Triangle:perimeter()
  return sqrt(squared(self.a, self.b)) + sqrt(squared(self.a, self.c)) + sqrt(squared(self.b, self.c))
end

local function hasReverse(edge, edges)
  for _, other in ipairs(edges) do
    if other.from == edge.to and other.to == edge.from then return true end
  end
  return false
end

local function triangulate(points)
  local mesh = {Triangle.new(point(-1, -9000, -5000), point(-2, 9000, -5000), point(-3, 0, 9000))}
  for _, p in ipairs(points) do
    local kept, edges = {}, {}
    for _, triangle in ipairs(mesh) do
      if triangle:encircles(p) then triangle:addEdges(edges) else kept[#kept + 1] = triangle end
    end
    for _, edge in ipairs(edges) do
      if not hasReverse(edge, edges) then kept[#kept + 1] = Triangle.new(edge.from, edge.to, p) end
    end
    mesh = kept
  end
  return filter(Triangle.isInner, mesh)
end

local corners, agreed, layers, triangles, covered = 0, 0, 0, 0, 0
for n = 0, N - 1 do
  local cloud, sorted = {}, {}
  for id = 1, POINTS do
    cloud[id] = SHAPES[n % #SHAPES + 1](id)
    sorted[id] = cloud[id]
  end
  table.sort(sorted, function(a, b) return a.x < b.x or a.x == b.x and a.y < b.y end)
  local hull = monotoneChain(sorted)
  corners = corners + #hull
  covered = covered + area(hull)
  if area(quickhull(sorted)) == area(hull) then agreed = agreed + 1 end
  layers = layers + onionLayers(sorted)
  local mesh, total = triangulate(cloud), 0
  triangles = triangles + #mesh
  for _, triangle in ipairs(mesh) do total = total + triangle:perimeter() end
  mix(floor(total))
end
print(corners .. " " .. agreed .. " " .. layers .. " " .. triangles)
print(floor(covered))
print(check)
