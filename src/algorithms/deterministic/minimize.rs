//! The minimal automaton of a language, by Hopcroft's algorithm and by Moore's.
//!
//! Precondition: the automaton is Boolean, deterministic and complete. States that are not
//! accessible are dropped. Both algorithms give the same result, state for state.

use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::complete::complete_deterministic;
use crate::algebra::weights::B;
use crate::algorithms::weighted::quotient::states_of_classes;
use crate::automaton::{Automaton, StateId};
use crate::base::{Budget, Result};
use crate::expression::ExprId;
use crate::structures::graph::{Groups, NONE, reachable};
use crate::structures::partition::Partition;
use crate::structures::subsets::Subsets;

/// The minimal automaton, by Hopcroft's algorithm: O(kn log n) for n states and k letters.
pub fn minimize(automaton: &Automaton<B>, budget: &Budget) -> Result<Automaton<B>> {
    minimal(automaton, hopcroft, budget)
}

/// The minimal automaton, by Moore's algorithm: O(kn²) at worst, and O(kn log n) on average.
pub fn minimize_moore(automaton: &Automaton<B>, budget: &Budget) -> Result<Automaton<B>> {
    minimal(automaton, moore, budget)
}

/// The automaton as one array: the targets of each state, letter by letter.
struct Table {
    targets: Vec<u32>,
    width: usize,
    is_final: Vec<bool>,
}

impl Table {
    #[inline]
    fn row(&self, state: usize) -> &[u32] {
        &self.targets[state * self.width..(state + 1) * self.width]
    }
}

type Refinement = fn(&Table, &Budget) -> Result<Vec<u32>>;

fn minimal(automaton: &Automaton<B>, refine: Refinement, budget: &Budget) -> Result<Automaton<B>> {
    let representation = complete_deterministic(automaton, budget)?;
    let successors = representation.rows.map(|edge| edge.target);
    let (accessible, initial) =
        (reachable(&successors, representation.initial_states()), representation.initial[0].0);
    let (letters, is_final) =
        (automaton.monoid().letters(), representation.finals.iter().map(|k| k.0).collect());
    drop(representation);
    let table = Table { targets: successors.into_items(), width: letters.len(), is_final };

    let mut classes = refine(&table, budget)?;
    let (mut numbers, mut firsts) = (vec![NONE; classes.len()], Vec::new());
    for (state, class) in classes.iter_mut().enumerate() {
        let number = &mut numbers[*class as usize];
        if accessible[state] && *number == NONE {
            *number = firsts.len() as u32;
            firsts.push(state);
        }
        *class = if accessible[state] { *number } else { NONE };
    }
    let (mut result, class) =
        (states_of_classes(automaton, &classes), |state| StateId(classes[state as usize]));
    result.add_initial(class(initial), ExprId::ONE, B(true));
    for (source, state) in result.states().zip(firsts) {
        result.add_final(source, ExprId::ONE, B(table.is_final[state]));
        for (&letter, &target) in letters.iter().zip(table.row(state)) {
            result.add_transition(source, class(target), ExprId::letter(letter), B(true));
        }
    }
    Ok(result)
}

fn hopcroft(table: &Table, budget: &Budget) -> Result<Vec<u32>> {
    let (classes, firsts) = first_guess(table, budget)?;
    // Only the classes that split another need to wait.
    let mut splits = vec![false; firsts.len()];
    for (state, first) in classes.iter().map(|&class| firsts[class as usize] as usize).enumerate() {
        for (&own, &other) in table.row(state).iter().zip(table.row(first)) {
            let (own, other) = (classes[own as usize] as usize, classes[other as usize] as usize);
            if own != other {
                (splits[own], splits[other]) = (true, true);
            }
        }
    }
    let mut waiting: Vec<u32> = (0..firsts.len() as u32).filter(|&class| splits[class as usize]).collect();
    if waiting.is_empty() {
        return Ok(classes);
    }

    let width = table.width as u32;
    let edges = (0..).zip(&table.targets).map(|(edge, target)| (target * width + edge % width, edge / width));
    let predecessors = Groups::by_key(table.targets.len(), edges);
    let mut partition = Partition::new(&classes, firsts.len());
    let (mut splitter, mut touched) = (Vec::new(), Vec::new());
    while let Some(block) = waiting.pop() {
        partition.members(block).clone_into(&mut splitter);
        for letter in 0..width {
            for &state in &splitter {
                let sources = &predecessors[state * width + letter];
                budget.spend(2 + 2 * sources.len())?;
                touched.extend(sources.iter().filter_map(|&source| partition.mark(source)));
            }
            // The new block of a split is the smaller half, so it is always the one to wait.
            waiting.extend(touched.drain(..).filter_map(|block| partition.split(block)));
        }
    }
    Ok(partition.classes())
}

/// Classes that part the final states from the others and no two equivalent states, with their first members.
///
/// They come from a hash of what each state does on short words. That reads the table in order, and
/// often leaves nothing to refine. A collision of hashes only leaves more.
fn first_guess(table: &Table, budget: &Budget) -> Result<(Vec<u32>, Vec<u32>)> {
    let mix = |hash: u32, next: u32| FxBuildHasher.hash_one((hash, next, 1u32)) as u32;
    let size = table.is_final.len();
    let (mut hashes, mut earlier): (Vec<u32>, _) =
        (table.is_final.iter().map(|&k| k.into()).collect(), vec![0; size]);
    for _ in 0..size.ilog2() / 2 {
        budget.spend((size + table.targets.len()) / 4)?;
        std::mem::swap(&mut hashes, &mut earlier);
        for (state, hash) in hashes.iter_mut().enumerate() {
            *hash =
                table.row(state).iter().fold(earlier[state], |hash, &next| mix(hash, earlier[next as usize]));
        }
    }
    budget.spend(2 * size + table.targets.len())?;
    let (mut numbers, mut firsts) =
        (FxHashMap::with_capacity_and_hasher(size / 2, FxBuildHasher), Vec::new());
    let classes = (0..size).map(|state| {
        // Two rounds together make collisions rare among millions of states.
        *numbers
            .entry((hashes[state], earlier[state] << 1 | u32::from(table.is_final[state])))
            .or_insert_with(|| {
                firsts.push(state as u32);
                firsts.len() as u32 - 1
            })
    });
    Ok((classes.collect(), firsts))
}

fn moore(table: &Table, budget: &Budget) -> Result<Vec<u32>> {
    let mut classes: Vec<u32> = table.is_final.iter().map(|&is_final| is_final.into()).collect();
    let (mut count, mut signature) = (0, Vec::new());
    loop {
        let (mut signatures, mut refined) = (Subsets::new(), Vec::with_capacity(classes.len()));
        for (state, &class) in classes.iter().enumerate() {
            budget.spend(4 + 2 * table.width)?;
            signature.clear();
            signature.push(class);
            signature.extend(table.row(state).iter().map(|&target| classes[target as usize]));
            refined.push(signatures.intern(&signature, budget)?.0);
        }
        if signatures.len() == count {
            return Ok(refined);
        }
        (classes, count) = (refined, signatures.len());
    }
}
