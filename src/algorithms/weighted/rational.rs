//! The rational operations on automata.
//!
//! Precondition: the operands are standard, and so are the results; `union` and the operations on
//! series (`sum_s`, `cauchy_s`, `star_s`) have none. Alphabets are merged.

use super::eval::weight_of;
use crate::algebra::weights::Semiring;
use crate::algorithms::forms::operands::in_common_context;
use crate::algorithms::forms::proper::proper;
use crate::algorithms::forms::standardize::{standard_initial, standardize};
use crate::algorithms::forms::validity::{check_valid, spontaneous_part};
use crate::automaton::{Annotations, Arrow, Automaton, StateId, Transition};
use crate::base::{Budget, Error, Result};
use crate::expression::{ExprId, Translator, invalid_star};

/// The two automata side by side.
pub fn union<W: Semiring>(
    left: &Automaton<W>,
    right: &Automaton<W>,
    budget: &Budget,
) -> Result<Automaton<W>> {
    let (mut result, right) = operands(left, right, budget)?;
    let rename = append(&mut result, &right, None, budget)?;
    result
        .initials
        .extend(right.initials.iter().map(|arrow| Arrow { state: rename(arrow.state), ..arrow.clone() }));
    Ok(result)
}

/// The sum of two standard automata: their initial states are merged.
pub fn sum<W: Semiring>(left: &Automaton<W>, right: &Automaton<W>, budget: &Budget) -> Result<Automaton<W>> {
    let (first, second) = (standard_initial(left, budget)?, standard_initial(right, budget)?);
    let (mut result, right) = operands(left, right, budget)?;
    graft(&mut result, &[unit(first)], &right, second, budget)?;
    Ok(result)
}

/// The concatenation of two standard automata, which realizes the Cauchy product of their series.
pub fn concatenate<W: Semiring>(
    left: &Automaton<W>,
    right: &Automaton<W>,
    budget: &Budget,
) -> Result<Automaton<W>> {
    let (_, initial) = (standard_initial(left, budget)?, standard_initial(right, budget)?);
    let (mut result, right) = operands(left, right, budget)?;
    let ends = std::mem::take(&mut result.finals);
    graft(&mut result, &ends, &right, initial, budget)?;
    Ok(result)
}

/// The concatenation of `count` copies of a standard automaton. With none, it denotes 1.
pub fn chain<W: Semiring>(automaton: &Automaton<W>, count: usize, budget: &Budget) -> Result<Automaton<W>> {
    let initial = standard_initial(automaton, budget)?;
    budget.check_states(count.saturating_mul(automaton.state_count() - 1).saturating_add(1))?;
    let link = Automaton { annotations: Annotations::default(), ..automaton.clone() };
    let mut result = Automaton::with_arena(automaton.arena.clone());
    let start = result.add_state();
    (result.initials, result.finals) = (vec![unit(start)], vec![unit(start)]);
    for _ in 0..count {
        let ends = std::mem::take(&mut result.finals);
        graft(&mut result, &ends, &link, initial, budget)?;
    }
    Ok(result)
}

/// The star of a standard automaton. It fails if the constant term of its series has no star, or if
/// the result would not be valid.
pub fn star<W: Semiring>(automaton: &Automaton<W>, budget: &Budget) -> Result<Automaton<W>> {
    let initial = standard_initial(automaton, budget)?;
    let star_of = |constant: &W| constant.star().ok_or_else(|| invalid_star(constant));
    if !spontaneous_part(automaton).is_empty() {
        star_of(&weight_of(automaton, &[], budget)?)?;
    }
    let mut result = automaton.clone();
    let (own, mut ends): (Vec<_>, Vec<_>) = result.finals.drain(..).partition(|arrow| arrow.state == initial);
    let terms: Vec<_> =
        own.into_iter().map(|arrow| result.arena.left_mul(arrow.weight, arrow.label)).collect();
    let at_once = result.arena.sum_of(terms);
    let (label, weight) = match result.arena.literal_length(at_once) {
        0 => (ExprId::ONE, star_of(result.arena.constant_term(at_once))?),
        _ => (result.arena.star(at_once)?, W::one()),
    };
    // Every end, and the start, goes through the star of the final function of the initial state.
    ends.push(unit(initial));
    continue_from(&mut result, &ends, &[], &[Arrow { state: initial, label, weight }], budget)?;
    let first: Vec<_> = result.transitions.extract_if(.., |t| t.source == initial).collect();
    let ends = result.finals.clone();
    continue_from(&mut result, &ends, &first, &[], budget)?;
    // Spontaneous transitions that cancel must be seen before they are added up.
    check_valid(&result, budget)?;
    result.merge_parallel_transitions();
    Ok(result)
}

