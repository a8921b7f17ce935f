//! Weights, and expressions from their text to their automata.

#[path = "../support/mod.rs"]
mod support;

mod constructions;
mod text;
mod weights;
