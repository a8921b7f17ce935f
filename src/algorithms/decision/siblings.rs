//! What the twins property is about.

use crate::algebra::Letter;
use crate::automaton::{DynAutomaton, Witness};

/// Two states that `access` leads to, each with a loop that reads `circuit`.
pub(super) struct Siblings {
    pub states: [u32; 2],
    pub access: Vec<Letter>,
    pub circuit: Vec<Letter>,
}

impl Siblings {
    /// `outcome` says what the loops do.
    pub(super) fn witness(
        &self,
        automaton: &dyn DynAutomaton,
        origins: &[u32],
        words: [String; 2],
        outcome: &str,
    ) -> Witness {
        let mut states = self.states.map(|state| origins[state as usize]);
        states.sort_unstable();
        let ([p, q], [access, circuit]) =
            (self.states.map(|state| automaton.quoted_state(origins[state as usize])), words);
        let text = format!(
            "the states {p} and {q} are not twins: {access} leads to both, and their loops on {circuit} {outcome}"
        );
        Witness::new(text).at(&automaton.own_states(&states))
    }
}
