//! Traces rays through mirrored spheres on a chequered floor.

const N: i32 = 22;

const WIDTH: i32 = 96;
const HEIGHT: i32 = 72;
const MAX_DEPTH: i32 = 3;
const EPSILON: f64 = 0.0001;

struct Random(u32);

impl Random {
    /// A pseudo-random integer from 0 to `n - 1`.
    fn below(&mut self, n: i32) -> i32 {
        self.0 = self.0.wrapping_mul(1664525).wrapping_add(1013904223);
        (self.0 >> 8) as i32 % n
    }
}

#[derive(Clone, Copy)]
struct Vector {
    x: f64,
    y: f64,
    z: f64,
}

const fn vector(x: f64, y: f64, z: f64) -> Vector {
    Vector { x, y, z }
}

impl Vector {
    fn plus(self, v: Self) -> Self {
        vector(self.x + v.x, self.y + v.y, self.z + v.z)
    }
    fn minus(self, v: Self) -> Self {
        vector(self.x - v.x, self.y - v.y, self.z - v.z)
    }
    fn times(self, k: f64) -> Self {
        vector(self.x * k, self.y * k, self.z * k)
    }
    fn tint(self, v: Self) -> Self {
        vector(self.x * v.x, self.y * v.y, self.z * v.z)
    }
    fn dot(self, v: Self) -> f64 {
        self.x * v.x + self.y * v.y + self.z * v.z
    }
    fn cross(self, v: Self) -> Self {
        vector(
            self.y * v.z - self.z * v.y,
            self.z * v.x - self.x * v.z,
            self.x * v.y - self.y * v.x,
        )
    }
    fn norm(self) -> f64 {
        self.dot(self).sqrt()
    }
    fn unit(self) -> Self {
        self.times(1.0 / self.norm())
    }
}

const UP: Vector = vector(0.0, 1.0, 0.0);
const AMBIENT: Vector = vector(0.1, 0.1, 0.1);
const SKY: Vector = vector(0.3, 0.5, 0.9);

enum Form {
    Sphere { center: Vector, radius: f64 },
    Ground { dark: Vector },
}

struct Shape {
    form: Form,
    color: Vector,
    mirror: f64,
}

impl Shape {
    fn intersect(&self, origin: Vector, direction: Vector) -> Option<f64> {
        match self.form {
            Form::Sphere { center, radius } => {
                let offset = center.minus(origin);
                let along = offset.dot(direction);
                let square = radius * radius - offset.dot(offset) + along * along;
                (square >= 0.0).then(|| along - square.sqrt())
            }
            Form::Ground { .. } => (direction.y <= -EPSILON).then(|| -origin.y / direction.y),
        }
    }

    fn normal_at(&self, point: Vector) -> Vector {
        match self.form {
            Form::Sphere { center, .. } => point.minus(center).unit(),
            Form::Ground { .. } => UP,
        }
    }

    fn color_at(&self, point: Vector) -> Vector {
        match self.form {
            Form::Ground { dark } if (point.x.floor() + point.z.floor()) as i32 % 2 != 0 => dark,
            _ => self.color,
        }
    }
}

struct Light {
    position: Vector,
    color: Vector,
}

struct Scene {
    shapes: Vec<Shape>,
    lights: Vec<Light>,
}

#[derive(Default)]
struct Counts {
    rays: i32,
    shadows: i32,
}

impl Scene {
    fn nearest_hit(
        &self,
        origin: Vector,
        direction: Vector,
        counts: &mut Counts,
    ) -> Option<(&Shape, f64)> {
        counts.rays += 1;
        let mut hit = None;
        for shape in &self.shapes {
            if let Some(distance) = shape.intersect(origin, direction)
                && distance > EPSILON
                && hit.is_none_or(|(_, nearest)| distance < nearest)
            {
                hit = Some((shape, distance));
            }
        }
        hit
    }

    fn trace(&self, origin: Vector, direction: Vector, depth: i32, counts: &mut Counts) -> Vector {
        let Some((shape, distance)) = self.nearest_hit(origin, direction, counts) else {
            return SKY;
        };
        let point = origin.plus(direction.times(distance));
        let normal = shape.normal_at(point);
        let mut light = AMBIENT;
        for lamp in &self.lights {
            let to_light = lamp.position.minus(point);
            let towards = to_light.unit();
            let facing = normal.dot(towards);
            if facing <= 0.0 {
                continue;
            }
            match self.nearest_hit(point, towards, counts) {
                Some((_, distance)) if distance < to_light.norm() => counts.shadows += 1,
                _ => light = light.plus(lamp.color.times(facing)),
            }
        }
        let mut color = shape.color_at(point).tint(light);
        if shape.mirror > 0.0 && depth < MAX_DEPTH {
            let bounce = direction.minus(normal.times(2.0 * normal.dot(direction)));
            let seen = self.trace(point, bounce, depth + 1, counts);
            color = color
                .times(1.0 - shape.mirror)
                .plus(seen.times(shape.mirror));
        }
        color
    }
}

fn to_byte(level: f64) -> i32 {
    if level >= 1.0 {
        255
    } else {
        (level * 255.0) as i32
    }
}

fn main() {
    let mut random = Random(101);
    let mut hundredths = |n| f64::from(random.below(n)) / 100.0;
    let mut shapes = vec![Shape {
        form: Form::Ground {
            dark: vector(0.2, 0.2, 0.3),
        },
        color: vector(1.0, 1.0, 1.0),
        mirror: 0.25,
    }];
    for i in 0..9 {
        let radius = 0.5 + hundredths(50);
        let center = vector(f64::from(i % 3 * 3 - 3), radius, f64::from(i / 3 * 3 - 3));
        shapes.push(Shape {
            form: Form::Sphere { center, radius },
            color: vector(hundredths(100), hundredths(100), hundredths(100)),
            mirror: if i % 2 == 0 { 0.5 } else { 0.0 },
        });
    }
    let lights = vec![
        Light {
            position: vector(-6.0, 8.0, -5.0),
            color: vector(0.7, 0.6, 0.5),
        },
        Light {
            position: vector(7.0, 5.0, -2.0),
            color: vector(0.3, 0.3, 0.5),
        },
    ];
    let scene = Scene { shapes, lights };
    let mut counts = Counts::default();
    let mut check = 0;
    for frame in 0..N {
        let eye = vector(f64::from(frame % 40) * 0.3 - 6.1, 4.0, -9.0);
        let forward = UP.minus(eye).unit();
        let right = UP.cross(forward).unit();
        let above = forward.cross(right);
        for row in 0..HEIGHT {
            for col in 0..WIDTH {
                let u = (f64::from(col - WIDTH / 2) + 0.5) / f64::from(WIDTH);
                let v = (f64::from(HEIGHT / 2 - row) - 0.5) / f64::from(WIDTH);
                let direction = forward.plus(right.times(u)).plus(above.times(v)).unit();
                let color = scene.trace(eye, direction, 0, &mut counts);
                let pixel = to_byte(color.x) << 16 | to_byte(color.y) << 8 | to_byte(color.z);
                check = (check * 31 + pixel) % 1000003;
            }
        }
    }
    println!("{}\n{}\n{check}", counts.rays, counts.shadows);
}
