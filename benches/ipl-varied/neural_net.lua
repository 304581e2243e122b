-- Trains a small neural network to tell which of three rings a point lies in.
local N = 120

local SAMPLES, CLASSES, RATE, MOMENTUM = 400, 3, 0.01, 0.8

local floor, sqrt, abs = math.floor, math.sqrt, math.abs

local seed = 301

local function rand(n)
  seed = (seed * 1664525 + 1013904223) % 4294967296
  return floor(seed / 256) % n
end

local function noise() return rand(2001) / 1000 - 1 end

local function build(count, make)
  local result = {}
  for i = 1, count do result[i] = make() end
  return result
end

local function zeros(count)
  local result = {}
  for i = 1, count do result[i] = 0 end
  return result
end

local LEAKY = {
  value = function(x) return x > 0 and x or x * 0.1 end,
  slope = function(y) return y > 0 and 1 or 0.1 end,
}
local SOFTSIGN = {
  value = function(x) return x / (1 + abs(x)) end,
  slope = function(y) return (1 - abs(y)) * (1 - abs(y)) end,
}

local Neuron = {}
Neuron.__index = Neuron

function Neuron.new(inputCount)
  local weights = build(inputCount, function() return noise() / sqrt(inputCount) end)
  return setmetatable({inputCount = inputCount, weights = weights, changes = zeros(inputCount), bias = 0}, Neuron)
end

function Neuron:weigh(inputs)
  local total, weights = self.bias, self.weights
  for i = 1, self.inputCount do total = total + weights[i] * inputs[i] end
  return total
end

function Neuron:learn(inputs, delta, blame)
  local weights, changes = self.weights, self.changes
  for i = 1, self.inputCount do
    blame[i] = blame[i] + weights[i] * delta
    changes[i] = MOMENTUM * changes[i] - RATE * delta * inputs[i]
    weights[i] = weights[i] + changes[i]
  end
  self.bias = self.bias - RATE * delta
end

local Layer = {}
Layer.__index = Layer

function Layer.new(inputCount, outputCount, activation)
  local neurons = build(outputCount, function() return Neuron.new(inputCount) end)
  return setmetatable({neurons = neurons, activation = activation}, Layer)
end

function Layer:forward(values)
  local outputs = {}
  for i, neuron in ipairs(self.neurons) do outputs[i] = self.activation.value(neuron:weigh(values)) end
  self.inputs, self.outputs = values, outputs
  return outputs
end

function Layer:backward(errors)
  local blame = zeros(#self.inputs)
  for i, neuron in ipairs(self.neurons) do
    neuron:learn(self.inputs, errors[i] * self.activation.slope(self.outputs[i]), blame)
  end
  return blame
end

local Network = {}
Network.__index = Network

function Network.new(layers) return setmetatable({layers = layers}, Network) end

function Network:predict(values)
  for _, layer in ipairs(self.layers) do values = layer:forward(values) end
  return values
end

function Network:train(sample)
  local outputs, errors, loss = self:predict(sample.point), {}, 0
  for i = 1, CLASSES do
    errors[i] = outputs[i] - (i == sample.ring and 0.8 or 0)
    loss = loss + errors[i] * errors[i]
  end
  for i = #self.layers, 1, -1 do errors = self.layers[i]:backward(errors) end
  return loss
end

function Network:classify(point)
  local outputs, best = self:predict(point), 1
  for i = 2, CLASSES do
    if outputs[i] > outputs[best] then best = i end
  end
  return best
end

local function makeSample()
  local x, y = noise(), noise()
  local distance = sqrt(x * x + y * y)
  return {point = {x, y}, ring = distance < 0.6 and 1 or distance < 0.9 and 2 or 3}
end

local network = Network.new({Layer.new(2, 24, LEAKY), Layer.new(24, 16, LEAKY), Layer.new(16, CLASSES, SOFTSIGN)})
local training, unseen = build(SAMPLES, makeSample), build(SAMPLES, makeSample)

local loss, check, right = 0, 0, 0
for _ = 1, N do
  loss = 0
  for _ = 1, SAMPLES do loss = loss + network:train(training[rand(SAMPLES) + 1]) end
  check = (check * 31 + floor(loss * 1000)) % 1000003
end
for _, sample in ipairs(unseen) do
  if network:classify(sample.point) == sample.ring then right = right + 1 end
end
print(right)
print(floor(loss * 1000))
print(check)
