//! The subset construction.
//!
//! Precondition: the automaton is Boolean and realtime. The result can have 2^n states.

use super::representation::{Representation, by_label};
use super::subsets::{Images, Subsets, ones};
use crate::automaton::{Automaton, StateId, Transition};
use crate::budget::Budget;
use crate::error::Result;
use crate::expression::ExprId;
use crate::interner::Interner;
use crate::monoid::Letter;
use crate::weights::{B, Semiring};

/// Two initial states, or a state with two transitions by one letter. The automaton must be realtime.
pub fn why_not_deterministic<W: Semiring>(
    automaton: &Automaton<W>,
    budget: &Budget,
) -> Result<Option<String>> {
    Ok(nondeterminism(automaton, &Representation::realtime(automaton, budget)?))
}

pub(super) fn nondeterminism<W: Semiring>(
    automaton: &Automaton<W>,
    representation: &Representation<W>,
) -> Option<String> {
    let describe = |state| automaton.describe_state(StateId(state));
    if let [(first, _), (second, _), ..] = representation.initial[..] {
        return Some(format!("{} and {} are both initial", describe(first), describe(second)));
    }
    representation.rows.iter().find_map(|(state, row)| {
        let edges = by_label(row).find(|edges| edges.len() > 1)?;
        let letter = automaton.context().word_text(&[edges[0].letter()]);
        Some(format!("{} has {} transitions labelled `{letter}`", describe(state), edges.len()))
    })
}

/// The accessible part of the subset automaton, which is deterministic and complete.
/// States are numbered breadth first.
pub fn determinize(automaton: &Automaton<B>, budget: &Budget) -> Result<Automaton<B>> {
    let representation = Representation::realtime(automaton, budget)?;
    let mut builder = Builder { origin: automaton, result: automaton.blank(), budget };
    let letters = automaton.monoid().letters();
    if representation.state_count() <= 64 && letters.len() <= 256 {
        by_words(&representation, letters, &mut builder)?;
    } else {
        by_lists(&representation, letters, &mut builder)?;
    }
    builder.result.add_initial(StateId(0), ExprId::ONE, B(true));
    Ok(builder.result)
}

struct Builder<'a> {
    origin: &'a Automaton<B>,
    result: Automaton<B>,
    budget: &'a Budget,
}

impl Builder<'_> {
    /// Adds the next state, which stands for the state `single` alone if there is one.
    #[inline]
    fn state(
        &mut self,
        single: Option<u32>,
        is_final: bool,
        targets: impl Iterator<Item = u32>,
    ) -> Result<()> {
        let source = match single {
            Some(state) => self.result.add_state_like(self.origin, StateId(state)),
            None => self.result.add_state(),
        };
        self.result.add_final(source, ExprId::ONE, B(is_final));
        let letters = self.origin.monoid().letters();
        self.result.transitions.extend(letters.iter().zip(targets).map(|(&letter, target)| Transition {
            source,
            target: StateId(target),
            label: ExprId::letter(letter),
            weight: B(true),
        }));
        self.budget.spend(1 + 2 * letters.len())?;
        self.budget.check_transitions(self.result.transitions.len())
    }
}

/// Subsets as sorted lists.
fn by_lists(representation: &Representation<B>, letters: &[Letter], builder: &mut Builder<'_>) -> Result<()> {
    let (budget, mut subsets) = (builder.budget, Subsets::new());
    subsets.intern(&representation.initial_states().collect::<Vec<_>>(), budget)?;
    let (mut images, mut targets) = (Images::new(representation, letters.len()), Vec::new());
    while builder.result.state_count() < subsets.len() {
        let subset = subsets.get(builder.result.state_count() as u32);
        let is_final = subset.iter().any(|&state| representation.is_final(state));
        let single = subset.first().copied().filter(|_| subset.len() == 1);
        images.compute(representation, subset, budget)?;
        for &letter in letters {
            targets.push(subsets.intern(images.by(letter), budget)?.0);
        }
        builder.state(single, is_final, targets.drain(..))?;
    }
    Ok(())
}

/// Subsets as machine words. An image is the union of the images of the bytes, which a table holds.
fn by_words(representation: &Representation<B>, letters: &[Letter], builder: &mut Builder<'_>) -> Result<()> {
    let (budget, width, bytes) = (builder.budget, letters.len(), representation.state_count().div_ceil(8));
    let mut table = vec![0u64; bytes * 256 * width];
    budget.spend(table.len() / 16)?;
    let place = |byte: usize, value: usize| (byte * 256 + value) * width;
    for (state, row) in representation.rows.iter() {
        let (byte, bit) = (state as usize / 8, 1 << (state % 8));
        for lower in 0..bit {
            let at = place(byte, bit | lower);
            table.copy_within(place(byte, lower)..place(byte, lower + 1), at);
            row.iter().for_each(|edge| table[at + edge.letter().index()] |= 1 << edge.target);
        }
    }
    let finals = representation.final_states().fold(0u64, |set, state| set | 1 << state);
    let (mut subsets, mut images) = (Interner::default(), vec![0; width]);
    subsets.intern(representation.initial_states().fold(0u64, |set, state| set | 1 << state));
    while let Some(&subset) = subsets.values().get(builder.result.state_count()) {
        images.fill(0);
        for (byte, &value) in subset.to_le_bytes()[..bytes].iter().enumerate() {
            let parts = &table[place(byte, value.into())..];
            images.iter_mut().zip(parts).for_each(|(image, part)| *image |= part);
        }
        let single = ones(subset).next().filter(|_| subset.is_power_of_two());
        builder.state(single, subset & finals != 0, images.iter().map(|&image| subsets.intern(image).0))?;
        budget.check_states(subsets.len())?;
    }
    Ok(())
}
