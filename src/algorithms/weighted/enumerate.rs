//! The words of non-zero weight, in radix order.
//!
//! Precondition: the automaton is valid. For each length, a depth-first search enters only the
//! prefixes that can be completed to that length, so the delay between two words is polynomial.
//! The exception is a transducer whose weights cancel: each pair that a path spells is weighed.

use rustc_hash::FxHashSet;
use smallvec::smallvec;

use super::eval::{Heads, weigh};
use crate::algebra::weights::{Divisible, F2, Modular, Semiring, SemiringKind, as_rational, modulus};
use crate::algebra::{Letter, Monoid};
use crate::algorithms::forms::representation::{Representation, by_label};
use crate::automaton::Automaton;
use crate::base::{Budget, Result};
use crate::expression::ExprId;
use crate::structures::basis::Basis;
use crate::structures::graph::Groups;
use crate::structures::vector::{Accumulator, Vector, dot, to_sparse};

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

/// Gives `visit` the words of [`enumerate`] as they are found, and keeps none.
pub(crate) fn for_each_word<W: Semiring>(
    automaton: &Automaton<W>,
    max_length: usize,
    budget: &Budget,
    mut visit: impl FnMut(&[Letter], &W) -> Result<()>,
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
    predecessors: Groups<u32>,
    /// For each r up to the current length, the states with a path of r letters to a final state, sorted.
    levels: Groups<u32>,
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
        let (predecessors, levels) = (representation.predecessors(), Groups::with_capacity(0, 0));
        let (word, stack) = (Vec::new(), Vec::new());
        Ok(Self {
            representation,
            monoid,
            max_length,
            budget,
            predecessors,
            levels,
            guide,
            barren: 0,
            word,
            stack,
        })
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
                let is_float = matches!(W::KIND, SemiringKind::R | SemiringKind::C);
                if !self.monoid.is_free() || is_float && weight.is_zero() {
                    weight = weigh(self.representation, self.monoid, &self.word, self.budget)?;
                }
                if !weight.is_zero() {
                    self.budget.check_weight(&weight)?;
                    self.barren = 0;
                    return Ok(Some((self.word.clone(), weight)));
                }
            } else if self.monoid.is_free() {
                vector.retain(|entry| self.can_end(entry.0, remaining));
                for (letter, next) in self.representation.successors(&vector, self.budget)?.into_iter().rev()
                {
                    if next.iter().any(|entry| self.can_end(entry.0, remaining - 1)) {
                        self.stack.push((length + 1, Some(letter), next));
                    }
                }
            } else {
                let letters = self.next_letters()?.into_iter().rev();
                self.stack.extend(letters.map(|letter| (length + 1, Some(letter), Vec::new())));
            }
        }
    }

    fn can_end(&self, state: u32, remaining: usize) -> bool {
        self.levels[remaining as u32].binary_search(&state).is_ok()
    }

    /// Starts on the next length, if it can have words.
    ///
    /// With n states, n lengths in a row with no word are followed by no word: the spans of the
    /// vectors `μ(w)·T` for those lengths have stopped growing.
    fn lengthen(&mut self) -> Result<bool> {
        let length = self.levels.len();
        if length > self.max_length || self.barren > self.representation.state_count() {
            return Ok(false);
        }
        let mut level: Vec<u32> = match length.checked_sub(1) {
            None => self.representation.final_states().collect(),
            Some(last) => self.levels[last as u32]
                .iter()
                .flat_map(|&state| &self.predecessors[state])
                .copied()
                .collect(),
        };
        self.budget.spend(4 + level.len())?;
        level.sort_unstable();
        level.dedup();
        if level.is_empty() {
            return Ok(false);
        }
        self.levels.push(level);
        self.budget.check_transitions(self.levels.items().len())?;
        self.barren += 1;
        self.budget.spend(self.representation.initial.len())?;
        if self.representation.initial_states().any(|state| self.can_end(state, length)) {
            self.stack.push((0, None, self.representation.initial.clone()));
        }
        Ok(true)
    }

    /// The letters that follow the current prefix in a tuple of the current length that a path spells.
    ///
    /// The tapes before that of its last letter are complete. Past the prefix, the next letter is
    /// the first one that the path reads on the lowest tape.
    fn next_letters(&self) -> Result<Vec<Letter>> {
        let (monoid, length) = (self.monoid, self.levels.len() - 1);
        let tapes: Vec<_> = (0..monoid.tapes().len()).map(|tape| monoid.project(&self.word, tape)).collect();
        let open = self.word.last().map_or(0, |&letter| monoid.tape_of(letter));
        let mut front: FxHashSet<(u32, Heads, Option<Letter>)> = self
            .representation
            .initial_states()
            .map(|state| (state, smallvec![0; tapes.len()], None))
            .collect();
        for remaining in (0..length).rev() {
            for (state, heads, next) in std::mem::take(&mut front) {
                let row = &self.representation.rows[state];
                self.budget.spend(2 + 3 * row.len())?;
                for edge in row.iter().filter(|edge| self.can_end(edge.target, remaining)) {
                    let (letter, mut heads, mut next) = (edge.letter(), heads.clone(), next);
                    let tape = monoid.tape_of(letter);
                    match tapes[tape].get(heads[tape] as usize) {
                        Some(&expected) if expected == letter => heads[tape] += 1,
                        None if tape >= open => {
                            next = next.filter(|&next| monoid.tape_of(next) <= tape).or(Some(letter))
                        }
                        _ => continue,
                    }
                    if self.word.len() - heads.iter().sum::<u32>() as usize <= remaining {
                        front.insert((edge.target, heads, next));
                    }
                }
                self.budget.check_states(front.len())?;
            }
        }
        let mut letters: Vec<Letter> = front.into_iter().filter_map(|(_, _, next)| next).collect();
        letters.sort_unstable();
        letters.dedup();
        Ok(letters)
    }
}

