//! Makes operands fit an operation, under [`Settings::is_lenient`](super::Settings::is_lenient).

use super::need::Need;
use super::operand::Operand;
use super::value::Value;
use crate::algebra::weights::SemiringKind;
use crate::base::{Budget, Result};

/// Each operand as the kind that its place takes, and all with the same weights where they can be widened to that.
pub(super) fn converted(kinds: &[Operand], operands: &[Value], budget: &Budget) -> Result<Vec<Value>> {
    let own = |value: &Value| match value {
        Value::Weight(weight) => Some(weight.semiring()),
        _ => value.to_item().map(|item| item.semiring()),
    };
    let mut semirings = operands.iter().filter_map(own);
    let common = semirings.next().and_then(|first| semirings.try_fold(first, SemiringKind::join));
    let convert = |(place, value): (usize, &Value)| {
        let Some(item) = value.to_item() else { return Ok(value.clone()) };
        let item = item.widened(common.unwrap_or(item.semiring()))?;
        Ok(match kinds.get(place) {
            Some(Operand::Automaton | Operand::BooleanAutomaton) => {
                Value::Automaton(item.to_automaton(budget)?)
            }
            Some(Operand::Expression) => Value::Expression(item.to_expression(budget)?),
            _ => item.into(),
        })
    };
    operands.iter().enumerate().map(convert).collect()
}

pub(super) fn establish(needs: &[Need], operands: &mut [Value], budget: &Budget) -> Result<()> {
    for value in operands {
        // Every algorithm checks validity itself, and nothing can establish it.
        for need in needs.iter().filter(|&&need| need != Need::Valid) {
            if let Value::Automaton(automaton) = value {
                *automaton = need.establish(automaton, budget)?;
            }
        }
    }
    Ok(())
}
