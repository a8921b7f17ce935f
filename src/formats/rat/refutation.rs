//! Why a claim is false: a shortest word, a witness or the two values.

use std::cmp::Ordering;

use super::parts::Relation;
use super::reading::Reading;
use super::words::{element, quoted, weight_span, word_list};
use crate::algebra::Context;
use crate::algebra::weights::{AnyWeight, N, SemiringKind};
use crate::algorithms::Separation;
use crate::base::{Budget, Error, Result, Span, excerpt};
use crate::expression::DynArena;
use crate::operations::{AnyAutomaton, AnyExpression, Item, Value, Verdict};
use crate::syntax::{Atoms, Lexicon};

/// Words that a message lists.
const MAX_LISTED: usize = 20;

fn incomplete() -> Error {
    Error::Undecided("it is not complete".to_owned())
}

/// Why the claim is false, if it is. `context` is that of its first expression.
pub(super) fn refute(
    text: &str,
    reading: &Reading,
    sides: &[Value],
    context: &Context,
    budget: &Budget,
) -> Result<Option<String>> {
    let (relation, operator) = reading.relation.ok_or_else(incomplete)?;
    let literal;
    let [left, right] = match (sides, reading.weight) {
        ([Value::Verdict(verdict)], _) if matches!(relation, Relation::Holds | Relation::Fails) => {
            return match (verdict.holds == (relation == Relation::Holds), verdict.caveat) {
                (true, None) => Ok(None),
                (true, Some(caveat)) => Err(Error::Undecided(caveat.to_owned())),
                (false, None) => Ok(Some(describe_verdict(verdict))),
                (false, Some(caveat)) => Ok(Some(format!("{} ({caveat})", describe_verdict(verdict)))),
            };
        }
        ([side], _) if reading.quoted.is_some() => {
            return refute_word(text, reading, &side.to_item().ok_or_else(incomplete)?, context, budget);
        }
        ([side @ (Value::Words(_) | Value::Verdict(_))], Some(span)) => {
            let claimed = word_list(text, span)
                .ok_or_else(incomplete)?
                .into_iter()
                .map(|word| quoted(context, &element(text, word, context)));
            return Ok(compare_words(relation, &words(side, budget)?, &claimed.collect::<Vec<_>>()));
        }
        ([side], Some(span)) => {
            literal = read_literal(text, span, side, context)?;
            if span.start < operator.start { [&literal, side] } else { [side, &literal] }
        }
        ([left, right], _) => [left, right],
        _ => return Err(incomplete()),
    };
    let differ = |left: String, right: String| {
        format!("the left side is {}, and the right side {}", excerpt(&left), excerpt(&right))
    };
    match (left, right) {
        (Value::Count(left), Value::Count(right)) => Ok((!admits(relation, left.0.cmp(&right.0)))
            .then(|| differ(left.0.to_string(), right.0.to_string()))),
        (Value::Weight(left), Value::Weight(right)) => {
            let common = left.semiring().join(right.semiring()).ok_or_else(incomplete)?;
            let widened =
                |k: &AnyWeight| if k.semiring() == common { Ok(k.clone()) } else { k.widened(common) };
            let are_equal = widened(left)?.is_close_to(&widened(right)?);
            Ok((are_equal != (relation == Relation::Equal))
                .then(|| differ(left.to_string(), right.to_string())))
        }
        (Value::Words(_) | Value::Verdict(_), _) => {
            Ok(compare_words(relation, &words(left, budget)?, &words(right, budget)?))
        }
        _ => {
            let (left, right) = left.to_item().zip(right.to_item()).ok_or_else(incomplete)?;
            let common = left.semiring().join(right.semiring()).ok_or_else(incomplete)?;
            compare(
                relation,
                &left.widened(common)?.to_automaton(budget)?,
                &right.widened(common)?.to_automaton(budget)?,
                budget,
            )
        }
    }
}

fn admits(relation: Relation, order: Ordering) -> bool {
    match relation {
        Relation::Equal => order.is_eq(),
        Relation::Included => order.is_le(),
        Relation::Includes => order.is_ge(),
        Relation::Less => order.is_lt(),
        Relation::Greater => order.is_gt(),
        _ => order.is_ne(),
    }
}

