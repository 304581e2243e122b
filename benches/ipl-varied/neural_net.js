// Trains a small neural network to tell which of three rings a point lies in.
'use strict';
const N = 120;

const SAMPLES = 400, CLASSES = 3, RATE = 0.01, MOMENTUM = 0.8;

let seed = 301;

function rand(n) {
  seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
  return (seed >>> 8) % n;
}

const noise = () => rand(2001) / 1000 - 1;
const build = (count, make) => Array.from({ length: count }, make);
const zeros = count => new Array(count).fill(0);

const LEAKY = { value: x => (x > 0 ? x : x * 0.1), slope: y => (y > 0 ? 1 : 0.1) };
const SOFTSIGN = { value: x => x / (1 + Math.abs(x)), slope: y => (1 - Math.abs(y)) * (1 - Math.abs(y)) };

class Neuron {
  constructor(inputCount) {
    this.weights = build(inputCount, () => noise() / Math.sqrt(inputCount));
    this.changes = zeros(inputCount);
    this.bias = 0;
  }
  weigh(inputs) {
    let total = this.bias;
    for (let i = 0; i < inputs.length; i++) total += this.weights[i] * inputs[i];
    return total;
  }
  learn(inputs, delta, blame) {
    const { weights, changes } = this;
    for (let i = 0; i < inputs.length; i++) {
      blame[i] += weights[i] * delta;
      changes[i] = MOMENTUM * changes[i] - RATE * delta * inputs[i];
      weights[i] += changes[i];
    }
    this.bias -= RATE * delta;
  }
}

class Layer {
  constructor(inputCount, outputCount, activation) {
    this.neurons = build(outputCount, () => new Neuron(inputCount));
    this.activation = activation;
    this.inputs = null;
    this.outputs = null;
  }
  forward(values) {
    this.inputs = values;
    this.outputs = this.neurons.map(neuron => this.activation.value(neuron.weigh(values)));
    return this.outputs;
  }
  backward(errors) {
    const blame = zeros(this.inputs.length);
    for (let i = 0; i < errors.length; i++)
      this.neurons[i].learn(this.inputs, errors[i] * this.activation.slope(this.outputs[i]), blame);
    return blame;
  }
}

class Network {
  constructor(layers) { this.layers = layers; }
  predict(point) { return this.layers.reduce((values, layer) => layer.forward(values), point); }
  train({ point, ring }) {
    const errors = this.predict(point).map((output, i) => output - (i === ring ? 0.8 : 0));
    this.layers.reduceRight((blame, layer) => layer.backward(blame), errors);
    return errors.reduce((total, e) => total + e * e, 0);
  }
  classify(point) {
    const outputs = this.predict(point);
    return outputs.indexOf(Math.max(...outputs));
  }
}

function makeSample() {
  const x = noise(), y = noise(), distance = Math.sqrt(x * x + y * y);
  return { point: [x, y], ring: distance < 0.6 ? 0 : distance < 0.9 ? 1 : 2 };
}

function main() {
  const network = new Network([new Layer(2, 24, LEAKY), new Layer(24, 16, LEAKY), new Layer(16, CLASSES, SOFTSIGN)]);
  const training = build(SAMPLES, makeSample), unseen = build(SAMPLES, makeSample);
  let loss = 0, check = 0;
  for (let epoch = 0; epoch < N; epoch++) {
    loss = 0;
    for (let i = 0; i < SAMPLES; i++) loss += network.train(training[rand(SAMPLES)]);
    check = (check * 31 + (loss * 1000 | 0)) % 1000003;
  }
  const right = unseen.filter(sample => network.classify(sample.point) === sample.ring).length;
  console.log([right, loss * 1000 | 0, check].join('\n'));
}

main();
