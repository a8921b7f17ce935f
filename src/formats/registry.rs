//! Every format. Commands, checks, imports and editors know of no other list.

use std::io::{self, Write};

use super::att::{self, Choices, Dialect, to_att};
use super::format::{Format, Holds, ReadOptions, WriteOptions};
use super::fsmxml::Contents;
use super::pla::to_pla;
use super::{daut, dot, fsmxml, jflap, mata, rat, resemblance};
use crate::algebra::Context;
use crate::algebra::weights::SemiringKind;
use crate::base::{Error, Result};
use crate::drawing::Drawing;
use crate::expression::Style;
use crate::operations::{AnyAutomaton, AnyExpression, Item};
use crate::syntax::Atoms;

static FORMATS: &[&Format] =
    &[&RAT, &XML, &JFLAP, &FSM, &FST, &ATT, &DOT, &DAUT, &MATA, &SVG, &TIKZ, &PLA, &EXP, &FPEXP];

/// All the formats, in the order in which they are listed and tried.
pub fn all() -> impl Iterator<Item = &'static Format> + Clone {
    FORMATS.iter().copied()
}

/// The format of that name, in any case.
pub fn find(name: &str) -> Option<&'static Format> {
    all().find(|format| format.name.eq_ignore_ascii_case(name))
}

/// The format that a text looks like, among those whose files can have any name.
pub fn resembling(text: &str) -> Option<&'static Format> {
    all().find(|format| !format.shares_extensions && (format.resembles)(text))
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

static JFLAP: Format = Format {
    recognizes: jflap::is_jflap,
    resembles: jflap::is_jflap,
    parser: Some(|text| Box::new(jflap::Document::parse(text))),
    reader: Some(|text, options| jflap::Document::parse(text).contents(options.budget)),
    writer: Some(|items, options, out| {
        items.iter().try_for_each(|(_, item)| {
            let text = match item {
                Item::Automaton(one) => {
                    or_as_acceptor(one, &|one| jflap::write(&Item::Automaton(one.clone()), options.budget))
                }
                expression => jflap::write(expression, options.budget),
            };
            out.write_all(text.map_err(io::Error::other)?.as_bytes())
        })
    }),
    ..Format::new("jflap", "a JFLAP file", &["jff", "jflap"], Holds::Item)
};

static FSM: Format = Format {
    resembles: att::is_fsm,
    lacks_type: true,
    parser: Some(|text| Box::new(att::Document::parse(text, Dialect::Fsm))),
    reader: Some(|text, options| att_text(text, Dialect::Fsm, options)),
    writer: Some(|items, options, out| {
        automata(items, out, &|one| to_att(one, Dialect::Fsm, options.budget))
    }),
    ..Format::new("fsm", "AT&T text", &["fsm"], Holds::Automaton)
};

static FST: Format = Format {
    resembles: att::is_att,
    lacks_type: true,
    parser: Some(|text| Box::new(att::Document::parse(text, Dialect::Fst))),
    reader: Some(|text, options| att_text(text, Dialect::Fst, options)),
    writer: Some(|items, options, out| {
        automata(items, out, &|one| to_att(one, Dialect::Fst, options.budget))
    }),
    ..Format::new("fst", "AT&T text", &["fst"], Holds::Automaton)
};

static ATT: Format = Format {
    lacks_type: true,
    parser: Some(|text| Box::new(att::Document::parse(text, Dialect::Att))),
    reader: Some(|text, options| att_text(text, Dialect::Att, options)),
    writer: Some(|items, options, out| {
        items.chunks(1).enumerate().try_for_each(|(rank, item)| {
            out.write_all(if rank > 0 { b"--\n" } else { b"" })?;
            automata(item, out, &|one| to_att(one, Dialect::Att, options.budget))
        })
    }),
    ..Format::new("att", "AT&T text", &["att"], Holds::Automata)
};

static DOT: Format = Format {
    resembles: dot::is_dot,
    parser: Some(|text| Box::new(dot::parse(text))),
    reader: Some(|text, options| dot::parse(text).contents(options.budget)),
    writer: Some(|items, options, out| {
        automata(items, out, &|one| dot::write(one, options.drawing_style, options.budget))
    }),
    painter: Some(Drawing::to_dot),
    ..Format::new("dot", "input for Graphviz", &["dot", "gv"], Holds::Automaton)
};

static DAUT: Format = Format {
    resembles: daut::is_daut,
    parser: Some(|text| Box::new(daut::parse(text))),
    reader: Some(|text, options| daut::parse(text).contents(options.budget)),
    writer: Some(|items, options, out| automata(items, out, &|one| daut::write(one, options.budget))),
    ..Format::new("daut", "Daut text", &["daut"], Holds::Automaton)
};

static MATA: Format = Format {
    resembles: mata::is_mata,
    parser: Some(|text| Box::new(mata::parse(text))),
    reader: Some(|text, options| mata::parse(text).contents(options.budget)),
    writer: Some(|items, options, out| {
        automata(items, out, &|one| or_as_acceptor(one, &|one| mata::write(one, options.budget)))
    }),
    ..Format::new("mata", "a Mata file", &["mata"], Holds::Automata)
};

static SVG: Format = Format {
    shares_extensions: true,
    writer: Some(|items, options, out| {
        automata(items, out, &|one| Ok(one.drawing_in(options.drawing_style).to_svg()))
    }),
    painter: Some(Drawing::to_svg),
    needs_layout: true,
    ..Format::new("svg", "a picture", &["svg"], Holds::Automaton)
};

static TIKZ: Format = Format {
    writer: Some(|items, options, out| {
        automata(items, out, &|one| Ok(one.drawing_in(options.drawing_style).to_tikz()))
    }),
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

fn att_text(text: &str, dialect: Dialect, options: &ReadOptions<'_>) -> Result<Contents> {
    let ReadOptions { hint, tables, is_acceptor, epsilon, budget } = *options;
    att::read_all(text, &Choices { dialect, hint, tables, is_acceptor, epsilon }, budget)
}

/// What `write` makes of `automaton`, or else of the acceptor that it serves as.
fn or_as_acceptor(
    automaton: &AnyAutomaton,
    write: &dyn Fn(&AnyAutomaton) -> Result<String>,
) -> Result<String> {
    write(automaton).or_else(|refusal| write(&automaton.as_acceptor().ok_or(refusal)?))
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
