//! Bringing two operands into one context.

use std::borrow::Cow;

use crate::algebra::weights::Semiring;
use crate::automaton::Automaton;
use crate::base::{Budget, Result};

type Both<'a, W> = (Cow<'a, Automaton<W>>, Cow<'a, Automaton<W>>);

/// Both over the union of their alphabets, the first with its own writing data.
pub(crate) fn in_common_context<'a, W: Semiring>(
    left: &'a Automaton<W>,
    right: &'a Automaton<W>,
    budget: &Budget,
) -> Result<Both<'a, W>> {
    let context = left.context().union(right.context())?;
    let embed = |automaton: &'a Automaton<W>| {
        if automaton.monoid() == context.monoid() {
            return Ok(Cow::Borrowed(automaton));
        }
        budget.spend(automaton.transitions.len() + automaton.arena.len())?;
        automaton.in_context(&context).map(Cow::Owned)
    };
    Ok((embed(left)?, embed(right)?))
}
