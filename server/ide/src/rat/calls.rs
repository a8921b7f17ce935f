//! Calls: the one around the cursor, its documentation, and the operations that fit a place.

use kleene::operations::{self, Operand, Operation, Output};
use kleene::rat::Kind;
use kleene::syntax::{Lexeme, NodeId, NodeKind, Tree};
use kleene::{Generator, Notation, Span, TypeHint};

use super::place::Place;
use crate::language::{Completion, CompletionKind, Signature, typed};

/// Whether `node` is an automaton or an expression, as far as its syntax tells.
pub(super) fn gives_item(tree: &Tree, node: NodeId) -> bool {
    match tree.nodes()[node].kind {
        NodeKind::Call => {
            operations::find(tree.text(node)).is_none_or(|operation| is_item(operation.output()))
        }
        kind => kind != NodeKind::Literal,
    }
}

fn is_item(output: Output) -> bool {
    matches!(output, Output::Automaton | Output::Expression)
}

/// The operand of `operation` at `position`, by its place in the list.
fn parameter(operation: &Operation, position: usize) -> Option<usize> {
    let last = operation.operands().iter().position(|operand| matches!(operand, Operand::Texts(_)));
    Some(last.map_or(position, |last| position.min(last))).filter(|&place| place < operation.operands().len())
}

pub(super) fn operand(operation: &Operation, position: usize) -> Option<Operand> {
    parameter(operation, position).map(|place| operation.operands()[place])
}

pub(super) fn signature(operation: &Operation, position: usize) -> Signature {
    let operands = operation.operands();
    // Clients find a parameter by its text, so no two are alike.
    let name = |(place, operand): (usize, &Operand)| match operand {
        Operand::Texts(name) => format!("{name}…"),
        _ if operands.iter().filter(|other| other.name() == operand.name()).count() > 1 => {
            format!("{}{}", operand.name(), place + 1)
        }
        _ => operand.name().to_owned(),
    };
    let parameters: Vec<String> = operands.iter().enumerate().map(name).collect();
    Signature {
        label: format!("@{}({})", operation.name(), parameters.join(", ")),
        documentation: format!("{}. Gives {}.", operation.summary(), operation.output().name()),
        active: parameter(operation, position),
        parameters,
    }
}

/// The innermost call that is open at `offset`, and the position of the operand there.
pub(super) fn enclosing(place: &Place<'_>, offset: usize) -> Option<(&'static Operation, usize)> {
    let mut open: Vec<Option<(Span, usize)>> = Vec::new();
    for &(lexeme, span) in place.body.tree.lexemes().iter().take_while(|(_, span)| span.end <= offset) {
        match (lexeme, open.last_mut()) {
            (Lexeme::Call, _) => open.push(Some((span, 0))),
            (Lexeme::Open, _) => open.push(None),
            (Lexeme::Close, _) => _ = open.pop(),
            (Lexeme::Comma, Some(Some((_, position)))) => *position += 1,
            _ => {}
        }
    }
    let (call, position) = open.into_iter().flatten().next_back()?;
    Some((operations::find(place.text[call.start + 1..call.end - 1].trim_end())?, position))
}

/// The operations that can stand at the cursor, if it follows `@`. Those that take the type in force come first.
pub(super) fn complete(place: &Place<'_>, offset: usize) -> Option<Vec<Completion>> {
    let (text, context) = (place.text, &place.body.context);
    let is_in_name = |c: char| c.is_ascii_alphanumeric() || c == '-' || c == '_';
    let span = Span::new(text[..typed(text, offset, is_in_name).start].strip_suffix('@')?.len(), offset);
    let statement = place.document.statements()[place.statement].span;
    let before = text.get(statement.start + place.kind().keyword().len()..span.start)?;
    let is_letter = match context.notation() {
        Notation::Regex => before.ends_with(|c: char| !c.is_whitespace() && !"(,|=:".contains(c)),
        _ => context.monoid().letter(0, &Generator::Char('@')).is_some(),
    };
    if is_letter {
        return None;
    }
    let (before, is_assertion) = (before.trim(), place.kind() == Kind::Assert);
    let slot = enclosing(place, span.start).and_then(|(operation, position)| operand(operation, position));
    let fits = |output: Output| match slot {
        Some(Operand::Word) => output == Output::Words,
        Some(Operand::Text("WEIGHT")) => matches!(output, Output::Weight | Output::Image),
        Some(Operand::Text(_) | Operand::Texts(_)) => output == Output::Count,
        None if before.is_empty() && !is_assertion => true,
        None if is_assertion && before.eq_ignore_ascii_case("not") => output == Output::Verdict,
        None if is_assertion && (before.is_empty() || before.ends_with(['=', '<', '>'])) => {
            !matches!(output, Output::Expressions | Output::Report)
                && (output != Output::Verdict || before.is_empty())
        }
        _ => is_item(output) || output == Output::Image && !context.monoid().is_free(),
    };
    let mut hint = TypeHint::default();
    (hint.semiring, hint.monoid) = (place.document.semiring(place.statement), Some(context.monoid().clone()));
    let mut found: Vec<&Operation> = operations::all().filter(|operation| fits(operation.output())).collect();
    found.sort_by_key(|operation| {
        (operation.check_type(&hint).is_err(), is_assertion && operation.output() != Output::Verdict)
    });
    let has_operands = text[offset..].trim_start_matches(is_in_name).starts_with('(');
    let completion = |operation: &Operation| {
        let label = format!("@{}", operation.name());
        let completion =
            Completion::new(&label, CompletionKind::Function, span).with_detail(operation.summary());
        if has_operands { completion } else { completion.snippet(format!("{label}($1)")) }
    };
    Some(found.into_iter().map(completion).collect())
}
