//! Hovers on subexpressions, calls, names, states and keywords.

use kleene::rat::{Document, Kind, LineKind, Reading, state_name};
use kleene::syntax::NodeKind;
use kleene::weights::SemiringKind;
use kleene::{Item, Monitor, Notation, Span, excerpt, operations};

use super::calls::signature;
use super::help::{keyword_help, line_help, notation_help, semiring_help};
use super::place::Place;
use crate::analysis::Analysis;
use crate::describe::{Markup, describe, describe_result};
use crate::language::{Focus, Graph};
use crate::{quick_budget, type_name};

pub fn hover(
    analysis: &Analysis,
    document: &Document,
    offset: usize,
    out: &mut Markup,
    monitor: &Monitor,
) -> Option<Span> {
    Place::at(analysis, document, offset)
        .and_then(|place| subexpression(&place, offset, out, monitor))
        .or_else(|| statement(document, &analysis.text, offset, out, monitor))
}

fn subexpression(place: &Place<'_>, offset: usize, out: &mut Markup, monitor: &Monitor) -> Option<Span> {
    let (tree, budget) = (place.tree(), quick_budget(monitor));
    let node = tree.covering(Span::new(offset, offset + 1))?;
    let node = match place.node_kind(node) {
        NodeKind::Error => return None,
        NodeKind::Literal => place.ancestors(node).next()?,
        _ => node,
    };
    let inner = tree.without_groups(node);
    if place.node_kind(inner) == NodeKind::Call {
        let help = signature(operations::find(tree.text(inner))?, 0);
        out.block(&help.label).message(&help.documentation);
    }
    describe_result(
        place.document.result(place.text, place.statement, &place.body, node, &budget),
        out,
        monitor,
    );
    Some(place.span(node))
}

/// A state, the arrow of a transition, or a keyword of the block at `index`.
fn block_line(
    document: &Document,
    text: &str,
    (index, reading): (usize, &Reading),
    offset: usize,
    out: &mut Markup,
    monitor: &Monitor,
) -> Option<Span> {
    let is_here = |span: &Span| span.range().contains(&offset);
    let line = reading.block.iter().find(|line| is_here(&line.span) && line.kind != LineKind::Unknown)?;
    let (state, budget) = (line.states.iter().copied().find(is_here), quick_budget(monitor));
    let span = state
        .or(Some(line.keyword).filter(is_here))
        .or(line.position.map(|(span, _)| span).filter(is_here))?;
    let (states, value) = (document.states(text, index), document.named_value(text, index, &budget));
    let graph = match &value {
        Ok(Item::Automaton(automaton)) => Some(Graph { drawing: automaton.drawing(), states: &states }),
        _ => None,
    };
    match (state.map(|state| state_name(&text[state.range()])), graph) {
        (Some(name), Some(graph)) => graph.state(states.iter().position(|state| state.name == name)?, out)?,
        (Some(name), None) => describe(&value, out.paragraph("State ").code(&excerpt(&name)), monitor),
        (None, graph) => {
            let (example, meaning) = line_help(line.kind);
            out.block(example).words(meaning);
            let places = document.transitions(text, index, &budget).into_iter().enumerate();
            for (number, _) in places.filter(|(_, place)| *place == line.span) {
                graph.as_ref()?.transition(number, out.item());
            }
        }
    }
    Some(span)
}

fn statement(
    document: &Document,
    text: &str,
    offset: usize,
    out: &mut Markup,
    monitor: &Monitor,
) -> Option<Span> {
    let index = document.statement_at(offset)?;
    let (kind, reading) = (document.statements()[index].kind, document.read(text, index));
    let is_here = |span: &Span| span.range().contains(&offset);
    if let Some(span) = block_line(document, text, (index, &reading), offset, out, monitor) {
        return Some(span);
    }
    let path = reading.quoted.filter(|_| kind == Kind::Import);
    if let Some(span) = [reading.name, path].into_iter().flatten().find(is_here) {
        describe(&document.named_value(text, index, &quick_budget(monitor)), out, monitor);
        return Some(span);
    }
    if let Some(&(token, name, _)) = reading.tokens.iter().find(|(_, name, value)| is_here(&name.to(*value)))
    {
        out.paragraph("").code(&token.to_string()).words(&format!(" stands for {}.", token.meaning()));
        return Some(name);
    }
    let argument = reading.lines.iter().copied().find(is_here).filter(|_| kind.is_directive());
    match (kind, argument.map(|span| SemiringKind::from_name(&text[span.range()]))) {
        (Kind::Weights, Some(Some(semiring))) => {
            _ = out
                .paragraph(&semiring_help(semiring))
                .paragraph("Star: ")
                .plain(&semiring.star_rule())
                .words(".")
        }
        (Kind::Notation, Some(_)) if reading.is_well_formed => {
            _ = out.paragraph("").plain(notation_help(Notation::from_name(&text[argument?.range()])?))
        }
        (Kind::Alphabet, Some(_)) if reading.is_well_formed => {
            let (lexicon, _) = document.spelling(index);
            let semiring = document.semiring(index).unwrap_or(SemiringKind::B);
            out.paragraph("").plain(&type_name(semiring, lexicon.context()));
        }
        _ => {
            let keyword = reading
                .keywords
                .iter()
                .copied()
                .chain(reading.relation.map(|(_, span)| span))
                .chain(argument)
                .find(is_here)?;
            let (example, meaning) = keyword_help(kind);
            out.block(example).words(meaning);
            return Some(keyword);
        }
    }
    argument
}
