//! The minimal automaton of a language, by Hopcroft's algorithm and by Moore's.
//!
//! Precondition: the automaton is Boolean, deterministic and complete. States that are not
//! accessible are dropped. Both algorithms give the same result, state for state.

use super::complete::complete_deterministic;
use super::graph::{Groups, NONE, reachable};
use super::partition::Partition;
use super::quotient::states_of_classes;
use super::representation::Representation;
use super::subsets::Subsets;
use crate::automaton::Automaton;
use crate::budget::Budget;
use crate::error::Result;
use crate::weights::B;

/// The minimal automaton, by Hopcroft's algorithm: O(kn log n) for n states and k letters.
pub fn minimize(automaton: &Automaton<B>, budget: &Budget) -> Result<Automaton<B>> {
    minimal(automaton, hopcroft, budget)
}

/// The minimal automaton, by Moore's algorithm: O(kn²) at worst, and O(kn log n) on average.
pub fn minimize_moore(automaton: &Automaton<B>, budget: &Budget) -> Result<Automaton<B>> {
    minimal(automaton, moore, budget)
}

type Refinement = fn(&Representation<B>, &Budget) -> Result<Vec<u32>>;

fn minimal(automaton: &Automaton<B>, refine: Refinement, budget: &Budget) -> Result<Automaton<B>> {
    let representation = complete_deterministic(automaton, budget)?;
    let accessible = reachable(&representation.rows.map(|edge| edge.target), representation.initial_states());
    let mut classes = refine(&representation, budget)?;
    let (mut numbers, mut fresh) = (vec![None; classes.len()], 0..);
    for (class, is_accessible) in classes.iter_mut().zip(accessible) {
        let number = &mut numbers[*class as usize];
        *class =
            if is_accessible { *number.get_or_insert_with(|| fresh.next().unwrap_or(NONE)) } else { NONE };
    }
    Ok(representation.merged(&classes).write(states_of_classes(automaton, &classes)))
}

fn hopcroft(representation: &Representation<B>, budget: &Budget) -> Result<Vec<u32>> {
    let (size, width) = (representation.state_count(), representation.rows[0].len() as u32);
    let edges = representation.edges().map(|(state, edge)| (edge.target * width + edge.letter().0, state));
    let predecessors = Groups::by_key(size * width as usize, edges);
    let mut partition = Partition::new(size);
    for state in representation.final_states() {
        partition.mark(state);
    }
    // The new block of a split is the smaller half, so it is always the one to wait.
    let mut waiting: Vec<u32> = partition.split(0).into_iter().collect();
    let (mut splitter, mut touched) = (Vec::new(), Vec::new());
    while let Some(block) = waiting.pop() {
        partition.members(block).clone_into(&mut splitter);
        for letter in 0..width {
            for &state in &splitter {
                let sources = &predecessors[state * width + letter];
                budget.spend(1 + sources.len())?;
                touched.extend(sources.iter().filter_map(|&source| partition.mark(source)));
            }
            waiting.extend(touched.drain(..).filter_map(|block| partition.split(block)));
        }
    }
    Ok(partition.classes())
}

fn moore(representation: &Representation<B>, budget: &Budget) -> Result<Vec<u32>> {
    let mut classes: Vec<u32> = representation.finals.iter().map(|weight| weight.0.into()).collect();
    let (mut count, mut signature) = (0, Vec::new());
    loop {
        let (mut signatures, mut refined) = (Subsets::new(), Vec::with_capacity(classes.len()));
        for (state, row) in representation.rows.iter() {
            budget.spend(2 + row.len())?;
            signature.clear();
            signature.push(classes[state as usize]);
            signature.extend(row.iter().map(|edge| classes[edge.target as usize]));
            refined.push(signatures.intern(&signature, budget)?.0);
        }
        if signatures.len() == count {
            return Ok(refined);
        }
        (classes, count) = (refined, signatures.len());
    }
}