/// A standard automaton multiplied by `k` on the left: the weights that leave its initial state are.
pub fn left_mult<W: Semiring>(automaton: &Automaton<W>, k: &W, budget: &Budget) -> Result<Automaton<W>> {
    let initial = standard_initial(automaton, budget)?;
    let mut result = automaton.clone();
    let first = result.transitions.extract_if(.., |t| t.source == initial).collect::<Vec<_>>();
    let at_once = result.finals.extract_if(.., |arrow| arrow.state == initial).collect::<Vec<_>>();
    continue_from(&mut result, &[Arrow { weight: k.clone(), ..unit(initial) }], &first, &at_once, budget)?;
    Ok(result)
}

/// A standard automaton multiplied by `k` on the right: its final function is.
pub fn right_mult<W: Semiring>(automaton: &Automaton<W>, k: &W, budget: &Budget) -> Result<Automaton<W>> {
    let initial = standard_initial(automaton, budget)?;
    let mut result = automaton.clone();
    let ends = std::mem::take(&mut result.finals);
    continue_from(&mut result, &ends, &[], &[Arrow { weight: k.clone(), ..unit(initial) }], budget)?;
    Ok(result)
}

/// A standard automaton for the sum of the series of any two automata.
pub fn sum_s<W: Semiring>(
    left: &Automaton<W>,
    right: &Automaton<W>,
    budget: &Budget,
) -> Result<Automaton<W>> {
    sum(&standardize(left, budget)?, &standardize(right, budget)?, budget)
}

/// A standard automaton for the Cauchy product of the series of any two automata.
pub fn cauchy_s<W: Semiring>(
    left: &Automaton<W>,
    right: &Automaton<W>,
    budget: &Budget,
) -> Result<Automaton<W>> {
    concatenate(&standardize(left, budget)?, &standardize(right, budget)?, budget)
}

/// A standard automaton for the star of the series of any valid automaton, whenever that star exists.
pub fn star_s<W: Semiring>(automaton: &Automaton<W>, budget: &Budget) -> Result<Automaton<W>> {
    let standard = standardize(automaton, budget)?;
    match star(&standard, budget) {
        // Spontaneous paths may diverge although their sum has a star.
        Err(Error::InvalidAutomaton(_) | Error::InvalidStar(..)) => star(&proper(&standard, budget)?, budget),
        result => result,
    }
}

fn unit<W: Semiring>(state: StateId) -> Arrow<W> {
    Arrow { state, label: ExprId::ONE, weight: W::one() }
}

/// Copies of both in one context, where the arena of the first holds the labels of the second.
fn operands<W: Semiring>(
    left: &Automaton<W>,
    right: &Automaton<W>,
    budget: &Budget,
) -> Result<(Automaton<W>, Automaton<W>)> {
    let (left, right) = in_common_context(left, right, budget)?;
    let (mut left, mut second) = (left.into_owned(), right.as_ref().clone());
    budget.spend(left.transitions.len() / 4 + second.transitions.len() + second.arena.len())?;
    let mut translator = Translator::embedding(right.monoid());
    let arrows = second.initials.iter_mut().chain(&mut second.finals).map(|arrow| &mut arrow.label);
    for label in second.transitions.iter_mut().map(|t| &mut t.label).chain(arrows) {
        *label = translator.translate(&right.arena, *label, &mut left.arena)?;
    }
    keep_states_and_namespaces(&mut left.annotations, &right.annotations);
    Ok((left, second))
}

