//! Fixtures for blocks, calls, symbols and notations.

mod actions;
mod features;
mod formatting;

const BLOCK: &str = "alphabet ab
automaton M
  initial p
  // The guess.
  p -> p : a, b
  p -> q : a
  final q
";
