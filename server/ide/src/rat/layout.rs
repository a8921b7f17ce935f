//! The blanks of one statement that has no mistake of syntax.

use kleene::rat::{BlockLine, Body, Document, Kind, LineKind, Reading};
use kleene::syntax::Lexeme;
use kleene::weights::SemiringKind;
use kleene::{Context, Generator, Notation, Sort, Span, Token};

const CONTINUATION: &str = "    ";
pub(super) const BLOCK_INDENT: &str = "  ";

/// A piece of a statement, with what stands between it and the one before on the same line.
struct Piece<'a> {
    span: Span,
    text: String,
    separator: &'a str,
}

/// What may be done to the blanks of an expression.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Blanks {
    Free,
    /// With other tokens, or letters that look like operators, a blank may be all that keeps two tokens apart.
    Kept,
    /// They are letters.
    Regex,
}

impl Blanks {
    fn of(context: &Context) -> Self {
        let is_plain = |token: &Token| context.writing().get(*token).is_none();
        let has_plain_letters = context.monoid().tapes().iter().all(|tape| {
            tape.generators().iter().all(|generator| match generator {
                _ if *tape.sort() == Sort::Symbol => true,
                Generator::Char(c) => c.is_alphanumeric(),
                other => !other.to_string().contains(' '),
            })
        });
        match context.notation() {
            Notation::Regex => Self::Regex,
            _ if Token::ALL.iter().all(is_plain) && has_plain_letters => Self::Free,
            _ => Self::Kept,
        }
    }
}

pub(super) fn layout(
    text: &str,
    document: &Document,
    index: usize,
    reading: &Reading,
    newline: &str,
) -> String {
    let (statement, mut pieces) = (&document.statements()[index], Vec::new());
    let blanks = reading.bodies.first().map_or(Blanks::Free, |body| Blanks::of(&body.context));
    let written = |span: Span| &text[span.range()];
    let mut add = |span: Span, text: String| pieces.push(Piece { span, text, separator: " " });
    reading.keywords.iter().for_each(|&span| add(span, written(span).to_lowercase()));
    let quotes = reading.quoted.map(|inside| Span::new(inside.start - 1, inside.end + 1));
    let is_operator =
        |span: &Span| reading.quoted.is_none() && !span.is_empty() && !reading.keywords.contains(span);
    let operator = reading.relation.map(|(_, span)| span).filter(is_operator);
    let verbatim = [reading.name, reading.equals, quotes, reading.weight, operator].into_iter().flatten();
    verbatim.chain(reading.comments.iter().copied()).for_each(|span| add(span, written(span).to_owned()));
    match statement.kind {
        Kind::Weights => reading.lines.iter().for_each(|&span| {
            add(
                span,
                SemiringKind::from_name(written(span))
                    .map_or(written(span).to_owned(), |kind| kind.to_string()),
            )
        }),
        Kind::Atoms | Kind::Notation => {
            reading.lines.iter().for_each(|&span| add(span, written(span).to_lowercase()))
        }
        Kind::Alphabet => reading.lines.iter().for_each(|&span| add(span, written(span).to_owned())),
        Kind::Tokens => reading
            .tokens
            .iter()
            .for_each(|&(token, name, value)| add(name.to(value), format!("{token}={}", written(value)))),
        Kind::Automaton => {
            reading.block.iter().for_each(|line| add(line.span, block_line(text, line, reading, blanks)))
        }
        _ if blanks == Blanks::Regex => pieces.extend(patterns(text, &reading.lines, &pieces)),
        _ => pieces.extend(reading.bodies.iter().flat_map(|body| expression(text, body, blanks))),
    }
    pieces.sort_by_key(|piece| piece.span);
    let (mut out, indent) =
        (String::new(), if statement.kind == Kind::Automaton { BLOCK_INDENT } else { CONTINUATION });
    for (position, piece) in pieces.iter().enumerate() {
        match position.checked_sub(1).and_then(|before| text.get(pieces[before].span.end..piece.span.start)) {
            None => {}
            Some(gap) if gap.contains(['\n', '\r']) => {
                // A keyword is one only if a blank follows it on its line.
                out.push_str(if out == statement.kind.keyword() { " " } else { "" });
                let has_blank_line = gap.matches(['\n', '\r']).count() - gap.matches("\r\n").count() > 1;
                out.extend([if has_blank_line { newline } else { "" }, newline, indent]);
            }
            Some(_) => out.push_str(piece.separator),
        }
        out.push_str(&piece.text);
    }
    // What starts a file or a line can turn into something else, such as a keyword or a comment.
    let first_line = out.split(['\n', '\r']).next().unwrap_or_default();
    let is_same_kind =
        Document::parse(first_line).statements().first().is_some_and(|first| first.kind == statement.kind);
    if is_same_kind { out } else { written(statement.span).to_owned() }
}

