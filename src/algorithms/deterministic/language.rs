//! The language of a series, which is its support, and what can be asked of it.
//!
//! Precondition: the automata are valid, and on one tape. Where weights can cancel the support need not be rational,
//! so a determinization that does not end soon leaves the question undecided.

use super::residuals::Construction;
use crate::algebra::weights::{B, N, Semiring, lacks_division};
use crate::algorithms::decision::ambiguity::in_square;
use crate::algorithms::decision::equivalence::inclusion_counterexample;
use crate::algorithms::forms::images::Images;
use crate::algorithms::forms::labels::require_free;
use crate::algorithms::forms::representation::{Edge, Representation, normalize_row};
use crate::algorithms::weighted::product::power;
use crate::automaton::{Automaton, Witness};
use crate::base::{Budget, Error, Result};
use crate::structures::graph::Groups;
use crate::structures::pairs::Pairs;
use crate::structures::subsets::Subsets;
use crate::structures::vector::{Accumulator, dot};

const MAX_SEARCH_STEPS: u64 = 30_000_000;

/// A Boolean automaton for the words whose weight is not zero. It may lack those of more than `length` letters.
pub(crate) fn language<W: Semiring>(
    automaton: &Automaton<W>,
    length: usize,
    budget: &Budget,
) -> Result<Automaton<B>> {
    require_free(automaton)?;
    let trim = Representation::of_series(automaton, budget)?;
    let mut support = trim.support();
    if const { !W::PROPERTIES.is_positive } {
        if !W::PROPERTIES.has_normal_vectors() {
            return Err(lacks_division(W::KIND));
        }
        if trim.may_cancel() && in_square(&support, budget)?.is_some() {
            support = match budget.limited(MAX_SEARCH_STEPS, |budget| subsets_to(&trim, length, budget)) {
                Err(error) if error.is_limit() => {
                    let reason = format!(
                        "weights can cancel in {}, and the search for the words that weigh zero ran out of budget",
                        W::KIND
                    );
                    return Err(Error::Undecided(reason));
                }
                subsets => subsets?.support(),
            };
        }
    }
    Ok(support.write(Automaton::new(automaton.context().clone())))
}

/// A deterministic automaton that is right on the words of up to `length` letters.
fn subsets_to<W: Semiring>(
    trim: &Representation<W>,
    length: usize,
    budget: &Budget,
) -> Result<Representation<W>> {
    let mut construction = Construction::new(trim, budget)?;
    for _ in 0..length {
        if construction.expand_to(construction.len())? {
            break;
        }
    }
    Ok(construction.finish().0)
}

/// How many words of `length` letters have a weight other than zero.
pub fn count_words<W: Semiring>(automaton: &Automaton<W>, length: usize, budget: &Budget) -> Result<N> {
    count(&language(automaton, length, budget)?, length, budget)
}

fn count(language: &Automaton<B>, length: usize, budget: &Budget) -> Result<N> {
    let mut paths = Representation::of(language, budget)?;
    // Each word must have one path. The test is only a short cut, so it is given up where it is slow.
    if budget.limited(100 * paths.size() as u64, |budget| in_square(&paths, budget)) != Ok(None) {
        paths = subsets_to(&paths, length, budget)?;
    }
    let paths = paths.map(|k| if k.0 { N::one() } else { N::zero() });
    let (mut counts, mut sums) = (paths.initial.clone(), Accumulator::new(paths.state_count()));
    for _ in 0..length {
        for (state, count) in &counts {
            budget.spend((1 + paths.rows[*state].len()) * (2 + count.bits() as usize / 512))?;
            paths.rows[*state].iter().for_each(|edge| _ = sums.add(edge.target, count.clone()));
        }
        let next = sums.finish(budget)?;
        if std::mem::replace(&mut counts, next) == counts {
            break;
        }
    }
    Ok(dot(&counts, &paths.finals))
}

/// A shortest word that weighs zero, if there is one.
pub(crate) fn not_universal<W: Semiring>(
    automaton: &Automaton<W>,
    budget: &Budget,
) -> Result<Option<Witness>> {
    // Short words first, in case the whole support is out of reach.
    let lengths = if W::PROPERTIES.is_positive { &[usize::MAX][..] } else { &[2, 8, 32, usize::MAX] };
    for &length in lengths {
        if let Some(witness) = missing_word(&language(automaton, length, budget)?, length, budget)? {
            return Ok(Some(witness));
        }
    }
    Ok(None)
}

fn missing_word(language: &Automaton<B>, length: usize, budget: &Budget) -> Result<Option<Witness>> {
    let missing = inclusion_counterexample(&power(language, 0, budget)?, language, budget)?;
    Ok(missing.filter(|missing| missing.word.len() <= length).map(|missing| {
        let text = format!("{} is not accepted", language.erased().describe_word(&missing.word));
        Witness::new(text).with_word(language.context(), &missing.word)
    }))
}

/// The trim automaton that keeps the weights of `automaton`, but for the words of `excluded`.
/// The second is determinized only along the words of the first. Their alphabets are merged.
pub fn difference<W: Semiring>(
    automaton: &Automaton<W>,
    excluded: &Automaton<B>,
    budget: &Budget,
) -> Result<Automaton<W>> {
    require_free(automaton)?;
    let context = automaton.context().union(excluded.context())?;
    let own = Representation::of_series(&automaton.in_context(&context)?, budget)?;
    let other = Representation::of_series(&excluded.in_context(&context)?, budget)?;
    let (mut subsets, mut images) = (Subsets::new(), Images::new(&other, context.monoid().letters().len()));
    let (start, mut pairs) = (
        subsets.intern(&other.initial_states().collect::<Vec<_>>(), budget)?.0,
        Pairs::new(usize::MAX, usize::MAX),
    );
    let initial =
        own.initial.iter().map(|(state, weight)| (pairs.intern(*state, start), weight.clone())).collect();
    let (mut result, mut row) =
        (Representation { initial, rows: Groups::with_capacity(0, 0), finals: Vec::new() }, Vec::new());
    while let Some((state, subset)) = pairs.get(result.state_count()) {
        let is_excluded = subsets.get(subset).iter().any(|&member| other.is_final(member));
        result.finals.push(if is_excluded { W::zero() } else { own.finals[state as usize].clone() });
        images.compute(&other, subsets.get(subset), budget)?;
        for edge in &own.rows[state] {
            let image = subsets.intern(images.by(edge.letter()), budget)?.0;
            row.push(Edge { target: pairs.intern(edge.target, image), ..edge.clone() });
        }
        budget.spend(4 + 8 * row.len())?;
        normalize_row(&mut row);
        result.rows.push(row.drain(..));
        budget.check_states(pairs.len())?;
        budget.check_transitions(result.rows.items().len())?;
    }
    Ok(result.trimmed().write(Automaton::new(context)))
}
