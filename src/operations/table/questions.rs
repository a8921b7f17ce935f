//! Questions about the language or the series, whatever automaton realizes it.

use crate::algorithms::decision::finiteness::not_finite;
use crate::operations::operand::AUT;
use crate::operations::operation::{Operation, operation};
use crate::operations::{Need, Output};

#[rustfmt::skip]
pub(super) const OPERATIONS: &[Operation] = &[
    operation("is-finite", AUT, "Tell whether finitely many words have a weight other than zero",
        predicate!((not_finite), "Input accepts finitely many words", "Input accepts infinitely many words"))
        .needing(&[Need::Valid])
        .gives(Output::Verdict),
];
