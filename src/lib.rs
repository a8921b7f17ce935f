//! Weighted rational expressions and automata.
pub mod drawing;
