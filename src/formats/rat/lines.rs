//! The kinds of statement, and the lines of one without their comments.

use smallvec::SmallVec;

use crate::base::Span;
use crate::syntax::{is_blank, trim_unescaped};

/// What a statement does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// `weights`
    Weights,
    /// `alphabet`
    Alphabet,
    /// `tokens`
    Tokens,
    /// `atoms`
    Atoms,
    /// `let`
    Let,
    /// `import`
    Import,
    /// `assert`
    Assert,
    /// A bare expression.
    Expression,
}

impl Kind {
    /// The kinds that start with a keyword.
    pub const WITH_KEYWORD: &[Self] =
        &[Self::Weights, Self::Alphabet, Self::Tokens, Self::Atoms, Self::Let, Self::Import, Self::Assert];

    /// Its keyword; empty for a bare expression.
    pub fn keyword(self) -> &'static str {
        ["weights", "alphabet", "tokens", "atoms", "let", "import", "assert", ""][self as usize]
    }

    /// Whether it sets how later statements are read.
    pub fn is_directive(self) -> bool {
        matches!(self, Self::Weights | Self::Alphabet | Self::Tokens | Self::Atoms)
    }

    /// The kind of the statement that starts with `line`.
    pub(super) fn of(line: &str) -> Self {
        let starts_with = |kind: &&Self| {
            let split = line.split_at_checked(kind.keyword().len());
            split.is_some_and(|(word, rest)| {
                word.eq_ignore_ascii_case(kind.keyword()) && rest.starts_with(is_blank)
            })
        };
        Self::WITH_KEYWORD.iter().find(starts_with).copied().unwrap_or(Self::Expression)
    }
}

/// The lines of `text[within]`, without their ends.
pub(super) fn lines(text: &str, within: Span) -> impl Iterator<Item = &str> {
    let mut rest = Some(&text[within.range()]);
    std::iter::from_fn(move || {
        let text = rest?;
        let end = memchr::memchr2(b'\n', b'\r', text.as_bytes());
        rest = end.map(|end| &text[end + if text[end..].starts_with("\r\n") { 2 } else { 1 }..]);
        Some(&text[..end.unwrap_or(text.len())])
    })
}

pub(super) type Pieces = SmallVec<[Span; 2]>;

/// The lines of a statement after its keyword, without blanks and comments; then those comments.
///
/// There is at least one piece. `slash_is_text` says that `/` is a letter or part of a token.
pub(super) fn pieces(text: &str, kind: Kind, span: Span, slash_is_text: bool) -> (Pieces, Vec<Span>) {
    let (mut pieces, mut comments) = (Pieces::new(), Vec::new());
    let body = Span::new(span.start + kind.keyword().len(), span.end);
    for (number, line) in lines(text, body).enumerate() {
        let is_whole_line = number > 0 && line.trim_start_matches(is_blank).starts_with("//");
        let starts_comment = |&at: &usize| match kind {
            _ if is_whole_line => true,
            Kind::Weights | Kind::Atoms => true,
            Kind::Alphabet => !line[..at].ends_with('\\'),
            Kind::Tokens => line[..at].ends_with(is_blank),
            Kind::Import => line[..at].matches('"').count() % 2 == 0,
            Kind::Let | Kind::Assert | Kind::Expression => !slash_is_text,
        };
        let (code, comment) = line.split_at(
            line.match_indices("//").map(|(at, _)| at).take(64).find(starts_comment).unwrap_or(line.len()),
        );
        comments.extend((!comment.is_empty()).then(|| Span::of(comment.trim_end(), text)));
        let code = if kind.is_directive() { trim_unescaped(code) } else { code.trim_matches(is_blank) };
        pieces.extend((!code.is_empty()).then(|| Span::of(code, text)));
    }
    if pieces.is_empty() {
        pieces.push(Span::at(body.start));
    }
    (pieces, comments)
}

/// The part of `pieces` within `span`, trimmed; an empty piece at `span`'s start if there is none.
pub(super) fn clip(text: &str, pieces: &[Span], span: Span) -> Pieces {
    let overlaps = pieces
        .iter()
        .map(|piece| (piece.start.max(span.start), piece.end.min(span.end)))
        .filter(|(start, end)| start < end);
    let trimmed =
        overlaps.map(|(start, end)| text[start..end].trim_matches(is_blank)).filter(|part| !part.is_empty());
    let clipped: Pieces = trimmed.map(|part| Span::of(part, text)).collect();
    if clipped.is_empty() { smallvec::smallvec![Span::at(span.start)] } else { clipped }
}
