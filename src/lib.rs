//! Weighted rational expressions and automata.
