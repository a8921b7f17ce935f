//! Inclusion and equivalence of languages, by two searches that take turns.
//!
//! One reads words from the left and the other from the right. Automata that come from verification are
//! often nearly deterministic one way and far from it the other, so one search can be a thousand times
//! shorter. Either finds a shortest counterexample. Turns are counted in steps, so the answer is always the same.

use super::antichains::{Progress, Search};
use super::pair::{Pair, Relation};
use crate::algebra::Letter;
use crate::algebra::weights::B;
use crate::algorithms::forms::representation::Representation;
use crate::base::{Budget, Error, Resource, Result};

/// The steps that the search from the left takes alone. Small problems thus get the least counterexample.
const HEAD_START: u64 = 30_000;

const TURN: u64 = 5_000;

/// The search with the smaller sets is likelier to end first, and gets turns this many times longer.
const FAVOUR: u64 = 4;

/// About what merging the bisimilar states costs, for each state and edge.
const MERGING_STEPS: u64 = 30;

/// A shortest word that refutes the relation.
pub(super) fn counterexample(
    left: &Representation<B>,
    right: &Representation<B>,
    relation: Relation,
    letter_count: usize,
    budget: &Budget,
) -> Result<Option<Vec<Letter>>> {
    // Without a choice on the side that is followed as a set, no set has two states.
    let has_sets = right.branches() || relation == Relation::Equal && left.branches();
    let race = |merges: bool, budget: &Budget| {
        let search = |left: &_, right: &_| {
            let pair = if merges { Pair::new(left, right, budget)? } else { Pair::apart(left, right) };
            Search::new(pair, relation, letter_count, budget)
        };
        let backward = || search(&left.transposed(), &right.transposed());
        take_turns(search(left, right)?, if has_sets { HEAD_START } else { u64::MAX }, &backward, budget)
    };
    // Most searches cost less than merging would, but merging can spare an exponential one.
    match budget.limited(MERGING_STEPS * (left.size() + right.size()) as u64, |budget| race(false, budget)) {
        Err(Error::Limit(..)) => race(true, budget),
        outcome => outcome,
    }
}

/// A shortest word of `left` that is not in `right`.
pub(super) fn excess(
    left: &Representation<B>,
    right: &Representation<B>,
    letter_count: usize,
    budget: &Budget,
) -> Result<Option<Vec<Letter>>> {
    counterexample(left, right, Relation::Included, letter_count, budget)
}

fn take_turns(
    mut forward: Search,
    head_start: u64,
    backward: &dyn Fn() -> Result<Search>,
    budget: &Budget,
) -> Result<Option<Vec<Letter>>> {
    if let Progress::Done(word) = forward.advance(head_start, budget)? {
        return Ok(word);
    }
    // Each with the steps that it has taken, weighed by its chances, and whether it reads from the right.
    let mut searches = vec![(forward, 0, false), (backward()?, 0, true)];
    loop {
        searches.sort_by_key(|(_, cost, _)| *cost);
        let is_favoured =
            searches.iter().all(|(other, ..)| searches[0].0.mean_set_size() <= other.mean_set_size());
        let (is_alone, before) = (searches.len() == 1, budget.spent());
        let (search, cost, is_backward) = &mut searches[0];
        match search.advance(TURN, budget) {
            Ok(Progress::Unfinished) => {
                *cost += (budget.spent() - before) * if is_favoured { 1 } else { FAVOUR }
            }
            Ok(Progress::Done(mut word)) => {
                word.iter_mut().filter(|_| *is_backward).for_each(|word| word.reverse());
                return Ok(word);
            }
            // The other may need less room.
            Err(Error::Limit(Resource::States | Resource::Transitions, _)) if !is_alone => {
                drop(searches.remove(0))
            }
            Err(error) => return Err(error),
        }
    }
}
