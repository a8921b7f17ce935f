//! The minimal automaton of a language, by Hopcroft's algorithm and by Moore's.
//!
//! Precondition: the automaton is Boolean and deterministic, and complete but for `minimize_partial`. States that are not
//! accessible are dropped. Both algorithms give the same result, state for state.

use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::acyclic::minimal_acyclic;
use super::complete::{complete_deterministic, gap};
use super::determinize::{nondeterminism, subset_automaton};
use crate::algebra::Letter;
use crate::algebra::weights::B;
use crate::algorithms::forms::labels::require;
use crate::algorithms::forms::representation::Representation;
use crate::algorithms::weighted::quotient::states_of_classes;
use crate::automaton::{Automaton, StateId};
use crate::base::{Budget, Result};
use crate::expression::ExprId;
use crate::structures::graph::{Groups, NONE, reachable};
use crate::structures::partition::Partition;
use crate::structures::subsets::Subsets;

/// The minimal automaton, by Hopcroft's algorithm: O(m log n) for n states and m transitions.
pub fn minimize(automaton: &Automaton<B>, budget: &Budget) -> Result<Automaton<B>> {
    minimal(automaton, complete_deterministic(automaton, budget)?, Method::Hopcroft, budget)
}

/// The minimal automaton, by Moore's algorithm: O(kn²) at worst, and O(kn log n) on average.
pub fn minimize_moore(automaton: &Automaton<B>, budget: &Budget) -> Result<Automaton<B>> {
    minimal(automaton, complete_deterministic(automaton, budget)?, Method::Moore, budget)
}

/// The minimal trim automaton of a deterministic one that need not be complete. It takes O(m log n),
/// whatever the size of the alphabet, and linear time if there is no circuit.
pub fn minimize_partial(automaton: &Automaton<B>, budget: &Budget) -> Result<Automaton<B>> {
    partial(automaton, deterministic(automaton, budget)?, Method::Hopcroft, budget)
}

/// As [`minimize_partial`], by Moore's algorithm.
pub fn minimize_moore_partial(automaton: &Automaton<B>, budget: &Budget) -> Result<Automaton<B>> {
    partial(automaton, deterministic(automaton, budget)?, Method::Moore, budget)
}

/// The minimal automaton of any realtime one. It is trim, unless `stays_complete` and the operand is deterministic and complete.
pub(crate) fn minimize_realtime(
    automaton: &Automaton<B>,
    method: Method,
    stays_complete: bool,
    budget: &Budget,
) -> Result<Automaton<B>> {
    let representation = Representation::of_language(automaton, budget)?;
    if representation.branches() {
        let subsets = subset_automaton(automaton, &representation, false, budget)?;
        drop(representation);
        return partial(&subsets, Representation::of_language(&subsets, budget)?, method, budget);
    }
    let is_complete = stays_complete && gap(automaton, &representation).is_none();
    (if is_complete { minimal } else { partial })(automaton, representation, method, budget)
}

/// The transitions of each state, in order of their letters.
struct Table {
    targets: Groups<u32>,
    /// None if every state has every letter.
    letters: Option<Groups<Letter>>,
    is_final: Vec<bool>,
}

impl Table {
    #[inline]
    fn row(&self, state: usize) -> &[u32] {
        &self.targets[state as u32]
    }

    /// The letter of the transition at this place of the row.
    #[inline]
    fn letter(&self, state: usize, place: usize) -> Letter {
        self.letters.as_ref().map_or(Letter(place as u32), |letters| letters[state as u32][place])
    }

