//! Boolean inclusion on the fly, with antichains (De Wulf, Doyen, Henzinger and Raskin).
//!
//! A goal (p, S) asks whether the state p accepts only words that some state of S accepts. It is
//! dropped when p is in S, or when an earlier word set a goal (p, S') with S' included in S: any
//! counterexample would then have an earlier one. So the first that is found is the least.
//! When many words have the same length, they are taken by the sizes of their sets instead. That keeps
//! `(a+b)*.a.(a+b)^n` polynomial, and the counterexample is still a shortest one.

use rustc_hash::{FxHashMap, FxHashSet};

use super::pair::{Pair, Relation};
use crate::algebra::Letter;
use crate::algebra::weights::B;
use crate::algorithms::forms::images::Images;
use crate::algorithms::forms::representation::Representation;
use crate::base::{Budget, Result};
use crate::structures::graph::{Groups, NONE, Trail};
use crate::structures::subsets::Subsets;

/// How many small sets each state is compared with, so that a wide antichain is not quadratic.
const MAX_COMPARED: usize = 128;

/// From this many words of one length on, their order is given up.
const CROWD: usize = 64;

/// A word of the trail and one more letter; [`EMPTY`] is the empty word.
type Word = (u32, Letter);

const EMPTY: Word = (NONE, Letter(NONE));

/// The goals that one word sets for one side.
#[derive(Clone, Copy)]
struct Goals {
    word: Word,
    /// The number of their set.
    set: u32,
    /// The number of their list of states, in their [`Level`].
    states: u32,
}

/// The goals of the words of one length.
struct Level {
    goals: Vec<Goals>,
    states: Groups<u32>,
}

impl Level {
    fn new() -> Self {
        Self { goals: Vec::new(), states: Groups::with_capacity(0, 0) }
    }

    fn push(&mut self, word: Word, states: &[u32], set: u32) {
        self.goals.push(Goals { word, set, states: self.goals.len() as u32 });
        self.states.push(states.iter().copied());
    }
}

pub(super) enum Progress {
    Unfinished,
    /// With the counterexample, if there is one.
    Done(Option<Vec<Letter>>),
}

/// A breadth-first search that can be put aside and taken up again.
pub(super) struct Search {
    both: Representation<B>,
    antichains: Antichains,
    /// The image of each set by each letter, as far as it was needed.
    moves: FxHashMap<(u32, Letter), u32>,
    /// Of the states of some goals, and of their set.
    images: [Images; 2],
    /// Its goals are taken from the end.
    level: Level,
    next: Level,
    trail: Trail<Letter>,
    /// The last word whose goals were followed, and its number in the trail.
    last: (Word, u32),
    /// The least word of the next level that refutes a goal.
    refutation: Option<Word>,
}

impl Search {
    pub(super) fn new(
        pair: Pair<B>,
        relation: Relation,
        letter_count: usize,
        budget: &Budget,
    ) -> Result<Self> {
        let Pair { both, initials } = pair;
        let mut search = Self {
            antichains: Antichains::new(both.state_count()),
            moves: FxHashMap::default(),
            images: [(); 2].map(|()| Images::new(&both, letter_count)),
            level: Level::new(),
            next: Level::new(),
            trail: Trail::new(),
            last: (EMPTY, NONE),
            refutation: None,
            both,
        };
        let sides = initials.map(|vector| vector.iter().map(|entry| entry.0).collect::<Vec<_>>());
        for side in 0..if relation == Relation::Equal { 2 } else { 1 } {
            let set = search.antichains.intern(&sides[1 - side], &search.both, budget)?;
            if search.is_refuted(&sides[side], set) {
                search.refutation = Some(EMPTY);
            }
            search.next.push(EMPTY, &sides[side], set);
        }
        Ok(search)
    }

    /// In sixteenths of a state.
    pub(super) fn mean_set_size(&self) -> usize {
        16 * self.antichains.sets.member_count() / self.antichains.sets.len()
    }

    /// Goes on for about this many steps.
    pub(super) fn advance(&mut self, steps: u64, budget: &Budget) -> Result<Progress> {
        let (end, mut states) = (budget.spent().saturating_add(steps), Vec::new());
        while budget.spent() < end {
            // The goals of the other side for the same word may still have a lesser refutation.
            if let Some(word) = self.refutation
                && self.level.goals.last().is_none_or(|goals| goals.word != self.last.0)
            {
                let last_letter = (word != EMPTY).then_some(word.1);
                return Ok(Progress::Done(Some(
                    self.trail.word(word.0).into_iter().chain(last_letter).collect(),
                )));
            }
            match self.level.goals.pop() {
                Some(goals) => {
                    self.antichains.admit(
                        &self.level.states[goals.states],
                        goals.set,
                        &mut states,
                        budget,
                    )?;
                    self.follow(goals, &states, budget)?;
                }
                None if self.next.goals.is_empty() => return Ok(Progress::Done(None)),
                None => self.descend(budget)?,
            }
        }
        Ok(Progress::Unfinished)
    }

