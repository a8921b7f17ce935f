//! The minimal quotient and co-quotient: the coarsest bisimulation, in any semiring.
//!
//! Precondition: the automaton is realtime. A transducer must be proper, with pairs of words as
//! labels and weights as initial and final functions; each pair then counts as a letter.

use std::collections::VecDeque;

use crate::algebra::weights::{Semiring, coarse};
use crate::algorithms::forms::labels::{Grain, misfit, require};
use crate::algorithms::forms::representation::{Edge, Representation, normalize_row};
use crate::automaton::{Automaton, StateId};
use crate::base::{Budget, Interner, Result};
use crate::structures::graph::Groups;
use crate::structures::partition::Partition;

/// Merges the states that have the same final weight and, for each letter, the same weight into each class.
///
/// In B each transition of the result has one letter; elsewhere there is one for each pair of states.
pub fn quotient<W: Semiring>(automaton: &Automaton<W>, budget: &Budget) -> Result<Automaton<W>> {
    let representation = operand(automaton, budget)?;
    let classes = bisimulation(&representation, budget)?;
    write(automaton, &representation.merged(&classes), &classes, budget)
}

/// Merges the states that have the same initial weight and, for each letter, the same weight from each class.
pub fn coquotient<W: Semiring>(automaton: &Automaton<W>, budget: &Budget) -> Result<Automaton<W>> {
    let transposed = operand(automaton, budget)?.transposed();
    let classes = bisimulation(&transposed, budget)?;
    write(automaton, &transposed.merged(&classes).transposed(), &classes, budget)
}

fn operand<W: Semiring>(automaton: &Automaton<W>, budget: &Budget) -> Result<Representation<W>> {
    if automaton.monoid().is_free() {
        return Representation::realtime(automaton, budget);
    }
    require(misfit(automaton, Grain::Word, budget)?, "subnormalized", "subnormalize")?;
    Representation::of(automaton, budget)
}

fn write<W: Semiring>(
    automaton: &Automaton<W>,
    merged: &Representation<W>,
    classes: &[u32],
    budget: &Budget,
) -> Result<Automaton<W>> {
    merged.weights().try_for_each(|weight| budget.check_weight(weight))?;
    let mut result = merged.write(states_of_classes(automaton, classes));
    if !W::PROPERTIES.is_boolean {
        result.group_by_ends();
    }
    Ok(result)
}

/// A state for each class, with the annotations of its first member.
pub(crate) fn states_of_classes<W: Semiring>(automaton: &Automaton<W>, classes: &[u32]) -> Automaton<W> {
    let mut result = automaton.blank();
    for (state, &class) in (0..).zip(classes) {
        if class as usize == result.state_count() {
            result.add_state_like(automaton, StateId(state));
        }
    }
    result
}

/// The class of each state in the coarsest bisimulation, numbered in order of first members.
///
/// Hopcroft's rule needs subtraction, so rows are compared whole. But only those of states with a
/// successor that changed class are looked at, and a state changes class at most log n times.
pub(crate) fn bisimulation<W: Semiring>(
    representation: &Representation<W>,
    budget: &Budget,
) -> Result<Vec<u32>> {
    let (size, predecessors) = (representation.state_count(), representation.predecessors());
    budget.spend(representation.size())?;
    let mut partition = Partition::new(&vec![0; size], 1);
    let mut queue: VecDeque<u32> = (0..size as u32).filter_map(|state| partition.mark(state)).collect();
    let mut row = Vec::new();
    while let Some(block) = queue.pop_front() {
        // The members that are not marked still agree. One of them stands for all, and comes first.
        let (marked, members) = (partition.unmark(block), partition.members(block));
        let (suspects, witness) = (members[..marked].to_vec(), members.get(marked).copied());
        let (mut signatures, mut kinds) = (Interner::default(), Vec::with_capacity(marked + 1));
        for &state in witness.iter().chain(&suspects) {
            let edges = &representation.rows[state];
            budget.spend(6 + 2 * edges.len())?;
            row.extend(
                edges.iter().map(|edge| Edge { target: partition.block_of(edge.target), ..edge.clone() }),
            );
            normalize_row(&mut row);
            // Hardly any sum of logarithms is exact, so its last bits depend on the order of its terms.
            if const { W::PROPERTIES.is_logarithmic } {
                row.iter_mut().for_each(|edge| edge.weight = coarse(&edge.weight).into_owned());
            }
            let signature =
                (representation.finals[state as usize].clone(), row.drain(..).collect::<Box<[_]>>());
            signature.1.iter().try_for_each(|edge| budget.check_weight(&edge.weight))?;
            kinds.push(signatures.intern(signature).0);
        }
        let kinds = &kinds[kinds.len() - marked..];
        queue.extend(split(&mut partition, &suspects, kinds, signatures.len(), &predecessors, budget)?);
    }
    Ok(partition.classes())
}

/// Parts the `suspects` of one block by their `kinds`. Gives the blocks that this puts in doubt.
fn split(
    partition: &mut Partition,
    suspects: &[u32],
    kinds: &[u32],
    kind_count: usize,
    predecessors: &Groups<u32>,
    budget: &Budget,
) -> Result<Vec<u32>> {
    let first_new = partition.block_count() as u32;
    for (_, alike) in Groups::positions_in(kind_count, kinds).iter().skip(1) {
        for &place in alike {
            partition.mark(suspects[place as usize]);
        }
        partition.split(partition.block_of(suspects[alike[0] as usize]));
    }
    let moved: Vec<u32> =
        (first_new..partition.block_count() as u32).flat_map(|new| partition.members(new)).copied().collect();
    let mut doubtful = Vec::new();
    for state in moved {
        budget.spend(1 + predecessors[state].len())?;
        doubtful.extend(predecessors[state].iter().filter_map(|&source| partition.mark(source)));
    }
    Ok(doubtful)
}
