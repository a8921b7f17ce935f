//! A coarse raster of what is drawn so far, which prices the next stroke by what it would cover.

use rustc_hash::FxHashMap;

use super::geometry::{Curve, Frame, Point};

const CELL: f64 = 5.0;

/// The price of covering a cell, with a line or with a label.
#[derive(Clone, Copy, Default)]
struct Price {
    line: i32,
    label: i32,
}

const STATE: Price = Price { line: 150, label: 40 };
const LINE: Price = Price { line: 6, label: 5 };
const LABEL: Price = Price { line: 15, label: 20 };

pub(super) struct Ink {
    cells: FxHashMap<(i32, i32), Price>,
    /// The cells that may still be visited. At zero, nothing is recorded and everything is free.
    budget: usize,
}

impl Ink {
    pub fn new(budget: usize) -> Self {
        Self { cells: FxHashMap::default(), budget }
    }

    pub fn is_exhausted(&self) -> bool {
        self.budget == 0
    }

    /// Records a state, with a margin that keeps passing arrows from seeming to touch it.
    pub fn add_state(&mut self, state: &Frame) {
        const MARGIN: f64 = 7.0;
        let outer = Frame { half: state.half + Point::new(MARGIN, MARGIN), ..*state };
        self.add(grid(&outer).filter(|&p| state.distance(p) < MARGIN), STATE, 1);
    }

    /// Records a line when `sign` is 1, and erases it when it is -1.
    pub fn add_line(&mut self, curve: Curve, sign: i32) {
        // Two cells wide, so that another line cannot slip through diagonally.
        let around =
            [(-0.5, -0.5), (0.5, -0.5), (-0.5, 0.5), (0.5, 0.5)].map(|(x, y)| Point::new(x, y) * CELL);
        self.add(curve.samples(CELL).flat_map(|p| around.map(|offset| p + offset)), LINE, sign);
    }

    /// Records a label when `sign` is 1, and erases it when it is -1.
    pub fn add_label(&mut self, label: &Frame, sign: i32) {
        self.add(grid(label), LABEL, sign);
    }

    /// The price of a line, less its two ends, where it has to touch its own states.
    pub fn line_price(&mut self, curve: Curve, ends: [&Frame; 2]) -> f64 {
        let clear = curve.samples(CELL).filter(|&p| ends.iter().all(|end| end.distance(p) > 12.0));
        self.price(clear, |price| price.line)
    }

    pub fn label_price(&mut self, label: &Frame) -> f64 {
        // A label that nearly touches another arrow reads as if it were that arrow's.
        let air = if label.half.y > 0.0 { Point::new(4.0, 1.0) } else { Point::default() };
        self.price(grid(&Frame { half: label.half + air, ..*label }), |price| price.label)
    }

    fn add(&mut self, points: impl Iterator<Item = Point>, price: Price, sign: i32) {
        for point in points.take(self.budget) {
            self.budget -= 1;
            let cell = self.cells.entry(cell_of(point)).or_default();
            cell.line += sign * price.line;
            cell.label += sign * price.label;
        }
    }

    fn price(&mut self, points: impl Iterator<Item = Point>, of: fn(&Price) -> i32) -> f64 {
        let mut total = 0.0;
        for point in points.take(self.budget) {
            self.budget -= 1;
            total += f64::from(self.cells.get(&cell_of(point)).map_or(0, of));
        }
        total
    }
}

fn cell_of(point: Point) -> (i32, i32) {
    ((point.x / CELL).floor() as i32, (point.y / CELL).floor() as i32)
}

/// Points one cell apart, centred in `frame`.
fn grid(frame: &Frame) -> impl Iterator<Item = Point> + use<> {
    let along = |centre: f64, half: f64| {
        let count = (2.0 * half / CELL).ceil() as usize;
        (0..count).map(move |i| centre + (i as f64 - (count - 1) as f64 / 2.0) * CELL)
    };
    let Frame { centre, half } = *frame;
    along(centre.x, half.x).flat_map(move |x| along(centre.y, half.y).map(move |y| Point::new(x, y)))
}
