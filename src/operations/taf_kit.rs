//! The operations whose results differ under [`Settings::like_taf_kit`](super::Settings::like_taf_kit).

use std::borrow::Cow;

use super::Value;
use super::call::Call;
use super::operation::Implementation;
use super::transducers::image_of_expression;
use crate::algebra::weights::{B, Semiring};
use crate::algorithms;
use crate::algorithms::Grain;
use crate::automaton::Automaton;
use crate::base::{Budget, Result};

/// What runs in place of the operation `name`.
pub(super) fn variant(name: &str) -> Option<Implementation> {
    let variant: Implementation = match name {
        "determinize" => determinize,
        "chain" => generic!(|call, W| chain::<W>(call)?),
        "eval" => generic!(|call, W| eval::<W>(call)?),
        "proper" => generic!(|call, W| proper(call.automaton::<W>(0)?, call.budget)?),
        "realtime" => generic!(|call, W| {
            proper(
                &*algorithms::letterize(call.automaton::<W>(0)?, Grain::Letter, call.budget)?,
                call.budget,
            )?
        }),
        "left-mult" => generic!(|call, W| multiply::<W>(call, algorithms::left_mult)?),
        "right-mult" => generic!(|call, W| multiply::<W>(call, algorithms::right_mult)?),
        _ => return None,
    };
    Some(variant)
}

/// The operand need not be realtime.
fn determinize(call: &Call<'_>) -> Result<Value> {
    let mut automaton = Cow::Borrowed(call.automaton::<B>(0)?);
    if algorithms::why_not_realtime(&automaton, call.budget)?.is_some() {
        automaton = Cow::Owned(algorithms::realtime(&automaton, call.budget)?);
    }
    Ok(algorithms::determinize(&automaton, call.budget)?.into())
}

/// With no copy to make, the operand need not be standard.
fn chain<W: Semiring>(call: &Call<'_>) -> Result<Automaton<W>> {
    let (automaton, count) = (call.automaton::<W>(0)?, call.number(1)?);
    if count > 0 {
        return algorithms::chain(automaton, count, call.budget);
    }
    let nothing = algorithms::standardize(&Automaton::new(automaton.context().clone()), call.budget)?;
    algorithms::chain(&nothing, 0, call.budget)
}

/// A transducer need not be subnormalized, and the like terms of the image are added up.
fn eval<W: Semiring>(call: &Call<'_>) -> Result<Value> {
    let mut transducer = Cow::Borrowed(call.automaton::<W>(0)?);
    if transducer.monoid().is_free() {
        return super::weighted::eval::<W>(call);
    }
    if algorithms::why_not_subnormalized(&transducer, call.budget)?.is_some() {
        transducer = Cow::Owned(algorithms::subnormalize(&transducer, call.budget)?);
    }
    Ok(algorithms::add_like_terms(&image_of_expression(call, &transducer)?, call.budget)?.into())
}

/// The states that the closure makes inaccessible are dropped.
fn proper<W: Semiring>(automaton: &Automaton<W>, budget: &Budget) -> Result<Automaton<W>> {
    let result = algorithms::proper(automaton, budget)?;
    let before = algorithms::accessible_states(automaton, budget)?;
    let after = algorithms::accessible_states(&result, budget)?;
    let keep: Vec<bool> = before.into_iter().zip(after).map(|(was, is)| is || !was).collect();
    Ok(result.restricted(&keep))
}

/// The weight one leaves the transitions in their order.
fn multiply<W: Semiring>(
    call: &Call<'_>,
    algorithm: fn(&Automaton<W>, &W, &Budget) -> Result<Automaton<W>>,
) -> Result<Automaton<W>> {
    let (automaton, weight) = (call.automaton::<W>(0)?, call.weight::<W>(1)?);
    if weight.is_one() { Ok(automaton.clone()) } else { algorithm(automaton, &weight, call.budget) }
}
