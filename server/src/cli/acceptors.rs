//! AT&T text mostly writes the labels of an acceptor twice. Such a transducer serves where one tape is needed.

use kleene::TypeHint;
use kleene::operations::{Operand, Value};

use super::stage::{Command, Stage};

/// `values`, with an acceptor for each transducer whose tapes agree, if the command or another operand needs one.
pub fn fitted(stage: &Stage, values: Vec<Value>) -> Vec<Value> {
    let (Command::Operation(operation), true) = (stage.command, stage.is_lenient) else { return values };
    let kinds = operation.operands();
    let has_one_tape = |(value, kind): (&Value, &Operand)| match value {
        Value::Text(text) if *kind != Operand::Word => {
            matches!(kind, Operand::Automaton | Operand::Expression) && !text.contains(',')
        }
        _ => value.to_item().is_some_and(|item| item.context().monoid().is_free()),
    };
    let takes = |tapes| {
        let mut hint = TypeHint::default();
        (hint.semiring, hint.tapes) =
            (values.first().and_then(Value::to_item).map(|item| item.semiring()), Some(tapes));
        operation.check_type(&hint).is_ok()
    };
    let first = match (takes(1), takes(2)) {
        (true, takes_two) if !takes_two || values.iter().zip(kinds).any(has_one_tape) => 0,
        (false, true) if operation.name() == "evaluation" => 1,
        _ => return values,
    };
    let fitted = |(place, value)| match value {
        Value::Automaton(one) if place >= first => {
            Value::Automaton(one.into_acceptor().unwrap_or_else(|same| same))
        }
        other => other,
    };
    values.into_iter().enumerate().map(fitted).collect()
}
