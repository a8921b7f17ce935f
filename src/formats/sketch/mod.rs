//! What the formats of other tools share: an automaton as a file lists it, before its alphabets are known.
//!
//! A reader fills a [`Sketch`] for each automaton, and [`Sketches`] is then its document. A writer
//! starts from the flat form of an automaton, whose labels are single words.

mod document;
mod flat;
mod model;
mod value;

pub(super) use document::{Sketches, invalid_circuit, lines};
pub(super) use flat::{cannot_hold, flattened, require_boolean, single_characters, unique_names};
pub(super) use model::{Label, Sketch, Term};
pub(super) use value::without_collisions;
