//! What runs in place of some operations under [`Settings::like_taf_kit`](crate::operations::Settings::like_taf_kit).

use super::evaluation::{self, image_of_expression};
use crate::algebra::weights::{B, Semiring, with_semiring};
use crate::algorithms;
use crate::algorithms::forms::labels::Grain;
use crate::algorithms::forms::letterize::letterize;
use crate::algorithms::forms::trim::accessible_states;
use crate::algorithms::terms::like_terms::add_like_terms;
use crate::automaton::{Automaton, DynAutomaton, Part};
use crate::base::{Budget, Result};
use crate::expression::ExprId;
use crate::operations::call::{Call, Implementation};
use crate::operations::{AnyAutomaton, Need, Value};

/// The operand need not be realtime.
pub(super) fn determinize(call: &Call<'_>) -> Result<Value> {
    let automaton = Need::Realtime.establish(call.any_automaton(0)?, call.budget)?;
    Ok(algorithms::determinize(automaton.typed::<B>()?, call.budget)?.into())
}

/// With no copy to make, the operand need not be standard.
pub(super) fn chain(call: &Call<'_>) -> Result<Value> {
    if call.number(1)? > 0 {
        let usual: Implementation = algorithm!(chain(automaton 0, number 1));
        return usual(call);
    }
    let mut unit = <dyn DynAutomaton>::new(call.semiring(), call.any_automaton(0)?.context().clone())?;
    let state = unit.add_states(1);
    [Part::Initials, Part::Finals].into_iter().for_each(|part| unit.add(part, [state; 2], ExprId::ONE, None));
    Ok(Value::Automaton(AnyAutomaton(unit.into())))
}

/// A transducer need not be subnormalized, and the like terms of the image are added up.
pub(super) fn eval(call: &Call<'_>) -> Result<Value> {
    let automaton = call.any_automaton(0)?;
    if automaton.context().monoid().is_free() {
        return evaluation::eval(call);
    }
    let image = image_of_expression(call, &Need::Subnormalized.establish(automaton, call.budget)?)?;
    Ok(Value::Expression(add_like_terms(image.0.arena(), image.0.root(), call.budget)?.into()))
}

pub(super) fn proper(call: &Call<'_>) -> Result<Value> {
    with_semiring!(call.semiring(), W => close::<W>(call.automaton(0)?, call.budget))
}

pub(super) fn realtime(call: &Call<'_>) -> Result<Value> {
    with_semiring!(call.semiring(), W => close::<W>(&*letterize(call.automaton(0)?, Grain::Letter, call.budget)?, call.budget))
}

/// The states that the closure makes inaccessible are dropped.
fn close<W: Semiring>(automaton: &Automaton<W>, budget: &Budget) -> Result<Value> {
    let result = algorithms::proper(automaton, budget)?;
    let keep = stays_accessible(automaton, &result, budget)?;
    Ok(result.restricted(&keep).into())
}

fn stays_accessible(
    before: &dyn DynAutomaton,
    after: &dyn DynAutomaton,
    budget: &Budget,
) -> Result<Vec<bool>> {
    let both = accessible_states(before, budget)?.into_iter().zip(accessible_states(after, budget)?);
    Ok(both.map(|(was, is)| is || !was).collect())
}

pub(super) fn left_mult(call: &Call<'_>) -> Result<Value> {
    multiply(
        call,
        generic!(|call, W| algorithms::left_mult::<W>(call.automaton(0)?, &call.weight(1)?, call.budget)?),
    )
}

pub(super) fn right_mult(call: &Call<'_>) -> Result<Value> {
    multiply(
        call,
        generic!(|call, W| algorithms::right_mult::<W>(call.automaton(0)?, &call.weight(1)?, call.budget)?),
    )
}

/// The weight one leaves the transitions in their order.
fn multiply(call: &Call<'_>, usual: Implementation) -> Result<Value> {
    let automaton = call.any_automaton(0)?;
    if call.any_weight(1)?.is_unit() { Ok(Value::Automaton(automaton.clone())) } else { usual(call) }
}