    /// What tells the state from those with other letters.
    #[inline]
    fn own_letters(&self, state: usize) -> &[Letter] {
        self.letters.as_ref().map_or(&[], |letters| &letters[state as u32])
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Method {
    Hopcroft,
    Moore,
}

impl Method {
    fn refine(self, table: &Table, budget: &Budget) -> Result<Vec<u32>> {
        match self {
            Self::Hopcroft => hopcroft(table, budget),
            Self::Moore => moore(table, budget),
        }
    }
}

fn deterministic(automaton: &Automaton<B>, budget: &Budget) -> Result<Representation<B>> {
    let representation = Representation::of_language(automaton, budget)?;
    require(nondeterminism(automaton, &representation), "deterministic", "determinize")?;
    Ok(representation)
}

fn minimal(
    automaton: &Automaton<B>,
    representation: Representation<B>,
    method: Method,
    budget: &Budget,
) -> Result<Automaton<B>> {
    let (targets, initial) = (representation.targets(), representation.initial[0].0);
    let table =
        Table { targets, letters: None, is_final: representation.finals.iter().map(|k| k.0).collect() };
    drop(representation);
    let accessible = reachable(&table.targets, vec![initial]);
    Ok(quotient(automaton, &table, method.refine(&table, budget)?, &accessible, initial))
}

fn partial(
    automaton: &Automaton<B>,
    representation: Representation<B>,
    method: Method,
    budget: &Budget,
) -> Result<Automaton<B>> {
    if method == Method::Hopcroft
        && let Some(result) = minimal_acyclic(automaton, &representation, budget)?
    {
        return Ok(result);
    }
    let useful = representation.useful();
    let Some(initial) = representation.initial_states().find(|&state| useful[state as usize]) else {
        return Ok(automaton.blank());
    };
    let (size, edges) = (representation.state_count(), representation.rows.items().len());
    let (mut targets, mut letters) = (Groups::with_capacity(size, edges), Groups::with_capacity(size, edges));
    for (_, row) in representation.rows.iter() {
        let kept = row.iter().filter(|edge| useful[edge.target as usize]);
        targets.push(kept.clone().map(|edge| edge.target));
        letters.push(kept.map(|edge| edge.letter()));
    }
    let table = Table {
        targets,
        letters: Some(letters),
        is_final: representation.finals.iter().map(|k| k.0).collect(),
    };
    drop(representation);
    Ok(quotient(automaton, &table, method.refine(&table, budget)?, &useful, initial))
}

/// The automaton of the classes of the states that are kept, numbered by their first members.
fn quotient(
    automaton: &Automaton<B>,
    table: &Table,
    mut classes: Vec<u32>,
    keep: &[bool],
    initial: u32,
) -> Automaton<B> {
    let (mut numbers, mut firsts) = (vec![NONE; classes.len()], Vec::new());
    for (state, class) in classes.iter_mut().enumerate() {
        let number = &mut numbers[*class as usize];
        if keep[state] && *number == NONE {
            *number = firsts.len() as u32;
            firsts.push(state);
        }
        *class = if keep[state] { *number } else { NONE };
    }
    let (mut result, class) =
        (states_of_classes(automaton, &classes), |state| StateId(classes[state as usize]));
    result.add_initial(class(initial), ExprId::ONE, B(true));
    for (source, state) in result.states().zip(firsts) {
        result.add_final(source, ExprId::ONE, B(table.is_final[state]));
        for (place, &target) in table.row(state).iter().enumerate() {
            result.add_transition(source, class(target), ExprId::letter(table.letter(state, place)), B(true));
        }
    }
    result
}

/// The classes of a trim deterministic automaton. Its states with the same letters list them in the same order.
pub(super) fn classes(
    targets: Groups<u32>,
    letters: Groups<Letter>,
    is_final: Vec<bool>,
    budget: &Budget,
) -> Result<Vec<u32>> {
    hopcroft(&Table { targets, letters: Some(letters), is_final }, budget)
}

fn hopcroft(table: &Table, budget: &Budget) -> Result<Vec<u32>> {
    let (classes, firsts) = first_guess(table, budget)?;
    // Only the classes that split another need to wait.
    let mut splits = vec![false; firsts.len()];
    for (state, first) in classes.iter().map(|&class| firsts[class as usize] as usize).enumerate() {
        if table.own_letters(state) != table.own_letters(first) {
            splits.fill(true);
            break;
        }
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

    let edges = table.targets.iter().flat_map(|(source, row)| {
        row.iter()
            .enumerate()
            .map(move |(place, &target)| (target, (table.letter(source as usize, place).0, source)))
    });
    let predecessors = Groups::by_key(classes.len(), edges);
    let width = predecessors.items().iter().map(|&(letter, _)| letter as usize + 1).max().unwrap_or(0);
    let mut partition = Partition::new(&classes, firsts.len());
    let (mut sources, mut letters, mut touched) = (vec![Vec::new(); width], Vec::new(), Vec::new());
    while let Some(block) = waiting.pop() {
        for &state in partition.members(block) {
            budget.spend(2 + 2 * predecessors[state].len())?;
            for &(letter, source) in &predecessors[state] {
                letters.extend(sources[letter as usize].is_empty().then_some(letter));
                sources[letter as usize].push(source);
            }
        }
        for letter in letters.drain(..) {
            touched.extend(sources[letter as usize].drain(..).filter_map(|source| partition.mark(source)));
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
    let own = |state| {
        table.own_letters(state).iter().fold(table.is_final[state].into(), |hash, letter| mix(hash, letter.0))
    };
    let (mut hashes, mut earlier): (Vec<u32>, _) = ((0..size).map(own).collect(), vec![0; size]);
    for _ in 0..size.ilog2() / 2 {
        budget.spend((size + table.targets.items().len()) / 4)?;
        std::mem::swap(&mut hashes, &mut earlier);
        for (state, hash) in hashes.iter_mut().enumerate() {
            *hash =
                table.row(state).iter().fold(earlier[state], |hash, &next| mix(hash, earlier[next as usize]));
        }
    }
    budget.spend(2 * size + table.targets.items().len())?;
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
            budget.spend(4 + 2 * table.row(state).len())?;
            signature.clear();
            signature.push(class);
            signature.extend(table.own_letters(state).iter().map(|letter| letter.0));
            signature.extend(table.row(state).iter().map(|&target| classes[target as usize]));
            refined.push(signatures.intern(&signature, budget)?.0);
        }
        if signatures.len() == count {
            return Ok(refined);
        }
        (classes, count) = (refined, signatures.len());
    }
}
