//! The minimal deterministic automaton of a series (Mohri, Eisner), and whether an automaton is minimal.
//!
//! Precondition: the automaton is deterministic, and its weights have common factors. Once the weights are pushed,
//! states whose futures are proportional have the same future. They are merged in one pass if there is no circuit
//! (Revuz), and else by Hopcroft's algorithm.

use std::hash::Hash;

use hashbrown::HashTable;
use rustc_hash::FxHasher;

use super::complete::not_complete;
use super::determinize::nondeterminism;
use super::minimize;
use super::residuals::folded;
use crate::algebra::Letter;
use crate::algebra::weights::{Semiring, coarse, lacks_division};
use crate::algorithms::forms::labels::require;
use crate::algorithms::forms::proper::not_realtime;
use crate::algorithms::forms::representation::Representation;
use crate::algorithms::forms::trim::accessible_states;
use crate::algorithms::weighted::distance::distances;
use crate::algorithms::weighted::push::{first_path_potentials, push};
use crate::automaton::{Automaton, DynAutomaton, StateId, Witness};
use crate::base::{Budget, Interner, Result};
use crate::expression::ExprId;
use crate::structures::graph::{Groups, NONE};

/// The trim deterministic automaton with the fewest states for the series of a deterministic one.
pub fn minimize_weighted<W: Semiring>(automaton: &Automaton<W>, budget: &Budget) -> Result<Automaton<W>> {
    let representation = Representation::realtime(automaton, budget)?;
    require(nondeterminism(automaton, &representation), "deterministic", "determinize")?;
    let (mut trim, origins) = representation.trimmed_with_origins();
    let mut classes = classes(&mut trim, budget)?;
    let firsts = renumber(&mut classes, &origins);
    let (mut result, class) = (automaton.blank(), |state: u32| StateId(classes[state as usize]));
    trim.initial.iter().for_each(|(state, k)| result.add_initial(class(*state), ExprId::ONE, k.clone()));
    result.transitions.reserve(trim.rows.items().len());
    // From the last state, so that the rows give their memory back as the result takes it.
    for state in (0..origins.len() as u32).rev() {
        if firsts[class(state).index()] == origins[state as usize] {
            result.add_final(class(state), ExprId::ONE, trim.finals[state as usize].clone());
            for edge in trim.rows[state].iter().rev() {
                result.add_transition(class(state), class(edge.target), edge.label, edge.weight.clone());
            }
        }
        if state.is_multiple_of(1 << 14) {
            trim.rows.truncate(state as usize);
        }
    }
    result.transitions.reverse();
    result.finals.reverse();
    firsts.iter().for_each(|&first| _ = result.add_state_like(automaton, StateId(first)));
    Ok(result)
}

/// What shows that it is neither the minimal trim deterministic automaton nor the minimal complete one.
pub(crate) fn not_minimal<W: Semiring>(automaton: &Automaton<W>, budget: &Budget) -> Result<Option<Witness>> {
    if let Some(witness) = not_realtime(automaton, budget)? {
        return Ok(Some(Witness { text: format!("it is not deterministic: {}", witness.text), ..witness }));
    }
    let representation = Representation::of(automaton, budget)?;
    if let Some(witness) = nondeterminism(automaton, &representation) {
        return Ok(Some(Witness { text: format!("it is not deterministic: {}", witness.text), ..witness }));
    }
    let (mut trim, origins) = representation.trimmed_with_origins();
    let is_complete = origins.len() < automaton.state_count() && not_complete(automaton, budget)?.is_none();
    excess_state(automaton, &origins, classes(&mut trim, budget)?, is_complete, budget)
}

/// `classes` are those of the useful states, which are `origins`.
fn excess_state(
    automaton: &dyn DynAutomaton,
    origins: &[u32],
    mut classes: Vec<u32>,
    is_complete: bool,
    budget: &Budget,
) -> Result<Option<Witness>> {
    let alone = |state: StateId, fault: &str| {
        Witness::new(format!("{} {fault}", automaton.describe_state(state))).at(&[state])
    };
    let both = |[p, q]: [u32; 2], likeness: &str| {
        let text = format!(
            "the states {} and {} merge: they {likeness}",
            automaton.quoted_state(p),
            automaton.quoted_state(q)
        );
        Witness::new(text).at(&[StateId(p), StateId(q)])
    };
    let firsts = renumber(&mut classes, origins);
    if let Some((&state, &class)) =
        origins.iter().zip(&classes).find(|(state, class)| firsts[**class as usize] != **state)
    {
        let is_boolean = automaton.arena().semiring().properties().is_boolean;
        let likeness =
            if is_boolean { "accept the same words" } else { "give the same weights, up to a factor" };
        return Ok(Some(both([firsts[class as usize], state], likeness)));
    }
    if let Some(state) = accessible_states(automaton, budget)?.iter().position(|is_reached| !is_reached) {
        return Ok(Some(alone(StateId(state as u32), "is not accessible")));
    }
    let mut dead = automaton.states().filter(|state| origins.binary_search(&state.0).is_err());
    Ok(match (dead.next(), dead.next()) {
        (Some(first), Some(second)) => Some(both([first.0, second.0], "accept no word")),
        (Some(state), None) if !is_complete => {
            Some(alone(state, "accepts no word, and the automaton is not complete"))
        }
        _ => None,
    })
}

