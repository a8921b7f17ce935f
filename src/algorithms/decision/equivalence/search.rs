//! Where equivalence is undecidable: cheap proofs, then a bounded search for a counterexample.

use std::cmp::Ordering;

use super::pair::{Finding, Pair, Relation, radix_order};
use super::{functions, languages, linear, tropical};
use crate::algebra::weights::{Semiring, are_close};
use crate::algebra::{Context, Letter, Monoid};
use crate::algorithms::forms::representation::Representation;
use crate::algorithms::weighted::enumerate::Words;
use crate::algorithms::weighted::eval::weigh;
use crate::base::{Budget, Error, Interner, Result};
use crate::structures::graph::Trail;
use crate::structures::vector::{Vector, dot};

/// A search that may never end stops after these steps, even under a larger budget.
const MAX_SEARCH_STEPS: u64 = 30_000_000;

/// Compares two representations as series over the free monoid on all letters.
pub(super) fn on_words<W: Semiring>(
    left: &Representation<W>,
    right: &Representation<W>,
    relation: Relation,
    monoid: &Monoid,
    budget: &Budget,
) -> Result<Option<Vec<Letter>>> {
    if const { W::PROPERTIES.is_boolean } {
        return languages::counterexample(
            &left.support(),
            &right.support(),
            relation,
            monoid.letters().len(),
            budget,
        );
    }
    let pair = Pair::new(left, right, budget)?;
    if pair.is_bisimilar() {
        return Ok(None);
    }
    if const { W::PROPERTIES.lies_in_field() || W::PROPERTIES.is_logarithmic } {
        linear::counterexample(&pair, budget)
    } else if const { W::PROPERTIES.is_tropical() } {
        let method = |budget: &Budget| {
            Ok(match tropical::compare(left, right, monoid.letters().len(), budget)? {
                // Rounding can make a gap that the weights do not show.
                Finding::Fails(word)
                    if are_close(
                        &weigh(left, monoid, &word, budget)?,
                        &weigh(right, monoid, &word, budget)?,
                    ) =>
                {
                    Finding::Nothing
                }
                finding => finding,
            })
        };
        search_or_decide(
            pair.both.size(),
            &|_, budget| on_vectors(left, right, &pair, budget),
            &method,
            budget,
        )
    } else {
        on_vectors(left, right, &pair, budget)
    }
}

/// It need not look at words longer than its first argument.
type Search<'a> = dyn Fn(usize, &Budget) -> Result<Option<Vec<Letter>>> + 'a;

/// A short `search`, then a `method` that decides some cases, then the whole search, which finds a shortest word.
fn search_or_decide(
    size: usize,
    search: &Search<'_>,
    method: &dyn Fn(&Budget) -> Result<Finding>,
    budget: &Budget,
) -> Result<Option<Vec<Letter>>> {
    match budget.limited(2_000 + 20 * size as u64, |budget| search(usize::MAX, budget)) {
        Err(Error::Undecided(_) | Error::Limit(..)) => {}
        outcome => return outcome,
    }
    match budget.limited(MAX_SEARCH_STEPS + 1_000 * size as u64, method) {
        Ok(Finding::Holds) => Ok(None),
        // Half of what is left goes to the search, and the rest to weighing the word.
        Ok(Finding::Fails(word)) => {
            match budget.limited(budget.steps_left() / 2, |budget| search(word.len(), budget)) {
                Err(Error::Cancelled) => Err(Error::Cancelled),
                shortest => Ok(shortest.ok().flatten().or(Some(word))),
            }
        }
        Ok(Finding::Nothing) | Err(Error::Limit(..) | Error::Overflow | Error::Undecided(_)) => {
            search(usize::MAX, budget)
        }
        Err(error) => Err(error),
    }
}

/// Runs a search that records the length of the words it has reached.
fn bounded(
    what: &str,
    budget: &Budget,
    search: impl FnOnce(&mut usize, &Budget) -> Result<Option<Vec<Letter>>>,
) -> Result<Option<Vec<Letter>>> {
    let mut length = 0;
    match budget.limited(MAX_SEARCH_STEPS, |budget| search(&mut length, budget)) {
        Err(Error::Limit(..)) => {
            let found = match length {
                0 => "the search for a counterexample ran out of budget".to_owned(),
                _ => format!("there is no counterexample of length under {length}"),
            };
            Err(Error::Undecided(format!("{what}, and {found}")))
        }
        other => other,
    }
}

