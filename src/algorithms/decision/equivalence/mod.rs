//! Equivalence and inclusion, with a shortest word that refutes them.
//!
//! Precondition: both automata are valid. Their alphabets are merged.

mod antichains;
mod functions;
mod languages;
mod linear;
mod pair;
mod search;
mod tropical;

use pair::Relation;

use crate::algebra::weights::{B, Semiring};
use crate::algebra::{Context, Letter};
use crate::algorithms::forms::operands::in_common_context;
use crate::algorithms::forms::representation::Representation;
use crate::algorithms::weighted::eval::weigh;
use crate::automaton::Automaton;
use crate::base::{Budget, Result};

/// A word to which two automata give different weights.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Separation<W> {
    /// The word, in the monoid of `context`.
    pub word: Vec<Letter>,
    /// Its weight in the first automaton.
    pub left: W,
    /// Its weight in the second.
    pub right: W,
    /// The context over the letters of both.
    pub context: Context,
}

/// A shortest word on which two automata differ; none if they are equivalent.
///
/// Over a free monoid this is decided in B, N, Z, Q and F2, in R, C and Log within
/// [`TOLERANCE`](crate::weights::TOLERANCE), and for tropical weights if one side is unambiguous. Functional
/// transducers are compared by their inputs. Otherwise a bounded search that finds neither a word nor a proof
/// ends in [`Error::Undecided`]. Where that search would not reach the word, it may not be a shortest.
///
/// ```
/// use kleene::algorithms::{separating_word, standard};
/// use kleene::{Budget, Context, Expression, weights::Z};
///
/// let (context, budget) = (Context::from_alphabet("ab")?, Budget::default());
/// let automaton = |text| standard(&Expression::<Z>::parse(text, &context)?, &budget);
/// assert_eq!(separating_word(&automaton("(a+b)*")?, &automaton("a*.(b.a*)*")?, &budget)?, None);
/// let found = separating_word(&automaton("a*")?, &automaton("a*.a*")?, &budget)?.unwrap();
/// assert_eq!(format!("{} {} {}", context.word_text(&found.word), found.left, found.right), "a 1 2");
/// # Ok::<(), kleene::Error>(())
/// ```
pub fn separating_word<W: Semiring>(
    left: &Automaton<W>,
    right: &Automaton<W>,
    budget: &Budget,
) -> Result<Option<Separation<W>>> {
    separate(left, right, Relation::Equal, budget)
}

/// A shortest word that `left` accepts and `right` does not; none if there is inclusion.
/// For transducers the search can end in [`Error::Undecided`].
pub fn inclusion_counterexample(
    left: &Automaton<B>,
    right: &Automaton<B>,
    budget: &Budget,
) -> Result<Option<Separation<B>>> {
    separate(left, right, Relation::Included, budget)
}

fn separate<W: Semiring>(
    left: &Automaton<W>,
    right: &Automaton<W>,
    relation: Relation,
    budget: &Budget,
) -> Result<Option<Separation<W>>> {
    let (left, right) = in_common_context(left, right, budget)?;
    let (context, monoid) = (left.context(), left.monoid());
    let (left, right) =
        (Representation::of_series(&left, budget)?, Representation::of_series(&right, budget)?);
    let word = if monoid.is_free() {
        search::on_words(&left, &right, relation, monoid, budget)?
    } else {
        search::on_tuples(&left, &right, relation, context, budget)?
    };
    let Some(word) = word else { return Ok(None) };
    let (left, right) = (weigh(&left, monoid, &word, budget)?, weigh(&right, monoid, &word, budget)?);
    Ok(Some(Separation { word, left, right, context: context.clone() }))
}