fn block_line(text: &str, line: &BlockLine, reading: &Reading, blanks: Blanks) -> String {
    let states: Vec<&str> = line.states.iter().map(|state| &text[state.range()]).collect();
    let mut out = match line.kind {
        LineKind::Transition => states.join(" -> "),
        _ => format!("{} {}", text[line.keyword.range()].to_lowercase(), states.join(", ")),
    };
    if let Some((x, y)) = line.position.and_then(|(span, _)| text[span.range()]["at".len()..].split_once(','))
    {
        out += &format!(" at {}, {}", x.trim(), y.trim());
    }
    match line.label.zip(line.body) {
        Some((_, body)) if blanks == Blanks::Free => {
            out += " :";
            expression(text, &reading.bodies[body], blanks)
                .iter()
                .for_each(|piece| out.extend([piece.separator, &piece.text]));
        }
        Some((label, _)) => out.extend([" : ", &text[label.range()]]),
        None => {}
    }
    out
}

/// What `lines` hold beside the pieces of `head`, as it is written.
fn patterns<'a>(text: &str, lines: &[Span], head: &[Piece<'_>]) -> Vec<Piece<'a>> {
    let mut taken: Vec<Span> = head.iter().map(|piece| piece.span).collect();
    taken.sort_unstable();
    let mut found = Vec::new();
    for line in lines {
        let (first, mut start) = (taken.partition_point(|span| span.end <= line.start), line.start);
        for next in taken[first..]
            .iter()
            .copied()
            .take_while(|span| span.start < line.end)
            .chain([Span::at(line.end)])
        {
            let rest = text.get(start..next.start).unwrap_or_default().trim_start();
            let (from, pattern) = (next.start - rest.len(), rest.trim_end());
            found.extend((!pattern.is_empty()).then(|| Piece {
                span: Span::new(from, from + pattern.len()),
                text: pattern.to_owned(),
                separator: " ",
            }));
            start = next.end;
        }
    }
    found
}

/// The tokens of an expression. Blanks go around the sums, differences and intersections that are outside groups,
/// and between operands that had one.
fn expression<'a>(text: &'a str, body: &Body, blanks: Blanks) -> Vec<Piece<'a>> {
    use Lexeme::*;
    let lexemes = body.tree.lexemes();
    // Blanks separate symbols, and would seem to bind less tightly than a sum that had none.
    let has_symbols =
        body.context.monoid().is_free() && *body.context.monoid().tapes()[0].sort() == Sort::Symbol;
    let (mut open, mut is_blank_due) = (Vec::new(), false);
    let piece = |(position, &(lexeme, span)): (usize, &(Lexeme, Span))| {
        let written = &text[span.range()];
        let is_comma = written == "," && matches!(lexeme, Plus | Comma);
        let is_wide = matches!(lexeme, Plus | Minus | And)
            && (open.last() != Some(&Open) || has_symbols || !["+", "-", "&", "|"].contains(&written));
        let is_spaced = std::mem::replace(&mut is_blank_due, is_wide || is_comma) || is_wide && !is_comma;
        match lexeme {
            Open | Call => open.push(lexeme),
            Close => _ = open.pop(),
            _ => {}
        }
        let separator = match position.checked_sub(1).map(|before| lexemes[before]) {
            None => " ",
            Some((_, before)) if blanks != Blanks::Free => &text[before.end..span.start],
            Some(_) if is_spaced => " ",
            Some((Plus | Minus | And | Not | Times | Open | Call | Weight, _)) => "",
            Some(_)
                if matches!(
                    lexeme,
                    Plus | Minus | And | Times | Close | Comma | Star | StrictStar | Optional | Power
                ) =>
            {
                ""
            }
            Some((_, before)) if before.end == span.start => "",
            Some(_) => " ",
        };
        let text = if lexeme == Call { written.replace([' ', '\t'], "") } else { written.to_owned() };
        Piece { span, text, separator }
    };
    lexemes.iter().enumerate().map(piece).collect()
}
