//! Moving weights towards the start.
//!
//! Precondition: the automaton is valid, and its weights have common factors. Each state gives up a factor of
//! all that follows it, its potential, to the transitions that enter it.

use std::collections::VecDeque;

use super::distance::{distances, entering};
use crate::algebra::weights::{DynWeight, Semiring, common_factor, lacks_division};
use crate::algorithms::forms::labels::Grain;
use crate::algorithms::forms::letterize::letterize;
use crate::algorithms::forms::representation::Representation;
use crate::algorithms::forms::validity::check_valid;
use crate::automaton::{Automaton, DynAutomaton};
use crate::base::{Budget, Error, Result};
use crate::structures::graph::{Groups, NONE};

/// A trim automaton for the same series, with weights moved towards the start.
///
/// The paths from each state to the end then weigh one in all. Over N and Z their weights have no common divisor
/// instead. In a field or in Log, if a sum diverges or is zero, the first shortest path weighs one.
/// With tropical weights, a circuit that is better than one is an error.
pub fn push_weights<W: Semiring>(automaton: &Automaton<W>, budget: &Budget) -> Result<Automaton<W>> {
    if const { !W::PROPERTIES.has_normal_vectors() } {
        return Err(lacks_division(W::KIND));
    }
    check_valid(automaton, budget)?;
    let cut = letterize(automaton, Grain::Word, budget)?;
    let (mut trim, origins) = Representation::of(&cut, budget)?.trimmed_with_origins();
    let sums =
        if const { W::PROPERTIES.is_integral() } { Err(Vec::new()) } else { distances(&trim, budget)? };
    let potentials = match sums {
        Ok(sums) if !sums.iter().any(W::is_zero) => sums,
        Err(circuit) if W::PROPERTIES.is_ordered => {
            return Err(improving(automaton, &trim, &origins, &circuit, "the weights cannot be pushed"));
        }
        _ => first_path_potentials(&trim, budget)?,
    };
    push(&mut trim, &potentials, budget)?;
    Ok(trim.write_like(&cut, &origins))
}

/// The error for a circuit of tropical weights that has no star.
pub(super) fn improving<W: Semiring>(
    automaton: &dyn DynAutomaton,
    trim: &Representation<W>,
    origins: &[u32],
    circuit: &[usize],
    consequence: &str,
) -> Error {
    let weight =
        circuit.iter().fold(W::one(), |product, &place| product.mul(&trim.rows.items()[place].weight));
    let states: Vec<u32> = circuit.iter().map(|&place| origins[trim.rows.group_of(place) as usize]).collect();
    describe_circuit(automaton, &states, &weight, consequence)
}

fn describe_circuit(
    automaton: &dyn DynAutomaton,
    states: &[u32],
    weight: &dyn DynWeight,
    consequence: &str,
) -> Error {
    const SHOWN: usize = 12;
    let states = automaton.own_states(states);
    let mut names: Vec<String> =
        states.iter().take(SHOWN).map(|state| automaton.quoted_state(state.0)).collect();
    names.extend((states.len() > SHOWN).then(|| "…".to_owned()));
    names.extend(names.first().cloned());
    let place = if names.is_empty() { "inside a label".to_owned() } else { names.join(" → ") };
    let sign = if weight.to_string().starts_with('-') { "negative" } else { "positive" };
    let problem = format!(
        "{consequence}: the {sign} circuit {place} weighs {weight}, so each turn gives a better path"
    );
    Error::Precondition { problem, remedy: None }
}

/// The weight of the first shortest path from each state of a trim automaton. For integers, the greatest common
/// divisor of all paths, with the sign of that one.
pub(crate) fn first_path_potentials<W: Semiring>(
    trim: &Representation<W>,
    budget: &Budget,
) -> Result<Vec<W>> {
    budget.spend(4 * trim.size())?;
    let (targets, edges, mut potentials) = (trim.targets(), trim.rows.items(), trim.finals.clone());
    let entering = entering(&targets);
    for (state, place) in first_steps(&targets, &entering, trim.final_states().collect()) {
        potentials[state as usize] =
            budget.product(&edges[place].weight, &potentials[edges[place].target as usize])?;
    }
    if const { W::PROPERTIES.is_integral() } {
        let mut queue: VecDeque<u32> = (0..trim.state_count() as u32).rev().collect();
        while let Some(state) = queue.pop_front() {
            budget.spend(1 + 8 * entering[state].len())?;
            for &(source, place) in &entering[state] {
                let through = budget.product(&edges[place as usize].weight, &potentials[state as usize])?;
                let divisor = common_factor([&potentials[source as usize], &through].into_iter());
                if divisor != potentials[source as usize] {
                    potentials[source as usize] = divisor;
                    queue.push_back(source);
                }
            }
        }
    }
    Ok(potentials)
}

/// The states that are not final, from the nearest to the end, each with its first edge that comes nearer.
fn first_steps(
    targets: &Groups<u32>,
    entering: &Groups<(u32, u32)>,
    mut queue: Vec<u32>,
) -> Vec<(u32, usize)> {
    let (mut lengths, mut steps, mut done) = (vec![NONE; targets.len()], Vec::new(), 0);
    queue.iter().for_each(|&state| lengths[state as usize] = 0);
    while let Some(&state) = queue.get(done) {
        let length = lengths[state as usize];
        let nearer = targets.range(state).find(|&place| lengths[targets.items()[place] as usize] < length);
        steps.extend(nearer.map(|place| (state, place)));
        for &(source, _) in &entering[state] {
            if lengths[source as usize] == NONE {
                lengths[source as usize] = length + 1;
                queue.push(source);
            }
        }
        done += 1;
    }
    steps
}

/// Takes its potential out of what follows each state.
pub(crate) fn push<W: Semiring>(
    trim: &mut Representation<W>,
    potentials: &[W],
    budget: &Budget,
) -> Result<()> {
    budget.spend(trim.size())?;
    for (state, weight) in &mut trim.initial {
        *weight = budget.product(weight, &potentials[*state as usize])?;
    }
    for (state, potential) in (0..).zip(potentials) {
        let range = trim.rows.range(state);
        for edge in &mut trim.rows.items_mut()[range] {
            edge.weight = budget
                .quotient(&budget.product(&edge.weight, &potentials[edge.target as usize])?, potential)?;
        }
        trim.finals[state as usize] = budget.quotient(&trim.finals[state as usize], potential)?;
    }
    Ok(())
}