    fn descend(&mut self, budget: &Budget) -> Result<()> {
        std::mem::swap(&mut self.level, &mut self.next);
        self.next.states.clear();
        let (goals, sets) = (&mut self.level.goals, &self.antichains.sets);
        budget.spend(goals.len())?;
        let is_crowded = goals.len() >= CROWD;
        let rank = |goals: &Goals| match is_crowded {
            true => (sets.get(goals.set).len() as u32, goals.states),
            false => (goals.word.0, goals.word.1.0),
        };
        goals.sort_by_cached_key(|goals| std::cmp::Reverse(rank(goals)));
        Ok(())
    }

    fn is_refuted(&self, states: &[u32], set: u32) -> bool {
        !self.antichains.accepts[set as usize] && states.iter().any(|&state| self.both.is_final(state))
    }

    /// Sets the goals that these lead to. Only `states` are left of theirs.
    fn follow(&mut self, goals: Goals, states: &[u32], budget: &Budget) -> Result<()> {
        if states.is_empty() {
            return Ok(());
        }
        if goals.word != self.last.0 {
            self.last = (goals.word, self.trail.extend(goals.word.0, goals.word.1));
        }
        let [of_states, of_set] = &mut self.images;
        of_states.compute(&self.both, states, budget)?;
        let mut is_computed = false;
        let first = self.next.goals.len();
        for &letter in of_states.letters() {
            budget.spend(4)?;
            let image = self.moves.entry((goals.set, letter)).or_insert(NONE);
            if *image == NONE {
                if !std::mem::replace(&mut is_computed, true) {
                    let is_wanted = |letter| !of_states.by(letter).is_empty();
                    of_set.compute_some(
                        &self.both,
                        self.antichains.sets.get(goals.set),
                        is_wanted,
                        budget,
                    )?;
                }
                *image = self.antichains.intern(of_set.by(letter), &self.both, budget)?;
            }
            self.next.push((self.last.1, letter), of_states.by(letter), *image);
        }
        let refuted = self.next.goals[first..]
            .iter()
            .filter(|new| self.is_refuted(&self.next.states[new.states], new.set));
        self.refutation = refuted.map(|new| new.word).chain(self.refutation).min();
        budget
            .check_transitions(self.moves.len() + self.next.goals.len() + self.next.states.items().len() / 4)
    }
}

/// A set that a state has had a goal with.
#[derive(Clone, Copy)]
struct Bound {
    /// The bits of its members, folded into one word. Those of a subset are among them.
    sketch: u64,
    set: u32,
    size: u32,
}

/// The goals that were set so far.
struct Antichains {
    sets: Subsets,
    /// By set: whether it holds a final state.
    accepts: Vec<bool>,
    seen: FxHashSet<(u32, u32)>,
    /// By state: its smallest sets, by size.
    smallest: Vec<Vec<Bound>>,
    /// By state: the last set that was admitted and holds it.
    holders: Vec<u32>,
    /// By set: the last set that it was compared with, and whether it is included in that.
    comparisons: Vec<(u32, bool)>,
}

impl Antichains {
    fn new(state_count: usize) -> Self {
        Self {
            sets: Subsets::of_states(state_count),
            accepts: Vec::new(),
            seen: FxHashSet::default(),
            smallest: vec![Vec::new(); state_count],
            holders: vec![NONE; state_count],
            comparisons: Vec::new(),
        }
    }

    fn intern(&mut self, set: &[u32], both: &Representation<B>, budget: &Budget) -> Result<u32> {
        budget.spend(2 + set.len() / 2)?;
        let (number, is_new) = self.sets.intern(set, budget)?;
        if is_new {
            self.accepts.push(set.iter().any(|&state| both.is_final(state)));
            self.comparisons.push((NONE, false));
        }
        Ok(number)
    }

    /// Sets the goals of `states` with `set` that no earlier goal implies, and leaves their states in `new`.
    fn admit(&mut self, states: &[u32], set: u32, new: &mut Vec<u32>, budget: &Budget) -> Result<()> {
        let Self { sets, seen, smallest, holders, comparisons, .. } = self;
        let members = sets.get(set);
        let mut bound = Bound { sketch: 0, set, size: members.len() as u32 };
        for &member in members {
            holders[member as usize] = set;
            bound.sketch |= 1 << (member % 64);
        }
        new.clear();
        budget.spend(2 + members.len() / 4 + states.len())?;
        for &state in states.iter().filter(|&&state| holders[state as usize] != set) {
            let (smallest, mut work) = (&mut smallest[state as usize], 0);
            let mut is_included = |other: u32| {
                let comparison = &mut comparisons[other as usize];
                if comparison.0 != set {
                    let common =
                        sets.get(other).iter().take_while(|&&member| holders[member as usize] == set).count();
                    work += 4 + common;
                    *comparison = (set, common == sets.get(other).len());
                }
                comparison.1
            };
            let stop = smallest.iter().position(|other| {
                other.size >= bound.size || other.sketch & !bound.sketch == 0 && is_included(other.set)
            });
            let place = stop.unwrap_or(smallest.len());
            budget.spend(2 + (place + work) / 4)?;
            if smallest.get(place).is_none_or(|other| other.size >= bound.size) && seen.insert((state, set)) {
                budget.spend(2)?;
                smallest.truncate(MAX_COMPARED - usize::from(place < MAX_COMPARED));
                if place < MAX_COMPARED {
                    smallest.insert(place, bound);
                }
                new.push(state);
            }
        }
        budget.check_transitions(2 * seen.len())
    }
}
