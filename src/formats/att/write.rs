//! The writer of AT&T text.

use std::borrow::Cow;
use std::fmt::Write;

use super::symbols::{EPSILON, symbol};
use super::{Dialect, NOT_FINAL};
use crate::algebra::weights::{Semiring, with_semiring};
use crate::algorithms::forms::labels::Grain;
use crate::algorithms::forms::letterize::letterize;
use crate::algorithms::forms::representation::Representation;
use crate::algorithms::standardize;
use crate::automaton::Automaton;
use crate::base::{Budget, Error, Result};
use crate::operations::AnyAutomaton;

/// AT&T text for the same series. Labels are cut into letters, and the automaton is standardized
/// unless it has one initial state, of weight one. An automaton has one label on each line, as
/// `fstcompile --acceptor` expects; a transducer has two.
pub fn to_att(automaton: &AnyAutomaton, dialect: Dialect, budget: &Budget) -> Result<String> {
    with_semiring!(automaton.semiring(), W => write(automaton.typed::<W>()?, dialect, budget))
}

fn write<W: Semiring>(automaton: &Automaton<W>, dialect: Dialect, budget: &Budget) -> Result<String> {
    let monoid = automaton.monoid();
    if monoid.tapes().len() > 2 {
        return Err(Error::TypeMismatch("AT&T text has at most two tapes".to_owned()));
    }
    let mut cut = letterize(automaton, Grain::Generator, budget)?;
    let mut representation = Representation::of(&cut, budget)?;
    if !matches!(&representation.initial[..], [(_, weight)] if weight.is_one()) {
        cut = Cow::Owned(standardize(&cut, budget)?);
        representation = Representation::of(&cut, budget)?;
    }
    let start = representation.initial_states().next().unwrap_or(0);
    let symbols: Vec<String> =
        monoid.letters().iter().map(|&letter| symbol(monoid.generator(letter))).collect();
    let mut is_entered = vec![false; representation.state_count()];
    let mut text = String::new();
    let states = std::iter::once(start)
        .chain((0..representation.state_count() as u32).filter(|&state| state != start));
    let start_is_a_dead_end = representation.rows[start].is_empty();
    if start_is_a_dead_end {
        final_line(&mut text, start, &representation.finals[start as usize], dialect);
    }
    for state in states {
        budget.spend(1 + 4 * representation.rows[state].len())?;
        for edge in &representation.rows[state] {
            is_entered[edge.target as usize] = true;
            let _ = write!(text, "{state}\t{}", edge.target);
            for tape in 0..monoid.tapes().len() {
                let letter = monoid.project(cut.arena.word(edge.label), tape).first();
                text.push('\t');
                text.push_str(letter.map_or(EPSILON, |letter| &symbols[letter.index()]));
            }
            end_line(&mut text, &edge.weight, dialect);
            budget.check_output(text.len())?;
        }
    }
    for (state, weight) in
        (0..).zip(&representation.finals).filter(|&(state, _)| state != start || !start_is_a_dead_end)
    {
        if !weight.is_zero() || !is_entered[state as usize] && representation.rows[state].is_empty() {
            final_line(&mut text, state, weight, dialect);
            budget.check_output(text.len())?;
        }
    }
    Ok(text)
}

fn final_line<W: Semiring>(text: &mut String, state: u32, weight: &W, dialect: Dialect) {
    let _ = write!(text, "{state}");
    end_line(text, weight, dialect);
}

fn end_line<W: Semiring>(text: &mut String, weight: &W, dialect: Dialect) {
    let _ = match dialect {
        _ if weight.is_zero() => writeln!(text, "\t{NOT_FINAL}"),
        Dialect::Fsm if weight.is_one() => writeln!(text, "\t 0"),
        Dialect::Fsm => writeln!(text, "\t {weight}"),
        Dialect::Fst if weight.is_one() => writeln!(text),
        Dialect::Fst => writeln!(text, "\t{weight}"),
    };
}