/// Numbers the classes in order of their first members, and gives the origins of those.
fn renumber(classes: &mut [u32], origins: &[u32]) -> Vec<u32> {
    let (mut numbers, mut firsts) = (vec![NONE; classes.len() + 1], Vec::new());
    for (class, &origin) in classes.iter_mut().zip(origins) {
        if numbers[*class as usize] == NONE {
            numbers[*class as usize] = firsts.len() as u32;
            firsts.push(origin);
        }
        *class = numbers[*class as usize];
    }
    firsts
}

/// Pushes the weights, and gives the class of each state.
fn classes<W: Semiring>(trim: &mut Representation<W>, budget: &Budget) -> Result<Vec<u32>> {
    if const { !W::PROPERTIES.has_normal_vectors() } {
        return Err(lacks_division(W::KIND));
    }
    let order = trim.sinks_first();
    if const { !W::PROPERTIES.is_boolean } {
        // The first path serves as well as the sum of all, where that diverges or would be slow to find.
        let has_sums = const { W::PROPERTIES.is_additive } && (W::PROPERTIES.is_ordered || order.is_some());
        let sums = if has_sums { distances(trim, budget)?.ok() } else { None };
        let potentials = sums.map_or_else(|| first_path_potentials(trim, budget), Ok)?;
        push(trim, &potentials, budget)?;
    }
    budget.spend(2 * trim.size())?;
    match order {
        Some(order) => Ok(acyclic_classes(trim, &order)),
        None => cyclic_classes(trim, budget),
    }
}

/// Each class is named by one of its members.
fn acyclic_classes<W: Semiring>(pushed: &Representation<W>, sinks_first: &[u32]) -> Vec<u32> {
    let (mut classes, mut table) =
        (vec![NONE; pushed.state_count()], HashTable::<(u32, u32)>::with_capacity(pushed.state_count()));
    let spread = |hash: u32| u64::from(hash) << 32 | u64::from(hash);
    let same = |left: &W, right: &W| left == right || coarse(left) == coarse(right);
    for &state in sinks_first {
        let (row, last, mut hasher) =
            (&pushed.rows[state], &pushed.finals[state as usize], FxHasher::default());
        coarse(last).hash(&mut hasher);
        row.iter().for_each(|edge| {
            (edge.label, classes[edge.target as usize], coarse(&edge.weight)).hash(&mut hasher)
        });
        let hash = folded(hasher);
        let is_same = |&(other, known): &(u32, u32)| {
            known == hash
                && same(last, &pushed.finals[other as usize])
                && row.len() == pushed.rows[other].len()
                && row.iter().zip(&pushed.rows[other]).all(|(a, b)| {
                    a.label == b.label
                        && classes[a.target as usize] == classes[b.target as usize]
                        && same(&a.weight, &b.weight)
                })
        };
        classes[state as usize] =
            table.entry(spread(hash), is_same, |entry| spread(entry.1)).or_insert((state, hash)).get().0;
    }
    classes
}

/// A label with its weight counts as a letter, and so does a final weight, which leads to one more state.
fn cyclic_classes<W: Semiring>(pushed: &Representation<W>, budget: &Budget) -> Result<Vec<u32>> {
    let (size, mut symbols) = (pushed.state_count(), Interner::default());
    let (mut targets, mut letters) =
        (Groups::with_capacity(size + 1, pushed.size()), Groups::with_capacity(size + 1, pushed.size()));
    for (state, row) in pushed.rows.iter() {
        let last = pushed.is_final(state).then(|| (ExprId::ONE, &pushed.finals[state as usize]));
        targets.push(row.iter().map(|edge| edge.target).chain(last.map(|_| size as u32)));
        let labels = row.iter().map(|edge| (edge.label, &edge.weight)).chain(last);
        letters.push(
            labels.map(|(label, weight)| Letter(symbols.intern((label, coarse(weight).into_owned())).0)),
        );
    }
    targets.push([]);
    letters.push([]);
    let mut classes =
        minimize::classes(targets, letters, (0..=size).map(|state| state == size).collect(), budget)?;
    classes.pop();
    Ok(classes)
}
