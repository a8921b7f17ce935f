//! Removal of spontaneous transitions, by backward closure.
//!
//! Precondition: the automaton is valid. The number of transitions can be squared.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use super::closure::Closure;
use super::labels::{Grain, misfit, require_free};
use super::letterize::letterize;
use super::validity::check_valid;
use crate::algebra::weights::{Semiring, add_up, sort_terms};
use crate::automaton::{Automaton, Part, StateId, Witness};
use crate::base::{Budget, Result};
use crate::expression::{DynArena, ExprId, Node};
use crate::structures::graph::{Groups, NONE};

/// A transition whose label has a constant term, if there is one.
pub(crate) fn not_proper<W: Semiring>(automaton: &Automaton<W>, budget: &Budget) -> Result<Option<Witness>> {
    budget.spend(automaton.transitions.len() / 8)?;
    let spontaneous =
        automaton.transitions.iter().position(|t| !automaton.arena.constant_term(t.label).is_zero());
    Ok(spontaneous.map(|index| automaton.erased().label_witness(Part::Transitions, index)))
}

/// A label that is not a combination of letters, or an initial or final function that is not a weight.
pub(crate) fn not_realtime<W: Semiring>(
    automaton: &Automaton<W>,
    budget: &Budget,
) -> Result<Option<Witness>> {
    require_free(automaton)?;
    misfit(automaton, Grain::Letter, budget)
}

/// An equivalent automaton on the same states, in which no label has a constant term.
pub fn proper<W: Semiring>(automaton: &Automaton<W>, budget: &Budget) -> Result<Automaton<W>> {
    Ok(close(Cow::Borrowed(automaton), Sources::All, budget)?.into_owned())
}

/// An equivalent automaton whose labels are combinations of letters and whose initial and final
/// functions are weights. It has the same states, then those that cut words and stars into letters.
pub fn realtime<W: Semiring>(automaton: &Automaton<W>, budget: &Budget) -> Result<Automaton<W>> {
    require_free(automaton)?;
    Ok(close(letterize(automaton, Grain::Letter, budget)?, Sources::All, budget)?.into_owned())
}

/// The states whose transitions and final function the closure computes. The others get none.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Sources {
    All,
    /// The initial states and the targets of transitions that read something. It can be far cheaper.
    Entered,
}

pub(crate) fn close<'a, W: Semiring>(
    automaton: Cow<'a, Automaton<W>>,
    sources: Sources,
    budget: &Budget,
) -> Result<Cow<'a, Automaton<W>>> {
    let spontaneous = check_valid(&automaton, budget)?;
    if spontaneous.is_empty() {
        return Ok(automaton);
    }
    let size = automaton.state_count();
    let mut closure = Closure::new(size, &spontaneous, budget)?;
    let mut result = automaton.bare_states();
    result.initials.clone_from(&automaton.initials);

    // The final function is handled as transitions to the state `NONE`.
    let (mut terms, mut parts) = (Vec::new(), FxHashMap::default());
    let mut is_wanted = vec![sources == Sources::All; size];
    automaton.initials.iter().for_each(|arrow| is_wanted[arrow.state.index()] = true);
    for t in &automaton.transitions {
        let label = proper_part(&mut result.arena, t.label, &mut parts, budget)?;
        if label != ExprId::ZERO {
            let (k, label) = result.arena.split_weight(label);
            is_wanted[t.target.index()] = true;
            terms.push((t.source, (label, t.target.0, k.map_or(t.weight.clone(), |k| t.weight.mul(k)))));
        }
    }
    terms.extend(
        automaton.finals.iter().map(|arrow| (arrow.state, (arrow.label, NONE, arrow.weight.clone()))),
    );
    let own =
        Groups::positions(size, terms.iter().map(|term| term.0.0)).map(|&at| terms[at as usize].1.clone());

    // Later entries first, so that a walk can stop at a row that is already known.
    let mut wanted: Vec<u32> = (0..size as u32).filter(|&state| is_wanted[state as usize]).collect();
    sort_terms(&mut wanted, |&state| !closure.entry(state));
    let (mut rows, mut row_at) = (Groups::with_capacity(wanted.len(), 0), vec![NONE; closure.node_count()]);
    let (mut reached, mut row) = (Vec::new(), Vec::new());
    for &state in &wanted {
        closure.walk(vec![(state, W::one())], budget, |node, exit, weight| {
            let known = row_at[node as usize];
            reached.push((known, exit, weight.clone()));
            known == NONE
        })?;
        for (known, exit, k) in reached.drain(..) {
            let part = if known == NONE { exit.map_or(&[][..], |exit| &own[exit]) } else { &rows[known] };
            budget.spend(2 * part.len())?;
            budget.check_transitions(rows.items().len() + row.len() + part.len())?;
            for (label, target, h) in part {
                row.push((*label, *target, budget.product(&k, h)?));
            }
        }
        add_up(&mut row, |term| (term.0, term.1), |term| &mut term.2);
        row.iter().try_for_each(|term| budget.check_weight(&term.2))?;
        row_at[closure.entry(state) as usize] = rows.len() as u32;
        rows.push(row.drain(..));
    }
    for state in automaton.states().filter(|state| is_wanted[state.index()]) {
        for (label, target, weight) in rows[row_at[closure.entry(state.0) as usize]].iter().cloned() {
            match target {
                NONE => result.add_final(state, label, weight),
                _ => result.add_transition(state, StateId(target), label, weight),
            }
        }
    }
    Ok(Cow::Owned(result))
}

/// An expression for the series of `root` less its constant term.
fn proper_part(
    arena: &mut dyn DynArena,
    root: ExprId,
    known: &mut FxHashMap<ExprId, ExprId>,
    budget: &Budget,
) -> Result<ExprId> {
    if arena.literal_length(root) == 0 {
        return Ok(ExprId::ZERO);
    }
    if arena.constant_term(root).is_nil() {
        return Ok(root);
    }
    for id in arena.bottom_up(root, &|id| known.contains_key(&id) || arena.constant_term(id).is_nil()) {
        budget.spend(8)?;
        let part = |id| known.get(&id).copied().unwrap_or(id);
        let image = match arena.node(id) {
            Node::Extended(_) => unreachable!("labels are plain"),
            Node::Zero | Node::One | Node::Atom => ExprId::ZERO,
            Node::Sum(left, right) => arena.sum(part(left), part(right)),
            Node::Product(left, right) => {
                let early = arena.product(part(left), right);
                let late = arena.left_mul(&*arena.constant_term(left).owned(), part(right));
                arena.sum(early, late)
            }
            Node::Star(inner) => {
                let once_or_more = arena.product(part(inner), id);
                arena.left_mul(&*arena.constant_term(id).owned(), once_or_more)
            }
            Node::LeftMul(k, inner) => arena.left_mul(&*arena.weight(k).owned(), part(inner)),
            Node::RightMul(inner, k) => arena.right_mul(part(inner), &*arena.weight(k).owned()),
        };
        arena.check_weights()?;
        known.insert(id, image);
    }
    Ok(known[&root])
}
