//! The writer of AT&T text.

use std::fmt::Write;

use super::dialect::{Dialect, NOT_FINAL};
use super::symbols::{EPSILON, foma_symbol, is_greek, symbol};
use crate::algebra::weights::{DynWeight, SemiringKind};
use crate::algorithms::forms::labels::Grain;
use crate::automaton::Part;
use crate::base::{Budget, Error, Result};
use crate::formats::sketch::{cannot_hold, flattened};
use crate::operations::{AnyAutomaton, Need};

/// AT&T text for the same series. Labels are cut into letters, and the automaton is standardized
/// unless it has one initial state, of weight one. A transducer has two labels on each line. So has an automaton in
/// [`Dialect::Att`]; in the others it has one, as `fstcompile --acceptor` expects.
pub fn to_att(given: &AnyAutomaton, dialect: Dialect, budget: &Budget) -> Result<String> {
    let (monoid, semiring, is_foma) = (given.context().monoid(), given.semiring(), dialect == Dialect::Att);
    if monoid.tapes().len() > 2 {
        return Err(Error::TypeMismatch("AT&T text has at most two tapes".to_owned()));
    }
    let is_boolean = semiring.properties().is_boolean;
    if is_foma
        && !is_boolean
        && !matches!(semiring, SemiringKind::Zmin | SemiringKind::Rmin | SemiringKind::Log)
    {
        return Err(cannot_hold(
            "att",
            format_args!("weights in {semiring}, since its weights are costs; `fst` can"),
        ));
    }
    let mut flat = flattened(given, Grain::Generator, budget)?;
    if flat.0.count(Part::Initials) != 1 || !flat.0.arrow(Part::Initials, 0).weight.is_unit() {
        flat = flattened(&Need::Standard.establish(&flat, budget)?, Grain::Generator, budget)?;
    }
    let automaton = &*flat.0;
    let start = automaton.arrows(Part::Initials).next().map_or(0, |arrow| arrow.source.index());
    let generators = || monoid.letters().iter().map(|&letter| monoid.generator(letter));
    let has_greek = is_foma && generators().any(|letter| is_greek(&letter.to_string()));
    let symbols: Vec<String> = generators()
        .map(|letter| if is_foma { foma_symbol(letter, has_greek) } else { symbol(letter) })
        .collect();
    // foma and HFST start in state 0, whatever the first line says.
    let number = |state: usize| match state {
        0 if is_foma => start,
        _ if is_foma && state == start => 0,
        _ => state,
    };
    let end_line = |text: &mut String, weight: Option<&dyn DynWeight>| {
        _ = match (weight, dialect) {
            (None, _) => writeln!(text, "\t{NOT_FINAL}"),
            (Some(weight), Dialect::Fsm) if weight.is_unit() => writeln!(text, "\t 0"),
            (Some(weight), Dialect::Fsm) => writeln!(text, "\t {weight}"),
            (Some(weight), _) if weight.is_unit() && (is_boolean || !is_foma) => writeln!(text),
            (Some(weight), _) => writeln!(text, "\t{weight}"),
        };
        budget.check_output(text.len())
    };
    let mut finals = vec![None; automaton.state_count().max(1)];
    automaton.arrows(Part::Finals).for_each(|arrow| finals[arrow.source.index()] = Some(arrow.weight));
    // foma takes every line of one state for a final state, even with the weight zero.
    let final_line = |text: &mut String, state: usize| {
        if is_foma && finals[state].is_none() {
            return Ok(());
        }
        _ = write!(text, "{}", number(state));
        end_line(text, finals[state])
    };

    let (mut text, mut is_mentioned) = (String::new(), vec![false; finals.len()]);
    let leaving = |is_start: bool| {
        automaton.arrows(Part::Transitions).filter(move |t| (t.source.index() == start) == is_start)
    };
    let start_is_a_dead_end = leaving(true).next().is_none();
    if start_is_a_dead_end {
        if is_foma && finals[start].is_none() {
            return Ok(text);
        }
        final_line(&mut text, start)?;
    }
    let (epsilon, last_tape) = (if is_foma { "@0@" } else { EPSILON }, monoid.tapes().len() - 1);
    for t in leaving(true).chain(leaving(false)) {
        budget.spend(4)?;
        (is_mentioned[t.source.index()], is_mentioned[t.target.index()]) = (true, true);
        _ = write!(text, "{}\t{}", number(t.source.index()), number(t.target.index()));
        for tape in 0..=last_tape.max(usize::from(is_foma)) {
            let letter = monoid.project(automaton.arena().word(t.label), tape.min(last_tape)).first();
            text.extend(["\t", letter.map_or(epsilon, |letter| &symbols[letter.index()])]);
        }
        end_line(&mut text, Some(t.weight))?;
    }
    for state in (0..finals.len()).filter(|&state| state != start || !start_is_a_dead_end) {
        if finals[state].is_some() || !is_mentioned[state] {
            final_line(&mut text, state)?;
        }
    }
    Ok(text)
}
