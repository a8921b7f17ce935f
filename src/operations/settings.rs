//! How an operation is run.

use crate::algebra::{Context, TypeHint};
use crate::algorithms::Naming;
use crate::drawing::DrawingStyle;
use crate::expression::Style;
use crate::syntax::{Atoms, Lexicon};

/// The choices that are not operands.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Settings {
    /// The type of the result, where the operands do not settle it.
    pub hint: TypeHint,
    /// How expressions in text operands are read.
    pub atoms: Atoms,
    /// What states built from terms are called.
    pub naming: Naming,
    /// Whether to follow TAF-Kit where its scripts would see a difference.
    pub like_taf_kit: bool,
    /// Whether to do what was evidently meant: to take an expression for an automaton and the reverse, to widen
    /// weights, and to establish each need. Otherwise an operand that does not fit is refused.
    pub is_lenient: bool,
    /// The style of the drawings of [steps](super::Operation::steps), if not that of the notation.
    pub drawing_style: Option<DrawingStyle>,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            hint: TypeHint::default(),
            atoms: Atoms::Words,
            naming: Naming::Numbers,
            like_taf_kit: false,
            is_lenient: false,
            drawing_style: None,
        }
    }
}

impl Settings {
    /// What reads the text operands of `context`.
    pub fn lexicon(&self, context: &Context) -> Lexicon {
        if self.like_taf_kit { Lexicon::new(context).like_taf_kit() } else { Lexicon::new(context) }
    }

    /// The style with the fewest brackets that reads back with these atoms.
    pub fn style(&self) -> Style {
        if self.atoms == Atoms::Words { Style::Exp } else { Style::Unambiguous }
    }
}
