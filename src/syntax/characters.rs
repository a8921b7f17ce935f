//! Blanks, names, quotes and accents.

use unicode_normalization::char::{compose, is_combining_mark};

/// The length of the text in double quotes that `text` starts with, if they are closed.
pub(crate) fn quoted_length(text: &str) -> Option<usize> {
    let mut is_escaped = false;
    let is_end = |c: char| {
        !std::mem::replace(&mut is_escaped, false) && {
            is_escaped = c == '\\';
            c == '"'
        }
    };
    Some(text.strip_prefix('"')?.find(is_end)? + 2)
}

/// The text between quotes, in which a backslash protects a quote or a backslash.
pub(crate) fn unquote(written: &str) -> std::borrow::Cow<'_, str> {
    if !written.contains('\\') {
        return written.into();
    }
    let mut chars = written.chars().peekable();
    std::iter::from_fn(|| {
        chars.next().map(|c| chars.next_if(|next| c == '\\' && matches!(next, '"' | '\\')).unwrap_or(c))
    })
    .collect()
}

/// White space, and the invisible characters that copying from a page brings along.
pub(crate) fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200B}' | '\u{2060}' | '\u{FEFF}')
}

/// The length of the name that `text` starts with.
pub(crate) fn name_length(text: &str) -> usize {
    let belongs = |(at, c): (usize, char)| {
        c == '_' || c.is_alphabetic() || at > 0 && (c.is_alphanumeric() || is_combining_mark(c))
    };
    text.char_indices().find(|&item| !belongs(item)).map_or(text.len(), |(at, _)| at)
}

/// The first character of `text`, joined with the accents that follow it, and the bytes they take.
pub(crate) fn next_letter(text: &str) -> Option<(char, usize)> {
    let mut chars = text.chars();
    let mut letter = chars.next()?;
    let mut length = letter.len_utf8();
    while let Some((mark, composed)) =
        chars.next().filter(|c| !c.is_ascii()).and_then(|mark| Some((mark, compose(letter, mark)?)))
    {
        letter = composed;
        length += mark.len_utf8();
    }
    Some((letter, length))
}
