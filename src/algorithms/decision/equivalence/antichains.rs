//! Boolean inclusion on the fly, with antichains (De Wulf, Doyen, Henzinger and Raskin).
//!
//! A goal (p, S) asks whether the state p accepts only words that some state of S accepts. It is
//! dropped when p is in S, or when an earlier word set a goal (p, S') with S' included in S: any
//! counterexample would then have an earlier one. So the first that is found is the least.
//! When many words wait, a later word of the same length may drop a goal too. That keeps
//! `(a+b)*.a.(a+b)^n` polynomial, and the counterexample is still a shortest one.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use super::pair::{Pair, Relation};
use crate::algebra::Letter;
use crate::algebra::weights::B;
use crate::algorithms::forms::images::Images;
use crate::algorithms::forms::representation::Representation;
use crate::base::{Budget, Result};
use crate::structures::graph::{NONE, Trail};
use crate::structures::subsets::{Subsets, is_subset};

/// How many small sets each state is compared with, so that a wide antichain is not quadratic.
const MAX_COMPARED: usize = 16;

/// From this many waiting words on, the order among words of one length is given up.
const CROWD: usize = 32;

/// The goals that one word sets in one direction: their states, and the number of their set.
type Goals = (Vec<u32>, u32);

pub(super) fn counterexample(
    pair: &Pair<B>,
    relation: Relation,
    letter_count: usize,
    budget: &Budget,
) -> Result<Option<Vec<Letter>>> {
    let both = &pair.both;
    let smallest = vec![Vec::new(); both.state_count()];
    let mut search =
        Search { both, subsets: Subsets::new(), seen: FxHashSet::default(), smallest, length: 0, budget };
    let [left, right] =
        pair.initials.each_ref().map(|vector| vector.iter().map(|entry| entry.0).collect::<Vec<_>>());
    let converse = if relation == Relation::Equal { &right[..] } else { &[] };
    let Some(goals) = search.goals([(&left, &right), (converse, &left)])? else {
        return Ok(Some(Vec::new()));
    };
    let (mut queue, mut trail) = (VecDeque::from([(NONE, 0, goals)]), Trail::new());
    let mut images = [(); 2].map(|()| [(); 2].map(|()| Images::new(both, letter_count)));
    while let Some((word, length, mut goals)) = queue.pop_front() {
        search.length = length + 1;
        for (states, set) in goals.iter_mut().filter(|_| queue.len() >= CROWD) {
            budget.spend(MAX_COMPARED * states.len())?;
            states.retain(|&state| !search.is_superseded(state, *set, length));
        }
        for ((states, set), [of_states, of_set]) in goals.iter().zip(&mut images) {
            of_states.compute(both, states, budget)?;
            of_set.compute(both, if states.is_empty() { &[] } else { search.subsets.get(*set) }, budget)?;
        }
        let mut letters = [images[0][0].letters(), images[1][0].letters()].concat();
        letters.sort_unstable();
        letters.dedup();
        for letter in letters {
            match search.goals(images.each_ref().map(|[states, set]| (states.by(letter), set.by(letter))))? {
                None => return Ok(Some([trail.word(word), vec![letter]].concat())),
                Some(goals) if goals.iter().all(|(states, _)| states.is_empty()) => {}
                Some(goals) => queue.push_back((trail.extend(word, letter), length + 1, goals)),
            }
        }
    }
    Ok(None)
}

struct Search<'a> {
    both: &'a Representation<B>,
    subsets: Subsets,
    seen: FxHashSet<(u32, u32)>,
    /// By state: the smallest sets it had a goal with, and the lengths of their words.
    smallest: Vec<Vec<(u32, u32)>>,
    /// The length of the words that set new goals.
    length: u32,
    budget: &'a Budget,
}

impl Search<'_> {
    /// Whether a word no longer than `length` set a goal for `state` with a smaller set.
    fn is_superseded(&self, state: u32, set: u32, length: u32) -> bool {
        self.smallest[state as usize].iter().any(|&(other, other_length)| {
            other != set
                && other_length <= length
                && is_subset(self.subsets.get(other), self.subsets.get(set))
        })
    }

    /// The new goals among these; none if the empty word refutes one.
    fn goals(&mut self, directions: [(&[u32], &[u32]); 2]) -> Result<Option<[Goals; 2]>> {
        let mut goals = [(Vec::new(), NONE), (Vec::new(), NONE)];
        for ((states, set), (new, number)) in directions.into_iter().zip(&mut goals) {
            self.budget.spend(4 + states.len() + set.len() / 4)?;
            let accepts = |states: &[u32]| states.iter().any(|&state| self.both.is_final(state));
            if accepts(states) && !accepts(set) {
                return Ok(None);
            }
            for &state in states.iter().filter(|state| set.binary_search(state).is_err()) {
                let smallest = &mut self.smallest[state as usize];
                self.budget.spend(2 + smallest.len() * (1 + set.len() / 16) / 2)?;
                if smallest.iter().any(|&(earlier, _)| is_subset(self.subsets.get(earlier), set)) {
                    continue;
                }
                if *number == NONE {
                    *number = self.subsets.intern(set, self.budget)?.0;
                }
                if self.seen.insert((state, *number)) {
                    self.budget.check_transitions(2 * self.seen.len())?;
                    let at = smallest
                        .partition_point(|&(earlier, _)| self.subsets.get(earlier).len() <= set.len());
                    smallest.insert(at, (*number, self.length));
                    smallest.truncate(MAX_COMPARED);
                    new.push(state);
                }
            }
        }
        Ok(Some(goals))
    }
}

/// A shortest word of `left` that is not in `right`.
pub(super) fn excess(
    left: &Representation<B>,
    right: &Representation<B>,
    letter_count: usize,
    budget: &Budget,
) -> Result<Option<Vec<Letter>>> {
    counterexample(&Pair::new(left, right, budget)?, Relation::Included, letter_count, budget)
}
