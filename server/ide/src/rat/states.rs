//! The states of a block: where one is mentioned, and what can be typed on a line.

use std::collections::HashSet;

use kleene::rat::{Document, Kind, LineKind, state_name, state_spelling};
use kleene::syntax::NodeKind;
use kleene::{Span, operations};

use super::calls::operand;
use super::help::line_help;
use crate::language::{Completion, CompletionKind, Named, Occurrences, typed};

const MAX_OFFERED: usize = 5_000;

/// The states that the calls of the statement at `index` name, as in `@eliminate($A, p)`, each with its block.
fn operands(document: &Document, text: &str, index: usize) -> Vec<(usize, Span)> {
    let mut found = Vec::new();
    for tree in document.read(text, index).bodies.iter().map(|body| &body.tree) {
        let is = |node: &usize, kind| tree.nodes()[*node].kind == kind;
        for call in (0..tree.nodes().len()).filter(|node| is(node, NodeKind::Call)) {
            let first = tree.operands(call).next().map(|first| tree.without_groups(first));
            let block = first
                .filter(|first| is(first, NodeKind::Name))
                .and_then(|first| document.referent(index, tree.text(first)));
            let Some((block, operation)) = block.zip(operations::find(tree.text(call))) else { continue };
            let states = tree.operands(call).enumerate().filter(|(position, node)| {
                is(node, NodeKind::Literal)
                    && operand(operation, *position).is_some_and(|kind| kind.name() == "STATE")
            });
            found.extend(states.map(|(_, node)| (block, tree.nodes()[node].span)));
        }
    }
    found
}

pub(super) fn occurrences(
    document: &Document,
    text: &str,
    index: usize,
    offset: usize,
) -> Option<Occurrences> {
    let mentions = |block: usize| document.read(text, block).block.into_iter().flat_map(|line| line.states);
    let (block, here) = match mentions(index).find(|state| state.touches(offset)) {
        Some(here) => (index, here),
        None => operands(document, text, index).into_iter().find(|(_, state)| state.touches(offset))?,
    };
    let name = state_name(&text[here.range()]);
    let definition = document.states(text, block).into_iter().find(|state| state.name == name)?.name_span;
    let users = (block..document.statements().len())
        .filter(|&user| document.statements()[user].dependencies().any(|used| used == block));
    let in_calls = users.flat_map(|user| operands(document, text, user)).filter(|(owner, _)| *owner == block);
    let all = mentions(block).chain(in_calls.map(|(_, state)| state));
    let all = all.filter(|state| state_name(&text[state.range()]) == name).collect();
    Some(Occurrences { here, definition: Some(definition), all, kind: Named::State })
}

/// The block that the indented line of `offset` belongs to, even if the line is still blank.
pub(super) fn block_at(document: &Document, text: &str, offset: usize) -> Option<usize> {
    let index =
        document.statements().partition_point(|statement| statement.span.start <= offset).checked_sub(1)?;
    let is_indented = text[typed(text, offset, |_| true).range()].starts_with(char::is_whitespace);
    (is_indented && document.statements()[index].kind == Kind::Automaton).then_some(index)
}

/// What can follow on a line of the block at `index`, before its label.
pub(super) fn complete(document: &Document, text: &str, index: usize, offset: usize) -> Vec<Completion> {
    let line = typed(text, offset, |_| true);
    let word = match text[line.range()].matches('"').count() % 2 {
        0 => typed(text, offset, |c| c.is_alphanumeric() || c == '_'),
        _ => Span::new(
            typed(text, offset, |c| c != '"').start - 1,
            offset + usize::from(text[offset..].starts_with('"')),
        ),
    };
    let states = || {
        let (lines, mut seen) = (document.read(text, index).block, HashSet::new());
        let others = lines.iter().flat_map(|line| &line.states).filter(|state| !state.touches(offset));
        let names =
            others.map(|state| state_name(&text[state.range()])).filter(|name| seen.insert(name.clone()));
        let completion = |name: &str| {
            Completion::new(state_spelling(name), CompletionKind::Name, word).with_detail("state")
        };
        names.take(MAX_OFFERED).map(|name| completion(&name)).collect::<Vec<_>>()
    };
    let keyword = |keyword: &str| {
        Completion::new(keyword, CompletionKind::Keyword, word).inserting(format!("{keyword} "))
    };
    let keywords = [("initial", LineKind::Initial), ("final", LineKind::Final), ("state", LineKind::State)];
    let before = text[line.start..word.start].trim().to_lowercase();
    let is_keyword = |word: &str| keywords.iter().any(|(keyword, _)| *keyword == word);
    match before.split_whitespace().collect::<Vec<_>>()[..] {
        [] => states()
            .into_iter()
            .chain(keywords.map(|(word, kind)| keyword(word).with_detail(line_help(kind).0)))
            .collect(),
        ["state", _, "at", ..] => Vec::new(),
        [first] if is_keyword(first) => states(),
        _ if before.ends_with("->") || before.ends_with(',') => states(),
        ["state", _] => vec![keyword("at")],
        [first] if word.is_empty() && !first.contains('-') => vec![keyword("->")],
        _ => Vec::new(),
    }
}
