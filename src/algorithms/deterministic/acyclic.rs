//! The minimal automaton of a finite language, in linear time (Revuz).
//!
//! Precondition: the automaton is Boolean and deterministic. Once the successors of two states have
//! their classes, the states are equivalent if their rows read the same.

use crate::algebra::weights::B;
use crate::algorithms::forms::representation::Representation;
use crate::algorithms::weighted::quotient::states_of_classes;
use crate::automaton::Automaton;
use crate::base::{Budget, Result};
use crate::structures::graph::NONE;
use crate::structures::subsets::Subsets;

const UNSEEN: u32 = NONE - 1;
/// The mark of the states on the path that is being followed.
const OPEN: u32 = NONE - 2;

/// The minimal trim automaton, with its classes numbered by their first members; none if a circuit is accessible.
pub(super) fn minimal_acyclic(
    automaton: &Automaton<B>,
    representation: &Representation<B>,
    budget: &Budget,
) -> Result<Option<Automaton<B>>> {
    let Some((mut classes, count)) = classes(representation, budget)? else { return Ok(None) };
    let (mut numbers, mut next) = (vec![NONE; count], 0..);
    for class in &mut classes {
        *class = numbers.get_mut(*class as usize).map_or(NONE, |number| {
            if *number == NONE {
                *number = next.next().unwrap_or(NONE);
            }
            *number
        });
    }
    Ok(Some(representation.merged(&classes).write(states_of_classes(automaton, &classes))))
}

/// The class of each state, and their number. A useless state gets a number that is no class.
fn classes(representation: &Representation<B>, budget: &Budget) -> Result<Option<(Vec<u32>, usize)>> {
    let (rows, mut classes) = (&representation.rows, vec![UNSEEN; representation.state_count()]);
    let (mut signatures, mut signature) = (Subsets::new(), Vec::new());
    let mut path: Vec<_> = representation.initial_states().map(|state| (state, rows[state].iter())).collect();
    while let Some((state, edges)) = path.last_mut() {
        classes[*state as usize] = OPEN;
        match edges.find(|edge| matches!(classes[edge.target as usize], UNSEEN | OPEN)) {
            Some(edge) if classes[edge.target as usize] == OPEN => return Ok(None),
            Some(edge) => path.push((edge.target, rows[edge.target].iter())),
            None => {
                budget.spend(4 + 2 * rows[*state].len())?;
                signature.clear();
                signature.extend(representation.is_final(*state).then_some(NONE));
                for edge in rows[*state].iter().filter(|edge| classes[edge.target as usize] != NONE) {
                    signature.extend([edge.letter().0, classes[edge.target as usize]]);
                }
                classes[*state as usize] =
                    if signature.is_empty() { NONE } else { signatures.intern(&signature, budget)?.0 };
                path.pop();
            }
        }
    }
    Ok(Some((classes, signatures.len())))
}
