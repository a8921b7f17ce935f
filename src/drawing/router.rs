//! Draws the arrows between states that are placed. Each takes the cheapest of a few shapes, given what is
//! already drawn.

use rustc_hash::FxHashSet;

use super::geometry::{Curve, Frame, Point, rounded};
use super::ink::Ink;
use super::paint::Paint;
use super::text::Text;

/// The raster cells that the search may visit for one layout.
const BUDGET: usize = 3_000_000;
/// The length of the tangents of a loop, and their angle to its axis.
pub(super) const LOOP_REACH: f64 = 32.0;
pub(super) const LOOP_FLARE: f64 = 28.0;
/// How far from its chord a round arc goes that leaves it at a right angle, as a share of that chord.
const BULGE: f64 = 0.29;
pub(super) const MARK_LENGTH: f64 = 26.0;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Transition,
    Initial,
    Final,
}

/// An arrow to draw. The source and target of an initial or final arrow are both its state.
pub(super) struct Stroke {
    pub role: Role,
    pub source: usize,
    pub target: usize,
    pub label: Text,
    pub paint: Paint,
}

#[derive(Clone, Copy)]
pub(super) enum Shape {
    /// Between two states, bent to the left by this angle, and as loose as the second number says: 1 is round.
    Arc(f64, f64),
    /// Leaves its state at the first angle and comes back at the second.
    Loop(f64, f64),
    /// A short initial or final arrow, on this side of its state.
    Mark(f64),
}

/// How a stroke is drawn.
#[derive(Clone, Copy)]
pub(super) struct Route {
    pub shape: Shape,
    pub curve: Curve,
    pub label: Frame,
    /// How far along the curve the label is, from 0 to 1.
    pub label_at: f64,
    /// The direction from the curve to the label.
    pub label_side: f64,
    pub price: f64,
}

pub(super) struct Router<'a> {
    frames: &'a [Frame],
    strokes: &'a [Stroke],
    joined: FxHashSet<(usize, usize)>,
    middle: Point,
    ink: Ink,
}

impl<'a> Router<'a> {
    pub fn new(frames: &'a [Frame], strokes: &'a [Stroke]) -> Self {
        let joined = strokes.iter().map(|stroke| (stroke.source, stroke.target)).collect();
        let middle = Frame::around(frames.iter().map(|frame| frame.centre)).centre;
        let mut ink = Ink::new(BUDGET);
        frames.iter().for_each(|frame| ink.add_state(frame));
        Self { frames, strokes, joined, middle, ink }
    }

    /// The route of each stroke, and whether the budget lasted to price them all.
    pub fn run(mut self) -> (Vec<Route>, bool) {
        // Short arrows have the least choice, so they choose first. Loops and final arrows fill what is left.
        let span = |stroke: &Stroke| match stroke.role {
            Role::Transition if stroke.source == stroke.target => f64::MAX,
            Role::Final => f64::INFINITY,
            _ => (self.frames[stroke.target].centre - self.frames[stroke.source].centre).length(),
        };
        let mut order: Vec<usize> = (0..self.strokes.len()).collect();
        order.sort_by(|&a, &b| span(&self.strokes[a]).total_cmp(&span(&self.strokes[b])));

        let mut routes: Vec<Option<Route>> = vec![None; order.len()];
        let mut is_priced = false;
        // In the second pass each stroke is lifted and drawn again, now knowing all the others.
        for &i in order.iter().chain(&order) {
            if let Some(old) = routes[i] {
                if self.ink.is_exhausted() {
                    break;
                }
                is_priced = true;
                self.record(&old, -1);
            }
            let new = self.route(&self.strokes[i]);
            // Prices are too low when the budget ran out part of the way.
            if routes[i].is_none() || !self.ink.is_exhausted() {
                routes[i] = new;
            }
            new.inspect(|new| self.record(new, 1));
        }
        (routes.into_iter().flatten().collect(), is_priced)
    }

    fn record(&mut self, route: &Route, sign: i32) {
        self.ink.add_line(route.curve, sign);
        self.ink.add_label(&route.label, sign);
    }

    fn route(&mut self, stroke: &Stroke) -> Option<Route> {
        let (from, to) = (&self.frames[stroke.source], &self.frames[stroke.target]);
        let mut best: Option<Route> = None;
        for (shape, dislike) in self.shapes(stroke) {
            let curve = curve_of(shape, stroke.role, from, to);
            let base = dislike + 0.05 * (curve.0[3] - curve.0[0]).length();
            if best.is_some_and(|best| best.price <= base || self.ink.is_exhausted()) {
                continue;
            }
            let mut base = base + self.ink.line_price(curve, [from, to]);
            // A free end or a loop needs air around it, or it reads as part of another arrow.
            let free = match (shape, stroke.role) {
                (Shape::Arc(..), _) => None,
                (Shape::Loop(..), _) => Some(curve.at(0.5)),
                (Shape::Mark(_), role) => Some(curve.at(if role == Role::Initial { 0.0 } else { 1.0 })),
            };
            if let Some(centre) = free {
                base += 0.5 * self.ink.label_price(&Frame { centre, half: Point::new(13.0, 16.0) });
            }
            for (label_at, label_side, dislike) in self.label_places(shape, stroke.role, &curve) {
                if best.is_some_and(|best| best.price <= base + dislike) {
                    continue;
                }
                let label = Frame::beside(curve.at(label_at), label_side, stroke.label.half);
                let price = base + dislike + self.ink.label_price(&label);
                if best.is_none_or(|best| price < best.price) {
                    best = Some(Route { shape, curve, label, label_at, label_side, price });
                }
            }
        }
        best
    }

