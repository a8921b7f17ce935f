//! Equivalence and inclusion, with a shortest word that refutes them.
//!
//! Precondition: both automata are valid. Their alphabets are merged.

mod antichains;
mod linear;
mod search;

use super::eval::weigh;
use super::operands::in_common_context;
use super::quotient::bisimulation;
use super::representation::{Edge, Representation, merged_vector};
use super::vector::Vector;
use crate::automaton::Automaton;
use crate::budget::Budget;
use crate::context::Context;
use crate::error::{Error, Result};
use crate::monoid::{Letter, Monoid};
use crate::weights::{B, Semiring, SemiringKind, cast};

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
/// Over a free monoid this is decided in B, N, Z, Q and F2, and in R and C within
/// [`TOLERANCE`](crate::weights::TOLERANCE). For tropical weights and for transducers, a bounded
/// search that finds neither a word nor a proof ends in [`Error::Undecided`].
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

#[derive(Clone, Copy, PartialEq, Eq)]
enum Relation {
    Equal,
    Included,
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
        on_words(&left, &right, relation, monoid, budget)?
    } else {
        search::on_tuples(&left, &right, relation, monoid, budget)?
    };
    let Some(word) = word else { return Ok(None) };
    let (left, right) = (weigh(&left, monoid, &word, budget)?, weigh(&right, monoid, &word, budget)?);
    Ok(Some(Separation { word, left, right, context: context.clone() }))
}

fn radix_order(left: &[Letter], right: &[Letter]) -> std::cmp::Ordering {
    (left.len(), left).cmp(&(right.len(), right))
}

/// Compares two representations as series over the free monoid on all letters.
fn on_words<W: Semiring>(
    left: &Representation<W>,
    right: &Representation<W>,
    relation: Relation,
    monoid: &Monoid,
    budget: &Budget,
) -> Result<Option<Vec<Letter>>> {
    let pair = Pair::new(left, right, budget)?;
    if pair.is_bisimilar() {
        return Ok(None);
    }
    if let Some(pair) = cast::<Pair<B>>(&pair) {
        return antichains::counterexample(pair, relation, monoid.letters().len(), budget);
    }
    match W::KIND {
        SemiringKind::Zmin | SemiringKind::Zmax => search::on_tropical_words(left, right, &pair, budget),
        _ => linear::counterexample(&pair, budget),
    }
}

/// Two automata side by side, with their bisimilar states merged.
struct Pair<W> {
    /// Its initial vector is empty.
    both: Representation<W>,
    initials: [Vector<W>; 2],
}

impl<W: Semiring> Pair<W> {
    fn new(left: &Representation<W>, right: &Representation<W>, budget: &Budget) -> Result<Self> {
        let (offset, mut rows) = (left.state_count() as u32, left.rows.clone());
        for (_, row) in right.rows.iter() {
            rows.push(row.iter().map(|edge| Edge { target: edge.target + offset, ..edge.clone() }));
        }
        let both =
            Representation { initial: Vec::new(), rows, finals: [&left.finals[..], &right.finals].concat() };
        let shifted = right.initial.iter().map(|(state, weight)| (state + offset, weight.clone()));
        let initials = [left.initial.clone(), shifted.collect()];
        // Merging only saves work, so it is given up where it is slow.
        match budget.limited(100 * both.size() as u64, |budget| bisimulation(&both, budget)) {
            Ok(classes) => Ok(Self {
                both: both.merged(&classes),
                initials: initials.map(|vector| merged_vector(&vector, &classes)),
            }),
            Err(Error::Limit(..)) => Ok(Self { both, initials }),
            Err(error) => Err(error),
        }
    }

    /// A proof of equivalence, in any semiring.
    fn is_bisimilar(&self) -> bool {
        self.initials[0] == self.initials[1]
            && self.initials[0].iter().all(|entry| entry.1.bits() != u64::MAX)
    }
}
