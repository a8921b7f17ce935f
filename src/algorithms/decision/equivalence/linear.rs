//! Equivalence over a field, or over N and Z through Q (Schützenberger, Tzeng).
//!
//! The difference of two series is zero when it is zero on the words of a basis of the span of the
//! vectors `I·μ(w)`. If not, the least word on which it is not zero is among them.

use std::collections::VecDeque;

use super::pair::{Pair, radix_order};
use crate::algebra::Letter;
use crate::algebra::weights::{
    Divisible, Modular, Q, Semiring, Tolerant, Z, add_up, as_rational, cast, modulus,
};
use crate::algorithms::forms::representation::{Representation, by_label};
use crate::algorithms::weighted::span::Span;
use crate::base::{Budget, Result};
use crate::structures::vector::dot;

pub(super) fn counterexample<W: Semiring>(pair: &Pair<W>, budget: &Budget) -> Result<Option<Vec<Letter>>> {
    budget.spend(pair.both.size())?;
    if const { W::PROPERTIES.is_logarithmic } {
        let floats = difference(pair, Tolerant::of);
        within_tolerance(&floats, &floats, usize::MAX, budget)
    } else if const { !W::PROPERTIES.is_numeric } {
        exactly(&difference(pair, W::clone), budget)
    } else if const { W::PROPERTIES.is_exact } {
        exactly(&difference(pair, |k| as_rational(k)), budget)
    } else {
        // An exact basis is right at any scale, and a rounded one sees through the noise in weights
        // that were computed. A word from either is a true difference, so both are tried.
        budget.spend(Modular::CONVERSION_STEPS * pair.both.size())?;
        let floats = difference(pair, Tolerant::of);
        let exact = within_tolerance(&difference(pair, Modular::of_float), &floats, usize::MAX, budget)?;
        let shorter = exact.as_ref().map_or(usize::MAX, Vec::len);
        let rounded = within_tolerance(&floats, &floats, shorter, budget)?;
        Ok(exact.into_iter().chain(rounded).min_by(|a, b| radix_order(a, b)))
    }
}

fn difference<W: Semiring, F: Divisible>(pair: &Pair<W>, convert: impl Fn(&W) -> F) -> Representation<F> {
    let [left, right] =
        pair.initials.each_ref().map(|vector| vector.iter().map(|(state, k)| (*state, convert(k))));
    let mut initial: Vec<_> = left.chain(right.map(|(state, k)| (state, k.opposite()))).collect();
    add_up(&mut initial, |entry| entry.0, |entry| &mut entry.1);
    Representation { initial, ..pair.both.map(&convert) }
}

/// Fractions are given up for residues once this many entries of one vector have more than 128 bits.
const MAX_LARGE_ENTRIES: usize = 8;

fn exactly<F: Divisible>(difference: &Representation<F>, budget: &Budget) -> Result<Option<Vec<Letter>>> {
    let (mut span, mut tested, mut expanded) = (Span::new(difference, budget)?, 0, 0);
    loop {
        while let Some(vector) = span.basis.vectors().get(tested) {
            if !dot(vector, &difference.finals).is_null() {
                return Ok(Some(span.word(tested)));
            }
            let large_entries = vector.iter().filter(|entry| entry.1.size() > 128).count();
            if let Some(rational) = cast(difference).filter(|_| large_entries >= MAX_LARGE_ENTRIES) {
                return by_residues(rational, budget);
            }
            tested += 1;
        }
        if span.expand(expanded, budget)?.is_none() {
            return Ok(None);
        }
        expanded += 1;
    }
}

/// Clears the denominators and works modulo one prime after another. The answer is certain: an
/// integer that they all divide is zero once their product passes a bound on its size.
fn by_residues(difference: &Representation<Q>, budget: &Budget) -> Result<Option<Vec<Letter>>> {
    let mut denominator = Q::one();
    for weight in difference.weights() {
        let missing = budget.product(weight, &denominator)?.0.into_parts().1;
        denominator = budget.product(&denominator, &Q(missing.into()))?;
    }
    let integers = difference.map(|weight| Z(weight.mul(&denominator).0.into_parts().0));
    let bits = |weights: &mut dyn Iterator<Item = &Z>| {
        let sum = weights.fold(Z::zero(), |sum, weight| sum.add(&modulus(weight)));
        sum.add(&Z((-1).into())).bits() as usize
    };
    let rows = integers.rows.iter().flat_map(|(_, row)| by_label(row));
    let per_letter = rows.map(|edges| bits(&mut edges.iter().map(|edge| &edge.weight))).max().unwrap_or(0);
    let at_the_ends =
        bits(&mut integers.initial.iter().map(|entry| &entry.1)) + bits(&mut integers.finals.iter());
    let cost = 500 + integers.weights().map(|weight| 2 + weight.bits() as usize / 256).sum::<usize>();

    let mut least: Option<Vec<Letter>> = None;
    for (used, prime) in Modular::primes().enumerate() {
        let length = least.as_ref().map_or(integers.state_count(), Vec::len);
        if used * Modular::PRIME_BITS > at_the_ends + length * per_letter {
            break;
        }
        budget.spend(cost)?;
        let found = exactly(&integers.map(|weight| Modular::of_integer(&weight.0, prime)), budget)?;
        least = least.into_iter().chain(found).min_by(|a, b| radix_order(a, b));
    }
    Ok(least)
}

/// Weighs in `floats` the words of a basis of `guide`, and those one letter longer, up to `max_length`.
fn within_tolerance<F: Divisible>(
    guide: &Representation<F>,
    floats: &Representation<Tolerant>,
    max_length: usize,
    budget: &Budget,
) -> Result<Option<Vec<Letter>>> {
    let differs = |vector: &[(u32, Tolerant)]| dot(vector, &floats.finals).settled().is_some();
    if differs(&floats.initial) {
        return Ok(Some(Vec::new()));
    }
    let (mut span, mut queue) = (Span::new(guide, budget)?, VecDeque::from([(0, floats.initial.clone())]));
    for index in 0.. {
        let Some((length, vector)) = queue.pop_front().filter(|(length, _)| *length < max_length) else {
            break;
        };
        let mut successors = floats.successors(&vector, budget)?;
        if let Some((letter, _)) = successors.iter().find(|(_, vector)| differs(vector)) {
            return Ok(Some([span.word(index), vec![*letter]].concat()));
        }
        let mut known = span.basis.vectors().len();
        for (letter, coordinates) in span.expand(index, budget)?.unwrap_or_default() {
            if coordinates.last().is_some_and(|last| last.0 as usize == known) {
                let at = successors.binary_search_by_key(&letter, |successor| successor.0);
                queue.push_back((
                    length + 1,
                    at.map_or_else(|_| Vec::new(), |at| std::mem::take(&mut successors[at].1)),
                ));
                known += 1;
            }
        }
    }
    Ok(None)
}
