// Trains a small neural network, by backpropagation with momentum, to tell
// which of three rings a point lies in. N is the number of epochs.
final N = 120;

final SAMPLES = 400;
final CLASSES = 3;
final RATE = 0.01, MOMENTUM = 0.8;

var seed = 301;

// A pseudo-random integer from 0 to n - 1.
rand(n) {
  seed = seed * 1664525 + 1013904223;
  return (seed >>> 8) % n;
}

// From -1 to 1.
noise() { return rand(2001) / 1000.0 - 1; }

build(count, make) {
  var result = new array[count];
  for (var i = 0; i < count; i++)
    result[i] = make(i);
  return result;
}

zeros(count) { return build(count, lambda(i) { return 0; }); }

abs(x) { return x < 0 ? -x : x; }

// slope takes the output, not the input.
final LEAKY = {
  value: lambda(x) { return x > 0 ? x : x * 0.1; },
  slope: lambda(y) { return y > 0 ? 1 : 0.1; }
};
final SOFTSIGN = {
  value: lambda(x) { return x / (1 + abs(x)); },
  slope: lambda(y) { return (1 - abs(y)) * (1 - abs(y)); }
};

Neuron(inputCount) {
  var weights = build(inputCount, lambda(i) { return noise() / sqrt(inputCount); });
  var changes = zeros(inputCount);
  var bias = 0;

  weigh(inputs) {
    var total = bias;
    for (var i = 0; i < inputCount; i++)
      total += weights[i] * inputs[i];
    return total;
  }

  // Adds this neuron's share of the error to blame.
  learn(inputs, delta, blame) {
    for (var i = 0; i < inputCount; i++) {
      blame[i] += weights[i] * delta;
      changes[i] = MOMENTUM * changes[i] - RATE * delta * inputs[i];
      weights[i] += changes[i];
    }
    bias -= RATE * delta;
  }

  return this;
}

Layer(inputCount, outputCount, activation) {
  var neurons = build(outputCount, lambda(i) { return Neuron(inputCount); });
  var inputs = null, outputs = null;

  forward(values) {
    inputs = values;
    outputs = map(lambda(neuron) { return activation.value(neuron.weigh(values)); }, neurons);
    return outputs;
  }

  backward(errors) {
    var blame = zeros(inputCount);
    for (var i = 0; i < outputCount; i++)
      neurons[i].learn(inputs, errors[i] * activation.slope(outputs[i]), blame);
    return blame;
  }

  return this;
}

Network(layers) {
  predict(point) {
    return reduce(lambda(values, layer) { return layer.forward(values); }, layers, point);
  }

  // Returns the squared error before the step.
  train(sample) {
    var outputs = predict(sample.point);
    var errors = build(CLASSES, lambda(i) { return outputs[i] - (i == sample.ring ? 0.8 : 0); });
    var loss = sum(map(lambda(e) { return e * e; }, errors));
    for (var i = length(layers) - 1; i >= 0; i--)
      errors = layers[i].backward(errors);
    return loss;
  }

  classify(point) {
    var outputs = predict(point);
    var best = 0;
    for (var i = 1; i < CLASSES; i++)
      if (outputs[i] > outputs[best])
        best = i;
    return best;
  }

  return this;
}

makeSample(i) {
  var x = noise(), y = noise();
  var distance = sqrt(x * x + y * y);
  return {point: [x, y], ring: distance < 0.6 ? 0 : (distance < 0.9 ? 1 : 2)};
}

var network = Network([Layer(2, 24, LEAKY), Layer(24, 16, LEAKY), Layer(16, CLASSES, SOFTSIGN)]);
var training = build(SAMPLES, makeSample);
var unseen = build(SAMPLES, makeSample);

var loss = 0;
var check = 0;
for (var epoch = 0; epoch < N; epoch++) {
  loss = 0;
  for (var i = 0; i < SAMPLES; i++)
    loss += network.train(training[rand(SAMPLES)]);
  check = (check * 31 + (loss * 1000 | 0)) % 1000003;
}
print(length(filter(lambda(sample) { return network.classify(sample.point) == sample.ring; }, unseen)));
print(loss * 1000 | 0);
print(check);
