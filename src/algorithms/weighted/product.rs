//! The Hadamard, shuffle and infiltration products.
//!
//! Precondition: the operands are realtime, except for `intersection`. Their alphabets are merged.
//! Only the accessible part is built. With weights, transitions between the same states are grouped
//! under one label if an operand has such labels.

use crate::algebra::weights::Semiring;
use crate::algorithms::forms::operands::in_common_context;
use crate::algorithms::forms::proper::realtime;
use crate::algorithms::forms::representation::{Edge, Representation, matching, normalize_row};
use crate::algorithms::forms::trim::accessible;
use crate::automaton::{Automaton, StateId, Transition};
use crate::base::{Budget, Result};
use crate::expression::ExprId;
use crate::structures::pairs::Pairs;

/// Who reads each letter.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Readers {
    Both,
    One,
    OneOrBoth,
}

/// The automaton that gives each word the product of its two weights.
pub fn product<W: Semiring>(
    left: &Automaton<W>,
    right: &Automaton<W>,
    budget: &Budget,
) -> Result<Automaton<W>> {
    combine(left, right, Readers::Both, budget)
}

/// The shuffle product: each letter is read by one operand or the other.
pub fn shuffle<W: Semiring>(
    left: &Automaton<W>,
    right: &Automaton<W>,
    budget: &Budget,
) -> Result<Automaton<W>> {
    combine(left, right, Readers::One, budget)
}

/// The infiltration product: each letter is read by one operand, the other, or both.
pub fn infiltration<W: Semiring>(
    left: &Automaton<W>,
    right: &Automaton<W>,
    budget: &Budget,
) -> Result<Automaton<W>> {
    combine(left, right, Readers::OneOrBoth, budget)
}

/// The [`product`] of any two valid automata, which are first made realtime.
pub fn intersection<W: Semiring>(
    left: &Automaton<W>,
    right: &Automaton<W>,
    budget: &Budget,
) -> Result<Automaton<W>> {
    product(&realtime(left, budget)?, &realtime(right, budget)?, budget)
}

/// The [`product`] of `exponent` copies. With none, every word weighs one.
pub fn power<W: Semiring>(
    automaton: &Automaton<W>,
    exponent: usize,
    budget: &Budget,
) -> Result<Automaton<W>> {
    let base = Representation::realtime(automaton, budget)?;
    let mut result = Automaton::new(automaton.context().clone());
    let Some(highest_bit) = exponent.checked_ilog2() else {
        let state = result.add_state();
        result.add_initial(state, ExprId::ONE, W::one());
        result.add_final(state, ExprId::ONE, W::one());
        for &letter in automaton.monoid().letters() {
            result.add_transition(state, state, ExprId::letter(letter), W::one());
        }
        return Ok(result);
    };
    let (blank, mut result) = (result, accessible(automaton, budget)?);
    for bit in (0..highest_bit).rev() {
        let half = Representation::of(&result, budget)?;
        result = explore(&half, &half, Readers::Both, blank.clone(), budget)?;
        if exponent >> bit & 1 == 1 {
            result =
                explore(&Representation::of(&result, budget)?, &base, Readers::Both, blank.clone(), budget)?;
        }
    }
    Ok(labelled_like(result, &[automaton]))
}

fn combine<W: Semiring>(
    left: &Automaton<W>,
    right: &Automaton<W>,
    readers: Readers,
    budget: &Budget,
) -> Result<Automaton<W>> {
    let (left, right) = in_common_context(left, right, budget)?;
    let (first, second) =
        (Representation::realtime(&left, budget)?, Representation::realtime(&right, budget)?);
    let result = explore(&first, &second, readers, Automaton::new(left.context().clone()), budget)?;
    Ok(labelled_like(result, &[&left, &right]))
}

fn labelled_like<W: Semiring>(mut result: Automaton<W>, operands: &[&Automaton<W>]) -> Automaton<W> {
    if !W::PROPERTIES.is_boolean && operands.iter().any(|operand| operand.has_sums()) {
        result.group_by_ends();
    }
    result
}

/// Gives `result` its initial states: the pairs of those of `left` and `right`, numbered by `number`.
pub(crate) fn pair_initials<W: Semiring>(
    [left, right]: [&[(u32, W)]; 2],
    result: &mut Automaton<W>,
    budget: &Budget,
    mut number: impl FnMut(u32, u32) -> u32,
) -> Result<()> {
    budget.check_states(left.len().saturating_mul(right.len()))?;
    for ((p, k), (q, h)) in left.iter().flat_map(|first| right.iter().map(move |second| (first, second))) {
        result.add_initial(StateId(number(*p, *q)), ExprId::ONE, budget.product(k, h)?);
    }
    Ok(())
}

fn explore<W: Semiring>(
    left: &Representation<W>,
    right: &Representation<W>,
    readers: Readers,
    mut result: Automaton<W>,
    budget: &Budget,
) -> Result<Automaton<W>> {
    let (mut pairs, mut row) = (Pairs::new(left.state_count(), right.state_count()), Vec::new());
    pair_initials([&left.initial, &right.initial], &mut result, budget, |p, q| pairs.intern(p, q))?;
    while let Some((p, q)) = pairs.next(&mut result) {
        let (source, lefts, rights) = (result.add_state(), &left.rows[p], &right.rows[q]);
        if left.is_final(p) && right.is_final(q) {
            result.add_final(
                source,
                ExprId::ONE,
                budget.product(&left.finals[p as usize], &right.finals[q as usize])?,
            );
        }
        let start = result.transitions.len();
        for (firsts, seconds) in matching(lefts, rights).take_while(|_| readers != Readers::One) {
            budget.check_transitions(result.transitions.len() + firsts.len() * seconds.len())?;
            for first in firsts {
                for second in seconds {
                    let (label, weight) = (first.label, budget.product(&first.weight, &second.weight)?);
                    let target = pairs.defer(first.target, second.target);
                    result.transitions.push(Transition { source, target, label, weight });
                }
            }
        }
        if readers != Readers::Both {
            pairs.resolve(&mut result);
            let joint = result.transitions.drain(start..);
            row.extend(joint.map(|t| Edge { label: t.label, target: t.target.0, weight: t.weight }));
            row.extend(
                lefts.iter().map(|edge| Edge { target: pairs.intern(edge.target, q), ..edge.clone() }),
            );
            row.extend(
                rights.iter().map(|edge| Edge { target: pairs.intern(p, edge.target), ..edge.clone() }),
            );
            budget.spend(2 * row.len())?;
            normalize_row(&mut row);
            for Edge { label, target, weight } in row.drain(..) {
                budget.check_weight(&weight)?;
                result.add_transition(source, StateId(target), label, weight);
            }
        }
        budget.spend(2 + lefts.len().min(rights.len()) + result.transitions.len() - start)?;
        budget.check_states(pairs.len())?;
        budget.check_transitions(result.transitions.len())?;
    }
    result.drop_zero_weights();
    Ok(result)
}
