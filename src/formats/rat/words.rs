//! Words and weights as assertions and calls write them.

use std::borrow::Cow;

use crate::algebra::{Context, Letter, Notation, Token};
use crate::base::{Diagnostic, Span};
use crate::syntax::{Lexicon, Tree, is_blank, quoted_length, unquote};

/// Counterexamples are cut after this many characters.
const MAX_WORD_CHARS: usize = 2_000;

/// A word as an assertion writes it.
pub(super) fn quoted(context: &Context, word: &[Letter]) -> String {
    if word.is_empty() {
        return "the empty word \"\"".to_owned();
    }
    let mut text = context.word_text(word).replace('\\', "\\\\").replace('"', "\\\"");
    if context.notation() == Notation::Regex {
        text = text.replace('\t', "\\t").replace('\n', "\\n");
    }
    if let Some((cut, _)) = text.char_indices().nth(MAX_WORD_CHARS) {
        text.replace_range(cut.., &format!("… ({} letters)", word.len()));
    }
    format!("\"{text}\"")
}

/// The text of the word between two quotes. Beside regexes, `\t` and `\n` are a tab and a newline.
pub(super) fn word_text<'a>(written: &'a str, context: &Context) -> Cow<'a, str> {
    if context.notation() != Notation::Regex || !written.contains('\\') {
        return unquote(written);
    }
    let parts = written.split("\\\\").map(|part| unquote(part).replace("\\t", "\t").replace("\\n", "\n"));
    parts.collect::<Vec<_>>().join("\\").into()
}

/// The letters of the quoted word at `span`.
pub(super) fn read_word(
    text: &str,
    span: Span,
    context: &Context,
    diagnostics: &mut Vec<Diagnostic>,
) -> Tree {
    let lexicon = Lexicon::new(context);
    let Cow::Owned(word) = word_text(&text[span.range()], context) else {
        return lexicon.parse_word(text, span, diagnostics);
    };
    let mut inner = Vec::new();
    let mut tree = lexicon.parse_word(&word, Span::new(0, word.len()), &mut inner);
    tree.strangers.clear();
    diagnostics.extend(
        inner.into_iter().map(|diagnostic| Diagnostic::new(diagnostic.code, span, diagnostic.message)),
    );
    tree
}

/// The element of the monoid that a word with no mistake spells.
pub(super) fn element(text: &str, span: Span, context: &Context) -> Vec<Letter> {
    let mut word = read_word(text, span, context, &mut Vec::new()).letters;
    context.monoid().normalize(&mut word);
    word
}

/// The insides of the quoted words at `span`, if it holds nothing else but commas and blanks.
pub(super) fn word_list(text: &str, span: Span) -> Option<Vec<Span>> {
    let (mut rest, mut words) = (&text[span.range()], Vec::new());
    while !rest.is_empty() || words.is_empty() {
        let length = quoted_length(rest)?;
        words.push(Span::of(&rest[1..length - 1], text));
        rest = rest[length..].trim_start_matches(|c| is_blank(c) || c == ',');
    }
    Some(words)
}

/// The text at `span` without its quotes, if it has them.
pub(super) fn inside_quotes(text: &str, span: Span) -> Span {
    if quoted_length(&text[span.range()]) == Some(span.len()) {
        Span::new(span.start + 1, span.end - 1)
    } else {
        span
    }
}

/// A weight, which may stand between its usual delimiters.
pub(super) fn weight_span(text: &str, span: Span, context: &Context) -> Span {
    let between = |open: &str, close: &str| text[span.range()].strip_prefix(open)?.strip_suffix(close);
    let inside =
        between(context.token(Token::OWeight), context.token(Token::CWeight)).or_else(|| between("{", "}"));
    inside.map_or(span, |inside| Span::of(inside, text))
}

/// The mistake of the text at `span`, unless it is a weight of `semiring`.
pub(super) fn check_weight(
    text: &str,
    span: Span,
    semiring: crate::algebra::weights::SemiringKind,
    context: &Context,
) -> Option<Diagnostic> {
    let span = weight_span(text, span, context);
    let error = semiring.normalize(&text[span.range()]).err()?;
    Some(crate::syntax::invalid_weight(&text[span.range()], span, semiring, &error))
}