    /// The shapes that a stroke may take, the best liked first, each with its own price.
    fn shapes(&self, stroke: &Stroke) -> Vec<(Shape, f64)> {
        let frame = &self.frames[stroke.source];
        let compass =
            |angles: [f64; 8]| angles.into_iter().zip([0.0, 8.0, 12.0, 16.0, 20.0, 20.0, 24.0, 24.0]);
        let marks =
            |angles| compass(angles).map(|(angle, price)| (Shape::Mark(angle), 3.0 * price)).collect();
        match stroke.role {
            Role::Initial => marks([180.0, 90.0, 270.0, 135.0, 225.0, 0.0, 45.0, 315.0]),
            Role::Final => marks([0.0, 270.0, 90.0, 315.0, 45.0, 180.0, 225.0, 135.0]),
            Role::Transition if stroke.source == stroke.target => {
                let outside = if frame.centre.y > self.middle.y + 1.0 { 270.0 } else { 90.0 };
                compass([outside, 360.0 - outside, 0.0, 180.0, 45.0, 135.0, 315.0, 225.0])
                    .map(|(angle, price)| {
                        let spread = 7.0f64.atan2((frame.border(angle) - frame.centre).length()).to_degrees();
                        (Shape::Loop(angle + spread, angle - spread), price)
                    })
                    .collect()
            }
            Role::Transition => {
                // Opposite arrows both bend to their left, and so keep apart.
                let paired = self.joined.contains(&(stroke.target, stroke.source));
                let straight = (!paired).then_some((Shape::Arc(0.0, 1.0), 0.0));
                let length = (self.frames[stroke.target].centre - frame.centre).length();
                let bent = [18.0f64, 30.0, 42.0, 55.0, 70.0].into_iter().flat_map(|bend| {
                    let height = BULGE * length * bend.to_radians().sin();
                    let price =
                        0.6 * bend + if paired { -8.0 } else { 8.0 } + 0.25 * (height - 55.0).max(0.0);
                    let right = (!paired || bend > 20.0).then_some((Shape::Arc(-bend, 1.0), price + 1.0));
                    [(Shape::Arc(bend, 1.0), price)].into_iter().chain(right)
                });
                // A long arrow leaves steeply and runs flat, to go round the states between its ends.
                let heights = [55.0, 75.0, 100.0, 125.0, 150.0, 180.0, 220.0, 270.0]
                    .into_iter()
                    .filter(|height| 3.0 * height < length);
                let flat = heights.flat_map(|height| {
                    let looseness = rounded::<2>(height / (BULGE * length)).max(0.05);
                    [80.0, -80.0].map(|bend| (Shape::Arc(bend, looseness), 16.0 + 0.25 * height))
                });
                straight.into_iter().chain(bent).chain(flat).collect()
            }
        }
    }

    /// Where the label may go: how far along the curve, on which side, and at what price.
    fn label_places(&self, shape: Shape, role: Role, curve: &Curve) -> Vec<(f64, f64, f64)> {
        match shape {
            Shape::Mark(angle) => vec![(if role == Role::Initial { 0.0 } else { 1.0 }, angle, 0.0)],
            Shape::Loop(out, into) => vec![(0.5, out.midpoint(into), 0.0)],
            Shape::Arc(bend, _) => {
                // Outside a bend; above a level line; else away from the middle of the picture.
                let left = Point::towards(curve.heading(0.5) + 90.0);
                let away = curve.at(0.5) - self.middle;
                let outwards = if left.x.abs() < 0.1 { -left.y } else { left.x * away.x + left.y * away.y };
                let turn = 90f64.copysign(if bend == 0.0 { outwards } else { bend });
                [(0.5, 0.0), (0.38, 5.0), (0.62, 6.0), (0.25, 12.0), (0.75, 14.0)]
                    .into_iter()
                    .flat_map(|(t, price)| {
                        [(t, curve.heading(t) + turn, price), (t, curve.heading(t) - turn, price + 8.0)]
                    })
                    .collect()
            }
        }
    }
}

fn curve_of(shape: Shape, role: Role, from: &Frame, to: &Frame) -> Curve {
    match shape {
        Shape::Arc(bend, looseness) => {
            let angle = (to.centre - from.centre).angle();
            Curve::between(from, angle + bend, to, angle + 180.0 - bend, looseness)
        }
        Shape::Loop(out, into) => {
            let (start, end, angle) = (from.border(out), from.border(into), out.midpoint(into));
            let reach = |turn: f64| Point::towards(angle + turn) * LOOP_REACH;
            Curve([start, start + reach(LOOP_FLARE), end + reach(-LOOP_FLARE), end])
        }
        Shape::Mark(angle) => {
            let near = from.border(angle);
            let far = near + Point::towards(angle) * MARK_LENGTH;
            if role == Role::Initial { Curve::line(far, near) } else { Curve::line(near, far) }
        }
    }
}
