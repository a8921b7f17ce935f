//! Normal forms of transducers. Precondition: the transducer is valid.
//!
//! In each form the transducer is proper and its initial and final functions are weights.

use crate::algebra::weights::Semiring;
use crate::algorithms::forms::labels::{Grain, misfit, require_transducer};
use crate::algorithms::forms::letterize::letterize;
use crate::algorithms::forms::proper::{Sources, close};
use crate::automaton::{Automaton, Witness};
use crate::base::{Budget, Result};

/// An equivalent transducer whose transitions read at most one letter on each tape.
pub fn subnormalize<W: Semiring>(transducer: &Automaton<W>, budget: &Budget) -> Result<Automaton<W>> {
    cut(transducer, Grain::Generator, budget)
}

/// An equivalent transducer whose transitions read one letter on one tape.
pub fn normalize<W: Semiring>(transducer: &Automaton<W>, budget: &Budget) -> Result<Automaton<W>> {
    cut(transducer, Grain::Letter, budget)
}

/// A label that [`subnormalize`] would change, if there is one.
pub(crate) fn not_subnormalized<W: Semiring>(
    transducer: &Automaton<W>,
    budget: &Budget,
) -> Result<Option<Witness>> {
    require_transducer(transducer).and_then(|()| misfit(transducer, Grain::Generator, budget))
}

/// A label that [`normalize`] would change, if there is one.
pub(crate) fn not_normalized<W: Semiring>(
    transducer: &Automaton<W>,
    budget: &Budget,
) -> Result<Option<Witness>> {
    require_transducer(transducer).and_then(|()| misfit(transducer, Grain::Letter, budget))
}

/// A label that keeps the transducer from being letter-to-letter, if there is one.
pub(crate) fn not_ltl<W: Semiring>(transducer: &Automaton<W>, budget: &Budget) -> Result<Option<Witness>> {
    require_transducer(transducer).and_then(|()| misfit(transducer, Grain::Synchronous, budget))
}

fn cut<W: Semiring>(transducer: &Automaton<W>, grain: Grain, budget: &Budget) -> Result<Automaton<W>> {
    require_transducer(transducer)?;
    Ok(close(letterize(transducer, grain, budget)?, Sources::All, budget)?.into_owned())
}
