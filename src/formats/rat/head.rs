//! The fixed syntax of `let`, `import` and `assert`: everything but their expressions.

use chumsky::error::RichPattern;
use chumsky::prelude::*;
use logos::Logos;

use super::comparison;
use super::lines::{Kind, Layout};
use super::parts::{Head, Relation};
use crate::base::{Code, Diagnostic, Edit, Span, excerpt};
use crate::syntax::name_length;

#[derive(Logos, Clone, Copy, Debug, PartialEq)]
#[logos(skip r"[\s\u{200B}\u{2060}\u{FEFF}]+")]
enum Fixed {
    #[token("from", ignore(case))]
    From,
    #[token("in", ignore(case))]
    In,
    #[token("not", ignore(case))]
    Not,
    #[token("weighs", ignore(case))]
    Weighs,
    /// Every character beyond ASCII is taken here, and the name is checked afterwards.
    #[regex(r"([A-Za-z_]|[^\x00-\x7F\s\u{200B}\u{2060}\u{FEFF}])([A-Za-z0-9_]|[^\x00-\x7F\s\u{200B}\u{2060}\u{FEFF}])*")]
    Name,
    #[regex(r#""([^"\\]|\\[^\n])*""#)]
    Quoted,
    #[token("=")]
    Equals,
    Other,
}

/// A fixed token's role in a statement, with the range of tokens that plays it.
#[derive(Clone)]
enum Role {
    Name(usize),
    Quoted(usize),
    Claim(Relation, std::ops::Range<usize>),
    Equals(usize),
}

type Extra<'a> = extra::Err<Rich<'a, Fixed>>;

fn token<'a>(token: Fixed, label: &'static str) -> impl Parser<'a, &'a [Fixed], usize, Extra<'a>> + Clone {
    just(token).labelled(label).to_span().map(|span: SimpleSpan| span.start)
}

fn name<'a>() -> impl Parser<'a, &'a [Fixed], Role, Extra<'a>> + Clone {
    let name = one_of([Fixed::Name, Fixed::From, Fixed::In, Fixed::Not, Fixed::Weighs]);
    name.labelled("a name").to_span().map(|span: SimpleSpan| Role::Name(span.start))
}

/// What follows the first token is recovered from, so that the name of a half-typed statement is still defined.
fn grammar<'a>(kind: Kind, tokens: &'a [Fixed]) -> ParseResult<(Role, Option<Role>), Rich<'a, Fixed>> {
    let skip = || via_parser(any().repeated().to(None));
    match kind {
        Kind::Let => name()
            .then(token(Fixed::Equals, "`=`").map(Role::Equals).map(Some).recover_with(skip()))
            .parse(tokens),
        Kind::Import => {
            let path =
                token(Fixed::From, "`from`").ignore_then(token(Fixed::Quoted, "a path in double quotes"));
            name()
                .then(
                    path.then_ignore(end().labelled("the end of the line"))
                        .map(Role::Quoted)
                        .map(Some)
                        .recover_with(skip()),
                )
                .parse(tokens)
        }
        _ => {
            let weight = none_of(Fixed::In).labelled("a weight").repeated().at_least(1);
            let verb = choice((
                token(Fixed::Not, "`not in`").to(Relation::NotIn),
                token(Fixed::Weighs, "`weighs`").then(weight).to(Relation::Weighs),
                empty().to(Relation::In),
            ));
            let claim = verb.then_ignore(token(Fixed::In, "`in`")).map_with(|relation, extra| {
                let span: SimpleSpan = extra.span();
                Some(Role::Claim(relation, span.into_range()))
            });
            token(Fixed::Quoted, "a word in double quotes")
                .map(Role::Quoted)
                .then(claim.recover_with(skip()))
                .parse(tokens)
        }
    }
}

