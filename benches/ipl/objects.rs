//! Short-lived objects with methods. N shapes pass through a small scene.

mod random;

use random::Random;

const N: i32 = 2800000;

const SCENE_SIZE: usize = 500;

#[derive(Clone, Copy)]
struct Point(i32, i32);

impl Point {
    fn plus(self, other: Point) -> Point {
        Point(self.0 + other.0, self.1 + other.1)
    }

    fn distance_to(self, other: Point) -> i32 {
        (self.0 - other.0).abs() + (self.1 - other.1).abs()
    }
}

trait Figure {
    fn area(&self) -> i32;
    fn grow(&mut self);
    fn corners(&self) -> i32 {
        0
    }
}

struct Circle {
    radius: i32,
}

impl Figure for Circle {
    fn area(&self) -> i32 {
        355 * self.radius * self.radius / 113
    }

    fn grow(&mut self) {
        self.radius += 1;
    }
}

struct Rectangle {
    width: i32,
    height: i32,
}

impl Figure for Rectangle {
    fn area(&self) -> i32 {
        self.width * self.height
    }

    fn grow(&mut self) {
        self.width += 1;
        self.height += 1;
    }

    fn corners(&self) -> i32 {
        4
    }
}

/// A rectangle with a rectangular hole.
struct Frame {
    outer: Rectangle,
    border: i32,
}

impl Figure for Frame {
    fn area(&self) -> i32 {
        let Rectangle { width, height } = self.outer;
        width * height - (width - 2 * self.border) * (height - 2 * self.border)
    }

    fn grow(&mut self) {
        self.outer.grow();
    }

    fn corners(&self) -> i32 {
        8
    }
}

struct Shape {
    position: Point,
    moves: i32,
    figure: Box<dyn Figure>,
}

fn random_shape(random: &mut Random) -> Shape {
    let position = Point(random.below(640), random.below(480));
    let extent = 10 + random.below(40);
    let outer = Rectangle {
        width: extent,
        height: 60 - extent,
    };
    let figure: Box<dyn Figure> = match random.below(3) {
        0 => Box::new(Circle { radius: extent }),
        1 => Box::new(outer),
        _ => Box::new(Frame { outer, border: 2 }),
    };
    Shape {
        position,
        moves: 0,
        figure,
    }
}

fn main() {
    let random = &mut Random(7);
    let mut scene: Vec<Shape> = (0..SCENE_SIZE).map(|_| random_shape(random)).collect();
    let (mut areas, mut distances, mut corners, mut moves) = (0, 0, 0, 0);
    for i in 0..N {
        let shape = random_shape(random);
        let position = shape.position;
        let old = std::mem::replace(&mut scene[random.index(SCENE_SIZE)], shape);
        areas = (areas * 31 + old.figure.area()) % 1000003;
        distances = (distances * 31 + old.position.distance_to(position)) % 1000003;
        corners += old.figure.corners();
        moves += old.moves;

        let other = &mut scene[i as usize % SCENE_SIZE];
        other.position = other.position.plus(Point(i % 7 - 3, i % 5 - 2));
        other.moves += 1;
        other.figure.grow();
    }
    println!("{areas}\n{distances}\n{corners}\n{moves}");
}
