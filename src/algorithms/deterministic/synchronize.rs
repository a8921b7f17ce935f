//! Words that lead every state to the same one.
//!
//! Precondition: the automaton is realtime, and each state has one transition by each letter. Initial states and
//! weights play no part. With n states and k letters it takes O(kn² + n³) time and n² space (Eppstein).

use super::complete::not_complete;
use super::determinize::nondeterminism;
use crate::algebra::Letter;
use crate::algebra::weights::{B, Semiring};
use crate::algorithms::forms::labels::require;
use crate::algorithms::forms::representation::Representation;
use crate::automaton::{Automaton, StateId, Witness};
use crate::base::{Budget, Error, Result};
use crate::structures::graph::{Groups, NONE, Trail};
use crate::structures::subsets::Subsets;

/// A shortest word is hard to find, so it is looked for within these steps only.
const MAX_EXACT_STEPS: u64 = 2_000_000;

/// A word that leads every state to the same one, if there is one. For a small automaton it is a shortest.
pub fn synchronizing_word<W: Semiring>(
    automaton: &Automaton<W>,
    budget: &Budget,
) -> Result<Option<Vec<Letter>>> {
    Ok(synchronize(automaton, budget)?.ok())
}

/// That word, or two states that no word brings together.
pub(crate) fn synchronize<W: Semiring>(
    automaton: &Automaton<W>,
    budget: &Budget,
) -> Result<Result<Vec<Letter>, Witness>> {
    let mut support = Representation::realtime(automaton, budget)?.support();
    support.initial = (0..automaton.state_count().min(1) as u32).map(|state| (state, B(true))).collect();
    let mut shape = Automaton::new(automaton.context().clone());
    shape.annotations.clone_from(&automaton.annotations);
    of_shape(&support.write(shape), &support, budget)
}

fn of_shape(
    automaton: &Automaton<B>,
    support: &Representation<B>,
    budget: &Budget,
) -> Result<Result<Vec<Letter>, Witness>> {
    require(nondeterminism(automaton, support), "deterministic", "determinize")?;
    require(not_complete(automaton, budget)?, "complete", "complete")?;
    let (moves, letters) = (support.targets(), automaton.monoid().letters());
    let word = match greedy(&moves, letters, budget)? {
        Ok(word) => word,
        Err(states) => {
            let [p, q] = states.map(|state| automaton.erased().quoted_state(state));
            return Ok(Err(Witness::new(format!("no word leads the states {p} and {q} to the same state"))
                .at(&states.map(StateId))));
        }
    };
    match budget
        .limited(MAX_EXACT_STEPS.min(budget.steps_left() / 2), |budget| shortest(&moves, letters, budget))
    {
        Err(Error::Limit(..)) => Ok(Ok(word)),
        found => Ok(Ok(found?.unwrap_or(word))),
    }
}

fn image(states: &[u32], letter: Letter, moves: &Groups<u32>) -> Vec<u32> {
    let mut image: Vec<u32> = states.iter().map(|&state| moves[state][letter.index()]).collect();
    image.sort_unstable();
    image.dedup();
    image
}

/// Merges two states at a time, or gives two that never merge.
fn greedy(moves: &Groups<u32>, letters: &[Letter], budget: &Budget) -> Result<Result<Vec<Letter>, [u32; 2]>> {
    let (size, width) = (moves.len(), letters.len());
    budget.check_transitions(size.saturating_mul(size) / 2)?;
    let place = |p: u32, q: u32| p.max(q) as usize * (p.max(q) as usize + 1) / 2 + p.min(q) as usize;
    let entering = moves.iter().flat_map(|(source, row)| {
        (0..).zip(row).map(move |(letter, &target)| (target * width as u32 + letter, source))
    });
    let sources = Groups::by_key(size * width, entering);
    // The first letter of a shortest word that merges each pair.
    let mut first = vec![NONE; size * (size + 1) / 2];
    let mut queue: std::collections::VecDeque<_> = (0..size as u32).map(|state| (state, state)).collect();
    while let Some((p, q)) = queue.pop_front() {
        for letter in 0..width as u32 {
            let [lefts, rights] = [p, q].map(|state| &sources[state * width as u32 + letter]);
            budget.spend(1 + lefts.len() * rights.len())?;
            for (&left, &right) in lefts.iter().flat_map(|left| rights.iter().map(move |right| (left, right)))
            {
                if left != right && first[place(left, right)] == NONE {
                    first[place(left, right)] = letter;
                    queue.push_back((left, right));
                }
            }
        }
    }
    let (mut states, mut word): (Vec<u32>, _) = ((0..size as u32).collect(), Vec::new());
    while let [mut p, mut q, ..] = states[..] {
        while p != q {
            let letter = Letter(first[place(p, q)]);
            if letter.0 == NONE {
                return Ok(Err([p, q]));
            }
            budget.spend(4 + 2 * states.len())?;
            (p, q, states) =
                (moves[p][letter.index()], moves[q][letter.index()], image(&states, letter, moves));
            word.push(letter);
        }
    }
    Ok(Ok(word))
}

/// Breadth first through the images of the set of all states.
fn shortest(moves: &Groups<u32>, letters: &[Letter], budget: &Budget) -> Result<Option<Vec<Letter>>> {
    // The word of subset i + 1 is node i of the trail.
    let (mut subsets, mut trail, mut index) = (Subsets::new(), Trail::new(), 0);
    subsets.intern(&(0..moves.len() as u32).collect::<Vec<_>>(), budget)?;
    while (index as usize) < subsets.len() {
        if subsets.get(index).len() == 1 {
            return Ok(Some(trail.word(index.wrapping_sub(1))));
        }
        for &letter in letters {
            budget.spend(4 + subsets.get(index).len())?;
            if subsets.intern(&image(subsets.get(index), letter, moves), budget)?.1 {
                trail.extend(index.wrapping_sub(1), letter);
            }
        }
        index += 1;
    }
    Ok(None)
}
