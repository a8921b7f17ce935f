//! The weight of a word, in time proportional to its length times the number of transitions.

use std::collections::BTreeMap;

use smallvec::{SmallVec, smallvec};

use crate::algebra::weights::{Divisible, Scalar, Semiring, Tolerant, add_up};
use crate::algebra::{Letter, Monoid};
use crate::algorithms::forms::closure::Closure;
use crate::algorithms::forms::labels::Grain;
use crate::algorithms::forms::letterize::letterize;
use crate::algorithms::forms::representation::Representation;
use crate::algorithms::forms::validity::check_valid;
use crate::automaton::Automaton;
use crate::base::{Budget, Error, Result};
use crate::expression::ExprId;
use crate::structures::vector::{Accumulator, Vector, dot};

/// How many letters were read on each tape.
pub(crate) type Heads = SmallVec<[u32; 2]>;

/// The weight of `word` in a realtime automaton.
pub fn eval<W: Semiring>(automaton: &Automaton<W>, word: &[Letter], budget: &Budget) -> Result<W> {
    weigh(&Representation::realtime(automaton, budget)?, automaton.monoid(), word, budget)
}

/// The weight of `word` in any valid automaton. For a transducer, `word` holds the letters of all tapes.
///
/// ```
/// use kleene::algorithms::{standard, weight_of};
/// use kleene::{Budget, Context, Expression, weights::Z};
///
/// let (context, budget) = (Context::from_alphabet("a")?, Budget::default());
/// let automaton = standard(&Expression::<Z>::parse("({2}a)*", &context)?, &budget)?;
/// let a = context.monoid().letters()[0];
/// assert_eq!(weight_of(&automaton, &[a; 10], &budget)?.to_string(), "1024");
/// # Ok::<(), kleene::Error>(())
/// ```
pub fn weight_of<W: Semiring>(automaton: &Automaton<W>, word: &[Letter], budget: &Budget) -> Result<W> {
    let cut = letterize(automaton, Grain::Letter, budget)?;
    let (spontaneous, monoid) = (check_valid(&cut, budget)?, automaton.monoid());
    let representation = Representation::of(&cut, budget)?;
    if spontaneous.is_empty() {
        return weigh(&representation, monoid, word, budget);
    }
    let mut closure = Closure::new(cut.state_count(), &spontaneous, budget)?;
    let weight = run(&representation, monoid, word, &mut |vector| closure.apply(vector, budget), budget);
    if const { W::PROPERTIES.is_floating() } && may_be_out_of_range(&weight) {
        return weigh(&Representation::of_series(automaton, budget)?, monoid, word, budget);
    }
    weight
}

/// The weight of `word` in a representation over letters.
pub(crate) fn weigh<W: Semiring>(
    representation: &Representation<W>,
    monoid: &Monoid,
    word: &[Letter],
    budget: &Budget,
) -> Result<W> {
    let weight = run(representation, monoid, word, &mut Ok, budget);
    if const { W::PROPERTIES.is_floating() } && may_be_out_of_range(&weight) {
        return weigh_widely(representation, monoid, word, budget);
    }
    weight
}

fn weigh_widely<W: Semiring>(
    representation: &Representation<W>,
    monoid: &Monoid,
    word: &[Letter],
    budget: &Budget,
) -> Result<W> {
    budget.spend(representation.size())?;
    let wide = run(&representation.map(Tolerant::of), monoid, word, &mut Ok, budget)?;
    match wide.settled() {
        Some(wide) => wide.to_weight().ok_or(Error::Overflow),
        None => Ok(W::zero()),
    }
}

/// Whether floats may have overflowed or underflowed on the way to this result.
fn may_be_out_of_range<W: Semiring>(weight: &Result<W>) -> bool {
    weight.as_ref().map_or_else(|error| *error == Error::Overflow, W::is_zero)
}

fn run<K: Scalar>(
    representation: &Representation<K>,
    monoid: &Monoid,
    word: &[Letter],
    close: &mut dyn FnMut(Vector<K>) -> Result<Vector<K>>,
    budget: &Budget,
) -> Result<K> {
    if word.iter().any(|letter| letter.index() >= monoid.letters().len()) {
        return Err(Error::TypeMismatch(format!("the word has a letter that is not in {monoid}")));
    }
    let mut word = word.to_vec();
    monoid.normalize(&mut word);
    let tapes: Vec<&[Letter]> = (0..monoid.tapes().len()).map(|tape| monoid.project(&word, tape)).collect();
    budget.spend(representation.state_count() / 16)?;
    let mut sums = Accumulator::new(representation.state_count());
    let start: Heads = smallvec![0; tapes.len()];
    let (mut front, mut vectors) = (BTreeMap::from([(start, 0)]), vec![representation.initial.clone()]);
    for _ in 0..word.len() {
        let mut earlier = std::mem::take(&mut vectors);
        for (heads, place) in std::mem::take(&mut front) {
            let vector = close(std::mem::take(&mut earlier[place]))?;
            for (tape, letters) in tapes.iter().enumerate() {
                let Some(&letter) = letters.get(heads[tape] as usize) else { continue };
                budget.spend(4)?;
                let mut next = representation.step(&vector, ExprId::letter(letter), &mut sums, budget)?;
                if !next.is_empty() {
                    let mut heads = heads.clone();
                    heads[tape] += 1;
                    let place = *front.entry(heads).or_insert(vectors.len());
                    vectors.resize_with(front.len(), Vec::new);
                    let sum = &mut vectors[place];
                    sum.append(&mut next);
                    add_up(sum, |entry| entry.0, |entry| &mut entry.1);
                }
            }
        }
    }
    let weight = dot(&close(vectors.pop().unwrap_or_default())?, &representation.finals);
    budget.check_weight(&weight).map(|()| weight)
}