fn keep_states_and_namespaces(left: &mut Annotations, right: &Annotations) {
    let Annotations { mut namespaces, states, .. } = std::mem::take(left);
    let prefix = |declaration: &str| declaration.split('=').next().map(str::to_owned);
    for declaration in &right.namespaces {
        if namespaces.iter().all(|known| prefix(known) != prefix(declaration)) {
            namespaces.push(declaration.clone());
        }
    }
    *left = Annotations { namespaces, states, ..Annotations::default() };
}

/// Adds `piece` but for its initial function and the state `skipped`, and tells where its states went.
fn append<W: Semiring>(
    result: &mut Automaton<W>,
    piece: &Automaton<W>,
    skipped: Option<StateId>,
    budget: &Budget,
) -> Result<impl Fn(StateId) -> StateId + use<W>> {
    budget.spend(4 + piece.state_count() + piece.transitions.len() + piece.finals.len())?;
    let offset = result.state_count() as u32;
    let rename =
        move |state: StateId| StateId(offset + state.0 - u32::from(skipped.is_some_and(|gap| gap < state)));
    for state in piece.states().filter(|&state| Some(state) != skipped) {
        result.add_state_like(piece, state);
    }
    let transitions = piece.transitions.iter().filter(|t| Some(t.source) != skipped);
    result.transitions.extend(transitions.map(|t| Transition {
        source: rename(t.source),
        target: rename(t.target),
        ..t.clone()
    }));
    let finals = piece.finals.iter().filter(|arrow| Some(arrow.state) != skipped);
    result.finals.extend(finals.map(|arrow| Arrow { state: rename(arrow.state), ..arrow.clone() }));
    budget.check_size(result).map(|()| rename)
}

/// Adds the standard automaton `piece`, with each of `ends` in the place of its `initial` state.
fn graft<W: Semiring>(
    result: &mut Automaton<W>,
    ends: &[Arrow<W>],
    piece: &Automaton<W>,
    initial: StateId,
    budget: &Budget,
) -> Result<()> {
    let rename = append(result, piece, Some(initial), budget)?;
    let first = piece.transitions.iter().filter(|t| t.source == initial);
    let first: Vec<_> = first.map(|t| Transition { target: rename(t.target), ..t.clone() }).collect();
    let at_once: Vec<_> = piece.finals.iter().filter(|arrow| arrow.state == initial).cloned().collect();
    continue_from(result, ends, &first, &at_once, budget)
}

/// Gives the state of each of `ends` these transitions and final arrows, after the label of that end.
fn continue_from<W: Semiring>(
    result: &mut Automaton<W>,
    ends: &[Arrow<W>],
    transitions: &[Transition<W>],
    finals: &[Arrow<W>],
    budget: &Budget,
) -> Result<()> {
    let added = ends.len().saturating_mul(transitions.len().max(finals.len()));
    budget.check_transitions(added.saturating_add(result.transitions.len()))?;
    let later = std::mem::take(&mut result.finals);
    for end in ends {
        budget.spend(1 + transitions.len() + finals.len())?;
        for t in transitions {
            let label = result.arena.product(end.label, t.label);
            result.add_transition(end.state, t.target, label, budget.product(&end.weight, &t.weight)?);
        }
        for arrow in finals {
            let label = result.arena.product(end.label, arrow.label);
            result.add_final(end.state, label, budget.product(&end.weight, &arrow.weight)?);
        }
    }
    result.finals.extend(later);
    result.merge_final_arrows();
    result.arena.check_weights()
}
