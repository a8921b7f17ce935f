//! Every format. Commands, checks, imports and editors know of no other list.

use std::io::{self, Write};

use super::att::{Dialect, read_att, to_att};
use super::format::{Format, Holds, ReadOptions, WriteOptions};
use super::fsmxml::Contents;
use super::pla::to_pla;
use super::{fsmxml, rat, resemblance};
use crate::algebra::Context;
use crate::algebra::weights::SemiringKind;
use crate::base::{Error, Result};
use crate::drawing::Drawing;
use crate::expression::Style;
use crate::operations::{AnyAutomaton, AnyExpression, Item};
use crate::syntax::Atoms;

static FORMATS: &[&Format] = &[&RAT, &XML, &FSM, &FST, &DOT, &SVG, &TIKZ, &PLA, &EXP, &FPEXP];

/// All the formats, in the order in which they are listed and tried.
pub fn all() -> impl Iterator<Item = &'static Format> + Clone {
    FORMATS.iter().copied()
}

/// The format of that name, in any case.
pub fn find(name: &str) -> Option<&'static Format> {
    all().find(|format| format.name.eq_ignore_ascii_case(name))
}

/// Files of statements.
pub static RAT: Format = Format {
    has_imports: true,
    is_checked_in_folders: true,
    parser: Some(|text| Box::new(rat::Document::parse(text))),
    reader: Some(statements),
    writer: Some(|items, options, out| {
        let unnamed: Vec<_> = items
            .iter()
            .map(|(name, item)| (name.clone().filter(|_| items.len() > 1), item.clone()))
            .collect();
        out.write_all(rat::write_items(&unnamed, options.budget).map_err(io::Error::other)?.as_bytes())
    }),
    ..Format::new("rat", "a .rat file", &["rat"], Holds::Items)
};

/// FSM XML.
pub static XML: Format = Format {
    shares_extensions: true,
    recognizes: |text| resemblance::starts_with_tag(text) && fsmxml::is_fsmxml(text),
    resembles: fsmxml::is_fsmxml,
    is_checked_in_folders: true,
    parser: Some(|text| Box::new(fsmxml::Document::parse(text))),
    reader: Some(|text, _| fsmxml::read(text)),
    writer: Some(|items, options, out| fsmxml::write(items, out, options.budget)),
    ..Format::new("xml", "FSM XML", &["xml", "fsmxml"], Holds::Items)
};

static FSM: Format = Format {
    lacks_type: true,
    reader: Some(|text, options| att(text, Dialect::Fsm, options)),
    writer: Some(|items, options, out| {
        automata(items, out, &|one| to_att(one, Dialect::Fsm, options.budget))
    }),
    ..Format::new("fsm", "AT&T text", &["fsm"], Holds::Automaton)
};

static FST: Format = Format {
    resembles: resemblance::is_att,
    lacks_type: true,
    reader: Some(|text, options| att(text, Dialect::Fst, options)),
    writer: Some(|items, options, out| {
        automata(items, out, &|one| to_att(one, Dialect::Fst, options.budget))
    }),
    ..Format::new("fst", "AT&T text", &["fst", "att"], Holds::Automaton)
};

static DOT: Format = Format {
    resembles: resemblance::is_dot,
    writer: Some(|items, _, out| automata(items, out, &|one| Ok(one.drawing().to_dot()))),
    painter: Some(Drawing::to_dot),
    ..Format::new("dot", "input for Graphviz", &["dot", "gv"], Holds::Automaton)
};

static SVG: Format = Format {
    shares_extensions: true,
    writer: Some(|items, _, out| automata(items, out, &|one| Ok(one.drawing().to_svg()))),
    painter: Some(Drawing::to_svg),
    needs_layout: true,
    ..Format::new("svg", "a picture", &["svg"], Holds::Automaton)
};

static TIKZ: Format = Format {
    writer: Some(|items, _, out| automata(items, out, &|one| Ok(one.drawing().to_tikz()))),
    painter: Some(Drawing::to_tikz),
    needs_layout: true,
    ..Format::new("tikz", "a picture", &["tikz"], Holds::Automaton)
};

static PLA: Format = Format {
    writer: Some(|items, options, out| automata(items, out, &|one| to_pla(one, options.budget))),
    ..Format::new("pla", "a programmable logic array", &["pla"], Holds::Automaton)
};

/// The text of an expression.
pub static EXP: Format = Format {
    lacks_type: true,
    reader: Some(expression),
    writer: Some(expressions),
    ..Format::new("exp", "an expression", &[], Holds::Expressions)
};

/// The same, written with all its brackets.
pub static FPEXP: Format = Format {
    lacks_type: true,
    reader: Some(expression),
    writer: Some(|items, options, out| {
        expressions(items, &WriteOptions { style: Style::FullyParenthesized, ..*options }, out)
    }),
    ..Format::new("fpexp", "an expression", &[], Holds::Expressions)
};

fn statements(text: &str, options: &ReadOptions<'_>) -> Result<Contents> {
    let mut document = rat::Document::parse(text);
    document.link(text, &mut |_| Err("this text is in no folder".to_owned()));
    Contents::of(&document, text, options.budget)
}

fn att(text: &str, dialect: Dialect, options: &ReadOptions<'_>) -> Result<Contents> {
    let (automaton, warnings) = read_att(text, dialect, options.hint, options.tables, options.budget)?;
    Ok(Contents { items: vec![(None, Item::Automaton(automaton))], warnings })
}

fn expression(text: &str, ReadOptions { hint, .. }: &ReadOptions<'_>) -> Result<Contents> {
    let missing = || Error::TypeMismatch("the text of an expression does not give its alphabet".to_owned());
    let context = Context::new(hint.monoid.clone().ok_or_else(missing)?, hint.writing.clone());
    let (text, semiring) = (text.trim_end_matches(['\n', '\r']), hint.semiring.unwrap_or(SemiringKind::B));
    let expression = AnyExpression::parse(text, semiring, &context, Atoms::Words)?;
    Ok(Contents { items: vec![(None, Item::Expression(expression))], warnings: Vec::new() })
}

fn automata(
    items: &[(Option<String>, Item)],
    out: &mut dyn Write,
    text: &dyn Fn(&AnyAutomaton) -> Result<String>,
) -> io::Result<()> {
    for (_, item) in items {
        if let Item::Automaton(automaton) = item {
            out.write_all(text(automaton).map_err(io::Error::other)?.as_bytes())?;
        }
    }
    Ok(())
}

fn expressions(
    items: &[(Option<String>, Item)],
    options: &WriteOptions<'_>,
    out: &mut dyn Write,
) -> io::Result<()> {
    for (_, item) in items {
        if let Item::Expression(expression) = item {
            writeln!(
                out,
                "{}",
                expression.to_text(options.style, options.budget).map_err(io::Error::other)?
            )?;
        }
    }
    Ok(())
}
