//! The picture that SVG, TikZ and pages share: of several layouts, the cheapest once its arrows are drawn.

use super::geometry::{Frame, Point, RADIUS, crossings};
use super::model::Arrow;
use super::router::{Role, Route, Router, Stroke};
use super::text::Text;
use super::{Drawing, Paint, layout};

pub(super) struct Scene<'a> {
    pub drawing: &'a Drawing,
    /// The factor from the positions of the drawing to those of the scene.
    pub scale: f64,
    pub states: Vec<(Frame, Text)>,
    pub strokes: Vec<(Stroke, Route)>,
}

impl<'a> Scene<'a> {
    pub fn of(drawing: &'a Drawing) -> Self {
        let labels: Vec<Text> = drawing.states.iter().map(|state| drawing.label_of(state)).collect();
        let halves: Vec<Point> = labels.iter().map(state_size).collect();
        let arrows = drawing.arrows();
        let given = layout::given(drawing, &halves);

        let mut strokes = Vec::new();
        for (i, state) in drawing.states.iter().enumerate() {
            for (role, weight) in
                [(Role::Initial, state.initial.as_deref()), (Role::Final, drawing.final_arrow(state))]
            {
                strokes.extend(weight.iter().map(|w| Stroke {
                    role,
                    source: i,
                    target: i,
                    label: Text::new(w),
                    paint: Paint::default(),
                }));
            }
        }
        let role = Role::Transition;
        strokes.extend(arrows.iter().map(|a| Stroke {
            role,
            source: a.source,
            target: a.target,
            label: a.label.clone(),
            paint: a.paint,
        }));

        let Attempt { frames, routes, .. } = match &given {
            Some((centres, _)) => Attempt::new(centres, &halves, &strokes),
            None => Attempt::best(drawing, &arrows, &halves, &strokes),
        };
        Self {
            drawing,
            scale: given.map_or(1.0, |(_, scale)| scale),
            states: frames.into_iter().zip(labels).collect(),
            strokes: strokes.into_iter().zip(routes).collect(),
        }
    }

    /// The smallest box around everything.
    pub fn bounds(&self) -> Frame {
        bounds(self.states.iter().map(|(frame, _)| frame), self.strokes.iter().map(|(_, route)| route))
    }
}

fn bounds<'a>(frames: impl Iterator<Item = &'a Frame>, routes: impl Iterator<Item = &'a Route>) -> Frame {
    let strokes = routes.flat_map(|route| {
        let label = route.label.corners().into_iter().filter(|_| route.label.half.y > 0.0);
        (0..=8).map(|i| route.curve.at(f64::from(i) / 8.0)).chain(label)
    });
    Frame::around(frames.flat_map(Frame::corners).chain(strokes))
}

/// A layout with its arrows drawn.
#[derive(Default)]
struct Attempt {
    frames: Vec<Frame>,
    routes: Vec<Route>,
    price: f64,
    /// Whether it leaves nothing for a search to gain: nothing crosses, and arrows are short.
    is_clear: bool,
}

impl Attempt {
    fn best(drawing: &Drawing, arrows: &[Arrow], halves: &[Point], strokes: &[Stroke]) -> Self {
        let plain = layout::candidates(drawing, arrows, halves);
        let mut best = Self::best_of(&plain, halves, strokes).unwrap_or_default();
        if best.is_clear {
            return best;
        }
        // Rows, columns and circles read best, so a search must gain something to replace them.
        best.price *= 0.95;
        let searched = layout::searched(drawing, arrows, halves, &plain[0]);
        Self::best_of(&searched, halves, strokes).into_iter().fold(best, Self::cheaper)
    }

    fn best_of(layouts: &[Vec<Point>], halves: &[Point], strokes: &[Stroke]) -> Option<Self> {
        let scaled = |centres: &[Point], [x, y]: [f64; 2]| {
            let centres: Vec<_> =
                centres.iter().map(|p| Point::new((p.x * x).round(), (p.y * y).round())).collect();
            Self::new(&centres, halves, strokes)
        };
        let best = layouts.iter().map(|centres| scaled(centres, [1.0, 1.0])).reduce(Self::cheaper)?;
        if best.is_clear || halves.len() > 16 {
            return Some(best);
        }
        // What is crowded may only need more room, and what is tall may do with less.
        let centres: Vec<Point> = best.frames.iter().map(|frame| frame.centre).collect();
        let lower = halves.iter().all(|half| half.y <= RADIUS).then_some([1.0, 0.85]);
        let factors = [[1.25, 1.0], [1.25, 1.25], [1.5, 1.5]].into_iter().chain(lower);
        Some(factors.map(|by| scaled(&centres, by)).fold(best, Self::cheaper))
    }

    fn cheaper(self, other: Self) -> Self {
        if other.price < self.price { other } else { self }
    }

    fn new(centres: &[Point], halves: &[Point], strokes: &[Stroke]) -> Self {
        const CROSSING: f64 = 150.0;
        let frames: Vec<_> =
            centres.iter().zip(halves).map(|(&centre, &half)| Frame { centre, half }).collect();
        let (routes, is_priced) = Router::new(&frames, strokes).run();
        if !is_priced {
            return Self { frames, routes, price: f64::INFINITY, is_clear: false };
        }
        let crossings = crossings(routes.iter().map(|route| route.curve));
        let (size, ink) =
            (bounds(frames.iter(), routes.iter()).half, routes.iter().map(|route| route.price).sum::<f64>());
        // A picture is read from its initial state, and from left to right.
        let left = centres.iter().map(|centre| centre.x).fold(f64::INFINITY, f64::min);
        let against_reading = strokes.iter().map(|stroke| match stroke.role {
            Role::Initial => 0.3 * (centres[stroke.source].x - left),
            _ if stroke.source != stroke.target && centres[stroke.target].x <= centres[stroke.source].x => {
                12.0
            }
            _ => 0.0,
        });
        let price =
            ink + CROSSING * crossings as f64 + against_reading.sum::<f64>() + 4.0 * (size.x * size.y).sqrt();
        let is_clear = crossings == 0 && ink < 12.0 * routes.len() as f64;
        Self { frames, routes, price, is_clear }
    }
}

fn state_size(label: &Text) -> Point {
    if label.fits_circle() {
        Point::new(RADIUS, RADIUS)
    } else {
        Point::new((label.half.x + 10.0).max(RADIUS), (label.half.y + 8.0).max(RADIUS))
    }
}
