//! Points, boxes and curves. Lengths are in pixels, y grows downwards, and angles are in degrees,
//! anticlockwise on the page as in TikZ.

use std::ops::{Add, Mul, Sub};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Point {
    pub x: f64,
    pub y: f64,
}

impl Point {
    pub const fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    /// The unit vector at `angle`.
    pub fn towards(angle: f64) -> Self {
        let (sin, cos) = angle.to_radians().sin_cos();
        Self::new(cos, -sin)
    }

    pub fn angle(self) -> f64 {
        (-self.y).atan2(self.x).to_degrees()
    }

    pub fn length(self) -> f64 {
        self.x.hypot(self.y)
    }
}

impl Add for Point {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Point {
    type Output = Self;
    fn mul(self, factor: f64) -> Self {
        Self::new(self.x * factor, self.y * factor)
    }
}

/// The radius of a round state, and of the corners of any other.
pub(super) const RADIUS: f64 = 18.0;

/// The distance between the two outlines of a final state.
pub(super) const RING_GAP: f64 = 3.0;

/// The box of a label or of a state.
#[derive(Clone, Copy, Default)]
pub(super) struct Frame {
    pub centre: Point,
    /// Half the width and half the height.
    pub half: Point,
}

impl Frame {
    /// A box of this size that just clears `point`, on the side that `angle` shows.
    pub fn beside(point: Point, angle: f64, half: Point) -> Self {
        let normal = Point::towards(angle);
        // Slides from centred above the point to anchored by a corner, so that a wide label stays near.
        let lean = |component: f64| (component * 3.0).clamp(-1.0, 1.0);
        let offset = Point::new(half.x * lean(normal.x), (half.y - 2.0) * lean(normal.y));
        Self { centre: point + normal * 4.0 + offset, half }
    }

    /// The signed distance from `point` to the outline of a state with this box.
    pub fn distance(&self, point: Point) -> f64 {
        let offset = point - self.centre;
        let beyond = |offset: f64, half: f64| (offset.abs() - half + RADIUS).max(0.0);
        beyond(offset.x, self.half.x).hypot(beyond(offset.y, self.half.y)) - RADIUS
    }

    /// Where the ray from the centre at `angle` meets that outline.
    pub fn border(&self, angle: f64) -> Point {
        let direction = Point::towards(angle);
        let (mut inside, mut outside) = (RADIUS, self.half.x.max(self.half.y));
        if inside < outside {
            outside = self.half.length();
        }
        while outside - inside > 0.05 {
            let middle = inside.midpoint(outside);
            if self.distance(self.centre + direction * middle) < 0.0 {
                inside = middle;
            } else {
                outside = middle;
            }
        }
        self.centre + direction * outside
    }

    pub fn corners(&self) -> [Point; 2] {
        [self.centre - self.half, self.centre + self.half]
    }

    /// The smallest box around `points`.
    pub fn around(mut points: impl Iterator<Item = Point>) -> Self {
        let first = points.next().unwrap_or_default();
        let (low, high) = points.fold((first, first), |(low, high), p| {
            (Point::new(low.x.min(p.x), low.y.min(p.y)), Point::new(high.x.max(p.x), high.y.max(p.y)))
        });
        Self { centre: (low + high) * 0.5, half: (high - low) * 0.5 }
    }
}

/// A cubic Bézier curve.
#[derive(Clone, Copy, Default)]
pub(super) struct Curve(pub [Point; 4]);

impl Curve {
    pub fn line(from: Point, to: Point) -> Self {
        let third = (to - from) * (1.0 / 3.0);
        Self([from, from + third, to - third, to])
    }

    /// The curve that TikZ draws for `to[out=…, in=…, looseness=…]`, so that the formats agree.
    pub fn between(from: &Frame, out: f64, to: &Frame, into: f64, looseness: f64) -> Self {
        let (start, end) = (from.border(out), to.border(into));
        let distance = 0.3915 * looseness * (end - start).length();
        Self([start, start + Point::towards(out) * distance, end + Point::towards(into) * distance, end])
    }

    pub fn at(&self, t: f64) -> Point {
        let ([a, b, c, d], s) = (self.0, 1.0 - t);
        a * (s * s * s) + b * (3.0 * s * s * t) + c * (3.0 * s * t * t) + d * (t * t * t)
    }

    /// The direction of travel at `t`.
    pub fn heading(&self, t: f64) -> f64 {
        (self.at(t + 0.01) - self.at(t - 0.01)).angle()
    }

    /// Points about `step` apart, or further on a very long curve.
    pub fn samples(self, step: f64) -> impl ExactSizeIterator<Item = Point> {
        let [a, b, c, d] = self.0;
        let length = (d - a).length().midpoint((b - a).length() + (c - b).length() + (d - c).length());
        let count = ((length / step) as usize).clamp(2, 600);
        (0..count + 1).map(move |i| self.at(i as f64 / count as f64))
    }
}

/// How many times the curves cross, each taken as a few straight pieces.
pub(super) fn crossings(curves: impl Iterator<Item = Curve>) -> usize {
    const PIECES: u8 = 7;
    let mut pieces = Vec::new();
    for (owner, curve) in curves.enumerate() {
        let at = |piece: u8| curve.at(f64::from(piece) / f64::from(PIECES));
        let ends = (0..PIECES).map(|piece| (at(piece), at(piece + 1)));
        pieces.extend(ends.map(|(a, b)| if a.x <= b.x { (a, b, owner) } else { (b, a, owner) }));
    }
    pieces.sort_by(|a, b| a.0.x.total_cmp(&b.0.x));
    let side = |a: Point, b: Point, c: Point| (b.x - a.x) * (c.y - a.y) > (b.y - a.y) * (c.x - a.x) + 1e-6;
    let mut count = 0;
    for (place, &(a, b, owner)) in pieces.iter().enumerate() {
        for &(c, d, other) in pieces[place + 1..].iter().take_while(|piece| piece.0.x <= b.x) {
            count += usize::from(
                owner != other && side(a, b, c) != side(a, b, d) && side(c, d, a) != side(c, d, b),
            );
        }
    }
    count
}

/// A number with at most `N` decimals and no trailing zero.
pub(super) fn rounded<const N: i32>(value: f64) -> f64 {
    let unit = 10f64.powi(N);
    // Adding zero turns -0 into 0.
    (value * unit).round() / unit + 0.0
}