/// Tells the prefixes whose completions all cancel, which paths alone cannot.
trait Guide {
    /// Whether some word of `remaining` letters completes `prefix` to a word of the support.
    /// The last call for a prefix one letter shorter was for the start of this one.
    fn enter(&mut self, prefix: &[Letter], remaining: usize, budget: &Budget) -> Result<bool>;
}

/// None is needed when no two paths can cancel.
fn guide<W: Semiring>(representation: &Representation<W>, budget: &Budget) -> Result<Option<Box<dyn Guide>>> {
    let branches = representation.initial.len() > 1
        || representation.rows.iter().any(|(_, row)| by_label(row).any(|edges| edges.len() > 1));
    let has_signs = W::KIND == SemiringKind::F2 || representation.weights().any(|k| *k != modulus(k));
    Ok(match W::KIND {
        _ if !branches || !has_signs => None,
        SemiringKind::F2 => Some(Spaces::boxed(representation.map(|k| F2(k.is_one())))),
        SemiringKind::Z | SemiringKind::Q => Some(Spaces::boxed(representation.map(as_rational))),
        _ => {
            budget.spend(Modular::CONVERSION_STEPS * representation.size())?;
            Some(Spaces::boxed(representation.map(Modular::of_float)))
        }
    })
}

struct Spaces<F> {
    forward: Representation<F>,
    backward: Representation<F>,
    /// For each r, a basis of the span of the vectors `μ(w)·T` for the words of r letters.
    spaces: Vec<Vec<Vector<F>>>,
    basis: Basis<F>,
    /// The vector of each prefix of the current one.
    path: Vec<Vector<F>>,
    sums: Accumulator<F>,
}

impl<F: Divisible> Spaces<F> {
    fn boxed(forward: Representation<F>) -> Box<dyn Guide> {
        let (size, backward) = (forward.state_count(), forward.transposed());
        let (spaces, path) = (vec![vec![to_sparse(&forward.finals)]], vec![forward.initial.clone()]);
        Box::new(Self {
            forward,
            backward,
            spaces,
            basis: Basis::new(size),
            path,
            sums: Accumulator::new(size),
        })
    }
}

impl<F: Divisible> Guide for Spaces<F> {
    fn enter(&mut self, prefix: &[Letter], remaining: usize, budget: &Budget) -> Result<bool> {
        while self.spaces.len() <= remaining {
            for vector in &self.spaces[self.spaces.len() - 1] {
                for (_, longer) in self.backward.successors(vector, budget)? {
                    self.basis.insert(longer, budget)?;
                }
            }
            self.spaces.push(self.basis.take());
        }
        self.path.truncate(prefix.len().max(1));
        if let Some(&letter) = prefix.last() {
            let before = &self.path[prefix.len() - 1];
            self.path.push(self.forward.step(before, ExprId::letter(letter), &mut self.sums, budget)?);
        }
        let vector = &self.path[prefix.len()];
        for future in &self.spaces[remaining] {
            budget.spend(F::STEPS * future.len())?;
            let term = |(state, k): &(u32, F)| {
                let at = vector.binary_search_by_key(state, |entry| entry.0).ok()?;
                Some(vector[at].1.times(k))
            };
            if !future.iter().filter_map(term).fold(F::null(), |sum, term| sum.plus(&term)).is_null() {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
