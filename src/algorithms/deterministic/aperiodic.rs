//! Whether a language is star-free: its syntactic monoid holds no group (Schützenberger).
//!
//! Precondition: the automaton is valid. The monoid is built only until a group shows.

use super::determinize::determinize;
use super::language::language;
use super::minimize::minimize;
use crate::algebra::weights::{B, Semiring};
use crate::algorithms::forms::representation::Representation;
use crate::automaton::{Automaton, Witness};
use crate::base::{Budget, Result};
use crate::structures::graph::{NONE, Trail};
use crate::structures::subsets::Subsets;

/// A word that generates a group in the syntactic monoid of the support, if there is one.
pub(crate) fn not_star_free<W: Semiring>(
    automaton: &Automaton<W>,
    budget: &Budget,
) -> Result<Option<Witness>> {
    group_generator(&language(automaton, usize::MAX, budget)?, budget)
}

fn group_generator(language: &Automaton<B>, budget: &Budget) -> Result<Option<Witness>> {
    let minimal = Representation::of(&minimize(&determinize(language, budget)?, budget)?, budget)?;
    // With no circuit but loops, no word permutes states.
    let (size, targets) = (minimal.state_count(), minimal.targets());
    if crate::structures::graph::components(&targets).1 == size {
        return Ok(None);
    }
    // The word of map i + 1 is node i of the trail.
    let (mut maps, mut trail, mut index) = (Subsets::new(), Trail::new(), 0);
    maps.intern(&(0..size as u32).collect::<Vec<_>>(), budget)?;
    while (index as usize) < maps.len() {
        for &letter in language.monoid().letters() {
            budget.spend(8 + 2 * size)?;
            let map: Vec<u32> = maps.get(index).iter().map(|&state| targets[state][letter.index()]).collect();
            if !maps.intern(&map, budget)?.1 {
                continue;
            }
            let node = trail.extend(index.wrapping_sub(1), letter);
            if long_cycle(&map).is_none() {
                continue;
            }
            // Some power of the map permutes its own image, and not as the identity does.
            let (mut power, mut exponent) = (map.clone(), 1);
            let length = loop {
                budget.spend(4 * size)?;
                if let Some(length) = long_cycle(&power).filter(|_| permutes_its_image(&power)) {
                    break length;
                }
                power.iter_mut().for_each(|state| *state = map[*state as usize]);
                exponent += 1;
            };
            let word = trail.word(node).repeat(exponent);
            let text = format!(
                "{} generates a group in the syntactic monoid: it moves {length} states of the minimal automaton in a cycle",
                language.erased().describe_word(&word)
            );
            return Ok(Some(Witness::new(text).with_word(language.context(), &word)));
        }
        index += 1;
    }
    Ok(None)
}

/// The length of a cycle of `map` that is not a fixed point.
fn long_cycle(map: &[u32]) -> Option<usize> {
    let mut visitor = vec![NONE; map.len()];
    (0..map.len() as u32).find_map(|root| {
        let mut state = root;
        while visitor[state as usize] == NONE {
            visitor[state as usize] = root;
            state = map[state as usize];
        }
        let cycle =
            std::iter::successors(Some(state), |&at| Some(map[at as usize]).filter(|&next| next != state));
        (visitor[state as usize] == root && map[state as usize] != state).then(|| cycle.count())
    })
}

fn permutes_its_image(map: &[u32]) -> bool {
    let (mut once, mut twice) = (vec![false; map.len()], vec![false; map.len()]);
    map.iter().for_each(|&state| (once[state as usize], twice[map[state as usize] as usize]) = (true, true));
    once == twice
}