/// The text at `span`, as a value of the same kind as `like`.
fn read_literal(text: &str, span: Span, like: &Value, context: &Context) -> Result<Value> {
    let weight = |semiring: SemiringKind| {
        semiring.parse(&text[weight_span(text, span, context).range()]).map_err(|_| incomplete())
    };
    Ok(match (like, word_list(text, span).as_deref()) {
        (Value::Count(_), _) => {
            Value::Count(weight(SemiringKind::N)?.typed::<N>().ok_or_else(incomplete)?.clone())
        }
        (Value::Weight(own), _) => Value::Weight(weight(own.semiring())?),
        (Value::Expression(own), Some(&[word])) => {
            let mut arena = <dyn DynArena>::new(own.semiring(), context.clone())?;
            let root = arena.atom(&element(text, word, context));
            Value::Expression(AnyExpression::new(arena, root))
        }
        (Value::Expression(own), _) => Value::Expression(Lexicon::new(context).expression(
            &text[span.range()],
            own.semiring(),
            Atoms::Words,
        )?),
        _ => return Err(incomplete()),
    })
}

/// The words of a list, each in quotes. A verdict says that there is none.
fn words(value: &Value, budget: &Budget) -> Result<Vec<String>> {
    let mut found = Vec::new();
    if let Value::Words(words) = value {
        words.for_each(budget, &mut |word, _| {
            found.push(quoted(words.context(), word));
            budget.check_transitions(found.len())
        })?;
    }
    Ok(found)
}

fn compare_words(relation: Relation, left: &[String], right: &[String]) -> Option<String> {
    let listed = match left.len() {
        0 => "no word".to_owned(),
        count if count > MAX_LISTED => format!("{}, … ({count} words)", left[..MAX_LISTED].join(", ")),
        _ => left.join(", "),
    };
    ((left == right) != (relation == Relation::Equal)).then(|| format!("the call gives {listed}"))
}

fn describe_verdict(verdict: &Verdict) -> String {
    let statement = match verdict.statement.strip_prefix("Input ") {
        Some(rest) => format!("the operand {rest}"),
        None => verdict.statement[..1].to_lowercase() + &verdict.statement[1..],
    };
    verdict.witness.iter().fold(statement, |statement, witness| format!("{statement}: {witness}"))
}

fn refute_word(
    text: &str,
    reading: &Reading,
    side: &Item,
    context: &Context,
    budget: &Budget,
) -> Result<Option<String>> {
    let relation = reading.relation.ok_or_else(incomplete)?.0;
    let word = element(text, reading.quoted.ok_or_else(incomplete)?, context);
    let (weight, word) = (side.weight_of(&word, context, budget)?, quoted(context, &word));
    let shown = excerpt(&weight.to_string()).into_owned();
    let detail =
        if side.semiring().properties().is_boolean { String::new() } else { format!(": it weighs {shown}") };
    let claimed = reading
        .weight
        .and_then(|span| side.semiring().parse(&text[weight_span(text, span, context).range()]).ok());
    Ok(match (relation, claimed) {
        (Relation::In, _) => weight.is_nil().then(|| format!("{word} is not accepted{detail}")),
        (Relation::NotIn, _) => (!weight.is_nil()).then(|| format!("{word} is accepted{detail}")),
        (_, Some(claimed)) => (!weight.is_close_to(&claimed))
            .then(|| format!("{word} weighs {shown}, not {}", excerpt(&claimed.to_string()))),
        (_, None) => return Err(incomplete()),
    })
}

fn compare(
    relation: Relation,
    left: &AnyAutomaton,
    right: &AnyAutomaton,
    budget: &Budget,
) -> Result<Option<String>> {
    if relation == Relation::Included {
        let found = left.excess(right, budget)?;
        return Ok(
            found.map(|found| format!("the left side is not included in the right: {}", describe(&found)))
        );
    }
    if relation == Relation::Includes {
        let swapped =
            |found: Separation<AnyWeight>| Separation { left: found.right, right: found.left, ..found };
        return Ok(right.excess(left, budget)?.map(|found| {
            format!("the right side is not included in the left: {}", describe(&swapped(found)))
        }));
    }
    let rounding = if left.semiring().properties().is_exact { "" } else { ", within rounding error" };
    Ok(match (left.separation(right, budget)?, relation) {
        (Some(found), Relation::Equal) => Some(format!("the two sides differ: {}", describe(&found))),
        (None, Relation::Different) => Some(format!("the two sides denote the same series{rounding}")),
        _ => None,
    })
}

fn describe(found: &Separation<AnyWeight>) -> String {
    let word = quoted(&found.context, &found.word);
    let [left, right] = [&found.left, &found.right].map(|weight| excerpt(&weight.to_string()).into_owned());
    match found.left.semiring().properties().is_boolean {
        true if found.left.is_unit() => format!("{word} is in the left side and not in the right"),
        true => format!("{word} is in the right side and not in the left"),
        false => format!("{word} weighs {left} on the left and {right} on the right"),
    }
}
