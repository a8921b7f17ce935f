//! What there is to say about a value, as text, whatever its semiring: for hovers, lenses and previews.
//!
//! Each part that can blow up takes the budget and fails by itself, so the others are still shown.
//!
//! ```
//! use kleene::{Context, Expression, inspect, weights::Z};
//!
//! let expression = Expression::<Z>::parse("{2}a*", &Context::from_alphabet("a")?)?;
//! assert_eq!(inspect::summary(&expression.into(), 80)?.constant_term, "2");
//! # Ok::<(), kleene::Error>(())
//! ```

mod automaton;
mod expression;
mod outputs;
mod run;

pub use automaton::properties;
pub use expression::{
    Listing, Summary, derivative, derivatives, derived_terms, development, first_words, lightest_word,
    summary,
};
pub use outputs::{Outputs, outputs};
pub use run::{Run, Step, run};
