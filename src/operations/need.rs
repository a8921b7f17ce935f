//! What an operation needs of an automaton: how that is tested, and how it is established.

use super::any::AnyAutomaton;
use crate::algebra::weights::{Semiring, with_semiring};
use crate::algorithms::deterministic::{complete, determinize};
use crate::algorithms::forms::{proper, standardize, trim, validity};
use crate::algorithms::transducers::normalize;
use crate::automaton::{Automaton, Witness};
use crate::base::{Budget, Error, Result};

/// A property that an operation needs of its automata.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Need {
    /// The weights of the spontaneous paths are summable.
    Valid,
    /// No transition is spontaneous.
    Proper,
    /// Every label is a combination of letters.
    Realtime,
    /// Every transition has at most one letter on each tape, and at least one.
    Subnormalized,
    /// Realtime on one tape, and subnormalized on two.
    Letters,
    /// Every transition has one letter on each tape.
    LetterToLetter,
    /// Realtime, and every word labels at most one path from the start.
    Deterministic,
    /// Realtime, and every state has a transition by every letter.
    Complete,
    /// One initial state, of weight one, that no transition enters.
    Standard,
    /// Every state is on a successful path.
    Trim,
}

impl Need {
    /// The adjective, such as "realtime".
    pub fn name(self) -> &'static str {
        match self {
            Self::Valid => "valid",
            Self::Proper => "proper",
            Self::Realtime => "realtime",
            Self::Subnormalized => "subnormalized",
            Self::Letters => "realtime, or subnormalized",
            Self::LetterToLetter => "letter-to-letter",
            Self::Deterministic => "deterministic",
            Self::Complete => "complete",
            Self::Standard => "standard",
            Self::Trim => "trim",
        }
    }

    fn on(self, automaton: &AnyAutomaton) -> Self {
        match self {
            Self::Letters if automaton.context().monoid().is_free() => Self::Realtime,
            Self::Letters => Self::Subnormalized,
            other => other,
        }
    }

    /// What shows that `automaton` lacks it, if it does.
    pub fn witness(self, automaton: &AnyAutomaton, budget: &Budget) -> Result<Option<Witness>> {
        if matches!(self, Self::Deterministic | Self::Complete)
            && let Some(witness) = Self::Realtime.witness(automaton, budget)?
        {
            return Ok(Some(witness));
        }
        self.strict_witness(automaton, budget)
    }

    /// As [`witness`](Self::witness), but TAF-Kit's predicates refuse an automaton that is not realtime.
    pub(super) fn strict_witness(self, automaton: &AnyAutomaton, budget: &Budget) -> Result<Option<Witness>> {
        with_semiring!(automaton.semiring(), W => test::<W>(self.on(automaton), automaton.typed()?, budget))
    }

    /// `automaton` if it has the property, and else an equivalent one that has.
    /// Where there is no way to it, the error holds the witness.
    pub fn establish(self, automaton: &AnyAutomaton, budget: &Budget) -> Result<AnyAutomaton> {
        let Some(witness) = self.witness(automaton, budget)? else { return Ok(automaton.clone()) };
        let need = self.on(automaton);
        let refusal = || Error::Precondition {
            problem: format!("not {} ({})", need.name(), witness.text),
            remedy: None,
        };
        match need {
            Self::Deterministic | Self::Complete if Self::Realtime.witness(automaton, budget)?.is_some() => {
                need.establish(&Self::Realtime.establish(automaton, budget)?, budget)
            }
            Self::Deterministic => automaton.determinized(budget),
            Self::Valid | Self::LetterToLetter => Err(refusal()),
            _ => {
                with_semiring!(automaton.semiring(), W => Ok(remedy::<W>(need)(automaton.typed()?, budget)?.into()))
            }
        }
    }
}

fn test<W: Semiring>(need: Need, automaton: &Automaton<W>, budget: &Budget) -> Result<Option<Witness>> {
    match need {
        Need::Valid => validity::not_valid(automaton, budget),
        Need::Proper => proper::not_proper(automaton, budget),
        Need::Realtime | Need::Letters => proper::not_realtime(automaton, budget),
        Need::Subnormalized => normalize::not_subnormalized(automaton, budget),
        Need::LetterToLetter => normalize::not_ltl(automaton, budget),
        Need::Deterministic => determinize::not_deterministic(automaton, budget),
        Need::Complete => complete::not_complete(automaton, budget),
        Need::Standard => standardize::not_standard(automaton, budget),
        Need::Trim => trim::not_trim(automaton, budget),
    }
}

type Remedy<W> = fn(&Automaton<W>, &Budget) -> Result<Automaton<W>>;

fn remedy<W: Semiring>(need: Need) -> Remedy<W> {
    match need {
        Need::Proper => proper::proper,
        Need::Subnormalized => normalize::subnormalize,
        Need::Complete => complete::complete,
        Need::Standard => standardize::standardize,
        Need::Trim => trim::trim,
        _ => proper::realtime,
    }
}
