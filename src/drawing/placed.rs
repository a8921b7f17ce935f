//! The picture as plain data, for a page that draws it itself.

use super::geometry::{Frame, Point};
use super::router::Role;
use super::scene::Scene;
use super::text::Text;
use super::{Drawing, Paint};

/// Where everything is in [`Drawing::to_svg`] and [`Drawing::to_tikz`]. Lengths are pixels, and y grows downwards.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Layout {
    /// The factor from the positions of the drawing to these coordinates: 1, unless they left no room.
    pub scale: f64,
    /// The left, top, width and height of the whole picture.
    pub bounds: [f64; 4],
    /// In the order of [`Drawing::states`]. A state is a box whose corners have a radius of 18.
    pub states: Vec<PlacedText>,
    /// The initial and final arrows, then one arrow for each pair of states with transitions.
    pub arrows: Vec<PlacedArrow>,
}

/// A box with centred lines of 16-pixel text, 18 pixels apart.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct PlacedText {
    /// Its centre.
    pub centre: (f64, f64),
    /// Its width and height.
    pub size: (f64, f64),
    /// The text as it is shown: wrapped, and with the subscripts of the style.
    pub lines: Vec<String>,
}

/// An arrow of a [`Layout`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct PlacedArrow {
    /// The state that it leaves; none for an initial arrow.
    pub source: Option<usize>,
    /// The state that it enters; none for a final arrow.
    pub target: Option<usize>,
    /// A cubic Bézier curve, from its start to the tip of its head.
    pub curve: [(f64, f64); 4],
    /// The labels of all the transitions from its source to its target, or a weight.
    pub label: PlacedText,
    /// That of the first of its transitions that has any.
    pub paint: Paint,
}

impl Drawing {
    /// The one layout behind every picture of this drawing.
    ///
    /// Arrows depend only on the drawing and on where its states are. So to export what a page shows, set
    /// [`style`](Self::style) and each [`position`](super::DrawnState::position) as they are there.
    pub fn layout(&self) -> Layout {
        let scene = Scene::of(self);
        let pair = |point: Point| (point.x, point.y);
        let placed = |frame: &Frame, text: &Text| PlacedText {
            centre: pair(frame.centre),
            size: pair(frame.half * 2.0),
            lines: text.lines.clone(),
        };
        let arrows = scene.strokes.iter().map(|(stroke, route)| PlacedArrow {
            source: Some(stroke.source).filter(|_| stroke.role != Role::Initial),
            target: Some(stroke.target).filter(|_| stroke.role != Role::Final),
            curve: route.curve.0.map(pair),
            label: placed(&route.label, &stroke.label),
            paint: stroke.paint,
        });
        let bounds = scene.bounds();
        let [corner, _] = bounds.corners();
        Layout {
            scale: scene.scale,
            bounds: [corner.x, corner.y, 2.0 * bounds.half.x, 2.0 * bounds.half.y],
            states: scene.states.iter().map(|(frame, text)| placed(frame, text)).collect(),
            arrows: arrows.collect(),
        }
    }

    /// Gives each state the position that it has in the picture, which stays the same. Placing the states is
    /// most of the cost of a picture, so a page does this once, and then moves, adds or removes some.
    pub fn pin(&mut self) {
        let centres: Vec<Point> = Scene::of(self).states.iter().map(|(frame, _)| frame.centre).collect();
        for (state, centre) in self.states.iter_mut().zip(centres) {
            state.position = Some((centre.x, centre.y));
        }
    }

    /// Spreads the positions out, if labels are too long for the arrows between them.
    pub(crate) fn make_room(&mut self) {
        let need = |arrow: &super::model::Arrow| {
            let ((x, y), (u, v)) =
                self.states[arrow.source].position.zip(self.states[arrow.target].position)?;
            (arrow.source != arrow.target).then(|| (2.0 * arrow.label.half.x + 50.0) / (x - u).hypot(y - v))
        };
        let factor = self.arrows().iter().filter_map(need).fold(1.0, f64::max).min(3.0);
        for state in &mut self.states {
            state.position = state.position.map(|(x, y)| (x * factor, y * factor));
        }
    }
}
