-- A synthesizer plays a made-up tune: each note is a voice with oscillators, envelopes and a
-- filter, and the mix passes through a chain of effects.
local N = 300

local floor, abs, max = math.floor, math.abs, math.max

local RATE, BEAT, TAU = 22050, 2756, 2 * math.pi
local SCALE = {0, 3, 5, 7, 10}
local ATTACK, DECAY, SUSTAIN, RELEASE, DONE = 0, 1, 2, 3, 4

local seed = 808

local function rand(n)
  seed = (seed * 1664525 + 1013904223) % 4294967296
  return floor(seed / 4096) % n
end

local function pitch(semitones) return semitones == 0 and 55 or pitch(semitones - 1) * 1.0594630943592953 end

local function saw(phase) return 2 * phase - 1 end

local function square(phase) return phase < 0.5 and 1 or -1 end

local function triangle(phase) return 4 * abs(phase - 0.5) - 1 end

local function hiss() return rand(2001) / 1000 - 1 end

local function sine(phase)
  local x = 1 - 2 * phase
  return 4 * x * (1 - abs(x))
end

local function class(parent)
  local new = setmetatable({}, parent)
  new.__index = new
  return new
end

local Oscillator = class(nil)

function Oscillator.new(shape, frequency) return setmetatable({shape = shape, phase = 0, step = frequency / RATE}, Oscillator) end

function Oscillator:next()
  local phase = self.phase + self.step
  if phase >= 1 then phase = phase - 1 end
  self.phase = phase
  return self.shape(phase)
end

local Envelope = class(nil)

function Envelope.new(attack, decay, sustain, release, hold)
  return setmetatable({attack = attack, decay = decay, sustain = sustain, release = release, hold = hold, stage = ATTACK, level = 0}, Envelope)
end

function Envelope:next()
  self.hold = self.hold - 1
  if self.hold == 0 then self.stage = RELEASE end
  if self.stage == ATTACK then
    self.level = self.level + 1 / (self.attack * RATE)
    if self.level >= 1 then self.stage = DECAY end
  elseif self.stage == DECAY then
    self.level = self.level - 1 / (self.decay * RATE)
    if self.level <= self.sustain then self.stage = SUSTAIN end
  elseif self.stage == RELEASE then
    self.level = self.level - 1 / (self.release * RATE)
    if self.level <= 0 then self.level, self.stage = 0, DONE end
  end
  return self.level
end

local Filter = class(nil)

function Filter.new(damping) return setmetatable({damping = damping, low = 0, band = 0, high = 0}, Filter) end

function Filter:feed(input, cutoff)
  local f = TAU * cutoff / RATE
  self.low = self.low + f * self.band
  self.high = input - self.low - self.damping * self.band
  self.band = self.band + f * self.high
end

local Voice = class(nil)

function Voice:finished() return self.envelope.stage == DONE end

function Voice:amplify(signal) return signal * self.envelope:next() * self.volume end

local Bass = class(Voice)

function Bass.new(frequency)
  return setmetatable({volume = 0.3, envelope = Envelope.new(0.005, 0.3, 0.6, 0.08, BEAT), tone = Filter.new(0.5),
    wave = Oscillator.new(square, frequency), sweep = Envelope.new(0.002, 0.15, 0.1, 0.1, BEAT)}, Bass)
end

function Bass:sample()
  self.tone:feed(self.wave:next(), 150 + 1200 * self.sweep:next())
  return self:amplify(self.tone.low)
end

local Pad = class(Voice)

function Pad.new(frequency)
  local waves = {}
  for i, detune in ipairs({0.995, 1, 1.006}) do waves[i] = Oscillator.new(saw, frequency * detune) end
  return setmetatable({volume = 0.06, envelope = Envelope.new(0.3, 0.8, 0.7, 0.5, 7 * BEAT), tone = Filter.new(1),
    waves = waves, wobble = Oscillator.new(sine, 0.7)}, Pad)
end

function Pad:sample()
  local mixed = 0
  for i = 1, #self.waves do mixed = mixed + self.waves[i]:next() end
  self.tone:feed(mixed, 900 + 500 * self.wobble:next())
  return self:amplify(self.tone.low)
end

local Lead = class(Voice)

function Lead.new(frequency, beats)
  return setmetatable({volume = 0.25, envelope = Envelope.new(0.01, 0.2, 0.5, 0.2, beats * BEAT),
    wave = Oscillator.new(triangle, frequency), tremolo = Oscillator.new(sine, 6)}, Lead)
end

function Lead:sample() return self:amplify(self.wave:next() * (1 + 0.2 * self.tremolo:next())) end

local Drum = class(Voice)

function Drum.new(cutoff)
  return setmetatable({volume = 0.2, envelope = Envelope.new(0.001, 0.08, 0.2, 0.1, BEAT / 4), tone = Filter.new(0.8),
    wave = Oscillator.new(hiss, 1), cutoff = cutoff}, Drum)
end

function Drum:sample()
  self.tone:feed(self.wave:next(), self.cutoff)
  return self:amplify(self.cutoff > 2000 and self.tone.high or self.tone.band)
end

local function echo(delay, feedback)
  local line, at = {}, 1
  for i = 1, delay do line[i] = 0 end
  return function(input)
    local output = input + line[at] * feedback
    line[at] = output
    at = at % delay + 1
    return output
  end
end

local function softClip(drive)
  return function(input) return input * drive / (1 + abs(input * drive)) end
end

local effects = {echo(3 * BEAT / 2, 0.35), echo(1103, 0.2), softClip(1.5)}
local voices, root, notes = {}, 0, 0

local function start(voice) voices[#voices + 1], notes = voice, notes + 1 end

local function compose(beat)
  if beat % 8 == 0 then
    root = SCALE[rand(#SCALE) + 1]
    for i = 1, 5, 2 do start(Pad.new(pitch(24 + root + SCALE[i]))) end
  end
  if beat % 2 == 0 then start(Bass.new(pitch(root + 12 * rand(2)))) end
  if rand(3) > 0 then start(Lead.new(pitch(36 + root + SCALE[rand(#SCALE) + 1]), 1 + rand(3))) end
  start(Drum.new(beat % 4 == 2 and 900 or 3000))
end

local peak, crossings, previous, check = 0, 0, 0, 0
for beat = 0, N - 1 do
  compose(beat)
  for _ = 1, BEAT do
    local signal = 0
    for i = 1, #voices do signal = signal + voices[i]:sample() end
    for i = 1, #effects do signal = effects[i](signal) end
    local pcm = floor(signal * 32767)
    if previous < 0 and pcm >= 0 then crossings = crossings + 1 end
    peak, previous, check = max(peak, abs(pcm)), pcm, (check * 31 + pcm + 32768) % 1000003
  end
  for i = #voices, 1, -1 do
    if voices[i]:finished() then table.remove(voices, i) end
  end
end
print(notes .. " notes")
print(peak .. " " .. crossings)
print(check)
