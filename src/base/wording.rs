//! Users' words in messages.

use std::borrow::Cow;

/// A user's text, cut and with control characters spelt out, to stand in a one-line message.
pub fn excerpt(text: &str) -> Cow<'_, str> {
    const MAX_CHARS: usize = 60;
    if text.len() <= MAX_CHARS && !text.contains(char::is_control) {
        return text.into();
    }
    let mut shown = String::new();
    for (count, c) in text.chars().enumerate() {
        match c {
            _ if count == MAX_CHARS => return (shown + "…").into(),
            _ if c.is_control() => shown.extend(c.escape_default()),
            _ => shown.push(c),
        }
    }
    shown.into()
}

/// The candidate that `word` is most likely a slip for.
pub(crate) fn closest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    const MAX_BYTES: usize = 64;
    let lower = (word.len() <= MAX_BYTES).then(|| word.to_lowercase())?;
    let tolerated = (word.chars().count() + 1) / 3;
    let near =
        candidates.into_iter().filter(|candidate| candidate.len().abs_diff(word.len()) <= 2 * tolerated);
    let scored = near.map(|candidate| (strsim::osa_distance(&lower, &candidate.to_lowercase()), candidate));
    scored.filter(|&(distance, _)| distance <= tolerated).min().map(|(_, candidate)| candidate)
}
