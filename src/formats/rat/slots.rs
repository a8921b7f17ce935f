//! The names of operations, and what each takes at each place.

use crate::operations::{self, Operand, Operation};
use crate::syntax::{Site, Slot};

pub(super) const SITE: Site = Site { has_names: true, slots: Some(slot), is_label: false };

/// The operation that `name` likely stands for.
pub(super) fn meant_operation(name: &str) -> Option<&'static str> {
    let names = || operations::all().map(Operation::name).collect::<Vec<_>>();
    operations::find(name).map(Operation::name).or_else(|| operations::meant(name, &names()))
}

/// What `operation` takes at `place`.
pub(super) fn operand(operation: &Operation, place: usize) -> Option<Operand> {
    let last = operation.operands().last().filter(|last| matches!(last, Operand::Texts(_)));
    operation.operands().get(place).or(last).copied()
}

fn slot(name: &str, place: usize) -> Option<Slot> {
    Some(match operand(operations::find(name)?, place) {
        Some(Operand::Word) => Slot::Word,
        Some(Operand::Text(_) | Operand::Texts(_)) => Slot::Text,
        Some(_) => Slot::Expression,
        None => Slot::Unknown,
    })
}
