//! Hovers on subexpressions, names and keywords.

use kleene::rat::{Document, Kind};
use kleene::syntax::NodeKind;
use kleene::weights::SemiringKind;
use kleene::{Monitor, Span};

use super::focus::RatFocus;
use super::help::{keyword_help, semiring_help};
use crate::describe::{Markup, describe};
use crate::language::Focus;
use crate::{quick_budget, type_name};

pub fn hover(
    document: &Document,
    text: &str,
    offset: usize,
    out: &mut Markup,
    monitor: &Monitor,
) -> Option<Span> {
    subexpression(document, text, offset, out, monitor)
        .or_else(|| statement(document, text, offset, out, monitor))
}

fn subexpression(
    document: &Document,
    text: &str,
    offset: usize,
    out: &mut Markup,
    monitor: &Monitor,
) -> Option<Span> {
    let focus = RatFocus::at(document, text, offset)?;
    let tree = focus.tree();
    let node = tree
        .covering(Span::new(offset, offset + 1))
        .filter(|&node| tree.nodes()[node].kind != NodeKind::Error)?;
    describe(&focus.value(node, &quick_budget(monitor)), out, monitor);
    Some(focus.span(node))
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