/// Explores the pairs of vectors that words lead to, up to a common factor. If they are finitely many, that decides.
fn on_vectors<W: Semiring>(
    left: &Representation<W>,
    right: &Representation<W>,
    pair: &Pair<W>,
    budget: &Budget,
) -> Result<Option<Vec<Letter>>> {
    let is_tropical = W::PROPERTIES.is_tropical();
    let what = format!(
        "equivalence {} in {}",
        if is_tropical { "is undecidable" } else { "has no decision procedure" },
        W::KIND
    );
    bounded(&what, budget, |length, budget| {
        if Pair::new(&left.transposed(), &right.transposed(), budget)?.is_bisimilar() {
            return Ok(None);
        }
        let (mut seen, mut trail, both) = (Interner::default(), Trail::new(), &pair.both);
        let differ =
            |[left, right]: &[Vector<W>; 2]| !are_close(&dot(left, &both.finals), &dot(right, &both.finals));
        if differ(&pair.initials) {
            return Ok(Some(Vec::new()));
        }
        seen.intern(pair.initials.clone());
        // The word of pair i + 1 is node i of the trail.
        let (mut index, mut level_end) = (0, 0);
        while index < seen.len() as u32 {
            if index == level_end {
                (*length, level_end) = (*length + 1, seen.len() as u32);
            }
            let mut successors = std::collections::BTreeMap::<Letter, [Vector<W>; 2]>::new();
            for (side, vector) in seen[index].iter().enumerate() {
                for (letter, next) in both.successors(vector, budget)? {
                    successors.entry(letter).or_default()[side] = next;
                }
            }
            for (letter, mut vectors) in successors {
                if differ(&vectors) {
                    return Ok(Some([trail.word(index.wrapping_sub(1)), vec![letter]].concat()));
                }
                budget.spend(16 + 2 * (vectors[0].len() + vectors[1].len()))?;
                // Only a factor with an inverse keeps every difference.
                let inverse =
                    vectors.iter().flatten().next().and_then(|entry| W::one().checked_div(&entry.1));
                let factor = inverse.unwrap_or_else(W::one);
                vectors.iter_mut().flatten().for_each(|entry| entry.1 = entry.1.mul(&factor));
                if vectors[0] != vectors[1] && seen.intern(vectors).1 {
                    trail.extend(index.wrapping_sub(1), letter);
                    budget.check_states(seen.len())?;
                }
            }
            index += 1;
        }
        Ok(None)
    })
}

/// Transducers that agree on every interleaving of their tapes agree. Failing that, functions are compared
/// by their inputs, and other relations tuple by tuple.
pub(super) fn on_tuples<W: Semiring>(
    left: &Representation<W>,
    right: &Representation<W>,
    relation: Relation,
    context: &Context,
    budget: &Budget,
) -> Result<Option<Vec<Letter>>> {
    let monoid = context.monoid();
    let allowance = 100_000 + 1_000 * (left.size() + right.size()) as u64;
    match budget.limited(allowance, |budget| on_words(left, right, relation, monoid, budget)) {
        Ok(None) => return Ok(None),
        Ok(Some(_)) | Err(Error::Limit(..) | Error::Undecided(_)) => {}
        Err(error) => return Err(error),
    }
    let method = |budget: &Budget| {
        let is_counterexample = |pair: &[Letter]| {
            let (k, h) = (weigh(left, monoid, pair, budget)?, weigh(right, monoid, pair, budget)?);
            Ok(!are_close(&k, &h) && (relation == Relation::Equal || h.is_zero()))
        };
        let inputs = |left: &Representation<W>, right: &Representation<W>| {
            on_words(left, right, relation, monoid, budget)
        };
        functions::compare([left, right], relation, context, &inputs, &is_counterexample, budget)
    };
    let search = |limit, budget: &Budget| in_radix_order(left, right, relation, monoid, limit, budget);
    search_or_decide(left.size() + right.size(), &search, &method, budget)
}

fn in_radix_order<W: Semiring>(
    left: &Representation<W>,
    right: &Representation<W>,
    relation: Relation,
    monoid: &Monoid,
    limit: usize,
    budget: &Budget,
) -> Result<Option<Vec<Letter>>> {
    // Inside a field, a difference shows on a tuple shorter than the number of states (Harju and Karhumäki).
    let is_unbounded = !W::PROPERTIES.lies_in_field() && !W::PROPERTIES.is_logarithmic;
    let max_length = if is_unbounded { usize::MAX } else { left.state_count() + right.state_count() };
    let what = match relation {
        Relation::Included => "inclusion of transducers is undecidable".to_owned(),
        Relation::Equal if is_unbounded => {
            format!("equivalence of transducers is undecidable in {}", W::KIND)
        }
        Relation::Equal => format!("these transducers would have to be compared up to length {max_length}"),
    };
    bounded(&what, budget, |length, budget| {
        let mut lefts = Words::new(left, monoid, max_length.min(limit), budget)?;
        if relation == Relation::Included {
            while let Some((word, _)) = lefts.next()? {
                *length = word.len();
                if weigh(right, monoid, &word, budget)?.is_zero() {
                    return Ok(Some(word));
                }
            }
            return Ok(None);
        }
        let mut rights = Words::new(right, monoid, max_length.min(limit), budget)?;
        loop {
            let ((u, k), (v, h)) = match (lefts.next()?, rights.next()?) {
                (Some(left), Some(right)) => (left, right),
                (left, right) => return Ok(left.or(right).map(|(word, _)| word)),
            };
            match radix_order(&u, &v) {
                Ordering::Equal if are_close(&k, &h) => *length = u.len(),
                Ordering::Greater => return Ok(Some(v)),
                _ => return Ok(Some(u)),
            }
        }
    })
}
