//! Equivalence over a field, or over N and Z through Q (Schützenberger, Tzeng).
//!
//! The difference of two series is zero when it is zero on the words of a basis of the span of the
//! vectors `I·μ(w)`. If not, the least word on which it is not zero is among them.

use std::collections::VecDeque;

use super::Pair;
use crate::algorithms::basis::Span;
use crate::algorithms::representation::Representation;
use crate::algorithms::vector::dot;
use crate::budget::Budget;
use crate::error::Result;
use crate::monoid::Letter;
use crate::weights::{Divisible, F2, Modular, Semiring, SemiringKind, Tolerant, add_up, as_rational};

pub(super) fn counterexample<W: Semiring>(pair: &Pair<W>, budget: &Budget) -> Result<Option<Vec<Letter>>> {
    budget.spend(pair.both.size())?;
    match W::KIND {
        SemiringKind::F2 => exactly(&difference(pair, |k| F2(k.is_one())), budget),
        SemiringKind::R | SemiringKind::C => {
            // An exact basis is right at any scale, and a rounded one sees through the noise in weights
            // that were computed. A word from either is a true difference, so both are tried.
            budget.spend(Modular::CONVERSION_STEPS * pair.both.size())?;
            let floats = difference(pair, Tolerant::of);
            let exact = within_tolerance(&difference(pair, Modular::of), &floats, usize::MAX, budget)?;
            let shorter = exact.as_ref().map_or(usize::MAX, Vec::len);
            let rounded = within_tolerance(&floats, &floats, shorter, budget)?;
            Ok(exact.into_iter().chain(rounded).min_by(|a, b| (a.len(), a).cmp(&(b.len(), b))))
        }
        _ => exactly(&difference(pair, as_rational), budget),
    }
}

fn difference<W: Semiring, F: Divisible>(pair: &Pair<W>, convert: impl Fn(&W) -> F) -> Representation<F> {
    let [left, right] =
        pair.initials.each_ref().map(|vector| vector.iter().map(|(state, k)| (*state, convert(k))));
    let mut initial: Vec<_> = left.chain(right.map(|(state, k)| (state, k.opposite()))).collect();
    add_up(&mut initial, |entry| entry.0, |entry| &mut entry.1);
    Representation { initial, ..pair.both.map(&convert) }
}

fn exactly<F: Divisible>(difference: &Representation<F>, budget: &Budget) -> Result<Option<Vec<Letter>>> {
    let (mut span, mut tested, mut expanded) = (Span::new(difference, budget)?, 0, 0);
    loop {
        while let Some(vector) = span.basis.vectors().get(tested) {
            if !dot(vector, &difference.finals).is_null() {
                return Ok(Some(span.word(tested)));
            }
            tested += 1;
        }
        if span.expand(expanded, budget)?.is_none() {
            return Ok(None);
        }
        expanded += 1;
    }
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
