//! Trains a small neural network to tell which of three rings a point lies in.

const N: i32 = 120;

const SAMPLES: usize = 400;
const CLASSES: usize = 3;
const RATE: f64 = 0.01;
const MOMENTUM: f64 = 0.8;

struct Random(u32);

impl Random {
    /// A pseudo-random integer from 0 to `n - 1`.
    fn below(&mut self, n: i32) -> i32 {
        self.0 = self.0.wrapping_mul(1664525).wrapping_add(1013904223);
        (self.0 >> 8) as i32 % n
    }

    fn index(&mut self, length: usize) -> usize {
        self.below(length as i32) as usize
    }
}

fn noise(random: &mut Random) -> f64 {
    f64::from(random.below(2001)) / 1000.0 - 1.0
}

#[derive(Clone, Copy)]
enum Activation {
    Leaky,
    Softsign,
}

impl Activation {
    fn value(self, x: f64) -> f64 {
        match self {
            Self::Leaky if x > 0.0 => x,
            Self::Leaky => x * 0.1,
            Self::Softsign => x / (1.0 + x.abs()),
        }
    }

    fn slope(self, y: f64) -> f64 {
        match self {
            Self::Leaky if y > 0.0 => 1.0,
            Self::Leaky => 0.1,
            Self::Softsign => (1.0 - y.abs()) * (1.0 - y.abs()),
        }
    }
}

struct Neuron {
    weights: Vec<f64>,
    changes: Vec<f64>,
    bias: f64,
}

impl Neuron {
    fn new(random: &mut Random, input_count: usize) -> Self {
        let scale = (input_count as f64).sqrt();
        Self {
            weights: (0..input_count).map(|_| noise(random) / scale).collect(),
            changes: vec![0.0; input_count],
            bias: 0.0,
        }
    }

    fn weigh(&self, inputs: &[f64]) -> f64 {
        let pairs = self.weights.iter().zip(inputs);
        pairs.fold(self.bias, |total, (weight, input)| total + weight * input)
    }

    fn learn(&mut self, inputs: &[f64], delta: f64, blame: &mut [f64]) {
        for (i, input) in inputs.iter().enumerate() {
            blame[i] += self.weights[i] * delta;
            self.changes[i] = MOMENTUM * self.changes[i] - RATE * delta * input;
            self.weights[i] += self.changes[i];
        }
        self.bias -= RATE * delta;
    }
}

struct Layer {
    neurons: Vec<Neuron>,
    activation: Activation,
    outputs: Vec<f64>,
}

impl Layer {
    fn new(random: &mut Random, inputs: usize, outputs: usize, activation: Activation) -> Self {
        Self {
            neurons: (0..outputs).map(|_| Neuron::new(random, inputs)).collect(),
            activation,
            outputs: Vec::new(),
        }
    }

    fn forward(&mut self, inputs: &[f64]) -> &[f64] {
        self.outputs = self
            .neurons
            .iter()
            .map(|neuron| self.activation.value(neuron.weigh(inputs)))
            .collect();
        &self.outputs
    }

    fn backward(&mut self, inputs: &[f64], errors: &[f64]) -> Vec<f64> {
        let mut blame = vec![0.0; inputs.len()];
        for (i, neuron) in self.neurons.iter_mut().enumerate() {
            let delta = errors[i] * self.activation.slope(self.outputs[i]);
            neuron.learn(inputs, delta, &mut blame);
        }
        blame
    }
}

struct Sample {
    point: [f64; 2],
    ring: usize,
}

struct Network(Vec<Layer>);

impl Network {
    fn predict<'a>(&'a mut self, point: &'a [f64]) -> &'a [f64] {
        self.0
            .iter_mut()
            .fold(point, |values, layer| layer.forward(values))
    }

    fn train(&mut self, sample: &Sample) -> f64 {
        let mut errors = self.predict(&sample.point).to_vec();
        errors[sample.ring] -= 0.8;
        let loss = errors.iter().map(|e| e * e).sum();
        let mut layers = &mut self.0[..];
        while let [before @ .., layer] = layers {
            let inputs = before.last().map_or(&sample.point[..], |l| &l.outputs);
            errors = layer.backward(inputs, &errors);
            layers = before;
        }
        loss
    }

    fn classify(&mut self, point: &[f64]) -> usize {
        let outputs = self.predict(point);
        (1..CLASSES).fold(
            0,
            |best, i| if outputs[i] > outputs[best] { i } else { best },
        )
    }
}

fn make_sample(random: &mut Random) -> Sample {
    let (x, y) = (noise(random), noise(random));
    let ring = match (x * x + y * y).sqrt() {
        ..0.6 => 0,
        ..0.9 => 1,
        _ => 2,
    };
    Sample {
        point: [x, y],
        ring,
    }
}

fn main() {
    let random = &mut Random(301);
    let mut network = Network(vec![
        Layer::new(random, 2, 24, Activation::Leaky),
        Layer::new(random, 24, 16, Activation::Leaky),
        Layer::new(random, 16, CLASSES, Activation::Softsign),
    ]);
    let training: Vec<_> = (0..SAMPLES).map(|_| make_sample(random)).collect();
    let unseen: Vec<_> = (0..SAMPLES).map(|_| make_sample(random)).collect();
    let (mut loss, mut check) = (0.0, 0);
    for _ in 0..N {
        loss = 0.0;
        for _ in 0..SAMPLES {
            loss += network.train(&training[random.index(SAMPLES)]);
        }
        check = (check * 31 + (loss * 1000.0) as i32) % 1000003;
    }
    let right = unseen
        .iter()
        .filter(|sample| network.classify(&sample.point) == sample.ring)
        .count();
    println!("{right}\n{}\n{check}", (loss * 1000.0) as i32);
}
