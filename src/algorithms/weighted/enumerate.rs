//! The words of non-zero weight, in radix order.
//!
//! Precondition: the automaton is valid. For each length, a depth-first search enters only the
//! prefixes that can be completed to that length, so the delay between two words is polynomial.
//! The exception is a transducer whose weights cancel: each pair that a path spells is weighed.

use super::eval::weigh;
use super::guide::{Guide, guide};
use super::levels::Levels;
use crate::algebra::weights::{DynWeight, Semiring};
use crate::algebra::{Letter, Monoid};
use crate::algorithms::forms::representation::Representation;
use crate::automaton::Automaton;
use crate::base::{Budget, Result};
use crate::structures::vector::{Vector, dot};

/// The first `max_count` words of at most `max_length` letters whose weight is not zero, with their
/// weights. The length of a tuple is the sum of the lengths of its components.
///
/// ```
/// use kleene::algorithms::{enumerate, standard};
/// use kleene::{Budget, Context, Expression, weights::Z};
///
/// let (context, budget) = (Context::from_alphabet("ab")?, Budget::default());
/// let automaton = standard(&Expression::<Z>::parse("a*+{2}ab+{-1}a*", &context)?, &budget)?;
/// let words = enumerate(&automaton, usize::MAX, 10, &budget)?;
/// assert_eq!(words.iter().map(|(word, _)| context.word_text(word)).collect::<Vec<_>>(), ["ab"]);
/// # Ok::<(), kleene::Error>(())
/// ```
pub fn enumerate<W: Semiring>(
    automaton: &Automaton<W>,
    max_length: usize,
    max_count: usize,
    budget: &Budget,
) -> Result<Vec<(Vec<Letter>, W)>> {
    let representation = Representation::of_series(automaton, budget)?;
    let mut words = Words::new(&representation, automaton.monoid(), max_length, budget)?;
    let (mut found, mut bytes) = (Vec::new(), 0);
    while found.len() < max_count
        && let Some((word, weight)) = words.next()?
    {
        bytes += size_of::<(Vec<Letter>, W)>() + size_of_val(&word[..]) + weight.bits() as usize / 8;
        budget.check_output(bytes)?;
        found.push((word, weight));
    }
    Ok(found)
}

pub(crate) type Visitor<'a> = dyn FnMut(&[Letter], &dyn DynWeight) -> Result<()> + 'a;

/// Gives `visit` the words of [`enumerate`] as they are found, and keeps none.
pub(crate) fn for_each_word<W: Semiring>(
    automaton: &Automaton<W>,
    max_length: usize,
    budget: &Budget,
    visit: &mut Visitor<'_>,
) -> Result<()> {
    let representation = Representation::of_series(automaton, budget)?;
    let mut words = Words::new(&representation, automaton.monoid(), max_length, budget)?;
    while let Some((word, weight)) = words.next()? {
        visit(&word, &weight)?;
    }
    Ok(())
}

/// The first word in radix order whose weight is not zero, with its weight.
pub fn shortest<W: Semiring>(automaton: &Automaton<W>, budget: &Budget) -> Result<Option<(Vec<Letter>, W)>> {
    Ok(enumerate(automaton, usize::MAX, 1, budget)?.pop())
}

/// The support of a trim representation, word by word.
pub(crate) struct Words<'a, W> {
    representation: &'a Representation<W>,
    monoid: &'a Monoid,
    max_length: usize,
    budget: &'a Budget,
    levels: Levels,
    guide: Option<Box<dyn Guide>>,
    /// The lengths since the last word.
    barren: usize,
    word: Vec<Letter>,
    /// Prefixes to enter: their length, their last letter and, over a free monoid, their vector.
    stack: Vec<(usize, Option<Letter>, Vector<W>)>,
}

impl<'a, W: Semiring> Words<'a, W> {
    pub(crate) fn new(
        representation: &'a Representation<W>,
        monoid: &'a Monoid,
        max_length: usize,
        budget: &'a Budget,
    ) -> Result<Self> {
        budget.spend(representation.size())?;
        let guide = if monoid.is_free() { guide(representation, budget)? } else { None };
        let levels = Levels::new(representation.support());
        let (word, stack) = (Vec::new(), Vec::new());
        Ok(Self { representation, monoid, max_length, budget, levels, guide, barren: 0, word, stack })
    }

    /// Leaves out the words of fewer letters than `length`.
    pub(crate) fn skip_to(&mut self, length: usize) -> Result<()> {
        while self.levels.len() < length && self.levels.extend(self.budget)? {}
        Ok(())
    }

    pub(crate) fn next(&mut self) -> Result<Option<(Vec<Letter>, W)>> {
        loop {
            let Some((length, letter, mut vector)) = self.stack.pop() else {
                if self.lengthen()? {
                    continue;
                }
                return Ok(None);
            };
            self.budget.spend(4 + vector.len())?;
            self.word.truncate(length.saturating_sub(1));
            self.word.extend(letter);
            let remaining = self.levels.len() - 1 - length;
            if let Some(guide) = &mut self.guide
                && !guide.enter(&self.word, remaining, self.budget)?
            {
                continue;
            }
            if remaining == 0 {
                let mut weight = dot(&vector, &self.representation.finals);
                // A float that is zero here may have underflowed.
                if !self.monoid.is_free() || W::PROPERTIES.is_floating() && weight.is_zero() {
                    weight = weigh(self.representation, self.monoid, &self.word, self.budget)?;
                }
                if !weight.is_zero() {
                    self.budget.check_weight(&weight)?;
                    self.barren = 0;
                    return Ok(Some((self.word.clone(), weight)));
                }
            } else if self.monoid.is_free() {
                vector.retain(|entry| self.levels.can_end(entry.0, remaining));
                for (letter, next) in self.representation.successors(&vector, self.budget)?.into_iter().rev()
                {
                    if next.iter().any(|entry| self.levels.can_end(entry.0, remaining - 1)) {
                        self.stack.push((length + 1, Some(letter), next));
                    }
                }
            } else {
                let letters =
                    self.levels.next_letters(self.monoid, &self.word, self.budget)?.into_iter().rev();
                self.stack.extend(letters.map(|letter| (length + 1, Some(letter), Vec::new())));
            }
        }
    }

    /// Starts on the next length, if it can have words.
    ///
    /// With n states, n lengths in a row with no word are followed by no word: the spans of the
    /// vectors `μ(w)·T` for those lengths have stopped growing.
    fn lengthen(&mut self) -> Result<bool> {
        let length = self.levels.len();
        let is_exhausted =
            !W::PROPERTIES.may_have_zero_divisors() && self.barren > self.representation.state_count();
        if length > self.max_length || is_exhausted || !self.levels.extend(self.budget)? {
            return Ok(false);
        }
        self.barren += 1;
        self.budget.spend(self.representation.initial.len())?;
        if self.representation.initial_states().any(|state| self.levels.can_end(state, length)) {
            self.stack.push((0, None, self.representation.initial.clone()));
        }
        Ok(true)
    }
}
