//! What is known of a type before a value is read or built.

use super::weights::SemiringKind;
use super::{Monoid, Sort, WritingData};

/// The parts of a type that the user chose. Readers and factories work out the others.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct TypeHint {
    /// The weights.
    pub semiring: Option<SemiringKind>,
    /// The sort of the letters.
    pub sort: Option<Sort>,
    /// 1 for an automaton, 2 for a transducer.
    pub tapes: Option<usize>,
    /// The alphabets. They settle the sort and the number of tapes.
    pub monoid: Option<Monoid>,
    /// The tokens.
    pub writing: WritingData,
}

impl TypeHint {
    /// The sort of the letters on `tape`, if it is known.
    pub fn sort_of(&self, tape: usize) -> Option<&Sort> {
        let alphabet = self.monoid.as_ref().and_then(|monoid| monoid.tapes().get(tape));
        alphabet.map(|alphabet| alphabet.sort()).or(self.sort.as_ref())
    }

    /// The number of tapes, if it is known.
    pub fn tape_count(&self) -> Option<usize> {
        self.monoid.as_ref().map(|monoid| monoid.tapes().len()).or(self.tapes)
    }
}
