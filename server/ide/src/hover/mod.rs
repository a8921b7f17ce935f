//! Hover: the value of the subexpression, state or automaton under the cursor, or what a keyword means.

mod markup;
mod value;
mod xml;

#[cfg(test)]
mod tests;

use kleene::rat::{Document, Kind};
use kleene::syntax::NodeKind;
use kleene::weights::SemiringKind;
use kleene::{Monitor, Span};
use markup::Markup;

use super::focus::Focus;
use super::{quick_budget, type_name};
use crate::analysis::{Analysis, Syntax};

pub struct Hover {
    pub span: Span,
    pub text: String,
}

pub fn hover(analysis: &Analysis, offset: usize, is_markdown: bool, monitor: &Monitor) -> Option<Hover> {
    let mut out = Markup::new(is_markdown);
    // At the end of a line or of a token, the cursor speaks of what is before it.
    let is_blank = |at: usize| analysis.text.as_bytes().get(at).is_none_or(u8::is_ascii_whitespace);
    let before = offset.checked_sub(1).filter(|&before| is_blank(offset) && !is_blank(before));
    let span = [offset].into_iter().chain(before).find_map(|offset| {
        subexpression(analysis, offset, &mut out, monitor).or_else(|| match &analysis.syntax {
            Syntax::Rat(document) => statement(document, &analysis.text, offset, &mut out, monitor),
            Syntax::Xml(document) => xml::hover(document, &analysis.text, offset, &mut out, monitor),
            Syntax::Foreign => None,
        })
    })?;
    Some(Hover { span, text: out.finish() })
}

fn subexpression(analysis: &Analysis, offset: usize, out: &mut Markup, monitor: &Monitor) -> Option<Span> {
    let focus = Focus::at(analysis, offset)?;
    let tree = focus.tree();
    let node = match (tree.covering(Span::new(offset, offset + 1)), &focus) {
        (Some(node), _) => node,
        (None, Focus::Xml { holder, .. }) if holder.span().range().contains(&offset) => tree.root(),
        _ => return None,
    };
    if tree.nodes()[node].kind == NodeKind::Error {
        return None;
    }
    value::describe(&focus.value(node, &quick_budget(monitor)), out, monitor);
    if let Focus::Xml { holder, .. } = &focus {
        let element = holder
            .path_to(offset)
            .pop()
            .filter(|element| element.name_span().touches(offset) && element.tag().is_element());
        element.iter().for_each(|element| {
            _ = out
                .paragraph("")
                .code(&format!("<{}>", element.tag().name()))
                .words(": ")
                .words(element.tag().description())
        });
        return Some(if focus.span(node).touches(offset) { focus.span(node) } else { holder.span() });
    }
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
        value::describe(&document.named_value(text, index, &quick_budget(monitor)), out, monitor);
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

/// An example of a statement, and what it means.
pub fn keyword_help(kind: Kind) -> (&'static str, &'static str) {
    match kind {
        Kind::Weights => (
            "weights Z",
            "Sets the semiring of what follows: B (the default), N, Z, Q, R, C, F2, Zmin or Zmax.",
        ),
        Kind::Alphabet => (
            "alphabet ab",
            "Sets the letters of what follows: characters (`ab`), integers (`int 1,2,5`), pairs (`char-int (a,1)(b,2)`) or a \
             transducer's two alphabets (`ab -> xy`). The default is the letters and digits that are used.",
        ),
        Kind::Tokens => {
            ("tokens OPAR=[ CPAR=]", "Changes how operators and constants are written in what follows.")
        }
        Kind::Atoms => (
            "atoms letters",
            "With `words`, the default, `ab*` is `(ab)*`. With `letters` it is `a.b*`, as in textbooks.",
        ),
        Kind::Import => (
            "import NAME from \"FILE\"",
            "Names the first automaton or expression of an FSM XML file; `\"FILE#name\"` picks one.",
        ),
        Kind::Assert => (
            "assert X == Y",
            "A claim that is checked: `X == Y`, `X != Y`, `X <= Y` (inclusion, in B), `\"WORD\" in X`, `\"WORD\" not in X` or \
             `\"WORD\" weighs K in X`. A failure shows a shortest word.",
        ),
        _ => {
            ("let NAME = EXPRESSION", "Names an expression. Later, `$NAME` stands for it as if in brackets.")
        }
    }
}

pub fn semiring_help(semiring: SemiringKind) -> String {
    let meaning = match semiring {
        SemiringKind::B => "the Booleans, with or and and",
        SemiringKind::N => "the natural numbers, exact and unbounded",
        SemiringKind::Z => "the integers, exact and unbounded",
        SemiringKind::Q => "the rationals, exact and unbounded",
        SemiringKind::R => "the reals, in 64-bit floating point",
        SemiringKind::C => "the complex numbers, in 64-bit floating point",
        SemiringKind::F2 => "the field with two elements, where 1 + 1 = 0",
        SemiringKind::Zmin => "the integers and +oo, with min and plus",
        _ => "the integers and -oo, with max and plus",
    };
    format!("{semiring} is {meaning}.")
}
