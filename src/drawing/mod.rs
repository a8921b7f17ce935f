//! Pictures of automata, as DOT, SVG and TikZ.
//!
//! A [`Drawing`] is plain data: labels are text that is already printed. Its [`DrawingStyle`]
//! says how final states are marked, and [`Drawing::layout`] where everything goes.
//! Parallel transitions share one arrow, with their labels separated by commas.
//!
//! Drawing cannot fail. A long label wraps, and ends with `…` after 24 lines. The search for a
//! clear picture has a fixed budget, past which time is nearly linear and arrows may overlap.
//!
//! ```
//! use kleene::drawing::{Drawing, DrawnState, DrawnTransition};
//!
//! let mut drawing = Drawing::new("A1");
//! drawing.states.push(DrawnState::new("p").with_initial(""));
//! drawing.states.push(DrawnState::new("q").with_terminal("2"));
//! drawing.transitions.push(DrawnTransition::new(0, 1, "a"));
//! drawing.transitions.push(DrawnTransition::new(0, 1, "b"));
//! assert!(drawing.to_dot().contains(r#"0 -> 1 [label="a, b"]"#));
//! ```

mod annealing;
mod dot;
mod geometry;
mod ink;
mod layout;
mod model;
mod paint;
mod picture;
mod placed;
mod random;
mod router;
mod scene;
mod stress;
mod svg;
mod text;
mod tikz;

pub use model::{Drawing, DrawingStyle, DrawnState, DrawnTransition};
pub use paint::{Colour, Paint};
pub(crate) use picture::written_in;
pub use placed::{Layout, PlacedArrow, PlacedText};
pub(crate) use text::{is_shown_whole, printable};
pub(crate) use tikz::tex_formula;