pub(super) fn parse(
    text: &str,
    kind: Kind,
    pieces: &[Span],
    layout: Layout,
    diagnostics: &mut Vec<Diagnostic>,
) -> Head {
    let whole = pieces[0].to(pieces[pieces.len() - 1]);
    match kind {
        Kind::Assert if !comparison::is_about_word(text, pieces, layout) => {
            return comparison::parse(text, pieces, layout, diagnostics);
        }
        Kind::Let | Kind::Import | Kind::Assert => {}
        Kind::Expression => return Head { bodies: smallvec::smallvec![whole], ..Head::default() },
        _ => return Head::default(),
    }
    let lexed = pieces.iter().flat_map(|piece| {
        let tokens = Fixed::lexer(&text[piece.range()]).spanned();
        tokens.map(|(token, at)| {
            (token.unwrap_or(Fixed::Other), Span::new(piece.start + at.start, piece.start + at.end))
        })
    });
    // The head ends where the expression starts, which is read with other tokens.
    let mut has_ended = false;
    let in_head = |&(token, _): &(Fixed, Span)| {
        !std::mem::replace(&mut has_ended, kind == Kind::Assert && token == Fixed::In)
    };
    let (tokens, spans): (smallvec::SmallVec<[Fixed; 8]>, smallvec::SmallVec<[Span; 4]>) =
        lexed.take(if kind == Kind::Let { 2 } else { 1 << 18 }).take_while(in_head).unzip();
    let (roles, errors) = grammar(kind, &tokens).into_output_errors();
    let mut head = Head::default();
    for role in roles.into_iter().flat_map(|(first, second)| [Some(first), second]).flatten() {
        match role {
            Role::Name(at) => head.name = Some(spans[at]),
            Role::Equals(at) => {
                head.equals = Some(spans[at]);
                head.bodies.push(Span::new(spans[at].end, whole.end));
            }
            Role::Quoted(at) => {
                head.quoted = Some(Span::new(spans[at].start + 1, spans[at].end - 1));
                head.keywords.extend(at.checked_sub(1).map(|from| spans[from]));
            }
            Role::Claim(relation, range) => {
                let (first, last) = (spans[range.start], spans[range.end - 1]);
                head.relation = Some((relation, first.to(last)));
                head.weight =
                    (relation == Relation::Weighs).then(|| spans[range.start + 1].to(spans[range.end - 2]));
                head.keywords.extend([first].into_iter().chain((last != first).then_some(last)));
                head.bodies.push(Span::new(last.end, whole.end));
            }
        }
    }
    if let Some(name) = head.name.take_if(|name| name_length(&text[name.range()]) < name.len()) {
        let message = format!(
            "`{}` is not a name: a name is a letter or `_`, then letters, digits and `_`",
            excerpt(&text[name.range()])
        );
        diagnostics.push(Diagnostic::new(Code::Syntax, name, message));
    } else if let Some(error) = errors.first() {
        let label = |pattern: &RichPattern<'_, Fixed>| {
            if let RichPattern::Label(label) = pattern { Some(label.to_string()) } else { None }
        };
        let expected = error.expected().filter_map(label).collect::<Vec<_>>().join(" or ");
        diagnostics.push(mistake(text, &expected, spans.get(error.span().start).copied(), whole));
    }
    head
}

fn mistake(text: &str, expected: &str, found: Option<Span>, whole: Span) -> Diagnostic {
    let Some(span) = found else {
        return Diagnostic::new(Code::Syntax, Span::at(whole.end), format!("expected {expected}"));
    };
    let rest = &text[span.start..whole.end];
    let diagnostic =
        |span, detail: &str| Diagnostic::new(Code::Syntax, span, format!("expected {expected}{detail}"));
    match rest.chars().next() {
        Some('"') if expected.contains("quotes") => diagnostic(span.to(whole), ": this quote is not closed"),
        Some('“' | '\'') if expected.contains("quotes") => diagnostic(span, ", which are straight: `\"`"),
        Some('$') if expected == "a name" => {
            diagnostic(Span::new(span.start, span.start + 1), ": `$` is written only where a name is used")
                .with_replacement("")
        }
        _ if expected == "`=`" && !rest.contains('=') => {
            diagnostic(span, "").with_fix("Add `=`", [Edit::new(Span::at(span.start), "= ")])
        }
        _ if expected.starts_with("a path") => {
            diagnostic(span.to(whole), "").with_replacement(&format!("\"{rest}\""))
        }
        _ => diagnostic(span, &format!(", not `{}`", excerpt(&text[span.range()]))),
    }
}
