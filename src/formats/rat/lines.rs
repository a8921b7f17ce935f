//! The kinds of statement, and the lines of one without their comments.

use smallvec::SmallVec;
use unicode_normalization::UnicodeNormalization;

use crate::algebra::{Alphabet, Generator, Notation, Sort, Token, is_in_name};
use crate::base::Span;
use crate::syntax::{Lexicon, is_blank, is_in_symbol, quoted_length, trim_unescaped};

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
    /// `notation`
    Notation,
    /// `automaton`, with the lines of its block.
    Automaton,
}

impl Kind {
    /// The kinds that start with a keyword.
    pub const WITH_KEYWORD: &[Self] = &[
        Self::Weights,
        Self::Alphabet,
        Self::Tokens,
        Self::Atoms,
        Self::Let,
        Self::Import,
        Self::Assert,
        Self::Notation,
        Self::Automaton,
    ];

    /// Its keyword; empty for a bare expression.
    pub fn keyword(self) -> &'static str {
        ["weights", "alphabet", "tokens", "atoms", "let", "import", "assert", "", "notation", "automaton"]
            [self as usize]
    }

    /// Whether it sets how later statements are read.
    pub fn is_directive(self) -> bool {
        matches!(self, Self::Weights | Self::Alphabet | Self::Tokens | Self::Atoms | Self::Notation)
    }

    /// The kind of the statement that starts with `line`.
    pub(super) fn of(line: &str) -> Self {
        let starts_with = |kind: &&Self| {
            let split = line.split_at_checked(kind.keyword().len());
            split.is_some_and(|(word, rest)| {
                // These two words are letters where an operator follows them.
                let is_named = || {
                    !matches!(kind, Self::Notation | Self::Automaton)
                        || rest
                            .trim_start_matches(is_blank)
                            .chars()
                            .next()
                            .is_none_or(|c| is_in_name(c) || c == '"')
                };
                word.eq_ignore_ascii_case(kind.keyword()) && rest.starts_with(is_blank) && is_named()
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

/// What the spelling in force means for comments, quotes and comparisons.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Layout {
    /// Whether `/` is a letter or part of a token.
    slash_is_text: bool,
    pub is_regex: bool,
    pub has_symbols: bool,
    /// Whether `@` is free to start a call.
    pub has_calls: bool,
}

impl Layout {
    pub(super) fn of(lexicon: &Lexicon) -> Self {
        let (context, is_named) = (lexicon.context(), |tape: &Alphabet| *tape.sort() == Sort::Symbol);
        let has_slash =
            |letter: &Generator| !matches!(letter, Generator::Int(_)) && letter.to_string().contains('/');
        let tapes = context.monoid().tapes();
        let tokens = Token::ALL.iter().map(|&token| context.token(token));
        let mut tokens = tokens.chain(context.writing().more_spaces().iter().map(String::as_str));
        Self {
            slash_is_text: tokens.any(|token| token.contains('/'))
                || tapes.iter().any(|tape| !is_named(tape) && tape.generators().iter().any(has_slash)),
            is_regex: context.notation() == Notation::Regex,
            has_symbols: tapes.iter().any(is_named),
            has_calls: lexicon.has_operator('@'),
        }
    }

    /// Whether the `//` at `at` starts a comment, in a line that holds expressions.
    fn starts_comment(self, kind: Kind, line: &str, at: usize) -> bool {
        let is_block = kind == Kind::Automaton;
        if is_block && !line[..at].contains(':') {
            return !is_in_quotes(line, at);
        }
        if self.is_regex {
            let word = line.trim_start_matches(is_blank);
            let word_end = quoted_length(word)
                .filter(|_| kind == Kind::Assert)
                .map_or(0, |length| line.len() - word.len() + length);
            return at >= word_end && line[..at].ends_with(is_blank);
        }
        !(self.slash_is_text || (self.has_symbols || is_block) && is_in_quotes(line, at))
    }
}

/// Whether `at` is between two double quotes of `line`.
fn is_in_quotes(line: &str, at: usize) -> bool {
    let mut next = 0;
    while let Some(quote) = line.get(next..at).and_then(|before| before.find('"')).map(|quote| next + quote) {
        let Some(length) = quoted_length(&line[quote..]) else { return false };
        next = quote + length;
    }
    next > at
}

pub(super) type Pieces = SmallVec<[Span; 2]>;

/// The lines of a statement after its keyword, without blanks and comments; then those comments.
///
/// There is at least one piece.
pub(super) fn pieces(text: &str, kind: Kind, span: Span, layout: Layout) -> (Pieces, Vec<Span>) {
    let (mut pieces, mut comments) = (Pieces::new(), Vec::new());
    let body = Span::new(span.start + kind.keyword().len(), span.end);
    for (number, line) in lines(text, body).enumerate() {
        let is_whole_line = number > 0 && line.trim_start_matches(is_blank).starts_with("//");
        let starts_comment = |&at: &usize| match kind {
            _ if is_whole_line => true,
            Kind::Weights | Kind::Atoms | Kind::Notation => true,
            Kind::Alphabet => {
                !line[..at].ends_with('\\')
                    && !is_in_symbol(&text[body.range()], Span::of(line, text).start + at - body.start)
            }
            Kind::Tokens => line[..at].ends_with(is_blank),
            Kind::Import => line[..at].matches('"').count() % 2 == 0,
            Kind::Let | Kind::Assert | Kind::Expression | Kind::Automaton => {
                layout.starts_comment(kind, line, at)
            }
        };
        let (code, comment) = line.split_at(
            memchr::memchr(b'/', line.as_bytes())
                .and_then(|_| line.match_indices("//").map(|(at, _)| at).take(64).find(starts_comment))
                .unwrap_or(line.len()),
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

/// The spelling under which a name is looked up.
pub(super) fn canonical(name: &str) -> std::borrow::Cow<'_, str> {
    if name.is_ascii() { name.into() } else { name.nfc().collect::<String>().into() }
}
