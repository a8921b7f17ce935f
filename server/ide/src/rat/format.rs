//! Formats a `.rat` file statement by statement, keeping its line breaks.
//!
//! ```text
//! LET  Any=( a + b )*+ {2} a   //all        let Any = (a+b)* + {2}a //all
//! ```

use kleene::rat::{Body, Document, Kind, Reading};
use kleene::syntax::Lexeme;
use kleene::weights::SemiringKind;
use kleene::{Span, Token};

const CONTINUATION: &str = "    ";

pub(super) fn format(text: &str, document: &Document, newline: &str) -> String {
    let mut out = String::from(if text.starts_with('\u{FEFF}') { "\u{FEFF}" } else { "" });
    let mut copied = out.len();
    for (index, statement) in document.statements().iter().enumerate() {
        let (written, reading) = (&text[statement.span.range()], document.read(text, index));
        between(&text[copied..statement.span.start], (index > 0, true), newline, &mut out);
        let formatted = Some(&reading)
            .filter(|reading| reading.is_well_formed)
            .map(|reading| layout(text, document, index, reading, newline));
        out.push_str(formatted.as_deref().unwrap_or(written));
        copied = statement.span.end;
    }
    between(&text[copied..], (true, false), newline, &mut out);
    out
}

/// Copies the comments between two statements, with at most one blank line in a row.
fn between(
    gap: &str,
    (follows_statement, precedes_statement): (bool, bool),
    newline: &str,
    out: &mut String,
) {
    let gap = gap.replace("\r\n", "\n");
    let mut lines: Vec<&str> = gap.split(['\n', '\r']).map(str::trim).collect();
    if precedes_statement {
        lines.pop();
    }
    let (mut has_text, mut is_blank_due) = (follows_statement, false);
    out.push_str(if follows_statement { newline } else { "" });
    for line in lines.into_iter().skip(usize::from(follows_statement)) {
        if line.contains("//") {
            out.extend([if std::mem::take(&mut is_blank_due) { newline } else { "" }, line, newline]);
            has_text = true;
        } else {
            is_blank_due = has_text;
        }
    }
    out.push_str(if is_blank_due && precedes_statement { newline } else { "" });
}

/// A piece of a statement, with what stands between it and the one before on the same line.
struct Piece {
    span: Span,
    text: String,
    separator: String,
}

fn layout(text: &str, document: &Document, index: usize, reading: &Reading, newline: &str) -> String {
    let (statement, mut pieces) = (&document.statements()[index], Vec::new());
    let written = |span: Span| &text[span.range()];
    let mut add = |span: Span, text: String| pieces.push(Piece { span, text, separator: " ".to_owned() });
    reading.keywords.iter().for_each(|&span| add(span, written(span).to_lowercase()));
    let quotes = reading.quoted.map(|inside| Span::new(inside.start - 1, inside.end + 1));
    let operator = reading.relation.filter(|_| reading.quoted.is_none()).map(|(_, span)| span);
    let verbatim = [reading.name, reading.equals, quotes, reading.weight, operator]
        .into_iter()
        .flatten()
        .chain(reading.comments.iter().copied());
    verbatim.for_each(|span| add(span, written(span).to_owned()));
    match statement.kind {
        Kind::Weights => reading.lines.iter().for_each(|&span| {
            add(
                span,
                SemiringKind::from_name(written(span))
                    .map_or(written(span).to_owned(), |kind| kind.to_string()),
            )
        }),
        Kind::Atoms => reading.lines.iter().for_each(|&span| add(span, written(span).to_lowercase())),
        Kind::Alphabet => reading.lines.iter().for_each(|&span| add(span, written(span).to_owned())),
        _ => reading
            .tokens
            .iter()
            .for_each(|&(token, name, value)| add(name.to(value), format!("{token}={}", written(value)))),
    }
    for body in &reading.bodies {
        pieces.extend(expression(text, body));
    }
    pieces.sort_by_key(|piece| piece.span);
    let mut out = String::new();
    for (position, piece) in pieces.iter().enumerate() {
        match position.checked_sub(1).map(|before| &text[pieces[before].span.end..piece.span.start]) {
            None => {}
            // A keyword is one only if a blank follows it on its line.
            Some(gap) if gap.contains(['\n', '\r']) => {
                out.extend([if out == statement.kind.keyword() { " " } else { "" }, newline, CONTINUATION])
            }
            Some(_) => out.push_str(&piece.separator),
        }
        out.push_str(&piece.text);
    }
    // What starts a file or a line can turn into something else, such as a keyword or a comment.
    let is_same_kind =
        Document::parse(&out).statements().first().is_some_and(|first| first.kind == statement.kind);
    if is_same_kind { out } else { written(statement.span).to_owned() }
}

/// The tokens of an expression: blanks go around the outermost sums, and between operands that had one.
fn expression(text: &str, body: &Body) -> Vec<Piece> {
    let (lexemes, context) = (body.tree.lexemes(), &body.context);
    // With other tokens, or with letters that look like operators, a blank may be all that keeps two tokens apart.
    let is_plain = |token: &Token| context.writing().get(*token).is_none();
    let has_plain_letters =
        context.monoid().letters().iter().all(|&letter| match context.monoid().generator(letter) {
            kleene::Generator::Char(c) => c.is_alphanumeric(),
            other => !other.to_string().contains(' '),
        });
    let is_free_form = Token::ALL.iter().all(is_plain) && has_plain_letters;
    let (mut depth, mut is_after_outer_plus) = (0usize, false);
    let piece = |(position, &(lexeme, span)): (usize, &(Lexeme, Span))| {
        let is_outer_plus = lexeme == Lexeme::Plus && depth == 0;
        let is_spaced = std::mem::replace(&mut is_after_outer_plus, is_outer_plus) || is_outer_plus;
        depth = (depth + usize::from(lexeme == Lexeme::Open))
            .saturating_sub(usize::from(lexeme == Lexeme::Close));
        let separator = match position.checked_sub(1).map(|before| lexemes[before]) {
            None => " ",
            Some((_, before)) if !is_free_form => &text[before.end..span.start],
            Some(_) if is_spaced => " ",
            Some((Lexeme::Plus | Lexeme::Times | Lexeme::Open | Lexeme::Weight, _)) => "",
            Some(_) if matches!(lexeme, Lexeme::Plus | Lexeme::Times | Lexeme::Close | Lexeme::Star) => "",
            Some((_, before)) if before.end == span.start => "",
            Some(_) => " ",
        };
        Piece { span, text: text[span.range()].to_owned(), separator: separator.to_owned() }
    };
    lexemes.iter().enumerate().map(piece).collect()
}

/// The trees of its statements, and its text without blanks or case.
pub(super) fn meaning(document: &Document, text: &str) -> Vec<String> {
    let readings = (0..document.statements().len())
        .map(|index| (document.statements()[index].kind, document.read(text, index)));
    let tree = |body: &Body| {
        format!(
            "{:?}",
            (
                body.tree.nodes().iter().map(|node| node.kind).collect::<Vec<_>>(),
                body.tree.letters().map(|(letter, _)| letter).collect::<Vec<_>>(),
                &body.context
            )
        )
    };
    let trees = readings.map(|(kind, reading)| {
        format!(
            "{kind:?} {} {:?}",
            reading.comments.len(),
            reading.bodies.iter().map(tree).collect::<Vec<_>>()
        )
    });
    trees
        .chain([text
            .to_lowercase()
            .chars()
            .filter(|c| !c.is_whitespace() && !"\u{200B}\u{2060}\u{FEFF}".contains(*c))
            .collect()])
        .collect()
}
