//! The prefixes, suffixes and factors of a language.
//!
//! Precondition: the automaton is Boolean, realtime and trim.

use crate::algebra::weights::B;
use crate::algorithms::forms::labels::require;
use crate::algorithms::forms::proper::not_realtime;
use crate::algorithms::forms::trim::not_trim;
use crate::automaton::{Arrow, Automaton};
use crate::base::{Budget, Result};
use crate::expression::ExprId;

/// Makes every state final, which accepts the prefixes of the words accepted.
pub fn prefix(automaton: &Automaton<B>, budget: &Budget) -> Result<Automaton<B>> {
    Ok(Automaton { finals: everywhere(automaton, budget)?, ..automaton.clone() })
}

/// Makes every state initial, which accepts the suffixes of the words accepted.
pub fn suffix(automaton: &Automaton<B>, budget: &Budget) -> Result<Automaton<B>> {
    Ok(Automaton { initials: everywhere(automaton, budget)?, ..automaton.clone() })
}

/// Makes every state initial and final, which accepts the factors of the words accepted.
pub fn factor(automaton: &Automaton<B>, budget: &Budget) -> Result<Automaton<B>> {
    let arrows = everywhere(automaton, budget)?;
    Ok(Automaton { initials: arrows.clone(), finals: arrows, ..automaton.clone() })
}

fn everywhere(automaton: &Automaton<B>, budget: &Budget) -> Result<Vec<Arrow<B>>> {
    require(not_realtime(automaton, budget)?, "realtime", "realtime")?;
    require(not_trim(automaton, budget)?, "trim", "trim")?;
    Ok(automaton.states().map(|state| Arrow { state, label: ExprId::ONE, weight: B(true) }).collect())
}
